import {
  type Form,
  isCollection,
  itemsOf,
  pairsOf,
  type SymbolForm,
  symbolText,
} from "../reader/form.ts";

// Which calls would crash if their callee returned nil. The index holds this, so that a check can
// tell without reading the callers. It only withholds advice, so it may err towards a crash.

/** Arithmetic, a few other standard functions, `clojure.string` by its usual aliases, and methods. */
const REFUSING = [
  /[-+*/]'?|[<>]=?|==|inc|dec|quot|rem|mod|min|max|abs|(?:pos|neg|zero|even|odd)\?/,
  /int|long|double|name|namespace|subs|range|deref|re-(?:find|matches|seq)/,
  /(?:str|string|clojure\.string|Math)\/(?!join$|blank\?$).+|\.[^.]+/,
];
const REFUSES_NIL = new RegExp(`^(?:${REFUSING.map(({ source }) => source).join("|")})$`);
const BINDS = new Set(["let", "loop"]);
const THREADS = new Set(["->", "->>"]);

function nameOf(form: Form | undefined): string {
  return symbolText(form?.type === "list" ? form.items[0] : form) ?? "";
}

/** Gives `found` the head of each call whose result goes to a function that refuses nil. */
export function findStrictUses(top: Form, found: (callee: SymbolForm) => void): void {
  const bound = new Map<string | undefined, Form>();
  const use = (operand: Form | undefined) => {
    const call = operand?.type === "symbol" ? bound.get(symbolText(operand)) : operand;
    const head = call?.type === "list" ? call.items[0] : undefined;
    if (head?.type === "symbol") found(head);
  };
  const visit = (form: Form) => {
    if (!isCollection(form)) return;
    const { items } = form;
    const name = form.type === "list" ? nameOf(form) : "";
    if (BINDS.has(name)) {
      for (const [local, init] of pairsOf(itemsOf(items[1]))) bound.set(symbolText(local), init);
    } else if (THREADS.has(name)) {
      for (let i = 1; i < items.length; i++) {
        const step = items[i];
        if (!REFUSES_NIL.test(nameOf(items[i + 1]))) continue;
        if (i > 1 && step?.type === "symbol") found(step);
        else use(step);
      }
    } else if (name !== "" && REFUSES_NIL.test(name)) items.slice(1).forEach(use);
    items.forEach(visit);
  };
  visit(top);
}
