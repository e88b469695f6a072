// Buttons and a slider that go through the steps of a solver.
import { byId, enable } from "./draw.js";

export class Stepper {
  /**
   * @param {Record<"back" | "forward" | "slider" | "number" | "stage", string>} ids the stage holds the others, and the picture
   * @param {(index: number) => void} onShow
   */
  constructor(ids, onShow) {
    this.ids = ids;
    this.onShow = onShow;
    this.count = 0;
    this.index = 0;
    this.slider = /** @type {HTMLInputElement} */ (byId(ids.slider));
    const go = (/** @type {number} */ index) => {
      this.show(index);
      byId(ids.stage).scrollIntoView({ block: "nearest" });
    };
    this.slider.addEventListener("input", () => go(this.slider.valueAsNumber - 1));
    byId(ids.back).addEventListener("click", () => go(this.index - 1));
    byId(ids.forward).addEventListener("click", () => go(this.index + 1));
  }

  /**
   * @param {number} count
   * @param {boolean} keepsPlace
   */
  start(count, keepsPlace) {
    this.count = count;
    this.slider.max = String(Math.max(1, count));
    this.show(keepsPlace ? this.index : 0);
  }

  /** @param {number} wanted */
  show(wanted) {
    this.index = Math.max(0, Math.min(wanted, this.count - 1));
    this.slider.value = String(this.index + 1);
    enable(byId(this.ids.back), this.index > 0);
    enable(byId(this.ids.forward), this.index < this.count - 1);
    byId(this.ids.number).textContent = this.count > 0 ? `${this.index + 1} of ${this.count}` : "";
    this.onShow(this.index);
  }
}
