import gzip
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.runtime.errors import NaamkoshError
from naamkosh.wiki import build_gazetteer
from naamkosh.wiki.articles.prose import paragraphs
from naamkosh.wiki.categories.expansion import expand_calls
from naamkosh.wiki.categories.expressions import evaluate
from naamkosh.wiki.categories.links import linked_categories, split_calls
from naamkosh.wiki.categories.templates import Templates
from naamkosh.wiki.dumps.dump import Dump
from naamkosh.wiki.dumps.pages import read_part
from naamkosh.wiki.dumps.tables import Tables
from naamkosh.wiki.gazetteer.pages.traits import lead_in, traits_of
from naamkosh.wiki.site import ARTICLE, CATEGORY, TEMPLATE, Site, Title
from naamkosh.wiki.wikitext.braces import parse
from naamkosh.wiki.wikitext.markup import as_included, as_shown

SITE = Site().with_prefixes([("వర్గం", CATEGORY)])


def scanned(text, site=SITE):
    return linked_categories(as_shown(text), site)


def parsed(text, site=SITE):
    mwparserfromhell = pytest.importorskip("mwparserfromhell")
    targets = (str(link.title) for link in mwparserfromhell.parse(text, skip_style_tags=True).ifilter_wikilinks())
    titles = (site.title(target) for target in targets if not target.lstrip().startswith(":"))
    return [title.name for title in titles if title and title.namespace == CATEGORY]


def test_the_export_agrees_with_mediawiki(run, shared):
    folder = shared / "data/wiki/edge-cases"
    expected = json.loads((folder / "expected.json").read_text("utf-8"))
    run("build-gazetteer", "--wiki-dump", folder / "pages.xml")
    found = {}
    for line in run("export", "categories").out.splitlines()[1:]:
        page, category = line.split("\t")
        found.setdefault(page, set()).add(category)
    site = Dump(folder / "pages.xml").site
    articles = {
        title: set(page["categories"]) for title, page in expected.items() if site.title(title).namespace == ARTICLE
    }
    assert len(articles) > 50
    assert found == {title: categories for title, categories in articles.items() if categories}


names = st.text("abకా _1", min_size=1, max_size=6)
links = st.builds(
    "[[{}{}{}]]".format,
    st.sampled_from(["Category:", "category : ", "వర్గం:", ":Category:", " వర్గం:", "File:", ""]),
    names,
    st.sampled_from(["", "|key", "| ", "|a|b"]),
)
wrappers = st.sampled_from(["<!--{}-->", "<nowiki>{}</nowiki>", "<pre>{}</pre>", "<ref>{}</ref>", "''{}''", "\n* {}\n"])
wikitext = st.lists(links | names | st.builds(str.format, wrappers, links), max_size=8).map("".join)
PIECES = [
    *"{}[]|=:#<>&\n'aక1² ", "{{", "}}", "{{{", "}}}", "[[", "]]", "{|", "|}", "{{T|", "Category:", "&#xD800;", "%ff",
    "#if:", "#switch:", "#expr:", "padleft:", "ns:", "<!--", "-->", "<nowiki>", "<noinclude>", "<ref>", "-{", "}-",
    "{{ill|", "{{convert|", "sr-ec:", ". ", "(", ")",
]  # fmt: skip
rubble = st.lists(st.sampled_from(PIECES), max_size=40).map("".join)


@given(wikitext)
def test_the_scan_agrees_with_mwparserfromhell(text):
    assert scanned(text) == parsed(text)


def test_the_scan_agrees_with_mwparserfromhell_on_real_articles(shared):
    dump = Dump(shared / "data/wiki/real/ltgwiki-0.10.xml.bz2")
    # An unclosed table cell makes mwparserfromhell, but not MediaWiki, lose the links after it.
    pages = [page for page in read_part(next(dump.parts()), dump.site, {ARTICLE}).pages if "<td>" not in page.text]
    found = [scanned(page.text, dump.site) for page in pages]
    assert sum(map(len, found)) > 100
    assert found == [parsed(page.text, dump.site) for page in pages]


@given(rubble, rubble)
def test_no_markup_breaks_the_parsers(page, template):
    templates = Templates(SITE, {Title(TEMPLATE, "T"): as_included(f"{template}[[Category:T]]")}, {})
    split = split_calls(as_shown(page))
    parse(page)
    traits_of("Page", *split, lead_in("Page", *split, SITE))
    added = expand_calls([*split.calls, "{{T}}"], Title(ARTICLE, "Page"), templates)
    assert all(SITE.title(f"Category:{name}") for name in added.categories)
    for text, found in paragraphs(page, SITE):
        assert all(0 <= link.start <= link.end <= len(text) for link in found)


@pytest.mark.parametrize(
    ("template", "call", "categories"),
    [
        ("[[Category:{{{1|none}}} births]]", "{{T|1950}}", ["1950 births"]),
        ("{{#if:{{{a|}}}|[[Category:Yes]]|[[Category:No]]}}", "{{T|a= }}", ["No"]),
        ("[[Category:{{#switch:{{{1}}}|a|b=Early|Late}}]]", "{{T|a}}", ["Early"]),
        ("[[Category:{{#expr:floor({{{1}}}/10)*10}}s]]", "{{T|1957}}", ["1950s"]),
        ("{{#ifeq:{{NAMESPACE}}||[[Category:{{PAGENAME}}]]}}", "{{T}}", ["Page"]),
        ("[[Category:{{#invoke:M|f}}]]", "{{T}}", []),
        ("<noinclude>[[Category:Templates]]</noinclude>", "{{T}}", []),
    ],
)
def test_templates_add_categories(template, call, categories):
    templates = Templates(SITE, {Title(TEMPLATE, "T"): as_included(template)}, {})
    assert expand_calls([call], Title(ARTICLE, "Page"), templates).categories == categories


@pytest.mark.parametrize(
    ("text", "value"),
    [("2+3*4", 14), ("-7 mod 3", -1), ("2.5 round 0", 3), ("1/0", None), ("(1", None), ("9^999", None)],
)
def test_expressions(text, value):
    assert evaluate(text) == value


def test_a_prefix_that_only_the_pack_knows(write_dump, store):
    build_gazetteer(store, [write_dump({"पटना": "[[श्र:नगर]]"}, language="hi")])
    assert list(store.pages.categories()) == [("पटना", "नगर")]


def table(folder, name, columns, rows):
    lines = [f"CREATE TABLE `{name}` (", *(f"  `{column}` blob," for column in columns), "  KEY `k` (`a`)", ");"]
    path = folder / f"{name}.sql.gz"
    path.write_bytes(gzip.compress("\n".join(lines).encode() + f"\nINSERT INTO `{name}` VALUES".encode() + rows))
    return path


def test_an_old_categorylinks_adds_what_lua_adds(run, write_dump, tmp_path, store):
    rows = b" (1,'\xff),(\\'','Cote_d\\'Ivoire'),(1,'','Written'),(9,'','Other');\n"
    links = table(tmp_path, "categorylinks", ["cl_from", "cl_sortkey", "cl_to"], rows)
    run(
        "build-gazetteer",
        "--wiki-dump",
        write_dump({"A": "{{#invoke:M|f}}[[Category:Written]]"}),
        "--categorylinks",
        links,
    )
    assert list(store.pages.categories()) == [("A", "Cote d'Ivoire"), ("A", "Written")]


def test_a_new_categorylinks_needs_linktarget(tmp_path):
    links = table(tmp_path, "categorylinks", ["cl_target_id", "cl_from"], b"\n(7,1),\n(8,1),\n(NULL,1);\n")
    targets = table(
        tmp_path, "linktarget", ["lt_id", "lt_namespace", "lt_title"], " (7,14,'నదులు'),(8,0,'B');\n".encode()
    )
    assert Tables([links, targets]).categories(1) == ["నదులు"]
    with pytest.raises(NaamkoshError, match="'linktarget' are needed too"):
        Tables([links])


@pytest.mark.parametrize(
    ("columns", "rows", "message"),
    [
        (["cl_from", "cl_to"], b" (1,'A'),(2,'B", "cut off"),
        (["cl_from", "cl_to"], b" (1,'A',3);\n", "line 6: a row does not fit"),
        (["lt_id", "lt_namespace", "lt_title"], b" (1,'x','A');\n", "a row does not fit"),
        (["page_id"], b" (1);\n", "no SQL dump of 'categorylinks'"),
    ],
)
def test_a_wrong_table_is_named(tmp_path, columns, rows, message):
    with pytest.raises(NaamkoshError, match=message):
        Tables([table(tmp_path, "t", columns, rows)])
