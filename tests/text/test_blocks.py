import io

from hypothesis import given
from hypothesis import strategies as st

from naamkosh.text.blocks import in_blocks


@given(st.text("ab\n", max_size=60), st.integers(1, 20))
def test_blocks_keep_all_the_text_and_end_at_breaks(text, size):
    blocks = list(in_blocks(io.StringIO(text), size, lambda block: block.rfind("\n") + 1))
    assert "".join(blocks) == text
    assert all(block.endswith("\n") for block in blocks[:-1] if block)


def test_the_last_two_blocks_share_what_is_left():
    assert [len(block) for block in in_blocks(io.StringIO("a" * 32), 10, len)] == [10, 10, 6, 6]
