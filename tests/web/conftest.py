import shutil

import pytest

from naamkosh.db import Name, Pattern
from naamkosh.db.rounds import Round
from naamkosh.db.texts import StoredText
from naamkosh.text.raw import corpus_of_text


@pytest.fixture(scope="package")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("needs Chromium")
    with playwright.sync_playwright() as driver:
        launched = driver.chromium.launch(executable_path=chromium)
        yield launched
        launched.close()


@pytest.fixture
def page(browser):
    """A tab that fails its test if a script fails or a request goes anywhere but to the page's own server."""
    tab, faults = browser.new_page(), []
    tab.on("pageerror", lambda error: faults.append(error))

    def refuse(route):
        faults.append(route.request.url)
        route.abort()

    tab.route(lambda url: not url.startswith(("http://127.0.0.1:", "file:", "data:")), refuse)
    yield tab
    tab.close()
    assert faults == []


@pytest.fixture
def filled(store):
    """A store with three names and a pattern, in the order of usefulness."""
    store.language = "te"
    store.texts.add([StoredText("corpus", "news.txt", corpus_of_text("మంత్రి రాము సోమవారం గోవాలో ఉన్నారు."))])
    rows = [("సోమవారం", "LOC", 0.5, 40), ("రాము", "LOC", 0.6, 9), ("గోవా", "LOC", 0.99, 50)]
    why = {"patterns": ["మంత్రి <NAME>"]}
    store.names.replace("patterns", [Name(*row[:3], "patterns", mentions=row[3], evidence=why) for row in rows])
    store.patterns.replace([Pattern("మంత్రి <NAME>", "PER", precision=0.8, accepted=True, evidence={"found": ["రాము"]})])
    store.rounds.replace([Round(1, "LOC", 3, 0, 0.9), Round(1, "PER", 0, 1)])
    return store


@pytest.fixture
def markup(filled):
    """Text that looks like markup, put into every field of the filled store."""
    text = '"><i class=x>&amp; {{7*7}} $\\frac$'
    filled.names.replace("list", [Name(text, text, 0.5, "list", text, text, 1, 999, {text: [text]})])
    filled.patterns.replace([Pattern(f"{text} <NAME>", text, accepted=True, evidence={"found": [text]})])
    filled.rounds.replace([Round(1, text, 1, 1)])
    filled.texts.add([StoredText("corpus", text, corpus_of_text(text))])
    filled.jobs.record(text, [text], {}, {})
    return text
