import fc from "fast-check";
import { expect, test } from "vitest";
import { selectShard } from "./shard.ts";

const filesOf = (sizes) => sizes.map((size, index) => ({ path: `src/f${index}.clj`, size }));
const split = (files, count) =>
  Array.from({ length: count }, (_, index) => selectShard(files, { index: index + 1, count }));
const project = filesOf(
  Array.from({ length: 400 }, (_, index) => 200 + ((index * 7919) % 173) ** 2),
);

test("every file is in exactly one shard, whatever the order of the files", () => {
  const property = fc.property(
    fc.array(fc.nat(50_000)),
    fc.integer({ min: 1, max: 9 }),
    (sizes, count) => {
      const files = filesOf(sizes);
      const shards = split(files, count);
      expect(shards.flat()).toHaveLength(files.length);
      expect(new Set(shards.flat()).size).toBe(files.length);
      expect(split(files.toReversed(), count).map((shard) => shard.toReversed())).toEqual(shards);
    },
  );
  fc.assert(property, { seed: 1 });
});

test("no shard is much larger than an even share", () => {
  const size = (files) => files.reduce((sum, file) => sum + file.size, 0);
  expect(Math.max(...split(project, 8).map(size))).toBeLessThan((size(project) / 8) * 1.1);
});

test("a new file moves few others", () => {
  const before = split(project, 8);
  const after = split([...project, { path: "src/new.clj", size: 20_000 }], 8);
  const moved = before.flatMap((shard, index) =>
    shard.filter((file) => !after[index].includes(file)),
  );
  expect(moved.length).toBeLessThan(project.length / 10);
});
