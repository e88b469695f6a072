// Puts the playground together.
import { addToggles, byId, element } from "../draw.js";
import { Answers, wordsOf } from "./answers.js";
import { ask } from "./api.js";
import { Editor } from "./editor.js";
import { decode, encode, saveDraft, savedDraft } from "./keeping.js";
import { addTabs } from "./tabs.js";

/** @import { Draft } from "./api.js" */

const MILLISECONDS_AFTER_TYPING = 200;
const FIRST_SAMPLE = "samples/factorial.fun";

/** @type {Record<string, string>} */
const FILE_NAMES = { page: "descent.html", svg: "graphs.svg", tikz: "graphs.tex", certificate: "certificate.json" };
/** @type {Record<string, string>} */
const GROUPS = { "": "Samples", exercises: "Exercises", formats: "Other languages", hints: "With hints", ladder: "One for each abstraction" };

const format = /** @type {HTMLSelectElement} */ (byId("format"));
const samples = /** @type {HTMLSelectElement} */ (byId("samples"));
const editor = new Editor(byId("editor"));
const draft = () => ({ format: format.value, text: editor.view.getValue() });
const textAt = async (/** @type {string} */ path) => (await fetch(path)).text();
let answers = new Answers(draft(), editor);
let tab = "verdicts";
let timer = 0;
let isOpening = false;

/** @param {string} words */
function notify(words) {
  byId("notice").textContent = words;
  byId("notice").hidden = words === "";
}

/** @param {number} delay */
function analyse(delay) {
  answers.cancel();
  answers = new Answers(draft(), editor);
  if (editor.view.getOption("mode") !== format.value) editor.view.setOption("mode", format.value);
  byId("verdict").dataset.verdict = "";
  byId("verdict").textContent = "working…";
  byId("findings").classList.add("stale");
  for (const id of ["confirmation", "run-result"]) byId(id).replaceChildren();
  byId("link-row").hidden = true;
  clearTimeout(timer);
  timer = setTimeout(() => Promise.all([answers.findVerdicts(), answers.fill(tab)]), delay);
}

/** From here on the text is the user's own, and no longer the link's. */
function keep() {
  history.replaceState(null, "", location.pathname);
  notify(saveDraft(draft()) ? "" : "This browser does not keep your draft. Use Link or Download to save it.");
}

/** @param {Draft} opened */
function open(opened) {
  isOpening = true;
  format.value = opened.format;
  editor.view.setValue(opened.text);
  isOpening = false;
  analyse(0);
}

/** @param {string} path */
async function openSample(path) {
  open({ format: path.split(".").pop() ?? "", text: await textAt(path) });
}

/** @returns {boolean} whether there is one */
function openLink() {
  if (!location.hash.includes("/")) return false;
  const linked = decode(location.hash.slice(1));
  notify(linked ? "" : "This link is damaged or cut short, so it has not been opened.");
  if (linked) open(linked);
  return linked !== undefined;
}

async function listSamples() {
  const paths = (await textAt("samples")).trim().split("\n");
  const folderOf = (/** @type {string} */ path) => path.split("/").slice(1, -1).join("/");
  for (const folder of new Set(paths.map(folderOf).sort())) {
    const options = paths.filter((path) => folderOf(path) === folder).map((path) => element("option", { value: path }, path.split("/").pop() ?? ""));
    samples.append(element("optgroup", { label: GROUPS[folder] ?? folder }, ...options));
  }
}

/** The views are the saved page's own sections. */
async function borrowSections() {
  const page = new DOMParser().parseFromString(await textAt("page.html"), "text/html");
  document.body.append(...page.querySelectorAll(".markers"));
  byId("layer-holder").append(...page.querySelectorAll("#layers"));
  for (const panel of document.querySelectorAll("[data-sections]")) {
    for (const name of panel.getAttribute("data-sections")?.split(" ") ?? []) panel.append(...page.querySelectorAll(`#${name}-section`));
  }
}

/** @param {string} job */
async function download(job) {
  let content = job === "text" ? draft().text : await (await ask(job, draft(), undefined)).text();
  if (job === "certificate") {
    // It follows a line with the verdict.
    const verdict = JSON.parse(content.slice(0, content.indexOf("\n")));
    content = content.slice(content.indexOf("\n") + 1);
    if (content === "") throw new Error(verdict.message ?? "a limit was reached");
  }
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: FILE_NAMES[job] ?? `program.${format.value}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function share() {
  const link = /** @type {HTMLInputElement} */ (byId("link"));
  link.value = `${location.origin}${location.pathname}#${encode(draft())}`;
  byId("link-row").hidden = false;
  link.focus();
  link.select();
}

addToggles();
await Promise.all([borrowSections(), listSamples()]);
const selectTab = addTabs((name) => answers.fill((tab = name)));
const saved = savedDraft();
if (!openLink()) await (saved ? open(saved) : openSample(FIRST_SAMPLE));
editor.view.clearHistory();

const edited = () => {
  if (isOpening) return;
  keep();
  analyse(MILLISECONDS_AFTER_TYPING);
};
editor.view.on("change", edited);
format.addEventListener("change", edited);
samples.addEventListener("change", () => samples.value && openSample(samples.value).then(keep, () => notify("The server cannot be reached.")));
samples.addEventListener("blur", () => (samples.value = ""));
addEventListener("hashchange", openLink);
byId("share").addEventListener("click", share);
byId("large").addEventListener("click", () => editor.view.refresh());
byId("graphs-panel").addEventListener("click", ({ target }) => {
  if (target instanceof HTMLAnchorElement && target.hash === "#why-section") selectTab("why");
});
byId("run-form").addEventListener("submit", (event) => {
  event.preventDefault();
  answers.run(/** @type {HTMLInputElement} */ (byId("call")).value);
});
for (const button of byId("downloads").querySelectorAll("button")) {
  button.addEventListener("click", () => download(button.dataset.job ?? "").catch((error) => notify(`There is nothing to download: ${wordsOf(error)}`)));
}
