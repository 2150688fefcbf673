import { expect, test } from "vitest";
import { faulty, namespace, project } from "../../../cli/src/testing/projects.ts";
import { framed, launch, rulesOf } from "../testing/editor.ts";
import { user } from "../testing/home.ts";

const FILES = { "deps.edn": "{}", "src/a.clj": namespace("a", faulty("f")) };

test.each(["alone", "through the daemon"])(
  "%s, the server refuses what is out of turn, and outlives what is malformed",
  async (how) => {
    const home = how === "alone" ? undefined : user().home;
    const { editor, child, status } = launch(project(FILES), home);
    const { connection } = editor;
    const codeOf = (method, params = {}) =>
      connection.sendRequest(method, params).then(
        () => "no error",
        ({ code }) => code,
      );
    for (const method of ["textDocument/hover", "shutdown", "unheard/of"]) {
      expect(await codeOf(method)).toBe(-32002);
    }
    expect(await codeOf("initialize")).not.toBe("no error");
    await editor.initialize();
    expect(await codeOf("initialize", { capabilities: {} })).toBe(-32600);

    let output = "";
    child.stdout.on("data", (text) => (output += text));
    child.stdin.write(`${framed("{oops")}No-Length: 2\r\n\r\n{}${framed("null")}`);
    editor.notify("textDocument/didOpen", "src/no_text.clj");
    await connection.sendNotification("textDocument/didChange", {});
    expect(rulesOf(await editor.open("src/a.clj"))).toEqual(["return-spec"]);
    expect(output.match(/(?<="id":null,"error":\{"code":)-\d+/g)).toEqual([
      "-32700",
      "-32700",
      "-32600",
    ]);

    await connection.sendRequest("shutdown");
    for (const method of ["textDocument/hover", "shutdown", "initialize"]) {
      expect(await codeOf(method)).toBe(-32600);
    }
    await connection.sendNotification("exit");
    expect(await status).toBe(0);
  },
);

test("exit is obeyed before initialize", async () => {
  const { editor, status } = launch(project());
  await editor.connection.sendNotification("exit");
  expect(await status).toBe(1);
});
