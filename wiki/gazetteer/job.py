"""The job behind `build-gazetteer`."""

from collections import Counter
from collections.abc import Callable, Iterable
from itertools import chain
from typing import NamedTuple

from ...db.pages import StoredPage
from ...db.seeds import Seed
from ...db.store import Store
from ...resources.language import choose_pack
from ...resources.packs import Pack
from ...resources.seeds import seeds_for
from ...runtime.errors import NaamkoshError, StrPath, display_name, file_error
from ...runtime.reading import list_files
from ...runtime.workers import IN_PROCESS, Workers
from ...runtime.writing import check_writable
from ..categories.tables import CategoryLinks
from ..dumps import Dump
from ..site import ARTICLE, CATEGORY
from .anchors import NOT_A_NAME
from .catalogue import Catalogue
from .clues import derive_clues
from .features import features_of
from .learned import type_by_learning
from .names import SOURCE, names_of
from .published import type_by_categories
from .reading import read_pages
from .spool import spooling

JOB = "build-gazetteer"
METHODS = ("default", "gorla-2020")


class GazetteerSummary(NamedTuple):
    """What `build_gazetteer` read and made."""

    articles: int
    seeds_found: int
    """Articles that a seed names."""
    seeds_missing: list[Seed]
    """Seeds that name no article."""
    names: dict[str, int]
    """Distinct names of each type, aliases included."""
    clues: dict[str, int]
    """The size of each derived clue list."""


class _Wiki(NamedTuple):
    """The pages to type, and where they came from."""

    pack: Pack
    pages: Callable[[], Iterable[StoredPage]]
    inputs: list[str]
    origin: str


def build_gazetteer(
    store: Store,
    dumps: Iterable[StrPath] = (),
    *,
    seeds: Iterable[Seed] | None = None,
    language: str | None = None,
    method: str = "default",
    categorylinks: Iterable[StrPath] = (),
    allow_cut_off: bool = False,
    workers: Workers = IN_PROCESS,
) -> GazetteerSummary:
    """Type a wiki's articles, and store their names, their categories and the clue lists that the names give.

    The pages come from `dumps`, or else from the store, where the last run left them. Without `seeds`, the store's and
    the pack's are used. The method `gorla-2020` is the published algorithm.
    """
    if method not in METHODS:
        raise NaamkoshError(f"There is no method '{method}'. Choose one of {', '.join(METHODS)}.")
    check_writable(store.path)
    dumps, categorylinks = list_files(dumps), list_files(categorylinks)
    if categorylinks and not dumps:
        raise NaamkoshError("--categorylinks has page ids but no titles. Give --wiki-dump with it.")
    with spooling() as spool:
        if dumps:
            dump = Dump(dumps, allow_cut_off=allow_cut_off)
            pack = choose_pack(store, language, declared=dump.language, sample=dump.sample)
            read_pages(dump, dump.site.with_pack(pack), CategoryLinks(categorylinks), workers, into=spool)
            inputs = [display_name(path) for path in dumps + categorylinks]
            wiki = _Wiki(pack, spool.pages, inputs, f"{pack.code}wiki")
        else:
            wiki = _stored_wiki(store, language)
        return _build(store, wiki, seeds_for(store, wiki.pack, seeds), method, is_stored=not dumps)


def _stored_wiki(store: Store, language: str | None) -> _Wiki:
    last = store.jobs.last(JOB)
    if last is None:
        raise file_error(
            store.path, "no pages are stored yet. Give --wiki-dump a dump ('naamkosh download te'), or --api."
        )
    pack = choose_pack(store, language)
    return _Wiki(
        pack, lambda: chain(store.pages.all(ARTICLE), store.pages.all(CATEGORY)), last.inputs, f"{pack.code}wiki"
    )


def _build(store: Store, wiki: _Wiki, seeds: list[Seed], method: str, *, is_stored: bool) -> GazetteerSummary:
    catalogue = Catalogue(wiki.pages())
    seeded, missing = catalogue.locate(seeds)
    if method == "default":
        typed = type_by_learning(seeded, catalogue, features_of(wiki.pages(), catalogue), wiki.pack)
    else:
        typed = (page for page in type_by_categories(seeded, catalogue.categories) if page.type != NOT_A_NAME)
    names = list(names_of(typed, catalogue, seeded, wiki.origin))
    if is_stored and not names:
        raise NaamkoshError(
            "No seed is the title of a stored article, so the store is left as it was. "
            "Give --seeds a file of 'title<TAB>type' lines."
        )
    clues = derive_clues(names, wiki.pack)
    counts = dict(Counter(kind for _, kind in {(name.key, name.type) for name in names}).most_common())
    summary = GazetteerSummary(
        len(catalogue.categories),
        len(seeded),
        missing,
        dict(sorted(counts.items())),
        {title: len(words) for title, words in clues.items()},
    )
    with store.writing():
        store.language = wiki.pack.code
        if not is_stored:
            store.pages.replace(wiki.pages())
        store.names.replace(SOURCE, names)
        store.clues.replace(SOURCE, clues)
        store.seeds.record(JOB, seeds)
        figures = summary._asdict() | {"seeds_missing": [seed.name for seed in missing]}
        store.jobs.record(JOB, wiki.inputs, {"method": method}, figures)
    return summary
