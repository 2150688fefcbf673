// MurmurHash3 (32 bits, seed 0), used as the JVM runtime uses it: hash maps and sets iterate in
// the order of these numbers.

import { spendOnSize } from "./run.ts";

function rotate(bits: number, by: number): number {
  return (bits << by) | (bits >>> (32 - by));
}

function scramble(block: number): number {
  return Math.imul(rotate(Math.imul(block, 0xcc9e2d51), 15), 0x1b873593);
}

function absorb(state: number, block: number): number {
  return (Math.imul(rotate(state ^ scramble(block), 13), 5) + 0xe6546b64) | 0;
}

function finish(state: number, length: number): number {
  let hash = state ^ length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

export function hashLong(value: number | bigint): number {
  if (value === 0) return 0;
  const small = typeof value === "number";
  const low = small ? value | 0 : Number(BigInt.asIntN(32, value));
  const high = small ? Math.floor(value / 2 ** 32) | 0 : Number(BigInt.asIntN(32, value >> 32n));
  return finish(absorb(absorb(0, low), high), 8);
}

/** Java's `String.hashCode`. */
export function javaStringHash(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

export function hashString(text: string): number {
  const code = javaStringHash(text);
  return code === 0 ? 0 : finish(absorb(0, code), 4);
}

export function hashName(namespace: string | null, name: string): number {
  let state = 0;
  for (let i = 1; i < name.length; i += 2) {
    state = absorb(state, name.charCodeAt(i - 1) | (name.charCodeAt(i) << 16));
  }
  if (name.length % 2 === 1) state ^= scramble(name.charCodeAt(name.length - 1));
  const own = finish(state, 2 * name.length);
  const outer = namespace === null ? 0 : javaStringHash(namespace);
  return own ^ ((outer + 0x9e3779b9 + (own << 6) + (own >> 2)) | 0);
}

/** Turns the combined hashes of a collection's items into the collection's hash. */
export function mixCollectionHash(combined: number, count: number): number {
  return finish(absorb(0, combined), count);
}

const bytes = new DataView(new ArrayBuffer(8));

/** Java's `Double.hashCode`. */
export function javaDoubleHash(value: number): number {
  if (Number.isNaN(value)) return 0x7ff80000;
  bytes.setFloat64(0, value);
  return bytes.getInt32(0) ^ bytes.getInt32(4);
}

/** Java's `Float.hashCode`. */
export function javaFloatHash(value: number): number {
  if (Number.isNaN(value)) return 0x7fc00000;
  bytes.setFloat32(0, value);
  return bytes.getInt32(0);
}

/** Java's `Long.hashCode`, of the low 64 bits. */
export function javaLongHash(value: bigint): number {
  return Number(BigInt.asIntN(32, value ^ (value >> 32n)));
}

/** Java's `BigInteger.hashCode`: a polynomial over the magnitude's 32-bit words. */
export function javaBigIntegerHash(value: bigint): number {
  const hex = (value < 0n ? -value : value).toString(16);
  spendOnSize(hex.length);
  let hash = 0;
  for (let end = hex.length % 8 || 8; end <= hex.length; end += 8) {
    hash = (Math.imul(hash, 31) + Number.parseInt(hex.slice(Math.max(0, end - 8), end), 16)) | 0;
  }
  return value < 0n ? -hash | 0 : hash;
}
