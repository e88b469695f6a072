import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";

export const DESCENT = resolve(process.env.DESCENT ?? "build/descent");
export const scratch = mkdtempSync(join(tmpdir(), "descent-"));
after(() => rmSync(scratch, { recursive: true }));

export function descent(args, input) {
  return spawnSync(DESCENT, args, { input, encoding: "utf8" }).stdout;
}

export async function launch() {
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
  });
  after(() => browser.close());
  return browser;
}
