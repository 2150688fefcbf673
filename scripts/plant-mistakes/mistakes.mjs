// The mistakes that can be planted in one `>defn`. Each is a replacement of a stretch of its text.

const nameOf = (form) => (form?.type === "symbol" ? form.name : undefined);
const headOf = (form) => (form.type === "list" ? nameOf(form.items[0]) : undefined);
const textOf = ({ source, start, end }) => source.text.slice(start, end);
const isKeyword = (form) => form?.type === "literal" && textOf(form).startsWith(":");
const isArrow = (form) => nameOf(form) === "=>" || (isKeyword(form) && textOf(form) === ":ret");
const isGspec = (form) => form.type === "vector" && form.items.some(isArrow);
const edit = ({ start, end }, text) => ({ start, end, text });

/** What a mistake inside has no effect on. */
function isInert(form) {
  const head = form.type === "list" ? form.items[0] : undefined;
  return (
    ["log", "timbre"].includes(head?.ns) || ["quote", "comment", "throw"].includes(nameOf(head))
  );
}

function* partsOf(form, skip) {
  if (skip(form)) return;
  yield form;
  for (const item of form.items ?? []) yield* partsOf(item, skip);
}

/** Swaps the last two letters that differ. */
function misspelt(form) {
  const text = textOf(form);
  const match = /^(.*[/:][^/:]+)([a-z])(?!\2)([a-z])([^a-z/]*)$/.exec(text);
  return match ? [edit(form, match[1] + match[3] + match[2] + match[4])] : [];
}

function dropElse(form) {
  const { items } = form;
  if (/^if(-let|-not|-some)?$/.test(headOf(form)) && items.length === 4) {
    const isNil = textOf(items[3]) === "nil" || headOf(items[3]) === "throw";
    return isNil ? [] : [edit(items[3], "")];
  }
  const hasDefault = headOf(form) === "cond" && isKeyword(items.at(-2));
  return hasDefault ? [edit({ start: items.at(-2).start, end: items.at(-1).end }, "")] : [];
}

function swapArguments(form, contracted) {
  const [, first, second] = form.items ?? [];
  if (!second || !contracted.has(headOf(form)) || textOf(first) === textOf(second)) return [];
  const between = form.source.text.slice(first.end, second.start);
  return [edit({ start: first.start, end: second.end }, textOf(second) + between + textOf(first))];
}

function makeLazy(form) {
  const lazy = { mapv: "map", filterv: "filter", vec: "seq" }[headOf(form)];
  return typeof lazy === "string" ? [edit(form.items[0], lazy)] : [];
}

function dropNilable({ items }) {
  const ret = items[items.findIndex(isArrow) + 1];
  return ret && headOf(ret) === "?" ? [edit(ret, textOf(ret.items[1]))] : [];
}

function keysRead(form) {
  if (form.type === "list" && isKeyword(form.items[0])) return [form.items[0]];
  return headOf(form) === "get" && isKeyword(form.items[2]) ? [form.items[2]] : [];
}

/** `contracted` holds the simple names of the project's functions that have contracts. */
export function mistakesIn(definition, contracted) {
  const gspecs = [...partsOf(definition, isInert)].filter(isGspec);
  const body = [...partsOf(definition, (form) => isInert(form) || isGspec(form))];
  const specNames = gspecs
    .flatMap((gspec) => gspec.items.flatMap((item) => (headOf(item) === "?" ? item.items : item)))
    .filter((form) => isKeyword(form) && /^::|\//.test(textOf(form)));
  return {
    "drop an else": body.flatMap(dropElse),
    "drop a ?": gspecs.flatMap(dropNilable),
    "swap arguments": body.flatMap((form) => swapArguments(form, contracted)),
    "mapv to map": body.flatMap(makeLazy),
    "misspell a key": body.flatMap(keysRead).flatMap(misspelt),
    "misspell a spec": specNames.flatMap(misspelt),
  };
}

export function isContracted(form) {
  return /^>defn-?$/.test(headOf(form) ?? "");
}
