// Puts the playground together.
import { addToggles, byId, element } from "../draw.js";
import { Views } from "../views.js";
import { Answers } from "./answers.js";
import { ask, failure } from "./api.js";
import { Editor } from "./editor.js";
import { takeUpDrafts } from "./keeping.js";
import { encode } from "./links.js";
import { Practice } from "./practice.js";
import { listRecent } from "./recent.js";
import { addTabs } from "./tabs.js";
import { formatOf, nameOf, taskOf, withTask } from "./texts.js";
import { Trail, isAtLink } from "./trail.js";

/** @import { Draft } from "./api.js" */

const MILLISECONDS_AFTER_TYPING = 200;
const FIRST_SAMPLE = "samples/factorial.fun";

/** @type {Record<string, string>} */
const ENDINGS = { page: ".html", svg: ".svg", tikz: ".tex", certificate: ".certificate.json" };
/** @type {Record<string, string>} */
const GROUPS = { "": "Samples", closures: "Functions as values", exercises: "Exercises", formats: "Other languages", hints: "With hints", ladder: "One for each abstraction" };

const format = /** @type {HTMLSelectElement} */ (byId("format"));
const samples = /** @type {HTMLSelectElement} */ (byId("samples"));
const editor = new Editor(byId("editor"));
const draft = () => ({ format: format.value, text: editor.view.getValue() });
const textAt = async (/** @type {string} */ path) => (await fetch(path)).text();
const trail = new Trail();
addToggles(["dark", "large", "folded"]);
await Promise.all([borrowSections(), listSamples()]);
const practice = new Practice();
const views = new Views((focus) => practice.show(focus));
let answers = new Answers(draft(), editor, views);
let tab = "verdicts";
let timer = 0;
let isOpening = false;
/** Whether the student has asked for the answer to this exercise. */
let isRevealed = false;

/** @param {...(Node | string)} words */
function notify(...words) {
  byId("notice").replaceChildren(...words);
  byId("notice").hidden = byId("notice").textContent === "";
}

/**
 * An exercise has only the tab to answer it in, and no verdict.
 * @returns {boolean} whether the text is one whose answer is hidden
 */
function hideAnswer() {
  const task = isRevealed ? undefined : taskOf(draft());
  practice.setText(draft(), task);
  document.documentElement.classList.toggle("hides-answer", task !== undefined);
  byId("exercise").hidden = !task;
  for (const each of document.querySelectorAll("[role=tab]")) each.toggleAttribute("hidden", task !== undefined && each.id !== "practice-tab");
  if (!task) return false;
  if (tab !== "practice") selectTab("practice");
  byId("findings").replaceChildren();
  editor.mark(undefined);
  return true;
}

/** @param {number} delay */
function analyse(delay) {
  answers.cancel();
  answers = new Answers(draft(), editor, views);
  if (editor.view.getOption("mode") !== format.value) editor.view.setOption("mode", format.value);
  const isHidden = hideAnswer();
  byId("verdict").dataset.verdict = "";
  byId("verdict").textContent = isHidden ? "exercise" : "working…";
  byId("findings").classList.add("stale");
  for (const id of ["confirmation", "run-result"]) byId(id).replaceChildren();
  byId("link-row").hidden = true;
  answers.fill(tab, true);
  clearTimeout(timer);
  timer = setTimeout(() => {
    listRecent(goTo);
    return Promise.all([isHidden || answers.findVerdicts(), answers.fill(tab)]);
  }, delay);
}

/** Nothing that was shown or chosen for the last text stays for another. */
function startAfresh() {
  isRevealed = false;
  views.forget();
  practice.forget();
  byId("findings").replaceChildren();
}

/**
 * @param {boolean} isAnother whether nothing is left of the text before it
 * @param {boolean} isPasted
 */
function edited(isAnother, isPasted = false) {
  if (isOpening) return;
  if (isAnother) startAfresh();
  if (isAnother || isPasted) format.value = formatOf(editor.view.getValue()) ?? format.value;
  notify(trail.edit(draft(), isAnother) ? "" : "This browser does not keep your text. Use Link or Download to save it.");
  analyse(MILLISECONDS_AFTER_TYPING);
}

/** @param {Draft} opened */
function open(opened) {
  isOpening = true;
  format.value = opened.format;
  editor.view.setValue(opened.text);
  isOpening = false;
  startAfresh();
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

/** @param {string} path */
async function openSample(path) {
  const sample = await sampleAt(path).catch(() => notify(...failure("The sample cannot be opened", "the server cannot be reached", () => openSample(path))));
  // A later choice may have been answered first.
  if (sample && (samples.value === path || samples.value === "")) goTo(sample);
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
  byId("choice-holder").append(...page.querySelectorAll("#choices"));
  for (const panel of document.querySelectorAll("[data-sections]")) {
    for (const name of panel.getAttribute("data-sections")?.split(" ") ?? []) panel.append(...page.querySelectorAll(`#${name}-section`));
  }
}

/** @param {string} job */
async function download(job) {
  const title = `${nameOf(draft())}.${format.value}`;
  let content = job === "text" ? draft().text : await (await ask(job, draft(), { flags: { title } })).text();
  if (job === "certificate") {
    // It follows a line with the verdict.
    const verdict = JSON.parse(content.slice(0, content.indexOf("\n")));
    content = content.slice(content.indexOf("\n") + 1);
    if (content === "") throw new Error(verdict.message ?? "a limit was reached");
  }
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: job === "text" ? title : nameOf(draft()) + ENDINGS[job] }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {string} job */
function offerDownload(job) {
  notify("");
  download(job).catch((error) => notify(...failure("There is nothing to download", error, () => offerDownload(job))));
}

/** @param {Draft} shared */
function share(shared) {
  const link = /** @type {HTMLInputElement} */ (byId("link"));
  link.value = `${location.origin}${location.pathname}#${encode(shared)}`;
  byId("link-label").textContent = taskOf(shared) ? "This link carries the exercise, with its answer hidden:" : "This link carries the whole program:";
  byId("link-row").hidden = false;
  link.focus();
  link.select();
}

const selectTab = addTabs((name) => answers.fill((tab = name)));
const [latest] = takeUpDrafts();
if (!arrive()) {
  open(latest ?? (await sampleAt(FIRST_SAMPLE)));
  trail.settle(draft());
}
editor.view.clearHistory();

editor.view.on("change", (view, change) => edited(view.getValue() === change.text.join("\n"), ["paste", "drop"].includes(change.origin ?? "")));
format.addEventListener("change", () => edited(false));
samples.addEventListener("change", () => samples.value && openSample(samples.value));
samples.addEventListener("blur", () => (samples.value = ""));
addEventListener("popstate", () => arrive() || trail.settle(draft()));
addEventListener("storage", () => listRecent(goTo));
addEventListener("online", () => document.querySelectorAll(".retry").forEach((button) => button instanceof HTMLElement && button.click()));
byId("share").addEventListener("click", () => share(draft()));
byId("share-exercise").addEventListener("click", () => share(withTask(draft(), practice.task())));
byId("reveal").addEventListener("click", () => {
  isRevealed = true;
  analyse(0);
  selectTab("verdicts");
  byId("verdicts-tab").focus();
});
for (const id of ["large", "folded"]) byId(id).addEventListener("click", () => editor.view.refresh());
byId("panels").addEventListener("click", followInPage);
byId("run-form").addEventListener("submit", (event) => {
  event.preventDefault();
  answers.run(/** @type {HTMLInputElement} */ (byId("call")).value);
});
for (const button of byId("downloads").querySelectorAll("button")) {
  button.addEventListener("click", () => offerDownload(button.dataset.job ?? ""));
}
