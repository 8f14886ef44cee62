"""How well `build-gazetteer` finds a user's own type in a real dump, from a few seeds or from one category.

The dumps have no labels for such types, so an article counts as right if one of its categories says so. That favours
the method, which reads categories, and counts a right article that lacks the category as wrong. The baseline is the
published algorithm with the same seeds beside the dump's own. The method was tuned on the Latgalian and Marathi dumps.
"""

import logging
import random
import re
from collections.abc import Iterator
from pathlib import Path
from statistics import mean

from naamkosh.db import Store
from naamkosh.db.copying import copy_store
from naamkosh.resources import add_seeds, add_type, read_seeds
from naamkosh.wiki import build_gazetteer

from .harness import print_table, scratch
from .titles import PUBLISHED, file_of

KINDS = {
    "ltgwiki-0.10": {"RIVER": "upis$", "LAKE": "azari$", "FOOD": "vyrtuve$"},
    "mrwiki-head": {"PARTY": "राजकीय पक्ष", "FESTIVAL": "सण आणि", "SINGER": "गायक"},
    "bnwiki-head": {"COUNTRY": "রাষ্ট্র( ও অঞ্চল)?$", "PHILOSOPHER": "দার্শনিক$"},
    "hawiki-2015": {"TREE": "^Bishiya", "BIRD": "^Tsuntsu"},
}
"""For each type, what the names of its categories match."""
STARTS = {"1 seed": (1, "default"), "5 seeds": (5, "default"), f"5 seeds, {PUBLISHED}": (5, PUBLISHED)}


def scores(store: Store, kind: str, wanted: set[str], given: set[str]) -> list[float]:
    """Precision and recall in percent, without the seeds."""
    found = {name.page for name in store.names.all("wiki") if name.type == kind} - given
    right = len(found & wanted)
    return [100 * right / len(found) if found else 100.0, 100 * right / len(wanted - given)]


def rows(folder: Path) -> Iterator[list[object]]:
    figures = []
    for dump, kinds in KINDS.items():
        base = Store(folder / f"{dump}.db")
        build_gazetteer(base, [file_of(dump, "xml.bz2")], language="und")
        for kind, pattern in kinds.items():
            members = [(title, category) for title, category in base.pages.categories() if re.search(pattern, category)]
            wanted, row = {title for title, _ in members}, []
            for number, (count, method) in enumerate(STARTS.values()):
                store = copy_store(base, folder / f"{kind}-{number}.db")
                given = random.Random(0).sample(sorted(wanted), count)
                add_seeds(store, given, kind)
                others = read_seeds(file_of(dump, "seeds.tsv")) if method == PUBLISHED else []
                build_gazetteer(store, seeds=[seed for seed in others if seed.name not in given], method=method)
                row += scores(store, kind, wanted, set(given))
            store, categories = copy_store(base, folder / f"{kind}.db"), [category for _, category in members]
            add_type(store, kind, categories=[max(sorted(set(categories)), key=categories.count)])
            build_gazetteer(store)
            figures.append(row + scores(store, kind, wanted, set()))
            yield [dump, kind, store.types.all()[0].parent or "none", len(wanted), *figures[-1]]
    yield ["mean", "", "", "", *map(mean, zip(*figures, strict=True))]


def main() -> None:
    logging.disable(logging.WARNING)
    columns = [f"{start}: {measure}" for start in (*STARTS, "largest category") for measure in ("P", "R")]
    with scratch() as folder:
        print_table(["dump", "type", "inferred parent", "articles", *columns], rows(folder))
    logging.disable(logging.NOTSET)
