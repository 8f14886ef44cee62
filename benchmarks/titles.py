"""How well `build-gazetteer` types the articles of a real Bengali dump, beside the published algorithm."""

from collections.abc import Iterator
from pathlib import Path

from .harness import DATA, NAAMKOSH, judge, print_table, run, scratch

DUMP, SEEDS, LABELS = (DATA / "wiki" / "real" / f"bnwiki-head.{end}" for end in ("xml.bz2", "seeds.tsv", "labels.tsv"))
PACK_SEEDS = Path(__file__).resolve().parents[1] / "resources" / "languages" / "bn" / "seeds.tsv"
NO_PACK = ("--lang", "zxx")
"""A code that has no pack, to show what a language gets from its dump and seeds alone."""


def rows(folder: Path) -> Iterator[list[object]]:
    """Seeds are never scored, so the rows with the pack's seeds are over other articles."""
    pack_seeds = folder / "pack-seeds.tsv"
    lines = PACK_SEEDS.read_text("utf-8").splitlines(keepends=True)
    pack_seeds.write_text("".join(line for line in lines if not line.startswith("#")), "utf-8")
    settings = [
        ("gorla-2020", "39 given", "no", SEEDS, ("--seeds", SEEDS)),
        ("default", "39 given", "no", SEEDS, ("--seeds", SEEDS, *NO_PACK)),
        ("default", "39 given", "yes", SEEDS, ("--seeds", SEEDS)),
        ("gorla-2020", "the pack's", "no", pack_seeds, ()),
        ("default", "the pack's", "yes", pack_seeds, ()),
    ]
    for number, (method, seeds, words, unscored, options) in enumerate(settings):
        store, names = ("--db", folder / f"{number}.db"), folder / "names.tsv"
        run(*NAAMKOSH, "build-gazetteer", "--wiki-dump", DUMP, "--method", method, *options, *store)
        run(*NAAMKOSH, "export", "names", "--source", "wiki", *store, to=names)
        scores = judge("titles", names, unscored, LABELS)
        yield [method, seeds, words, scores["precision"], scores["recall"]]


def main() -> None:
    with scratch() as folder:
        print_table(["method", "seeds", "pack's category words", "precision", "recall"], rows(folder))


if __name__ == "__main__":
    main()
