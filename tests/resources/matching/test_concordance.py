from naamkosh.db.texts import StoredText
from naamkosh.resources.curation.explanations import explain_name
from naamkosh.resources.matching import concordance
from naamkosh.text.corpus import Corpus


def test_a_long_text_is_sampled_and_a_name_outside_the_sample_is_still_found(store, monkeypatch):
    monkeypatch.setattr(concordance, "HELD_TOKENS", 1000)
    store.texts.add([StoredText("corpus", "a.txt", Corpus.of(["in", "york", f"w{n:04}"] for n in range(2000)))])
    sampled = concordance.Concordance.of(store)
    assert sampled.share < 0.3
    assert sampled.mention_counts(["york", "hull"]).tolist() == [2000, 0]
    outside = next(f"w{n:04}" for n in range(0, 2000, 100) if not sampled.name_samples(f"w{n:04}", 1))
    assert [sample.name for sample in explain_name(store, outside).samples] == [outside]
