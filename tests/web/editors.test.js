import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import Ajv from "ajv";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { DESCENT, descent, scratch } from "./support.js";

test("Neovim gets a diagnostic, a fix and a hover", () => {
  const file = join(scratch, "fact.fun");
  const text = 'def a() = "😀é" def fact(n) = if n == 0 then 1 else n * fact(n - 1)';
  writeFileSync(file, text);
  const env = { ...process.env, HOME: scratch, PATH: `${dirname(DESCENT)}:${process.env.PATH}` };
  const flags = ["--headless", "-n", "-i", "NONE", "-u", "editors/neovim.lua", "-c", "luafile tests/web/neovim.lua", "-c", "qall!"];
  const { stdout, stderr } = spawnSync("nvim", [...flags, file], { env, encoding: "utf8", timeout: 120_000 });
  assert.notEqual(stdout, "", stderr);
  const [message, word, fixed, hover] = JSON.parse(stdout);
  assert.deepEqual([message, word, fixed], ["fact(-1) never ends", "fact", text.replace("(n)", "(n: nat)")]);
  assert.match(hover, /n falls/);
});

test("the TextMate grammar tells words apart", async () => {
  await oniguruma.loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm"));
  const loadGrammar = async () => JSON.parse(readFileSync("editors/vscode/descent.tmLanguage.json", "utf8"));
  const grammar = await new textmate.Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar }).loadGrammar("source.descent");
  const line = 'def größe(if\') = if Leaf then "#" else map(x2) ++ \'#\' # 1';
  const scoped = grammar.tokenizeLine(line).tokens.filter(({ scopes }) => scopes.length > 1);
  assert.deepEqual(
    scoped.map(({ startIndex, endIndex, scopes }) => `${line.slice(startIndex, endIndex)} ${scopes[1].split(".")[0]}`),
    ["def storage", "größe entity", "= keyword", "if keyword", "Leaf entity", "then keyword", '"#" string', "else keyword",
      "map support", "++ keyword", "'#' string", "# 1 comment"],
  );
});

test("SARIF is valid by its schema", () => {
  const schema = JSON.parse(readFileSync("node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json", "utf8"));
  const ajv = new Ajv({ schemaId: "auto" });
  ajv.addMetaSchema(JSON.parse(readFileSync("node_modules/ajv/lib/refs/json-schema-draft-04.json", "utf8")));
  const isValid = ajv.compile(schema);
  const broken = join(scratch, "a b#.fun");
  writeFileSync(broken, "def f(n: nat) ensures result < 0 = if n > 5 then 1 else f(n - 1)");
  const graphs = join(scratch, "a.scg");
  writeFileSync(graphs, "function f(x) call c: f -> f { x >= x' }");
  const samples = ["factorial.fun", "gcd.fun", "collatz.fun", "missing.fun"].map((name) => `samples/${name}`);
  const log = JSON.parse(descent(["check", "--format", "sarif", "--jobs", "2", ...samples, graphs, broken]));
  assert.ok(isValid(log), ajv.errorsText(isValid.errors));
  assert.ok(isValid(JSON.parse(descent(["check", "--format", "sarif", "samples/gcd.fun"]))));
  const { results } = log.runs[0];
  assert.deepEqual(results.map(({ ruleId }) => ruleId), ["loops", "unknown", "error", "no-descent", "broken-contract", "false-hint"]);
  assert.deepEqual(results[0].locations[0].physicalLocation.region, { startLine: 2, startColumn: 46, endLine: 2, endColumn: 62 });
  assert.equal(results[0].fixes[0].artifactChanges[0].replacements[0].insertedContent.text, "n: nat");
  assert.ok(!isValid({ ...log, version: "2" }));
});
