"""The bootstrapped name lists: their precision and recall on the training files, and how true their scores are."""

from collections.abc import Iterator
from pathlib import Path

from naamkosh.resources.packs.pack import load_pack

from .harness import NAAMKOSH, LabelledSet, judge, print_table, run, scratch
from .stores import few_seeds_file, no_labels_runs, no_labels_store

FIGURES = "precision", "recall", "f1", "score_error"


def list_figures(data: LabelledSet, pack: bool, folder: Path, least_score: float = 0) -> dict[str, float]:
    """The seeds that the run had are left out of both the list and the labelled names."""
    store, seeds = no_labels_store(data, pack=pack), folder / "seeds.tsv" if pack else few_seeds_file(data.language)
    if pack:
        seeds.write_text("".join(f"{name}\t{kind}\n" for name, kind in load_pack(data.language).seeds), "utf-8")
    options = "--source", "patterns", "--min-score", least_score, "--db", store
    run(*NAAMKOSH, "export", "names", *options, to=folder / "names.tsv")
    return judge("list", folder / "names.tsv", seeds, data.train)


def rows(folder: Path) -> Iterator[list[object]]:
    for data, pack in no_labels_runs():
        whole, best = (list_figures(data, pack, folder, least_score) for least_score in (0, 0.9))
        start = "its pack" if pack else "60 seeds"
        yield [data.name, start, f"{whole['listed']:,}", *(whole[name] for name in FIGURES), best["precision"]]


def main() -> None:
    with scratch() as folder:
        header = ["set", "from", "names", "precision", "recall", "F1", "score error", "precision from 0.9"]
        print_table(header, rows(folder))


if __name__ == "__main__":
    main()
