"""The encoder's path on a tiny model in a folder."""

import json
import os
import shutil
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import numpy as np
import pytest

from naamkosh.ner import Encoder, Recipe, Tagger, train_ner
from naamkosh.ner.active.learning import fine_tuned
from naamkosh.ner.encoder import checkpoint, transformer
from naamkosh.ner.encoder.cache import keeping_vectors
from naamkosh.ner.encoder.two_views import averaged, fit_encoder_view, fit_two_views
from naamkosh.ner.training.fitting import fit_learner
from naamkosh.ner.training.resources import Resources
from naamkosh.ner.training.training_set import TrainingSet
from naamkosh.runtime.errors import NaamkoshError
from naamkosh.text.corpus import Corpus
from naamkosh.text.spans import Sentence, Span

ENCODER_ALONE = Recipe("alone", learner="network", options={"members": 1, "rate": 0.01}, features={"encoder": {}})


def test_every_word_gets_a_vector_whatever_its_batch(tiny):
    encoder = Encoder.load(tiny)
    odd = [["go", "home"], [], ["\u200d", "\ud800", "x" * 90], ["word"] * 200 + ["last"]]
    vectors = encoder.vectors(Corpus.of(odd))
    assert vectors.shape == (206, encoder.width)
    assert np.isfinite(vectors).all()
    assert vectors[:2] == pytest.approx(encoder.vectors(Corpus.of(odd[:1])), abs=0.01)
    other_end = encoder.vectors(Corpus.of([["word"] * 200 + ["else"]]))
    assert np.abs(other_end[-1] - vectors[-1]).max() > 0.1


def test_the_next_run_reads_the_cache(tiny, monkeypatch):
    encoder, corpus = Encoder.load(tiny), Corpus.of([["go", "home"], ["stay"], ["go", "home"]])
    with keeping_vectors():
        first = encoder.vectors(corpus)
        monkeypatch.setattr(transformer, "_loaded", lambda *_: pytest.fail("the encoder ran again"))
        assert (encoder.vectors(corpus.select(np.array([1, 0]))) == first[[2, 0, 1]]).all()


def test_a_model_names_its_encoder_and_finds_it_again(tiny, sentences, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    folder = shutil.copytree(tiny, tmp_path / "first" / "mine")
    train_ner(None, sentences, recipe=ENCODER_ALONE, encoder=folder).save("model")

    def tagged():
        transformer._loaded.cache_clear()
        return Tagger.load("model").tag_words([sentences[0].words])

    assert tagged() == [sentences[0].spans]
    folder = folder.rename(tmp_path / "mine")
    assert tagged() == [sentences[0].spans]
    (folder / "config.json").write_text((folder / "config.json").read_text() + "\n")
    with pytest.raises(NaamkoshError, match="its files have changed since"):
        tagged()
    shutil.rmtree(folder)
    with pytest.raises(NaamkoshError, match="it is no longer there"):
        tagged()
    monkeypatch.setattr(checkpoint, "EXTRA", ["a_package_that_is_not_installed"])
    assert Tagger.load("model").types == ["LOC", "PER"]
    with pytest.raises(NaamkoshError, match=r"naamkosh\[encoder\]"):
        tagged()


def test_two_views_score_as_their_weighted_mean(tiny, sentences):
    training = TrainingSet.of(sentences, Resources(encoder=Encoder.load(tiny)))
    plain = fit_learner(training, Recipe.load("weak"), {"members": 2, "epochs": 1})
    encoded = fit_encoder_view(training, Recipe.load("encoder-weak")).pipeline
    views = averaged(plain, encoded, 0.75), plain, encoded
    both, by_words, by_vectors = (each.label(training.corpus).lattice.scores for each in views)
    assert both == pytest.approx(0.25 * by_words + 0.75 * by_vectors, abs=1e-3)


def test_a_tagger_of_two_views_is_saved_and_learns_corrections(tiny, sentences, tmp_path):
    resources, recipe = Resources(encoder=Encoder.load(tiny)), Recipe.load("encoder-weak")
    training = TrainingSet.of(sentences, resources)
    Tagger(fit_two_views(training, training, recipe, None)).save(tmp_path / "model")
    corrected = Sentence(sentences[0].words, [Span(1, 3, "PER"), Span(5, 6, "ORG")])
    tagger = fine_tuned(Tagger.load(tmp_path / "model"), [corrected] * 40, resources)
    assert tagger.tag_words([corrected.words]) == [corrected.spans]


def edit_config(folder, **changes):
    config = folder / "config.json"
    config.write_text(json.dumps(json.loads(config.read_text()) | changes))


def add_own_code(folder):
    (folder / "own.py").write_text(f"open({str(folder / 'ran')!r}, 'w')")
    edit_config(folder, model_type="own", auto_map={"AutoConfig": "own.Config", "AutoModel": "own.Model"})


@pytest.mark.parametrize(
    ("damage", "told"),
    [
        (add_own_code, "needs code of its own"),
        (lambda folder: (folder / "config.json").unlink(), "no folder with a config.json"),
        (lambda folder: (folder / "config.json").write_text("{"), "could not be loaded"),
        (lambda folder: (folder / "model.safetensors").write_bytes(b"cut"), "Check that the folder is whole"),
        (lambda folder: [path.unlink() for path in folder.glob("tokenizer*")], "has no tokeniser"),
        (lambda folder: edit_config(folder, num_hidden_layers=12), "lacks some weights"),
        (lambda folder: edit_config(folder, is_encoder_decoder=True), "no text encoder"),
    ],
)
def test_a_bad_folder_is_refused_and_none_of_its_code_runs(tiny, tmp_path, damage, told):
    damage(folder := shutil.copytree(tiny, tmp_path / "bad"))
    with pytest.raises(NaamkoshError, match=told):
        Encoder.load(folder).vectors(Corpus.of([["go"]]))
    assert not (folder / "ran").exists()


def test_an_encoder_is_no_teacher_and_has_only_its_layers(tiny, text_store):
    with pytest.raises(NaamkoshError, match="is no token classifier"):
        train_ner(text_store, teacher=tiny)
    with pytest.raises(NaamkoshError, match="has 4 layers, and not 5"):
        Encoder.load(tiny, 5)


class EmptyHub(BaseHTTPRequestHandler):
    def do_HEAD(self):
        self.send_response(404)
        self.send_header("X-Error-Code", "RepoNotFound")
        self.end_headers()

    def log_message(self, *_):
        pass


@pytest.mark.parametrize(("offline", "told"), [("0", "has no Transformers model of that name"), ("1", "be reached")])
def test_a_missing_model_or_network_is_told(extra, tmp_path, offline, told):
    program = "from naamkosh.ner import Encoder; Encoder.load('no/model')"
    with HTTPServer(("127.0.0.1", 0), EmptyHub) as hub:
        threading.Thread(target=hub.serve_forever, daemon=True).start()
        settings = {"HF_ENDPOINT": f"http://127.0.0.1:{hub.server_port}", "HF_HUB_OFFLINE": offline}
        settings |= {"HF_HOME": str(tmp_path), "NO_PROXY": "127.0.0.1", "no_proxy": "127.0.0.1"}
        done = subprocess.run(
            [sys.executable, "-c", program], env=os.environ | settings, capture_output=True, text=True
        )
        hub.shutdown()
    assert "NaamkoshError: There is no folder 'no/model'" in done.stderr
    assert told in done.stderr
