import { posix } from "node:path";
import { parseSync } from "oxc-parser";

/** The fields of a syntax node that hold types, which are gone at run time. */
const TYPE_FIELDS = /^(typeAnnotation|returnType|implements|(superT|t)ype(Arguments|Parameters))$/;

/** Every syntax node at or under `node`, but for those in the fields that `skips` is true of. */
function* nodesOf(node, skips = () => false) {
  if (typeof node !== "object" || node === null) return;
  if (node.type) yield node;
  for (const field in node) if (!skips(node, field)) yield* nodesOf(node[field], skips);
}

/** Neither a type nor the name of a property refers to a value. */
function holdsNoReference(node, field) {
  return TYPE_FIELDS.test(field) || (!node.computed && (field === "property" || field === "key"));
}

/** The top-level functions, variables and classes, and the classes' methods, as `[name, node]`. */
function declarationsOf(statement) {
  const node = statement.declaration ?? statement;
  if (node.type === "VariableDeclaration")
    return node.declarations.map((one) => [one.id.name, one]);
  if (node.type === "FunctionDeclaration") return [[node.id?.name, node]];
  if (node.type !== "ClassDeclaration") return [];
  // An override, or a method of a class that implements an interface, is called by code that cannot
  // name it. So it counts as a part of its class.
  const isMethod = ({ kind, override }) => (kind === "method" || kind === "get") && !override;
  const members = node.body.body;
  const unnamed = node.implements?.length ? members : members.filter((one) => !isMethod(one));
  return [
    [node.id?.name, [node.superClass, unnamed]],
    ...members.filter(isMethod).map((method) => [`${node.id?.name}.${method.key.name}`, method]),
  ];
}

/** The path that a specifier names, if it is relative. */
export function resolved(file, specifier) {
  return specifier.startsWith(".") ? posix.join(posix.dirname(file), specifier) : undefined;
}

/**
 * What a TypeScript file depends on:
 * - `specifiers`: all that it imports or exports from, for types too
 * - `files`: the paths of those that are relative
 * - `uses`: for each declaration, as `path#name`, those that it may use at run time. Types are not
 *   inferred, so `x.m` may be the method `m` of any class that the file declares or imports.
 */
export function readModule(file, text) {
  const { program, errors } = parseSync(file, text);
  if (errors.length > 0) throw new Error(`${file}: ${errors[0].message}`);
  const specifiers = [...nodesOf(program)].flatMap(({ source }) => source?.value ?? []);
  const files = [...new Set(specifiers.flatMap((specifier) => resolved(file, specifier) ?? []))];

  const declarations = program.body.flatMap(declarationsOf);
  const ids = new Map(declarations.map(([name]) => [name, `${file}#${name}`]));
  for (const statement of program.body.filter(({ type }) => type === "ImportDeclaration")) {
    const path = resolved(file, statement.source.value);
    for (const { local, imported } of path ? statement.specifiers : []) {
      ids.set(local.name, `${path}#${imported?.name}`);
    }
  }
  const classes = [...ids].filter(([name]) => /^[A-Z][a-z]\w*$/.test(name)).map(([, id]) => id);
  const usedBy = (declaration) =>
    [...nodesOf(declaration, holdsNoReference)].flatMap(({ type, name, property }) => {
      if (type === "MemberExpression") return classes.map((id) => `${id}.${property.name}`);
      return type === "Identifier" ? (ids.get(name) ?? []) : [];
    });
  const uses = new Map(declarations.map(([name, node]) => [ids.get(name), usedBy(node)]));
  return { specifiers, files, uses };
}
