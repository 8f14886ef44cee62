from hypothesis import given
from hypothesis import strategies as st

from naamkosh.text.endings import Ending, Endings

RULES = [Ending("a", "", "a"), Ending("ba", "c", "ba")]


@given(st.lists(st.text("abc", max_size=6)))
def test_readings_do_not_depend_on_what_is_remembered(keys):
    forgetful = Endings(RULES, remembers=2)
    assert [forgetful.readings(key) for key in keys * 2] == [Endings(RULES).readings(key) for key in keys * 2]
    assert len(forgetful._readings) <= 2
