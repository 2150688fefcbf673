import { excerpt } from "../../base/source.ts";
import type { Macro } from "../../expand/macro.ts";
import { type Form, isKeyword, isList, itemsOf, keywordOf, pairsOf } from "../../reader/form.ts";
import { specOf } from "../../specs/coerce.ts";
import type { KeyCondition, KeyEntry, KeysShape, Shape, Spec } from "../../specs/spec.ts";
import { Keyword, keywordIn } from "../../values/names.ts";
import { generatorFrom, specMacro } from "./definer.ts";
import { refusing } from "./mistakes.ts";

const LISTS = [
  { option: "req", required: true, qualified: true },
  { option: "req-un", required: true, qualified: false },
  { option: "opt", required: false, qualified: true },
  { option: "opt-un", required: false, qualified: false },
];

/** Reads the lists of keys, which `s/keys` does not evaluate. */
class KeysReader {
  private readonly entries = new Map<Keyword, KeyEntry>();
  private readonly conditions: KeyCondition[] = [];
  private understood = true;

  shapeOf(options: readonly [Form, Form][]): KeysShape | undefined {
    for (const { option, required, qualified } of LISTS) {
      const list = options.findLast(([name]) => isKeyword(name, option))?.[1];
      if (list && !("items" in list) && !isNil(list)) return undefined;
      for (const item of itemsOf(list)) {
        const condition = this.read(item, qualified, required && !isList(item));
        if (required && condition && !(condition instanceof Keyword))
          this.conditions.push(condition);
      }
    }
    if (!this.understood) return undefined;
    const { conditions: parts } = this;
    const condition: KeyCondition | undefined = parts.length > 1 ? { op: "and", parts } : parts[0];
    const entries = [...this.entries.values()];
    return { type: "keys", flavour: "spec", entries, closed: false, condition };
  }

  private read(form: Form, qualified: boolean, required: boolean): KeyCondition | undefined {
    const name = keywordOf(form);
    if (name?.ns) {
      const key = qualified ? name : keywordIn(null, name.name);
      const spec = specOf("spec", name, form);
      this.entries.set(key, { key, spec, required: required || !!this.entries.get(key)?.required });
      return key;
    }
    const [head, ...rest] = isList(form) ? form.items : [];
    const op = head?.type === "symbol" ? head.name : undefined;
    if (op === "or" || op === "and") {
      return { op, parts: rest.flatMap((part) => this.read(part, qualified, false) ?? []) };
    }
    this.understood = false;
    return undefined;
  }
}

function isNil(form: Form): boolean {
  return form.type === "literal" && form.value === null;
}

function keysMacro(name: string, wrap: (keys: Spec) => Shape): Macro {
  return refusing(name, (args, call, context) => {
    const options = pairsOf(args);
    const shape = args.length % 2 === 0 ? new KeysReader().shapeOf(options) : undefined;
    const keys = shape && { ...shape, text: excerpt(call), span: call };
    const maker = options.filter(([option]) => isKeyword(option, "gen")).map(([, form]) => form);
    const define = specMacro(name, ([gen]) => keys && { ...wrap(keys), ...generatorFrom(gen) });
    return define(maker, call, context);
  });
}

export const keys = keysMacro("keys", (spec) => spec);

export const keywordArguments = keysMacro("keys*", (spec) => ({
  type: "sequence",
  pattern: { op: "keys", keys: spec },
}));
