"""Parquet files, read through pyarrow, which is an extra."""

import io
import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .errors import StrPath, file_error
from .pieces import MAX_HELD_CHARACTERS

ROWS_AT_ONCE = 256
"""A row may hold a whole document, so few are held."""
MAX_ROW_GROUP_SIZE = 4 << 30
"""Bytes of an unpacked row group. Writers aim at a few hundred megabytes."""


def is_parquet(stream: io.BufferedReader) -> bool:
    return stream.peek(5).startswith(b"PAR1\x15")


class ParquetTable:
    """A Parquet file's rows, and what Hugging Face wrote about its columns."""

    def __init__(self, stream: io.BufferedReader, path: StrPath) -> None:
        try:
            from pyarrow import parquet
        except ImportError:
            raise file_error(path, "this is Parquet, which needs an extra: pip install 'naamkosh[parquet]'.") from None
        self._path = path
        # The index is at the file's end, so a pipe or a compressed file is read into memory first.
        is_on_disk = isinstance(stream.raw, io.FileIO) and stream.seekable()
        source = stream if is_on_disk else io.BytesIO(stream.read(MAX_HELD_CHARACTERS))
        with self._explaining_faults():
            self._file = parquet.ParquetFile(source)
            about = self._file.metadata
            self.row_count: int = about.num_rows
            sizes = [about.row_group(group).total_byte_size for group in range(about.num_row_groups)]
        if max(sizes, default=0) > MAX_ROW_GROUP_SIZE:
            problem = (
                f"a row group unpacks to over {MAX_ROW_GROUP_SIZE >> 30} GB. Save it with a smaller row_group_size."
            )
            raise file_error(path, problem)

    def rows(self) -> Iterator[list[tuple[int, Any]]]:
        """The rows, a few at a time, each as a dictionary with its number from 1."""
        done = 0
        with self._explaining_faults():
            for batch in self._file.iter_batches(ROWS_AT_ONCE, use_threads=False):
                yield list(enumerate(batch.to_pylist(), done + 1))
                done += len(batch)

    def features(self) -> Any:
        """Hugging Face's description of the columns, which has the names of numbered tags, or `None`."""
        try:
            return json.loads(self._file.metadata.metadata[b"huggingface"])["info"]["features"]
        except (KeyError, TypeError, ValueError):
            return None

    @contextmanager
    def _explaining_faults(self) -> Iterator[None]:
        from pyarrow import ArrowException

        try:
            yield
        except (ArrowException, OSError, OverflowError, ValueError):
            raise file_error(self._path, "the Parquet file is damaged or cut off. Copy or download it again.") from None
