import { resolve } from "node:path";
import type { Platform } from "../values/run.ts";
import { nearestProject } from "./discovery/roots.ts";
import { realPath } from "./disk/paths.ts";
import { Session } from "./session.ts";
import { filesOfNamespace } from "./targets.ts";

export interface EvaluateOptions {
  /** A namespace of the project to evaluate in. */
  ns?: string;
  platform?: Platform;
  cwd?: string;
}

/**
 * What gra makes of each form: its value as `pr-str` prints it, `#gra/unknown …` or
 * `#gra/throws ClassName`. The forms may require the namespaces of the project around `cwd`.
 */
export async function evaluate(text: string, options: EvaluateOptions = {}): Promise<string[]> {
  const { ns, platform, cwd = "." } = options;
  if (ns === undefined && nearestProject(realPath(cwd) ?? resolve(cwd)) === undefined) {
    const { engineWithoutProject } = await import("../ide/engine.ts");
    return engineWithoutProject().evaluate(text, { platform });
  }
  return new Session().inspect(
    { cwd, namespaces: ns === undefined ? undefined : [ns] },
    async (driver) => {
      const files = ns === undefined ? [] : await filesOfNamespace(driver, ns);
      const onlyCljs = files.length > 0 && files.every((file) => file.endsWith(".cljs"));
      const engine = await driver.engine();
      return engine.evaluate(text, { ns, platform: platform ?? (onlyCljs ? "cljs" : "clj") });
    },
  );
}
