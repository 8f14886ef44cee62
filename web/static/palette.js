// The row of types above the sentence. The active one is the type that the mouse marks with.

import { inTurn } from "./requests.js";
import { types } from "./types.js";

export class Palette {
  active = types.names[0];

  // `chosen` is called with a type whose button was pressed, and `added` when the person has added one.
  constructor(row, chosen, added) {
    const field = row.querySelector("input");
    this.buttons = row.querySelector(".type-buttons");
    types.watch(() => {
      this.buttons.replaceChildren(...types.buttons());
      this.activate(this.active);
    });
    this.buttons.addEventListener("click", (event) => {
      const type = event.target.closest("button")?.dataset.type;
      if (type) chosen(type);
    });
    field.addEventListener("keydown", (event) => {
      const name = field.value.trim();
      if (event.key !== "Enter" || event.isComposing || !name) return;
      inTurn(async () => {
        this.activate(await types.add(name));
        field.value = "";
        added();
      });
    });
  }

  activate(type) {
    this.active = type;
    for (const button of this.buttons.children) button.setAttribute("aria-pressed", button.dataset.type === type);
  }
}
