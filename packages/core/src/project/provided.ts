import type { Summary } from "./sources.ts";

/** What one file adds under a name. */
interface Entry {
  readonly path: string;
  readonly value: string;
}

function append(map: Map<string, Entry[]>, name: string, entry: Entry): void {
  const entries = map.get(name);
  if (entries) entries.push(entry);
  else map.set(name, [entry]);
}

/** The summaries of files on one platform, by the names in them. All builds share it. */
export class Provided {
  private readonly added = new Set<string>();
  private readonly files = new Map<string, Entry[]>();
  private readonly keys = new Map<string, Entry[]>();

  constructor(private readonly summarize: (path: string) => Summary) {}

  add(path: string): void {
    if (this.added.has(path)) return;
    const { provides } = this.summarize(path);
    this.added.add(path);
    for (const name of provides) {
      const slash = name.indexOf("/");
      const args = name.startsWith("call ") ? name.indexOf(" [") : -1;
      if (args > 0) append(this.keys, name.slice(0, args), { path, value: name.slice(args + 1) });
      else if (slash > 0 && name.includes(" :")) {
        append(this.keys, name.slice(0, slash), { path, value: name.slice(name.indexOf(" ") + 1) });
      }
      if (args < 0) append(this.files, name, { path, value: path });
    }
  }

  /** What some of the files have under a name, in the order of their paths. */
  find(kind: string, name: string, among: ReadonlySet<string>): string[] {
    const entries = ((kind === "keys" ? this.keys : this.files).get(name) ?? [])
      .filter(({ path }) => among.has(path))
      .sort((a, b) => (a.path < b.path ? -1 : Number(a.path > b.path)));
    const values = entries.map(({ value }) => value);
    return name.startsWith("call ") ? values : [...new Set(values)];
  }
}
