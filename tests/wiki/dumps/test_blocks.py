"""A bzip2 dump read by its blocks gives what reading it from the start gives."""

import bz2
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from naamkosh.runtime import NaamkoshError, Workers
from naamkosh.runtime.errors import CutOffError
from naamkosh.wiki.dumps import bzip2, parts
from naamkosh.wiki.dumps import files as dump_files
from naamkosh.wiki.dumps.dump import Dump
from naamkosh.wiki.dumps.pages import read_part
from naamkosh.wiki.site import ARTICLE

DRAW = random.Random(0)
PAGES = {f"Page {number}": DRAW.randbytes(size).hex() for number, size in enumerate([9_000, 130_000, 5, 20_000] * 2)}


def pages_of(part, site):
    return read_part(part, site, {ARTICLE}).pages


def read(path, jobs=1, **options):
    dump = Dump(path, **options)
    return [(page.title, page.text) for pages in dump.map(pages_of, dump.site, Workers(jobs)) for page in pages]


@pytest.fixture
def path(write_dump, monkeypatch):
    """A dump of seven blocks, with pages that lie in one block, span two, and fill one."""
    monkeypatch.setattr(dump_files, "BLOCKS_PER_PART", 1)
    monkeypatch.setattr(parts, "PART_BYTES", 10)
    monkeypatch.setattr(bzip2, "READ_BYTES", 30_011)
    path = write_dump(PAGES)
    path.write_bytes(bz2.compress(path.read_bytes(), 1))
    return path


@settings(max_examples=30)
@given(st.lists(st.binary(min_size=1, max_size=50), min_size=1, max_size=5), st.integers(1, 40))
def test_blocks_hold_the_streams_wherever_reads_end(tmp_path_factory, streams, read_bytes):
    path = tmp_path_factory.getbasetemp() / "streams.bz2"
    path.write_bytes(b"".join(map(bz2.compress, streams)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(bzip2, "READ_BYTES", read_bytes)
        assert [bzip2.decompress(block) for block in bzip2.blocks(path)] == streams


@pytest.mark.parametrize("jobs", [1, 2])
def test_every_page_comes_once_and_in_order(path, jobs):
    contents = [bzip2.decompress(block) for block in bzip2.blocks(path)]
    assert len(contents) == 7
    assert b"".join(contents) == bz2.decompress(path.read_bytes())
    assert read(path, jobs) == list(PAGES.items())


def test_a_block_that_cannot_stand_alone_is_read_from_the_start(path, monkeypatch):
    fifth, decompress = list(bzip2.blocks(path))[4], bzip2.decompress
    monkeypatch.setattr(bzip2, "decompress", lambda block: None if block == fifth else decompress(block))
    assert read(path) == list(PAGES.items())


def test_a_cut_is_told_and_the_pages_before_it_can_be_used(path):
    path.write_bytes(path.read_bytes()[:-100_000])
    with pytest.raises(CutOffError, match="--allow-cut-off"):
        read(path)
    assert read(path, allow_cut_off=True) == list(PAGES.items())[:5]


def test_damage_is_told(path):
    content = bytearray(path.read_bytes())
    content[200_000] ^= 1
    path.write_bytes(content)
    with pytest.raises(NaamkoshError, match="damaged"):
        read(path)


def test_a_stream_with_a_damaged_mark_is_not_passed_in_silence(write_dump, monkeypatch):
    monkeypatch.setattr(parts, "PART_BYTES", 10)
    path = write_dump({"A": "a" * 200_000, "B": "b", "C": "c"})
    streams = [bz2.compress(line) for line in path.read_bytes().splitlines()]
    streams[2] = streams[2].replace(b"1AY&SY", b"1AY&SX")
    path.write_bytes(b"".join(streams))
    with pytest.raises(NaamkoshError, match="Download it again"):
        read(path)


def test_an_endless_page_in_a_small_file_is_refused(write_dump):
    path = write_dump({"First": "a", "Endless": "HERE"})
    start, end = path.read_bytes().split(b"HERE")
    path.write_bytes(bz2.compress(start) + bz2.compress(b"a" * 10_000_000) * 500 + bz2.compress(end))
    with pytest.raises(NaamkoshError, match="'Endless' runs on for over 100 MB"):
        read(path)
