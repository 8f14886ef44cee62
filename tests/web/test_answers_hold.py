"""In a real browser, no answer is lost, doubled, or given to something that the person did not see."""

import time
from threading import Event

import pytest

from naamkosh.db import Name, Seed
from naamkosh.db.corrections import Corrections
from naamkosh.db.texts import StoredText
from naamkosh.text import Sentence, Span
from naamkosh.text.raw import corpus_of_text
from naamkosh.web import serving_review

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=30_000)

WORDS = ".sheet .word"


def decided(store):
    return {key: made.type for key, made in store.decisions.on("name").items()}


def answered(store):
    return {" ".join(each.sentence.words): each.sentence.spans for each in store.corrections.all()}


def settle(page):
    """Wait until the page has had no request in flight for a while, so that any stray answer would have been saved."""
    last = [time.monotonic()]
    page.on("requestfinished", lambda request: last.append(time.monotonic()) if request.method == "POST" else None)
    while time.monotonic() - last[-1] < 0.6:
        page.wait_for_timeout(100)


def paste(page, text):
    page.click("[data-tab=tag]")
    page.fill("#tag textarea", text)
    page.keyboard.press("Control+Enter")
    expect(page.locator(WORDS).first).to_be_visible()


def accept(page, count):
    page.wait_for_timeout(250)  # The time in which a sentence is taken in.
    page.keyboard.press("Enter")
    expect(page.locator("[data-count=training]")).to_have_text(str(count))


@pytest.fixture
def served(page, store):
    """The page of a store whose text has no sentence to ask about."""
    store.seeds.add([Seed("Goa", "LOC")])
    with serving_review(store) as address:
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(address)
        yield page


@pytest.fixture
def many(page, store):
    """The list of 150 names, of which 60 are loaded."""
    store.names.replace("wiki", (Name(f"n{number}", "LOC", 0.5, "wiki") for number in range(150)))
    with serving_review(store) as address:
        page.goto(address)
        expect(page.locator("#name .subject")).to_have_count(60)
        yield page


@pytest.mark.parametrize("how", ["keys", "mouse"])
def test_a_second_press_during_a_slow_save_answers_nothing(served, store, monkeypatch, how):
    paste(served, "We saw Goa. Nobody read this.")
    may_save, record = Event(), Corrections.record
    monkeypatch.setattr(Corrections, "record", lambda *given: may_save.wait(30) and record(*given))
    if how == "keys":
        served.keyboard.press("Enter")
        served.keyboard.press("Enter")
    else:
        served.dblclick("#sentence [data-key=enter]")
    may_save.set()
    expect(served.locator("[data-count=training]")).not_to_have_text("0")
    settle(served)
    assert list(answered(store)) == ["We saw Goa ."]


@pytest.mark.parametrize("delay", [0, 150])
def test_a_double_click_rejects_one_name(many, store, delay):
    many.dblclick("#name [data-key=r]", delay=delay)
    expect(many.locator("#tally")).not_to_contain_text("0 rejected")
    settle(many)
    assert decided(store) == {"n0": ""}


def test_letters_typed_into_a_drop_down_decide_nothing(many, store):
    many.focus("#name [name=order]")
    many.keyboard.type("random")
    expect(many.locator("#name .sample")).to_be_visible()
    many.keyboard.type("ar")
    settle(many)
    assert decided(store) == {}
    many.keyboard.press("Escape")
    many.keyboard.press("r")
    expect(many.locator("#tally")).to_have_text("0 accepted · 1 rejected")


def test_a_sentence_that_is_pasted_twice_is_asked_once_and_keeps_its_edits(served):
    paste(served, "Ann saw Goa. Ann saw Goa.")
    served.keyboard.press("Home")
    served.keyboard.press("1")
    paste(served, "Ann saw Goa. Ann saw Goa.")
    expect(served.locator(".sheet .type")).to_have_text(["PER", "LOC"])
    accept(served, 1)
    expect(served.locator(".sheet .empty")).to_be_visible()


def test_a_sentence_that_is_pasted_again_shows_its_correction(served, store):
    paste(served, "Ann saw Goa.")
    served.keyboard.press("Home")
    served.keyboard.press("1")
    accept(served, 1)
    expect(served.locator(".sheet .empty")).to_be_visible()
    paste(served, "Ann saw Goa.")
    expect(served.locator(".sheet .type")).to_have_text(["PER", "LOC"])
    expect(served.locator("#tag mark")).to_have_text(["Ann", "Goa"])
    served.wait_for_timeout(250)
    served.keyboard.press("Enter")
    expect(served.locator(".sheet .empty")).to_be_visible()
    assert answered(store) == {"Ann saw Goa .": [Span(0, 1, "PER"), Span(2, 3, "LOC")]}


def test_undo_takes_back_what_it_says(served, store):
    paste(served, "One here. Two here.")
    accept(served, 1)
    accept(served, 2)
    served.click(".answer:has-text('One')")
    expect(served.locator(WORDS).first).to_have_text("One")
    served.keyboard.press("u")
    settle(served)
    assert list(answered(store)) == ["One here .", "Two here ."]
    undo = served.locator("#sentence [data-key=u]")
    expect(undo).to_contain_text("the answer to “\u2068Two here")
    served.click(".answer:has-text('One')")
    expect(undo).to_contain_text("opening this answer")
    served.click("#sentence [data-key=w]")
    expect(undo).to_contain_text("deleting the answer to “\u2068One here")
    assert list(answered(store)) == ["Two here ."]
    undo.click()
    expect(served.locator("[data-count=training]")).to_have_text("2")


def test_a_reserved_type_is_refused_at_once(served):
    paste(served, "We saw Goa.")
    for name in "other", "O", "NONE":
        served.fill(".new-type", name)
        served.keyboard.press("Enter")
        expect(served.locator("#problem")).to_contain_text(f"{name.upper()} marks words that are no name")
    expect(served.locator(".types button")).to_have_count(3)


def test_all_but_one_are_decided(many, store):
    many.click("#name .all")
    many.locator("#name .tick").nth(1).click()
    many.keyboard.press("r")
    expect(many.locator("#tally")).to_have_text("0 accepted · 149 rejected")
    assert "n1" not in decided(store)


def test_choosing_all_again_chooses_what_is_left(many, store):
    many.locator("#name .subject").nth(9).click(modifiers=["Shift"])
    many.keyboard.press("r")
    expect(many.locator("#tally")).to_have_text("0 accepted · 10 rejected")
    many.click("#name .all")
    expect(many.locator("#name .total")).to_have_text("140 selected")
    many.keyboard.press("a")
    expect(many.locator("#tally")).to_have_text("140 accepted · 10 rejected")
    expect(many.locator("#name .subject")).to_have_count(0)
    expect(many.locator("#name .elsewhere")).to_have_text("140 names: now under accepted")
    many.keyboard.press("u")
    expect(many.locator("#name .total")).to_have_text("140 names")


def test_names_decided_in_bulk_are_no_part_of_the_sample(many):
    many.fill("#name [name=search]", "n1")
    many.keyboard.press("Enter")
    expect(many.locator("#name .total")).to_have_text("61 names")
    many.keyboard.press("Control+a")
    many.keyboard.press("r")
    expect(many.locator("#tally")).to_have_text("0 accepted · 61 rejected")
    many.fill("#name [name=search]", "")
    many.select_option("#name [name=order]", "random sample")
    many.keyboard.press("Escape")
    expect(many.locator("#name .sample")).to_be_visible()
    many.keyboard.press("a")
    expect(many.locator("#name .sample td")).to_have_text(["LOC", "89", "1", "100", "21 to 100"])


def test_waiting_and_half_edited_sentences_outlive_a_reload(served, store):
    asked = []
    served.on("dialog", lambda dialog: asked.append(dialog.type))
    paste(served, "Ann came. Bo left.")
    served.keyboard.press("1")
    expect(served.locator(".sheet .type")).to_have_text(["PER"])
    served.reload()
    expect(served.locator(".sheet .type")).to_have_text(["PER"])
    accept(served, 1)
    expect(served.locator(WORDS).first).to_have_text("Bo")
    assert (asked, answered(store)) == (["beforeunload"], {"Ann came .": [Span(0, 1, "PER")]})


def test_added_types_keep_their_keys_over_a_reload(served):
    paste(served, "We saw Goa.")
    for name in "zone", "date":
        served.fill(".new-type", name)
        served.keyboard.press("Enter")
        expect(served.locator(".types [aria-pressed=true]")).to_contain_text(name.upper())
    served.reload()
    expect(served.locator(".types button")).to_have_text(["1 PER", "2 LOC", "3 ORG", "4 ZONE", "5 DATE"])
    expect(served.locator("#name footer [data-type]").last).to_have_text("5 as DATE")


def test_the_stretch_button_works_before_a_click_and_after_one(served):
    paste(served, "We saw\nOld Goa town today.")
    expect(served.locator(WORDS)).to_have_count(7)
    served.locator(WORDS).nth(2).click()
    served.click("text=Stretch or trim")
    expect(served.locator(".sheet mark .word")).to_have_text(["Old", "Goa"])
    served.click("text=Stretch or trim")
    served.locator(WORDS).nth(4).click()
    expect(served.locator(".sheet mark .word")).to_have_text(["Old", "Goa", "town"])
    expect(served.locator(".sheet mark")).to_have_count(1)


def test_every_answer_can_be_found(served, store):
    store.corrections.record([Sentence(["Line", f"w{number}"], []) for number in range(40)], "training")
    served.click("[data-tab=sentence]")
    served.click(".recent .more")
    expect(served.locator(".answer")).to_have_count(40)
    served.fill(".recent input", "W0")
    expect(served.locator(".answer")).to_have_count(1)
    served.click(".answer")
    expect(served.locator(WORDS)).to_have_text(["Line", "w0"])


def test_the_sample_leaves_its_rows_room_in_a_narrow_window(page, store):
    store.texts.add([StoredText("corpus", "a.txt", corpus_of_text("n1 n2"))])
    store.names.replace("wiki", (Name(f"n{number}", f"T{number % 6}", 0.5, "wiki") for number in range(90)))
    page.set_viewport_size({"width": 400, "height": 640})
    with serving_review(store) as address:
        page.goto(address)
        page.select_option("#name [name=order]", "random sample")
        expect(page.locator("#name .sample")).to_be_visible()
        box, card = (page.locator(f"#name {part}").bounding_box() for part in (".rows", ".list"))
        assert box["height"] >= 160
        assert box["y"] + box["height"] <= card["y"] + card["height"]
