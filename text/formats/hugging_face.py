"""Hugging Face's Parquet files, whose metadata has the names of their numbered tags."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

from ...runtime.parquet import ParquetTable
from .parsed import MAX_SENTENCES, TOO_MANY_SENTENCES, Reading
from .records import read_records


def read_parquet(reading: Reading, table: ParquetTable) -> None:
    if table.row_count > MAX_SENTENCES:
        raise reading.error(TOO_MANY_SENTENCES)
    read_records(reading, chain.from_iterable(table.rows()))
    if isinstance(features := table.features(), dict):
        reading.stated_tags = _class_names(features.get(reading.tag_field))


def _class_names(feature: Any) -> Sequence[str]:
    """The names of a `ClassLabel`, which a `Sequence`, a `List` or a plain list may wrap."""
    match feature:
        case {"names": list(names)}:
            return list(map(str, names))
        case {"feature": inner} | [inner]:
            return _class_names(inner)
    return ()
