/** Files of forms and their values, under `src`. Tests hold both gra and Clojure to them. */
export const EXAMPLE_FILES = [
  "expand/macros/examples.clj",
  "library/polymorphism/examples.clj",
  "library/core/scalars.examples.clj",
  "library/clojure-string/examples.clj",
  "library/java/examples.clj",
  "regex/examples.clj",
];

/** One line of an examples file: a form, and after `;=>` what Clojure prints for it. */
export interface Example {
  readonly form: string;
  /** Undefined for a definition, whose value is not compared. */
  readonly expected: string | undefined;
}

export function parseExamples(text: string): Example[] {
  return text
    .replaceAll(/\n(?= )/g, "")
    .split("\n")
    .filter((line) => line !== "" && !line.startsWith(";;"))
    .map((line) => {
      const [form = "", expected] = line.split(/ +;=> /);
      return { form, expected };
    });
}

/** A Clojure program that prints one line for each example, as `gra eval` would. */
export function programFor(examples: readonly Example[]): string {
  const forms = examples.map(({ form }) => JSON.stringify(form)).join("\n");
  const value = "(pr-str (eval (read-string text)))";
  const failure = '(catch Throwable e (str "#gra/throws " (.getName (class e))))';
  return `(doseq [text [${forms}]] (println (try ${value} ${failure})))`;
}
