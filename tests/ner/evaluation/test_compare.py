import json

import numpy as np
import pytest
from scipy import stats

from naamkosh.ner.evaluation.comparison import k_folds, random_splits, variants
from naamkosh.ner.recipe import Recipe


def test_folds_test_each_sentence_once_and_no_split_leaks():
    folds, splits = k_folds(23, 5), random_splits(20, 3)
    assert sorted(np.concatenate([fold.test for fold in folds])) == list(range(23))
    assert all(not set(train) & set(test) for train, test in folds + splits)
    assert [(len(train), len(test)) for train, test in splits] == [(14, 6)] * 3
    assert len({tuple(split.test) for split in splits}) == 3


def test_each_group_is_switched_the_other_way():
    first, without, added = variants([Recipe.load("gorla2020")], ["crf"], ["digits", "shape"])
    assert (without.name, added.name) == ("gorla2020 crf without digits", "gorla2020 crf with shape")
    assert first.features.keys() - without.features.keys() == {"digits"}
    assert added.features.keys() - first.features.keys() == {"shape"}


def test_compare_gives_scipys_statistics_and_a_plot(run, examples, tmp_path):
    command = "compare", "--train", examples / "labelled.conll", "--recipes", "baseline", "hmm", "--splits", 4
    result = json.loads(run(*command, "--jobs", 1, "--json", "--plot", "boxes.svg").out)
    baseline, hmm = (recipe["f1"]["splits"] for recipe in result["recipes"].values())
    (test,) = result["paired_tests"]
    assert test["p"] == pytest.approx(stats.ttest_rel(hmm, baseline).pvalue)
    assert test["corrected_p"] > test["p"]
    assert result["anova"]["f1"]["p"] == pytest.approx(stats.ttest_ind(hmm, baseline).pvalue)
    assert "baseline" in (tmp_path / "boxes.svg").read_text()
    assert f"{np.mean(hmm):.1f} ± {np.std(hmm, ddof=1):.1f}" in run(*command, "--jobs", 2).out


@pytest.mark.parametrize(
    ("options", "told"),
    [
        (["--plot", "boxes.txt"], ".svg"),
        (["--folds", 9999], "cannot be split"),
        (["--splits", 2, "--test-share", 1], "cannot be split"),
        (["--recipes", "hmm", "hmm"], "Two recipes"),
        (["--groups", "luck"], "no feature group"),
    ],
)
def test_compare_refuses_before_it_trains(run, examples, options, told):
    outcome = run("compare", "--train", examples / "labelled.conll", *options)
    assert outcome.status == 1
    assert told in outcome.err
