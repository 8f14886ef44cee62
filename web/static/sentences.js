// The Sentences tab: which sentence is shown, saving its answer, and the progress beside it.

import { Draft } from "./draft.js";
import { Editor, drawWords, element } from "./editor.js";
import { ask, complain, inTurn } from "./requests.js";
import { Types } from "./types.js";

const POLL = 700; // milliseconds

export class Sentences {
  waiting = []; // drafts that come before the server's next sentence: pasted, reopened or put aside
  history = [];
  updates = 0;

  constructor(panel) {
    this.panel = panel;
    for (const part of ["why", "empty", "progress"]) this[part] = panel.querySelector(`.${part}`);
    this.recent = panel.querySelector(".recent div");
    this.types = new Types(panel.querySelector(".types"), (type) => this.choose(type), () => this.focus());
    this.editor = new Editor(panel.querySelector(".sheet .words"), this.types);
    for (const button of panel.querySelectorAll("button[data-key]")) {
      button.addEventListener("click", () => this.press(button.dataset.key));
    }
  }

  get draft() {
    return this.editor.draft;
  }

  open() {
    inTurn(async () => {
      if (!this.draft) await this.advance();
      this.focus();
      this.update();
    });
  }

  focus() {
    if (!this.panel.hidden) this.editor.line.focus({ preventScroll: true });
  }

  // Shows the first of these drafts now, and the others after it. The one that was shown comes back afterwards.
  putFirst(drafts) {
    const ids = new Set(drafts.map((draft) => draft.sentence.id));
    const others = [this.draft, ...this.waiting].filter((draft) => draft && !ids.has(draft.sentence.id));
    this.waiting = [...drafts.slice(1), ...others];
    this.show(drafts[0]);
  }

  correct(sentences) {
    const why = (place) => `Your text, sentence ${place + 1} of ${sentences.length}`;
    inTurn(() => this.putFirst(sentences.map((sentence, place) => new Draft({ ...sentence, why: why(place) }))));
  }

  show(draft, message = "") {
    const { why, testing, colours = {} } = draft?.sentence ?? {};
    this.types.add(colours);
    this.editor.show(draft);
    this.why.textContent = draft ? why ?? (testing ? "Drawn at random, for testing" : "Chosen to teach the tagger") : "";
    Object.assign(this.empty, { hidden: Boolean(draft), textContent: message });
    if (!document.activeElement.matches("input")) this.focus();
  }

  async advance() {
    if (this.waiting.length) return this.show(this.waiting.shift());
    this.editor.draft = null; // Should the request fail, the answered sentence cannot be answered again.
    const { sentence, waiting, problem } = await ask("/sentence/next");
    if (sentence) return this.show(new Draft(sentence));
    this.show(null, waiting ? "Choosing sentences…" : problem || "No sentence is left. Paste more under “Tag a text”.");
    if (waiting) setTimeout(() => this.open(), POLL);
  }

  send(sentence, spans, skip) {
    return ask("/sentence/answer", { sentence: JSON.stringify({ words: sentence.words, spans }), skip }, "POST");
  }

  async answer(skip) {
    const { draft } = this;
    if (!draft) return this.advance();
    // Skipping an answer that was opened again leaves it as it was.
    if (!(skip && draft.sentence.use)) {
      await this.send(draft.sentence, draft.spans, skip);
      this.history.push(draft);
    }
    await this.advance();
    this.update();
  }

  // Undoes the last edit, or where there is none the last answer.
  async undo() {
    if (this.draft?.undo()) return this.editor.draw();
    const last = this.history.at(-1);
    if (!last) return;
    const { sentence } = last;
    if (sentence.use) await this.send(sentence, sentence.spans, sentence.use === "skipped");
    else await ask("/sentence/withdraw", { id: sentence.id }, "POST");
    this.putFirst([this.history.pop()]);
    this.update();
  }

  // Fetches the progress without holding up the keys, and goes on fetching it while the tagger is being trained.
  update(request = ask("/sentence/progress")) {
    const number = ++this.updates;
    request.then(({ html, busy, recent, labelled }) => {
      if (number !== this.updates) return;
      this.progress.innerHTML = html;
      document.querySelector("#labelled").textContent = labelled.toLocaleString("en");
      if (this.shown !== JSON.stringify(recent)) this.recent.replaceChildren(...recent.map((each) => this.row(each)));
      this.shown = JSON.stringify(recent);
      if (busy) setTimeout(() => number === this.updates && this.update(), 2 * POLL);
    }, complain);
  }

  row(sentence) {
    const line = element("span", "words");
    drawWords(line, sentence, sentence.spans, sentence.colours);
    const row = element("button", "answer", line, element("small", "", sentence.use));
    row.dataset.use = sentence.use;
    const reopened = () => new Draft({ ...sentence, why: "An earlier answer" });
    row.addEventListener("click", () => inTurn(() => this.putFirst([reopened()])));
    return row;
  }

  // A type's button sets what the mouse marks with, and retypes a name only if the person has just pointed at it.
  choose(type) {
    inTurn(() => {
      this.types.activate(type);
      if (this.draft?.isPointing) this.draft.mark(type);
      this.editor.draw();
      this.focus();
    });
  }

  edit(key, draft, selecting) {
    const forward = draft.sentence.direction === "rtl" ? -1 : 1;
    const step = { arrowright: forward, l: forward, arrowleft: -forward, h: -forward }[key];
    const type = /^[1-9]$/.test(key) && this.types.names[key - 1];
    if (step) draft.moveTo(draft.cursor + step, selecting);
    else if (key === "home" || key === "end") draft.moveTo(key === "home" ? 0 : Infinity, selecting);
    else if (["arrowdown", "j", "arrowup", "k"].includes(key)) draft.jump(key === "arrowdown" || key === "j");
    else if (key === "escape") draft.moveTo(draft.cursor);
    else if (key === " ") draft.stretch();
    else if (["x", "backspace", "delete"].includes(key)) draft.remove();
    else if (type) {
      this.types.activate(type);
      draft.mark(type);
    }
    this.editor.draw();
  }

  // Tells whether the key means anything here.
  press(key, { shiftKey = false, repeat = false } = {}) {
    const isMove = /^(arrow.*|[hjkl]|home|end|escape)$/.test(key);
    const isEdit = isMove || /^([1-9x ]|backspace|delete)$/.test(key);
    const step = isEdit ? () => this.draft && this.edit(key, this.draft, shiftKey) : {
      enter: () => this.answer(false),
      a: () => this.answer(false),
      s: () => this.answer(true),
      u: () => this.undo(),
      t: () => this.update(ask("/sentence/retrain", {}, "POST")),
    }[key];
    if (step && (isMove || !repeat)) inTurn(step);
    if (step) this.focus();
    return Boolean(step);
  }
}
