import pytest


def test_add_import_list_and_remove(run, tmp_path):
    (tmp_path / "more.csv").write_text("గోవా,LOC\nఇస్రో,ORG\n", encoding="utf-8")
    assert run("seeds", "add", "రామ  రావు", "--type", "person").out == "Added as PER: రామ రావు\n"
    assert run("seeds", "import", "more.csv").out == "Seeds: 1 LOC, 1 ORG\n"
    run("seeds", "remove", "ఇస్రో")
    assert run("seeds", "list").out == "name\ttype\tsource\nరామ రావు\tPER\tuser\nగోవా\tLOC\tmore.csv\n"


def test_a_packs_seed_stays_removed(run, store):
    store.language = "te"
    assert "నాసా\tORG\tpack" in run("seeds", "list", "--type", "org").out
    run("seeds", "remove", "నాసా")
    assert "నాసా" not in run("seeds", "list").out


def test_a_list_imported_again_takes_the_place_of_its_earlier_self(run, store, tmp_path):
    for text in "గోవా\nకడప\n", "గోవా\nతెనాలి (పట్టణం)\n":
        (tmp_path / "towns.txt").write_text(text, encoding="utf-8")
        assert run("seeds", "import", "--gazetteer", "towns.txt", "--type", "LOC").out == "towns.txt: 2 LOC\n"
    assert [(name.name, name.origin) for name in store.names.all("list")] == [("గోవా", "towns.txt"), ("తెనాలి", "towns.txt")]
    assert store.seeds.all() == []
    run("seeds", "remove", "--gazetteer", "towns.txt")
    assert list(store.names.all()) == []


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["add", "కడప", " ", "--type", "LOC"], "the name is empty"),
        (["add", "కడప", "--type", "ఊరు"], "is not a type"),
        (["remove", "రాము", "సోము"], "'సోము' is not a seed"),
        (["remove", "--gazetteer", "x.txt"], "No list 'x.txt' was imported"),
        (["import", "missing.tsv"], "missing.tsv: no such file"),
    ],
)
def test_a_refusal_changes_nothing(run, store, arguments, message):
    run("seeds", "add", "రాము", "--type", "PER")
    outcome = run("seeds", *arguments)
    assert outcome.status == 1
    assert message in outcome.err
    assert store.seeds.all() == [("రాము", "PER", "user")]


def test_the_packs_seeds_are_counted_before_the_language_is_known(run):
    run("seeds", "add", "మలేరియా", "--type", "DISEASE")
    counted = run("seeds", "list").err
    shown = run("seeds", "list", "--lang", "te").out.count("\tpack\n")
    assert f"pack: {shown} with --lang te." in counted
