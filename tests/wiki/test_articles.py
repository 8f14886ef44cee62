import pytest

from naamkosh.db import Name
from naamkosh.resources.packs.pack import load_pack
from naamkosh.wiki import build_gazetteer, read_articles
from naamkosh.wiki.articles.labels import LinkLabeller
from naamkosh.wiki.articles.prose import paragraphs
from naamkosh.wiki.site import Site


@pytest.mark.parametrize(
    ("wikitext", "text"),
    [
        ("'''Ada''' is a [[town|small town]].<ref name=a>{{cite|b}} c</ref><ref name=a/>", "Ada is a small town."),
        ("[[File:a.png|thumb|A [[b]] c]]It is old.[[Category:X]][[fr:Ada]]", "It is old."),
        ("{{Infobox\n|a=''b\n}}\nIt ({{lang|x}}) is<!-- not --> old.", "It is old."),
        ("{|\n|a b\n{|\n|c d\n|}\ne f\n|}\n== A heading ==\n* an item\n* It is&nbsp;old.", "It is old."),
        ("See [https://example.org the <b>site</b>]<br>now.", "See the site now."),
        ("[[ঢাকা]]র কথা", "ঢাকার কথা"),
    ],
)
def test_only_running_text_is_kept(wikitext, text):
    assert [paragraph.text for paragraph in paragraphs(wikitext, Site())] == [text]


@pytest.fixture
def marked(store):
    names = {"ঢাকা": "LOC", "ভারত": "LOC", "সুকুমার রায়": "PER", "ঢাকা কলেজ": "ORG"}
    store.names.replace("wiki", (Name(name, kind, 1, "wiki", page=name) for name, kind in names.items()))

    def mark(wikitext, title="", code="bn", **options):
        sentences = LinkLabeller(store, load_pack(code), **options).label(title, paragraphs(wikitext, Site()))
        return [(" ".join(words[start:end]), kind) for words, spans in sentences for start, end, kind in spans]

    return mark


@pytest.mark.parametrize(
    ("wikitext", "names"),
    [
        ("[[ঢাকা]]র কথা। তিনি ঢাকায় থাকেন।", [("ঢাকার", "LOC"), ("ঢাকায়", "LOC")]),
        ("[[সুকুমার রায়]] কবি। সুকুমারের লেখা।", [("সুকুমার রায়", "PER"), ("সুকুমারের", "PER")]),
        ("[[ঢাকা]] শহরে [[ঢাকা কলেজ]] আছে।", [("ঢাকা", "LOC"), ("ঢাকা কলেজ", "ORG")]),
        ("[[ভারত|ভারতীয়]] খাবার, [[ভারত|সেই দেশ]]", []),
        ("[[ভারত]] ও [[ভারত মহাসাগর]]", [("ভারত", "LOC")]),
        ("ঢাকা একটি শহর।", []),
    ],
)
def test_links_and_later_mentions_are_names(marked, wikitext, names):
    assert marked(wikitext) == names


def test_the_subject_and_on_request_the_whole_gazetteer_count_as_linked(marked):
    assert marked("ঢাকা একটি শহর।", title="ঢাকা") == marked("ঢাকা একটি শহর।", unlinked=True) == [("ঢাকা", "LOC")]


def test_without_a_pack_the_letters_after_a_link_are_an_ending(marked):
    assert marked("[[ঢাকা]]র কথা", code="zxx") == [("ঢাকার", "LOC")]


def test_read_articles_types_links_and_writes_nothing(examples, store):
    (plain,) = read_articles(store, examples / "tewiki.xml")
    assert (plain.source, len(plain.links), store.path.exists()) == ("wiki", 0, False)
    build_gazetteer(store, [examples / "tewiki.xml"])
    (text,) = read_articles(store, examples / "tewiki.xml")
    assert text.links.types == ["LOC", "ORG", "PER"]
    assert list(text.corpus.sentences()) == list(plain.corpus.sentences())


def test_extract_writes_text_and_labels(run, examples, tmp_path):
    dump = "--wiki-dump", examples / "tewiki.xml"
    text = run("extract", *dump).out
    assert "హైదరాబాదులో ఉస్మానియా విశ్వవిద్యాలయం ఉంది.\n\n" in text
    assert not set("[]{}<>|") & set(text)
    assert "Run build-gazetteer first" in run("extract", *dump, "--format", "conll").err
    run("build-gazetteer", *dump)
    assert "inputs" in run("extract", *dump, "--output", "naamkosh.db").err
    run("extract", *dump, "--format", "conll", "--output", "out.conll")
    labelled = (tmp_path / "out.conll").read_text("utf-8")
    assert "హైదరాబాదులో\tB-LOC\nఉస్మానియా\tB-ORG\nవిశ్వవిద్యాలయం\tI-ORG\nఉంది\tO\n.\tO\n\n" in labelled
    assert "తండ్రి\tO\nఎన్టీఆర్\tB-PER\n" in labelled
