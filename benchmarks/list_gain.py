"""What the Hindi Wikipedia's typed titles add to a tagger, with no labels and with one sentence in 25 labelled.

Both stores have only the words of hi-ilner's training file as their text. One also has the list.
"""

import resource
from collections.abc import Iterator
from pathlib import Path

from .harness import DATA, NAAMKOSH, labelled_set, print_table, run, score_model, scratch
from .stores import training_text

LIST = DATA / "names" / "hi_dbpedia-types.tsv"
TEST_SETS = "hi-ilner", "hi-hiner"
LABELLED_EVERY = 25


def cpu_seconds() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def taggers(folder: Path, with_list: bool) -> tuple[Path, Path, float]:
    """The models without and with labels, and the CPU seconds from the text to the first."""
    data, store = labelled_set("hi-ilner"), folder / f"{with_list}.db"
    text, few = training_text(data), folder / "few.conll"
    few.write_text("\n\n".join(data.train.read_text("utf-8").split("\n\n")[::LABELLED_EVERY]) + "\n", "utf-8")
    weak, labelled = store.with_suffix(".weak"), store.with_suffix(".labelled")
    if with_list:
        run(*NAAMKOSH, "seeds", "import", "--gazetteer", LIST, "--db", store)
    start = cpu_seconds()
    run(*NAAMKOSH, "induce-patterns", "--lang", "hi", "--corpus", text, "--db", store)
    run(*NAAMKOSH, "train-ner", "--db", store, "--model", weak)
    seconds = cpu_seconds() - start
    run(*NAAMKOSH, "train-ner", "--train", few, "--db", store, "--model", labelled)
    return weak, labelled, seconds


def rows(folder: Path) -> Iterator[list[object]]:
    *pairs, seconds = zip(taggers(folder, False), taggers(folder, True), strict=True)
    for labels, models in zip(("none", f"1 in {LABELLED_EVERY}"), pairs, strict=True):
        for name in TEST_SETS:
            before, after = (score_model(each, DATA / "ner" / name / "test.conll", "--names-only") for each in models)
            changes = (after[figure] - before[figure] for figure in ("f1", "precision"))
            yield [labels, name, before["f1"], after["f1"], *changes]
    yield ["none", "CPU seconds from text to tagger", *seconds, "", ""]


def main() -> None:
    with scratch() as folder:
        print_table(["labels", "test set", "no list", "the list", "gain", "change in precision"], rows(folder))


if __name__ == "__main__":
    main()
