// The Names and Patterns tabs. Their HTML comes from the server's templates, which escape the user's text.

import { History, counted, element, isNearEnd, onSingleClick, quoted } from "./controls.js";
import { Filters } from "./filters.js";
import { ask, complain, inTurn } from "./requests.js";
import { Ticks } from "./ticks.js";
import { types } from "./types.js";

const ROWS_AHEAD = 10;
const RANDOM = "random sample";
const DOING = { accepted: "accepting", rejected: "rejecting", undecided: "clearing" };

export class List {
  selected = null; // the row whose evidence shows
  ticks = new Ticks();
  total = 0;
  next = null;
  filters = null; // those that the rows were loaded with
  isStale = false; // whether anything has been decided since then

  // `showFound` is called with a pattern whose names are to be listed.
  constructor(panel, showFound) {
    Object.assign(this, { panel, showFound, kind: panel.id, history: new History(panel) });
    for (const part of ["rows", "evidence", "sample", "all"]) this[part] = panel.querySelector(`.${part}`);
    this.form = new Filters(panel, () => inTurn(() => this.filter()), () => this.open());
    this.rows.addEventListener("click", (event) => {
      const row = event.target.closest(".row");
      if (row) inTurn(() => row.isConnected && this.click(row, event));
    });
    this.rows.addEventListener("scroll", () => isNearEnd(this.rows) && inTurn(() => isNearEnd(this.rows) && this.extend()));
    this.all.addEventListener("click", () => this.press("all"));
    const badge = (type) => ["as ", element("span", "badge", type)];
    types.watch(() => panel.querySelector(".type-buttons").replaceChildren(...types.buttons(badge)));
    onSingleClick(panel, "button[data-key]", ({ dataset }) => this.press(dataset.key));
    onSingleClick(panel, "button[data-type]", ({ dataset }) => this.give("accepted", dataset.type));
  }

  open() {
    this.focus();
    inTurn(() => this.filter());
  }

  focus() {
    this.rows.focus({ preventScroll: true });
  }

  // Makes the next opening load the rows again, as another tab's decisions call for.
  forget() {
    this.filters = null;
  }

  async filter() {
    if (JSON.stringify(this.form.values) !== JSON.stringify(this.filters)) await this.load();
  }

  async load() {
    const filters = this.form.values;
    const page = await ask(`/${this.kind}/rows`, filters);
    Object.assign(this, { filters, next: page.next, total: page.total, isStale: false });
    this.rows.innerHTML = page.html.trim();
    this.form.tellOfHidden(page.elsewhere);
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
    this.drawTicks();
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

  drawTicks() {
    const { ticks } = this;
    for (const row of this.rows.children) row.setAttribute("aria-checked", ticks.has(row.dataset.key));
    const count = ticks.count(this.total);
    Object.assign(this.all, { checked: ticks.isAll && !ticks.keys.size, indeterminate: ticks.keys.size > 0 });
    const heading = count ? `${count.toLocaleString("en")} selected` : counted(this.total, this.kind);
    this.panel.querySelector(".total").textContent = heading;
  }

  tick(rows, isTicked) {
    for (const row of rows) if (row) this.ticks.set(row.dataset.key, isTicked);
    if (!this.ticks.count(this.total)) this.ticks.setAll(false);
    this.drawTicks();
  }

  tickAll(isTicked) {
    this.ticks.setAll(isTicked);
    this.drawTicks();
  }

  // Rows that were decided stay in sight until now, when only those that still pass the filters may be chosen.
  async toggleAll() {
    const isTicked = !this.ticks.isAll || this.ticks.keys.size > 0;
    await (this.isStale ? this.load() : this.filter());
    this.tickAll(isTicked);
  }

  toggle(row) {
    if (row) this.tick([row], !this.ticks.has(row.dataset.key));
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
  async save(fields, shown) {
    const answer = await ask(`/${this.kind}/decide-many`, [...fields, ...shown.map((key) => ["shown", key])], "POST");
    document.querySelector("#tally").textContent = answer.tally;
    const old = new Map([...this.rows.children].map((row) => [row.dataset.key, row]));
    const rows = [...document.createRange().createContextualFragment(answer.html).children];
    for (const row of rows) {
      if (old.has(row.dataset.key)) old.get(row.dataset.key).replaceWith(row);
      else this.rows.prepend(row);
    }
    this.isStale = true;
    this.tickAll(false);
    return { rows, before: answer.before };
  }

  // Decides on the ticked rows, or where there are none on the selected one.
  async decide(state, type) {
    if (!this.selected) return;
    const { isAll, keys: marked } = this.ticks;
    const shown = isAll ? [] : marked.size ? [...marked] : [this.selected.dataset.key];
    const fields = isAll
      ? [...Object.entries({ ...this.filters, to: state, as: type }), ...[...marked].map((key) => ["but", key])]
      : Object.entries({ verdicts: JSON.stringify(shown.map((key) => [key, state, type])), order: this.filters.order });
    const { rows, before } = await this.save(fields, shown);
    const subject = rows.length === 1 ? quoted(rows[0].dataset.text) : counted(before.length, this.kind);
    this.history.push(`${DOING[state]} ${subject}`, () => this.restore(before, shown));
    if (isAll) await this.load();
    else {
      this.selected.removeAttribute("aria-selected");
      this.selected = [...this.rows.children].findLast((row) => rows.includes(row));
      await this.move(state === "undecided" ? 0 : 1);
      await this.measure();
    }
    this.form.tellOfMove(subject, state);
  }

  async restore(verdicts, shown) {
    const { rows } = await this.save([["verdicts", JSON.stringify(verdicts)]], shown);
    if (!rows.length) return this.load();
    this.form.say();
    this.select(rows[0]);
    await this.measure();
  }

  // A verdict that is given again while it is still being saved counts once.
  give(state, type = "") {
    inTurn(() => this.decide(state, type), `${state} ${type}`);
    this.focus();
  }

  // Tells whether the key means anything here.
  press(key, { shiftKey = false, repeat = false } = {}) {
    const move = { j: 1, arrowdown: 1, k: -1, arrowup: -1 }[key];
    const state = types.ofKey(key) ? "accepted" : { a: "accepted", r: "rejected", c: "undecided" }[key];
    const step = move ? () => this.move(move, shiftKey) : {
      u: () => this.history.undo(),
      f: () => this.kind === "pattern" && this.selected && this.showFound(this.selected.dataset.text),
      " ": () => this.toggle(this.selected),
      all: () => this.toggleAll(),
      escape: () => this.tickAll(false),
    }[key];
    if (state && !repeat) this.give(state, types.ofKey(key));
    if (step && (move || !repeat)) inTurn(step);
    if (step) this.focus();
    if (key === "/") this.panel.querySelector("[type=search]").select();
    return Boolean(state || step) || key === "/";
  }
}
