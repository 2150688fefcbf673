import { foldersAbove, plainBuild } from "../../project/build.ts";
import { codeOf, type Header, headerOf, resourceOf } from "../../project/header.ts";
import { type Content, decode } from "../disk/decode.ts";
import { MAX_FILE_BYTES, tooLarge } from "../disk/read.ts";

/**
 * `{{name}}` is a map with no value, so it is never Clojure. Nor is Mustache's change of
 * delimiters, `{{=<< >>=}}`, or Selmer's `{% if … %}`.
 */
const BLANK = /\{\{[#^/&]? ?[\w./|-]+ ?\}\}|\{\{=\S+ \S+=\}\}|\{% (?:if|for|include|extends) /;
/** Enough for a licence and the start of the `ns` form. */
const OPENING_BYTES = 2_000;

/** The namespaces of Clojure and ClojureScript, and of their makers' libraries. */
const STANDARD = /^(?:clojure|cljs)\./;

const REQUIRE_CALL = /\((?:require|use|requiring-resolve)\s+'[[(]?([^\s()[\]/]+)/g;
const LOAD_CALL = /\(load(?:-file)?((?:\s+"[^"\n]*")+)/g;

/** A file whose path does not give the namespace that it declares. */
interface Misplaced {
  readonly file: string;
  readonly namespace: string;
  readonly sourcePath: string;
}

function textOf(content: Content): string {
  const text = decode(content);
  return typeof text === "string" ? text : "";
}

function headerIn(file: string, text: string): Header {
  return headerOf(text, plainBuild(file.endsWith(".cljs") ? "cljs" : "clj"));
}

function withoutExtension(path: string): string {
  return path.replace(/\.\w+$/, "");
}

function lastSegment(path: string): string {
  return withoutExtension(path.slice(path.lastIndexOf("/") + 1));
}

/** The namespaces that some files require, and the last segments of the paths that they load. */
function mentionsIn(files: Iterable<readonly [string, Content]>) {
  const [required, loaded] = [new Set<string>(), new Set<string>()];
  for (const [file, content] of files) {
    const text = textOf(content);
    const sides = file.endsWith(".cljc") ? [file, `${file}.cljs`] : [file];
    for (const { requires, requiresMacros } of sides.map((side) => headerIn(side, text))) {
      for (const name of [...requires, ...requiresMacros]) required.add(name);
    }
    for (const [, name = ""] of text.matchAll(REQUIRE_CALL)) required.add(name);
    for (const [, paths = ""] of text.matchAll(LOAD_CALL)) {
      for (const path of paths.split('"')) loaded.add(lastSegment(path));
    }
  }
  return { required, loaded };
}

/** The files that look like source and that no build loads, each with the reason. */
export function dataFiles(
  contents: ReadonlyMap<string, Content>,
  sourcePaths: ReadonlySet<string>,
  wanted: readonly string[],
): Map<string, string> {
  const data = new Map<string, string>();
  const misplaced: Misplaced[] = [];
  const [inPlace, realRoots] = [new Set<string>(), new Set<string>()];
  for (const [file, content] of contents) {
    if ("failure" in content) {
      if (content.failure === tooLarge(MAX_FILE_BYTES).failure) data.set(file, content.failure);
      continue;
    }
    const roots = foldersAbove(file).filter((folder) => sourcePaths.has(folder));
    const stem = resourceOf(withoutExtension(file));
    const isInPlace = (name: string | undefined) => {
      const root = roots.find(
        (each) => name && stem === resourceOf(each === "" ? name : `${each}/${name}`),
      );
      if (root === undefined) return false;
      inPlace.add(name ?? "");
      realRoots.add(root);
      return true;
    };
    const opening = Buffer.from(content.subarray(0, OPENING_BYTES)).toString("latin1");
    if (isInPlace(/^\(ns\s+([^\s()]+)/m.exec(opening)?.[1])) continue;
    const text = textOf(content);
    const { namespace, isPart } = headerIn(file, text);
    if (isPart || isInPlace(namespace) || wanted.includes(namespace ?? "")) continue;
    const isScript = text.startsWith("#!") || file.endsWith(".bb");
    const [sourcePath] = roots;
    if (namespace === undefined) {
      if (BLANK.test(file) || (/\{[{%]/.test(text) && BLANK.test(codeOf(text))))
        data.set(file, "it is a template");
    } else if (STANDARD.test(namespace) && !stem.endsWith(resourceOf(namespace))) {
      data.set(file, `it is a copy of \`${namespace}\`, in a place from which that is not loaded`);
    } else if (sourcePath !== undefined && !isScript)
      misplaced.push({ file, namespace, sourcePath });
  }
  // Where no file at all is in its place, the build file names a folder above the real source path.
  const suspects = misplaced.filter(
    ({ file, namespace, sourcePath }) =>
      realRoots.has(sourcePath) ||
      !resourceOf(withoutExtension(file)).endsWith(`/${resourceOf(namespace)}`),
  );
  if (suspects.length === 0) return data;
  const suspected = new Set(suspects.map(({ file }) => file));
  const { required, loaded } = mentionsIn([...contents].filter(([file]) => !suspected.has(file)));
  for (const { file, namespace } of suspects) {
    if (loaded.has(lastSegment(file)) || (required.has(namespace) && !inPlace.has(namespace)))
      continue;
    const reason = `its path does not match its namespace \`${namespace}\`, and nothing requires or loads it`;
    data.set(file, reason);
  }
  return data;
}
