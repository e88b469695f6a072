import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { descent, launch, scratch } from "./support.js";

const browser = await launch();

/** Fails the test on any script error, and on any request beyond the file itself. */
async function open(context, file, options = {}, command = "explain") {
  const html = join(scratch, "page.html");
  descent([command, file, "--html", html]);
  const page = await browser.newPage({ offline: true, ...options });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().startsWith("file:") || faults.push(request.url()));
  context.after(() => assert.deepEqual(faults, []));
  await page.goto(pathToFileURL(html).href);
  return page;
}

/** Asks the solver about a ring of functions with just these calls, in this order. */
function solverSays(graphs, names) {
  const calls = names.map((name) => graphs.calls.find((call) => call.name === name));
  const lines = calls.flatMap((call, i) => {
    const parameters = graphs.functions.find(({ name }) => name === call.from).parameters;
    const arcs = call.arcs.map(({ from, to, strict }) => `${from} ${strict ? ">" : ">="} ${to}'`);
    return [`function f${i}(${parameters})`, `call c${i}: f${i} -> f${(i + 1) % calls.length} { ${arcs} }`];
  });
  return JSON.parse(descent(["-", "--from", "scg", "--json"], lines.join("\n"))).verdict;
}

test("the workbench agrees with the solver on every short sequence", async (context) => {
  const seen = new Set();
  for (const file of ["samples/seesaw.fun", "samples/permuted.fun", "samples/discarded.fun"]) {
    const graphs = JSON.parse(descent(["graphs", file, "--abstraction", "structural", "--format", "json"]));
    const page = await open(context, file);
    await page.locator("#layers").selectOption("structural");
    for (const sequence of ["c1", "c2", "c1 c2", "c2 c1 c1", "c2 c2 c1 c2"].map((text) => text.split(" "))) {
      await page.locator("#clear").click({ force: true });
      for (const name of sequence) await page.locator(`#next-calls [data-call=${name}]`).click();
      const expected = solverSays(graphs, sequence) === "terminates" ? "descends" : "no-descent";
      assert.equal(await page.locator("#outcome").getAttribute("data-result"), expected, `${file}: ${sequence}`);
      seen.add(expected);
    }
  }
  assert.equal(seen.size, 2);
});

test("a sequence can be built by keyboard, and shows its composed graph", async (context) => {
  const page = await open(context, "samples/interleave.fun");
  await page.locator("#next-calls button").focus();
  await page.keyboard.press("Enter");
  assert.equal(await page.locator("#composed").textContent(), "xs > ys′, ys ≥ xs′");
  await page.keyboard.press("Space");
  assert.equal(await page.locator("#composed").textContent(), "xs > xs′, ys > ys′");
});

test("a call in the source leads to its graph", async (context) => {
  const page = await open(context, "samples/ackermann.fun");
  await page.locator("#source a").last().click();
  assert.equal(await page.locator(".card:target svg").getAttribute("aria-label"), "m ≥ m′, n > n′");
});

test("the switch marks the arcs that an abstraction gains", async (context) => {
  const page = await open(context, "samples/gcd.fun");
  assert.deepEqual(await page.locator(".gained").allTextContents(), ["new: y > y′", "new: x > x′"]);
  await page.locator("#layers").press("ArrowDown");
  assert.deepEqual(await page.locator(".gained").allTextContents(), ["new: y > x′", "new: x > y′"]);
});

test("the closure ends at the solver's failing cycle, which the workbench can load", async (context) => {
  const page = await open(context, "samples/seesaw.fun");
  await page.locator("#step").press("End");
  assert.match(await page.locator("#step-text").textContent(), /does not descend/);
  await page.locator("#failing").click();
  assert.equal(await page.locator("#outcome").getAttribute("data-result"), "no-descent");
});

test("names stay text, and nothing is wider than a small screen in the dark", async (context) => {
  const name = '"</script><img src=x onerror=alert(1)>"';
  const file = join(scratch, "awkward.scg");
  writeFileSync(file, `function ${name}(${name}) call ${name}: ${name} -> ${name} { ${name} > ${name}' }`);
  const page = await open(context, file, { colorScheme: "dark", viewport: { width: 400, height: 700 } });
  assert.equal(await page.locator("img").count(), 0);
  assert.match(await page.locator("#graphs figcaption").textContent(), /<img src=x/);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 400);
  assert.equal(await page.locator("#dark").getAttribute("aria-pressed"), "true");
});

test("rank 2 goes round by round to the solver's verdict, beside both automata", async (context) => {
  const page = await open(context, "samples/ackermann.fun");
  assert.equal(await page.locator("#automata .picture").count(), 2);
  assert.match(await page.locator("#round-states").textContent(), /doomed/);
  while ((await page.locator("#round-forward").getAttribute("aria-disabled")) === "false") await page.locator("#round-forward").click();
  assert.match(await page.locator("#round-text").textContent(), /no state is left.*has a descending thread/);
});

test("a folder's comparison has gains, a plot, a table that sorts, and its bad files", async (context) => {
  const folder = join(scratch, "folder");
  mkdirSync(folder);
  const files = { "<b>.fun": "def f(xs) = f(tl(xs))", "up.fun": "def f(i, n) = if i < n then f(i + 1, n) else 0", "typo.fun": "def f(" };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const page = await open(context, folder, {}, "compare");
  assert.match(await page.locator("details", { hasText: "measures gains 1 over sizes" }).textContent(), /up\.fun/);
  assert.equal((await page.locator("[data-method=measures]").getAttribute("points")).split(" ").length, 3);
  for (const first of [/<b>\.fun/, /up\.fun/]) {
    await page.getByRole("button", { name: "structural" }).click();
    assert.match(await page.locator("tbody th").first().textContent(), first);
  }
  assert.match(await page.locator("#failures").textContent(), /typo\.fun is left out: expected/);
});
