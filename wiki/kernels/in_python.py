"""The scans in Python. `compiled.c` gives the same results."""

import re

_CHARACTERS = {b"lt;": b"<", b"gt;": b">", b"quot;": b'"', b"amp;": b"&"}
_ENTITY = re.compile(b"&(%b)?" % b"|".join(_CHARACTERS))
_FOR_THE_PARSER = b"<>" + bytes(set(range(32)) - set(b"\t\n"))
"""Markup, carriage returns, and the control characters that XML forbids."""
_BRACES = re.compile(r"\{\{\{*"), re.compile(r"\}\}\}*")
"""A pattern that starts with fixed characters is searched for many times more quickly than a choice between two."""


def find_tag(xml: bytes, tag: bytes, start: int, end: int, /) -> int:
    """Where a tag first stands in `xml[start:end]`, or -1. Neither offset may be negative."""
    return xml.find(tag, start, end)


def plain_text(content: bytes, /) -> str | None:
    """An element's content as text, or None if it has more of XML than the four entities that MediaWiki writes."""
    if len(content.translate(None, _FOR_THE_PARSER)) < len(content):
        return None
    pieces = _ENTITY.split(content)  # Every second one is what follows an ampersand.
    if None in pieces:
        return None
    pieces[1::2] = map(_CHARACTERS.__getitem__, pieces[1::2])
    return b"".join(pieces).decode()


def outer_calls(text: str, /) -> list[tuple[int, int]]:
    """The start and end of each `{{...}}` that stands in no other. Braces that nothing closes are plain text."""
    spans: list[tuple[int, int]] = []
    opened: list[tuple[int, int]] = []
    for start, end in sorted([run.span() for braces in _BRACES for run in braces.finditer(text)]):
        if text[start] == "{":
            opened.append((start, end - start))
        elif len(opened) == 1 and opened[0][1] == 2 and (not spans or spans[-1][0] < opened[0][0]):
            spans.append((opened.pop()[0], start + 2))  # the usual case: a call with none in it
        else:
            while opened and end - start >= 2:
                first, count = opened.pop()
                matched = min(count, end - start, 3)
                count, start = count - matched, start + matched
                while spans and spans[-1][0] > first:
                    spans.pop()
                spans.append((first + count, start))
                if count >= 2:
                    opened.append((first, count))
    return spans


def marked_links(text: str, marks: str, /) -> list[int]:
    """The first opening bracket of each link whose target has one of `marks`, which are ASCII characters."""
    marks = re.escape(marks)
    return [link.start() for link in re.finditer(rf"\[\[(?<!\[\[\[)\[*+[^\[\]|\n{marks}]*+[{marks}]", text)]
