"""Pattern evaluation. Each distinct phrase that a pattern extracts is an example of one of three kinds.

It is positive if it is a name of the pattern's type, negative if it is a name of another type, and an error otherwise.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from ...db.patterns import Pattern
from ...resources.morphology.stems import Stemmed
from ...text.corpus import Corpus, ranges
from ...text.mentions import Mentions
from ...text.spans import Sentence

NO_NAME = ""
"""The type of a phrase that is known to be no name."""

Reviewer = Callable[[str], str | None]
"""The papers' person. Given a phrase's key, it returns the phrase's type, `NO_NAME`, or `None` if it cannot tell."""


def with_examples(row: Pattern, types: Iterable[str], *, estimated: bool) -> Pattern:
    """The row with its examples counted, given the true type of each distinct phrase that it extracts.

    The 2010 paper's accuracy and the 2008 paper's precision are the same share: the latter counts errors as negative.
    """
    found = list(types)
    positive, error = found.count(row.type), found.count(NO_NAME)
    return row._replace(
        positive=positive,
        negative=len(found) - positive - error,
        error=error,
        precision=positive / len(found) if found else None,
        estimated=estimated,
    )


class GoldCorpus:
    """Labelled sentences, stemmed in the same way as the raw text `like`. Only names of the given types are kept."""

    def __init__(self, sentences: Sequence[Sentence], like: Stemmed, types: Iterable[str]) -> None:
        corpus, kept = Corpus.of(sentence.words for sentence in sentences), set(types)
        self.text = Stemmed(corpus, like.lexicon, like.clues)
        self.mentions = Mentions.of(corpus, ([span for span in spans if span.type in kept] for _, spans in sentences))

    @cached_property
    def spans(self) -> dict[tuple[int, int], str]:
        """Each labelled name's type, by its start and end in the corpus."""
        starts, ends, numbers = self.mentions.starts.tolist(), self.mentions.ends.tolist(), self.mentions.type_ids
        return {(start, end): self.mentions.types[n] for start, end, n in zip(starts, ends, numbers, strict=True)}

    def phrase_types(self) -> dict[str, str]:
        """Each name's commonest type, and `NO_NAME` for each word that occurs only outside names."""
        types: defaultdict[str, list[str]] = defaultdict(list)
        for (start, end), kind in self.spans.items():
            types[self.text.key_of(start, end)].append(kind)
        in_names = set(self.text.ids[ranges(self.mentions.starts, self.mentions.ends)].tolist())
        outside = {stem: NO_NAME for number, stem in enumerate(self.text.stems) if number not in in_names}
        return outside | {name: max(sorted(set(kinds)), key=kinds.count) for name, kinds in types.items()}
