// A playground on loopback, and a browser to open it in.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { after } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { DESCENT, launch } from "./support.js";

const PATIENCE_MS = 30_000; // As long as Playwright itself waits.
const POLL_MS = 20;

const browser = await launch();
const server = spawn(DESCENT, ["serve", "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
after(() => server.kill());
export const url = /http:\S+/.exec(String((await once(server.stdout, "data"))[0]))[0];

/** In a context of its own. Fails the test on any script error, and on any request to another server. */
export async function open(context, address = url, options = {}) {
  const page = await (await browser.newContext(options)).newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().includes(url) || faults.push(request.url()));
  context.after(() => page.context().close().then(() => assert.deepEqual(faults, [])));
  await page.goto(address);
  await page.locator("#findings li, #exercise:visible").first().waitFor();
  return page;
}

/** The link that opens a text. */
export const linkTo = (text, format = "fun") => `${url}#1/${format}/${Buffer.from(text).toString("base64url")}/end`;

/** Waits until it shows what is known about the present text. */
export async function openTab(page, name) {
  await page.getByRole("tab", { name, exact: true }).click();
  const panel = page.locator("[role=tabpanel]:visible:not(.stale)");
  await panel.waitFor();
  return panel;
}

export async function type(page, text) {
  await page.getByRole("textbox", { name: "The program" }).focus();
  await page.keyboard.press("Control+a");
  await page.keyboard.type(text);
}

export const verdict = (page, word) => page.locator(`#verdict[data-verdict="${word}"]`).waitFor();
export const textOf = (page) => page.evaluate(() => document.querySelector(".CodeMirror").CodeMirror.getValue());

/** Polls from outside the page: `waitForFunction` polls by `eval`, which the page's security policy forbids. */
export async function becomes(page, read, wanted) {
  const deadline = Date.now() + PATIENCE_MS;
  while ((await page.evaluate(read)) !== wanted && Date.now() < deadline) await pause(POLL_MS);
  assert.equal(await page.evaluate(read), wanted);
}
