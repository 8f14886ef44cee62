// The Sentences tab: which sentence is shown, saving its answer, and the progress beside it.

import { Answers } from "./answers.js";
import { GLANCE, History, onSingleClick, quoted, takesKeys } from "./controls.js";
import { Draft } from "./draft.js";
import { Editor } from "./editor.js";
import { Palette } from "./palette.js";
import { ask, complain, inTurn } from "./requests.js";
import { types } from "./types.js";
import { keepOverReload } from "./unsaved.js";

const POLL = 700; // milliseconds
const QUOTED_WORDS = 3;

export class Sentences {
  waiting = []; // drafts that come before the server's next sentence: pasted, reopened or put aside
  readableAt = 0; // from when the shown sentence can be answered
  updates = 0;

  constructor(panel) {
    Object.assign(this, { panel, history: new History(panel) });
    for (const part of ["why", "empty", "progress"]) this[part] = panel.querySelector(`.${part}`);
    this.answers = new Answers(panel.querySelector(".recent"), (id) => inTurn(() => this.reopen(id)));
    this.palette = new Palette(panel.querySelector(".types"), (type) => this.choose(type), () => this.focus());
    this.editor = new Editor(panel.querySelector(".sheet .words"), this.palette, () => this.describe());
    onSingleClick(panel, "button[data-key]", ({ dataset }) => this.press(dataset.key));
    const unsaved = () => [this.draft, ...this.waiting].filter((draft) => draft?.isUnsaved);
    this.waiting = (keepOverReload("drafts", unsaved, () => unsaved().length) ?? []).map(Draft.restored);
  }

  get draft() {
    return this.editor.draft;
  }

  open() {
    inTurn(async () => {
      if (!this.draft) await this.advance();
      this.offerFocus();
      this.update();
    });
  }

  focus() {
    if (!this.panel.hidden) this.editor.line.focus({ preventScroll: true });
  }

  offerFocus() {
    if (!takesKeys(document.activeElement) || !this.panel.contains(document.activeElement)) this.focus();
  }

  // Shows the first of these drafts now, and the others after it. A sentence that is being edited keeps its edits.
  putFirst(drafts) {
    const held = [this.draft, ...this.waiting].filter(Boolean);
    const edited = new Map(held.filter((draft) => draft.edits.length).map((draft) => [draft.sentence.id, draft]));
    const ids = new Set(drafts.map((draft) => draft.sentence.id));
    const [first, ...others] = drafts.map((draft) => edited.get(draft.sentence.id) ?? draft);
    this.waiting = [...others, ...held.filter((draft) => !ids.has(draft.sentence.id))];
    this.show(first);
  }

  correct(sentences) {
    const why = (place) => `Your text, sentence ${place + 1} of ${sentences.length}`;
    this.putFirst(sentences.map((sentence, place) => new Draft({ ...sentence, why: why(place), isPasted: true })));
  }

  async reopen(id) {
    const { sentence } = await ask("/sentence/stored", { id });
    if (sentence) this.putFirst([new Draft({ ...sentence, why: "An earlier answer" })]);
    this.focus();
    this.editor.line.scrollIntoView({ block: "nearest" });
  }

  show(draft, message = "") {
    const { why, testing, use, isPasted, colours = {} } = draft?.sentence ?? {};
    for (const [type, colour] of Object.entries(colours)) types.meet({ type, colour });
    this.editor.show(draft);
    const reason = why ?? (testing ? "Drawn at random, for testing" : "Chosen to teach the tagger");
    this.why.textContent = draft ? reason + (use && isPasted ? ", as you answered it" : "") : "";
    this.panel.querySelector("[data-key=w]").hidden = !use;
    Object.assign(this.empty, { hidden: Boolean(draft), textContent: message });
    this.describe();
    this.offerFocus();
  }

  async advance() {
    if (this.waiting.length) {
      const { sentence } = await ask("/sentence/stored", { id: this.waiting[0].sentence.id });
      return this.show(this.waiting.shift().withAnswer(sentence));
    }
    const { sentence, waiting, problem } = await ask("/sentence/next");
    if (sentence) return this.show(new Draft(sentence));
    this.show(null, waiting ? "Choosing sentences…" : problem || "No sentence is left. Paste more under “Tag a text”.");
    if (waiting) setTimeout(() => this.open(), POLL);
  }

  async leave() {
    this.editor.draft = null; // Should the next request fail, the answered sentence cannot be answered again.
    await this.advance();
    this.readableAt = performance.now() + GLANCE;
    this.update();
  }

  send({ words, testing, use }, spans, skip) {
    const sentence = JSON.stringify({ words, spans });
    return ask("/sentence/answer", { sentence, skip, testing: Boolean(testing) || use === "testing" }, "POST");
  }

  // Skipping an answer that was opened again leaves it as it was.
  async answer(draft, skip) {
    if (!(skip && draft.sentence.use)) {
      const { before } = await this.send(draft.sentence, draft.spans, skip);
      this.remember(skip ? "skipping" : before ? "the change to" : "the answer to", draft, before);
    }
    await this.leave();
  }

  async withdraw(draft) {
    const { id, use } = draft.sentence;
    if (!use) return;
    const { sentence: before } = await ask("/sentence/stored", { id });
    await ask("/sentence/withdraw", { id }, "POST");
    this.remember("deleting the answer to", draft, before);
    await this.leave();
  }

  // Undoing puts the answer that was there `before` back into the store, and shows the draft again.
  remember(doing, draft, before) {
    const { id, words } = draft.sentence;
    const opening = words.slice(0, QUOTED_WORDS).join(" ") + (words.length > QUOTED_WORDS ? " …" : "");
    this.history.push(`${doing} ${quoted(opening)}`, async () => {
      if (before) await this.send(before, before.spans, before.use === "skipped");
      else await ask("/sentence/withdraw", { id }, "POST");
      this.putFirst([draft]);
      this.update();
    });
  }

  // What Undo takes back: an edit, or else the opening of the stored answer that is shown, or else the last answer.
  get undoing() {
    const { draft } = this;
    if (draft?.edits.length) return { label: "the last edit", undo: () => draft.undo() && this.editor.draw() };
    if (draft?.sentence.use) return { label: "opening this answer", undo: () => this.leave() };
    return { undo: () => this.history.undo().then(() => this.describe()) };
  }

  describe() {
    this.history.describe(this.undoing.label);
    this.panel.querySelector('[data-key=" "]').setAttribute("aria-pressed", this.editor.isStretching);
  }

  update(request = ask("/sentence/progress")) {
    this.answers.load();
    this.follow(request);
  }

  // Fetches the progress without holding up the keys, and goes on fetching it while the tagger is being trained.
  follow(request) {
    const number = ++this.updates;
    request.then(({ html, busy, labelled }) => {
      if (number !== this.updates) return;
      this.progress.innerHTML = html;
      document.querySelector("#labelled").textContent = labelled.toLocaleString("en");
      if (busy) setTimeout(() => number === this.updates && this.follow(ask("/sentence/progress")), 2 * POLL);
    }, complain);
  }

  // A type's button sets what the mouse marks with, and retypes a name only if the person has just pointed at it.
  choose(type) {
    this.palette.activate(type);
    this.onShown((draft) => {
      if (draft.isPointing) draft.mark(type);
      this.editor.draw();
    });
    this.focus();
  }

  // A step is for the sentence that was on the screen when it was asked for, and is dropped once that has gone.
  onShown(step) {
    const { draft } = this;
    inTurn(() => draft && draft === this.draft && step(draft));
  }

  give(step) {
    if (!this.draft) inTurn(() => this.draft || this.advance());
    else if (performance.now() >= this.readableAt || this.draft.edits.length) this.onShown(step);
  }

  // Tells whether the key means anything here. A click on a button comes without an `event`.
  press(key, event) {
    const isMove = /^(arrow.*|[hjkl]|home|end|escape)$/.test(key);
    const isEdit = isMove || /^([1-9x ]|backspace|delete)$/.test(key);
    const edit = key === " " && !event ? () => this.editor.stretchByMouse() : () => this.editor.press(key, event?.shiftKey);
    const action = isEdit ? () => this.onShown(edit) : {
      enter: () => this.give((draft) => this.answer(draft, false)),
      a: () => this.give((draft) => this.answer(draft, false)),
      s: () => this.give((draft) => this.answer(draft, true)),
      w: () => this.give((draft) => this.withdraw(draft)),
      u: () => inTurn(() => this.undoing.undo(), "undo"),
      t: () => this.update(ask("/sentence/retrain", {}, "POST")),
    }[key];
    if (action && (isMove || !event?.repeat)) action();
    if (action) this.focus();
    if (key === "/") this.answers.search.select();
    return Boolean(action) || key === "/";
  }
}
