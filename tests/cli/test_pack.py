import shutil

import pytest

from naamkosh.db import Name, Seed, Store
from naamkosh.db.texts import StoredText
from naamkosh.resources import StoreView, install_pack, unseen_entries, write_pack
from naamkosh.resources.packs.pack import load_pack
from naamkosh.resources.packs.stored import pack_of
from naamkosh.text.raw import corpus_of_text

FILES = {
    "pack.toml": 'code = "sw"\nname = "Swahili"\nscript = "Latin"\n',
    "seeds.tsv": "# Names\nDar es Salaam\tLOC\nArusha\tplace\nDodomma\tLOC\n",
    "endings.tsv": "ni\t\tni\nxyz\t\txyz\n",
    "abbreviations.txt": "Dkt.\n",
    "clues/person_prefixes.txt": "Rais\nMalkia\n",
}
TEXT = "Rais Samia yuko Dar es Salaam na Dkt. Mpango yuko Arushani leo."


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "mine" / "clues").mkdir(parents=True)
    for name, text in FILES.items():
        (tmp_path / "mine" / name).write_text(text, "utf-8")
    return tmp_path / "mine"


def add_text(store, text=TEXT):
    store.texts.add([StoredText("corpus", "news.txt", corpus_of_text(text))])


def test_the_store_keeps_a_pack_after_its_folder_has_gone(run, store, folder):
    assert "Arusha\tLOC\tpack" in run("seeds", "list", "--pack", folder).out
    shutil.rmtree(folder)
    assert "Arusha\tLOC\tpack" in run("seeds", "list").out
    assert f"language sw, with your pack from {folder}" in run("status").out
    assert run("seeds", "remove", "Arusha").status == 0
    assert StoreView(store).clues == {"person_prefixes": {"rais", "malkia"}}
    assert run("pack", "forget").status == 0
    assert not pack_of(store).seeds


def test_an_edited_pack_takes_the_place_of_the_kept_one(store, folder):
    install_pack(store, folder)
    (folder / "seeds.tsv").write_text("Mwanza\tLOC\n", "utf-8")
    install_pack(store, folder)
    assert pack_of(store).seeds == (("Mwanza", "LOC"),)


def test_a_packs_seeds_replace_an_earlier_list_but_not_a_later_one(store, folder):
    given = [Seed("Mwanza", "LOC", "list.tsv")]
    store.seeds.record("induce-patterns", given)
    install_pack(store, folder)
    assert len(StoreView(store).seeds) == 3
    store.seeds.record("induce-patterns", given)
    (folder / "abbreviations.txt").write_text("Bw\n", "utf-8")
    install_pack(store, folder)
    assert StoreView(store).seeds == given


def test_a_pack_that_names_no_language_leaves_it_open(store, folder):
    (folder / "pack.toml").write_text("", "utf-8")
    install_pack(store, folder)
    assert store.language == "mis"
    install_pack(store, folder, language="sw")
    assert (store.language, len(pack_of(store).seeds)) == ("sw", 3)


def test_a_relative_fills_a_packs_gaps(store, folder):
    (folder / "pack.toml").write_text('code = "mai"\nscript = "Devanagari"\nrelated = ["hi"]\n', "utf-8")
    install_pack(store, folder)
    pack = pack_of(store)
    assert (len(pack.seeds), pack.clues["person_prefixes"]) == (3, {"rais", "malkia"})
    assert pack.clues["surnames"] == load_pack("hi").clues["surnames"]


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("seeds.tsv", "Arusha\tLOC\nMwanza LOC\n", "seeds.tsv, line 2: 1 column. Each line needs 2, parted by tabs"),
        ("seeds.tsv", "\tLOC\n", "seeds.tsv, line 1: the name is empty"),
        ("endings.tsv", "ni\tni\n", "endings.tsv, line 1: 2 columns"),
        ("clues/months.txt", "Mei\t5\n", "months.txt, line 1: 2 columns. Each line needs one entry"),
        ("pack.toml", "name = Swahili\n", "pack.toml: not valid TOML: Invalid value (at line 1"),
        ("pack.toml", '\nscirpt = "Latin"\n', "line 2: there is no setting 'scirpt'. Did you mean 'script'?"),
        ("pack.toml", 'script = "Roman"\n', "line 1: Unicode has no script 'Roman'"),
        ("pack.toml", 'file_prefixes = "Picha"\n', "line 1: file_prefixes needs a list"),
        ("pack.toml", 'script = "Latin"\nrelated = ["zu"]\n', "line 2: 'zu' has no pack"),
        ("pack.toml", 'code = "../x"\n', "line 1: this is not a language code"),
    ],
)
def test_a_bad_pack_is_refused_with_its_file_and_line(run, store, folder, name, text, said):
    (folder / name).write_text(text, "utf-8")
    outcome = run("seeds", "list", "--pack", folder)
    assert (outcome.status, store.path.exists()) == (1, False)
    assert said in outcome.err


def test_a_misnamed_file_is_pointed_out(run, folder):
    (folder / "seeds.tsv").rename(folder / "seeds.txt")
    assert "is passed over. Did you mean 'seeds.tsv'?" in run("seeds", "list", "--pack", folder).err


def test_a_pack_goes_neither_with_und_nor_into_another_languages_store(run, store, folder):
    assert "uses no pack" in run("seeds", "list", "--pack", folder, "--lang", "und").err
    assert "no such folder" in run("seeds", "list", "--pack", "absent").err
    store.language = "te"
    assert "this store is for 'te', not 'sw'" in run("seeds", "list", "--pack", folder).err


def test_check_lists_the_entries_that_the_text_never_has(run, store, folder):
    add_text(store)
    assert run("pack", "check", folder).out.splitlines()[1:] == [
        "seeds.tsv\t4\tDodomma",
        "endings.tsv\t2\txyz",
        "clues/person_prefixes.txt\t2\tMalkia",
    ]


def test_a_written_pack_holds_what_was_learned_and_can_be_used(run, store, tmp_path):
    add_text(store)
    store.seeds.add([Seed("Dar es Salaam", "LOC")])
    store.names.replace("patterns", [Name("Samia", "PER", 0.9, "patterns"), Name("Leo", "PER", 0.2, "patterns")])
    store.clues.replace("patterns", {"function_words": {"na": 1, "samia": 0.6}, "triggers.PER": {"rais": 1}})
    assert run("pack", "write", "new").status == 0
    other = Store(tmp_path / "other.db")
    install_pack(other, tmp_path / "new", language="sw")
    pack = pack_of(other)
    assert (pack.script, pack.seeds) == ("Latin", (("Dar es Salaam", "LOC"), ("Samia", "PER")))
    assert pack.clues == {"function_words": {"na"}}
    assert "exists already" in run("pack", "write", "new").err


def test_of_a_borrowed_pack_only_what_the_text_has_is_written(store, tmp_path):
    store.language = "mai"
    add_text(store, "ओ भारत में रहैत छथि।")
    write_pack(store, tmp_path / "mai")
    assert "भारत\tLOC" in (tmp_path / "mai" / "seeds.tsv").read_text("utf-8")
    assert unseen_entries(store, tmp_path / "mai") == []


def test_lang_corrects_a_guess_from_the_stored_text_and_keeps_decisions(run, store, tmp_path):
    (tmp_path / "news.txt").write_text("मी उद्या वडिलांसोबत बाजारात जाणार आहे.\n", "utf-8")
    assert "Marathi, from the words" in run("induce-patterns", "--corpus", "news.txt", "--jobs", 1).err
    assert "language mr (a guess" in run("status").out
    run("accept", "मडगांव", "--type", "LOC")
    assert "Borrowing the Marathi pack" in run("induce-patterns", "--lang", "gom", "--jobs", 1).err
    assert "language gom, with the Marathi pack" in run("status").out
    assert "मडगांव\tLOC" in run("seeds", "list").out
