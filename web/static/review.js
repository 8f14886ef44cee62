// The page's frame: its tabs and the keyboard.

import { takesKeys } from "./controls.js";
import { Entities } from "./entities.js";
import { Growing } from "./growing.js";
import { List } from "./lists.js";
import { Pasted } from "./pasted.js";
import { Sentences } from "./sentences.js";

const panel = (name) => document.getElementById(name);
let current;

// Each tab can `open`, take the `focus`, and be told of a key's `press`.
const tabs = {
  sentence: new Sentences(panel("sentence")),
  name: new List(panel("name")),
  pattern: new List(panel("pattern"), (pattern) => {
    tabs.name.form.narrowTo(pattern);
    openTab("name");
  }),
  entity: new Entities(panel("entity")),
  grow: new Growing(panel("grow"), () => tabs.name.forget()),
  tag: new Pasted(panel("tag"), (sentences) => {
    tabs.sentence.correct(sentences);
    openTab("sentence");
  }),
};

function openTab(name) {
  for (const tab of document.querySelectorAll("[data-tab]")) {
    tab.setAttribute("aria-current", tab.dataset.tab === name);
    panel(tab.dataset.tab).hidden = tab.dataset.tab !== name;
  }
  history.replaceState(null, "", `#${name}-tab`);
  current = tabs[name];
  current.open();
}

// With an Indic or an Arabic keyboard layout, a key counts by its place on the keyboard.
function keyOf(event) {
  if (/^([ -~]|[A-Z]\w+)$/.test(event.key) && !["Dead", "Process"].includes(event.key)) return event.key.toLowerCase();
  return event.code === "Slash" ? "/" : event.code.replace(/^(Key|Digit|Numpad)/, "").toLowerCase();
}

document.addEventListener("keydown", (event) => {
  if (takesKeys(event.target)) {
    if (event.key === "Escape") current.focus();
    return;
  }
  const key = event.ctrlKey || event.metaKey ? { a: "all", z: "u" }[keyOf(event)] : keyOf(event);
  const pressesControl = event.target.matches("button, input, a, summary") && (key === "enter" || key === " ");
  if (key && !event.altKey && !pressesControl && current.press(key, event)) event.preventDefault();
});
for (const tab of document.querySelectorAll("[data-tab]")) {
  tab.addEventListener("click", () => openTab(tab.dataset.tab));
}
const remembered = location.hash.slice(1).replace(/-tab$/, "");
openTab(Object.hasOwn(tabs, remembered) ? remembered : document.body.dataset.firstTab);
