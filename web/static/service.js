// The service's front page. It calls the same routes as any program does.

const colours = new Map([["PER", 0], ["LOC", 1], ["ORG", 2]]);
const COLOUR_COUNT = 8;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function colour(type) {
  if (!colours.has(type)) colours.set(type, colours.size % COLOUR_COUNT);
  return `t${colours.get(type)}`;
}

const badge = type => (type ? element("span", { className: `badge ${colour(type)}` }, type) : "");
const remark = (text, className = "faint") => element("p", { className }, text);
const linkTo = ({ entity, name }) => element("a", { href: `entity/${entity}`, target: "_blank" }, name);

function table(titles, rows) {
  const row = (tag, cells) => element("tr", {}, ...cells.map(cell => element(tag, {}, cell)));
  return element("table", {}, row("th", titles), ...rows.map(cells => row("td", cells)));
}

// That of most of the words. A browser goes by the first letter, and so misreads Urdu that opens with "BBC".
function directionOf(text) {
  const words = text.match(/\p{L}[\p{L}\p{M}]*/gu) ?? [];
  const fromRight = words.filter(word => /^[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Thaana}]/u.test(word));
  return 2 * fromRight.length > words.length ? "rtl" : "ltr";
}

function highlighted(text, spans) {
  const characters = Array.from(text); // Offsets count code points.
  const paragraph = element("p", { className: "text", dir: directionOf(text) });
  let done = 0;
  for (const span of spans) {
    const mark = element("mark", { className: colour(span.type), title: `confidence ${span.confidence}` }, span.text);
    mark.dataset.type = span.type;
    paragraph.append(characters.slice(done, span.start).join(""), mark);
    done = span.end;
  }
  paragraph.append(characters.slice(done).join(""));
  return paragraph;
}

function showNames({ text, spans }) {
  if (!spans.length) return [remark("No names were found.")];
  const groups = new Map();
  for (const span of spans) {
    const key = span.entity ?? `${span.type} ${span.text}`;
    groups.set(key, [...(groups.get(key) ?? []), span]);
  }
  const rows = [...groups.values()].sort((one, other) => other.length - one.length).map(group => [
    group[0].entity ? linkTo(group[0]) : group[0].text,
    badge(group[0].type),
    [...new Set(group.map(span => span.text))].join(" · "),
    group.length,
  ]);
  return [highlighted(text, spans), table(["Name", "Type", "Written as", "Mentions"], rows)];
}

function showMatches({ matches }) {
  if (!matches.length) return [remark("The store has nothing near this name.")];
  const rows = matches.map(match => [linkTo(match), badge(match.type), match.score.toFixed(3)]);
  return [table(["Name", "Type", "Probability"], rows)];
}

function connect(form, route, request, show) {
  form?.addEventListener("submit", async event => {
    event.preventDefault();
    const [button, result] = [form.querySelector("button"), form.querySelector(".result")];
    button.disabled = true;
    const reply = await fetch(route, { method: "POST", body: JSON.stringify(request()) })
      .then(response => response.json())
      .catch(() => ({ error: "The service did not answer. Check that 'naamkosh serve' is still running." }));
    button.disabled = false;
    result.replaceChildren(...(reply.error ? [remark(reply.error, "error")] : show(reply)));
  });
}

const [tagging, matching, text, query] = ["tagging", "matching", "text", "query"].map(id => document.getElementById(id));
connect(tagging, document.body.dataset.route, () => ({ text: text.value }), showNames);
connect(matching, "match", () => ({ query: query.value, top: 5 }), showMatches);
text.addEventListener("input", () => (text.dir = directionOf(text.value)));
text.addEventListener("keydown", event => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) tagging.requestSubmit();
});
