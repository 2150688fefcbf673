/**
 * The build gives this to yargs in place of `string-width`, whose Unicode tables take longer to set
 * up than all the rest of yargs. yargs measures only the help, which is plain ASCII.
 */
export default function textWidth(text: string): number {
  return text.length;
}
