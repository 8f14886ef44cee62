// Draws a draft, and lets the mouse and the keys change it. The user's text enters the page only as text nodes.

import { element } from "./controls.js";
import { types } from "./types.js";

// Fills `line` with a sentence's words. `decorate` may add to each word's element, and `label` gives a name's label.
export function drawWords(line, { words, direction }, spans, colours, decorate = () => {}, label = () => "") {
  line.dir = direction;
  line.replaceChildren();
  let mark = null;
  words.forEach((text, place) => {
    const span = spans.find((each) => each.start <= place && place < each.end);
    const word = element("span", "word", text);
    word.dataset.place = place;
    decorate(word, place);
    if (place) (span && span.start < place ? mark : line).append(" ");
    if (span?.start === place) mark = line.appendChild(element("mark", colours[span.type]));
    // A label stays on the line of its name's last word.
    if (span) mark.append(place === span.end - 1 ? element("span", "ending", word, label(span)) : word);
    else line.append(word);
  });
}

export class Editor {
  draft = null;
  drag = null;
  clickedWord = null; // the word that the last edit marked by a click
  isStretching = false; // whether the next click stretches or trims a name

  // `palette` has the `active` type, and `drawn` is called after each change.
  constructor(line, palette, drawn) {
    Object.assign(this, { line, palette, drawn });
    line.addEventListener("pointerdown", (event) => event.button === 0 && this.grab(event));
    document.addEventListener("pointermove", (event) => this.drag && this.pull(event));
    document.addEventListener("pointerup", () => this.drag && this.release());
    document.addEventListener("pointercancel", () => this.drag && this.cancel());
  }

  show(draft) {
    Object.assign(this, { draft, drag: null, isStretching: false });
    this.line.hidden = !draft;
    this.draw();
  }

  draw() {
    const { draft } = this;
    if (!draft) return;
    this.clickedWord = null;
    this.line.classList.toggle("stretching", this.isStretching);
    const decorate = (word, place) => word.classList.toggle("doubtful", Boolean(draft.sentence.doubtful?.includes(place)));
    drawWords(this.line, draft.sentence, draft.spans, types.colours, decorate, (span) => this.label(span));
    this.drawCursor();
    this.drawn();
  }

  // Leaves the elements in place, as a finger that is dragging over them needs.
  drawCursor() {
    const { cursor, anchor, selection } = this.draft;
    this.line.querySelectorAll(".word").forEach((word, place) => {
      word.classList.toggle("cursor", place === cursor);
      word.classList.toggle("chosen", anchor !== null && selection.start <= place && place < selection.end);
    });
    this.line.querySelector(".cursor").scrollIntoView({ block: "nearest" });
  }

  label(span) {
    const button = (className, text, title, changed) => {
      const made = Object.assign(element("button", className, text), { title, tabIndex: -1 });
      made.addEventListener("click", () => {
        this.draft.moveTo(span.start);
        this.draft.replace(span, changed);
        this.draw();
      });
      return made;
    };
    const retyped = { ...span, type: types.after(span.type) };
    return element("span", "label", button("type", span.type, "Change the type", retyped), button("remove", "×", "Remove"));
  }

  press(key, selecting) {
    const { draft } = this;
    const forward = draft.sentence.direction === "rtl" ? -1 : 1;
    const step = { arrowright: forward, l: forward, arrowleft: -forward, h: -forward }[key];
    if (step) draft.moveTo(draft.cursor + step, selecting);
    else if (key === "home" || key === "end") draft.moveTo(key === "home" ? 0 : Infinity, selecting);
    else if (["arrowdown", "j", "arrowup", "k"].includes(key)) draft.jump(key === "arrowdown" || key === "j");
    else if (key === "escape") draft.moveTo(draft.cursor);
    else if (key === " ") draft.stretch();
    else if (["x", "backspace", "delete"].includes(key)) draft.remove();
    else if (types.ofKey(key)) {
      this.palette.activate(types.ofKey(key));
      draft.mark(this.palette.active);
    }
    this.isStretching = false;
    this.draw();
  }

  // The word may be clicked before the button or after it. A click before it has marked the word, which is taken back.
  stretchByMouse() {
    const { draft, clickedWord } = this;
    if (clickedWord === draft.cursor && draft.spans.length > 1 && draft.undo()) draft.moveTo(clickedWord);
    if (draft.isPointing) draft.stretch();
    else this.isStretching = !this.isStretching;
    this.draw();
  }

  placeAt(event) {
    const word = document.elementFromPoint(event.clientX, event.clientY)?.closest(".sheet .word");
    return word ? Number(word.dataset.place) : null;
  }

  grab(event) {
    const from = this.placeAt(event);
    if (from === null) return;
    this.draft.moveTo(from);
    if (this.isStretching) return this.press(" ");
    this.drag = { from, name: this.draft.nameAt(from) };
    this.drawCursor();
  }

  // A drag that starts in a name moves one of its ends, and the other end anchors the selection.
  pull(event) {
    const to = this.placeAt(event);
    const { from, name } = this.drag;
    if (to === null || to === this.draft.cursor) return;
    const [first, last] = name ? [name.start, name.end - 1] : [from, from];
    const movesStart = from === first || (from !== last && to < from);
    this.draft.moveTo(movesStart ? last : first);
    this.draft.moveTo(to, true);
    this.drawCursor();
  }

  release() {
    const { draft, drag: { name } } = this;
    const { start, end } = draft.selection;
    this.drag = null;
    if (!name) draft.mark(this.palette.active);
    else if (draft.anchor !== null) {
      draft.replace({ start: Math.min(start, name.start), end: Math.max(end, name.end) }, { start, end, type: name.type });
    }
    this.draw();
    if (!name && end - start === 1) this.clickedWord = start;
  }

  cancel() {
    this.drag = null;
    this.draft.moveTo(this.draft.cursor);
    this.drawCursor();
  }
}
