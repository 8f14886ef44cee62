"""Runs on the released code, in an empty folder: makes stores and models, and records what that code says of them."""

import contextlib
import io
import json
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from surface import surface

import naamkosh
from naamkosh.cli.main import main
from naamkosh.db import Store
from naamkosh.ner import Tagger
from naamkosh.ner.features.registry import GROUPS
from naamkosh.ner.learners.registry import LEARNERS

CODE, FORMAT = Path(sys.argv[1]), int(sys.argv[2])
EXAMPLES = CODE / "examples"
METHODS = "ekbal-2008", "ekbal-2010"
SMALL_NETWORK = "options = { size = 8, members = 2, epochs = 30 }\n"

# Names and text that later rules for keys, tokens and sentence ends read differently.
ODD_NAMES = {"كراچي": "LOC", "لاہَور": "LOC", "कऱ्हाड": "LOC", "DİYARBAKIR": "LOC", "O'Brien": "PER", "#గుంటూరు": "LOC"}
ODD_LABELLED = [
    [("మంత్రి", "O"), (name, f"B-{kind}"), ("రూ.500", "B-NUM"), ("||", "O")] for name, kind in ODD_NAMES.items()
]
ODD_TEXT = (
    "".join(f"మంత్రి {name} జిల్లాలో పర్యటించారు.\n" for name in ODD_NAMES)
    + "திரு. மு. க. அருண் வந்தார். Prof. Rao ᱾ @sita_rao https://example.org/a?id=1 || 12 మార్చి 2024న రూ.500 ఇచ్చారు.\n"
)


def run(*arguments):
    with contextlib.redirect_stdout(io.StringIO()) as output:
        assert main([str(argument) for argument in arguments]) == 0, arguments
    return output.getvalue()


def write(name, text):
    Path(name).write_text(text, "utf-8")
    return name


def columns(sentences):
    return "".join("".join(f"{word}\t{tag}\n" for word, tag in sentence) + "\n" for sentence in sentences)


def part_of_speech(word, tag):
    return "NNP" if tag != "O" else "VM" if word.endswith("రు") else "PSP" if word.endswith("లో") else "NN"


def write_inputs():
    blocks = (EXAMPLES / "labelled.conll").read_text("utf-8").strip().split("\n\n")
    sentences = [[line.split("\t") for line in block.splitlines()] for block in blocks] + ODD_LABELLED * 2
    write("names.conll", columns(sentences))
    write("pos.conll", columns([(word, part_of_speech(word, tag)) for word, tag in words] for words in sentences))
    news = (EXAMPLES / "news.txt").read_text("utf-8")
    write("corpus.txt", news + ODD_TEXT * 3)
    write("text.txt", (EXAMPLES / "unseen.txt").read_text("utf-8") + "".join(news.splitlines(True)[:8]) + ODD_TEXT)
    write("seeds.tsv", "".join(f"{name}\t{kind}\n" for name, kind in ODD_NAMES.items()))


def make_stores():
    run("build-gazetteer", "--wiki-dump", EXAMPLES / "tewiki.xml")
    run("seeds", "import", "seeds.tsv")
    run("induce-patterns", "--corpus", "corpus.txt", "--jobs", 1)
    run("reject", "నంద్యాల")
    run("accept", "అరకు", "--type", "LOC")
    run("accept", "لاہَور", "--type", "LOC")
    Store().decisions.accept("pattern", "మంత్రి <NAME>", "PER")
    if FORMAT >= 2:
        run("pack", "write", "pack")
        run("induce-patterns", "--corpus", "corpus.txt", "--pack", "pack", "--db", "own-pack.db", "--jobs", 1)
        run("import-sentences", "names.conll", "--db", "own-pack.db")
        run("clues", "add", "surnames", "కొత్తపల్లి", "--db", "own-pack.db")
    for method in METHODS:
        run("induce-patterns", "--corpus", "corpus.txt", "--method", method, "--db", f"{method}.db", "--jobs", 1)
    return {path.name: contents_of(Store(path)) for path in Path().glob("*.db")}


def contents_of(store):
    return {
        "names": [name[:8] for name in store.names.all()],
        "patterns": [(row.type, row.example, row.accepted) for row in store.patterns.all()],
        "tokens": len(store.texts.corpus()),
    }


def train(command, name, recipe, *options):
    data = ["--train", "pos.conll" if command == "train-pos" else "names.conll"] if not name.endswith("weak") else []
    run(command, *data, "--recipe", write(f"{name}.toml", recipe), "--model", f"{name}.model", *options)


def write_encoder():
    """A BERT with random weights, whose pieces are the letters of the text."""
    from transformers import BertConfig, BertModel, BertTokenizer, set_seed

    letters = sorted(set("".join(Path("text.txt").read_text("utf-8").lower().split())))
    pieces = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", *letters, *(f"##{letter}" for letter in letters)]
    # This tokeniser strips the vowel signs that its vocabulary has, which later versions put right for new models.
    BertTokenizer(vocab={piece: number for number, piece in enumerate(pieces)}).save_pretrained("tiny-bert")
    set_seed(0)
    sizes = {"hidden_size": 16, "intermediate_size": 16, "num_attention_heads": 2, "num_hidden_layers": 2}
    BertModel(BertConfig(vocab_size=len(pieces), **sizes)).save_pretrained("tiny-bert")
    return "tiny-bert"


def make_models():
    train("train-pos", "carried", 'based_on = "ekbal2007"\n')
    for path in sorted((CODE / "ner" / "recipes").glob("*.toml")):
        text, recipe = path.read_text("utf-8"), f'based_on = "{path.stem}"\n'
        recipe += SMALL_NETWORK if 'learner = "network"' in text or path.stem.startswith(("encoder", "pupil")) else ""
        if "For train-pos" in text:
            train("train-pos", f"{path.stem}-recipe", recipe, "--ner-model", "baseline.model")
        elif path.stem.startswith("encoder"):
            if find_spec("transformers"):
                train("train-ner", path.stem, recipe, "--encoder", write_encoder())
        elif path.stem == "pupil":
            train("train-ner", path.stem, recipe, "--teacher", "default.model")
        else:
            needs_pos = path.stem.startswith(("ekbal", "gorla", "saha"))
            train("train-ner", path.stem, recipe, *(["--pos-model", "carried.model"] if needs_pos else []))
    groups = "[features]\n" + "".join(f"{group} = {{}}\n" for group in GROUPS if group != "encoder")
    steps = "[steps]\nname_bias = {}\nexpressions = { types = { money = 'NUM', date = 'NUM' } }\n"
    for learner in LEARNERS:
        recipe = f'learner = "{learner}"\n' + (SMALL_NETWORK if learner == "network" else "") + groups + steps
        train("train-ner", f"all-{learner}", recipe, "--pos-model", "carried.model")
    return {path.name: output_of(path) for path in Path().glob("*.model")}


def output_of(model):
    return {
        "entities": Tagger.load(model).tag(Path("text.txt").read_text("utf-8")),
        "text": run("tag", "--model", model, "text.txt", "--jobs", 1),
        "jsonl": run("tag", "--model", model, "text.txt", "--format", "jsonl", "--jobs", 1),
        "conll": run("tag", "--model", model, "names.conll", "--input-format", "conll", "--jobs", 1),
    }


if __name__ == "__main__":
    assert list(naamkosh.__path__) == [str(CODE)], naamkosh.__path__
    write_inputs()
    record = {"stores": make_stores(), "models": make_models(), "surface": surface()}
    record["parts"] = sorted(import_module(f"naamkosh.ner.{'parts' if FORMAT == 1 else 'serialisation'}")._CLASSES)
    write("record.json", json.dumps(record))
