import { type Form, isList, isVector, keywordOf } from "./form.ts";
import { Invalid } from "./invalid.ts";
import type { ReaderContext } from "./names.ts";
import type { Parser } from "./parser.ts";

function matches(feature: string, { platform, features = [] }: ReaderContext): boolean {
  return feature === platform || feature === "default" || features.includes(feature);
}

/** Reads the branches up to the closing bracket, and gives the first that is for this build. */
function chooseBranch(parser: Parser): Form | undefined {
  let chosen: Form | undefined;
  for (let feature = parser.form(); feature; feature = parser.form()) {
    if (chosen) parser.unread++;
    const name = keywordOf(feature)?.full;
    if (name === undefined) parser.complain(feature, "A platform must be a keyword, like `:clj`.");
    if (name === "else" || name === "none") {
      parser.complain(feature, `\`:${name}\` is reserved: use \`:default\`.`);
    }
    if (chosen) parser.unread--;
    if (!chosen && matches(name ?? "", parser.context)) chosen = parser.operand(feature.start);
    else {
      parser.unread++;
      parser.form();
      parser.unread--;
    }
  }
  return chosen;
}

/** Reads the `#?` or `#?@` form at `start`. Undefined where it gives no single form. */
export function readConditional(parser: Parser, start: number): Form | undefined {
  const splicing = parser.peek() === 64;
  if (splicing) parser.at++;
  if (parser.skipBlank() !== 40) {
    return parser.literal(start, new Invalid("A reader conditional needs a list."));
  }
  const opened = ++parser.at;
  const chosen = chooseBranch(parser);
  parser.close("list", start, opened);
  if (!splicing || !chosen) return chosen;
  if (parser.depth === 1) {
    return parser.literal(start, new Invalid("`#?@` cannot splice at the top level."));
  }
  if (!isList(chosen) && !isVector(chosen)) {
    parser.complain(chosen, "`#?@` needs a list or a vector to splice.");
    return chosen;
  }
  parser.spliced = chosen.items.toReversed();
  return undefined;
}
