import { Reach } from "../explore/plain.ts";
import type { Settings } from "../explore/settings.ts";
import type { Module } from "../project/module.ts";
import type { Reads } from "../project/reads.ts";
import type { Unit } from "../project/unit.ts";
import type { Draft } from "../rules/draft.ts";
import { Run, within } from "../values/run.ts";
import { Exhausted } from "../values/signals.ts";
import { excerpt, type Span } from "../values/source.ts";
import { isIgnored, type Placed, strongest } from "./problems.ts";
import { checkUnit, draftOfRemark, type UnitResult } from "./unit.ts";

/** Steps for drawing and shrinking the samples of one function, apart from running it. */
const SAMPLING_STEPS = 50_000_000;

/** What checking one file on one platform gives. */
export interface ModuleResult {
  readonly module: Module;
  readonly drafts: Placed[];
  readonly functions: NonNullable<UnitResult["function"]>[];
  readonly reads: Reads;
  incomplete: boolean;
}

function crashDraft(span: Span, error: unknown): Draft {
  const cause = error instanceof Error ? error.message : (error?.constructor.name ?? "no cause");
  const message = `gra failed on \`${excerpt(span, 60)}\`: ${cause}. This is a bug in gra: please report it, with this form.`;
  if (process.env.GRA_DEBUG) console.error(error);
  return { rule: "not-checked", severity: "note", span, message };
}

function ownerOf({ role }: Unit): string | null {
  if (role.type === "def") return role.name;
  return role.type === "registration" && role.registration.table === "contract"
    ? role.registration.key
    : null;
}

export function checkModule(module: Module, settings: Settings): ModuleResult {
  const reads = module.project.view(false);
  const result: ModuleResult = {
    module,
    drafts: [],
    functions: [],
    reads,
    incomplete: module.crashes.length > 0,
  };
  const drafts: Placed[] = [];
  const reach = new Reach();
  for (const unit of module.units) {
    const owner = ownerOf(unit);
    const { top } = unit.placement;
    try {
      const checked = within(new Run(reads, SAMPLING_STEPS), () =>
        checkUnit(unit, settings, reach),
      );
      for (const draft of checked.drafts) drafts.push({ ...draft, owner });
      if (checked.function) result.functions.push(checked.function);
    } catch (caught) {
      const limit =
        caught instanceof Exhausted
          ? caught.limit
          : caught instanceof RangeError && "the limit on nesting and size";
      const message = `This form is not checked: it reached ${limit}.`;
      drafts.push({
        ...(limit
          ? { rule: "not-checked", severity: "note", span: top, message }
          : crashDraft(top, caught)),
        owner,
      });
      result.incomplete ||= !limit;
    }
  }
  const ownerAt = ({ start }: Span) => {
    const units = module.units.filter(
      ({ placement: { top } }) => top.start <= start && start < top.end,
    );
    return units.map(ownerOf).find((name) => name !== null) ?? null;
  };
  for (const remark of module.remarks)
    drafts.push({ ...draftOfRemark(remark), owner: ownerAt(remark.span) });
  for (const { span, error } of module.crashes)
    drafts.push({ ...crashDraft(span, error), owner: null });
  const own = drafts.filter(
    (draft) => draft.span.source === module.source && !isIgnored(module, draft),
  );
  return { ...result, drafts: strongest(own) };
}
