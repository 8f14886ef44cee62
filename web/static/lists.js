// The Names and Patterns tabs. Their HTML comes from the server's templates, which escape the user's text.

import { afterTyping, ask, complain, inTurn } from "./requests.js";

const ROWS_AHEAD = 10;
const RANDOM = "random sample";

export class List {
  selected = null; // the row whose evidence shows
  allTicked = false; // all that pass the filters, loaded or not
  total = 0;
  next = null;
  filters = null;
  history = [];

  // `showFound` is called with a pattern whose names are to be listed.
  constructor(panel, showFound) {
    Object.assign(this, { panel, showFound, kind: panel.id, form: panel.querySelector("form") });
    for (const part of ["rows", "evidence", "sample", "all"]) this[part] = panel.querySelector(`.${part}`);
    const refilter = () => inTurn(() => this.filter());
    this.form.addEventListener("input", afterTyping(refilter));
    this.form.addEventListener("change", (event) => event.target.matches("select") && this.rows.focus());
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.open();
    });
    panel.querySelector(".found-by").addEventListener("click", () => {
      this.narrowTo("");
      this.open();
    });
    this.rows.addEventListener("click", (event) => {
      const row = event.target.closest(".row");
      if (row) inTurn(() => row.isConnected && this.click(row, event));
    });
    const nearEnd = () => this.rows.scrollHeight - this.rows.scrollTop < 2 * this.rows.clientHeight;
    this.rows.addEventListener("scroll", () => nearEnd() && inTurn(() => nearEnd() && this.extend()));
    this.all.addEventListener("click", () => this.press("all"));
    this.evidence.addEventListener("click", (event) => event.target.closest("[data-found-by]") && this.press("f"));
    for (const button of panel.querySelectorAll("footer button")) {
      button.addEventListener("click", () => this.press(button.dataset.key));
    }
  }

  open() {
    this.focus();
    inTurn(() => this.filter());
  }

  focus() {
    this.rows.focus();
  }

  // Lists only the names that a pattern found, or with an empty pattern all.
  narrowTo(pattern) {
    if (pattern) this.form.reset();
    this.form.elements.found_by.value = pattern;
    const chip = this.panel.querySelector(".found-by");
    chip.hidden = !pattern;
    chip.firstElementChild.textContent = pattern;
  }

  async filter() {
    const filters = Object.fromEntries(new FormData(this.form));
    if (JSON.stringify(filters) === JSON.stringify(this.filters)) return;
    const page = await ask(`/${this.kind}/rows`, filters);
    [this.filters, this.next, this.total] = [filters, page.next, page.total];
    this.rows.innerHTML = page.html.trim();
    this.tickAll(false);
    this.select(this.rows.firstElementChild);
    await this.measure();
  }

  async measure() {
    this.sample.hidden = this.filters.order !== RANDOM;
    if (!this.sample.hidden) this.sample.innerHTML = (await ask(`/${this.kind}/precision`, this.filters)).html;
  }

  async extend() {
    if (this.next === null) return;
    const page = await ask(`/${this.kind}/rows`, { ...this.filters, start: this.next });
    this.rows.insertAdjacentHTML("beforeend", page.html);
    this.next = page.next;
    if (this.allTicked) this.tickAll(true);
  }

  select(row) {
    this.selected?.removeAttribute("aria-selected");
    this.selected = row;
    if (!row) return this.evidence.replaceChildren();
    row.setAttribute("aria-selected", "true");
    row.scrollIntoView({ block: "nearest" });
    ask(`/${this.kind}/evidence`, { subject: row.dataset.text, type: row.dataset.type }).then((answer) => {
      if (this.selected !== row) return;
      this.evidence.innerHTML = answer.html;
      this.evidence.scrollTop = 0;
    }, complain);
  }

  get ticked() {
    return [...this.rows.querySelectorAll('[aria-checked="true"]')];
  }

  tick(rows, isTicked, all = false) {
    for (const row of rows) row?.setAttribute("aria-checked", isTicked);
    this.all.checked = this.allTicked = all;
    const ticked = all ? this.total : this.ticked.length;
    const total = `${this.total.toLocaleString("en")} ${this.kind}${this.total === 1 ? "" : "s"}`;
    this.panel.querySelector(".total").textContent = ticked ? `${ticked.toLocaleString("en")} selected` : total;
  }

  tickAll(isTicked) {
    this.tick(this.rows.children, isTicked, isTicked);
  }

  toggle(row) {
    this.tick([row], row?.getAttribute("aria-checked") !== "true");
  }

  click(row, event) {
    const rows = [...this.rows.children];
    const [from, to] = [rows.indexOf(this.selected), rows.indexOf(row)].sort((one, other) => one - other);
    if (event.shiftKey) this.tick(rows.slice(Math.max(from, 0), to + 1), true);
    else if (event.ctrlKey || event.metaKey || event.target.matches(".tick")) this.toggle(row);
    this.select(row);
  }

  async move(by, ticking = false) {
    const from = this.selected;
    const place = [...this.rows.children].indexOf(from) + by;
    if (place + ROWS_AHEAD > this.rows.children.length) await this.extend();
    this.select(this.rows.children[place] ?? from);
    if (ticking) this.tick([from, this.selected], true);
  }

  // Sends a decision. The rows of the keys in `shown` take the place of their old ones, or else lead the list.
  async save(values, shown) {
    const fields = [...Object.entries(values), ...shown.map((key) => ["shown", key])];
    const answer = await ask(`/${this.kind}/decide-many`, fields, "POST");
    document.querySelector("#tally").textContent = answer.tally;
    const old = new Map([...this.rows.children].map((row) => [row.dataset.key, row]));
    const rows = [...document.createRange().createContextualFragment(answer.html).children];
    for (const row of rows) {
      if (old.has(row.dataset.key)) old.get(row.dataset.key).replaceWith(row);
      else this.rows.prepend(row);
    }
    this.tickAll(false);
    return { rows, before: answer.before };
  }

  // Decides on the ticked rows, or where there are none on the selected one.
  async decide(state, type = "") {
    if (!this.selected) return;
    const keys = (this.ticked.length ? this.ticked : [this.selected]).map((row) => row.dataset.key);
    const verdicts = JSON.stringify(keys.map((key) => [key, state, type]));
    const { rows, before } = await this.save(this.allTicked ? { ...this.filters, to: state, as: type } : { verdicts }, keys);
    this.history.push({ before, keys });
    const last = [...this.rows.children].findLast((row) => rows.includes(row));
    this.selected.removeAttribute("aria-selected");
    this.selected = last ?? this.selected;
    await this.move(state === "undecided" ? 0 : 1);
    await this.measure();
  }

  async undo() {
    if (!this.history.length) return;
    const { before, keys } = this.history.at(-1);
    const { rows } = await this.save({ verdicts: JSON.stringify(before) }, keys);
    this.history.pop();
    this.select(rows[0] ?? this.selected);
    await this.measure();
  }

  // Tells whether the key means anything here.
  press(key, { shiftKey = false, repeat = false } = {}) {
    const retype = [...this.panel.querySelectorAll("footer [data-type]")].find((button) => button.dataset.key === key);
    const move = { j: 1, arrowdown: 1, k: -1, arrowup: -1 }[key];
    const step = move ? () => this.move(move, shiftKey) : retype ? () => this.decide("accepted", retype.dataset.type) : {
      a: () => this.decide("accepted"),
      r: () => this.decide("rejected"),
      c: () => this.decide("undecided"),
      u: () => this.undo(),
      f: () => this.kind === "pattern" && this.selected && this.showFound(this.selected.dataset.text),
      " ": () => this.toggle(this.selected),
      all: () => this.tickAll(!this.allTicked),
      escape: () => this.tickAll(false),
    }[key];
    if (step && (move || !repeat)) inTurn(step);
    else if (key === "/") this.form.elements.search.select();
    if (step) this.focus();
    return Boolean(step) || key === "/";
  }
}
