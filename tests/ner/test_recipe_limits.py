import pytest

from naamkosh.ner.recipe import Recipe
from naamkosh.runtime import NaamkoshError


@pytest.mark.parametrize(
    ("depth", "text", "message"),
    [
        (30, 'based_on = "{next}"', "nested over 20 deep"),
        (15, 'learner = "vote"\nmembers = ["{next}", "{next}", "{next}"]', "into over 500 parts"),
        (1, "a = " + "[" * 5000, "nested too deeply|not valid TOML"),
        (1, "#" * 100_001, "over 100,000 characters"),
    ],
    ids=["deep", "wide", "brackets", "long"],
)
def test_a_recipe_past_a_limit_is_refused(tmp_path, depth, text, message):
    for level in range(depth):
        (tmp_path / f"{level}.toml").write_text(text.format(next=f"{level + 1}.toml"))
    (tmp_path / f"{depth}.toml").write_text('based_on = "hmm"')
    with pytest.raises(NaamkoshError, match=message):
        Recipe.load(tmp_path / "0.toml")
