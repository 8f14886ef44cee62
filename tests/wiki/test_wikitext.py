"""What a reader sees of wikitext, and that the scans which spare the parser agree with it."""

import mwparserfromhell
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from naamkosh.wiki.articles.links import SIMPLE_LINK
from naamkosh.wiki.articles.prose import Flattener, paragraphs
from naamkosh.wiki.categories.links import split_calls
from naamkosh.wiki.gazetteer.pages.infoboxes import infobox_of
from naamkosh.wiki.site import Site
from naamkosh.wiki.wikitext import braces, trees

SITE = Site(language="hi")


def shown(wikitext):
    return [paragraph.text.strip() for paragraph in paragraphs(wikitext, SITE, "Ada")]


@pytest.mark.parametrize(
    ("wikitext", "text"),
    [
        ("It lies\nby the [[North Sea|North\nSea]] now.", "It lies by the North Sea now."),
        ("It lies\n<!-- where? -->\n<ref>A book</ref>\nby the sea.", "It lies by the sea."),
        ("Ada</br>Bea<BR clear=all>Cal<p>Dan</p>Eve<li>Fay<hr/>Gus.", "Ada Bea Cal Dan Eve Fay Gus."),
        ("He wrote<blockquote>I am <b>A</b>da</blockquote>and left.", "He wrote I am Ada and left."),
        ("<poem>\nIt is old\nand small.\n</poem>", "It is old and small."),
        ("The ''Star'''s editor left.", "The Star's editor left."),
        ("It is l'''amour'' again.", "It is l'amour again."),
        ("'''Ada''''s '''''old''''' ''map.", "Ada's old map."),
        ("It is [http://example.org/a a list of [[Bihar]]] now.[//example.org]", "It is a list of Bihar now."),
        ("See [[voy:Gaya|Gaya]], [[wikt:sea|seas]] and [[:fr:Ada|her]].[[fr:Ada]]", "See Gaya, seas and her."),
        ("Its name is <nowiki>[[a]] ''b'' {{c}} &amp;</nowiki> now.", "Its name is [[a]] ''b'' {{c}} & now."),
        ("<inputbox>\ntype=search\n\nlabel=Find it here\n</inputbox>\nIt is old.", "It is old."),
        ("<DynamicPageList>\ncategory = Old towns\n</DynamicPageList>It is old.", "It is old."),
        ("{|\n| a || b\n{{end}}\nIt is old.", "It is old."),
        ("<table><tr><td><table><td>a b</table>c d</table>It is old.", "It is old."),
        ("[[File:a.png|thumb\n|A [[b]]\n\n* and [http://example.org c].]] It is old.", "It is old."),
        ("It has 5 km<sup>2</sup>,<sup>[1]</sup> ১০<sup>৯</sup> ants.", "It has 5 km², ১০^৯ ants."),
        ("It is [[broken here. It is old.", "It is old."),
        ("It is [[Ada|the [old] one]], as 1 < 2.", "It is the [old] one, as 1 < 2."),
    ],
)
def test_a_sentence_is_as_a_reader_sees_it(wikitext, text):
    assert shown(wikitext) == [text]


def test_headings_lists_and_empty_lines_part_paragraphs():
    assert shown("A b\n== C d ==\nE f\n* G h.\nI j\n\nK l\n{{Box\n|m}}\nN o") == [
        "A b",
        "E f",
        "G h.",
        "I j",
        "K l",
        "N o",
    ]


def test_only_this_wikis_articles_are_link_targets():
    ((_, links),) = paragraphs("[[:hi:Gaya|A]] [[voy:B|b]] [[C#d|c]] [[:Category:E|e]] [[Batman: One|f]]", SITE)
    assert [link.target for link in links] == ["Gaya", "Batman: One"]


def test_a_paragraph_too_long_to_parse_at_once_loses_no_sentence():
    sentence = "It is {{nowrap|by the [[sea]]}}."
    count = 2 * trees.MAX_LENGTH // len(sentence)
    assert " ".join(shown(f"{sentence}\n" * count)) == " ".join(["It is by the sea."] * count)


def test_an_infobox_has_its_own_fields_with_their_whole_values():
    text = "{{Box\n|a={{B|c=1|d={{E|f=2}}}}\n|g=''[[H|i=j]]<ref>k|l=3</ref>\n|m=\n* n<br>\n* o\n|p}}"
    assert infobox_of(*split_calls(text)).fields == (
        ("a", "{{B|c=1|d={{E|f=2}}}}"),
        ("g", "''[[H|i=j]]"),
        ("m", "* n<br>\n* o"),
    )


def made_of(*pieces):
    return st.lists(st.sampled_from(pieces), max_size=12).map("".join)


plain = made_of(*"aక :;*#=|'\n>/", "''", "&amp;", "&#91;", "File:", "fr:", "http://a", "mailto:", "//", ".png", "==")
links = st.builds("[[{}]]".format, plain)


@given(st.lists(plain | links | made_of("[", "]", "{{", "}}", "[[", "]]"), max_size=5).map("".join))
def test_the_fast_path_gives_what_mwparserfromhell_gives(markup):
    flattener = Flattener(SITE, "Ada")
    assert flattener.flatten(markup) == flattener.parse(markup)


@given(
    made_of(*"aక |=\n*:", "{{b", "{{b|", "}}", "[[c", "]]", "{{{d}}}", "&amp;", "[http://e f]", "\n{|", "\n==", "''")
)
def test_arguments_are_those_of_mwparserfromhells_tree(arguments):
    call = f"{{{{a|{arguments}}}}}"
    first = mwparserfromhell.parse(call, skip_style_tags=True).nodes[0]
    params = first.params if isinstance(first, mwparserfromhell.nodes.Template) else []
    assert trees.arguments_of(call) == {str(each.name).strip(): str(each.value).strip() for each in params}


@given(st.lists(plain | links, max_size=5).map(" ".join))
def test_the_scan_finds_the_links_that_mwparserfromhell_finds(text):
    assume("\n=" not in f"\n{text}")
    parsed = trees.tree_of(text).filter_wikilinks()
    assert [link[0] for link in SIMPLE_LINK.finditer(text)] == list(map(str, parsed))


words = st.text("abక ", max_size=3)
well_formed = st.recursive(
    words | st.just("[[a|b=c]]"),
    lambda inner: st.builds(
        str.format,
        st.sampled_from(["{} {}", "{{{{t|{}|{} }}}}", "{{{{t|k={}|{}=v}}}}", "{{{{{{p|{} {} }}}}}}"]),
        inner,
        inner,
    ),
    max_leaves=8,
)


def outline(nodes):
    """The arguments of each call, and the default of each parameter, without the plain text."""
    return [
        [(name is not None, outline([*(name or ()), *value])) for name, value in node.arguments]
        if isinstance(node, braces.Call)
        else outline(node.default)
        for node in nodes
        if not isinstance(node, str)
    ]


def library_outline(*trees):
    return [
        [(each.showkey, library_outline(each.name, each.value)) for each in node.params]
        if isinstance(node, mwparserfromhell.nodes.Template)
        else library_outline(node.default)
        for tree in trees
        for node in tree.nodes
        if str(node).startswith("{{")
    ]


@given(well_formed)
def test_braces_are_matched_as_mwparserfromhell_matches_them(text):
    tree = mwparserfromhell.parse(text)
    calls = [str(node) for node in tree.nodes if str(node).startswith("{{")]
    assert [text[start:end] for start, end in braces.outer_calls(text)] == calls
    assert outline(braces.parse(text)) == library_outline(tree)
