"""The tabs Entities and Grow a type, in a real browser."""

import pytest

from naamkosh.db import Name, Seed
from naamkosh.db.texts import StoredText
from naamkosh.resources.entities.knowledge_base import KnowledgeBase
from naamkosh.resources.growing.growth import judge_candidate
from naamkosh.text.raw import corpus_of_text
from naamkosh.web import serving_review

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=60_000)

GLANCE = 250


def test_entities_are_merged_renamed_and_split_and_each_step_is_undone(page, store):
    text = "Muzaffarpur is large.\nWe left Muzaffarpur.\nThey like Muzafarpur.\nPatna is near."
    store.texts.add([StoredText("corpus", "a.txt", corpus_of_text(text))])
    rows = [("Muzaffarpur", 2), ("Muzafarpur", 1), ("Patna", 1)]
    store.names.replace("list", [Name(name, "LOC", 0.8, "list", mentions=count) for name, count in rows])
    names = page.locator("#entity article h2")

    def stored():
        return sorted(entity.name for entity in KnowledgeBase.of(store).typed())

    def click(text):
        page.wait_for_timeout(GLANCE)
        page.click(f"#entity .evidence >> text={text}")

    with serving_review(store) as address:
        page.goto(f"{address}#entity-tab")
        expect(page.locator("#entity .total")).to_have_text("1 doubtful merge")
        expect(names).to_have_text(["Muzaffarpur", "Muzafarpur"])
        page.dblclick("#entity [data-press=m]")
        expect(page.locator("#entity .total")).to_have_text("0 doubtful merges")
        assert stored() == ["Muzaffarpur", "Patna"]

        page.fill("#entity [name=search]", "muzafar")
        expect(page.locator("#entity .forms .times")).to_have_text(["2", "1"])
        expect(page.locator("#entity .evidence mark")).to_have_count(3)
        click("Make main")
        expect(names).to_have_text(["Muzafarpur"])
        click("Split off")
        expect(page.locator("#entity .undo")).to_contain_text("split Muzaffarpur from Muzafarpur")
        click("Merge with another")
        page.keyboard.type("patna")
        expect(names).to_have_text(["Muzafarpur", "Patna"])
        click("Merge as Patna")
        expect(names).to_have_text(["Patna"])
        assert stored() == ["Muzaffarpur", "Patna"]

        page.keyboard.press("u")
        expect(page.locator("#entity .undo")).to_contain_text("split")
        page.select_option("#entity [name=view]", "edits")
        for left in "2 edits", "1 edit", "0 edits":
            page.locator("[data-undo]").first.click()
            expect(page.locator("#entity .total")).to_have_text(left)
        expect(page.locator("#entity .undo")).to_be_disabled()
    assert stored() == ["Muzafarpur", "Muzaffarpur", "Patna"]


def test_a_type_is_named_seeded_and_grown(page, store):
    drugs = ["aspirin", "codeine", "morphine", "insulin"]
    lines = [f"She swallowed {drug} {day}." for drug in drugs for day in ("today", "yesterday", "at noon", "very late")]
    store.texts.add([StoredText("corpus", "a.txt", corpus_of_text("\n".join(lines)))])
    selected = page.locator(".candidate[aria-selected] .subject")
    with serving_review(store) as address:
        page.goto(f"{address}#grow-tab")
        page.fill("#grow [name=type]", "drug")
        page.fill("#grow [name=seeds]", "aspirin, insulin")
        page.click("text=Find candidates")
        expect(page.locator(".candidate")).to_have_count(10)
        first, *_ = batch = page.locator(".candidate .subject").all_text_contents()
        assert first in drugs
        page.wait_for_timeout(GLANCE)
        page.keyboard.press("n")
        expect(selected).to_have_text(batch[1])
        page.keyboard.press("u")
        expect(selected).to_have_text(first)
        assert store.exclusions.keys() == set()
        for text in batch:
            expect(selected).to_have_text(text)
            page.keyboard.press("y" if text in drugs else "n")
        expect(page.locator(".candidate[data-answer=no]")).to_have_count(0)
        assert not set(batch) & set(page.locator(".candidate .subject").all_text_contents())
        page.reload()
        expect(page.locator(".grown h4")).to_have_text(["Accepted 2", "Seeds 2", "Ruled out 8"])
    assert {key: made.type for key, made in store.decisions.on("name").items()} == {
        "codeine": "DRUG",
        "morphine": "DRUG",
    }


def test_a_seed_and_the_answers_of_an_earlier_sitting_are_taken_back(page, store):
    store.texts.add([StoredText("corpus", "a.txt", corpus_of_text("Boats sail the Kosi, the Son and the Tapi today."))])
    store.seeds.add([Seed("Kosi", "RIVER"), Seed("Son", "RIVER"), Seed("Son", "PER")])
    judge_candidate(store, "Tapi", "RIVER", True)
    judge_candidate(store, "Boats", "RIVER", False)
    counts = page.locator(".grown h4")
    with serving_review(store) as address:
        page.goto(f"{address}#grow-tab")
        expect(page.locator("#grow [data-key=y]")).to_be_disabled()
        page.fill("#grow [name=type]", "river")
        page.keyboard.press("Enter")
        expect(counts).to_have_text(["Accepted 1", "Seeds 2", "Ruled out 1"])
        page.set_viewport_size({"width": 400, "height": 640})
        assert page.locator(".grown").bounding_box()["y"] > page.locator(".candidates").bounding_box()["y"]
        for text in "Tapi", "Son", "boats":
            page.click(f".grown [data-text={text} i]")
            expect(page.locator("#grow .undo")).to_contain_text(f"taking back “\u2068{text}", ignore_case=True)
        assert {(seed.name, seed.type) for seed in store.seeds.all()} == {("Kosi", "RIVER"), ("Son", "PER")}
        assert (store.decisions.on("name"), store.exclusions.keys()) == ({}, set())
        for _ in range(3):
            page.keyboard.press("u")
        expect(counts).to_have_text(["Accepted 1", "Seeds 2", "Ruled out 1"])


def test_entities_load_as_they_are_read_and_an_edit_keeps_the_place(page, store):
    names = [f"{first}{second}pur" for first in ("Ka", "Mo", "Ti", "Su", "Le") for second in "bcdfghjklmnprstv"]
    store.names.replace("wiki", [Name(name, "LOC", 0.9, "wiki") for name in names])
    rows = page.locator("#entity .rows .row")
    with serving_review(store) as address:
        page.goto(f"{address}#entity-tab")
        expect(rows.first).to_be_visible()
        page.select_option("#entity [name=view]", "all")
        expect(page.locator("#entity .total")).to_have_text("80 entities")
        rows.nth(59).click()
        expect(rows).to_have_count(80)
        kept = rows.nth(59).locator(".subject").inner_text()
        following = rows.nth(71).locator(".subject").inner_text()
        page.click("text=Merge with another")
        rows.nth(70).click()
        page.click(f"text=Merge as {kept}")
        expect(page.locator("#entity .total")).to_have_text("79 entities")
        expect(page.locator("#entity [aria-selected] .subject")).to_have_text(following)
