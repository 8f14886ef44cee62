"""Records that nobody has labelled yet. Annotation tools export them just as they do records without names."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from ...runtime.errors import display_name
from ...runtime.progress import warn
from ..spans import Sentence
from .parsed import Reading

SKIPPED = "records without a name, left out"
SHORTEST_RUN, LEAST_RUN_SHARE = 3, 0.1
"""A shorter run of records without a name, or one that is less of the file, would do little harm."""
LEAST_RUN_SHARE_OF_SENTENCES = 0.5
"""Published corpora in columns have whole documents without a name, so more is asked of a file without records."""
RUN_CHANCE = 0.02
"""A run that the other records make less likely than this is no accident."""
MOST_WITHOUT_NAMES = 0.8
"""Labelled news has a name in about half of its sentences. With this share of records empty, few were looked at."""


def labelled_part(reading: Reading, sentences: list[Sentence]) -> list[Sentence]:
    """With `skip_unlabelled`, the records that have a name. Else all, and a warning if some seem to be unlabelled."""
    starts = [*(reading.record_starts or range(len(sentences))), len(sentences)]
    records = [sentences[start:end] for start, end in pairwise(starts) if start < end]
    has_names = [any(sentence.spans for sentence in record) for record in records]
    if not any(has_names):
        return sentences
    empty = has_names.count(False)
    if reading.options.get("skip_unlabelled"):
        reading.repairs[SKIPPED] = empty
        return [sentence for record, kept in zip(records, has_names, strict=True) if kept for sentence in record]
    is_sparse = bool(reading.record_starts) and empty >= MOST_WITHOUT_NAMES * len(records)
    if is_sparse or _has_unlikely_run(
        has_names, LEAST_RUN_SHARE if reading.record_starts else LEAST_RUN_SHARE_OF_SENTENCES
    ):
        warn(
            f"{display_name(reading.path)}: it seems to be only partly labelled. {empty:,} of its {len(records):,} "
            "records have no name, and would be learned as having none. --skip-unlabelled leaves them out."
        )
    return sentences


def _has_unlikely_run(has_names: Sequence[bool], least_share: float) -> bool:
    run = max((len(list(same)) for named, same in groupby(has_names) if not named), default=0)
    others = len(has_names) - run
    chance_of_none = (others - sum(has_names) + 1) / (others + 2)
    return run >= max(SHORTEST_RUN, least_share * len(has_names)) and chance_of_none**run < RUN_CHANCE
