"""What every format's reader is given, and what it gives."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ...runtime.errors import NaamkoshError, StrPath, file_error

TOLERATED_SHARE = 0.005
"""Published corpora have a few broken lines. Past this share of its tokens, a file is refused."""


class Tagged(NamedTuple):
    """A sentence with a tag for each word."""

    words: list[str]
    tags: list[str]


@dataclass
class Reading:
    """A file's numbered lines, the layer of tags that is wanted, and what has been read of it."""

    path: StrPath
    lines: list[tuple[int, str]]
    layer: Literal["names", "pos"]
    column: str | None = None
    """The tags' column, by name or by number from 1, where the user has chosen it."""
    sentences: list[Tagged] = field(default_factory=lambda: [Tagged([], [])])
    repairs: Counter[str] = field(default_factory=Counter)
    untagged: list[tuple[int, str]] = field(default_factory=list)

    def add(self, number: int, word: str, tag: str) -> None:
        """Add a token to the open sentence. One that lacks its word or its tag is left out and counted."""
        word, tag = word.strip(), tag.strip()
        if word and tag:
            self.sentences[-1].words.append(word)
            self.sentences[-1].tags.append(tag)
        else:
            self.untagged.append((number, word))

    def end_sentence(self) -> None:
        if self.sentences[-1].words:
            self.sentences.append(Tagged([], []))

    def finish(self) -> list[Tagged]:
        """The sentences, unless there are none or too many lines were broken."""
        sentences = [sentence for sentence in self.sentences if sentence.words]
        example = f"'రాము {'B-PER' if self.layer == 'names' else 'NNP'}'"
        if self.untagged:
            number, word = self.untagged[0]
            if len(self.untagged) > TOLERATED_SHARE * sum(len(sentence.words) for sentence in sentences):
                problem = f"no tag after the word '{word[:60]}'" if word else "a tag without a word"
                raise self.error(f"{problem}. Each line needs a word and a tag, such as {example}.", number)
            self.repairs[f"lines without a word or a tag, left out (the first is line {number})"] = len(self.untagged)
        if not sentences:
            raise self.error(f"there are no labelled words in it. Each line needs a word and a tag, such as {example}.")
        return sentences

    def error(self, problem: str, line: int | None = None) -> NaamkoshError:
        return file_error(self.path, problem, line=line)
