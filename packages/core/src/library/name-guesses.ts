// All that gra guesses from the spelling of a name that it knows nothing else of. A guess matches
// whole words, and its only use is to lower a severity: a wrong guess may hide a fault, and never
// makes one.

/** Where in a name each word must stand, as lists with spaces between the words. */
interface Words {
  readonly whole?: string;
  readonly first?: string;
  readonly last?: string;
  readonly any?: string;
}

const GUESSES = {
  "never-returns": { any: "throw fail raise abort exit panic unreachable die" },
  /** It throws on what it does not like. */
  guards: {
    any: `assert valid validate validated validation check ensure verify guard require required must
      have coerce conform expect`,
  },
  /** It stores something, and returns its id. */
  writes: { first: "create insert add save register store persist put update upsert" },
  /** It answers the same when it is asked the same, and its arguments are ordinary code. */
  predicate: { last: "?" },
  /** It defines the name that it is given. */
  defines: { any: "def define declare" },
  /** Given no name, it defines names of its own choosing. */
  "makes-names": { any: "def define gen generate import intern" },
  "makes-aliases": { any: "alias aliases" },
  /** At the top level it does something that gra should see on its own: see `project/scan.ts`. */
  "top-level": { any: "def declare", first: "extend derive register require import =>" },
  /** A macro that runs its body as it stands, perhaps with some locals bound. */
  "runs-body": { first: "with without", whole: "go thread future async" },
  /** A macro that replaces what its body calls, or expects its body to fail. */
  "changes-body": { any: "redefs mock mocks mocked stub stubs stubbed fake throws thrown" },
  /** A macro that may skip, repeat or rearrange its arguments. */
  "takes-code": {
    whole: "for is fact facts < > ! ? <! >! <? <!! >!! <?? !> ?>",
    first: `def with if when cond condp case let letfn try do doseq dotimes doto dosync doall loop fn
      match assert catch catching ignore ignoring swallow expect should and or unless quote
      comment lazy delay`,
    last: "let fn case cond if when or try do -> ->> -<> -<>>",
  },
  /** A folder, or the last word of a namespace, that holds tests. */
  tests: { any: "test tests" },
  /** A folder of files that are read as data, or are no part of the program. */
  samples: {
    any: `fixture fixtures template templates sample samples corpus resources testdata scratch
      sessions snippets`,
  },
} as const satisfies Record<string, Words>;

type Guess = keyof typeof GUESSES;

/** An arrow, a word in any case, or a run of marks. */
const WORD = /-<>>?|->>?|=>|[A-Z]?[a-z\d]+|[A-Z]+(?![a-z])|[<>!?]+/g;
/** Clojure writes a defining macro as one word, `defroutes`. These are words of English. */
const NOT_DEFINING = /^def(?:ault|er|in|lat|en|ect|ea)/;

/** `checkNotNull` is check, not, null; `some->>` is some, ->>; `defstate` is def, state. */
function wordsOf(name: string): string[] {
  const simple = name.slice(name.lastIndexOf("/") + 1);
  const words: string[] = [];
  for (const written of simple.match(WORD) ?? []) {
    const word = written.toLowerCase();
    const isCompound = word.length > 3 && word.startsWith("def") && !NOT_DEFINING.test(word);
    if (isCompound) words.push("def", word.slice(3));
    else words.push(word);
  }
  return words;
}

const BITS = new Map(Object.keys(GUESSES).map((guess, i) => [guess, 1 << i]));

/** By word: the guesses that it supports in one place, each as its bit. */
function supportedAt(place: keyof Words): ReadonlyMap<string | undefined, number> {
  const table = new Map<string, number>();
  for (const [guess, words] of Object.entries<Words>(GUESSES)) {
    for (const word of words[place]?.split(/\s+/) ?? [])
      table.set(word, (table.get(word) ?? 0) | (BITS.get(guess) ?? 0));
  }
  return table;
}

const [WHOLE, FIRST] = [supportedAt("whole"), supportedAt("first")];
const [LAST, ANY] = [supportedAt("last"), supportedAt("any")];

function guessesOf(name: string): number {
  const words = wordsOf(name);
  let bits = (FIRST.get(words[0]) ?? 0) | (LAST.get(words.at(-1)) ?? 0);
  if (words.length === 1) bits |= WHOLE.get(words[0]) ?? 0;
  for (const word of words) bits |= ANY.get(word) ?? 0;
  return bits;
}

/** The head of every call is asked about, and a project has only so many names. */
const known = new Map<string, number>();
const MAX_KNOWN = 100_000;

/** Whether the words of a name, without its namespace, suggest something. */
export function suggests(name: string, guess: Guess): boolean {
  let guesses = known.get(name);
  if (guesses === undefined) {
    if (known.size >= MAX_KNOWN) known.clear();
    guesses = guessesOf(name);
    known.set(name, guesses);
  }
  return (guesses & (BITS.get(guess) ?? 0)) !== 0;
}

/** What a name of an absent library is likely to do with its arguments, if it looks like a macro. */
export function macroLikeness(name: string): "body" | "opaque" | undefined {
  if (suggests(name, "changes-body")) return "opaque";
  if (suggests(name, "runs-body")) return "body";
  return suggests(name, "takes-code") && !suggests(name, "predicate") ? "opaque" : undefined;
}
