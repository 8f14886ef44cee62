"""Lines are numbered alike in C and in Python."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.text.kernels import in_python

compiled = pytest.importorskip("naamkosh.text.kernels.compiled", reason="needs a C compiler at install")


@given(st.lists(st.sampled_from(["\n", "\n\n", "\r", "a", "b", "తె", "😀", "\ud800", "\0"]), max_size=60).map("".join))
def test_lines_are_numbered_alike(text):
    assert compiled.number_lines(text) == in_python.number_lines(text)


def test_many_lines_that_share_slots_stay_apart():
    lines = [f"పదం{number % 5000}" for number in range(8000)]
    distinct, places = compiled.number_lines("\n".join(lines))
    assert distinct == lines[:5000]
    assert [distinct[place] for place in np.frombuffer(places, np.int32)] == lines
