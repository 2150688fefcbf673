/** gra cannot do what it was asked to. The message says why, and is meant for the user. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}
