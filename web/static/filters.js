// The form above a list, and the line that says where the decided entries have gone.

import { counted, element } from "./controls.js";
import { afterTyping } from "./requests.js";
import { types } from "./types.js";

export class Filters {
  // `changed` is called while the person is still at the form, and `done` when the list should get the keys back.
  constructor(panel, changed, done) {
    Object.assign(this, { kind: panel.id, form: panel.querySelector("form") });
    [this.chip, this.elsewhere] = [panel.querySelector(".found-by"), panel.querySelector(".elsewhere")];
    const { type, state } = this.form.elements;
    types.watch(() => type.append(...types.names.slice(type.length - 1).map((name) => new Option(name))));
    this.form.addEventListener("input", afterTyping(changed));
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      done();
    });
    this.chip.addEventListener("click", () => {
      this.narrowTo("");
      done();
    });
    this.elsewhere.addEventListener("click", ({ target }) => {
      if (!target.matches("button")) return;
      state.value = target.value;
      done();
    });
  }

  get values() {
    return Object.fromEntries(new FormData(this.form));
  }

  // Lists only the names that a pattern found, or with an empty pattern all.
  narrowTo(pattern) {
    if (pattern) this.form.reset();
    this.form.elements.found_by.value = pattern;
    this.chip.hidden = !pattern;
    this.chip.firstElementChild.textContent = pattern;
  }

  // `counts` has the number of entries under each decision that the filters hide.
  tellOfHidden(counts) {
    const links = Object.entries(counts).map(([state, count]) => this.link(state, counted(count, `${state} ${this.kind}`)));
    this.say(...(links.length ? ["Also matching, but decided:", ...links] : []));
  }

  tellOfMove(subject, state) {
    if (["", state].includes(this.values.state)) this.say();
    else this.say(`${subject}: now under`, this.link(state, state));
  }

  link(state, text) {
    return Object.assign(element("button", "link", text), { value: state });
  }

  say(...parts) {
    this.elsewhere.replaceChildren(...parts.flatMap((part) => [part, " "]));
  }
}
