// A sentence that is being corrected: its names, the cursor, and the edits that can be undone. It knows no DOM.

export class Draft {
  anchor = null; // where a selection of several words began
  isPointing = false; // whether the cursor was moved since the last edit
  edits = [];

  constructor(sentence) {
    this.sentence = sentence;
    this.spans = sentence.spans;
    this.cursor = this.stops[0] ?? 0;
  }

  // The draft that JSON.stringify was given.
  static restored(fields) {
    return Object.assign(new Draft(fields.sentence), fields);
  }

  // Whether closing the page would lose any of the person's work.
  get isUnsaved() {
    return this.edits.length > 0 || Boolean(this.sentence.isPasted && !this.sentence.use);
  }

  // A draft that has waited starts from the answer that the store has now, unless it has been edited.
  withAnswer(stored) {
    return !stored || stored.use === "skipped" || this.edits.length ? this : new Draft({ ...this.sentence, ...stored });
  }

  // The first word of each name, and each doubtful word outside the names.
  get stops() {
    const doubts = (this.sentence.doubtful ?? []).filter((word) => !this.nameAt(word));
    return [...this.spans.map((span) => span.start), ...doubts].sort((one, other) => one - other);
  }

  get selection() {
    const from = this.anchor ?? this.cursor;
    return { start: Math.min(from, this.cursor), end: Math.max(from, this.cursor) + 1 };
  }

  nameAt(word) {
    return this.spans.find((span) => span.start <= word && word < span.end);
  }

  moveTo(word, selecting = false) {
    this.isPointing = true;
    this.anchor = selecting ? this.anchor ?? this.cursor : null;
    this.cursor = Math.max(0, Math.min(word, this.sentence.words.length - 1));
  }

  jump(forward) {
    const stops = forward ? this.stops : this.stops.reverse();
    this.moveTo(stops.find((word) => (forward ? word > this.cursor : word < this.cursor)) ?? stops[0] ?? this.cursor);
  }

  // Takes out every name that overlaps `range`, and puts `span` in if it has any words.
  replace(range, span) {
    this.edits.push({ spans: this.spans, cursor: this.cursor });
    const kept = this.spans.filter((other) => other.end <= range.start || other.start >= range.end);
    this.spans = [...kept, ...(span && span.start < span.end ? [span] : [])].sort((one, other) => one.start - other.start);
    this.anchor = null;
    this.isPointing = false;
  }

  // Makes the selected words a name. Without a selection it retypes the name at the cursor, or marks that word.
  mark(type) {
    const { start, end } = (this.anchor === null && this.nameAt(this.cursor)) || this.selection;
    this.replace({ start, end }, { start, end, type });
  }

  remove() {
    const { start, end } = this.selection;
    if (this.spans.some((span) => span.start < end && start < span.end)) this.replace({ start, end });
  }

  // A word in a name leaves it, with all up to the nearer end. Any other word joins the nearest name, with all between.
  stretch() {
    const word = this.cursor;
    const own = this.nameAt(word);
    if (own) {
      const dropsStart = word - own.start < own.end - 1 - word;
      return this.replace(own, dropsStart ? { ...own, start: word + 1 } : { ...own, end: word });
    }
    const distance = (span) => Math.max(span.start - word, word + 1 - span.end);
    const [nearest] = [...this.spans].sort((one, other) => distance(one) - distance(other));
    if (!nearest) return;
    const span = { ...nearest, start: Math.min(nearest.start, word), end: Math.max(nearest.end, word + 1) };
    this.replace(span, span);
  }

  // Tells whether there was an edit to undo.
  undo() {
    const edit = this.edits.pop();
    if (edit) Object.assign(this, edit, { anchor: null });
    return Boolean(edit);
  }
}
