import { nearest, UsageError } from "@gra/core";

export interface Flag<T> {
  description: string;
  /** Names the flag's value in the help. A flag without one is a switch. */
  placeholder?: string;
  short?: string;
  choices?: readonly string[];
  /** The choice that the flag means where none follows it. */
  implied?: string;
  /** Makes the value from the texts that were given, one for each use of the flag. */
  read(texts: string[], name: string): T;
}

export type Flags = Record<string, Flag<unknown>>;
export type Values<F extends Flags> = { [K in keyof F]: F[K] extends Flag<infer T> ? T : never };

export function toggle(description: string): Flag<boolean> {
  return { description, read: (texts) => texts.length > 0 };
}

/** The last use wins, so that a flag added to an npm script overrides the script's own. */
export function parsed<T>(
  placeholder: string,
  description: string,
  parse: (text: string, name: string) => T,
): Flag<T | undefined> {
  const read = (texts: string[], name: string) => texts.map((each) => parse(each, name)).at(-1);
  return { description, placeholder, read };
}

export function text(placeholder: string, description: string): Flag<string | undefined> {
  return parsed(placeholder, description, (given) => given);
}

export function repeated(placeholder: string, description: string): Flag<string[]> {
  return { description, placeholder, read: (texts) => texts };
}

export function refuseUnknown(what: string, name: string, known: Iterable<string>): never {
  const candidates = [...known];
  const meant = nearest(name, candidates);
  const advice = meant ? `Did you mean ${meant}?` : `Choose from ${candidates.join(", ")}.`;
  throw new UsageError(`Unknown ${what} ${name}. ${advice}`);
}

export function oneOf<T extends string>(choices: readonly T[], given: string, name: string): T {
  return choices.find((each) => each === given) ?? refuseUnknown(`${name} value`, given, choices);
}

export function choice<const T extends string>(
  choices: readonly T[],
  description: string,
): Flag<T | undefined> {
  const parse = (given: string, name: string) => oneOf(choices, given, name);
  return { ...parsed(choices.join("|"), description, parse), choices };
}

export function repeatedChoice(
  names: readonly string[],
  placeholder: string,
  description: string,
): Flag<string[] | undefined> {
  const read = (texts: string[], name: string) =>
    texts.length > 0 ? texts.map((each) => oneOf(names, each, name)) : undefined;
  return { description, placeholder, choices: names, read };
}

export function integer(description: string, least?: number): Flag<number | undefined> {
  return parsed("N", description, (given, name) => {
    const value = /^-?\d+$/.test(given) ? Number(given) : Number.NaN;
    if (Number.isSafeInteger(value) && value >= (least ?? value)) return value;
    const bound = least === undefined ? "" : ` of at least ${least}`;
    throw new UsageError(`${name} needs a whole number${bound}, but got ${given}.`);
  });
}
