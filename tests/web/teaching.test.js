import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { becomes, linkTo, open, openTab, type, url, verdict } from "./served.js";

const MODULES = "../shared/corpus/modules";
const PROJECTOR = { viewport: { width: 1024, height: 768 } };
const sample = (name) => readFileSync(`samples/${name}`, "utf8");
const openSample = (context, name, options) => open(context, linkTo(sample(name), name.split(".").pop()), options);

/** The texts of all steps. */
async function stepThrough(page, button, text) {
  const texts = [await page.locator(text).textContent()];
  while ((await page.locator(button).getAttribute("aria-disabled")) === "false") {
    await page.locator(button).click();
    texts.push(await page.locator(text).textContent());
  }
  return texts;
}

test("the plain closure ends on an idempotent graph, and subsumption says what it does instead", async (context) => {
  const page = await openSample(context, "seesaw.fun");
  await openTab(page, "Closure");
  assert.match((await stepThrough(page, "#forward", "#step-text")).at(-1), /is new and idempotent, and has no strict self-arc/);
  assert.equal(await page.locator("#step-graphs .idempotent.fails").count(), 1);
  assert.ok((await page.locator("#kept .idempotent").count()) > 1);
  await page.locator("#closure-method").selectOption("subsumption");
  assert.match((await stepThrough(page, "#forward", "#step-text")).at(-1), /Taken 2 times, it is an idempotent graph/);
  assert.equal(await page.locator("#step-graphs .idempotent").count(), 0);
  assert.match(await page.locator("#closure-test").textContent(), /some cycle of its arcs/);
  assert.match(await page.locator("#closure-saving").textContent(), /plain closure builds \d+ graphs, and subsumption builds \d+ graphs, which saves \d/);
});

test("rank 2 announces each recursion, and names parameters and the failing sequence", async (context) => {
  const page = await open(context, linkTo(sample("ackermann.fun") + sample("seesaw.fun")));
  await openTab(page, "Rank 2");
  assert.deepEqual((await page.locator("#automata .picture").last().locator(".node").allTextContents()).map((text) => text.trim()).sort(),
    ["> m", "> n", ">= m", ">= n", "wait"]);
  const rounds = await stepThrough(page, "#round-forward", "#round-text");
  assert.equal(rounds.filter((text) => text.startsWith("A new recursion begins: f.")).length, 1);
  assert.match(rounds.at(-1), /the call sequence (c4 c5|c5 c4).*, repeated for ever/);
});

test("no tab of any sample contradicts the verdict without a note", async (context) => {
  const page = await open(context);
  const paths = await page.locator("#samples option[value^=samples]").evaluateAll((all) => all.map(({ value }) => value));
  const noted = new Set();
  for (const path of paths) {
    await page.locator("#samples").selectOption(path);
    await becomes(page, () => document.querySelector(".CodeMirror").CodeMirror.getValue(), readFileSync(path, "utf8"));
    if (await page.locator("#reveal").isVisible()) await page.locator("#reveal").click();
    await page.locator("#verdict:not([data-verdict=''])").waitFor();
    await openTab(page, "Closure");
    const firstLayer = await page.locator("#layers").inputValue();
    // Each view is taken to its end in the page itself, for every choice of recursion, abstraction and closure.
    const views = await page.evaluate(() => {
      const $ = (id) => document.getElementById(id);
      const set = (id, value, event = "change") => {
        $(id).value = value;
        $(id).dispatchEvent(new Event(event));
      };
      const values = (id) => [...$(id).options].map(({ value }) => value);
      const endings = (slider, text) => Array.from({ length: Math.min(Number($(slider).max), 30) }, (_, i) => {
        set(slider, Number($(slider).max) - i, "input");
        return $(text).querySelector(".verdict")?.dataset.verdict ?? [];
      }).flat();
      return values("recursions").flatMap((recursion) => values("layers").flatMap((layer) => {
        set("recursions", recursion);
        set("layers", layer);
        const view = (tab, results) => ({ tab, recursion, layer, results, note: $(`${tab}-notes`).textContent });
        const closures = values("closure-method").map((method) => (set("closure-method", method), view("closure", endings("step", "step-text"))));
        const proved = [...$("abstractions").querySelectorAll("table")].map((table) => (table.querySelector("[data-verdict=terminates]") ? "terminates" : "no-descent"));
        return [...closures, view("graphs", closures[1].results), view("rounds", endings("round", "round-text")), view("abstractions", proved)];
      }));
    });
    const overall = await page.locator("#verdict").getAttribute("data-verdict");
    for (const { tab, recursion, layer, results, note } of views) {
      const shown = results.find((result) => result !== "terminates") ?? "terminates";
      if (shown !== overall) assert.notEqual(note, "", `${path}: ${tab} shows ${shown} for ${recursion} at ${layer}, under ${overall}`);
      if (shown === "no-descent" && overall === "terminates" && layer === firstLayer) noted.add(path);
    }
  }
  for (const name of ["ladder/norms.fun", "ladder/mcs.fun", "formats/once.scg", "hints/kmp_search.fun"]) assert.ok(noted.has(`samples/${name}`), name);
});

const modules = [
  ["several samples in one file", ["quicksort.fun", "mccarthy91.fun", "rose_tree.fun", "gcd.fun", "seesaw.fun", "ackermann.fun"].map(sample).join("\n")],
  ...(existsSync(MODULES) ? readdirSync(MODULES) : []).filter((name) => name.endsWith(".fun")).map((name) => [name, readFileSync(`${MODULES}/${name}`, "utf8")]),
];
for (const [name, text] of modules) {
  test(`a module fills every tab, for one recursion at a time: ${name}`, async (context) => {
    const page = await open(context, linkTo(text));
    await openTab(page, "Graphs");
    const recursions = (await page.locator("#recursions option").allTextContents()).slice(1).map((label) => label.replace(/[, ].*/, ""));
    assert.ok(recursions.length > 5);
    assert.ok((await page.locator("#graphs .card").count()) <= 16);
    for (const index of [1, recursions.length]) {
      await page.locator("#recursions").selectOption({ index });
      for (const [tab, part] of [["Graphs", "#graphs .card"], ["Closure", "#step-graphs .card"], ["Rank 2", "#automata .picture"],
        ["Abstractions", "#abstractions h3"], ["Why", "#explanation"], ["Practice", "#practice-answer .card"]]) {
        const panel = await openTab(page, tab);
        assert.ok((await panel.locator(part).first().textContent()).includes(recursions[index - 1]), `${tab}: ${recursions[index - 1]}`);
        assert.doesNotMatch(await panel.textContent(), /limit was reached/);
      }
    }
  });
}

test("an edit keeps the reader's choices, and another text keeps neither them nor its pictures", async (context) => {
  const page = await openSample(context, "gcd.fun");
  await openTab(page, "Graphs");
  await page.locator("#layers").selectOption("mcs");
  for (const call of ["c1", "c2"]) await page.locator(`#next-calls [data-call=${call}]`).click();
  const composed = await page.locator("#composed").textContent();
  await page.getByRole("textbox", { name: "The program" }).focus();
  await page.keyboard.press("Control+End");
  await page.keyboard.type("(");
  await page.getByText("There is nothing to show").waitFor();
  await page.keyboard.press("Backspace");
  await page.locator("#graphs-panel:visible:not(.stale)").waitFor();
  assert.deepEqual([await page.locator("#composed").textContent(), await page.locator("#layers").inputValue()], [composed, "mcs"]);

  const held = new Promise((resolve) => page.route("**/api/views*", resolve, { times: 1 }));
  await page.locator("#samples").selectOption("samples/ackermann.fun");
  const route = await held;
  assert.equal(await page.locator(".card:visible").count(), 0);
  await route.continue();
  await page.locator("#graphs .card", { hasText: "ack" }).first().waitFor();
  assert.equal(await page.locator("#layers").inputValue(), "structural");
  assert.equal(await page.locator("#outcome").getAttribute("data-result"), "empty");
});

test("on a projector in large type, a step's button and its picture are in view together", async (context) => {
  const page = await open(context, linkTo(sample("permuted.fun") + sample("ladder/mcs.fun")), PROJECTOR);
  await page.locator("#large").click();
  for (const isFolded of [false, true]) {
    if (isFolded) await page.locator("#folded").click();
    assert.equal(await page.locator("#editor").isVisible(), !isFolded);
    for (const [tab, button, picture] of [["Closure", "#forward", "#step-graphs"], ["Rank 2", "#round-forward", "#round-states .card"]]) {
      await openTab(page, tab);
      for (let steps = 0; steps < 6; steps++) {
        const panels = await page.locator("#panels").boundingBox();
        for (const part of await page.locator(`${button}, ${picture}:nth-child(-n+2)`).all()) {
          const { x, y, width, height } = await part.boundingBox();
          assert.ok(y >= panels.y - 1 && y + height <= 768 && x + width <= 1024, `${tab}, step ${steps}: ${y} to ${y + height}`);
        }
        await page.locator(button).press("Enter");
      }
    }
  }
  await page.locator("#dark").click();
  await page.reload();
  await verdict(page, "terminates");
  assert.equal(await page.locator("html").getAttribute("class"), "dark large folded");
});

test("Run tells a loop from a long run, and a size from a value", async (context) => {
  const page = await open(context, linkTo(`def fa(n, product) = if n == 0 then product else fa(n - 1, n * product)
    def fib(n: nat) = if n < 2 then n else fib(n - 1) + fib(n - 2)
    def count(xs) = match xs with [] -> 0 | _ :: rest -> 1 + count(rest) end`));
  await openTab(page, "Run");
  for (const [call, ending, row] of [["fa(-1, 1)", "It never ends", "fa(-3, 2)"], ["fib(30)", "The value is 832040", "n = 29"],
    ["fib(60)", "It is proved to end", "n = 59"], ["count([100, 200])", "The value is 2", "size(xs) = 302"]]) {
    await page.locator("#call").fill(call);
    await page.keyboard.press("Enter");
    await page.getByText(ending).waitFor();
    assert.ok((await page.locator(".chain").textContent()).includes(row), row);
  }
});

test("pasted SMT-LIB is recognised, and Why marks the code itself", async (context) => {
  const page = await open(context, url, { viewport: { width: 420, height: 740 } });
  await page.getByRole("textbox", { name: "The program" }).focus();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(sample("formats/length.smt2"));
  await verdict(page, "terminates");
  assert.equal(await page.locator("#format").inputValue(), "smt2");
  await page.locator("#samples").selectOption("samples/quicksort.fun");
  await page.getByText("items falls").first().waitFor();
  await openTab(page, "Why");
  assert.deepEqual((await page.locator("#explanation mark").allTextContents()).slice(0, 2), ["sort(below(pivot, rest))", "sort(from(pivot, rest))"]);
  assert.doesNotMatch(await page.locator("#explanation").textContent(), /\^/);
});

test("downloads are named for the program, and a lost connection can be tried again", async (context) => {
  const page = await open(context);
  await page.route("**/api/**", (route) => route.abort());
  await type(page, "def halve(n) = if n > 1 then halve(n / 2) else n");
  await page.getByText("the server cannot be reached").waitFor();
  await page.unroute("**/api/**");
  await page.getByRole("button", { name: "Try again" }).click();
  await verdict(page, "terminates");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Page" }).click()]);
  assert.equal(download.suggestedFilename(), "halve.html");
  assert.match(readFileSync(await download.path(), "utf8"), /<title>halve\.fun – descent<\/title>/);
});
