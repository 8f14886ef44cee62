"""Reading a job's files into the store's texts, less the files that the store has as they are."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path

from ...db.store import Store
from ...db.texts import MergedTexts, StoredText, TextSummary
from ...resources.curation.view import StoreView
from ...resources.packs.pack import Pack
from ...runtime.errors import display_name
from ...runtime.progress import note
from ...runtime.reading import file_digest
from ...runtime.workers import Workers
from ...text.documents.settings import TextSettings
from ...text.rules import LATEST_RULES
from .inputs import DumpReader, fingerprint, read_texts


class FileReader:
    """A file is read again only if its bytes, the way of reading it or its stored parts have changed.

    `earlier` is what `stamps` gave in the last run.
    """

    def __init__(
        self,
        store: Store,
        pack: Pack,
        read_dump: DumpReader | None,
        workers: Workers,
        settings: TextSettings,
        earlier: Mapping[str, str],
    ) -> None:
        self._store, self._pack, self._read_dump = store, pack, read_dump
        self._workers, self._settings, self._earlier = workers, settings, earlier
        self._readings: dict[str, str] = {}
        """For each origin, a fingerprint of the file and of the way of reading it."""

    def merged_texts(self, files: Sequence[Path]) -> MergedTexts:
        """The store's texts and those of these files."""
        stored, unchanged = _digests_by_origin(self._store.texts.summaries()), set[str]()

        def new_texts() -> Iterator[StoredText]:
            for path in files:
                if not path.is_file():
                    yield from self._read(path)
                    continue
                origin, articles = display_name(path.resolve()), self._read_dump(path) if self._read_dump else None
                way = self._way_of_text if articles is None else self._way_of_dump
                self._readings[origin] = fingerprint(file_digest(path), way)
                if self._earlier.get(origin) == fingerprint(self._readings[origin], stored.get(origin)):
                    unchanged.add(origin)
                else:
                    yield from self._read(path) if articles is None else articles

        texts = self._store.texts.merged_with(new_texts(), unchanged)
        if unchanged:
            note(f"Files that the store has as they are, and that are not read again: {len(unchanged):,}.")
        return texts

    def stamps(self, texts: MergedTexts) -> dict[str, str]:
        """For each file whose text the store has, a fingerprint by which a later run knows that it need not read it."""
        digests = _digests_by_origin(texts.summaries)
        own = {origin: fingerprint(reading, digests.get(origin)) for origin, reading in self._readings.items()}
        return {origin: stamp for origin, stamp in {**self._earlier, **own}.items() if origin in digests}

    def _read(self, path: Path) -> Iterator[StoredText]:
        return read_texts([path], self._pack, None, self._workers, self._settings)

    @cached_property
    def _way_of_text(self) -> str:
        return fingerprint(LATEST_RULES, self._pack.abbreviations, self._settings)

    @cached_property
    def _way_of_dump(self) -> str:
        """A dump's links are labelled by the gazetteer and the pack."""
        pack, view = self._pack, StoreView(self._store, self._pack)
        names = [(name.page, name.name, name.type) for name in view.names("wiki")]
        return fingerprint(LATEST_RULES, pack.abbreviations, pack.endings.rules, pack.clues, names, view.not_names)


def _digests_by_origin(summaries: Iterable[TextSummary]) -> dict[str, list[str]]:
    digests: dict[str, list[str]] = {}
    for summary in summaries:
        digests.setdefault(summary.origin, []).append(summary.digest)
    return digests
