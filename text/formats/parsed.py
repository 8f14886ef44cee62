"""What every format's reader is given, and what it gives."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple, TypedDict

from ...runtime.errors import NaamkoshError, StrPath, file_error
from ...runtime.pieces import numbered_lines
from ..documents.checks import MAX_WORD_LENGTH
from ..schemes import parse_tag

TOLERATED_SHARE = 0.005
"""Published corpora have a few broken lines. Past this share of its tokens, a file is refused."""
SEVERAL_TYPES = "further labels of the same words, left out"
MAX_SENTENCES = 5_000_000
"""A labelled file is read into memory, and this is far more than any published set has."""
TOO_MANY_SENTENCES = f"over {MAX_SENTENCES:,} sentences, which is the limit. Take a part of the file."


class LabelOptions(TypedDict, total=False):
    """What a user can say about a labelled file. Whatever is not given is found from the file's content."""

    format: str | None
    """`columns`, `conllu`, `csv`, `json`, `ssf`, `word_tag`, `inline` or `brat`."""
    word_column: str | None
    """The column or field that holds the words or the text, by name or by number from 1."""
    tags: Sequence[str] | None
    """The names of tags that the file holds as numbers, from 0."""
    offsets: str | None
    """How spans' offsets are counted, such as `characters`, `utf-16`, `bytes` or `tokens-inclusive`."""
    skip_unlabelled: bool
    """Whether records without a name are left out, as not yet labelled."""


class Tagged(NamedTuple):
    """A sentence with a tag for each word."""

    words: list[str]
    tags: list[str]


@dataclass
class Reading:
    """A file's text, the layer of tags that is wanted, and what has been read of it."""

    path: StrPath
    pieces: list[str]
    """The text, in pieces of whole lines."""
    layer: Literal["names", "pos"]
    column: str | None = None
    """The tags' column, by name or by number from 1, where the user has chosen it."""
    options: LabelOptions = field(default_factory=lambda: LabelOptions())
    choices: list[str] = field(default_factory=list)
    """What the reader has taken the file to be, in words for the user."""
    tag_field: str | None = None
    """The field that the tags were read from, in a file of records."""
    stated_tags: Sequence[str] = ()
    """The names that the file itself gives to its numbered tags."""
    sentences: list[Tagged] = field(default_factory=lambda: [Tagged([], [])])
    record_starts: list[int] = field(default_factory=list)
    """In a file of records, the number of each one's first sentence."""
    repairs: Counter[str] = field(default_factory=Counter)
    untagged: list[tuple[int, str]] = field(default_factory=list)

    @cached_property
    def lines(self) -> list[tuple[int, str]]:
        return list(numbered_lines(self.pieces, self.path))

    def add(self, number: int, word: str, tag: str) -> None:
        """Add a token to the open sentence. One that lacks its word or its tag is left out and counted."""
        word, tag = word.strip(), tag.strip()
        if len(word) > MAX_WORD_LENGTH:
            problem = f"a word of over {MAX_WORD_LENGTH:,} characters, which is the limit. Take it out."
            raise self.error(problem, number)
        if word and tag:
            self.sentences[-1].words.append(word)
            self.sentences[-1].tags.append(tag)
        else:
            self.untagged.append((number, word))

    def end_sentence(self) -> None:
        if self.sentences[-1].words:
            if len(self.sentences) > MAX_SENTENCES:
                raise self.error(TOO_MANY_SENTENCES)
            self.sentences.append(Tagged([], []))

    def finish(self) -> list[Tagged]:
        """The sentences, unless there are none or too many lines were broken."""
        sentences = [sentence for sentence in self.sentences if sentence.words]
        example = f"'రాము {'B-PER' if self.layer == 'names' else 'NNP'}'"
        if self.untagged:
            number, word = self.untagged[0]
            if len(self.untagged) > TOLERATED_SHARE * sum(len(sentence.words) for sentence in sentences):
                is_word = word and not all(parse_tag(word))
                problem = f"no tag after the word '{word[:60]}'" if is_word else "a tag without a word"
                title = " If this is a title, put # before it." if is_word and number == 1 else ""
                raise self.error(f"{problem}. Each line needs a word and a tag, such as {example}.{title}", number)
            self.repairs[f"lines without a word or a tag, left out (the first is line {number})"] = len(self.untagged)
        if not sentences:
            raise self.error(f"there are no labelled words in it. Each line needs a word and a tag, such as {example}.")
        return sentences

    def error(self, problem: str, line: int | None = None) -> NaamkoshError:
        return file_error(self.path, problem, line=line)
