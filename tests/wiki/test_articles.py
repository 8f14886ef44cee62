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
        corpus, found = LinkLabeller(store, load_pack(code), **options).label([(title, paragraphs(wikitext, Site()))])
        sentences = zip(corpus.sentences(), found, strict=True)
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
    assert "is a store" in run("extract", *dump, "--output", "naamkosh.db").err
    run("extract", *dump, "--format", "conll", "--output", "out.conll")
    labelled = (tmp_path / "out.conll").read_text("utf-8")
    assert "హైదరాబాదులో\tB-LOC\nఉస్మానియా\tB-ORG\nవిశ్వవిద్యాలయం\tI-ORG\nఉంది\tO\n.\tO\n\n" in labelled
    assert "తండ్రి\tO\nఎన్టీఆర్\tB-PER\n" in labelled


@pytest.mark.parametrize(
    ("wikitext", "text"),
    [
        ("'''{{PAGENAME}}''' is {{nowrap|[[Bea]]'s}} twin.{{sfn|A|1990}}", "Ada is Bea's twin."),
        ("'''{{लेखनाव}}''' is old. {{लेखनाव}} is small.", "Ada is old. Ada is small."),
        ("It is {{convert|2|to|3|km|mi}} from {{ill|Bea|en|B}}.", "It is 2 to 3 km from Bea."),
        ("{{lang|fr|Le Mans}} has {{formatnum:4500}} homes.", "Le Mans has 4500 homes."),
        ("It is old. It is {{unknown|3}} away. It is small.", "It is old. It is small."),
        ("{{Unknown}} is a town. It is old.", "It is old."),
        ("{{Notice}}\n{{Stub}} '''Ada''' is old.{{unknown}} {{cn}} It is small.", "Ada is old. It is small."),
        ("Ada ({{unknown|x}} (old), 1900) is a town.", "Ada is a town."),
        ("Its area is <math>a^2</math> here. It is old.", "It is old."),
        ("-{Ada}- is -{sr-ec:Беа; sr-el:Bea}- too.-{H|sr-ec:а; sr-el:a}-", "Ada is Беа too."),
        ("[[Bild:a.JPG|thumb|200px|A [[b]] c]]It is old. __बिना_अनुक्रम__", "It is old."),
    ],
)
def test_sentences_are_whole_or_left_out(wikitext, text):
    assert [paragraph.text.strip() for paragraph in paragraphs(wikitext, Site(), "Ada")] == [text]


def test_links_keep_their_words_when_a_sentence_goes():
    ((text, links),) = paragraphs("See [[Ada]] now. It is {{x}} from [[Bea]] here. See {{ill|Cal|en}} too.", Site())
    assert [(text[start:end], target) for start, end, target in links] == [("Ada", "Ada"), ("Cal", "Cal")]


def test_labels_respect_capitals(store):
    names = {"US": "LOC", "WHO": "ORG", "Turkey": "LOC", "Mark Long": "PER", "Bay of Pigs": "LOC"}
    store.names.replace("wiki", (Name(name, kind, 1, "wiki", page=name) for name, kind in names.items()))
    text = "Who gave us a turkey? The WHO met [[Mark Long]] in Turkey, the US and the Bay of Pigs. Long was not long."
    corpus, marked = LinkLabeller(store, load_pack("zxx"), unlinked=True).label([("", paragraphs(text, Site()))])
    sentences = zip(corpus.sentences(), marked, strict=True)
    found = [" ".join(words[start:end]) for words, spans in sentences for start, end, _ in spans]
    assert found == ["WHO", "Mark Long", "Turkey", "US", "Bay of Pigs", "Long"]


@pytest.mark.parametrize("text_tokens", [400, 1_000_000])
def test_stock_sentences_count_once(store, write_dump, monkeypatch, text_tokens):
    monkeypatch.setattr("naamkosh.wiki.articles.reading.TEXT_TOKENS", text_tokens)
    monkeypatch.setattr("naamkosh.wiki.dumps.parts.PART_BYTES", 1)
    monkeypatch.setattr("naamkosh.wiki.dumps.files.SAMPLE_SIZE", 1000)
    names = [first + second for first in "BCDFGHJKLM" for second in ("ada", "eba", "ica", "oda", "ufa")]
    stock = "{0} is a village with a school and {1} homes. It has {1} wells. The poet {0}n loved {0} dearly."
    path = write_dump({name: stock.format(name, number) for number, name in enumerate(names)})
    texts = list(read_articles(store, path))
    sentences = [" ".join(words) for text in texts for words in text.corpus.sentences()]
    assert (len(texts) > 1) == (text_tokens == 400)
    assert [sum(word in sentence for sentence in sentences) for word in ("village", "wells", "poet")] == [1, 1, 50]
