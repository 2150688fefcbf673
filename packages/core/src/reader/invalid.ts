/** Why a token cannot be read. The forms around it still can. */
export class Invalid {
  constructor(readonly message: string) {}
}

/** A piece of source for a message, in backticks and cut short. */
export function shown(token: string): string {
  return `\`${token.length > 60 ? `${token.slice(0, 59)}…` : token}\``;
}
