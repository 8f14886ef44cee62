// What the tabs share: making elements, buttons that stand for keys, the focus, and undoing.

export const GLANCE = 200; // milliseconds. Nobody answers sooner, so such a key was meant for what was shown before.

export function element(name, className, ...children) {
  const made = Object.assign(document.createElement(name), { className });
  made.append(...children);
  return made;
}

export function counted(count, noun, plural = `${noun}s`) {
  return `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
}

// Whether typing goes into this control, so that no key may be taken for a shortcut.
export function takesKeys(control) {
  return control.matches("input:not([type=checkbox]), select, textarea");
}

export function isNearEnd(list) {
  return list.scrollHeight - list.scrollTop < 2 * list.clientHeight;
}

// The second click of a double click is dropped, since the first has already moved on to what nobody has seen.
export function onSingleClick(parent, selector, action) {
  parent.addEventListener("click", (event) => {
    const target = event.target.closest(selector);
    if (target && event.detail < 2) action(target, event);
  });
}

// The steps that can be taken back. The panel's Undo button says which is next.
export class History {
  steps = [];

  constructor(panel) {
    this.button = panel.querySelector(".undo");
    this.describe();
  }

  push(label, undo, id) {
    this.steps.push({ label, undo, id });
    this.describe();
  }

  // Drops a step that has been undone in another way.
  forget(id) {
    this.steps = this.steps.filter((step) => step.id !== id);
    this.describe();
  }

  // A step whose undoing fails stays, to be tried again.
  async undo() {
    await this.steps.at(-1)?.undo();
    this.steps.pop();
    this.describe();
  }

  describe(label = this.steps.at(-1)?.label) {
    this.button.disabled = !label;
    this.button.querySelector("span").textContent = label ?? "";
    this.button.title = label ? `Undo ${label}` : "There is nothing to undo";
  }
}

// A name within an English sentence, kept apart from it whatever its direction.
export function quoted(text) {
  return `“\u2068${text}\u2069”`;
}
