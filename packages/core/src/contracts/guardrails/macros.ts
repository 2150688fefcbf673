import type { Span } from "../../base/source.ts";
import { at } from "../../expand/build.ts";
import { type Macro, Malformed } from "../../expand/macro.ts";
import { type Form, keywordOf, symbolText } from "../../reader/form.ts";
import { type Flavour, SpecValue } from "../../specs/spec.ts";
import { attributesOf } from "../arities.ts";
import { Contract } from "../contract.ts";
import { Stage } from "../stage.ts";
import { TracedFn } from "../traced-fn.ts";
import { clauseOf, type GspecContext } from "./clause.ts";
import { type Definition, readDefinition } from "./definition.ts";
import { functionSpec, signatureOf } from "./function-spec.ts";

function contractOf({ plain, arities }: Definition, place: Span, context: GspecContext): Form {
  const stage = new Stage();
  const clauses = arities.map((one) => clauseOf(stage, one.parameters, one.gspec, context));
  return stage.contract(place, clauses, plain);
}

export function defnMacro(
  flavour: Flavour,
  definer: "defn" | "defn-",
  gspecs: "required" | "optional",
): Macro {
  return (args, call, context) => {
    const build = at(call);
    const [name] = args;
    if (name?.type !== "symbol") throw new Malformed(call, "A function's name must be a symbol.");
    const definition = readDefinition(args, context, gspecs);
    const defn = build.core(definer, ...definition.plain);
    if (definition.arities.length === 0) return defn;
    const metadata = [name.meta, ...attributesOf(args)];
    const contract = contractOf(definition, call, { flavour, wrapsBody: true, metadata });
    const fullName = `${context.namespace}/${name.name}`;
    return build.call("do", build.register("contract", fullName, contract), defn);
  };
}

export function fnMacro(flavour: Flavour): Macro {
  return (args, call, context) => {
    const build = at(call);
    const definition = readDefinition(args, context, "optional");
    const fn = build.core("fn", ...definition.plain);
    if (definition.arities.length === 0) return fn;
    const contract = contractOf(definition, call, { flavour, wrapsBody: true, metadata: [] });
    const name = symbolText(args[0]) ?? "fn";
    return build.native(
      "gra/contracted",
      (body, made) => (made instanceof Contract ? new TracedFn(name, body, [made]) : body),
      [fn, contract],
    );
  };
}

function functionSpecForm(flavour: Flavour, { arities }: Definition, place: Span): Form {
  const stage = new Stage();
  const signatures = arities.map(({ parameters, gspec }) =>
    signatureOf(stage, flavour, gspec, parameters.all),
  );
  if (signatures.length === 0) return at(place).symbol("clojure.core/ifn?");
  const spec = functionSpec(place, signatures);
  return stage.form(place, (held) => new SpecValue(spec(held)));
}

export function fspecMacro(flavour: Flavour): Macro {
  return (args, call, context) =>
    functionSpecForm(flavour, readDefinition(args, context, "required"), call);
}

export function fdefMacro(flavour: Flavour): Macro {
  return (args, call, context) => {
    const [name] = args;
    const definition = readDefinition(args, context, "required");
    if (name && keywordOf(name)) {
      return defForm(flavour, name, functionSpecForm(flavour, definition, call), call);
    }
    if (name?.type !== "symbol") throw new Malformed(call, ">fdef needs a symbol or a keyword.");
    if (definition.arities.length === 0) return at(call).literal(null);
    const metadata = [name.meta];
    const contract = contractOf(definition, call, { flavour, wrapsBody: false, metadata });
    return at(call).register("contract", context.qualify(name), contract);
  };
}

const REGISTRARS: Record<Flavour, string> = {
  spec: "clojure.spec.alpha/def",
  malli: "com.fulcrologic.guardrails.malli.registry/register!",
};

function defForm(flavour: Flavour, name: Form, spec: Form, place: Span): Form {
  return at(place).call(REGISTRARS[flavour], name, spec);
}

export function defMacro(flavour: Flavour): Macro {
  return (args, call) => {
    const [name] = args;
    const spec = args.at(-1);
    if (!name || !spec || args.length < 2 || args.length > 3) {
      throw new Malformed(call, ">def takes a name, an optional docstring and a spec.");
    }
    return defForm(flavour, name, spec, call);
  };
}
