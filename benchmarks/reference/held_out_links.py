"""A test of linking that is made from a wiki's own links: its split, its baseline and its scores.

    python -m benchmarks.reference.held_out_links split DUMP FOLDER
    python -m benchmarks.reference.held_out_links baseline FOLDER
    python -m benchmarks.reference.held_out_links judge FOLDER LINKED LABELS

A quarter of the articles lose their links, whose texts become the mentions. It uses none of the product's code.
"""

import bz2
import json
import sys
import unicodedata
import zlib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from statistics import harmonic_mean, mean
from typing import Any, NamedTuple
from xml.etree import ElementTree

import mwparserfromhell
import regex

FOLDS = 4
SHORTEST_PARAGRAPH = 60
"""Characters. Shorter lines are captions and the items of lists."""

_LINK = regex.compile(r"\[\[([^][|:#\n]+)(?:\|([^][|\n]+))?\]\]([\p{L}\p{M}\u200c\u200d]*)")


class Case(NamedTuple):
    words: str
    answer: str
    page: str
    entity: str


def as_title(text: str) -> str:
    title = " ".join(unicodedata.normalize("NFC", text).replace("_", " ").split())
    return title[:1].upper() + title[1:]


def paragraphs(wikitext: str) -> Iterator[tuple[str, list[tuple[int, int, str]]]]:
    """Each line of plain prose, with the range and the target of each of its links."""
    nodes = mwparserfromhell.parse(regex.sub("''+", "", wikitext)).nodes
    prose = "".join(str(node) for node in nodes if type(node).__name__ in ("Text", "Wikilink"))
    for line in prose.split("\n"):
        text, links, done = "", [], 0
        for link in _LINK.finditer(line):
            text += line[done : link.start()]
            shown, done = (link[2] or link[1]).strip() + link[3], link.end()
            links += [(len(text), len(text + shown), as_title(link[1]))] if shown else []
            text += shown
        text += line[done:]
        if len(text) > SHORTEST_PARAGRAPH and text[0].isalpha() and "[" not in text:
            yield text, links


def split(dump: str, folder: str) -> None:
    """Write the dump without the held-out links, their mentions, their targets, and each known form's commonest."""
    with bz2.open(dump) if dump.endswith(".bz2") else Path(dump).open("rb") as file:
        tree = ElementTree.parse(file)
    ElementTree.register_namespace("", tree.getroot().tag[1:].partition("}")[0])
    pages = {as_title(page.findtext("{*}title")): page for page in tree.iterfind("{*}page[{*}ns='0']")}
    moves = {title: page.find("{*}redirect") for title, page in pages.items()}
    redirects = {title: as_title(move.get("title", "")) for title, move in moves.items() if move is not None}
    targets, records, answers = {title: Counter([redirects.get(title, title)]) for title in pages}, [], []
    for title in sorted(pages.keys() - redirects.keys()):
        body, is_held_out = pages[title].find("{*}revision/{*}text"), zlib.crc32(title.encode()) % FOLDS == 0
        for text, links in paragraphs(body.text or ""):
            if is_held_out and links:
                spans = [{"start": start, "end": end, "label": "NAME"} for start, end, _ in links]
                records.append(json.dumps({"text": text, "spans": spans}, ensure_ascii=False) + "\n")
                answers.append([redirects.get(target, target) for _, _, target in links])
            for start, end, target in () if is_held_out else links:
                targets.setdefault(as_title(text[start:end]), Counter())[redirects.get(target, target)] += 1
        if is_held_out:
            body.text = _LINK.sub(lambda link: (link[2] or link[1]) + link[3], body.text or "")
    (place := Path(folder)).mkdir(exist_ok=True)
    tree.write(place / "dump.xml", "utf-8")
    (place / "mentions.jsonl").write_text("".join(records), "utf-8")
    commonest = {form: counts.most_common(1)[0][0] for form, counts in targets.items()}
    (place / "key.json").write_text(json.dumps({"answers": answers, "commonest": commonest}), "utf-8")


def records_in(path: Path | str) -> list[dict[str, Any]]:
    return [json.loads(line) for line in Path(path).read_text("utf-8").split("\n") if line]


def words_of(record: dict[str, Any], span: dict[str, Any]) -> str:
    return as_title(record["text"][span["start"] : span["end"]])


def baseline(folder: str) -> None:
    """Link each mention to its form's commonest target."""
    commonest = json.loads(Path(folder, "key.json").read_text("utf-8"))["commonest"]
    for record in records_in(Path(folder, "mentions.jsonl")):
        spans = [span | {"page": commonest.get(words_of(record, span))} for span in record["spans"]]
        print(json.dumps(record | {"spans": spans}))


def judge(folder: str, linked: str, labels: str) -> None:
    """Print precision and recall over articles that are labelled as names, and B-cubed F1 over their distinct forms."""
    key = json.loads(Path(folder, "key.json").read_text("utf-8"))
    rows = (line.split("\t") for line in Path(labels).read_text("utf-8").splitlines())
    names = {as_title(title) for title, kind in rows if kind in ("PER", "LOC", "ORG")}
    cases = [
        Case(words := words_of(record, span), answer, as_title(span["page"] or ""), span.get("entity") or words)
        for record, answers in zip(records_in(linked), key["answers"], strict=True)
        for span, answer in zip(record["spans"], answers, strict=True)
    ]
    wanted = [case for case in cases if case.answer in names]
    unseen = [case for case in wanted if case.words not in key["commonest"]]
    forms = list({case[:2]: case for case in reversed(wanted)}.values())
    together = Counter((case.answer, case.entity) for case in forms)

    def b_cubed(field: str) -> float:
        sizes = Counter(getattr(case, field) for case in forms)
        return mean(together[case.answer, case.entity] / sizes[getattr(case, field)] for case in forms)

    scored = {"precision": [case for case in cases if case.page in names], "recall": wanted, "unseen": unseen}
    scores = {
        name: 100 * sum(case.page == case.answer for case in some) / max(len(some), 1) for name, some in scored.items()
    }
    groups = 100 * harmonic_mean([b_cubed("entity"), b_cubed("answer")])
    print(json.dumps(scores | {"groups": groups, "mentions": len(wanted), "unseen_mentions": len(unseen)}))


if __name__ == "__main__":
    {"split": split, "baseline": baseline, "judge": judge}[sys.argv[1]](*sys.argv[2:])
