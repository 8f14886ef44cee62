"""A damaged model is refused when it is loaded. One that loads must tag without a fault."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from naamkosh.ner import Tagger
from naamkosh.runtime import NaamkoshError
from naamkosh.runtime.archive import read_archive, write_archive

LEARNERS = "network", "crf", "svm", "maxent", "hmm", "baseline"
MODELS = [*(f"all-{learner}.model" for learner in LEARNERS), "ekbal2008.model", "ekbal2007-recipe.model"]
RESHAPINGS = {
    "one row fewer": lambda array: array[:-1],
    "one row only": lambda array: array[:1],
    "one row more": lambda array: np.concatenate([array, array[:1]]),
    "one column fewer": lambda array: array[..., :-1],
    "one axis more": lambda array: array[None],
    "flat": np.ravel,
    "transposed": np.transpose,
    "a single number": lambda array: np.zeros((), array.dtype),
}
STRAY_VALUES = None, -1, 0, 7, 1.5, "", "x", [], [1], ["x"], {}, {"map": {}}, {"set": []}, {"array": "array-0"}


@pytest.fixture(scope="module")
def models(first_release):
    def contents(name):
        Tagger.load(first_release.folder / name)
        with (first_release.folder / name).open("rb") as file:
            return read_archive(file)

    return {name: contents(name) for name in MODELS}


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("damaged") / "damaged.model"


def save(path, contents):
    with path.open("wb") as file:
        write_archive(file, contents)


def is_refused_or_tags(path, first_release):
    try:
        tagger = Tagger.load(path)
    except NaamkoshError as error:
        return path.name in str(error)
    return isinstance(tagger.tag((first_release.folder / "text.txt").read_text("utf-8")), list)


@settings(max_examples=50)
@given(st.sampled_from(MODELS), st.sampled_from(list(RESHAPINGS)), st.randoms())
def test_an_array_of_the_wrong_shape_is_refused(models, path, name, change, random):
    member = random.choice([member for member in models[name] if member.startswith("array")])
    reshaped = RESHAPINGS[change](array := models[name][member])
    save(path, models[name] | {member: reshaped if reshaped.shape != array.shape else array[None]})
    with pytest.raises(NaamkoshError, match=r"damaged\.model: the model is damaged"):
        Tagger.load(path)


def places(value):
    """Each container with one of its keys. Of a long list or table, only the first few."""
    if isinstance(value, dict | list):
        for key in list(value)[:40] if isinstance(value, dict) and "map" not in value else list(_keys(value))[:3]:
            yield value, key
            if key != "map" or len(value[key]) < 40:
                yield from places(value[key])


def _keys(value):
    return value if isinstance(value, dict) else range(len(value))


@settings(max_examples=50)
@given(st.sampled_from(MODELS), st.sampled_from(STRAY_VALUES), st.booleans(), st.randoms())
def test_a_changed_or_missing_value_gives_no_traceback(first_release, models, path, name, stray, is_missing, random):
    tree = json.loads(json.dumps(models[name]["model"]))
    container, key = random.choice(list(places(tree)))
    container[key] = stray
    if is_missing:
        del container[key]
    save(path, models[name] | {"model": tree})
    assert is_refused_or_tags(path, first_release)


@settings(max_examples=30)
@given(st.binary(max_size=4), st.integers(0, 4), st.randoms())
def test_changed_bytes_give_no_traceback(first_release, path, inserted, removed, random):
    whole = (first_release.folder / "default.model").read_bytes()
    place = random.choice([random.randrange(len(whole)), len(whole) - random.randrange(1500), whole.find(b"{'descr")])
    path.write_bytes(whole[:place] + inserted + whole[place + removed :])
    assert is_refused_or_tags(path, first_release)


def test_a_new_file_records_each_array_s_shape(first_release, path):
    Tagger.load(first_release.folder / "hmm.model").save(path)
    with path.open("rb") as file:
        contents = read_archive(file)
    save(path, contents | {"array-0": contents["array-0"][1:]})
    with pytest.raises(NaamkoshError, match=r"'array-0' has the shape .*, and was saved with"):
        Tagger.load(path)


def test_a_weight_that_points_outside_its_matrix_is_refused(models, path):
    contents = models["all-svm.model"]
    member = contents["model"]["fields"]["model"]["fields"]["scorer"]["fields"]["machines"]["array"]
    save(path, contents | {member: contents[member] + 10**6})
    with pytest.raises(NaamkoshError, match="do not fit together"):
        Tagger.load(path)
