from hypothesis import given
from hypothesis import strategies as st

from naamkosh.db.texts import StoredText
from naamkosh.resources.sampling import Sampler
from naamkosh.text.corpus import Corpus
from naamkosh.text.mentions import Mentions
from naamkosh.text.spans import Span


def text(source, origin, sentences):
    corpus = Corpus.of([origin, f"{origin}{number}"] for number in range(sentences))
    links = Mentions.of(corpus, [[Span(1, 2, "LOC")]] * sentences) if source == "wiki" else None
    return StoredText(source, origin, corpus, links)


def sampler_of(texts, limit):
    return Sampler({(each.source, each.origin): len(each.corpus) for each in texts}, limit)


def test_a_whole_dump_does_not_drown_the_news():
    texts = [text("wiki", "dump", 50_000), text("corpus", "news", 1_000)]
    sample, links = sampler_of(texts, 6_000).sample(texts)
    counts = dict(zip(sample.words, sample.counts.tolist(), strict=True))
    assert counts["news"] == 1_000
    assert 1_800 <= counts["dump"] <= 2_200
    assert len(links) == counts["dump"]
    assert all(sample.words[word].removeprefix("dump").isdigit() for word in sample.ids[links.starts])


@given(st.lists(st.integers(1, 600), min_size=1, max_size=4), st.integers(1, 3_000))
def test_each_sentence_is_in_the_sample_or_in_the_rest(sizes, limit):
    texts = [text("corpus", origin, size) for origin, size in zip("abcd", sizes, strict=False)]
    sampler = sampler_of(texts, limit)
    parts = [sampler.sample(texts)[0], *sampler.rest(texts)]
    every = [sentence for each in texts for sentence in each.corpus.sentences()]
    assert sorted(sentence for part in parts for sentence in part.sentences()) == sorted(every)
    assert len(parts[0])


def test_enough_other_text_leaves_a_wiki_out_of_the_sample_and_in_the_rest():
    texts = [StoredText(source, source, Corpus.of([[source] * 10] * 30)) for source in ("corpus", "wiki")]
    sizes = {(each.source, each.origin): 300 for each in texts}
    assert Sampler(sizes, 1000, enough=301).takes_all
    sampler = Sampler(sizes, 1000, enough=300)
    assert not sampler.takes_all
    assert sampler.sample(texts)[0].counts.sum() == 300
    assert [part.words_between(0, 1) for part in sampler.rest(texts)] == [["wiki"]]
