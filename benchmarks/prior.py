"""The encoder's cross-lingual prior alone, beside lookup of the pack and the seeds, on a sample of each test file.

It needs the extra naamkosh[encoder], and a few minutes. A sample has only a few hundred names, so one row's F1 is good
to about five points.
"""

from collections.abc import Iterator
from pathlib import Path

from naamkosh.ner import Encoder
from naamkosh.ner.encoder.cache import keeping_vectors
from naamkosh.ner.encoder.cross_lingual import PRIOR, CrossLingualPrior
from naamkosh.ner.model.file import read_model
from naamkosh.text.corpus import Corpus

from .fit_prior import ENCODER, SETS, sample_of
from .harness import all_labelled_sets, print_table, scratch
from .lookup import score_fair_lookup
from .reference.columns import Annotated, NameSpan, bio_tags, column_lines, read_annotated
from .reference.scorer import agreement
from .stores import few_seeds_file

TOKENS = 2_500


def rows(folder: Path) -> Iterator[list[object]]:
    encoder, prior, gold = Encoder.load(ENCODER), read_model(PRIOR), folder / "gold.conll"
    assert isinstance(prior, CrossLingualPrior)
    for data in all_labelled_sets():
        sample = sample_of(read_annotated(data.test), TOKENS)
        corpus = Corpus.of(words for words, _ in sample)
        tagged = prior.pipeline(encoder, corpus, prior.tag_set).label(corpus).mentions.by_sentence(corpus)
        found = {(number, name) for number, names in enumerate(tagged) for name in names}
        wanted = {(number, name) for number, (_, names) in enumerate(sample) for name in names}
        annotated = (Annotated(list(words), [NameSpan(*name) for name in names]) for words, names in sample)
        gold.write_text("".join(column_lines(each.tokens, bio_tags(each)) for each in annotated), "utf-8")
        lookup = score_fair_lookup(gold, data.language, few_seeds_file(data.language))
        is_fitted = any(name.startswith(f"{data.language}-") for name in SETS)
        yield [data.name, "yes" if is_fitted else "no", len(wanted), lookup["f1"], agreement(found, wanted)["f1"]]


def main() -> None:
    with scratch() as folder, keeping_vectors():
        print_table(["test set", "language in the fit", "names", "lookup", "the prior"], rows(folder))


if __name__ == "__main__":
    main()
