// The Grow tab: a type's candidates come in batches, and each answer is saved at once.

import { GLANCE, History, onSingleClick, quoted } from "./controls.js";
import { ask, inTurn } from "./requests.js";
import { types } from "./types.js";
import { keepOverReload } from "./unsaved.js";

export class Growing {
  type = ""; // that of the candidates which are shown
  selected = null;
  passedOver = new Set(); // candidates that were left unanswered, and are not offered again in this sitting
  readableAt = 0;

  // `decided` is called after each answer.
  constructor(panel, decided) {
    Object.assign(this, { panel, decided, history: new History(panel), form: panel.querySelector("form") });
    for (const part of ["candidates", "grown", "status"]) this[part] = panel.querySelector(`.${part}`);
    const { type, seeds } = this.form.elements;
    [this.type, type.value, seeds.value] = keepOverReload("growing", () => [this.type, type.value, seeds.value]) ?? ["", "", ""];
    types.watch(() => panel.querySelector("datalist").replaceChildren(...types.names.map((name) => new Option(name))));
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      inTurn(() => this.start(), "start");
    });
    onSingleClick(panel, "footer button", ({ dataset }) => this.press(dataset.key));
    onSingleClick(this.grown, "button", (button) => inTurn(() => button.isConnected && this.takeBack(button.dataset)));
    onSingleClick(this.candidates, ".candidate", (row, { target }) => {
      if (target.matches("button")) this.give(target.value, row);
      else this.select(row);
    });
  }

  get rows() {
    return [...this.candidates.children];
  }

  open() {
    if (this.type && !this.rows.length) inTurn(() => this.load(this.type));
    if (this.type) this.focus();
    else this.form.elements.type.focus();
  }

  focus() {
    this.candidates.focus({ preventScroll: true });
  }

  async start() {
    const { elements } = this.form;
    const type = (elements.type.value = await types.add(elements.type.value));
    const seeds = elements.seeds.value.split(/[\n,،，]/).map((seed) => ["seed", seed]);
    await ask("/grow/seeds", [["type", type], ...seeds], "POST");
    elements.seeds.value = "";
    this.passedOver.clear();
    await this.load(type);
    this.focus();
  }

  async load(type) {
    this.status.textContent = "Ranking the phrases of the text…";
    const fields = [["type", type], ...[...this.passedOver].map((text) => ["passed_over", text])];
    const batch = await ask("/grow/batch", fields, "POST").finally(() => this.question());
    this.type = type;
    this.candidates.innerHTML = batch.html.trim();
    this.readableAt = performance.now() + GLANCE;
    this.question();
    this.tell(batch);
    this.select(this.rows[0]);
  }

  question() {
    const without = this.type ? "No candidate is left." : "The candidates will show here.";
    this.status.textContent = this.rows.length ? `Is each of these a whole name or term of the type ${this.type}?` : without;
    for (const button of this.panel.querySelectorAll("footer button:not(.undo)")) button.disabled = !this.rows.length;
  }

  tell({ grown, tally }) {
    this.grown.innerHTML = grown;
    document.querySelector("#tally").textContent = tally;
  }

  select(row) {
    this.selected?.removeAttribute("aria-selected");
    this.selected = row;
    row?.setAttribute("aria-selected", "true");
    row?.scrollIntoView({ block: "nearest" });
  }

  async change(path, values) {
    const saved = await ask(path, values, "POST");
    if (values.type === this.type) this.tell(saved);
    this.decided();
  }

  async save(text, type, answer) {
    await this.change("/grow/judge", { type, text, answer });
    if (type === this.type) for (const row of this.rows) if (row.dataset.text === text) row.dataset.answer = answer;
  }

  // Withdraws the answer that a term `was` given, in this sitting or an earlier one. A term without one is a seed.
  async takeBack({ text, was }) {
    const { type } = this;
    await (was ? this.save(text, type, "") : this.change("/grow/remove-seed", { type, text }));
    const undo = () => (was ? this.save(text, type, was) : this.change("/grow/seeds", { type, seed: text }));
    this.history.push(`taking back ${quoted(text)}`, undo);
    this.focus();
  }

  async answer(row, answer) {
    const [{ type }, { text, answer: before }] = [this, row.dataset];
    await this.save(text, type, answer);
    this.history.push(`“${answer}” to ${quoted(text)}`, async () => {
      await this.save(text, type, before);
      if (type !== this.type) return;
      const shown = this.rows.find((each) => each.dataset.text === text) ?? this.candidates.insertBefore(row, this.candidates.firstChild);
      shown.dataset.answer = before;
      this.question();
      this.select(shown);
    });
    const open = this.rows.filter((each) => !each.dataset.answer);
    if (open.length) this.select(open.find((each) => this.rows.indexOf(each) > this.rows.indexOf(row)) ?? open[0]);
    else await this.load(type);
  }

  // A step is for the batch that was on the screen when it was asked for, and is dropped once that has gone.
  onShown(step, name) {
    const [first] = this.rows;
    if (performance.now() >= this.readableAt) inTurn(() => first?.isConnected && step(), name);
    this.focus();
  }

  give(answer, row) {
    this.onShown(() => this.answer(row ?? this.selected, answer), row ? undefined : answer);
  }

  nextBatch() {
    for (const { dataset } of this.rows) if (!dataset.answer) this.passedOver.add(dataset.text);
    return this.load(this.type);
  }

  // Tells whether the key means anything here.
  press(key, { repeat = false } = {}) {
    const move = { j: 1, arrowdown: 1, k: -1, arrowup: -1 }[key];
    const answer = { y: "yes", a: "yes", n: "no", r: "no" }[key];
    const action = move ? () => inTurn(() => this.select(this.rows[this.rows.indexOf(this.selected) + move] ?? this.selected))
      : answer ? () => this.give(answer)
      : { enter: () => this.onShown(() => this.nextBatch()), u: () => inTurn(() => this.history.undo()) }[key];
    if (action && (move || !repeat)) action();
    if (action) this.focus();
    return Boolean(action);
  }
}
