import pytest

from naamkosh.resources.packs.language import choose_pack
from naamkosh.runtime import NaamkoshError


@pytest.mark.parametrize(
    ("options", "code"),
    [
        ({"sample": "এটি নদী। ISRO"}, "bn"),
        ({"sample": "இது ஒரு நதி"}, "ta"),
        ({"sample": "นี่คือแม่น้ำ"}, ""),
        ({"sample": "ही नदी आहे", "declared": "mr"}, "mr"),
        ({"sample": "ही नदी आहे", "given": "MR"}, "mr"),
        ({"given": "Telugu"}, "te"),
    ],
)
def test_the_language_comes_from_the_user_the_dump_or_the_script(store, options, code):
    assert choose_pack(store, **options).code == code


@pytest.mark.parametrize("options", [{"given": "bn"}, {"sample": "এটি নদী"}])
def test_a_store_keeps_to_one_language(store, options):
    store.language = "te"
    assert choose_pack(store, sample="ఇది నది").code == "te"
    with pytest.raises(NaamkoshError, match="this store is for 'te'"):
        choose_pack(store, **options)
