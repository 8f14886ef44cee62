"""Linking files of any size, a batch of documents at a time."""

import re
from collections.abc import Callable, Hashable, Iterable, Iterator
from itertools import groupby
from typing import Any, NamedTuple, TypeVar

from ...resources.entities.document import REACH, Link
from ...resources.entities.linker import Linker
from ...runtime.errors import file_error
from ...runtime.workers import IN_PROCESS, Workers
from ...text.documents.block import Block
from ...text.documents.reading import Batch
from ..tagger import Tagger
from ..tagging.outputs import sentence_record
from ..tagging.streaming import Annotator, workers_for
from .records import document_of, given_record

Result = TypeVar("Result")

_LINE_END = re.compile(r"\r\n?|\n")


class LinkedRecord(NamedTuple):
    """A sentence as `tag` writes it, or a record as it came, with the link of each of its `spans`."""

    document: Hashable
    fields: dict[str, Any]
    links: list[Link]


class _Part(NamedTuple):
    lead_in: list[Block]
    """The end of the last batch, if its document goes on in this one. It is read again only for its names."""
    batch: Batch


class _Job(NamedTuple):
    linker: Linker
    tagger: Tagger | None
    render: Callable[[Iterable[LinkedRecord]], Any]


def link_batches(
    linker: Linker,
    tagger: Tagger | None,
    batches: Iterable[Batch],
    render: Callable[[Iterable[LinkedRecord]], Result],
    workers: Workers = IN_PROCESS,
) -> Iterator[Result]:
    """What `render` makes of each batch's records, in order. It runs in the workers.

    The tagger finds the names of every block that did not come with spans.
    """
    job, workers = _Job(linker, tagger, render), workers_for(tagger, workers)
    return workers.map(_link, _parts(batches, tagger), job, is_awaited=lambda part: part.batch.awaited)


def by_lines(batches: Iterable[Batch]) -> Iterator[Batch]:
    """The batches with each line of plain text as a document, whose id is the line's number."""
    file, number, before, after_return = "", 1, 0, False
    for batch in batches:
        blocks = []
        for block in batch.blocks:
            if block.id is not None:
                blocks.append(block)
                continue
            if block.file != file or not block.start:
                file, number, before, after_return = block.file, 1, 0, False
            *lines, rest = _LINE_END.split(block.text.removeprefix("\n") if after_return else block.text)
            after_return = block.text.endswith("\r")
            for line in lines:
                blocks.append(Block(file, number, number, before, line))
                number, before = number + 1, 0
            blocks.append(Block(file, number, number, before, rest))
            before += len(rest)
        yield batch._replace(blocks=[block for block in blocks if block.text or block.given])


def _parts(batches: Iterable[Batch], tagger: Tagger | None) -> Iterator[_Part]:
    tail: list[Block] = []
    for batch in (batch for batch in batches if batch.blocks):
        for block in (block for block in batch.blocks if not block.given and block.text.strip()):
            if not tagger:
                problem = f"record {block.id} has no spans, as the first ones have. Give --model to find its names."
                raise file_error(block.file, problem)
            tagger.check_language(block.text)
        lead_in = _end_of(tail, document_of(batch.blocks[0]))
        yield _Part(lead_in, batch)
        tail = [*lead_in, *batch.blocks]


def _end_of(blocks: list[Block], document: Hashable) -> list[Block]:
    """As much of a document's text, at the end of these blocks, as a short form can refer back to."""
    end, room = list[Block](), REACH
    for block in reversed(blocks):
        if room <= 0 or document_of(block) != document:
            break
        is_whole = block.given or len(block.text) <= room
        end.append(block if is_whole else block.part(block.text.find(" ", -room) + 1, len(block.text)))
        room -= len(block.text) + 1
    return end[::-1]


def _link(part: _Part, job: _Job) -> Any:
    return job.render(_linked(part, job))


def _linked(part: _Part, job: _Job) -> Iterator[LinkedRecord]:
    last, document = None, job.linker.document()
    for blocks, is_wanted in (part.lead_in, False), (part.batch.blocks, True):
        for block, fields, spans in _records(blocks, job.tagger):
            if (place := document_of(block)) != last:
                last, document = place, job.linker.document()
            links = document.link(block.text, spans)
            if is_wanted:
                yield LinkedRecord(place, fields, links)


def _records(blocks: list[Block], tagger: Tagger | None) -> Iterator[tuple[Block, dict[str, Any], list[Any]]]:
    """Each record that came with spans, and each sentence of the other blocks, with its fields and its spans."""
    for has_spans, run in groupby(blocks, lambda block: bool(block.given)):
        if has_spans:
            yield from ((block, *given_record(block)) for block in run)
        elif tagger and (tagged := Annotator(tagger).tagged(list(run))):
            for sentence in tagged.sentences():
                yield sentence.block, sentence_record(sentence), [entity[:3] for entity in sentence.entities]
