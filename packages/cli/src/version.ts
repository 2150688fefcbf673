import manifest from "../../../package.json" with { type: "json" };

export const version: string = manifest.version;

/** The address of gra's own repository, where its package states one. */
export function ownRepository(): string | undefined {
  const { repository }: { name: string; repository?: string | { url?: string } } = manifest;
  return typeof repository === "string" ? repository : repository?.url;
}
