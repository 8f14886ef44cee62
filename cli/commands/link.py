"""Give each name in a text its entity, or count the entities that a text mentions.

A JSON record that comes with spans (start, end, label) keeps exactly those, and needs no model.

Example:
  naamkosh link --model te.model news.jsonl --output linked.jsonl
  naamkosh link found-by-spacy.jsonl
  naamkosh link news.txt --lines --format entities --output entities.xlsx"""

import argparse
import os
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING

from ...runtime.errors import file_error
from ...runtime.progress import note
from ..options import (
    DEFAULT_MODEL,
    add_store,
    add_text_options,
    add_workers,
    at_least,
    open_store,
    text_settings,
    workers,
)

if TYPE_CHECKING:
    from ...db.store import Store
    from ...ner.tagger import Tagger
    from ...resources.entities.counts import EntityCount

FORMATS = {"jsonl": (".jsonl", ".ndjson"), "entities": (".tsv", ".csv", ".xlsx", ".jsonl")}
SHOWN = 3
"""Unlinked names in the note that tells of them."""
MANY = 100
"""One story seldom mentions an entity this often."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", default=["-"], metavar="FILE", help="files or folders (default: stdin)")
    add_store(parser)
    parser.add_argument(
        "--model",
        type=Path,
        help=f"the tagger of text that has no spans (default: {DEFAULT_MODEL} if it is there, or else the starter)",
    )
    parser.add_argument(
        "--format",
        choices=list(FORMATS),
        help="entities is a table of counts (default: by --output's extension, or else jsonl)",
    )
    parser.add_argument("--output", type=Path, metavar="FILE", help="write to this file, whole or not at all")
    parser.add_argument("--lines", action="store_true", help="take each line of plain text as a document")
    table = parser.add_argument_group("the table of entities")
    table.add_argument("--min-mentions", type=at_least(0), default=0, metavar="N", help="only those with N or more")
    table.add_argument("--unlinked", action="store_true", help="also list the names that have no entity")
    add_workers(parser)
    add_text_options(parser)


def run(args: argparse.Namespace) -> None:
    from ...ner.linking import outputs
    from ...ner.linking.streaming import by_lines, link_batches
    from ...ner.tagger import Tagger
    from ...ner.tagging.streaming import read_input
    from ...resources.entities.linker import Linker
    from ...runtime.output_formats import output_format
    from ...runtime.reading import list_files
    from ..writing import write_lines

    form, files = output_format(args.output, FORMATS, args.format), list_files(args.files)
    store = open_store(args, must_exist=True)
    tagger, linker = Tagger.load(args.model) if args.model else None, Linker.of(store)
    batches = read_input(files, text_settings(args)._replace(keeps_spans=True), tagger)
    first = list(islice(batches, 1))
    if not tagger and any(block.text.strip() and not block.given for batch in first for block in batch.blocks):
        tagger = Tagger.load(DEFAULT_MODEL) if os.path.lexists(DEFAULT_MODEL) else _starter(store)
    batches = by_lines(chain(first, batches)) if args.lines else chain(first, batches)
    if form == "jsonl":
        write_lines(
            link_batches(linker, tagger, batches, outputs.as_json_lines, workers(args)), args.output, at_once=True
        )
    else:
        mentions = chain.from_iterable(link_batches(linker, tagger, batches, outputs.as_mentions, workers(args)))
        _write_counts(outputs.entity_counts(mentions, linker.kb), args)


def _starter(store: "Store") -> "Tagger":
    from ...ner.starter.tagger import starter_tagger
    from ...resources.packs.stored import pack_of

    if not (pack := pack_of(store)).seeds:
        problem = "the text has no spans, and the store's language has no starter to find its names."
        raise file_error(store.path, f"{problem} Give --model, or JSON records that have spans.")
    note("No model, so the starter finds the names. For better ones, run train-ner and give --model.")
    return starter_tagger(pack)


def _write_counts(counts: "list[EntityCount]", args: argparse.Namespace) -> None:
    from ...resources.entities.counts import COUNT_COLUMNS
    from ..writing import write_rows

    wanted = (count for count in counts if count.mentions >= args.min_mentions and (count.entity.id or args.unlinked))
    write_rows(COUNT_COLUMNS, (count.row() for count in wanted), args.output)
    if counts and not args.lines and max(count.documents for count in counts) == 1 and counts[0].mentions >= MANY:
        note("No entity is in two documents. A plain file is one: if each of its lines is a story, give --lines.")
    if not args.unlinked and (unlinked := [count for count in counts if not count.entity.id]):
        part, whole = (sum(count.mentions for count in some) for some in (unlinked, counts))
        commonest = ", ".join(count.entity.name for count in unlinked[:SHOWN])
        note(
            f"Mentions without an entity, left out: {part:,} of {whole:,}, such as {commonest}. --unlinked lists them."
        )
