import fc from "fast-check";

const TOKEN = /"(?:\\.|[^"\\])*"|;.*|\\.|[()[\]{}]|[^\s,()[\]{}";\\]+/g;

/** Forms that take the checker into its corners. */
const ODDITIES = String.raw`nil false 0 -1 1.5 1/3 9223372036854775807 1N 1.0M ##NaN "" \a :a ::b
  'c [] {} #{} () & _ % => | ? recur fn* let* loop try catch finally throw def var quote new . set!
  #"(" #"a*" #'inc #(%2) #inst"2020" @(atom,1) ~x ~@x ^:m,x #?(:cljs,1) #?@(:clj,[]) (range) [&]
  {:keys,[a],:or,{a,1}} (Object.) (.length,"") Math/abs js/x __proto__ :constructor (vendor.lib/f)
  s/and s/or s/cat s/* s/keys s/map-of s/coll-of s/fspec s/nilable s/merge s/conform s/gen any?
  apply reduce map into assoc-in update sort-by nth subs format str/split partition juxt comp
  case condp for doseq cond-> as-> letfn defrecord reify defmethod binding lazy-seq :map :=> :enum
  `
  .trim()
  .split(/\s+/);

interface Edit {
  readonly place: number;
  readonly how: "oddity" | "copy" | "drop" | "wrap" | "character";
  readonly choice: number;
}

/** The places of a text's tokens, and of its balanced forms. */
function piecesOf(text: string): [number, number][] {
  const pieces: [number, number][] = [];
  const open: number[] = [];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if ("([{".includes(token)) open.push(index);
    else if (")]}".includes(token)) pieces.push([open.pop() ?? index, index + 1]);
    else if (!token.startsWith(";")) pieces.push([index, index + token.length]);
  }
  return pieces;
}

function edited(text: string, { place, how, choice }: Edit): string {
  const pieces = piecesOf(text);
  const [start, end] = pieces[place % pieces.length] ?? [0, 0];
  const oddity = ODDITIES[choice % ODDITIES.length];
  const replacements = {
    oddity,
    copy: text.slice(...(pieces[choice % pieces.length] ?? [0, 0])),
    drop: "",
    wrap: `(${oddity} ${text.slice(start, end)})`,
    character: String.fromCharCode(choice % 128) + text.slice(start + 1, end),
  };
  return text.slice(0, start) + replacements[how] + text.slice(end);
}

const anywhere = fc.noBias(fc.nat());
const EDIT = fc.record({
  place: anywhere,
  how: fc.constantFrom<Edit["how"]>("oddity", "copy", "drop", "wrap", "character"),
  choice: anywhere,
});

/** Some Clojure with a few mistakes in it. */
export function mutantsOf(text: string): fc.Arbitrary<string> {
  return fc.array(EDIT, { maxLength: 24, size: "max" }).map((edits) => edits.reduce(edited, text));
}
