"""A wiki's own words: from a pack, from its site information, or inferred from its pages."""

import gzip
import json

import pytest

from naamkosh.resources.packs.pack import Pack
from naamkosh.runtime import NaamkoshError
from naamkosh.wiki.categories.expansion import expand_calls
from naamkosh.wiki.categories.links import is_hiding
from naamkosh.wiki.categories.redirects import redirect_target
from naamkosh.wiki.categories.templates import Templates
from naamkosh.wiki.dumps.dump import Dump
from naamkosh.wiki.dumps.tables import Tables
from naamkosh.wiki.site import ARTICLE, CATEGORY, FILE, TEMPLATE, Site, Title

FORMS = {
    "if": ["यदि"],
    "ifeq": ["#यदिसम"],
    "switch": ["बदलें"],
    "default": ["#मूल"],
    "pagename": ["पृष्ठ_नाम"],
    "hiddencat": ["__छुपी_श्रेणी__"],
}
HINDI = Site().with_pack(Pack(magic_words=FORMS))
CONDITIONALS = {
    "If": "{{#यदि:{{{1|}}}|[[Category:Yes]]|[[Category:No]]}}{{#यदि:{{{2|}}}|[[Category:Two]]}}",
    "Eq": "{{#यदिसम:{{{1}}}|a|[[Category:Same]]|[[Category:Other]]}}{{#यदिसम:{{{1}}}|b|[[Category:B]]}}",
    "Switch": "[[Category:{{#बदलें:{{{1}}}|a=First|b=Second}}]]{{#बदलें:{{{1}}}|x=1|y=2}}",
}


def templates(texts, site=HINDI, redirects=()):
    named = {Title(TEMPLATE, name): text for name, text in texts.items()}
    return Templates(site, named, {Title(TEMPLATE, alias): Title(TEMPLATE, name) for alias, name in redirects})


@pytest.mark.parametrize("site", [HINDI, Site()], ids=["given", "inferred"])
def test_local_conditionals_choose_categories(site):
    added = expand_calls(["{{If|x}}", "{{Eq|a}}", "{{Switch|b}}"], Title(ARTICLE, "P"), templates(CONDITIONALS, site))
    assert added.categories == ["Yes", "Same", "Second"]


def test_a_local_default_and_page_name():
    known = templates({"T": "[[Category:{{#बदलें:z|#मूल={{पृष्ठ_नाम}}|a=A}}]]"})
    assert expand_calls(["{{T}}"], Title(ARTICLE, "Page"), known).categories == ["Page"]


@pytest.mark.parametrize(
    ("text", "site", "namespace", "is_hidden"),
    [
        ("__छुपी_श्रेणी__", HINDI, CATEGORY, True),
        ("__छुपी_श्रेणी__", Site(), CATEGORY, True),
        ("__बिना_अनुक्रम__", HINDI, CATEGORY, False),
        ("__बिना_अनुक्रम__", Site(), ARTICLE, False),
        ("__NOGALLERY__", Site(), CATEGORY, False),
        ("__NOTOC____HIDDENCAT__", HINDI, CATEGORY, True),
    ],
)
def test_hiding_switches(text, site, namespace, is_hidden):
    assert is_hiding(text, site, namespace) == is_hidden
    assert expand_calls(["{{T}}"], Title(namespace, "C"), templates({"T": text}, site)).hidden == is_hidden


def test_site_information_beside_a_dump_is_read(write_dump, tmp_path):
    query = {
        "namespacealiases": [{"id": 14, "*": "श्र"}],
        "magicwords": [{"name": name, "aliases": forms} for name, forms in FORMS.items()],
    }
    beside = tmp_path / "xxwiki-20260101-siteinfo-namespaces.json.gz"
    beside.write_bytes(gzip.compress(json.dumps({"query": query}).encode()))
    path = write_dump({"A": "a"}, "xxwiki-20260101-pages-articles.xml")
    site = Dump(path).site
    assert (site.namespace("श्र"), site.magic.function("#यदि")) == (CATEGORY, "if")
    beside.write_bytes(gzip.compress(json.dumps({"query": query}).encode()[:-5]))
    with pytest.raises(NaamkoshError, match="site information is damaged"):
        Dump(path)


def test_the_apis_real_site_information(shared, write_dump):
    dump = Dump([shared / "data/wiki/api/hiwiki-siteinfo.xml", write_dump({"A": "a"})])
    assert (dump.site.namespace("चित्र"), dump.site.magic.function("मूल_सॉर्ट")) == (FILE, "defaultsort")
    assert len(dump.files) == 1


def test_a_category_prefix_is_inferred(write_dump):
    pages = {"A": "[[Category:X]][[Category:Y]][[fr:X]][[fr:Y]]", "B": "[[श्र:X]][[श्र:Y]][[फ़िल्म:X]]"}
    site = Dump(write_dump(pages)).site
    assert [site.namespace(prefix) for prefix in ("श्र", "fr", "फ़िल्म")] == [CATEGORY, None, None]


def test_page_props_tell_what_is_hidden(write_dump, tmp_path):
    table = tmp_path / "page_props.sql"
    table.write_text(
        "CREATE TABLE `page_props` (\n  `pp_page` int,\n  `pp_propname` blob,\n  `pp_value` blob\n);\n"
        "INSERT INTO `page_props` VALUES (1,'hiddencat',''),(2,'wikibase_item','Q1'),(3,'disambiguation','');\n"
    )
    links = Tables(Dump([write_dump({"A": "a"}), table]).tables)
    assert [links.is_hidden(page) for page in (1, 2, 3)] == [True, False, True]


@pytest.mark.parametrize(
    ("call", "has_parents", "target"),
    [
        ("{{Category redirect|Towns}}", True, "Towns"),
        ("{{Moved|1=Category:towns}}", True, "Towns"),
        ("{{Lua|Towns}}", True, "Towns"),
        ("{{Pointer|Towns}}", False, "Towns"),
        ("{{Pointer|Towns}}", True, None),
        ("{{Main|Towns}}", False, None),
    ],
)
def test_a_template_redirects_a_category(call, has_parents, target):
    texts = {
        "Moved": "Moved.",
        "Lua": "{{#invoke:Category redirect|main}}",
        "Pointer": "See [[:Category:{{{1}}}]].",
        "Main": "See [[{{{1}}}]].",
    }
    known = templates(texts, redirects=[("Catredirect", "Moved")])
    assert redirect_target([call], known, has_parents=has_parents) == target
