"""What a user can say about files of raw text."""

from typing import NamedTuple

TEXT_FORMATS = ("auto", "text", "jsonl", "csv", "wikiextractor")


class TextSettings(NamedTuple):
    """How to read raw text. Whatever is not set is found from each file's content."""

    input_format: str = "auto"
    """One of `TEXT_FORMATS`. Parquet is always known by its first bytes."""
    text_field: str | None = None
    """The field or column that holds a document's text. A dot leads into an object: `data.text`."""
    id_field: str | None = None
    join_lines: bool = False
    """Whether only an empty line ends a paragraph, as in hard-wrapped text."""
    keeps_spans: bool = False
    """Whether a record that has `spans` is handed on whole, for `link`."""


BY_CONTENT = TextSettings()
