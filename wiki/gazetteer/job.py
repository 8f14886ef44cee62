"""The job behind `build-gazetteer`."""

from collections import Counter
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from ...db.seeds import Seed
from ...db.store import Store
from ...resources.curation.view import StoreView
from ...resources.gazetteers.non_names import keep_non_names
from ...resources.packs.stored import check_language_kept, keep_language
from ...runtime.errors import NaamkoshError, StrPath, file_error
from ...runtime.reading import list_files
from ...runtime.workers import IN_PROCESS, Workers
from ...runtime.writing import check_writable
from ...text.types import NOT_A_NAME, TypeHierarchy
from ..dumps.dump import Dump
from .catalogue import Catalogue
from .pages.sources import JOB, Source, from_api, from_dump, from_store
from .pages.spool import spooling
from .published import type_by_categories
from .results.name_parts import derive_clues
from .results.names import SOURCE, names_of

if TYPE_CHECKING:
    from ..network.api import Api

METHODS = "default", "gorla-2020"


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


def build_gazetteer(
    store: Store,
    dumps: Iterable[StrPath] = (),
    *,
    seeds: Iterable[Seed] | None = None,
    language: str | None = None,
    method: str = "default",
    api: "Api | None" = None,
    categorylinks: Iterable[StrPath] = (),
    allow_cut_off: bool = False,
    workers: Workers = IN_PROCESS,
) -> GazetteerSummary:
    """Type a wiki's articles, and store their names, their categories and the clue lists that the names give.

    The pages come from `dumps`, or from `api`, or else from the store, where the last run left them. A type of your
    own is found from its seeds, or from the categories that `add_type` gave it, and its parent is inferred.

    Args:
        store: the store to write to.
        dumps: XML dumps of one wiki, or folders of them.
        seeds: names of known types. The default is the last list given, or else the pack's. The default method also
            starts from signs that wikis share, and so works with none.
        language: the language's Wikipedia code. The default is the dump's.
        method: `default`, or `gorla-2020` for the published algorithm.
        api: a live wiki to ask in place of a dump.
        categorylinks: SQL dumps that have the categories which Lua modules add or hide.
        allow_cut_off: use the whole pages of a dump that is cut off.
        workers: where the pages are read.

    Returns:
        What was read and made, in numbers.

    Raises:
        NaamkoshError: if a dump cannot be read, or no article gets a type. The store is then as it was.

    Example:
        >>> sorted(build_gazetteer(Store("wiki.db"), ["examples/tewiki.xml"]).names)
        ['LOC', 'ORG', 'PER']
    """
    files, tables = list_files(dumps), list_files(categorylinks)
    given = None if seeds is None else list(seeds)
    if method not in METHODS:
        raise NaamkoshError(f"There is no method '{method}'. Choose one of {', '.join(METHODS)}.")
    if tables and not files:
        raise NaamkoshError("--categorylinks has page ids but no titles. Give --wiki-dump with it.")
    check_writable(store.path, is_store=True)
    language_at_start = store.language
    with spooling() as spool:
        if files:
            source = from_dump(store, language, Dump(files, allow_cut_off=allow_cut_off), tables, workers, spool)
        else:
            source = from_api(store, language, api, given) if api else from_store(store, language)
        return _build(store, source, StoreView(store, source.pack, given), method, workers, language_at_start)


def _build(
    store: Store, source: Source, view: StoreView, method: str, workers: Workers, language_at_start: str | None
) -> GazetteerSummary:
    # These bring SciPy, which `read_pages` imports while it waits for its workers.
    from .evidence.features import features_of
    from .learning.typist import Typing, type_by_learning
    from .results.ordinary_words import ORDINARY_WORDS, ordinary_words, sure_non_names, without_names
    from .results.reporting import report_own_types, report_start

    catalogue = Catalogue(source.pages())
    seeded, missing = catalogue.locate(view.all_seeds)
    missing = [seed for seed in missing if seed.type != NOT_A_NAME]
    if method == "default":
        features = features_of(source.pages(), catalogue, workers)
        typing = type_by_learning(seeded, catalogue, features, source.pack.category_words, view.hierarchy)
        report_start(typing.starting_points, len(catalogue.categories))
        ordinary = ordinary_words(typing.no_names, features, catalogue)
        del features
    else:
        typed = [page for page in type_by_categories(seeded, catalogue.categories) if page.type != NOT_A_NAME]
        typing, ordinary = Typing(typed, {}, [], {}), {}
    described = [view.hierarchy[kind].inferring(parent=parent) for kind, parent in typing.parents.items()]
    hierarchy = TypeHierarchy([*view.hierarchy, *described])
    names = list(names_of(typing.names, catalogue, seeded, source.wiki, ordinary.keys(), hierarchy))
    report_own_types(typing, hierarchy)
    if not names and (source.is_stored or any(kind == SOURCE for kind, _ in store.names.counts())):
        problem = "no seed or sign gives any article a type, so the store is left as it was."
        raise file_error(
            store.path, f"{problem} Give --seeds a file of 'title<TAB>type' lines, spelt as the titles are."
        )
    clues = derive_clues(names, source.pack, hierarchy)
    if ordinary := without_names(ordinary, names):
        clues[ORDINARY_WORDS] = ordinary
    non_names = sure_non_names(typing.no_names, catalogue, names)
    summary = GazetteerSummary(
        articles=len(catalogue.categories),
        seeds_found=len(seeded),
        seeds_missing=missing,
        names=dict(Counter(sorted(kind for _, kind in {(name.key, name.type) for name in names}))),
        clues={title: len(words) for title, words in clues.items()},
    )
    with store.writing():
        check_language_kept(store, source.pack, language_at_start)
        keep_language(store, source.pack)
        if not source.is_stored:
            store.pages.replace(source.pages())
            store.aliases.replace(source.aliases())
        for kind in described:
            store.types.put(kind)
        for earlier in store.names.origins(SOURCE):
            keep_non_names(store, earlier, ())
        keep_non_names(store, source.wiki, non_names)
        store.names.replace(SOURCE, names)
        store.clues.replace(SOURCE, clues)
        view.save_seeds(JOB)
        figures = summary._asdict() | {"seeds_missing": [seed.name for seed in missing]}
        if source.is_stored and (last := store.jobs.last(JOB)):
            figures["sha256"] = last.summary.get("sha256", {})
        store.jobs.record(JOB, source.inputs, {"method": method, "wiki": source.wiki}, figures)
    return summary
