"""Each command's CPU time on an input and on ten times that input, and on one very long sentence, name and page.

The commands run in this process after a first round that is not timed, so no start-up time flatters a ratio.
"""

import argparse
import io
import json
import os
import pkgutil
import shutil
import time
from collections.abc import Iterator, Sequence
from contextlib import chdir, redirect_stderr, redirect_stdout
from itertools import cycle, islice
from pathlib import Path

from naamkosh.cli import commands
from naamkosh.cli.main import main as naamkosh

from .harness import DATA, labelled_set, print_table, scratch
from .inputs.made_up_wiki import MadeUpWiki

TIMES, MOST = 10, 15
"""On so many times the input, a command may take at most so many times as long."""
TOKENS = 5000
"""The smaller input's size. Its dump and its lists are in proportion."""
TOKENS_FOR_AN_ARTICLE, TOKENS_FOR_A_NAME = 200, 10

ORDINARY = (
    "build-gazetteer --wiki-dump wiki.xml --jobs 1",
    "extract --wiki-dump wiki.xml --format conll --jobs 1",
    "seeds import --gazetteer names.tsv",
    "induce-patterns --corpus text.txt --jobs 1",
    "train-ner --train labelled.conll --model other.model",
    "train-pos --train labelled.conll",
    "compare --train labelled.conll --recipes hmm --folds 2 --jobs 1",
    "build --wiki-dump wiki.xml --db built.db --model built.model --jobs 1",
    "check labelled.conll",
    "evaluate labelled.conll",
    "tag text.txt --jobs 1",
    "tag text.txt --quantities --format jsonl --jobs 1",
    "link text.txt --model naamkosh.model --jobs 1",
    "match names.tsv",
    "suggest",
    "import-sentences labelled.conll",
    "report --model naamkosh.model",
    "accept గుంటూరు --type LOC",
    "reject తిరుపతి",
    "undo తిరుపతి",
    "explain గుంటూరు",
    "entities doubts",
    "export names",
    "export names --format spacy",
    "export entities",
    "export release --output release",
    "export text --output dataset",
    "pack write pack",
    "clues list",
    "types",
    "status",
    "info naamkosh.model",
)
LONG = (
    "check sentence.conll",
    "check document.jsonl",
    "evaluate sentence.conll",
    "evaluate name.conll",
    "train-ner --train sentence.conll --model other.model",
    "import-sentences sentence.conll",
    "tag sentence.conll --input-format conll --jobs 1",
    "tag sentence.txt --quantities --format jsonl --jobs 1",
    "tag name.txt --format names --jobs 1",
    "tag document.jsonl --format html --jobs 1",
    "suggest sentence.conll --input-format conll",
    "link sentence.txt --model naamkosh.model --jobs 1",
    "link document.jsonl --jobs 1",
    "match name.txt",
    "induce-patterns --corpus sentence.txt name.txt --db long.db --jobs 1",
    "build-gazetteer --wiki-dump page.xml --db page.db --jobs 1",
    "extract --wiki-dump page.xml --format conll --jobs 1",
)
"""Each input is one sentence, one name, one document or one page of the whole size."""


def write_inputs(tokens: int) -> None:
    lines = labelled_set("te-news").train.read_text("utf-8").splitlines()
    rows = [line.split() for line in islice(cycle(lines), tokens)]
    tagged = [(row[0], row[-1]) for row in rows if row]
    words = [word for word, _ in tagged]
    names = [word for word, tag in tagged if tag != "O"]
    text, spans = " ".join(words), list(_spans(tagged))
    pairs = zip(names[: tokens // TOKENS_FOR_A_NAME], reversed(names), strict=False)
    wiki = MadeUpWiki(max(tokens // TOKENS_FOR_AN_ARTICLE, 10), [DATA / "raw" / "te" / "wiki_random_b.txt.xz"])
    header, *pages = wiki.xml()
    page = " ".join(f"[[{word}]]" if tag != "O" else word for word, tag in tagged if word.isalpha() or len(word) > 3)
    files = {
        "labelled.conll": "\n".join(map("\t".join, rows)),
        "text.txt": " ".join(row[0] if row else "\n" for row in rows),
        "names.tsv": "".join(f"{first} {second}\tLOC\n" for first, second in pairs),
        "wiki.xml": "".join([header, *pages]),
        "sentence.conll": "\n".join(map("\t".join, tagged)),
        "sentence.txt": " ".join(word for word in words if not set(word) & set(".!?|")),
        "name.conll": "\n".join(f"{word}\t{'I' if at else 'B'}-PER" for at, word in enumerate(words)),
        "name.txt": " ".join(names),
        "document.jsonl": json.dumps({"text": text, "spans": spans}),
        "page.xml": f"{header}<page><title>పుట</title><ns>0</ns><id>1</id><revision><text><![CDATA[{page}]]></text>"
        "</revision></page></mediawiki>",
    }
    for name, content in files.items():
        Path(name).write_text(content + "\n", "utf-8")


def _spans(tagged: Sequence[Sequence[str]]) -> Iterator[dict[str, object]]:
    start = 0
    for word, tag in tagged:
        if tag != "O":
            yield {"start": start, "end": start + len(word), "label": tag.rpartition("-")[2]}
        start += len(word) + 1


def cpu_seconds(command: str) -> float | str:
    """The time that the command takes, or the message with which it stops."""
    messages, started = io.StringIO(), time.process_time()
    with Path(os.devnull).open("w", encoding="utf-8") as nowhere, redirect_stdout(nowhere), redirect_stderr(messages):
        try:
            status = naamkosh(command.split())
        except SystemExit:
            status = 2
    return messages.getvalue().splitlines()[-1][:80] if status else time.process_time() - started


def rows(cases: Sequence[str], tokens: int, folder: Path) -> Iterator[list[object]]:
    """Every size has the same tagger, so that only the input grows."""
    sizes = {"first": tokens // 5, "small": tokens, "large": TIMES * tokens}
    for name, size in sizes.items():
        (folder / name).mkdir()
        with chdir(folder / name):
            write_inputs(size)
            if name == "first":
                cpu_seconds("train-ner --train labelled.conll --db none.db")
            else:
                shutil.copy(folder / "first" / "naamkosh.model", ".")
    for command in cases:
        times = []
        for name in sizes:
            with chdir(folder / name):
                times.append(cpu_seconds(command))
        match times[1:]:
            case [float(small), float(large)]:
                yield [
                    f"`{command}`",
                    f"{small:.2f}",
                    f"{large:.2f}",
                    large / small,
                    "" if large <= MOST * small else "too slow",
                ]
            case [small, large]:
                yield [f"`{command}`", "", "", "", large if isinstance(large, str) else small]


def main(tokens: int = TOKENS, skipped: Sequence[str] = ()) -> None:
    cases = [command for command in (*ORDINARY, *LONG) if not command.startswith(tuple(skipped))]
    with scratch() as folder:
        sizes = [f"CPU seconds, {size:,} tokens" for size in (tokens, TIMES * tokens)]
        print_table(["command", *sizes, "ratio", ""], rows(cases, tokens, folder))
    known = {found.name.replace("_", "-") for found in pkgutil.iter_modules(commands.__path__)}
    print(f"\nNot measured: {', '.join(sorted(known - {command.split()[0] for command in cases}))}.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks.growth", description=__doc__)
    parser.add_argument("--tokens", type=int, default=TOKENS, help="the smaller input's size (default: %(default)s)")
    parser.add_argument("--skip", nargs="+", default=[], metavar="START", help="leave out the commands that start so")
    arguments = parser.parse_args()
    main(arguments.tokens, arguments.skip)
