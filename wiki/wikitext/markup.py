"""Comments and tags, which MediaWiki takes out before it reads any wikitext, and which may span paragraphs."""

import re
from collections.abc import Callable

INERT = "\x7f"
"""Stands for what is neither wikitext nor words, such as a formula. Like MediaWiki's own marker, it spoils a title."""
SEPARATOR = "\x03"
"""Shows nothing, but keeps the markup on its two sides apart, as `<nowiki/>` does. XML cannot hold it."""

_LITERAL_TAGS = "nowiki|pre|math|chem|ce|source|syntaxhighlight|templatedata|timeline|score|hiero|graph|mapframe"
_INCLUSION_TAGS = "includeonly", "noinclude", "onlyinclude"
_INLINE_TAGS = (
    "a|abbr|b|bdi|bdo|big|cite|code|data|del|dfn|em|font|i|ins|kbd|mark|q|rb|ruby|s|samp|small|span|strike|strong|sub"
    "|time|tt|u|var|wbr|langconvert|section|translate|tvar"
)
_LINE_BREAKING_TAGS = "blockquote|br|caption|center|d[dlt]|div|h[1-6r]|li|[ou]l|p|poem|table|t(?:[dhr]|body|head|foot)"
_NOTE_TAGS = "ref", "rt", "rp", "indicator", "templatestyles"
"""Elements whose absence leaves a sentence whole."""
_SUPERSCRIPTS = str.maketrans("0123456789-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻")

_TAG_END = r"(?:[\s/][^<>]*+)?>"
_PREPROCESSED = re.compile(rf"<(?:!--|/?({_LITERAL_TAGS}|{'|'.join(_INCLUSION_TAGS)}){_TAG_END})", re.I)
_EXTENSION = re.compile(rf"</?(?!(?:{_INLINE_TAGS}|{_LINE_BREAKING_TAGS})\b)([a-z]\w*+){_TAG_END}", re.I | re.A)
_CLOSING = re.compile(r"</(\w++)\s*+>")
_LINE_BREAK = re.compile(rf"<[/\\ ]*+(?:{_LINE_BREAKING_TAGS})\b[^<>]*+>", re.I)
_INLINE = re.compile(rf"</?(?:{_INLINE_TAGS}){_TAG_END}", re.I)
_SYNTAX = re.compile(r"[\[\]{}<>|'=*#:;!_\n-]|(&#?\w+;)")


def as_shown(text: str) -> str:
    """A page's wikitext as the page itself shows it."""
    return _rewritten(text, _PREPROCESSED, _literal, left_out="includeonly")


def as_included(text: str) -> str:
    """A page's wikitext as another page gets it by `{{...}}`."""
    if "<onlyinclude>" in text and "</onlyinclude>" in text:
        text = "".join(part.partition("</onlyinclude>")[0] for part in text.split("<onlyinclude>")[1:])
    return _rewritten(text, _PREPROCESSED, _literal, left_out="noinclude")


def without_extensions(text: str) -> str:
    """The text without references, galleries and every other element that is not known to hold running text."""
    return _rewritten(text, _EXTENSION, _extension)


def without_html(text: str) -> str:
    """The text without its HTML tags. One that breaks a line leaves a space."""
    return _INLINE.sub(SEPARATOR, _LINE_BREAK.sub(" ", text)).replace("<", "&lt;") if "<" in text else text


def _literal(name: str, content: str) -> str:
    if name == "nowiki":
        return SEPARATOR + _SYNTAX.sub(lambda sign: sign[1] or f"&#{ord(sign[0])};", content)
    return "" if name in _INCLUSION_TAGS else INERT


def _extension(name: str, content: str) -> str:
    """Raised text is part of its word, as in `km²` and `5th`, unless it is a note. Other digits get a `^`."""
    if name == "sup":
        raised = content.translate(_SUPERSCRIPTS)
        return SEPARATOR if "[" in content or "{" in content else f"^{raised}" if raised[-1:].isdecimal() else raised
    return INERT if content and name not in _NOTE_TAGS else SEPARATOR


def _rewritten(text: str, tags: re.Pattern[str], rewrite: Callable[[str, str], str], left_out: str = "") -> str:
    """The text with `rewrite(name, content)` for each element. Comments and the elements `left_out` give nothing.

    Those two run to the page's end if nothing closes them. Any other unclosed tag has no content.
    """
    last_closing = {closing[1].lower(): closing.start() for closing in _CLOSING.finditer(text)}
    pieces: list[str] = []
    position = 0
    while tag := tags.search(text, position):
        pieces.append(text[position : tag.start()])
        position, name, content = tag.end(), (tag[1] or "").lower(), ""
        is_opening = tag[0][1] != "/" and not tag[0][:-1].rstrip().endswith("/")
        if not name:
            end = text.find("-->", position)
            position = len(text) if end < 0 else end + len("-->")
            # A comment on a line of its own takes the line with it, and so ends no paragraph.
            position += text.endswith("\n", 0, tag.start()) and text.startswith("\n", position)
            continue
        if is_opening and (name == left_out or name not in _INCLUSION_TAGS):
            if last_closing.get(name, -1) >= position:
                closing = next(found for found in _CLOSING.finditer(text, position) if found[1].lower() == name)
                content, position = text[position : closing.start()], closing.end()
            elif name == left_out:
                position = len(text)
        pieces.append(rewrite(name, content))
    return "".join(pieces) + text[position:]
