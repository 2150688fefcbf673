import { Database } from "../database.ts";

/** A number, or a formula such as `sum a b` or `sign a`. */
type Cells = Record<string, number | string>;

/** A spreadsheet whose cells are inputs, and whose values are a query. */
export class Sheet {
  readonly get: (name: string) => number;
  readonly cells: Cells = {};
  private readonly log: string[] = [];

  constructor(
    cells: Cells,
    readonly db = new Database(),
  ) {
    this.get = db.query("value", (name) => {
      this.log.push(name);
      db.useInput(`cell ${name}`);
      const cell = this.cells[name] ?? 0;
      if (typeof cell === "number") return cell;
      const [operator, ...operands] = cell.split(" ");
      const sum = operands.reduce((total, operand) => total + this.get(operand), 0);
      return operator === "sign" ? Math.sign(sum) : sum;
    });
    this.set(cells);
  }

  set(cells: Cells): void {
    Object.assign(this.cells, cells);
    this.db.setInputs(new Map(Object.entries(cells).map(([name, cell]) => [`cell ${name}`, cell])));
  }

  /** The cells whose computation has begun since the last call, in order. */
  computed(): string[] {
    return this.log.splice(0);
  }

  /** Brings every value up to date. */
  warmed(): this {
    for (const name of Object.keys(this.cells)) this.get(name);
    this.computed();
    return this;
  }
}
