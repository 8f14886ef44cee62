"""Growing a type: the right terms among 200 judgements, beside those among the first 200 of the unattended list.

The store is that of `induce-patterns` on a training file's words and the set's seeds. A script answers from the file's
labels: a phrase is right if the file labels it with the type, with or without a case ending. Seeds are not counted, and
the forms of one term count once.
"""

import shutil
import time
from collections.abc import Iterator, Mapping
from itertools import islice
from pathlib import Path
from statistics import fmean

from naamkosh.db import Store
from naamkosh.resources.curation.view import StoreView
from naamkosh.resources.growing.growth import Growth, judge_candidate
from naamkosh.text.keys import name_key

from .columns import read_annotated
from .harness import DATA, JUDGE, print_table, run, scratch
from .stores import induced_store, kept

SETS = "te-medical", "bn-health", "hi-multiconer", "en-bc5cdr"
JUDGEMENTS = 200


class Judge:
    """Knows a labelled file's terms."""

    def __init__(self, store: Store, labelled: Path) -> None:
        view = StoreView(store)
        assert view.lexicon is not None
        self._lexicon = view.lexicon
        self.terms: dict[str, set[str]] = {}
        for words, names in read_annotated(labelled):
            for start, end, kind in names:
                self.terms.setdefault(kind, set()).add(self.term(" ".join(words[start:end])))
        self._seeds = {self.term(seed.name) for seed in view.seeds}

    def term(self, text: str) -> str:
        return self._lexicon.uninflected(name_key(text))

    def is_right(self, text: str, kind: str) -> bool:
        return self.term(text) in self.terms[kind]

    def count(self, texts: list[str], kind: str) -> int:
        return len(set(map(self.term, texts)) & self.terms[kind] - self._seeds)


def grown(store: Store, growth: Growth, judge: Judge, kind: str) -> tuple[list[str], float]:
    """The candidates that were judged, and the most processor time that a batch took. The answers are then undone."""
    judged, slowest = list[str](), 0.0
    while len(judged) < JUDGEMENTS:
        started = time.process_time()
        if not (batch := [candidate.text for candidate in growth.candidates(kind)]):
            break
        slowest = max(slowest, time.process_time() - started)
        with store.writing():
            for text in batch:
                judge_candidate(store, text, kind, judge.is_right(text, kind))
        judged += batch
    with store.writing():
        store.decisions.undo_all("name", judged)
        store.exclusions.remove(kind, map(name_key, judged))
    return judged, slowest


def own_types_store(name: str) -> Path:
    folder = DATA / "types" / name
    text = kept(f"{name}-train.txt", lambda path: run(*JUDGE, "text", folder / "train.conll", to=path))
    return induced_store(
        f"{name}-own", "--corpus", text, "--lang", name[:2], "--seeds", folder / "seeds.tsv", "--jobs", 1
    )


def rows(folder: Path, stores: Mapping[str, Path]) -> Iterator[list[object]]:
    means = []
    for name, built in stores.items():
        store = Store(shutil.copy(built, folder))
        judge, growth, counts = Judge(store, DATA / "types" / name / "train.conll"), Growth(store), []
        for kind in sorted(judge.terms):
            listed = list(islice((each.name for each in store.names.all("patterns") if each.type == kind), JUDGEMENTS))
            judged, slowest = grown(store, growth, judge, kind)
            counts.append((judge.count(listed, kind), judge.count(judged, kind)))
            yield [name, kind, len(judge.terms[kind]), len(listed), *counts[-1], "", f"{slowest:.2f}"]
        means.append([fmean(column) for column in zip(*counts, strict=True)])
        yield [name, "mean", "", "", *means[-1], f"{means[-1][1] / max(means[-1][0], 1):.2f}", ""]
    in_list, in_loop = (fmean(column) for column in zip(*means, strict=True))
    yield ["mean", "", "", "", in_list, in_loop, f"{in_loop / in_list:.2f}", ""]


def main() -> None:
    with scratch() as folder:
        header = [
            "set",
            "type",
            "labelled terms",
            "list's length",
            "right in list",
            "right in loop",
            "ratio",
            "s a batch",
        ]
        print_table(header, rows(folder, {name: own_types_store(name) for name in SETS}))


if __name__ == "__main__":
    main()
