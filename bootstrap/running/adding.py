"""Adding text to the last run's search, where learning again would give much the same."""

import hashlib
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ...db.texts import TextSummary
from ..default.scorer import SCORERS
from .inputs import fingerprint


class Searched(NamedTuple):
    """What a run records of the search that it has stored."""

    basis: str
    """A fingerprint of all that the run started from, apart from its text."""
    learned_from: int
    """The number of tokens that the sample was drawn from."""
    digests: Sequence[str]
    """Those of the parts of text that have been searched."""


def basis_of(*inputs: object) -> str:
    """The fingerprint of a run's inputs, and of the scorers that weigh them, which a new release may change."""
    return fingerprint(hashlib.sha256(SCORERS.read_bytes()).hexdigest(), *inputs)


def parts_to_add(last_run: Mapping[str, Any], basis: str, texts: Sequence[TextSummary]) -> list[TextSummary] | None:
    """The parts that the stored search lacks, or `None` if the run must learn afresh.

    It must where the last run left no search because its sample was not full, where it had other seeds, decisions or
    settings, where some of its text is gone, and where the text has doubled since its sample was drawn.
    """
    if not last_run.get("searched"):
        return None
    searched = Searched(*last_run["searched"])
    old = set(searched.digests)
    if searched.basis != basis or not old <= {text.digest for text in texts}:
        return None
    has_doubled = sum(text.tokens for text in texts) >= 2 * searched.learned_from
    return None if has_doubled else [text for text in texts if text.digest not in old]
