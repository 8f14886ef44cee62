"""How far `tag --quantities` agrees with labelled dates and numbers, beside the papers' regular expressions.

The sets disagree on where a quantity starts and ends, and label no values, so a span counts if the other side marks any
of its words. They also leave many numbers and durations unlabelled, which lowers the share of found spans.
"""

from collections.abc import Iterator, Sequence

from naamkosh.resources.matching.expressions import find_expressions
from naamkosh.resources.packs.pack import load_pack
from naamkosh.resources.quantities import QuantityFinder
from naamkosh.text import read_sentences
from naamkosh.text.corpus import Corpus

from .harness import labelled_set, print_table

LABELS = {
    "hi-ilner": {"NEN", "NETI"},
    "te-ilner": {"NEN", "NETI"},
    "bn-news": {"TIM"},
    "mr-mahaner": {"NEM", "NETI", "NED"},
    "ur-uner": {"DATE", "TIME", "NUMBER"},
}

Ranges = Sequence[Sequence[tuple[int, int]]]


def share_touched(spans: Ranges, others: Ranges) -> float:
    """The percentage of spans that share a word with one of the others."""
    touched = [
        any(start < other_end and other_start < end for other_start, other_end in theirs)
        for own, theirs in zip(spans, others, strict=True)
        for start, end in own
    ]
    return 100 * sum(touched) / max(len(touched), 1)


def rows() -> Iterator[list[object]]:
    for name, labels in LABELS.items():
        sentences, pack = read_sentences(labelled_set(name).test), load_pack(name[:2])
        corpus = Corpus.of(sentence.words for sentence in sentences)
        gold = [[span[:2] for span in sentence.spans if span.type in labels] for sentence in sentences]
        methods = {
            "quantities": [[each[:2] for each in QuantityFinder(pack.code).find(words)] for words, _ in sentences],
            "expressions": [
                [each[:2] for each in spans]
                for spans in find_expressions(corpus, pack.clues, pack.endings).by_sentence(corpus)
            ],
        }
        for method, found in methods.items():
            yield [name, sum(map(len, gold)), method, share_touched(gold, found), share_touched(found, gold)]


def main() -> None:
    print_table(["set", "labelled", "method", "labelled that are found", "found that are labelled"], rows())
