"""A made-up wiki in the shape of the Telugu one, for time and memory only: its sentences mean nothing."""

import random
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

from naamkosh.resources.packs.pack import load_pack
from naamkosh.runtime.reading import open_text

KINDS = {"village": 30, "PER": 20, "LOC": 8, "ORG": 5, "film": 12, "topic": 25}
"""The percentage of the articles that each kind makes up."""
NAME_FORMS = {"village": "{}పల్లి", "PER": "{} {}రావు", "LOC": "{}పురం", "ORG": "{} సంస్థ", "film": "{} {}", "topic": "{}"}
CATEGORY_WORDS = {
    "village": "మండలంలోని గ్రామాలు", "PER": "జిల్లా వ్యక్తులు", "LOC": "జిల్లా పట్టణాలు", "ORG": "సంస్థలు",
    "film": "సినిమాలు", "topic": "విషయాలు",
}  # fmt: skip
FIELDS = {
    "village": ("name", "mandal", "district", "population_total", "latd", "longd"),
    "PER": ("name", "birth_date", "birth_place", "occupation", "spouse"),
    "LOC": ("name", "state", "population_total", "area_total_km2", "latd", "longd"),
    "ORG": ("name", "founded", "headquarters", "key_people", "website"),
    "film": ("name", "director", "starring", "year", "music"),
    "topic": (),
}
ARTICLES_PER_CATEGORY = 25
UPKEEP_TEMPLATES = 80
MEAN_SENTENCES = 35
STOCK_SENTENCES = 200
"""Villages draw most of their text from this many sentences, with other numbers."""
REDIRECT_SHARE = 0.3

_HEADER = """<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/" version="0.11" xml:lang="te">
<siteinfo><dbname>tewiki</dbname><case>first-letter</case><namespaces><namespace key="0" />
<namespace key="6">దస్త్రం</namespace><namespace key="10">మూస</namespace><namespace key="14">వర్గం</namespace>
</namespaces></siteinfo>
"""
_NUMBER = re.compile(r"\d+")
_CITATION = "<ref>{{Cite web|url=https://example.org/a|title=మూలం|access-date=2024-01-01}}</ref>"


class MadeUpWiki:
    """Sentences are spliced from halves of real ones, so that they do not repeat. The pack's seeds have articles."""

    def __init__(self, articles: int, raw_files: Iterable[Path]) -> None:
        self._draw = draw = random.Random(0)
        sentences = list(_sentences(raw_files))
        self._stock = list(islice((" ".join(words) for words in sentences if "గ్రామంలో" in words), STOCK_SENTENCES))
        self._openings = [" ".join(words[: len(words) // 2]) for words in sentences]
        self._endings = [" ".join(words[len(words) // 2 :]) for words in sentences]
        self._syllables = [word[:3] for words in sentences[::20] for word in words if _is_telugu(word)]
        self._groups = [self._word() for _ in range(max(articles // ARTICLES_PER_CATEGORY // len(KINDS), 2))]
        self._kinds = {name: kind for name, kind in load_pack("te").seeds[:: max(2000 // articles, 1)] if kind in KINDS}
        while len(self._kinds) < articles:
            (kind,) = draw.choices(list(KINDS), list(KINDS.values()))
            self._kinds.setdefault(NAME_FORMS[kind].format(self._word(), self._word()), kind)
        self._titles = list(self._kinds)

    def xml(self) -> Iterator[str]:
        yield _HEADER
        for number, (namespace, title, text) in enumerate(self._pages(), 1):
            target = text.removeprefix("#దారిమార్పు [[").removesuffix("]]")
            redirect = f"<redirect title={quoteattr(target)} />" if text.startswith("#") else ""
            yield (
                f"<page><title>{escape(title)}</title><ns>{namespace}</ns><id>{number}</id>{redirect}<revision>"
                f"<timestamp>2026-01-01T00:00:00Z</timestamp><text>{escape(text)}</text></revision></page>\n"
            )
        yield "</mediawiki>\n"

    def _pages(self) -> Iterator[tuple[int, str, str]]:
        for title, kind in self._kinds.items():
            yield 0, title, self._article(title, kind)
            if self._draw.random() < REDIRECT_SHARE:
                yield 0, f"{title}{self._word()}", f"#దారిమార్పు [[{title}]]"
        for kind, words in CATEGORY_WORDS.items():
            rows = "".join(f"{{{{#if:{{{{{{{field}|}}}}}}|<tr><td>{{{{{{{field}}}}}}}}}}}" for field in FIELDS[kind])
            yield 10, f"మూస:Infobox {kind}", rows + "{{#if:{{{image|}}}||[[వర్గం:బొమ్మ లేని వ్యాసాలు]]}}"
            yield from ((14, f"వర్గం:{group} {words}", f"[[వర్గం:{words}]]") for group in self._groups)
        yield 10, "మూస:దాచిన వర్గం", "<includeonly>__HIDDENCAT__</includeonly>"
        yield 14, "వర్గం:బొమ్మ లేని వ్యాసాలు", "{{దాచిన వర్గం}}"
        for number in range(UPKEEP_TEMPLATES):
            yield 10, f"మూస:శుద్ధి {number}", f"<includeonly>[[వర్గం:శుద్ధి చేయవలసిన వ్యాసాలు {number}]]</includeonly>"
            yield 14, f"వర్గం:శుద్ధి చేయవలసిన వ్యాసాలు {number}", "{{దాచిన వర్గం}}"

    def _article(self, title: str, kind: str) -> str:
        draw = self._draw
        lines = [f"{{{{శుద్ధి {draw.randrange(UPKEEP_TEMPLATES)}}}}}" for _ in range(draw.randrange(3))]
        if FIELDS[kind]:
            lines += f"{{{{Infobox {kind}", *(f"| {field} = {self._word()}" for field in FIELDS[kind]), "}}"
        lines.append(f"'''{title}''' {draw.choice(self._endings)}.")
        for _ in range(1 + int(draw.expovariate(5 / MEAN_SENTENCES))):
            write = self._stock_sentence if kind == "village" and draw.random() < 0.9 else self._sentence
            lines += " ".join(write() for _ in range(5)) + _CITATION, f"== {draw.choice(self._groups)} =="
        groups = draw.sample(self._groups, 1 if kind == "village" else 2)
        return "\n".join([*lines, *(f"[[వర్గం:{group} {CATEGORY_WORDS[kind]}]]" for group in groups)])

    def _sentence(self) -> str:
        draw = self._draw
        # Cubing makes a few articles far more linked than the rest, as on a real wiki.
        link = f" [[{self._titles[int(len(self._titles) * draw.random() ** 3)]}]] " if draw.random() < 0.5 else " "
        return f"{draw.choice(self._openings)}{link}{draw.choice(self._endings)}."

    def _stock_sentence(self) -> str:
        return _NUMBER.sub(str(self._draw.randrange(5000)), self._draw.choice(self._stock)) + "."

    def _word(self) -> str:
        return "".join(self._draw.choices(self._syllables, k=2))


def _sentences(files: Iterable[Path]) -> Iterator[Sequence[str]]:
    for path in files:
        with open_text(path) as text:
            plain = re.sub(r"[\[\]{}|<>=*#\x00-\x09\x0b-\x1f]", " ", text.read())
        yield from (words for words in map(str.split, re.split(r"\.\s|\n", plain)) if 5 <= len(words) <= 30)


def _is_telugu(word: str) -> bool:
    return len(word) > 3 and "అ" <= word[0] <= "హ" and all("ఀ" <= letter <= "ౣ" for letter in word)
