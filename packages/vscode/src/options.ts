import { type LogOutputChannel, window, workspace } from "vscode";
import {
  type LanguageClientOptions,
  type ServerOptions,
  TransportKind,
} from "vscode-languageclient/node";

/** The server's `initializationOptions`, each of which is a setting of the same name. */
const OPTIONS = ["navigation", "notes", "scope", "strict", "effort", "classpath"];

/** The built-in gra runs on VS Code's own Node. Either one starts in the first open folder. */
export function serverOptions(builtIn: string): ServerOptions {
  const common = { args: ["lsp"], transport: TransportKind.stdio };
  const path = workspace.getConfiguration("gra").get<string>("path");
  if (!path) return { ...common, module: builtIn };
  // On Windows, npm installs a command as a batch file, which only a shell runs.
  const shell = process.platform === "win32";
  return { ...common, command: shell ? `"${path}"` : path, options: { shell } };
}

export function clientOptions(outputChannel: LogOutputChannel): LanguageClientOptions {
  const settings = workspace.getConfiguration("gra");
  return {
    // By name and not by language: `.edn` is Clojure to VS Code, and `.bb` only with Calva.
    documentSelector: [{ scheme: "file", pattern: "**/*.{clj,cljc,cljs,bb}" }],
    initializationOptions: Object.fromEntries(OPTIONS.map((name) => [name, settings.get(name)])),
    outputChannel,
    middleware: {
      // The palette gives a command no arguments, and the server cannot see which file is in front.
      executeCommand(command, args, next) {
        const uri = window.activeTextEditor?.document.uri;
        return next(command, args.length === 0 && uri?.scheme === "file" ? [uri.toString()] : args);
      },
    },
  };
}
