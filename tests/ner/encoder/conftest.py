import pytest

from naamkosh.db.texts import StoredText
from naamkosh.ner.encoder.cache import VARIABLE
from naamkosh.text.corpus import Corpus
from naamkosh.text.spans import Sentence, Span

TOWNS = ["Agra", "Pune", "Goa", "Puri", "Gaya", "Kota"]
PEOPLE = ["Asha Rao", "Ravi Das", "Mira Sen", "Arun Roy"]


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    """The folder of the encoder's vectors, which no test shares with the user."""
    monkeypatch.setenv(VARIABLE, str(tmp_path / "vectors"))
    return tmp_path / "vectors"


@pytest.fixture(scope="session")
def extra():
    for module in "torch", "transformers":
        pytest.importorskip(module, reason="needs the extra naamkosh[encoder]")


@pytest.fixture(scope="session")
def sentences():
    return [
        Sentence(f"then {person} flew to {town} today .".split(), [Span(1, 3, "PER"), Span(5, 6, "LOC")])
        for person in PEOPLE
        for town in TOWNS
    ]


@pytest.fixture
def text_store(store, sentences):
    store.texts.add([StoredText("corpus", "text", Corpus.of(sentence.words for sentence in sentences))])
    return store


@pytest.fixture(scope="session")
def tiny(extra, tmp_path_factory):
    """The folder of a BERT with random weights, whose pieces are letters and whose window is 28 of them."""
    import torch
    from transformers import BertConfig, BertModel, BertTokenizer

    folder, letters = tmp_path_factory.mktemp("models") / "tiny", "abcdefghijklmnopqrstuvwxyz."
    pieces = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", *letters, *(f"##{letter}" for letter in letters)]
    BertTokenizer(vocab={piece: number for number, piece in enumerate(pieces)}).save_pretrained(folder)
    torch.manual_seed(0)
    sizes = {"hidden_size": 16, "intermediate_size": 16, "num_attention_heads": 2, "max_position_embeddings": 32}
    BertModel(BertConfig(vocab_size=len(pieces), num_hidden_layers=4, **sizes)).save_pretrained(folder)
    return folder
