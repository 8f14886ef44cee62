// Draws a draft, and lets the mouse change it. The user's text enters the page only as text nodes.

export function element(name, className, ...children) {
  const made = Object.assign(document.createElement(name), { className });
  made.append(...children);
  return made;
}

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

  // `types` has the `colours` of the types, the `active` one, and the type `after` any other.
  constructor(line, types) {
    Object.assign(this, { line, types });
    line.addEventListener("pointerdown", (event) => event.button === 0 && this.grab(event));
    document.addEventListener("pointermove", (event) => this.drag && this.pull(event));
    document.addEventListener("pointerup", () => this.drag && this.release());
    document.addEventListener("pointercancel", () => this.drag && this.cancel());
  }

  show(draft) {
    [this.draft, this.drag] = [draft, null];
    this.line.hidden = !draft;
    this.draw();
  }

  draw() {
    const { draft } = this;
    if (!draft) return;
    const decorate = (word, place) => word.classList.toggle("doubtful", Boolean(draft.sentence.doubtful?.includes(place)));
    drawWords(this.line, draft.sentence, draft.spans, this.types.colours, decorate, (span) => this.label(span));
    this.drawCursor();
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
    const retyped = { ...span, type: this.types.after(span.type) };
    return element("span", "label", button("type", span.type, "Change the type", retyped), button("remove", "×", "Remove"));
  }

  placeAt(event) {
    const word = document.elementFromPoint(event.clientX, event.clientY)?.closest(".sheet .word");
    return word ? Number(word.dataset.place) : null;
  }

  grab(event) {
    const from = this.placeAt(event);
    if (from === null) return;
    this.drag = { from, name: this.draft.nameAt(from) };
    this.draft.moveTo(from);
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
    if (!name) draft.mark(this.types.active);
    else if (draft.anchor !== null) {
      draft.replace({ start: Math.min(start, name.start), end: Math.max(end, name.end) }, { start, end, type: name.type });
    }
    this.draw();
  }

  cancel() {
    this.drag = null;
    this.draft.moveTo(this.draft.cursor);
    this.drawCursor();
  }
}
