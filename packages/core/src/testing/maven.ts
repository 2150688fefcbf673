import { deflateRawSync } from "node:zlib";

/** A jar of one file, with only the fields that gra reads. */
export function jar(name: string, text: string | Buffer): Buffer {
  const data = deflateRawSync(text);
  const [local, central, end] = [Buffer.alloc(30), Buffer.alloc(46), Buffer.alloc(22)];
  local.writeUInt16LE(name.length, 26);
  central.write("PK\x01\x02");
  central.writeUInt16LE(8, 10);
  central.writeUInt32LE(data.length, 20);
  central.writeUInt16LE(name.length, 28);
  end.write("PK\x05\x06");
  end.writeUInt32LE(46 + name.length, 12);
  end.writeUInt32LE(30 + name.length + data.length, 16);
  return Buffer.concat([local, Buffer.from(name), data, central, Buffer.from(name), end]);
}

/** What names the library `org.x/NAME` in a POM, followed by more XML. */
export function coordinates(name: string, rest = ""): string {
  return `<groupId>org.x</groupId><artifactId>${name}</artifactId>${rest}`;
}

export function at(version: string | number): string {
  return `<version>${version}</version>`;
}

/** A POM's list of dependencies. */
export function needs(...all: (readonly [name: string, rest: string])[]): string {
  const entries = all.map((each) => `<dependency>${coordinates(...each)}</dependency>`);
  return `<dependencies>${entries.join("")}</dependencies>`;
}

/** The source of the namespace `x.NAME`. In version 2, only `v2` refuses an argument. */
export function versioned(name: string, version: string): string {
  const functions = ["1", "2", "3"].map(
    (each) => `(defn v${each} [${each === version ? "" : "_"}])`,
  );
  return `(ns x.${name} "Version ${version}") ${functions.join(" ")}`;
}

/** The jar and the POM of `org.x/NAME`, by their paths from a home folder. */
export function artifact(name: string, version: string, pom = ""): Record<string, string | Buffer> {
  const stem = `.m2/repository/org/x/${name}/${version}/${name}-${version}`;
  return {
    [`${stem}.jar`]: jar(`x/${name}.cljc`, versioned(name, version)),
    [`${stem}.pom`]: `<?xml version="1.0"?><!-- a --><project xmlns="x">${pom}</project>`,
  };
}
