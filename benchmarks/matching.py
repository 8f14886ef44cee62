"""`naamkosh match`: how often it finds the right name, how true its scores are, and what it costs.

The test pairs are looked for in the Hindi Wikipedia's titles. The development pairs are CLDR's names of cities, from
other scripts into those titles and into other lists. The baseline takes the least edit distance after romanising.
"""

import csv
import random
import sys
import time
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np
from babel import Locale

from naamkosh.resources.fuzzy.index import NameIndex

from .costs import measure_in_turns
from .fitting.matcher.pairs import HINDI_TITLES, Pair
from .harness import DATA, NAAMKOSH, print_table, run, scratch
from .reference.nearest_spelling import nearest

TESTS = "hi-spellings", "hi-from-latin", "hi-from-urdu"
DIRECTIONS = ("ru", "hi"), ("ta", "hi"), ("ar", "hi"), ("en", "bn"), ("ur", "bn"), ("en", "te"), ("hi", "te")
DIRECTIONS += ("en", "ta"), ("hi", "ta"), ("en", "ru"), ("en", "el"), ("ja", "en")
TURNS = 3
"""How often `match` and its baseline are timed. The median counts."""
BANDS = 0, 0.1, 0.3, 0.5, 0.7, 0.9, 1.01


def read_pairs(path: Path) -> list[Pair]:
    return [tuple(map(_plain, line.split("\t"))) for line in path.read_text("utf-8").splitlines()]


def _plain(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).split())


def listed_names() -> list[str]:
    return list(dict.fromkeys(name for name, kind in read_pairs(HINDI_TITLES) if kind != "OTHER"))


def best(queries: Sequence[str], names: list[str]) -> tuple[list[str], np.ndarray]:
    hits = NameIndex(names).search(queries)
    return [names[each[0].place] if each else "" for each in hits], np.array(
        [each[0][1] if each else 0 for each in hits]
    )


def share_right(found: Sequence[str], pairs: list[Pair]) -> float:
    return 100 * float(np.mean([_plain(name) == right for name, (_, right) in zip(found, pairs, strict=True)]))


def command_rows(folder: Path) -> Iterator[list[object]]:
    store, matched = folder / "list.db", folder / "matched.tsv"
    run(*NAAMKOSH, "seeds", "import", "--gazetteer", HINDI_TITLES, "--db", store)
    for test in TESTS:
        path = DATA / "entities" / f"{test}.tsv"
        ours, theirs = measure_in_turns(
            lambda _, path=path: (*NAAMKOSH, "match", "--db", store, path, "--column", 1, "--output", matched),
            lambda _, path=path: (sys.executable, "-m", nearest.__module__, HINDI_TITLES, path, folder / "nearest.txt"),
            turns=TURNS,
        )
        with matched.open(encoding="utf-8", newline="") as file:
            found = [row["name"] for row in csv.DictReader(file, delimiter="\t")]
        pairs, baseline = read_pairs(path), (folder / "nearest.txt").read_text("utf-8").splitlines()
        yield [
            test,
            len(pairs),
            share_right(found, pairs),
            share_right(baseline, pairs),
            ours.cpu_seconds,
            theirs.cpu_seconds,
        ]


def calibration_rows(names: list[str]) -> Iterator[list[object]]:
    """A third of the right names are taken out of the list."""
    pairs = [pair for test in TESTS for pair in read_pairs(DATA / "entities" / f"{test}.tsv")]
    absent = set(sorted({name for _, name in pairs})[::3])
    found, scores = best([query for query, _ in pairs], [name for name in names if name not in absent])
    is_right, is_absent = np.array(
        [(name == right, right in absent) for name, (_, right) in zip(found, pairs, strict=True)]
    ).T
    for low, high in pairwise(BANDS):
        within = (scores >= low) & (scores < high)
        shares = scores[within].mean(), is_right[within].mean(), within[is_absent].mean()
        yield [f"{low} to {min(high, 1)}", int(within.sum()), *(100 * float(share) for share in shares)]


def cities(language: str) -> dict[str, str]:
    """By time zone. CLDR gives an English name only where it is not the zone's own."""
    zones = Locale("hi" if language == "en" else language).time_zones
    return {
        zone: zone.rpartition("/")[2].replace("_", " ") if language == "en" else _plain(names["city"])
        for zone, names in zones.items()
        if "city" in names
    }


def script_rows(titles: list[str]) -> Iterator[list[object]]:
    """The rivals are names of Indian and Bangladeshi places, since a list of the world's has the cities respelt.

    Where the data has no such list in a script, the cities are each other's only rivals.
    """
    lists = {"hi": [title for title in titles if "," in title]}
    for language, file in ("bn", "bn_loc_bd-geocode.txt"), ("te", "te_loc_village-titles.tsv"):
        lists[language] = (DATA / "names" / file).read_text("utf-8").replace("_", " ").splitlines()
    for source, target in DIRECTIONS:
        asked, wanted = cities(source), cities(target)
        pairs = [(asked[zone], wanted[zone]) for zone in sorted(asked.keys() & wanted.keys())]
        queries, names = [query for query, _ in pairs], list(dict.fromkeys([*lists.get(target, ()), *wanted.values()]))
        found = best(queries, names)[0], nearest(queries, names)
        yield [f"{source} to {target}", len(pairs), f"{len(names):,}", *(share_right(each, pairs) for each in found)]


def scale_rows(names: list[str]) -> Iterator[list[object]]:
    """The largest list is made up: the titles' first words, each with its second half taken from another."""
    chance, queries = random.Random(0), [query for query, _ in read_pairs(DATA / "entities" / f"{TESTS[0]}.tsv")]
    parts = [name.partition(" ") for name in names]
    mixed = [
        f"{word[: len(word) // 2]}{(other := chance.choice(parts)[0])[len(other) // 2 :]} {rest}"
        for word, _, rest in parts * 9
    ]
    for listed in names[::10], names, names + mixed:
        started = time.process_time()
        index = NameIndex(listed)
        built = time.process_time()
        index.search(queries)
        yield [f"{len(listed):,}", built - started, f"{1000 * (time.process_time() - built) / len(queries):.2f}"]


def main() -> None:
    with scratch() as folder:
        names = listed_names()
        print_table(["pairs", "queries", "right", "baseline", "CPU seconds", "baseline's"], command_rows(folder))
        print_table(["score", "queries", "mean score", "right", "share of the absent names"], calibration_rows(names))
        print_table(["cities", "queries", "names", "right", "baseline"], script_rows(names))
        print_table(["names", "CPU seconds to index", "milliseconds for a query"], scale_rows(names))


if __name__ == "__main__":
    main()
