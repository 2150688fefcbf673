import { Kind } from "../../values/kind.ts";

// A signature says which kinds of argument make a function throw whatever its other arguments are:
// at once, or for a lazy function when its result is first read. So `(take n coll)` says nothing of
// `coll`, which `(take 0 5)` never looks at.

/** In a shape: the kind before it stands for any number of further arguments, none too. */
export const MORE = -1;

/** The kinds that one arity accepts. */
export type Shape = readonly Kind[];

/** Names within one namespace or class, with spaces between them, and their shapes. */
type Row = readonly [names: string, ...shapes: Shape[]];

export type Signatures = Readonly<Record<string, readonly Row[]>>;

export const ANY = Kind.any;
export const SEQABLE = Kind.seqable;
/** A promise and a ref can be called. */
export const CALLABLE = Kind.callable | Kind.cell;
/** A record may implement `IDeref`. */
export const REFERENCE = Kind.cell | Kind.map;
export const ASSOCIATIVE = Kind.nil | Kind.map | Kind.vector;

/** The kinds for a number of arguments. A host object may implement anything, so it always fits. */
export function kindsFor(shape: Shape, count: number): Kind[] | undefined {
  const more = shape.indexOf(MORE);
  if (more < 0 ? count !== shape.length : count < shape.length - 2) return undefined;
  const repeated = Array<Kind>(more < 0 ? 0 : count - shape.length + 2).fill(
    shape[more - 1] ?? ANY,
  );
  const kinds = more < 0 ? shape : shape.toSpliced(more - 1, 2, ...repeated);
  return kinds.map((kind) => kind | Kind.object);
}
