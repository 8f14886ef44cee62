"""The two published bootstrapping methods on Bengali: unattended, and with labels playing the papers' person."""

import json
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

from naamkosh.bootstrap import Ekbal2008, Ekbal2010, induce_patterns
from naamkosh.bootstrap.method import Task
from naamkosh.bootstrap.published.examples import NO_NAME, GoldCorpus
from naamkosh.bootstrap.published.loop import Loop
from naamkosh.db import Store
from naamkosh.pipeline.adapters import pos_function
from naamkosh.resources import read_seeds
from naamkosh.text.labelled import read_sentences

from .harness import DATA, NAAMKOSH, judge, labelled_set, print_table, run, scratch
from .pos import published_pos_model
from .reference.scorer import percent
from .stores import kept, seeds_file, store_folder, training_text

LABELLED = "bn-news"
NEWS = DATA / "raw" / "bn" / "news_bd2025.txt.xz"
"""A million words of news, which is as much as the 2008 paper had."""

PublishedMethod = Ekbal2008 | Ekbal2010

LENIENT_2008 = Ekbal2008(least_relative_frequency=0, least_positive=1)
"""The 2008 paper gives no thresholds, but it accepted over half of its patterns, so they must have been low."""


class LabelReviewer:
    """Answers from labelled sentences, as the papers' person would from knowledge.

    A phrase has the type that most of its occurrences have, leaving aside those inside longer names. It is no name if
    most of them are unlabelled, or if all are inside longer names. A phrase that never occurs gets no answer.
    """

    def __init__(self, gold: GoldCorpus, longest: int) -> None:
        self.asked = self.answered = 0
        self._votes: defaultdict[str, Counter[str]] = defaultdict(Counter)
        name_at = {token: span for span in gold.spans for token in range(*span)}
        for first, last in pairwise(gold.text.corpus.bounds.tolist()):
            for start in range(first, last):
                for end in range(start + 1, min(start + longest, last) + 1):
                    votes = self._votes[gold.text.key_of(start, end)]
                    if (start, end) in gold.spans:
                        votes[gold.spans[start, end]] += 1
                    elif start not in name_at or end > name_at[start][1]:
                        votes[NO_NAME] += 1

    def __call__(self, key: str) -> str | None:
        self.asked += 1
        if key not in self._votes:
            return None
        self.answered += 1
        votes = self._votes[key]
        return max(sorted(votes, reverse=True), key=votes.__getitem__, default=NO_NAME)


@dataclass
class Experiment:
    """A published method as `induce_patterns` takes one. It keeps its run, so that the patterns can be measured."""

    method: PublishedMethod
    attended: bool

    def __post_init__(self) -> None:
        self.name, self.finds = self.method.name, self.method.finds
        self.reviewer: LabelReviewer | None = None

    def start(self, task: Task, checkpoint: Mapping[str, Any] | None = None) -> Loop:
        if self.attended:
            gold = GoldCorpus(task.gold, task.text, task.known.types)
            self.reviewer = LabelReviewer(gold, self.method.longest_name)
        self.run = self.method.start(task, checkpoint, self.reviewer)
        return self.run


def _bootstrap(path: Path, experiment: Experiment) -> dict[str, float]:
    """Fill a store, and return what only the run itself can tell."""
    data, store = labelled_set(LABELLED), Store(path)
    summary = induce_patterns(
        store,
        [NEWS, training_text(data)],
        seeds=read_seeds([seeds_file(data.language)]),
        gold=read_sentences(data.train) if experiment.attended else (),
        method=experiment,
        language=data.language,
        pos=pos_function(published_pos_model(data.language)),
    )
    on_test = experiment.run.measured(store.patterns.accepted(), read_sentences(data.test))
    return {
        "rounds": summary.rounds,
        "accepted": summary.accepted,
        "extracted": sum(row.positive + row.negative + row.error for row in on_test),
        "right": sum(row.positive for row in on_test),
        "asked": experiment.reviewer.asked if experiment.reviewer else 0,
        "answered": experiment.reviewer.answered if experiment.reviewer else 0,
    }


def changed_settings(method: PublishedMethod) -> list[str]:
    """The settings that differ from the method's defaults, as `--set` takes them."""
    defaults = asdict(type(method)())
    return [f"{name}={value}" for name, value in asdict(method).items() if value != defaults[name]]


def published_store(method: PublishedMethod, *, attended: bool) -> Path:
    """The method's store. An attended run has the training file as its person and as its `--gold`."""
    name = "-".join([LABELLED, method.name, *changed_settings(method), "attended" if attended else "unattended"])

    def build(path: Path) -> None:
        counts = _bootstrap(path, Experiment(method, attended))
        (store_folder() / f"{name}.json").write_text(json.dumps(counts), "utf-8")

    return kept(f"{name}.db", build)


def row(method: PublishedMethod, attended: bool, folder: Path) -> list[object]:
    data, store = labelled_set(LABELLED), published_store(method, attended=attended)
    counts = json.loads(store.with_suffix(".json").read_text("utf-8"))
    run(*NAAMKOSH, "export", "names", "--source", "patterns", "--db", store, to=folder / "names.tsv")
    names = judge("list", folder / "names.tsv", seeds_file(data.language), data.test)
    return [
        f"`{method.name}`" + (", lenient" if method == LENIENT_2008 else ""),
        f"labels, for {counts['answered']:,} of {counts['asked']:,} phrases" if attended else "none (unattended)",
        counts["rounds"],
        f"{names['listed']:,}",
        float(names["precision"]),
        float(names["recall"]),
        f"{counts['accepted']:,}",
        f"{percent(counts['right'], counts['extracted']):.1f} of {counts['extracted']:,}",
    ]


def main() -> None:
    header = ["method", "the person", "rounds", "new names", "their precision", "their recall"]
    runs: list[tuple[PublishedMethod, bool]] = [(Ekbal2008(), False), (Ekbal2008(), True), (LENIENT_2008, True)]
    runs += (Ekbal2010(), False), (Ekbal2010(), True)
    with scratch() as folder:
        rows = (row(method, attended, folder) for method, attended in runs)
        print_table([*header, "accepted patterns", "their precision"], rows)


if __name__ == "__main__":
    main()
