import bz2
import codecs
import contextlib
import gzip
import io
import lzma
import os
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.runtime import NaamkoshError
from naamkosh.runtime.encodings import detect_encoding
from naamkosh.runtime.errors import CutOffError
from naamkosh.runtime.reading import MAX_LINE_LENGTH, list_files, read_lines

LINES = ["రాము\tPER", "नई दिल्ली\tLOC", "ঢাকা\tLOC"]
TEXT = "\n".join(LINES) + "\n"
HINDI = "भारत एक बड़ा देश है और दिल्ली उसकी राजधानी है।\n"


def lines_of(folder, content, name="file.txt"):
    (folder / name).write_bytes(content)
    return [line for _, line in read_lines(folder / name)]


@pytest.mark.parametrize("compress", [bytes, bz2.compress, gzip.compress, lzma.compress])
@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_every_way_of_saving_gives_the_same_lines(tmp_path, compress, codec, line_end):
    assert lines_of(tmp_path, compress(TEXT.replace("\n", line_end).encode(codec))) == LINES


@pytest.mark.parametrize("text", ["రాము", "नई", "Delhi", "ঢাকা", "کراچی"])
@pytest.mark.parametrize("codec", ["utf-8", "utf-16-le", "utf-16-be"])
def test_one_word_without_a_mark(tmp_path, text, codec):
    assert lines_of(tmp_path, text.encode(codec)) == [text]


def test_joined_files_lose_their_marks(tmp_path):
    assert lines_of(tmp_path, TEXT.encode("utf-8-sig") * 2) == LINES * 2


@pytest.mark.parametrize(
    "text",
    [
        "Der Bär läuft über die Straße, «très élégant», ¿qué pasó? Æbleskiver på Ærø.",
        "a\tb\tc\td\t1\t2\t3\t4",
        "What??? No. That is all, and we went home.",
    ],
)
def test_latin_text_is_not_taken_for_anything_else(tmp_path, text):
    assert lines_of(tmp_path, text.encode()) == [text]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"Hkkjr ,d cM+k ns'k gS vkSj fnYyh ml dh jkt/kkuh gSA", "legacy font Kruti Dev"),
        ("Avwg evsjvq Mvb MvB Ges wZwb XvKv †_‡K G‡m KvR K‡i".encode(), "legacy font Bijoy"),
        ("Avwg evsjvq Mvb MvB Ges wZwb XvKv †_‡K G‡m KvR K‡i".encode("cp1252"), "legacy font Bijoy"),
        ("¾a°Á ±µ²Àc ¶¢À¹ê´ ¹v¸ê °¼¶¢ a¶ªÀå n¸é ±µÀ".encode(), "a legacy font"),
        (b"\xcb\xda\xcf\xc2 \xb3\xda \xc4\xe1\xd5 \xd8\xe2", "ISCII"),
        (HINDI.encode().decode("latin-1").encode(), "once read as Windows-1252"),
        (HINDI.encode("ascii", "replace"), "its letters were lost"),
        ("In São Paulo".encode("cp1252"), "0xE3 after 'In S' is not valid UTF-8. The file is in a legacy encoding"),
        (HINDI.encode() * 2000 + b"\xff\n", "0xFF after .* is not valid UTF-8"),
        (TEXT.encode() + "క".encode()[:2], "cut off in the middle of a character"),
        (b"%PDF-1.7\n", "a PDF file"),
        (b"PK\x03\x04\x14\x00", "a zip archive"),
        (bytes(range(256)), "not a text file"),
        (b"BZh9" + bytes(50), "the compressed data is damaged"),
        (b"a" * (MAX_LINE_LENGTH + 1), "line 1: over 1,000,000 characters"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_not_unicode_text_is_named(tmp_path, content, message):
    with pytest.raises(NaamkoshError, match=f"file.txt.*{message}"):
        lines_of(tmp_path, content)


@pytest.mark.parametrize("compress", [bz2.compress, gzip.compress, lzma.compress])
def test_a_broken_download_is_cut_off(tmp_path, compress):
    with pytest.raises(CutOffError):
        lines_of(tmp_path, compress(TEXT.encode())[:-12])


@given(st.sampled_from([b"", codecs.BOM_UTF16, codecs.BOM_UTF32]), st.binary(max_size=60))
def test_any_bytes_get_a_codec_or_a_clear_refusal(mark, content):
    with contextlib.suppress(NaamkoshError):
        assert codecs.lookup(detect_encoding(mark + content, "file"))


@pytest.mark.parametrize("name", ["నా పేర్లు (1).txt", "50% [a]*.bz2", "-x"])
def test_odd_file_names(tmp_path, name):
    assert lines_of(tmp_path, TEXT.encode(), name) == LINES


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such names")
def test_a_name_that_is_not_utf8_can_be_shown(tmp_path):
    with pytest.raises(NaamkoshError, match=r"caf\\xe9: this is not a text file"):
        lines_of(tmp_path, bytes(9), os.fsdecode(b"caf\xe9"))


def test_standard_input_may_be_compressed():
    script = "from naamkosh.runtime.reading import read_lines; print(ascii([line for _, line in read_lines('-')]))"
    piped = subprocess.run(
        [sys.executable, "-c", script], input=gzip.compress(TEXT.encode("utf-16")), capture_output=True
    )
    assert piped.stdout.decode().strip() == ascii(LINES)


def test_standard_input_may_come_a_byte_at_a_time(monkeypatch):
    class Trickle(io.BytesIO):
        def readinto(self, buffer):
            return super().readinto(memoryview(buffer)[:1])

    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(Trickle(TEXT.encode()))))
    assert [line for _, line in read_lines("-")] == LINES


def test_folders_give_their_visible_files_in_order(tmp_path):
    for name in "b.txt", "a/z.txt", ".git/config", ".DS_Store":
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    assert list_files([tmp_path, tmp_path / "b.txt"]) == [tmp_path / "a" / "z.txt", tmp_path / "b.txt"]
    with pytest.raises(NaamkoshError, match="no such file"):
        list_files(tmp_path / "c.txt")
