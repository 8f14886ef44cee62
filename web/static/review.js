// All HTML comes from the server's templates, which escape the user's text. This file builds none.

const TYPING_PAUSE = 150; // milliseconds
const ROWS_AHEAD = 10;
const problem = document.querySelector("#problem");

async function ask(path, values, method = "GET") {
  const query = new URLSearchParams(values);
  const options = { method, headers: { "X-Token": document.body.dataset.token } };
  const sent = method === "GET" ? fetch(`${path}?${query}`, options) : fetch(path, { ...options, body: query });
  const response = await sent.catch(() => {
    throw new Error("The server does not answer, so nothing more is saved. Run 'naamkosh review' again.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

function complain(error) {
  problem.textContent = error.message;
  problem.hidden = false;
}

// Steps run one after another, so that quick keys each act on the row that the last one led to.
let steps = Promise.resolve();
function inTurn(step) {
  steps = steps.then(() => {
    problem.hidden = true;
    return step();
  }).catch(complain);
}

function afterTyping(action) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, TYPING_PAUSE);
  };
}

class List {
  selected = null;
  next = null;
  filters = null;
  history = [];

  constructor(panel) {
    this.panel = panel;
    this.kind = panel.id;
    this.form = panel.querySelector("form");
    this.rows = panel.querySelector(".rows");
    this.evidence = panel.querySelector(".evidence");
    const refilter = () => inTurn(() => this.filter());
    this.form.addEventListener("input", afterTyping(refilter));
    this.form.addEventListener("change", (event) => event.target.matches("select") && this.rows.focus());
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.rows.focus();
      refilter();
    });
    this.rows.addEventListener("click", (event) => {
      const row = event.target.closest(".row");
      if (row) inTurn(() => row.isConnected && this.select(row));
    });
    const nearEnd = () => this.rows.scrollHeight - this.rows.scrollTop < 2 * this.rows.clientHeight;
    this.rows.addEventListener("scroll", () => nearEnd() && inTurn(() => nearEnd() && this.extend()));
    for (const button of panel.querySelectorAll("footer button")) {
      button.addEventListener("click", () => this.press(button.dataset.key));
    }
  }

  async filter() {
    const filters = Object.fromEntries(new FormData(this.form));
    if (JSON.stringify(filters) === JSON.stringify(this.filters)) return;
    const page = await ask(`/${this.kind}/rows`, filters);
    [this.filters, this.next] = [filters, page.next];
    this.rows.innerHTML = page.html.trim();
    const total = `${page.total.toLocaleString("en")} ${this.kind}${page.total === 1 ? "" : "s"}`;
    this.panel.querySelector(".total").textContent = total;
    this.select(this.rows.firstElementChild);
  }

  async extend() {
    if (this.next === null) return;
    const page = await ask(`/${this.kind}/rows`, { ...this.filters, start: this.next });
    this.rows.insertAdjacentHTML("beforeend", page.html);
    this.next = page.next;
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

  async move(by) {
    const place = [...this.rows.children].indexOf(this.selected) + by;
    if (place + ROWS_AHEAD > this.rows.children.length) await this.extend();
    this.select(this.rows.children[place] ?? this.selected);
  }

  // Gives the entry's new row, which takes the place of its old one or else leads the list.
  async save({ key, state, type }) {
    const answer = await ask(`/${this.kind}/decide`, { key, state, type }, "POST");
    document.querySelector("#tally").textContent = answer.tally;
    const row = document.createRange().createContextualFragment(answer.html).firstElementChild;
    const old = [...this.rows.children].find((other) => other.dataset.key === key);
    if (old) old.replaceWith(row);
    else this.rows.prepend(row);
    return row;
  }

  async decide(state, type) {
    if (!this.selected) return;
    const before = { ...this.selected.dataset };
    this.selected = await this.save({ key: before.key, state, type: type ?? before.type });
    this.history.push(before);
    await this.move(state === "undecided" ? 0 : 1);
  }

  async undo() {
    if (!this.history.length) return;
    this.select(await this.save(this.history.at(-1)));
    this.history.pop();
  }

  // Tells whether the key means anything here.
  press(key) {
    const retype = [...this.panel.querySelectorAll("footer [data-type]")].find((button) => button.dataset.key === key);
    const step = retype ? () => this.decide("accepted", retype.dataset.type) : {
      a: () => this.decide("accepted"),
      r: () => this.decide("rejected"),
      c: () => this.decide("undecided"),
      u: () => this.undo(),
      j: () => this.move(1),
      k: () => this.move(-1),
    }[key];
    if (step) inTurn(step);
    else if (key === "/") this.form.elements.search.select();
    return Boolean(step) || key === "/";
  }
}

const lists = new Map([...document.querySelectorAll(".review")].map((panel) => [panel.id, new List(panel)]));
const box = document.querySelector("#tag textarea");
let list;

function tagText() {
  inTurn(async () => {
    const answer = await ask("/tag", { text: box.value }, "POST");
    document.querySelector("#tag output").innerHTML = answer.html;
  });
}

function openTab(name) {
  for (const tab of document.querySelectorAll("[data-tab]")) {
    tab.setAttribute("aria-current", tab.dataset.tab === name);
    document.getElementById(tab.dataset.tab).hidden = tab.dataset.tab !== name;
  }
  const opened = (list = lists.get(name));
  if (opened) {
    opened.rows.focus();
    return inTurn(() => opened.filter());
  }
  box.focus();
  if (box.value) tagText();
}

// With an Indic keyboard layout, a key counts by its place on the keyboard.
function keyOf(event) {
  const named = { ArrowDown: "j", ArrowUp: "k" }[event.key];
  if (named || /^[ -~]$/.test(event.key)) return named ?? event.key.toLowerCase();
  return event.code === "Slash" ? "/" : event.code.replace(/^(Key|Digit)/, "").toLowerCase();
}

document.addEventListener("keydown", (event) => {
  if (!list || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target.matches("input, select")) {
    if (event.key === "Escape") list.rows.focus();
    return;
  }
  const key = keyOf(event);
  const isHeldDecision = event.repeat && key !== "j" && key !== "k";
  if (!isHeldDecision && list.press(key)) event.preventDefault();
});
box.addEventListener("input", afterTyping(tagText));
for (const tab of document.querySelectorAll("[data-tab]")) {
  tab.addEventListener("click", () => openTab(tab.dataset.tab));
}
openTab("name");
