"""Growing a type: the right terms among 200 judgements, beside those among the first 200 of the unattended list.

The store is that of `induce-patterns` on a training file's words and the set's seeds. A script answers from the file's
labels: a phrase is right if the file labels it with the type, with or without a case ending. Seeds are not counted, and
the forms of one term count once.

The 200 judgements are spent in three ways: on each type, beside that type's first 200; on a set's types in equal
shares; and on a set's types by their yield. The last two stand beside the first 200 of the whole list, which are
mostly of its easiest types.
"""

import shutil
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from naamkosh.db import Store
from naamkosh.resources.curation.view import StoreView
from naamkosh.resources.growing.growth import BATCH, Growth, judge_candidate
from naamkosh.text.keys import name_key

from .harness import DATA, JUDGE, print_table, run, scratch
from .reference.columns import read_annotated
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


def by_yield(judged: Mapping[str, list[str]], judge: Judge) -> dict[str, int]:
    """Each type's share of the judgements, if after one batch of each the next goes to that whose last was best."""
    shares = dict.fromkeys(judged, BATCH)

    def last_yield(kind: str) -> int:
        return judge.count(judged[kind][shares[kind] - BATCH : shares[kind]], kind)

    while sum(shares.values()) < JUDGEMENTS:
        shares[max(shares, key=last_yield)] += BATCH
    return shares


class Outcome(NamedTuple):
    """The right terms in the list and in the loop, with 200 judgements for each type and with 200 for all together."""

    by_type: dict[str, tuple[int, int]]
    in_equal_shares: tuple[int, int]
    by_yield: tuple[int, int]
    slowest: float


def measured(name: str, folder: Path) -> Outcome:
    store = Store(shutil.copy(own_types_store(name), folder))
    judge, growth = Judge(store, DATA / "types" / name / "train.conll"), Growth(store)
    listed, by_type, judged, in_list, slowest = list(store.names.all("patterns")), {}, {}, 0, 0.0
    for kind in sorted(judge.terms):
        own = [each.name for each in listed if each.type == kind]
        judged[kind], seconds = grown(store, growth, judge, kind)
        by_type[kind] = judge.count(own[:JUDGEMENTS], kind), judge.count(judged[kind], kind)
        in_list += judge.count([each.name for each in listed[:JUDGEMENTS] if each.type == kind], kind)
        slowest = max(slowest, seconds)
    equal, yielding = (
        sum(judge.count(judged[kind][:share], kind) for kind, share in shares.items())
        for shares in (dict.fromkeys(judged, JUDGEMENTS // len(judged)), by_yield(judged, judge))
    )
    return Outcome(by_type, (in_list, equal), (in_list, yielding), slowest)


def means(pairs: Iterable[Sequence[float]]) -> list[float]:
    return [fmean(column) for column in zip(*pairs, strict=True)]


def compared(counts: Mapping[str, Sequence[float]]) -> Iterator[list[object]]:
    for name, (in_list, in_loop) in {**counts, "mean": means(counts.values())}.items():
        yield [name, in_list, in_loop, f"{in_loop / max(in_list, 1):.2f}"]


def main() -> None:
    with scratch() as folder:
        outcomes = {name: measured(name, folder) for name in SETS}
    columns = ["right in the list", "right in the loop", "ratio"]
    types = ([name, kind, *pair] for name, each in outcomes.items() for kind, pair in each.by_type.items())
    print_table(["set", "type", *columns[:2]], types)
    for_each = {name: means(each.by_type.values()) for name, each in outcomes.items()}
    print_table(["200 for each type", *columns], compared(for_each))
    equal = {name: each.in_equal_shares for name, each in outcomes.items()}
    print_table(["200 for the set, in equal shares", *columns], compared(equal))
    yielding = {name: each.by_yield for name, each in outcomes.items()}
    print_table(["200 for the set, shared by yield", *columns], compared(yielding))
    print(f"\nThe slowest batch took {max(each.slowest for each in outcomes.values()):.2f} processor seconds.")


if __name__ == "__main__":
    main()
