import { answering } from "../contracts/function-argument.ts";
import type { Spec } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { Unknown } from "../values/unknown.ts";
import type { UnknownOrigin, Value } from "../values/value.ts";
import { verdictOn } from "./verdict.ts";
import { witnessText } from "./witness.ts";

/** A part of a sample that a spec leaves open, or that cannot be drawn. */
export class StandIn extends Unknown {
  /** Writes its example, where that is not just its instance. */
  writeExample: (() => string | undefined) | undefined = undefined;

  constructor(
    private readonly kinds: Kind,
    origin: UnknownOrigin,
    satisfies: readonly unknown[],
    /** One known value that it stands for. */
    readonly instance?: Value,
  ) {
    super(kinds, origin);
    this.satisfies = satisfies;
  }

  override get example(): string | undefined {
    if (this.writeExample) return this.writeExample();
    return this.instance === undefined ? undefined : witnessText(this.instance);
  }

  /** A copy for another slot. The same Unknown in two slots would make `(= a b)` true. */
  twin(): StandIn {
    const twin = new StandIn(this.kinds, this.origin, this.satisfies, this.instance);
    twin.writeExample = this.writeExample;
    twin.behaviour = this.behaviour;
    return twin;
  }
}

/** The example of a function that always gives `result`. */
export function constantly(result: Value): () => string | undefined {
  return () => {
    const text = witnessText(result);
    return text === undefined ? undefined : `(constantly ${text})`;
  };
}

/** A sample of a function spec: it gives one value, whatever it is called with. Make one with `constantFunction`. */
export class ConstantFunction extends StandIn {
  constructor(
    readonly spec: Spec & { type: "function" },
    readonly result: Value,
  ) {
    super(Kind.fn, { cause: "open", name: spec.text }, [spec]);
    this.writeExample = constantly(result);
    this.behaviour = answering(spec, () => result);
  }

  override twin(): StandIn {
    return new ConstantFunction(this.spec, this.result);
  }
}

/** Stands for whatever a spec such as `any?` or a bare `map?` allows. */
export function openValue(spec: Spec, kind: Kind, instance?: Value): StandIn {
  return new StandIn(kind, { cause: "open", name: spec.text }, proofsOf([spec]), instance);
}

/** Stands for a value of a spec that gra cannot draw from. It satisfies `implied` as well. */
export function undrawable(
  spec: Spec,
  kind: Kind,
  instance?: Value,
  implied: readonly Spec[] = [],
): StandIn {
  const origin: UnknownOrigin = { cause: "spec", name: spec.text };
  return new StandIn(kind, origin, proofsOf([spec, ...implied]), instance);
}

function proofsOf(specs: readonly Spec[]): unknown[] {
  const proofs: unknown[] = specs.slice();
  for (const spec of specs) if (spec.type === "predicate") proofs.push(spec.test);
  return proofs;
}

/** The function that always gives `result`, if the function spec certainly allows that result. */
export function constantFunction(spec: Spec & { type: "function" }, result: Value) {
  const fits = spec.arities.every(({ ret }) => !ret || verdictOn(ret, result) === "valid");
  return fits ? new ConstantFunction(spec, result) : undefined;
}
