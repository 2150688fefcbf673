import { TracedFn } from "../contracts/traced-fn.ts";
import type { Variable } from "../expand/tree.ts";
import { macroLikeness, suggests } from "../library/name-guesses.ts";
import { signatures } from "../library/signatures/index.ts";
import { checkKinds, release } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { boundValue, run } from "../values/run.ts";
import { isUnknown, Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import type { Memo } from "./memo.ts";
import type { VarRegistry } from "./var.ts";

/** A name of which gra has neither source nor model. The project may still give it a contract. */
export class AbsentVar implements Variable {
  readonly likeMacro: Variable["likeMacro"];
  private readonly unknown: Unknown;
  private readonly root: Memo<Value>;

  constructor(
    registry: VarRegistry,
    readonly name: string,
    /** `model` for a name that is known not to be a macro. */
    readonly home: "absent" | "model",
  ) {
    this.likeMacro = home === "absent" ? macroLikeness(name) : undefined;
    this.unknown = unknownFunction(name);
    this.root = registry.memos.of(
      false,
      () => {
        const contracts = registry.contractsOf(name).map(({ contract }) => contract);
        return contracts.length > 0 ? new TracedFn(name, this.unknown, contracts) : this.unknown;
      },
      () => this.unknown,
    );
  }

  value(): Value {
    const bound = boundValue(this.name);
    if (bound !== undefined) return bound;
    return run.world.forChecks ? this.root.get() : this.unknown;
  }
}

function unknownFunction(name: string): Unknown {
  const callee = new Unknown(Kind.any, { cause: "function", name });
  // A predicate that is asked the same twice is taken to answer the same.
  const isPredicate = suggests(name, "predicate");
  callee.behaviour = (args) => {
    const [first] = args;
    // A value that was drawn as passing this very predicate passes it.
    if (args.length === 1 && isUnknown(first) && first.satisfies.includes(callee)) return true;
    checkKinds(name, signatures[run.platform].get(name), args);
    release(args, callee.origin);
    run.observer.calledUnknown(callee, args);
    const make = () => callee.derive(Kind.any, args);
    return isPredicate ? callee.remember(callee, args, make) : make();
  };
  return callee;
}
