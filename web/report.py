"""The report: one HTML file on what a store holds and how well a model does."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ..db.patterns import Pattern
from ..db.store import Store
from ..ner.active.curve import learning_curve
from ..ner.evaluation import evaluate
from ..ner.evaluation.mistakes import Mistake
from ..ner.tagger import Tagger
from ..ner.weak.statistics import source_statistics
from ..resources.curation.inventory import take_inventory
from ..resources.curation.view import StoreView
from ..resources.entities.counts import count_entities
from ..resources.packs.stored import pack_of
from ..runtime.errors import NaamkoshError, StrPath, display_name
from ..runtime.writing import atomic_write_text, check_writable
from ..text.keys import name_key
from ..text.spans import Sentence
from .lists.bands import score_bands
from .lists.catalogue import Filter, ReviewList
from .plots import percent_bars, rounds_plot
from .rendering import direction_of_patterns, templates

BEST_PATTERNS, SHOWN_ERRORS = 8, 25
"""For each type, and for each kind of error."""
SHOWN_ENTITIES = 50


class _Errors(NamedTuple):
    kind: str
    total: int
    sample: list[Mistake]


def write_report(store: Store, path: StrPath, tagger: Tagger | None = None, test: Sequence[Sentence] = ()) -> None:
    """Write one HTML file on what a store holds and how well a tagger does. It is written whole or not at all.

    Args:
        store: the store to describe.
        path: the file to write.
        tagger: a tagger to describe and to score.
        test: labelled sentences to score it on. Without them, it is scored on those that the store keeps for testing.

    Raises:
        NaamkoshError: if the file cannot be written, or there are test sentences but no tagger of names.

    Example:
        >>> write_report(store, "report.html", tagger)
    """
    check_writable(path)
    if test and not (tagger and tagger.types):
        raise NaamkoshError("Test sentences need a tagger of names to score. Give --model one from train-ner.")
    own_test = store.corrections.sentences("testing") if tagger and tagger.types and not test else []
    names, seeds = ReviewList(store, "name"), {name_key(seed.name) for seed in StoreView(store).all_seeds}
    precisions = [row for row in names.precisions(Filter(), store.decisions.on("name")) if row.judged]
    rounds, sources, entities = store.rounds.all(), source_statistics(store), count_entities(store)
    accepted = store.patterns.accepted()
    shares = {row.name: [100 * row.coverage, 100 * row.overlap, 100 * row.conflicts] for row in sources}
    page = templates.get_template("report.html").render(
        store=display_name(store.path.name),
        language=pack_of(store).name or store.language,
        held=take_inventory(store),
        entities=entities[:SHOWN_ENTITIES],
        entity_total=len(entities),
        rounds=rounds,
        rounds_plot=rounds and rounds_plot(rounds),
        bands=score_bands(names, seeds),
        precisions=precisions,
        counts=store.corrections.counts(),
        curve=learning_curve(store),
        direction=direction_of_patterns(row.pattern for row in accepted),
        patterns=_best_patterns(accepted),
        sources=sources,
        sources_plot=sources and percent_bars(shares, ["coverage", "overlap", "conflicts"]),
        tagger=tagger,
        scored=_scored(tagger, test or own_test) if tagger and (test or own_test) else None,
        own_test=len(own_test),
    )
    with atomic_write_text(path) as file:
        file.write(page)


def _best_patterns(patterns: Iterable[Pattern]) -> list[Pattern]:
    """Each type's best, by precision times the distinct right names found."""
    ranked = sorted(patterns, key=lambda row: -(row.precision or 0) * row.positive)
    types = sorted({row.type for row in ranked})
    return [row for kind in types for row in [row for row in ranked if row.type == kind][:BEST_PATTERNS]]


def _scored(tagger: Tagger, test: Sequence[Sentence]) -> dict[str, Any]:
    """The scores on the tagger's own types. The names of other types count only in the figure `with_lacking`."""
    whole = evaluation = evaluate(tagger, test)
    lacking = {kind: whole.by_type[kind].wanted for kind in whole.missing_types}
    if own_types := [kind for kind in whole.by_type if kind not in lacking] if lacking else []:
        evaluation = evaluate(tagger, test, types=own_types)
    rows = {"overall": evaluation.overall, **evaluation.by_type}
    plot = percent_bars(
        {kind: [s.precision, s.recall, s.f1] for kind, s in rows.items()}, ["precision", "recall", "F1"]
    )
    by_kind: dict[str, list[Mistake]] = {}
    for error in evaluation.errors:
        by_kind.setdefault(error.kind, []).append(error)
    errors = [
        _Errors(kind, len(found), found[:: max(len(found) // SHOWN_ERRORS, 1)][:SHOWN_ERRORS])
        for kind, found in sorted(by_kind.items(), key=lambda item: -len(item[1]))
    ]
    if evaluation.seen.wanted or evaluation.seen.found:
        rows |= {"seen in training": evaluation.seen, "unseen": evaluation.unseen}
    return {
        "evaluation": evaluation,
        "rows": rows,
        "plot": plot,
        "errors": errors,
        "lacking": lacking if own_types else {},
        "with_lacking": whole.f1,
        "types": {kind: scores.wanted for kind, scores in evaluation.by_type.items()},
    }
