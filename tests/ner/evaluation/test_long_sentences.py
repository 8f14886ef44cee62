from naamkosh.ner.evaluation import mistakes
from naamkosh.text.spans import Span


def test_a_name_is_compared_only_with_its_neighbours(monkeypatch):
    compared, overlap = [], mistakes._overlap
    monkeypatch.setattr(mistakes, "_overlap", lambda *pair: (compared.append(pair), overlap(*pair))[1])
    wanted, found = ([Span(start, start + length, "PER") for start in range(0, 900, 3)] for length in (1, 2))
    assert [mistake.kind for mistake in mistakes.mistakes(1, ["a"] * 900, wanted, found)] == ["wrong boundary"] * 300
    assert len(compared) <= 600
