"""A wiki's dump: the newest among the files given, with the tables and the site information that belong to it."""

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

Shared = TypeVar("Shared")
Result = TypeVar("Result")

SAMPLE_PAGES, SAMPLE_WORDS = 100, 100
DEFAULT_LANGUAGE = "en"
"""What MediaWiki declares when nobody has set a language, and what borrowed headers mostly declare."""
COMPANIONS = "siteinfo-namespaces.json.gz", "page_props.sql.gz"
"""How the names end of the files that are read with a dump if they lie beside it."""


class Dump:
    """The files of one wiki's dump, read in flat memory.

    `files` are its XML files and `tables` its SQL files. `site` comes from the first header and any site information,
    and `sample` is some of its text, from which to tell the language. Files of an older dump are passed over.
    """

    def __init__(self, paths: Iterable[StrPath] | StrPath, *, allow_cut_off: bool = False) -> None:
        given = _of_newest_date(list_files(paths))
        if not given:
            raise NaamkoshError(f"No dump was given. {GIVE_A_DUMP}")
        starts = {path: _start(path) for path in [*given, *_companions(given)]}
        self.tables = [path for path, start in starts.items() if _is_table(start)]
        descriptions = [path for path, start in starts.items() if is_site_information(start)]
        xml = [path for path in given if path not in self.tables + descriptions] or given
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
    names = {path: name for path in paths if (name := dump_name(path))}
    newest = dict(sorted(name for path, name in names.items() if ".xml" in path.name))
    older = [path for path, name in names.items() if name.date != newest.get(name.wiki, name.date)]
    for path in older:
        note(f"Passing over {display_name(path)}: the newest dump given is of {newest[names[path].wiki]}.")
    return [path for path in paths if path not in older]


def _without_older(files: list[DumpFile]) -> list[DumpFile]:
    """The parts of a dump share no articles. Of files that start with the same ones, the last edited is kept."""
    kept: dict[DumpFile, set[str]] = {}
    oldest_first = sorted(files, key=lambda file: file.revised)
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


def _companions(given: list[Path]) -> Iterator[Path]:
    if name := dump_name(given[0]):
        for ending in COMPANIONS:
            path = given[0].with_name(f"{name.wiki}-{name.date}-{ending}")
            if path.is_file() and path not in given:
                yield path


def _start(path: Path) -> bytes:
    """A file's first bytes. A pipe's are left unread."""
    if not path.is_file():
        return b""
    with open_binary(path) as stream:
        return stream.peek(1)


def _is_table(start: bytes) -> bool:
    return b"CREATE TABLE" in start and b"<mediawiki" not in start
