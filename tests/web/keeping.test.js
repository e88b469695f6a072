import assert from "node:assert/strict";
import { test } from "node:test";
import { becomes, open, textOf, type, url } from "./served.js";

const MINE = "def mine(x) = x";
const THEIRS = "def theirs(n) = if n == 0 then 0 else theirs(n - 1)";
const codeOf = (text, format = "fun") => `1/${format}/${Buffer.from(text).toString("base64url")}/end`;
const LINK = `${url}#${codeOf(THEIRS)}`;

const shows = (page, text) => becomes(page, () => document.querySelector(".CodeMirror")?.CodeMirror.getValue(), text);

async function reopen(page, text) {
  await page.locator("#recent").evaluate((list) => (list.open = true));
  await page.getByRole("button", { name: text, exact: true }).click();
  await shows(page, text);
}

async function append(page, text) {
  await page.getByRole("textbox", { name: "The program" }).focus();
  await page.keyboard.press("Control+End");
  await page.keyboard.type(text);
}

test("editing a link, by key or by fix, leaves one's own text in the list", async (context) => {
  const page = await open(context);
  await type(page, MINE);
  await page.goto(LINK);
  await shows(page, THEIRS);
  await append(page, "0");
  await page.goto("about:blank");
  await page.goto(LINK);
  await page.getByRole("button", { name: "Add 'n: nat'" }).click();
  await page.reload();
  await shows(page, THEIRS.replace("(n)", "(n: nat)"));
  for (const text of [MINE, THEIRS, `${THEIRS}0`]) await reopen(page, text);
});

test("a sample, even by an arrow key, can be gone back from", async (context) => {
  const page = await open(context);
  await page.locator("#format").selectOption("smt2");
  await type(page, "(define-const c Int 1)");
  await page.locator("#samples").focus();
  await page.keyboard.press("ArrowDown");
  await becomes(page, () => document.querySelector("#format").value, "fun");
  const sample = await textOf(page);
  await page.reload();
  await shows(page, sample);
  await page.goBack();
  await shows(page, "(define-const c Int 1)");
  assert.equal(await page.locator("#format").inputValue(), "smt2");
  await page.goForward();
  await shows(page, sample);
  await reopen(page, "(define-const c Int 1)");
  assert.equal(await page.locator("#format").inputValue(), "smt2");
  assert.match(await page.locator("#recent-texts li").first().textContent(), /SMT-LIB/);
});

test("links within the page leave a shared program in the address", async (context) => {
  const page = await open(context, LINK);
  await page.getByRole("tab", { name: "Graphs" }).click();
  await page.locator("#graphs a[href='#site-0']").click();
  await page.locator("#site-0.target:focus").waitFor();
  assert.equal(page.url(), LINK);
  await page.reload();
  await shows(page, THEIRS);
});

test("Back leads from an edit to its link, and from there to what came before", async (context) => {
  const page = await open(context);
  await type(page, MINE);
  await page.goto(LINK);
  await shows(page, THEIRS);
  await append(page, "0");
  for (const text of [THEIRS, MINE]) {
    await page.goBack();
    await shows(page, text);
  }
});

test("two tabs keep their own texts, and list each other's", async (context) => {
  const first = await open(context);
  await type(first, MINE);
  const second = await first.context().newPage();
  await second.goto(url);
  await shows(second, MINE);
  for (const digit of "12") {
    await append(second, ` + ${digit}`);
    await append(first, ` - ${digit}`);
  }
  await reopen(first, `${MINE} + 1 + 2`);
  await first.goBack();
  for (const [page, text] of [[first, `${MINE} - 1 - 2`], [second, `${MINE} + 1 + 2`]]) {
    await page.reload();
    await shows(page, text);
  }
});

test("a text that is typed over stays, until it is forgotten", async (context) => {
  const page = await open(context);
  await type(page, MINE);
  await type(page, THEIRS);
  await reopen(page, MINE);
  page.once("dialog", (dialog) => dialog.accept());
  await page.getByRole("button", { name: `Forget ${THEIRS}` }).click();
  await page.reload();
  await page.locator("#findings li").first().waitFor();
  assert.deepEqual(await page.locator("#recent-texts .text").allTextContents(), [MINE]);
});

test("a draft of version 1 opens, and outlives a link that is opened first", async (context) => {
  const saved = "function f(α) call c: f -> f { α > α' }";
  const storageState = { cookies: [], origins: [{ origin: new URL(url).origin, localStorage: [{ name: "descent-draft", value: codeOf(saved, "scg") }] }] };
  assert.equal(await textOf(await open(context, url, { storageState })), saved);
  const page = await open(context, LINK, { storageState });
  await append(page, "0");
  await reopen(page, saved);
  assert.equal(await page.locator("#format").inputValue(), "scg");
});

test("where storage is full, the page says so, and Back still has the text", async (context) => {
  const page = await open(context);
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await type(page, MINE);
  assert.match(await page.locator("#notice").textContent(), /does not keep/);
  await page.goto(LINK);
  await shows(page, THEIRS);
  await page.goBack();
  await shows(page, MINE);
});
