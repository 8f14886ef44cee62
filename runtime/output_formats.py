"""An output file's extension chooses its format, or is refused."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from .errors import StrPath, file_error
from .writing import COMPRESSED_EXTENSIONS, check_writable

_PROMISING = {
    *(".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", ".parquet", ".arrow", ".db", ".sqlite", ".zip"),
    *(".json", ".jsonl", ".ndjson", ".xml", ".yaml", ".yml", ".html", ".htm", ".pdf", ".doc", ".docx", ".odt"),
    *(".conll", ".conllu", ".spacy", ".ann", ".pkl", ".png", ".svg"),
}
"""Extensions that promise a format. Any other, such as `.txt` or `.out`, may hold any text."""


def extension_of(path: StrPath) -> str:
    """The extension that tells the format: `.tsv` for `names.tsv` and for `names.tsv.gz`."""
    name = Path(Path(path).name.lower())
    inner = Path(name.stem).suffix
    return inner if name.suffix in COMPRESSED_EXTENSIONS and inner != ".xlsx" else "".join(name.suffixes[-1:])


def output_format(path: StrPath | None, formats: Mapping[str, Sequence[str]], given: str | None = None) -> str:
    """The `given` format, or else the first whose extensions have the file's, or else the very first.

    A file that could not be written, or whose name promises another format, is refused before any work is done.
    """
    extension = extension_of(path) if path else ""
    fitting = [name for name, extensions in formats.items() if extension in extensions]
    chosen = given or next(iter(fitting or formats))
    if path:
        check_writable(path)
        # Many tools call JSON Lines `.json`, so that name is taken from someone who has asked for the format.
        fits = chosen in fitting or (extension == ".json" and given and ".jsonl" in formats[given])
        if not fits and (extension in _PROMISING or extension in COMPRESSED_EXTENSIONS):
            offered = dict.fromkeys(each for name in ([given] if given else formats) for each in formats[name])
            what = f"the format {given}" if given else "this output"
            raise file_error(path, f"{what} is not written as {extension}. End the name in {' or '.join(offered)}.")
    return chosen
