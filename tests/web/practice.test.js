import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { linkTo, open, openTab, textOf, url, verdict } from "./served.js";
import { descent, scratch } from "./support.js";

/** The tap after a flick only stops it. */
const SLOWER_THAN_A_FLICK_MS = 200;
const sample = (name) => readFileSync(`samples/${name}`, "utf8");
const end = (page, name) => page.getByRole("button", { name, exact: true });

async function practise(context, text, kind, options) {
  const page = await open(context, linkTo(text), options);
  await openTab(page, "Practice");
  await page.locator("#practice-kind").selectOption(kind);
  return page;
}

/** Returns the remarks. */
async function marked(page, mark, press = () => page.locator("#practice-mark").click()) {
  await press();
  await page.locator("#practice-result[data-mark]").waitFor();
  assert.equal(await page.locator("#practice-result").getAttribute("data-mark"), mark, await page.locator("#practice-result").textContent());
  return page.locator("#practice-result").textContent();
}

test("arcs are drawn by keyboard alone, and marked with evidence", async (context) => {
  const page = await practise(context, sample("interleave.fun"), "graphs");
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  await end(page, "c1: from xs").focus();
  await keys("Enter", "Tab", "Tab", "Space");
  assert.match(await marked(page, "wrong", () => keys("Tab", "Tab", "Tab", "Enter")), /c1: xs >= xs' is false: interleave\(/);
  assert.equal(await page.locator("#practice-answer .fails").count(), 1);
  await keys("Shift+Tab", "Shift+Tab", "Shift+Tab", "Enter", "Enter", "Tab", "Enter", "Enter");
  assert.equal(await page.locator("#practice-result").textContent(), "");
  assert.match(await marked(page, "wrong"), /too weak: no thread descends on the cycle c1/);
  assert.equal(await page.getByText("ys >= xs' is missing").isVisible(), false);
  await end(page, "c1: from ys").press("Enter");
  await keys("Tab", "Enter");
  assert.equal(await page.locator("#practice-answer [aria-live]").textContent(), "xs > ys′, ys ≥ xs′");
  await marked(page, "right");
});

test("arcs are drawn by tapping and by dragging, on a phone", async (context) => {
  const page = await practise(context, sample("interleave.fun"), "graphs", { hasTouch: true, isMobile: true, viewport: { width: 380, height: 740 } });
  for (const name of ["c1: from xs", "c1: to ys", "c1: to ys"]) await end(page, name).tap();
  const [from, to] = await Promise.all(["c1: from ys", "c1: to xs"].map((name) => end(page, name).boundingBox()));
  assert.ok(Math.min(from.width, from.height) >= 40);
  const finger = await page.context().newCDPSession(page);
  for (const [type, box] of [["touchStart", from], ["touchMove", to], ["touchEnd"]]) {
    await page.waitForTimeout(SLOWER_THAN_A_FLICK_MS);
    await finger.send("Input.dispatchTouchEvent", { type, touchPoints: box ? [{ x: box.x + 15, y: box.y + 15 }] : [] });
  }
  assert.equal(await page.locator("#practice-answer [aria-live]").textContent(), "xs > ys′, ys ≥ xs′");
  await marked(page, "right", () => page.locator("#practice-mark").tap());
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 380);
});

test("a measure can be a node", async (context) => {
  const page = await practise(context, "def up(i, n) = if i < n then up(i + 1, n) else 0", "graphs");
  await page.getByText("Measures as nodes").click();
  await page.getByLabel("Another node for up").fill("n-i");
  await page.keyboard.press("Enter");
  for (const name of ["c1: from n-i", "c1: to n-i", "c1: to n-i"]) await end(page, name).click();
  await marked(page, "right");
});

test("a ranking, a cycle and a call are marked, and what is typed stays text", async (context) => {
  const page = await practise(context, sample("ackermann.fun") + sample("seesaw.fun"), "ranking");
  const enter = (label, text) => () => page.locator("#practice-answer").getByLabel(label).fill(text).then(() => page.keyboard.press("Enter"));
  await page.locator("#recursions").selectOption({ index: 1 });
  assert.match(await marked(page, "wrong", enter("ack(m, n)", "(n, m)")), /goes from \(0, 1\) to \(1, 0\)/);
  await marked(page, "right", enter("ack(m, n)", "m, n"));
  await page.locator("#recursions").selectOption({ index: 2 });
  await page.locator("#practice-kind").selectOption("closure");
  await end(page, "Add c4").click();
  assert.match(await marked(page, "wrong"), /the thread x > x descends/);
  await end(page, "Add c5").click();
  await marked(page, "right");
  assert.match(await marked(page, "unknown", enter("Cycle", "<img/src=x>")), /no call '<img\/src=x>'/);
  assert.equal(await page.locator("img").count(), 0);
  await page.locator("#practice-kind").selectOption("loop");
  assert.match(await marked(page, "wrong", enter("Your call", "f(0, 0)")), /with the value 0/);
  await marked(page, "right", enter("Your call", "f(7, 2)"));
});

test("a link carries an exercise, whose answer is hidden until it is asked for", async (context) => {
  const lecturer = await practise(context, sample("seesaw.fun"), "loop");
  await lecturer.getByRole("button", { name: "Link as an exercise" }).click();
  const page = await open(context, await lecturer.locator("#link").inputValue());
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  await page.reload();
  await page.getByLabel("Your call").fill("f(1, 1)");
  assert.equal(await textOf(page), `# exercise: loop\n${sample("seesaw.fun")}`);
  assert.deepEqual(await page.getByRole("tab").allTextContents(), ["Practice"]);
  assert.doesNotMatch(await page.locator("body").innerText(), /loops|f\(\d, \d\)|✗/);
  assert.equal(asked.filter((address) => address.includes("api/findings")).length, 0);
  await marked(page, "right");
  await page.getByRole("button", { name: "Show the answer" }).click();
  await verdict(page, "loops");
  await openTab(page, "Closure");
});

test("the links of a sheet open its exercises, and the keys are right there", async (context) => {
  for (const [kind, label] of [["closure", "Cycle"], ["loop", "Your call"]]) {
    const folder = join(scratch, kind);
    descent(["exercise", "--kind", kind, "--level", "2", "--count", "2", "--playground", url, "-o", folder]);
    const links = [...readFileSync(join(folder, "sheet.html"), "utf8").matchAll(/href="([^"]*)"/g)].map((found) => found[1]);
    const page = await open(context, links[1]);
    assert.equal(await textOf(page), readFileSync(join(folder, kind === "loop" ? "02.fun" : "02.scg"), "utf8"));
    await page.locator("#practice-answer").getByLabel(label).fill(readFileSync(join(folder, "key", "key-02.txt"), "utf8").trim());
    await marked(page, "right");
  }
});
