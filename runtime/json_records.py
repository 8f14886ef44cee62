"""The records of a JSON file, whether it has one on each line or all in one array."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from .encodings import SAMPLE_SIZE
from .errors import StrPath, file_error
from .pieces import MAX_TEXT_LINE, with_newlines

_GAP = re.compile(r"(?:[\s\ufeff,]|(?://|#|```)[^\r\n]*+)*+")
"""What may stand between records: white space, commas, comment lines and Markdown's fences."""
_OPENING = re.compile(r'(?:\[\s*+)*+\{\s*+"(?:[^"\\\n]|\\.)*+"\s*+:|(?:\[\s*+)++"(?:[^"\\\n]|\\.)*+"\s*+[,\]]')
_ARRAY_OF_RECORDS = re.compile(r'\[\s*+(?:\{|\[(?!\s*+(?:"(?:[^"\\]|\\.)*+"[\s,]*+)++\]))')
"""An array of arrays of strings is one record itself: a sentence's tokens and their tags, or a table's rows."""
_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")
_DECODER = json.JSONDecoder(strict=False)


def is_json(opening: str) -> bool:
    """Whether a file that opens so holds JSON objects or arrays. A sentence that opens with a bracket does not."""
    return bool(_OPENING.match(opening, _after_gap(opening, 0)))


def json_records(pieces: Iterable[str], path: StrPath) -> Iterator[list[tuple[int, Any]]]:
    """For each piece of the text, the records that it completes, each with the number of its first line."""
    parser, held, held_length, retry_at = _RecordParser(path), list[str](), 0, 0
    for piece in chain(pieces, [""]):
        held.append(with_newlines(piece))
        held_length += len(piece)
        if piece and held_length < retry_at:
            continue
        records, rest = parser.parse("".join(held), is_last=not piece)
        if len(rest) > MAX_TEXT_LINE:
            problem = f"a record of over {MAX_TEXT_LINE:,} characters, which is the limit. Give one on each line."
            raise file_error(path, problem, line=parser.line)
        # A long record is parsed again only when it has doubled, which keeps the work linear.
        held, held_length, retry_at = [rest], len(rest), 2 * len(rest) if len(rest) > SAMPLE_SIZE else 0
        yield records


class _RecordParser:
    """Steps into the array that holds the records, and leaves each record to the standard parser."""

    def __init__(self, path: StrPath) -> None:
        self.path, self.line, self.in_array = path, 1, False

    def parse(self, text: str, *, is_last: bool) -> tuple[list[tuple[int, Any]], str]:
        """The whole records in `text`, and what is left of it."""
        records, counted, end = list[tuple[int, Any]](), 0, 0
        while True:
            start = _after_gap(text, end)
            self.line, counted = self.line + text.count("\n", counted, start), start
            if start == len(text):
                if is_last and self.in_array:
                    raise file_error(self.path, "the JSON array never closes: the file is cut off. Export it again.")
                return records, ""
            if text[start] == "]" if self.in_array else _ARRAY_OF_RECORDS.match(text, start):
                self.in_array, end = not self.in_array, start + 1
                continue
            try:
                record, end = _DECODER.raw_decode(text, start)
                if _SURROGATE.search(text, start, end):
                    json.dumps(record, ensure_ascii=False).encode()
            except json.JSONDecodeError as error:
                if not is_last and (not text[error.pos :].strip() or error.msg.startswith("Unterminated")):
                    return records, text[start:]
                line = self.line + (text.count("\n", start, error.pos) if self.in_array else 0)
                problem = f"not valid JSON ({error.msg.removesuffix(' at')}). Mend the record, or export it again."
                raise file_error(self.path, problem, line=line) from None
            except UnicodeEncodeError:
                problem = "half of a surrogate pair, which is no character: an emoji was cut in two. Take it out."
                raise file_error(self.path, problem, line=self.line) from None
            except (RecursionError, ValueError):
                problem = "not valid JSON (it is nested too deeply, or has an endless number). Mend the record."
                raise file_error(self.path, problem, line=self.line) from None
            records.append((self.line, record))


def _after_gap(text: str, start: int) -> int:
    gap = _GAP.match(text, start)
    return gap.end() if gap else start
