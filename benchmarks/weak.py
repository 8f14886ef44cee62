"""Taggers trained with no labels or with few, beside lookup of the names that they started from."""

from collections.abc import Iterator
from pathlib import Path

from .harness import (
    DATA,
    NAAMKOSH,
    labelled_set,
    labelled_sets,
    print_table,
    raw_files,
    run,
    score_lookup,
    score_model,
    scratch,
)
from .stores import seeded_store, seeds_file

FEW = 100, 500


def score(test: Path, model: Path) -> float:
    return score_model(model, test, "--names-only")["f1"]


def without_labels(folder: Path) -> Iterator[list[object]]:
    for data in labelled_sets():
        if not (model := folder / f"{data.language}.model").exists():
            run(*NAAMKOSH, "train-ner", "--db", seeded_store(data.language), "--model", model)
        yield [data.name, score_lookup(seeds_file(data.language), data.test, folder)["f1"], score(data.test, model)]


def with_few_labels(folder: Path) -> Iterator[list[object]]:
    for data in labelled_sets():
        sentences, cells = data.train.read_text("utf-8-sig").split("\n\n"), []
        for count in FEW:
            (few := folder / "few.conll").write_text(
                "\n\n".join(sentences[:: len(sentences) // count][:count]), "utf-8"
            )
            for options in (), ("--weak",):
                store, model = seeded_store(data.language), folder / "few.model"
                run(*NAAMKOSH, "train-ner", "--train", few, *options, "--db", store, "--model", model)
                cells.append(score(data.test, model))
        yield [data.name, *cells]


def from_a_dump(folder: Path) -> Iterator[list[object]]:
    dump, test = DATA / "wiki" / "real" / "bnwiki-head.xml.bz2", labelled_set("bn-news").test
    store, model, names = folder / "wiki.db", folder / "wiki.model", folder / "wiki.tsv"
    for title, options in ("bnwiki-head", ()), ("with the raw news", ("--corpus", *raw_files("bn"))):
        run(*NAAMKOSH, "build", "--wiki-dump", dump, *options, "--db", store, "--model", model)
        exported = run(*NAAMKOSH, "export", "names", "--source", "wiki", "--db", store).splitlines()[1:]
        names.write_text("".join("\t".join(line.split("\t")[:2]) + "\n" for line in exported), "utf-8")
        yield [title, score_lookup(names, test, folder)["f1"], score(test, model)]


def main() -> None:
    with scratch() as folder:
        print_table(["test set", "lookup of the seeds", "no labels"], without_labels(folder))
        print_table(["built from", "lookup of its gazetteer", "its tagger"], from_a_dump(folder))
        header = [f"{count} sentences{weak}" for count in FEW for weak in ("", ", --weak")]
        print_table(["test set", *header], with_few_labels(folder))


if __name__ == "__main__":
    main()
