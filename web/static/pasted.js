// The tab "Tag a text".

import { afterTyping, ask, inTurn } from "./requests.js";
import { keepOverReload } from "./unsaved.js";

export class Pasted {
  // `correct` is called with the text's sentences when the person wants to correct them.
  constructor(panel, correct) {
    [this.box, this.byLine, this.output, this.button] = ["textarea", "input", "output", "#correct"].map((part) => panel.querySelector(part));
    [this.box.value, this.byLine.checked] = keepOverReload("text", () => [this.box.value, this.byLine.checked]) ?? ["", false];
    const handOver = () => inTurn(async () => {
      const sentences = await this.tag();
      if (sentences.length) correct(sentences);
    }, "correct");
    panel.addEventListener("input", afterTyping(() => inTurn(() => this.tag())));
    this.button.addEventListener("click", handOver);
    this.box.addEventListener("keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && handOver());
  }

  open() {
    this.focus();
    if (this.box.value) inTurn(() => this.tag());
  }

  focus() {
    this.box.focus();
  }

  press() {
    return false;
  }

  async tag() {
    const { html, sentences } = await ask("/tag", { text: this.box.value, by_line: this.byLine.checked }, "POST");
    this.output.innerHTML = html;
    this.button.disabled = !sentences.length;
    return sentences;
  }
}
