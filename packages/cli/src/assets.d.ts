// The build inlines these kinds of file as text.
declare module "*.css" {
  const text: string;
  export default text;
}

declare module "*.clj" {
  const text: string;
  export default text;
}
