"""The Sentences tab in a real browser."""

import subprocess
import sys
from contextlib import contextmanager

import pytest

from naamkosh.db import Seed
from naamkosh.db.texts import StoredText
from naamkosh.ner import Tagger, train_ner
from naamkosh.text import Sentence, Span
from naamkosh.text.raw import corpus_of_text
from naamkosh.web import serving_review

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=60_000)

# In both, the first word is a title, then come a person of two words, a word that is no name, and a place.
BENGALI = "মন্ত্রী রহিম উদ্দিন সোমবার ঢাকা গেলেন"
URDU = "وزیر رحیم خان پیر لاہور گئے"


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def mistaken_tagger(store, text):
    """It takes half of the person for a place and the weekday for an organisation, and it misses the place."""
    store.texts.add([StoredText("corpus", "news.txt", corpus_of_text(text))])
    return train_ner(None, [Sentence(text.split(), [Span(1, 2, "LOC"), Span(3, 4, "ORG")])] * 20, learner="crf")


def marks(page):
    return page.eval_on_selector_all(
        ".sheet mark",
        "marks => marks.map(mark => [...mark.querySelectorAll('.word, .type')].map(it => it.textContent).join(' '))",
    )


@contextmanager
def killed_at_the_end(store, model):
    command = [sys.executable, "-m", "naamkosh.cli", "review", "--no-browser", "--db", store.path, "--model", model]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.kill()


@pytest.mark.parametrize(("text", "onwards"), [(BENGALI, "ArrowRight"), (URDU, "ArrowLeft")], ids=["bn", "ur"])
def test_a_sentence_corrected_by_keyboard_outlives_the_server(page, store, tmp_path, text, onwards):
    words = text.split()
    mistaken_tagger(store, text).save(tmp_path / "model")
    with killed_at_the_end(store, tmp_path / "model") as address:
        page.goto(address)
        expect(page.locator(".sheet .cursor")).to_have_text(words[1])
        first, second = (page.locator(".sheet .word").nth(place).bounding_box()["x"] for place in (0, 1))
        assert (second > first) == (onwards == "ArrowRight")
        press(page, "1", onwards, "Space", "ArrowDown", "x", onwards, f"Shift+{onwards}", "3", "u", "Escape")
        press(page, "ArrowUp", onwards, onwards, onwards, "2", "Enter")
        expect(page.locator("[data-count=training]")).to_have_text("1")
    assert store.corrections.sentences("training") == [Sentence(words, [Span(1, 3, "PER"), Span(4, 5, "LOC")])]
    with serving_review(store, Tagger.load(tmp_path / "model")) as address:
        page.goto(address)
        expect(page.locator(".recent mark")).to_have_text([" ".join(words[1:3]), words[4]])


def drag(page, start, end):
    page.locator(".sheet .word").nth(start).hover()
    page.mouse.down()
    page.locator(".sheet .word").nth(end).hover()
    page.mouse.up()


def test_the_mouse_alone_corrects_skips_and_undoes(page, store):
    words = URDU.split()
    with serving_review(store, mistaken_tagger(store, URDU)) as address:
        page.goto(address)
        expect(page.locator(".sheet mark")).to_have_count(2)
        page.locator(".sheet .remove").last.click()
        drag(page, 1, 2)
        page.click(".types [data-type=LOC]")
        drag(page, 5, 4)
        drag(page, 5, 4)
        page.locator(".sheet .word").nth(2).click()
        page.click(".types [data-type=PER]")
        expect(page.locator(".sheet .type")).to_have_text(["PER", "LOC"])
        assert marks(page) == [f"{words[1]} {words[2]} PER", f"{words[4]} LOC"]
        page.click("#sentence [data-key=s]")
        expect(page.locator("[data-count=skipped]")).to_have_text("1")
        page.click("#sentence [data-key=u]")
        expect(page.locator("[data-count=skipped]")).to_have_text("0")
        page.click("#sentence [data-key=enter]")
        expect(page.locator("[data-count=training]")).to_have_text("1")
        assert store.corrections.sentences("training")[0].spans == [Span(1, 3, "PER"), Span(4, 5, "LOC")]

        page.click(".answer")
        page.locator(".sheet .type").last.click()
        page.click("#sentence [data-key=enter]")
        expect(page.locator(".recent mark.t2")).to_have_count(1)
        assert store.corrections.sentences("training")[0].spans == [Span(1, 3, "PER"), Span(4, 5, "ORG")]


def test_pasted_text_is_corrected_in_the_same_way_and_markup_stays_text(page, store):
    store.seeds.add([Seed("ঢাকা", "LOC")])
    with serving_review(store) as address:
        page.goto(f"{address}#tag-tab")
        page.fill("#tag textarea", "আজ ঢাকা গেলেন। <i>কাল</i>")
        press(page, "Control+Enter")
        expect(page.locator(".sheet .cursor")).to_have_text("ঢাকা")
        page.fill(".new-type", "date")
        press(page, "Enter")
        expect(page.locator(".types [aria-pressed=true]")).to_have_text("4 DATE")
        press(page, "Home")
        page.dispatch_event("body", "keydown", {"key": "৪", "code": "Digit4"})
        press(page, "Enter")
        expect(page.locator("[data-count=training]")).to_have_text("1")
        page.wait_for_timeout(250)
        press(page, "Enter")
        expect(page.locator("[data-count=training]")).to_have_text("2")
        expect(page.locator("i")).to_have_count(0)
    first, second = store.corrections.sentences("training")
    assert first.spans == [Span(0, 1, "DATE"), Span(1, 2, "LOC")]
    assert "".join(second.words) == "<i>কাল</i>"
