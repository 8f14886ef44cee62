from benchmarks.published import LabelReviewer
from naamkosh.bootstrap.published.examples import NO_NAME, GoldCorpus
from naamkosh.resources.morphology.lexicon import Lexicon
from naamkosh.resources.morphology.stems import Stemmed
from naamkosh.text.corpus import Corpus
from naamkosh.text.endings import NO_ENDINGS
from naamkosh.text.spans import Sentence, Span


def test_the_labels_answer_by_majority_and_only_for_phrases_that_they_have():
    sentences = [
        Sentence(["asha", "rao", "may", "go"], [Span(0, 2, "PER")]),
        Sentence(["asha", "may", "go"], [Span(0, 1, "PER")]),
        Sentence(["may", "left"], [Span(0, 1, "PER")]),
    ]
    raw = Stemmed(Corpus.of([["unused"]]), Lexicon({}, NO_ENDINGS), {})
    reviewer = LabelReviewer(GoldCorpus(sentences, raw, ["PER"]), longest=4)
    answers = {"asha rao": "PER", "asha": "PER", "rao": NO_NAME, "may": NO_NAME, "rao may": NO_NAME, "go asha": None}
    assert {phrase: reviewer(phrase) for phrase in answers} == answers
    assert (reviewer.asked, reviewer.answered) == (6, 5)
