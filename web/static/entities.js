// The Entities tab. Each edit is a button that names its entities, so nothing is done to one that is not shown.

import { GLANCE, History, counted, isNearEnd, onSingleClick } from "./controls.js";
import { afterTyping, ask, complain, inTurn } from "./requests.js";

const POLL = 300; // milliseconds
const NOUNS = { doubts: ["doubtful merge"], all: ["entity", "entities"], edits: ["edit"] };

export class Entities {
  selected = null;
  held = null; // the id of the entity that waits for another to merge with
  view = ""; // at first the server chooses: doubtful merges, if there are any
  loads = 0;
  hasMore = false; // whether more rows can be asked for, which is never so while some are on their way
  readableAt = 0;

  constructor(panel) {
    Object.assign(this, { history: new History(panel), chip: panel.querySelector(".held") });
    for (const part of ["rows", "evidence", "total", "counted"]) this[part] = panel.querySelector(`.${part}`);
    const form = panel.querySelector("form");
    this.fields = form.elements;
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.focus();
    });
    this.fields.search.addEventListener("input", afterTyping(() => this.list("all")));
    this.fields.view.addEventListener("change", () => this.list(this.fields.view.value));
    this.chip.addEventListener("click", () => this.hold(null));
    this.rows.addEventListener("scroll", () => this.hasMore && isNearEnd(this.rows) && this.load({ start: this.rows.children.length }));
    onSingleClick(this.rows, ".row", (row, { target }) => (target.dataset.undo ? this.undoListed(target) : this.select(row)));
    onSingleClick(this.evidence, "button", (button) => this.use(button));
    onSingleClick(panel, ".undo", () => this.press("u"));
  }

  open() {
    this.focus();
    this.load({ fresh: true });
  }

  focus() {
    this.rows.focus({ preventScroll: true });
  }

  list(view) {
    this.view = view;
    if (view !== "all") this.fields.search.value = "";
    this.load({ place: 0 });
  }

  // Loads the rows from `start` on, and selects the row that was selected, or else the one at its `place`.
  load({ start = 0, fresh = false, place = [...this.rows.children].indexOf(this.selected) } = {}) {
    const number = ++this.loads;
    this.hasMore = false;
    return ask("/entity/rows", { view: this.view, search: this.fields.search.value, start, place, fresh }).then((page) => {
      if (number !== this.loads) return;
      if (page.waiting) {
        this.total.textContent = "Grouping the names and counting them…";
        this.evidence.replaceChildren();
        return void setTimeout(() => number === this.loads && this.load({ start, place }), POLL);
      }
      if (!start) this.rows.replaceChildren();
      this.rows.insertAdjacentHTML("beforeend", page.html.trim());
      const rows = [...this.rows.children];
      this.view = this.fields.view.value = page.view;
      this.total.textContent = counted(page.total, ...NOUNS[page.view]);
      this.counted.textContent = page.view === "edits" ? "" : "mentions";
      this.hasMore = rows.length < page.total;
      if (start) return;
      const same = place !== 0 && rows.find((row) => row.dataset.ids === this.selected?.dataset.ids);
      this.select(same || (rows[Math.max(place, 0)] ?? rows.at(-1)));
    }, complain);
  }

  select(row) {
    this.selected?.removeAttribute("aria-selected");
    this.selected = row;
    this.evidence.replaceChildren();
    if (!row) return;
    row.setAttribute("aria-selected", "true");
    row.scrollIntoView({ block: "nearest" });
    const ids = [...(this.held ? [this.held] : []), ...row.dataset.ids.split(" ")];
    ask("/entity/detail", ids.map((id) => ["id", id])).then(({ html = "" }) => {
      if (this.selected !== row) return;
      this.evidence.innerHTML = html;
      this.evidence.scrollTop = 0;
    }, complain);
  }

  hold(id, name = "") {
    this.held = id;
    this.chip.hidden = !id;
    this.chip.firstElementChild.textContent = name;
    if (id) this.fields.search.select();
    else this.select(this.selected);
  }

  use(button) {
    const { hold, name, ...edit } = button.dataset;
    if (performance.now() < this.readableAt) return;
    if (hold) return this.hold(hold, name);
    inTurn(async () => {
      if (!button.isConnected) return;
      const { number, said } = await ask("/entity/edit", edit, "POST");
      this.history.push(`“${said}”`, () => this.undo(number), number);
      if (this.held) this.hold(null);
      await this.load();
      this.readableAt = performance.now() + GLANCE;
    });
    this.focus();
  }

  async undo(number) {
    await ask("/entity/undo", { number }, "POST");
    await this.load();
  }

  undoListed(button) {
    const number = Number(button.dataset.undo);
    inTurn(async () => {
      if (!button.isConnected) return;
      await this.undo(number);
      this.history.forget(number);
    });
  }

  // Tells whether the key means anything here.
  press(key, { repeat = false } = {}) {
    const move = { j: "next", arrowdown: "next", k: "previous", arrowup: "previous" }[key];
    const button = [...this.evidence.querySelectorAll("[data-press]")].find(({ dataset }) => dataset.press === key);
    const action = move ? () => this.select(this.selected?.[`${move}ElementSibling`] ?? this.selected)
      : button ? () => this.use(button)
      : {
        u: () => inTurn(() => this.history.undo(), "undo"),
        escape: () => this.hold(null),
        "/": () => this.fields.search.select(),
      }[key];
    if (action && (move || !repeat)) action();
    return Boolean(action);
  }
}
