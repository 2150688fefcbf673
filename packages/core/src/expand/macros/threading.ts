import { type CollectionForm, type Form, isList, pairsOf } from "../../reader/form.ts";
import { at } from "../build.ts";
import type { Macro } from "../macro.ts";
import { alwaysHolds, passes } from "./conditionals.ts";
import { destructuringLet } from "./destructure.ts";
import { malformed, twoWays, unnamedWays } from "./shapes.ts";

type ThreadPosition = "first" | "last";

/** The step as a call with the value in it. It stays the user's form, at the step's place. */
function inserted(position: ThreadPosition, value: Form, step: Form): CollectionForm {
  if (isList(step) && step.items.length > 0) {
    const items = step.items.toSpliced(position === "first" ? 1 : step.items.length, 0, value);
    return { ...step, items };
  }
  const { source, start, end } = step;
  const call: CollectionForm = { type: "list", source, start, end, items: [step, value] };
  return step.generated ? { ...call, generated: true } : call;
}

function required(value: Form | undefined, call: CollectionForm): Form {
  if (!value) throw malformed(call, "a value");
  return value;
}

function thread(position: ThreadPosition): Macro {
  return ([value, ...steps], call) =>
    steps.reduce((inner, step) => inserted(position, inner, step), required(value, call));
}

function threadIf(position: ThreadPosition): Macro {
  return ([value, ...clauses], call) => {
    if (clauses.length % 2 === 1) throw malformed(call, "a form for each test");
    const build = at(call);
    const local = build.fresh();
    const steps = pairsOf(clauses).map(([test, step]) => {
      const taken = inserted(position, at(step).reference(local), step);
      return build.test(alwaysHolds(test) ? null : twoWays(test), test, taken, local);
    });
    const values = [required(value, call), ...steps];
    const bindings = values.slice(0, -1).flatMap((form) => [local, form]);
    return build.call("let*", build.collection("vector", bindings), ...values.slice(-1));
  };
}

function threadSome(position: ThreadPosition): Macro {
  return ([value, ...steps], call) => {
    const build = at(call);
    const local = build.fresh();
    const values = [
      required(value, call),
      ...steps.map((step) => inserted(position, at(step).reference(local), step)),
    ];
    return values.reduceRight((rest, form) => {
      const test = build.test(unnamedWays(form), passes("some", local), rest, build.literal(null));
      return build.call("let*", build.vector(local, form), test);
    });
  };
}

const threadAs: Macro = ([value, name, ...steps], call) => {
  if (!value || !name) throw malformed(call, "a value and a name");
  const pairs = [value, ...steps.slice(0, -1)].map((form): [Form, Form] => [name, form]);
  return destructuringLet(call, pairs, [steps.at(-1) ?? name]);
};

const doto: Macro = ([value, ...steps], call) => {
  const build = at(call);
  const target = required(value, call);
  const local = at(target).fresh();
  const calls = steps.map((step) => inserted("first", at(step).reference(local), step));
  return build.call("let*", build.vector(local, target), ...calls, local);
};

const members: Macro = ([value, ...steps], call) =>
  steps.reduce((target, step) => at(step).call(".", target, step), required(value, call));

export const threadingMacros: Record<string, Macro> = {
  "->": thread("first"),
  "->>": thread("last"),
  "cond->": threadIf("first"),
  "cond->>": threadIf("last"),
  "some->": threadSome("first"),
  "some->>": threadSome("last"),
  "as->": threadAs,
  doto,
  "..": members,
};
