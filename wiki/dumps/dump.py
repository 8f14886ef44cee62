"""A wiki's dump: the newest among the files given, with the tables and the site information that belong to it."""

import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TypeVar

from ...db.editions import dump_name, is_mostly_in
from ...resources.packs.identification import packs_of_script
from ...resources.packs.scripts import is_in_script, main_script
from ...runtime.errors import NaamkoshError, StrPath, display_name, file_error
from ...runtime.progress import note
from ...runtime.reading import list_files, open_binary
from ...runtime.workers import IN_PROCESS, Workers
from .files import GIVE_A_DUMP, DumpFile
from .files import is_dump as is_dump
from .inference import with_inferred_prefixes
from .site_information import is_site_information, with_site_information
from .tables import is_table

Shared = TypeVar("Shared")
Result = TypeVar("Result")

SAMPLE_PAGES, SAMPLE_WORDS = 100, 100
"""The first pages, and the first words of each, from which the dump's language is told."""
DEFAULT_LANGUAGE = "en"
"""What MediaWiki declares when nobody has set a language, and what borrowed headers mostly declare."""
COMPANIONS = "siteinfo-namespaces.json.gz", "page_props.sql.gz", "langlinks.sql.gz"
"""How the names end of the files that are read with a dump if they lie beside it."""

_WIKI = re.compile(r"\w+wiki-(?:latest|[\d-]{8,10})")
_PART = re.compile(r"(?!.*(?:abstract|-rss\.xml$)).*\.xml")
"""The name of a file that should be a dump, so that it is never passed over in silence if it is damaged."""


class Dump:
    """The files of one wiki's dump, read in flat memory.

    `files` are its XML files and `tables` its SQL files. `site` comes from the first header and any site information,
    and `sample` is some of its text, from which to tell the language. Files of an older dump are passed over,
    and so are those that lie in a dump's folder and are of no use, such as the multistream index.
    """

    def __init__(self, paths: Iterable[StrPath] | StrPath, *, allow_cut_off: bool = False) -> None:
        given = _of_newest_date(list_files(paths))
        if not given:
            raise NaamkoshError(f"No dump was given. {GIVE_A_DUMP}")
        companions = _companions(given)
        given = [path for path in given if not path.name.endswith(COMPANIONS)]
        starts = {path: _start(path) for path in [*given, *companions]}
        self.tables = [path for path, start in starts.items() if is_table(start)]
        descriptions = [path for path, start in starts.items() if is_site_information(start)]
        xml = _without_others([path for path in given if path not in self.tables + descriptions]) or list(starts)
        self._files = _without_older([DumpFile(path, allow_cut_off=allow_cut_off) for path in xml])
        self.files = [file.path for file in self._files]
        first = self._files[0]
        self.revised = first.revised
        pages = first.sample[:SAMPLE_PAGES]
        titles = " ".join(page.title for page in pages)
        self._script = script = main_script(titles)
        words = (word for page in pages for word in page.text.split()[:SAMPLE_WORDS])
        self.sample = " ".join([titles, *(word for word in words if script and is_in_script(word, script))])
        self.site = first.site
        for path in descriptions:
            self.site = with_site_information(self.site, path)
        if not descriptions:
            self.site = with_inferred_prefixes(self.site, (page.text for page in first.sample))

    @property
    def language(self) -> str | None:
        """The language that the header declares, unless the pages are in another's script."""
        if self.site.language == DEFAULT_LANGUAGE and packs_of_script(self._script):
            return None
        return self.site.language or None

    @property
    def wiki(self) -> str:
        """The wiki's name, such as `bhwiki`. It is empty if the header gives none, or is borrowed from another wiki."""
        is_borrowed = bool(self.site.language) and self.language is None
        return "" if is_borrowed else self.site.name

    def require_text(self) -> None:
        """Refuse a dump that only lists its pages."""
        if not any(file.has_text for file in self._files):
            raise file_error(self.files[0], f"the pages of this dump have no text, as in a stub dump. {GIVE_A_DUMP}")

    def parts(self) -> Iterator[bytes]:
        """Runs of whole `<page>` elements in UTF-8, for `read_part`."""
        return (part for file in self._files for part in file.parts())

    def map(
        self, function: Callable[[bytes, Shared], Result], shared: Shared, workers: Workers = IN_PROCESS
    ) -> Iterator[Result]:
        """`function(part, shared)` for each run of whole pages, in order. The workers share the decompression."""
        return (result for file in self._files for result in file.map(function, shared, workers))


def _of_newest_date(paths: list[Path]) -> list[Path]:
    """The files without those whose names give an older date than another XML file's of the same wiki."""
    names = {path: name for path in paths if (name := dump_name(path)) and not path.name.endswith(COMPANIONS)}
    newest = dict(sorted(name for path, name in names.items() if ".xml" in path.name))
    older = [path for path, name in names.items() if name.date != newest.get(name.wiki, name.date)]
    for path in older:
        note(f"Passing over {display_name(path)}: the newest dump given is of {newest[names[path].wiki]}.")
    return [path for path in paths if path not in older]


def _without_others(paths: list[Path]) -> list[Path]:
    """The XML dumps among some files, or all the files if none is one."""
    dumps = [path for path in paths if not path.is_file() or _PART.match(path.name) or _is_xml_dump(path)]
    if dumps and (others := [display_name(path) for path in paths if path not in dumps]):
        note(f"Passing over what is no XML dump, nor a table that is used: {', '.join(others)}.")
    return dumps or paths


def _is_xml_dump(path: Path) -> bool:
    try:
        return is_dump(path)
    except NaamkoshError:
        return False


def _without_older(files: list[DumpFile]) -> list[DumpFile]:
    """The parts of a dump share no articles. Of files that start with the same ones, the last edited is kept."""
    kept: dict[DumpFile, set[str]] = {}
    oldest_first = sorted(files, key=lambda file: (file.has_text, file.revised))
    for file in reversed(oldest_first):
        _check_same_wiki(files[0], file)
        titles = {page.title for page in file.sample}
        if newer := next((other for other in kept if is_mostly_in(titles, kept[other])), None):
            note(
                f"Passing over {display_name(file.path)}: {display_name(newer.path)} has its articles, and is no older."
            )
        else:
            kept[file] = titles
    return [file for file in files if file in kept]


def _check_same_wiki(first: DumpFile, other: DumpFile) -> None:
    if first.site.language and other.site.language and first.site.language != other.site.language:
        problem = f"a dump in '{other.site.language}', but {display_name(first.path)} is in '{first.site.language}'."
        raise file_error(other.path, f"{problem} Give the files of one wiki.")


def _companions(given: list[Path]) -> list[Path]:
    """One file of each kind, given or else beside the dump: that of the dump's date, or else the newest.

    A page keeps its id, so the tables of another date will do, and dumps in the new layout have none of their own.
    """
    first = next((path for path in given if ".xml" in path.name), given[0])
    stem = found[0] if (found := _WIKI.match(first.name)) else ""
    companions: list[Path] = []
    for ending in COMPANIONS:
        files = [path for path in given if path.name.endswith(ending)]
        if stem and not files:
            files = list(first.parent.glob(f"{stem.partition('-')[0]}-*{ending}"))
        companions += sorted(files, key=lambda path: (path.name.startswith(stem), path.name))[-1:]
    return companions


def _start(path: Path) -> bytes:
    """A file's first bytes. A pipe's are left unread, and so are those of a dump that would be slow to unpack."""
    if not path.is_file() or (_PART.match(path.name) and path.suffix == ".bz2"):
        return b""
    with open_binary(path) as stream:
        return stream.peek(1)
