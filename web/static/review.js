// The page's frame: its tabs, the keyboard, and "Tag a text".

import { List } from "./lists.js";
import { afterTyping, ask, inTurn } from "./requests.js";
import { Sentences } from "./sentences.js";

const box = document.querySelector("#tag textarea");
const correct = document.querySelector("#correct");
let pasted = [];
let current;

const tabs = {
  sentence: new Sentences(document.querySelector("#sentence")),
  name: new List(document.querySelector("#name")),
  pattern: new List(document.querySelector("#pattern"), (pattern) => {
    tabs.name.narrowTo(pattern);
    openTab("name");
  }),
  tag: {
    open() {
      this.focus();
      if (box.value) inTurn(tagText);
    },
    focus: () => box.focus(),
    press: () => false,
  },
};

async function tagText() {
  const answer = await ask("/tag", { text: box.value }, "POST");
  document.querySelector("#tag output").innerHTML = answer.html;
  pasted = answer.sentences;
  correct.disabled = !pasted.length;
}

function correctText() {
  inTurn(async () => {
    await tagText();
    if (!pasted.length) return;
    tabs.sentence.correct(pasted);
    openTab("sentence");
  });
}

function openTab(name) {
  for (const tab of document.querySelectorAll("[data-tab]")) {
    tab.setAttribute("aria-current", tab.dataset.tab === name);
    document.getElementById(tab.dataset.tab).hidden = tab.dataset.tab !== name;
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
  const isChord = event.ctrlKey || event.metaKey;
  if (event.target.matches("input:not(.all), select, textarea")) {
    if (event.key === "Escape") current.focus();
    if (event.key === "Enter" && isChord && event.target === box) correctText();
    return;
  }
  const key = isChord ? { a: "all", z: "u" }[keyOf(event)] : keyOf(event);
  const pressesButton = event.target.matches("button") && (key === "enter" || key === " ");
  if (key && !event.altKey && !pressesButton && current.press(key, event)) event.preventDefault();
});
box.addEventListener("input", afterTyping(() => inTurn(tagText)));
correct.addEventListener("click", correctText);
for (const tab of document.querySelectorAll("[data-tab]")) {
  tab.addEventListener("click", () => openTab(tab.dataset.tab));
}
const remembered = location.hash.slice(1).replace(/-tab$/, "");
openTab(Object.hasOwn(tabs, remembered) ? remembered : document.body.dataset.firstTab);
