"""Why a name or a pattern is in the store, in plain words for the terminal and for the review page."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ...db.decisions import Decision, Kind
from ...db.names import Name
from ...db.patterns import Pattern
from ...db.store import Store
from ...runtime.errors import NaamkoshError
from ...text.keys import key, name_key
from ..matching.concordance import Concordance, Sample
from ..matching.patterns import SLOT, sides_of
from .reasons import Reasons
from .view import StoreView

SAMPLES = 5

_SOURCES = {"wiki": "from Wikipedia", "patterns": "learned from the text", "list": "from a list"}


class Finding(NamedTuple):
    """One of the store's entries for the subject: its type, how it came there, and its evidence under labels."""

    type: str
    summary: str
    evidence: dict[str, list[str]]


class Explanation(NamedTuple):
    """A subject that the store does not hold has no findings and no decision, but may still have samples."""

    kind: Kind
    subject: str
    decision: Decision | None
    findings: list[Finding]
    samples: list[Sample]


def explain_name(
    store: Store, name: str, samples: int = SAMPLES, text: Concordance | None = None, reasons: Reasons | None = None
) -> Explanation:
    """A name's entries, the seed lists that have it, and sentences with it.

    To explain many names, pass `text` and `reasons`, so that the store's text and vectors are read only once.
    """
    if not (wanted := name_key(name)):
        raise NaamkoshError("The name is empty. Put a name of several words in quotes.")
    entries = store.names.find(name)
    seeds = [seed for seed in StoreView(store).all_seeds if seed.source != "decision" and name_key(seed.name) == wanted]
    findings = [Finding(seed.type, f"a seed, from: {seed.source}", {}) for seed in seeds]
    reasons = reasons or Reasons(store)
    findings += (_of_name(entry, reasons) for entry in entries)
    if not findings and (page := store.pages.find(name)):
        why = _listed({"categories": page.categories, "redirect to": page.redirect})
        findings.append(Finding("", "a Wikipedia page that gave no name with this spelling", why))
    found = (text.name_samples(name, samples) if text else _samples_anywhere(store, name, samples)) if samples else []
    return Explanation(
        "name", entries[0].name if entries else name, store.decisions.on("name").get(wanted), findings, found
    )


def explain_pattern(
    store: Store, pattern: str | int, samples: int = SAMPLES, text: Concordance | None = None
) -> Explanation:
    """A pattern's rows, given its text or an id, with what it found and sentences with it."""
    if isinstance(pattern, int):
        if not (with_id := store.patterns.find(pattern) if pattern < 1 << 63 else []):
            raise NaamkoshError(f"The Pattern Table has no id {pattern}. 'naamkosh export patterns' lists the ids.")
        pattern = with_id[0].pattern
    if SLOT not in pattern:
        raise NaamkoshError(f"'{pattern}' is no pattern. Give an id, or words around {SLOT} in quotes.")
    before, after = sides_of(pattern)
    pattern = " ".join([*map(key, before), SLOT, *map(key, after)])
    findings = [_of_pattern(row) for row in store.patterns.find(pattern)]
    names = [name for finding in findings for name in finding.evidence.get("found", [])]
    found = (text or Concordance.of(store)).pattern_samples(pattern, names, samples) if samples else []
    return Explanation("pattern", pattern, store.decisions.on("pattern").get(pattern), findings, found)


def _samples_anywhere(store: Store, name: str, count: int) -> list[Sample]:
    """Where the sample of a long text lacks the name, the whole is searched, a part at a time."""
    sampled = Concordance.of(store)
    if (found := sampled.name_samples(name, count)) or sampled.share == 1:
        return found
    parts = (Concordance(text.corpus, sampled.endings, {}) for text in store.texts.all())
    return next(filter(None, (part.name_samples(name, count) for part in parts)), [])


def _of_name(entry: Name, reasons: Reasons) -> Finding:
    facts = [f"score {entry.score:.2f}", _SOURCES.get(entry.source, entry.source)]
    facts[-1] += f" ({entry.origin})" if entry.origin else ""
    facts += [f"round {entry.round}"] * bool(entry.round)
    facts += [f"{entry.mentions:,} mention{'s' * (entry.mentions != 1)}"] * bool(entry.mentions)
    evidence = _listed({"page": entry.page, **(entry.evidence or {})})
    return Finding(entry.type, ", ".join(facts), evidence or _listed(reasons.of(entry)))


def _of_pattern(row: Pattern) -> Finding:
    how = "estimated" if row.estimated else "measured"
    precision = "no precision" if row.precision is None else f"{how} precision {row.precision:.2f}"
    status = "in" if row.accepted else "not in"
    summary = f"id {row.id}, {precision}, round {row.round}, {status} the Accept Pattern set"
    counts = {
        "examples": f"{row.positive:,} positive, {row.negative:,} negative, {row.error:,} errors",
        "relative frequency": f"{row.relative_frequency:.3g}",
    }
    return Finding(row.type, summary, _listed(counts | (row.evidence or {})))


def _listed(evidence: Mapping[str, Any]) -> dict[str, list[str]]:
    lists = {label: [value] if isinstance(value, str) else value for label, value in evidence.items() if value}
    return {label: list(filter(None, values)) for label, values in lists.items() if any(values)}
