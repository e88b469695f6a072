// Puts the page together from the data that descent has embedded in it.
import { addToggles, byId } from "./draw.js";
import { Views } from "./views.js";

/** @type {import("./model.js").PageData} */
const data = JSON.parse(byId("data").textContent ?? "");
byId("file").textContent = `${data.file}:`;
byId("verdict").textContent = byId("verdict").dataset.verdict = data.verdict;
addToggles();
new Views().show(data);
