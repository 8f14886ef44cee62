"""Choose the sentences that are most worth labelling, and write them with the model's tags.

They come from the store's text, or from the files given. Correct them in any tool, and bring them back with
import-sentences.

Example:
  naamkosh suggest --model te.model --count 100 --output todo.conll
  naamkosh suggest --model te.model --count 100 --format label-studio --output tasks.json
  naamkosh suggest --model te.model --count 100 tokens.conll --input-format conll"""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from ...runtime.progress import note
from ..options import DEFAULT_MODEL, DEFAULT_STORE, add_store, add_text_options, at_least, open_store, text_settings
from ..sentence_output import add_sentence_format, write_sentences

if TYPE_CHECKING:
    from ...ner.tagger import Tagger
    from ...text.corpus import Corpus

BATCH_SIZE = 1 << 21
"""Characters."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", metavar="FILE", help="text to choose from (default: the store's)")
    parser.add_argument("--model", type=Path, default=DEFAULT_MODEL, help="the model (default: %(default)s)")
    parser.add_argument("--count", type=at_least(1), default=100, metavar="N", help="sentences (default: %(default)s)")
    parser.add_argument(
        "--for-testing", action="store_true", help="draw them at random from those that are never trained on"
    )
    parser.add_argument("--output", type=Path, metavar="FILE", help="the file to write (default: standard output)")
    add_sentence_format(parser)
    add_store(parser)
    add_text_options(parser, "conll")


def run(args: argparse.Namespace) -> None:
    from ...ner.active.pool import suggest
    from ...ner.tagger import Tagger
    from ...resources.exchange.answers import sentence_format
    from ...runtime.reading import list_files
    from ...runtime.writing import check_writable
    from ...text.corpus import Corpus

    files = list_files(args.files) if args.files else []
    if args.output:
        sentence_format(args.output, args.format)
        check_writable(args.output)
    tagger = Tagger.load(args.model)
    store = open_store(args, must_exist=not files or args.db != DEFAULT_STORE)
    given = Corpus.joined(_read(path, tagger, args) for path in files) if files else None
    sentences = suggest(
        tagger, args.count, given, store=store if store.database.exists else None, for_testing=args.for_testing
    )
    if len(sentences) < args.count:
        others = "are not reserved for testing" if args.for_testing else "repeat these"
        note(f"There are only {len(sentences):,} sentences to suggest. The others have been answered, or {others}.")
    write_sentences(sentences, args)


def _read(path: Path, tagger: "Tagger", args: argparse.Namespace) -> "Corpus":
    from ...text.corpus import Corpus
    from ...text.formats.token_lists import corpus_of_tokens, read_token_batches
    from ...text.raw import read_corpus

    if args.input_format != "conll":
        return read_corpus(path, tagger.abbreviations, settings=text_settings(args))
    batches = read_token_batches(path, BATCH_SIZE)
    return Corpus.joined(corpus_of_tokens(block.text) for batch in batches for block in batch.blocks)
