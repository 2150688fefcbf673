import { addToGroup } from "../base/groups.ts";
import type { Database } from "../query/database.ts";
import { recording } from "../query/graph.ts";
import { PartReader } from "../query/parts.ts";

/** Each file of a build, in order, with the names that it provides. */
type Provisions = readonly (readonly [path: string, names: readonly string[]])[];

/** From a question, such as `files spec :shop/order`, to its answer. */
function answersIn(provisions: Provisions): Map<string, string[]> {
  const answers = new Map<string, string[]>();
  const add = (question: string, answer: string) => addToGroup(answers, question, answer);
  for (const [path, names] of provisions) {
    for (const name of names) {
      const slash = name.indexOf("/");
      const args = name.startsWith("call ") ? name.indexOf(" [") : -1;
      if (args > 0) add(name.slice(0, args), name.slice(args + 1));
      else add(`files ${name}`, path);
      if (args < 0 && slash > 0 && name.includes(" :")) {
        add(`keys ${name.slice(0, slash)}`, name.slice(name.indexOf(" ") + 1));
      }
    }
  }
  return answers;
}

/** Which of a build's own files have what. Each answer is a part of one entry. */
export class Index {
  readonly refresh: () => { answers: Map<string, string[]>; parts: PartReader };

  constructor(db: Database, id: string, provisions: () => Provisions) {
    this.refresh = db.memory.transient(() => {
      const [entry, reads] = [db.entry(id), db.reads()];
      const parts = new PartReader(entry);
      if (db.isFresh(entry)) return { answers: new Map(JSON.parse(entry.json)), parts };
      const answers = answersIn(recording(reads, provisions));
      const contents = Array.from(answers, ([name, all]) => [name, all.join("\n")] as const);
      db.write(entry, JSON.stringify([...answers]), reads, contents);
      return { answers, parts };
    });
  }

  /** The files that provide a name, such as `spec :shop/order` or `contract shop.core/total`. */
  providers(name: string): readonly string[] {
    return this.ask(`files ${name}`);
  }

  /** The keys that the project registers in a table under one keyword namespace. */
  keysIn(table: string, namespace: string): readonly string[] {
    return [...new Set(this.ask(`keys ${table} :${namespace}`))];
  }

  /** The literal argument vectors that the project calls a function with, as text. */
  callsOf(name: string): readonly string[] {
    return this.ask(`call ${name}`);
  }

  private ask(question: string): readonly string[] {
    const { answers, parts } = this.refresh();
    parts.use(question);
    return answers.get(question) ?? [];
  }
}
