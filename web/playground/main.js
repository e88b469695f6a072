// Puts the playground together.
import { addToggles, byId, element } from "../draw.js";
import { Answers, wordsOf } from "./answers.js";
import { ask } from "./api.js";
import { Editor } from "./editor.js";
import { takeUpDrafts } from "./keeping.js";
import { encode } from "./links.js";
import { listRecent } from "./recent.js";
import { addTabs } from "./tabs.js";
import { Trail, isAtLink } from "./trail.js";

/** @import { Draft } from "./api.js" */

const MILLISECONDS_AFTER_TYPING = 200;
const FIRST_SAMPLE = "samples/factorial.fun";

/** @type {Record<string, string>} */
const FILE_NAMES = { page: "descent.html", svg: "graphs.svg", tikz: "graphs.tex", certificate: "certificate.json" };
/** @type {Record<string, string>} */
const GROUPS = { "": "Samples", closures: "Functions as values", exercises: "Exercises", formats: "Other languages", hints: "With hints", ladder: "One for each abstraction" };

const format = /** @type {HTMLSelectElement} */ (byId("format"));
const samples = /** @type {HTMLSelectElement} */ (byId("samples"));
const editor = new Editor(byId("editor"));
const draft = () => ({ format: format.value, text: editor.view.getValue() });
const textAt = async (/** @type {string} */ path) => (await fetch(path)).text();
const trail = new Trail();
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
  timer = setTimeout(() => {
    listRecent(goTo);
    return Promise.all([answers.findVerdicts(), answers.fill(tab)]);
  }, delay);
}

/** @param {boolean} isAnother whether nothing is left of the text before it */
function edited(isAnother) {
  if (isOpening) return;
  notify(trail.edit(draft(), isAnother) ? "" : "This browser does not keep your text. Use Link or Download to save it.");
  analyse(MILLISECONDS_AFTER_TYPING);
}

/** @param {Draft} opened */
function open(opened) {
  isOpening = true;
  format.value = opened.format;
  editor.view.setValue(opened.text);
  isOpening = false;
  analyse(0);
}

/** @param {Draft} next */
function goTo(next) {
  trail.goTo(next);
  notify("");
  open(next);
}

/** @param {string} path */
const sampleAt = async (path) => ({ format: path.split(".").pop() ?? "", text: await textAt(path) });

async function openChosenSample() {
  const path = samples.value;
  const sample = await sampleAt(path);
  // A later choice may have been answered first.
  if (samples.value === path || samples.value === "") goTo(sample);
}

/** @returns {boolean} whether the present entry of the history has a text */
function arrive() {
  const found = trail.arrive();
  notify(!found && isAtLink() ? "This link is damaged or cut short, so it has not been opened." : "");
  if (found) open(found);
  return found !== undefined;
}

/**
 * The address is for the text, so a link within the page must leave it alone.
 * @param {MouseEvent} event
 */
function followInPage(event) {
  const anchor = event.target instanceof Element ? event.target.closest("a[href^='#']") : null;
  const place = document.getElementById(anchor?.getAttribute("href")?.slice(1) ?? "");
  if (!place) return;
  event.preventDefault();
  if (place.id === "why-section") selectTab("why");
  document.querySelector(".target")?.classList.remove("target");
  place.classList.add("target");
  place.scrollIntoView({ block: "nearest" });
  if (place.tabIndex < 0) place.tabIndex = -1;
  place.focus();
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
const [latest] = takeUpDrafts();
if (!arrive()) {
  open(latest ?? (await sampleAt(FIRST_SAMPLE)));
  trail.settle(draft());
}
editor.view.clearHistory();

editor.view.on("change", (view, change) => edited(view.getValue() === change.text.join("\n")));
format.addEventListener("change", () => edited(false));
samples.addEventListener("change", () => samples.value && openChosenSample().catch(() => notify("The server cannot be reached.")));
samples.addEventListener("blur", () => (samples.value = ""));
addEventListener("popstate", () => arrive() || trail.settle(draft()));
addEventListener("storage", () => listRecent(goTo));
byId("share").addEventListener("click", share);
byId("large").addEventListener("click", () => editor.view.refresh());
byId("panels").addEventListener("click", followInPage);
byId("run-form").addEventListener("submit", (event) => {
  event.preventDefault();
  answers.run(/** @type {HTMLInputElement} */ (byId("call")).value);
});
for (const button of byId("downloads").querySelectorAll("button")) {
  button.addEventListener("click", () => download(button.dataset.job ?? "").catch((error) => notify(`There is nothing to download: ${wordsOf(error)}`)));
}
