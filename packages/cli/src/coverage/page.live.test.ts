import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { gra } from "../testing/gra.ts";
import { exampleProject, namespace, write } from "../testing/projects.ts";

const MARKUP = "</code><img src=x onerror=alert(1)><script>alert(1)</script>";

test("the coverage page shows branches and problems in a browser, and loads nothing", async () => {
  const cwd = exampleProject();
  write(cwd, {
    // A file whose path does not match its namespace is data unless something requires it.
    "src/main.clj": "(ns main (:require odd))",
    "src/<b>.clj": namespace(
      "odd",
      `(>defn text [] [=> int?] "${MARKUP}")`,
      "(>defn rare [s] [string? => int?] (if (= (hash s) (inc (hash s))) 1 2))",
    ),
  });
  expect(gra(cwd, "coverage", "--format", "html", "-o", "coverage.html").status).toBe(0);

  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  const address = pathToFileURL(join(cwd, "coverage.html")).href;
  await page.goto(address);

  expect(requests).toEqual([address]);
  expect(await page.locator("img, script").count()).toBe(0);
  expect(await page.locator(".line", { hasText: MARKUP }).count()).toBe(1);
  const background = (selector) =>
    page
      .locator(selector)
      .first()
      .evaluate((line) => getComputedStyle(line).backgroundColor);
  expect(await page.locator(".line.unreached", { hasText: "rare" }).count()).toBe(1);
  expect(await background(".line.unreached")).not.toBe(await background(".line.reached"));

  await page.getByRole("link", { name: "src/inn/pricing.clj:26" }).click();
  expect(await page.locator(".line:target u").innerText()).toBe("(- paid 2000)");
  const card = page.locator(".line:target + .problem");
  expect(await card.innerText()).toMatch(/error\[return-spec\].*\(inn.pricing\/refund /s);
  await card.getByRole("link", { name: "(>= days-ahead 14)" }).click();
  expect(await page.locator(".line:target").innerText()).toContain("(>= days-ahead 14) paid");
});
