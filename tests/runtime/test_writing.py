import io
import zipfile

import numpy as np
import pytest

from naamkosh.runtime import NaamkoshError
from naamkosh.runtime.archive import ArchiveError, read_archive, write_archive
from naamkosh.runtime.writing import atomic_write_text


def test_an_interrupted_write_keeps_the_older_file(tmp_path):
    path = tmp_path / "names.tsv"
    path.write_text("old")

    def write():
        with atomic_write_text(path) as file:
            file.write("new" * 10_000)
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write()
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(NaamkoshError, match="there is no folder"), atomic_write_text(tmp_path / "none" / "names.tsv"):
        pass


def archive_of(contents):
    file = io.BytesIO()
    write_archive(file, contents)
    return file


def test_an_archive_that_unpacks_past_the_limit_is_refused():
    with pytest.raises(ArchiveError, match="unpack to 8 MB, and the limit is 1 MB"):
        read_archive(archive_of({"zeros": np.zeros(1 << 20, np.int64)}), limit=1 << 20)


@pytest.mark.parametrize("header", [{"descr": "<f8", "shape": (1 << 40,)}, {"descr": "|O", "shape": (1,)}])
def test_an_array_that_claims_a_huge_size_or_holds_objects_is_refused(header):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive, archive.open("odd.npy", "w") as member:
        np.lib.format.write_array_header_1_0(member, header | {"fortran_order": False})
        member.write(bytes(8))
    with pytest.raises(ArchiveError):
        read_archive(file)
