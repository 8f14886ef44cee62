import pytest

from naamkosh.db import Name
from naamkosh.resources import KnowledgeBase, Linker, keep_apart, merge_entities, rename_entity, split_entity, undo_edit
from naamkosh.resources.entities.doubts import doubtful_merges


def find(store, *names):
    store.names.replace("patterns", [Name(name, "LOC", 0.8, "patterns") for name in names])


def entity_of(store, form):
    (entity,) = KnowledgeBase.of(store).find(form)
    return entity


def test_a_merge_outlives_jobs_that_lose_either_name_and_can_be_undone(store):
    find(store, "Varanasi", "Banaras")
    kept, other = entity_of(store, "Varanasi"), entity_of(store, "Banaras")
    edit = merge_entities(store, kept.id, other.id)
    for names in ["Banaras"], ["Varanasi"], ["Banaras", "Kashi", "Varanasi"]:
        find(store, *names)
        assert entity_of(store, "Banaras")[:2] == KnowledgeBase.of(store).get(other.id)[:2] == kept[:2]
    assert entity_of(store, "Varanasi").checked
    undo_edit(store, edit.number)
    assert entity_of(store, "Banaras") == other


def test_a_split_takes_the_inflected_forms_along_and_outlives_a_new_dump(store, build):
    def read_dump():
        build(store, {"পাটনা": "LOC"}, {"পাটলিপুত্র": "পাটনা"}, [("পাটনা", "পাটলিপুত্রের", "link"), ("পাটনা", "Q1", "wikidata")])

    store.language = "bn"
    read_dump()
    edit = split_entity(store, "পাটনা", ["পাটলিপুত্র"])
    find(store, "পাটলিপুত্র")
    read_dump()
    linked = [Linker.of(store).link(text, [(0, len(text), "LOC")])[0] for text in ("পাটলিপুত্রের", "পাটলিপুত্রে", "পাটনার")]
    assert [(each.name, each.wikidata) for each in linked] == [("পাটলিপুত্র", None)] * 2 + [("পাটনা", "Q1")]
    assert linked[0].entity == edit.other.id
    undo_edit(store, edit.number)
    assert entity_of(store, "পাটলিপুত্র").page == "পাটনা"


def test_names_that_are_kept_apart_stay_so_when_a_job_would_join_them(store, build):
    find(store, "Aurangabad", "Aurangabaad")
    (doubt,) = doubtful_merges(store)
    keep_apart(store, doubt.entity.id, doubt.other.id)
    assert not doubtful_merges(store)
    build(store, {"Aurangabad": "LOC"}, {"Aurangabaad": "Aurangabad"})
    assert [entity_of(store, name).page for name in ("Aurangabad", "Aurangabaad")] == ["Aurangabad", ""]


@pytest.mark.parametrize("pair", [("Aurangabaad", "Aurangabad"), ("Aurangabad", "Aurangabaad")])
def test_names_that_are_kept_apart_stay_so_in_either_order(store, build, pair):
    find(store, "Aurangabad", "Aurangabaad")
    keep_apart(store, *pair)
    build(store, {"Sambhajinagar": "LOC"}, dict.fromkeys(["Aurangabad", "Aurangabaad"], "Sambhajinagar"))
    assert entity_of(store, "Aurangabad").id != entity_of(store, "Aurangabaad").id


def test_a_main_name_keeps_the_id_and_the_forms(wiki):
    before = entity_of(wiki, "पटना")
    edit = rename_entity(wiki, "पटना", "पटना शहर")
    find(wiki, "पटना")
    assert entity_of(wiki, "पटना")[:2] == entity_of(wiki, "पटना शहर")[:2] == (before.id, "पटना शहर")
    undo_edit(wiki, edit.number)
    assert entity_of(wiki, "पटना").name == "पटना"


def test_the_command_edits_lists_and_undoes(wiki, run):
    assert "entities undo 1" in run("entities", "merge", "बिहार", "पटना").err
    assert "Q80484" not in (shown := run("entities", "show", "बिहार").out)
    assert "पाटलिपुत्र\tredirect" in shown
    assert "merged पटना into बिहार" in run("entities", "edits").out
    assert run("entities", "undo", 1).status == 0
    assert "Q80484" in run("entities", "show", "पटना").out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["merge", "पटना", "लंदन"], "no entity has the id or the name 'लंदन'"),
        (["merge", "पटना", "बिहार", "गंगा"], "'गंगा' names 2 entities. Give an id"),
        (["merge", "पटना", "पाटलिपुत्र"], "are one entity"),
        (["split", "पटना", "पटना"], "main name"),
        (["split", "पटना", "बिहार"], "is no form of पटना"),
        (["rename", "पटना", " "], "empty"),
        (["undo", 7], "there is no edit 7"),
    ],
)
def test_a_refused_edit_changes_nothing(wiki, run, arguments, message):
    outcome = run("entities", *arguments)
    assert (outcome.status, wiki.entity_edits.all()) == (1, [])
    assert message in outcome.err
