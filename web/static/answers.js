// The list of earlier answers, newest first, with its search.

import { element, onSingleClick } from "./controls.js";
import { drawWords } from "./editor.js";
import { afterTyping, ask, complain } from "./requests.js";

export class Answers {
  requests = 0;

  // `reopen` is called with the id of the sentence that was chosen.
  constructor(card, reopen) {
    [this.search, this.list, this.more] = ["input", "div[lang]", ".more"].map((part) => card.querySelector(part));
    this.search.addEventListener("input", afterTyping(() => this.load()));
    this.more.addEventListener("click", () => this.load(this.list.children.length));
    onSingleClick(this.list, ".answer", (row) => reopen(row.dataset.id));
  }

  load(start = 0) {
    const number = ++this.requests;
    ask("/sentence/answers", { search: this.search.value, start }).then(({ answers, more }) => {
      if (number !== this.requests) return;
      this.list.replaceChildren(...[...this.list.children].slice(0, start), ...answers.map(row));
      this.more.hidden = !more;
    }, complain);
  }
}

function row(sentence) {
  const line = element("span", "words");
  drawWords(line, sentence, sentence.spans, sentence.colours);
  const made = element("button", "answer", line, element("small", "", sentence.use));
  Object.assign(made.dataset, { id: sentence.id, use: sentence.use });
  return made;
}
