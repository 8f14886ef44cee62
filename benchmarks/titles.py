"""How well `build-gazetteer` types the articles of four real dumps, beside the published algorithm."""

import bz2
import random
import re
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from .harness import DATA, NAAMKOSH, judge, print_table, run, scratch
from .reference.scorer import calibration_error, read_export

BENGALI, MARATHI = "bnwiki-head", "mrwiki-head"
DUMPS = BENGALI, MARATHI, "hawiki-2015", "ltgwiki-0.10"
PUBLISHED = "gorla-2020"
UPKEEP = [
    f"Articles with {fault} {thing}"
    for fault, thing in product(
        ("dead", "unsourced", "outdated", "short", "broken", "missing", "vague", "long"),
        ("links", "statements", "dates", "sections", "notes", "sources", "identifiers", "maps", "images", "lists"),
    )
]
UPKEEP_A_PAGE = 5


class Result(NamedTuple):
    precision: float
    recall: float
    f1: float
    score_error: float
    """The mean gap between the names' scores and their precision, over five bands of score."""


def file_of(dump: str, ending: str) -> Path:
    return DATA / "wiki" / "real" / f"{dump}.{ending}"


def measure(
    dump: str, folder: Path, *, method: str = "default", seeded: bool = True, xml: Path | None = None
) -> Result:
    """Type one dump with no language pack. Seeds are never scored, so without them every labelled article is."""
    store, names, no_seeds = folder / "store.db", folder / "names.tsv", folder / "no-seeds.tsv"
    store.unlink(missing_ok=True)
    no_seeds.touch()
    seeds, labels = file_of(dump, "seeds.tsv") if seeded else no_seeds, file_of(dump, "labels.tsv")
    options = ["--method", method, "--lang", "und", "--jobs", 1, "--db", store, *(("--seeds", seeds) if seeded else ())]
    run(*NAAMKOSH, "build-gazetteer", "--wiki-dump", xml or file_of(dump, "xml.bz2"), *options)
    run(*NAAMKOSH, "export", "names", "--source", "wiki", "--db", store, to=names)
    scores = judge("titles", names, seeds, labels)
    return Result(scores["precision"], scores["recall"], scores["f1"], score_error(names, seeds, labels))


def score_error(names: Path, seeds: Path, labels: Path) -> float:
    """An article's score is the best of its entries', since aliases score less."""
    given, truth = (dict(line.split("\t") for line in path.read_text("utf-8").splitlines()) for path in (seeds, labels))
    scores: dict[tuple[str, str], float] = {}
    for name in read_export(str(names)):
        if truth.get(name.page, "SKIP") != "SKIP" and name.page not in given:
            scores[name.page, name.type] = max(name.score, scores.get((name.page, name.type), 0))
    return calibration_error([(score, truth[page] == kind) for (page, kind), score in scores.items()])


def with_upkeep(dump: str, folder: Path) -> Path:
    """The dump with five of 80 made-up upkeep categories on each page. None of them is hidden."""
    choose = random.Random(0).sample

    def add_categories(end: re.Match[str]) -> str:
        return "".join(f"\n[[Category:{name}]]" for name in choose(UPKEEP, UPKEEP_A_PAGE)) + end[0]

    xml = bz2.decompress(file_of(dump, "xml.bz2").read_bytes()).decode()
    path = folder / f"{dump}-upkeep.xml"
    path.write_text(re.sub("</text>", add_categories, xml), "utf-8")
    return path


def rows(folder: Path) -> Iterator[list[object]]:
    f1s: dict[str, list[float]] = {"default": [], PUBLISHED: []}
    for dump, method in product(DUMPS, f1s):
        result = measure(dump, folder, method=method)
        f1s[method].append(result.f1)
        yield [dump, "given", method, *result]
    for method, own in f1s.items():
        yield ["mean of the four", "given", method, "", "", mean(own), ""]
    xml = with_upkeep(BENGALI, folder)
    for method in f1s:
        yield [f"{BENGALI} with upkeep categories", "given", method, *measure(BENGALI, folder, method=method, xml=xml)]
    for dump in DUMPS:
        yield [dump, "none", "default", *measure(dump, folder, seeded=False)]


def main() -> None:
    with scratch() as folder:
        print_table(["dump", "seeds", "method", "precision", "recall", "F1", "score error"], rows(folder))


if __name__ == "__main__":
    main()
