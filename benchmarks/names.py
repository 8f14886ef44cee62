"""How many of the best-ranked bootstrapped names are right, by method and by round."""

import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import mean

from .harness import NAAMKOSH, judge, labelled_sets, print_table, run, scratch
from .stores import LANGUAGES, seeded_store, seeds_file

TYPES = "PER", "LOC", "ORG"


def precision(store: Path, language: str, gold: Sequence[Path], folder: Path) -> dict[str, float]:
    run(*NAAMKOSH, "export", "names", "--source", "patterns", "--db", store, to=folder / "names.tsv")
    return judge("names", folder / "names.tsv", seeds_file(language), *gold)


def halves(language: str, half: int, folder: Path) -> Iterator[Path]:
    """One half of each training file. Only the first's labels were used to choose the method's settings."""
    for data in labelled_sets(language):
        sentences = data.train.read_text("utf-8-sig").split("\n\n")
        both = sentences[: len(sentences) // 2], sentences[len(sentences) // 2 :]
        (path := folder / f"{data.name}.conll").write_text("\n\n".join(both[half]), "utf-8")
        yield path


def row(title: str, folder: Path, *options: str, half: int | None = None) -> list[object]:
    cells, means = [], []
    for language in LANGUAGES:
        store = seeded_store(language)
        if options:
            store = shutil.copyfile(store, folder / "variant.db")
            run(*NAAMKOSH, "induce-patterns", "--db", store, "--seeds", seeds_file(language), *options)
        gold = [data.train for data in labelled_sets(language)] if half is None else [*halves(language, half, folder)]
        scores = precision(store, language, gold, folder)
        cells.append(f"{scores['mean']:.1f} ({'/'.join(f'{scores[kind]:.0f}' for kind in TYPES)})")
        means.append(scores["mean"])
    return [title, *cells, mean(means)]


def rows(folder: Path) -> Iterator[list[object]]:
    yield row("default", folder)
    for half, title in enumerate(["first", "second"]):
        yield row(f"default, on the {title} halves alone", folder, half=half)
    for method in "ekbal-2008", "ekbal-2010":
        yield row(method, folder, "--method", method)
    for rounds in 1, 2, 3:
        yield row(f"default, after round {rounds}", folder, "--set", f"max_rounds={rounds}")


def main() -> None:
    with scratch() as folder:
        print_table(["method", *(f"{language} ({'/'.join(TYPES)})" for language in LANGUAGES), "mean"], rows(folder))


if __name__ == "__main__":
    main()
