import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { open, textOf, type, url, verdict } from "./served.js";
import { DESCENT } from "./support.js";

const BUGGY = "def fact(n) = if n == 0 then 1 else n * fact(n - 1)";

test("a buggy factorial gets its looping call, a fix, a proof and a link", async (context) => {
  const page = await open(context);
  await type(page, BUGGY);
  await page.locator(".remark", { hasText: "fact(-1) never ends" }).waitFor();
  assert.equal((await page.locator(".severe").allTextContents()).join(""), "fact(n - 1)");
  await page.getByRole("button", { name: "Add 'n: nat'" }).click();
  await verdict(page, "terminates");
  assert.match(await page.locator("#findings").textContent(), /n falls/);
  await page.getByText("The separate checker confirms").waitFor();
  await page.getByRole("button", { name: "Link" }).click();
  const other = await open(context, await page.locator("#link").inputValue());
  await verdict(other, "terminates");
  assert.equal(await textOf(other), BUGGY.replace("(n)", "(n: nat)"));
  await page.reload();
  await verdict(page, "terminates");
  assert.equal(await textOf(page), await textOf(other));
});

test("all errors are marked, and the definitions that are whole keep their verdicts", async (context) => {
  const page = await open(context);
  await type(page, "def f(n) = (n\ndef g(xs) = lenght(xs)\ndef h(c) = if c == '#' then h(c) else 0");
  await verdict(page, "error");
  await page.locator(".remark", { hasText: "h(35) never ends" }).waitFor();
  assert.deepEqual((await page.locator(".remark").allTextContents()).map((text) => text.split("; ").pop()),
    ["the '(' in line 1, column 12 is not closed", "did you mean 'length'?", "h(35) never ends"]);
  assert.equal((await page.locator(".cm-string").allTextContents()).join(""), "'#'");
});

test("links of version 1 open, and one that is cut short says so", async (context) => {
  const link = `${url}#1/scg/ZnVuY3Rpb24gZijOsSkgY2FsbCBjOiBmIC0-IGYgeyDOsSA-PSDOsScgfQ/end`;
  const page = await open(context, link);
  await verdict(page, "no-descent");
  assert.equal(await textOf(page), "function f(α) call c: f -> f { α >= α' }");
  assert.match(await (await open(context, link.slice(0, -12))).locator("#notice").textContent(), /cut short/);
});

test("a stale answer never replaces a newer one", async (context) => {
  const page = await open(context);
  const held = new Promise((resolve) => page.route("**/api/findings*", resolve, { times: 1 }));
  await type(page, "def f(x) = f(x)");
  const route = await held;
  const response = await route.fetch();
  await type(page, "def g(x) = x");
  await verdict(page, "terminates");
  await route.fulfill({ response });
  await page.getByText("The separate checker confirms").waitFor();
  assert.equal(await page.locator("#verdict").textContent(), "terminates");
});

test("every panel works by keyboard", async (context) => {
  const page = await open(context);
  await page.locator("#samples").selectOption("samples/ackermann.fun");
  await verdict(page, "terminates");
  await page.getByRole("textbox", { name: "The program" }).focus();
  await page.keyboard.press("Tab");
  for (const shown of ["#graphs .card", "#kept .card", "#automata .picture", "#compare-panel table", "#call"]) {
    await page.keyboard.press("ArrowRight");
    await page.locator(shown).first().waitFor();
  }
  await page.keyboard.press("Tab");
  await page.keyboard.type("ack(1, 1)\n");
  await page.getByText("The value is 3.").waitFor();
  assert.match(await page.locator(".chain").textContent(), /ack\(1, 0\)\(m, n\) = \(1, 0\)/);
});

test("the certificate that is downloaded checks", async (context) => {
  const page = await open(context);
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Certificate" }).click()]);
  const checked = spawnSync(`${DESCENT}-verify`, ["samples/factorial.fun", await download.path()], { encoding: "utf8" });
  assert.match(checked.stdout, /valid: loops/);
});

test("names stay text, and nothing is wider than a phone", async (context) => {
  const page = await open(context, url, { viewport: { width: 380, height: 740 } });
  await page.locator("#format").selectOption("smt2");
  await type(page, "(define-fun-rec |<img src=x>| ((x Int)) Int (|<img src=x>| x))");
  await page.locator("#findings", { hasText: "<img src=x>" }).waitFor();
  for (const [tab, shown] of [["Graphs", "#call-graph svg"], ["Rank 2", "#automata svg"], ["Abstractions", "#compare-panel table"]]) {
    await page.getByRole("tab", { name: tab }).click();
    await page.locator(shown).first().waitFor();
    assert.equal(await page.locator("img").count(), 0);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 380);
  }
});

test("the gutter shows the worst verdict of a line", async (context) => {
  const page = await open(context);
  for (const text of ["def f(x) = f(x) def g(x) = x", "def g(x) = x def f(x) = f(x)"]) {
    await type(page, text);
    await page.locator(`.badge[title^="${text[4]}: "][title*="f: loops"][title*="g: terminates"]`).waitFor();
    assert.deepEqual(await page.locator(".badge").allTextContents(), ["✗"]);
  }
});
