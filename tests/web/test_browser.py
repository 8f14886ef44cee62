import pytest

from naamkosh.db import Name, Pattern
from naamkosh.ner.tagger import Entity
from naamkosh.web import html_document, serving_review, write_report

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=30_000)

SELECTED = "main:visible [aria-selected] .subject"


def press(page, keys):
    for key in keys:
        page.keyboard.press(key)


def decided(store, kind="name"):
    return {key: made.type for key, made in store.decisions.on(kind).items()}


def test_one_key_accepts_rejects_retypes_and_undoes(page, filled):
    with serving_review(filled) as address:
        page.goto(address)
        press(page, "r1a")
        expect(page.locator("#tally")).to_have_text("2 accepted · 1 rejected")
        assert decided(filled) == {"సోమవారం": "", "రాము": "PER", "గోవా": "LOC"}
        expect(page.locator("#name .evidence mark")).to_have_text("గోవాలో")
        press(page, "kruu")
        expect(page.locator("#tally")).to_have_text("1 accepted · 1 rejected")
        expect(page.locator('[data-state="undecided"] .subject')).to_have_text(["గోవా"])
        assert decided(filled) == {"సోమవారం": "", "రాము": "PER"}

        page.click("[data-tab=pattern]")
        expect(page.locator("#pattern .evidence mark")).to_have_text("రాము")
        page.dispatch_event("body", "keydown", {"key": "ీ", "code": "KeyR"})
        expect(page.locator("#tally")).to_have_text("1 accepted · 2 rejected")
        assert filled.patterns.accepted() == []

        page.click("[data-tab=tag]")
        page.fill("#tag textarea", "రాము సోమవారం గోవాకి వెళ్ళాడు")
        expect(page.locator("#tag mark")).to_have_text(["రాము", "గోవాకి"])
    page.click("[data-tab=name]")
    press(page, "a")
    expect(page.locator("#problem")).to_contain_text("nothing more is saved")


def test_many_rows_and_all_of_a_pattern_s_names_are_decided_at_once(page, filled):
    page.set_viewport_size({"width": 380, "height": 700})
    with serving_review(filled) as address:
        page.goto(address)
        press(page, ["Shift+ArrowDown", "r"])
        expect(page.locator("#tally")).to_have_text("0 accepted · 2 rejected")
        press(page, ["u", "Control+a", "3"])
        expect(page.locator("#tally")).to_have_text("3 accepted · 0 rejected")
        assert set(decided(filled).values()) == {"ORG"}
        assert page.evaluate("document.documentElement.scrollWidth") == 380
        press(page, "u")
        page.click("[data-tab=pattern]")
        page.click("[data-found-by]")
        expect(page.locator("#name .subject")).to_have_text(["రాము"])
        press(page, ["Control+a", "1"])
        expect(page.locator("#tally")).to_have_text("1 accepted · 0 rejected")
        assert decided(filled) == {"రాము": "PER"}


def test_a_random_sample_gives_the_precision(page, filled):
    with serving_review(filled) as address:
        page.goto(address)
        page.select_option("#name [name=order]", "random sample")
        expect(page.locator("#name .sample")).to_be_visible()
        press(page, "ar")
        expect(page.locator("#name .sample td")).to_have_text(["LOC", "3", "2", "50", "9 to 91"])


def test_a_rejected_name_stays_gone_after_another_run(page, run, store, examples):
    assert run("induce-patterns", "--corpus", examples / "news.txt", "--jobs", 1).status == 0
    best = next(store.names.all()).name
    with serving_review(store) as address:
        page.goto(address)
        page.select_option("#name [name=order]", "best score")
        page.fill("#name [name=search]", best)
        page.keyboard.press("Enter")
        expect(page.locator(SELECTED)).to_have_text(best)
        press(page, "r")
        expect(page.locator("#tally")).to_have_text("0 accepted · 1 rejected")

        assert run("induce-patterns", "--corpus", examples / "news.txt", "--jobs", 1).status == 0
        exported = [line.split("\t")[0] for line in run("export", "names").out.splitlines()[1:]]
        assert exported
        assert best not in exported
        page.reload()
        page.select_option("#name [name=state]", "rejected")
        expect(page.locator("#name .subject")).to_have_text([best])


def test_a_long_list_loads_as_it_is_read(page, store):
    store.names.replace("wiki", (Name(f"n{number}", "LOC", 0.5, "wiki") for number in range(3000)))
    with serving_review(store) as address:
        page.goto(address)
        expect(page.locator("#name .subject")).to_have_count(60)
        page.locator("#name .subject").last.click()
        press(page, ["ArrowDown"])
        expect(page.locator(SELECTED)).to_have_text("n60")
        press(page, ["/", *"n2999"])
        expect(page.locator("#name .subject")).to_have_text(["n2999"])
    assert decided(store) == {}


def test_an_urdu_pattern_runs_from_the_right_whatever_it_starts_with(page, store):
    store.patterns.replace([Pattern("<NAME> نے", "PER", accepted=True)])
    with serving_review(store) as address:
        page.goto(f"{address}#pattern-tab")
        slot, word = (page.locator("#pattern .rows .pattern bdi").nth(place).bounding_box() for place in (0, 1))
    assert slot["x"] > word["x"]


def test_urdu_runs_from_the_right_and_a_label_stays_with_its_name_beside_latin_words(page):
    text = "BBC کے مطابق عمران خان (62) PTI کے ساتھ ہیں"
    start = text.index("عمران")
    page.set_content("".join(html_document([(text, [Entity(start, start + 9, "PER", "عمران خان", 1.0)])])))
    expect(page.locator(".text")).to_have_attribute("dir", "rtl")
    marked = page.locator("mark").bounding_box()
    following = page.eval_on_selector(
        "mark",
        "mark => { const it = new Range(); it.selectNode(mark.nextSibling); return it.getBoundingClientRect().right; }",
    )
    assert following <= marked["x"] + 1


def test_markup_stays_text_on_the_review_page(page, store, markup):
    with serving_review(store) as address:
        page.goto(address)
        expect(page.locator(SELECTED)).to_have_text(markup)
        expect(page.locator("#name dd").last).to_have_text(markup)
        page.click("[data-tab=pattern]")
        expect(page.locator("#pattern dd").last).to_have_text(markup)
        page.click("[data-tab=tag]")
        page.fill("#tag textarea", markup)
        expect(page.locator("#tag .text")).to_have_text(markup)
        expect(page.locator("i")).to_have_count(0)


def test_the_report_draws_its_plots_and_keeps_markup_as_text(page, store, markup, tmp_path):
    write_report(store, tmp_path / "report.html")
    page.goto((tmp_path / "report.html").as_uri())
    assert page.eval_on_selector_all("img", "plots => plots.map(plot => plot.naturalWidth > 0)") == [True, True]
    expect(page.locator("#patterns")).to_contain_text(markup)
    expect(page.locator("i")).to_have_count(0)
