"""The plain programs that the product is scored and timed beside. They use none of its code.

    python -m benchmarks.reference.baselines crf-train TRAIN MODEL   train a CRF on words and affixes
    python -m benchmarks.reference.baselines crf-tag MODEL TOKENS    tag a file of one token a line with it
    python -m benchmarks.reference.baselines lookup NAMES TOKENS     tag such a file from `name<TAB>type` lines
    python -m benchmarks.reference.baselines dump DUMP.xml.bz2       parse each article, and count category links
    python -m benchmarks.reference.baselines tokenise TEXT           count the tokens of a text

Each imports its libraries only when it runs, so that its time is its own.
"""

import bz2
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from .columns import (
    Annotated,
    NameSpan,
    Words,
    bio_tags,
    column_lines,
    folded,
    folded_words,
    read_annotated,
    read_tokens,
    read_typed_names,
)

CRF_SETTINGS = {"c1": 0.1, "c2": 0.1, "max_iterations": 100, "feature.possible_transitions": True}
WINDOW, LONGEST_AFFIX, LONGEST_NAME = 2, 4, 8
ARTICLES, CATEGORIES = 0, 14
"""MediaWiki's numbers for these namespaces."""


def token_features(tokens: Sequence[str]) -> list[list[str]]:
    """Each token's features: the words in a window, its prefixes and suffixes, and if it is short or has a digit."""
    rows = []
    for position, token in enumerate(tokens):
        row = []
        for offset in range(-WINDOW, WINDOW + 1):
            inside = 0 <= position + offset < len(tokens)
            row.append(f"word[{offset}]={tokens[position + offset] if inside else ''}")
        for length in range(1, LONGEST_AFFIX + 1):
            row += f"prefix[{length}]={token[:length]}", f"suffix[{length}]={token[-length:]}"
        if len(token) <= 2:
            row.append("is short")
        if any(character.isdigit() for character in token):
            row.append("has a digit")
        rows.append(row)
    return rows


def fit_crf(examples: Iterable[tuple[Sequence[str], Sequence[str]]], model: str | Path) -> None:
    """Train the plain CRF on pairs of tokens and tags, and save it."""
    import pycrfsuite

    trainer = pycrfsuite.Trainer("lbfgs", CRF_SETTINGS, verbose=False)
    for tokens, tags in examples:
        trainer.append(token_features(tokens), tags)
    trainer.train(str(model))


def load_crf(model: str | Path) -> Callable[[Sequence[str]], list[str]]:
    """A function from a sentence's tokens to their tags."""
    import pycrfsuite

    crf = pycrfsuite.Tagger()
    crf.open(str(model))
    return lambda tokens: list(crf.tag(token_features(tokens)))


def longest_matches(
    words: Sequence[str], types: Mapping[Words, str], stems_of: Callable[[str], Iterable[str]] = lambda word: ()
) -> list[NameSpan]:
    """From left to right, the longest listed name at each place. Its last word may stand for any of its stems."""
    found: list[NameSpan] = []
    for start in range(len(words)):
        if found and start < found[-1].end:
            continue
        for end in range(min(start + LONGEST_NAME, len(words)), start, -1):
            last = words[end - 1]
            readings = ((*words[start : end - 1], form) for form in (last, *stems_of(last)))
            if name := next(filter(types.__contains__, readings), None):
                found.append(NameSpan(start, end, types[name]))
                break
    return found


def _train(train: str, model: str) -> None:
    fit_crf(((sentence.tokens, bio_tags(sentence)) for sentence in read_annotated(train)), model)


def _tag(model: str, tokens: str) -> None:
    tag = load_crf(model)
    sys.stdout.writelines(column_lines(sentence, tag(sentence)) for sentence in read_tokens(tokens))


def _look_up(names: str, tokens: str) -> None:
    types = {folded_words(name): kind for name, kind in read_typed_names(names).items()}
    for sentence in read_tokens(tokens):
        entities = longest_matches([folded(token) for token in sentence], types)
        sys.stdout.write(column_lines(sentence, bio_tags(Annotated(sentence, entities))))


def _count_category_links(path: str) -> None:
    import mwparserfromhell
    import mwxml

    count = 0
    with bz2.open(path, "rt", encoding="utf-8") as xml:
        dump = mwxml.Dump.from_file(xml)
        names = {"Category"} | {space.name for space in dump.site_info.namespaces if space.id == CATEGORIES}
        for page in dump:
            for revision in page if page.namespace == ARTICLES else ():
                for link in mwparserfromhell.parse(revision.text or "").filter_wikilinks():
                    namespace, colon, _ = str(link.title).partition(":")
                    count += bool(colon) and namespace in names
    print(count)


def _count_tokens(path: str) -> None:
    import regex

    word_or_mark = regex.compile(r"[\p{Letter}\p{Mark}\p{Number}\p{Join_Control}]+|\S")
    with Path(path).open(encoding="utf-8") as text:
        print(sum(map(len, map(word_or_mark.findall, text))))


COMMANDS: dict[str, Callable[..., Any]] = {
    "crf-train": _train,
    "crf-tag": _tag,
    "lookup": _look_up,
    "dump": _count_category_links,
    "tokenise": _count_tokens,
}

if __name__ == "__main__":
    if len(sys.argv) < 3 or sys.argv[1] not in COMMANDS:
        sys.exit(__doc__)
    COMMANDS[sys.argv[1]](*sys.argv[2:])
