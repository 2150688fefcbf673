import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { thirdPartyNotices } from "../../../scripts/build-notices.mjs";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const read = (path) => readFileSync(join(root, path), "utf8");

const CONTENT_TYPES = `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".cjs" ContentType="application/javascript"/>
  <Default Extension=".js" ContentType="application/javascript"/>
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".md" ContentType="text/markdown"/>
  <Default Extension=".txt" ContentType="text/plain"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
</Types>
`;

/** VS Code installs an extension that has no publisher under this name. */
function vsixManifest({ name, version, displayName, publisher = "undefined_publisher" }) {
  return `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${publisher}"/>
    <DisplayName>${displayName}</DisplayName>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
  </Assets>
</PackageManifest>
`;
}

function clientFiles() {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: root,
    entryPoints: ["packages/vscode/src/extension.ts"],
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "node20.19",
    external: ["vscode"],
    metafile: true,
    write: false,
  });
  return {
    "extension/extension.cjs": outputFiles[0].text,
    "extension/THIRD-PARTY-NOTICES.txt": thirdPartyNotices(root, Object.keys(metafile.inputs)),
  };
}

/** The Action stays out, and so does piscina, which only `gra check` loads. */
function serverFiles(build) {
  const names = readdirSync(build).filter(
    (name) => /\.(?:js|txt)$/.test(name) && name !== "action.js",
  );
  const files = names.map((name) => [`extension/server/${name}`, readFileSync(join(build, name))]);
  return {
    ...Object.fromEntries(files),
    "extension/server/package.json": '{ "type": "module" }\n',
  };
}

/** The files of the .vsix by their names in it. `build` is a folder that gra was built in. */
export function contentsOf(build) {
  const { version, description, license } = JSON.parse(read("package.json"));
  // The workspace's package.json cannot be the manifest: an extension's name has no scope.
  const own = JSON.parse(read("packages/vscode/extension.json"));
  const manifest = { ...own, version, description, license };
  return {
    "[Content_Types].xml": CONTENT_TYPES,
    "extension.vsixmanifest": vsixManifest(manifest),
    "extension/package.json": JSON.stringify(manifest, null, 2),
    "extension/README.md": read("packages/vscode/README.md"),
    "extension/LICENSE.txt": read("LICENSE"),
    ...clientFiles(),
    ...serverFiles(build),
  };
}
