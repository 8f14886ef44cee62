"""Taggers of a user's own types, from 20 seeds a type and no labels, beside a lookup of the seeds.

The text is the training file's words. `python -m benchmarks.own_types ENCODER` also gives that encoder to both jobs.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from .fitting.open_sets import OWN_TYPE_SETS
from .harness import DATA, JUDGE, NAAMKOSH, PEERS, judge, print_table, run, score_model, scratch

SETS = "bn-health", "en-bc5cdr", "hi-multiconer", "te-medical"


def rows(folder: Path, options: tuple[str, ...]) -> Iterator[list[object]]:
    for name in SETS:
        seeds, train, test = (DATA / "types" / name / file for file in ("seeds.tsv", "train.conll", "test.conll"))
        text, tokens, found, store, model = (folder / f"{name}.{kind}" for kind in ("txt", "in", "out", "db", "model"))
        run(*JUDGE, "text", train, to=text)
        run(*JUDGE, "tokens", test, to=tokens)
        run(*PEERS, "lookup", seeds, tokens, to=found)
        start = "--lang", name[:2], "--seeds", seeds
        run(*NAAMKOSH, "induce-patterns", *start, "--corpus", text, "--db", store, *options)
        run(*NAAMKOSH, "train-ner", "--db", store, "--model", model, *options)
        figures = score_model(model, test)
        in_fit = "yes" if name in OWN_TYPE_SETS else "no"
        yield [name, in_fit, judge("spans", test, found)["f1"], figures["precision"], figures["recall"], figures["f1"]]


def main(encoder: str = "") -> None:
    with scratch() as folder:
        header = ["set", "in the scorers' fit", "lookup", "precision", "recall", "F1"]
        print_table(header, rows(folder, ("--encoder", encoder) if encoder else ()))


if __name__ == "__main__":
    main(*sys.argv[1:])
