import numpy as np

from naamkosh.ner import Tagger, evaluate
from naamkosh.ner.active.curve import learning_curve
from naamkosh.ner.active.learning import fine_tuned
from naamkosh.ner.active.reserve import Reserve
from naamkosh.ner.active.session import LabellingSession
from naamkosh.ner.active.warm_start import widened
from naamkosh.ner.decoding.tags import TagSet
from naamkosh.ner.training.resources import Resources
from naamkosh.resources import add_sentences
from naamkosh.text.corpus import Corpus


def test_a_widened_network_scores_its_old_tags_as_before(start, gold):
    model = start.model
    features, (network, *_) = model.space.features(Corpus.of([gold[0].words])), model.scorer.members
    new_tags = TagSet.for_types(["DATE", "NEP"])
    scores = widened(network, features, model.tag_set, new_tags).scores(features)
    for new, old in ("O", "O"), ("S-NEP", "S-PER"), ("B-NEP", "B-PER"):
        before = network.scores(features)[:, model.tag_set.names.index(old)]
        np.testing.assert_allclose(scores[:, new_tags.names.index(new)], before, atol=1e-4)
    assert not scores[:, new_tags.names.index("S-DATE")].any()


def test_fine_tuning_learns_a_new_type_and_leaves_the_start_as_it_was(start, filled, gold, tmp_path):
    before = evaluate(start, gold[100:]).f1
    fine_tuned(start, gold[:30], Resources(filled)).save(tmp_path / "tuned.model")
    tuned = Tagger.load(tmp_path / "tuned.model")
    assert sorted(tuned.types) == ["LOC", "ORG", "PER"]
    assert evaluate(tuned, gold[100:]).f1 > 95 > 90 > before == evaluate(start, gold[100:]).f1


def test_a_sitting_asks_retrains_and_draws_its_curve_on_sentences_that_it_never_learns(start, filled, gold, tmp_path):
    truth, session = {each.id: each for each in gold}, LabellingSession(filled, start, tmp_path / "new.model")
    session.catch_up()
    for _ in range(36):
        (proposed, _), for_testing = session.next_question()
        assert Reserve(filled).has(proposed.id) == for_testing
        add_sentences(filled, [truth[proposed.id]], for_testing=for_testing)
    assert filled.corrections.counts() == {"training": 24, "testing": 12}
    assert session.is_behind()
    session.catch_up()
    assert not session.is_behind()
    first, last = learning_curve(filled)
    tests = filled.corrections.sentences("testing")
    assert (first.trained_on, last.trained_on, last.tested_on) == (0, 24, 12)
    assert first.scores == evaluate(start, tests).overall
    assert last.scores == evaluate(Tagger.load(tmp_path / "new.model"), tests).overall
    assert last.scores.f1 > first.scores.f1

    LabellingSession(filled, session.tagger)._choose()
    assert learning_curve(filled) == [first, last]
