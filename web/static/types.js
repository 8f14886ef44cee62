// The types, which every tab shares. A type's place in `names` gives its digit key.

import { element } from "./controls.js";
import { ask } from "./requests.js";

class Types extends EventTarget {
  names = [];
  colours = {};
  meanings = {};

  constructor(given) {
    super();
    given.forEach((each) => this.meet(each));
  }

  meet({ type, colour, meaning = "" }) {
    if (this.names.includes(type)) return;
    this.names.push(type);
    [this.colours[type], this.meanings[type]] = [colour, meaning];
    this.dispatchEvent(new Event("change"));
  }

  // Keeps a person's own type in the store, and gives its spelling there.
  async add(name) {
    const added = await ask("/type/add", { name }, "POST");
    this.meet(added);
    return added.type;
  }

  ofKey(key) {
    return /^[1-9]$/.test(key) ? this.names[key - 1] : undefined;
  }

  after(type) {
    return this.names[(this.names.indexOf(type) + 1) % this.names.length];
  }

  // Calls `draw` now, and again whenever a type is added.
  watch(draw) {
    this.addEventListener("change", draw);
    draw();
  }

  buttons(content = (type) => [type]) {
    return this.names.map((type, place) => {
      const key = place < 9 ? [element("kbd", "", place + 1), " "] : [];
      const button = element("button", this.colours[type], ...key, ...content(type));
      button.dataset.type = type;
      return Object.assign(button, { title: this.meanings[type] });
    });
  }
}

export const types = new Types(JSON.parse(document.body.dataset.types));
