// A row of tabs that works by mouse and by arrow keys.
import { byId } from "../draw.js";

/**
 * Selects the first. A tab `x-tab` shows the panel `x-panel`.
 * @param {(name: string) => void} onSelect
 * @returns {(name: string) => void} a way to select one
 */
export function addTabs(onSelect) {
  const names = [...document.querySelectorAll("[role=tab]")].map(({ id }) => id.replace("-tab", ""));
  const select = (/** @type {string} */ chosen) => {
    for (const name of names) {
      byId(`${name}-tab`).setAttribute("aria-selected", String(name === chosen));
      byId(`${name}-tab`).tabIndex = name === chosen ? 0 : -1;
      byId(`${name}-panel`).hidden = name !== chosen;
    }
    onSelect(chosen);
  };
  names.forEach((name, index) => {
    byId(`${name}-tab`).addEventListener("click", () => select(name));
    byId(`${name}-tab`).addEventListener("keydown", (event) => {
      const target = { ArrowLeft: index - 1, ArrowRight: (index + 1) % names.length, Home: 0, End: -1 }[event.key];
      if (target === undefined) return;
      event.preventDefault();
      select(names.at(target) ?? name);
      byId(`${names.at(target)}-tab`).focus();
    });
  });
  select(names[0]);
  return select;
}
