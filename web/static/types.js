// The row of types above the sentence. The active one is the type that the mouse marks with.

import { element } from "./editor.js";
import { ask, inTurn } from "./requests.js";

export class Types {
  colours = {};
  names = [];

  // `chosen` is called with a type whose button was pressed, and `added` when the person has added one.
  constructor(row, chosen, added) {
    Object.assign(this, { row, field: row.querySelector("input") });
    for (const { dataset } of row.querySelectorAll("button")) this.remember(dataset.type, dataset.colour);
    this.activate(this.names[0]);
    row.addEventListener("click", (event) => {
      const type = event.target.closest("button")?.dataset.type;
      if (type) chosen(type);
    });
    this.field.addEventListener("keydown", (event) => {
      const name = this.field.value.trim();
      if (event.key !== "Enter" || !name) return;
      inTurn(async () => {
        const { type, colour } = await ask("/sentence/type", { name });
        this.add({ [type]: colour });
        this.activate(type);
        this.field.value = "";
        added();
      });
    });
  }

  remember(type, colour) {
    this.names.push(type);
    this.colours[type] = colour;
  }

  add(colours) {
    for (const [type, colour] of Object.entries(colours).filter(([each]) => !this.names.includes(each))) {
      this.remember(type, colour);
      const key = this.names.length < 10 ? [element("kbd", "", this.names.length), " "] : [];
      const button = element("button", colour, ...key, type);
      button.dataset.type = type;
      this.field.before(button);
    }
  }

  activate(type) {
    this.active = type;
    for (const button of this.row.querySelectorAll("button")) {
      button.setAttribute("aria-pressed", button.dataset.type === type);
    }
  }

  after(type) {
    return this.names[(this.names.indexOf(type) + 1) % this.names.length];
  }
}
