import io
import stat
import subprocess
import sys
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


def test_a_read_only_file_is_refused_and_kept(tmp_path):
    (path := tmp_path / "te.model").write_text("old")
    path.chmod(0o444)
    with pytest.raises(NaamkoshError, match="read-only"), atomic_write_text(path):
        pass
    assert path.read_text() == "old"


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX permissions")
@pytest.mark.parametrize("mode", [0o600, 0o664])
def test_a_file_keeps_its_permissions_and_is_never_more_open(mode, tmp_path):
    (path := tmp_path / "te.model").write_text("old")
    path.chmod(mode)
    with atomic_write_text(path) as file:
        file.write("new")
        assert [stat.S_IMODE(each.stat().st_mode) for each in tmp_path.iterdir()] == [mode, mode]
    assert (path.read_text(), stat.S_IMODE(path.stat().st_mode)) == ("new", mode)


FILLING_THE_DISK = """
import resource
from naamkosh.runtime import NaamkoshError
from naamkosh.runtime.tables import write_table

for rows, room in (1, 0), (1, 100), (1, 3000), (90, 3000), (5000, 100_000):
    resource.setrlimit(resource.RLIMIT_FSIZE, (room, resource.getrlimit(resource.RLIMIT_FSIZE)[1]))
    try:
        write_table("names.xlsx", ["name"], [[f"name {number}"] for number in range(rows)])
    except NaamkoshError as error:
        print(error)
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on a file's size")
def test_a_full_disk_at_any_point_in_a_workbook_gives_one_message(tmp_path):
    outcome = subprocess.run([sys.executable, "-c", FILLING_THE_DISK], cwd=tmp_path, capture_output=True, text=True)
    assert outcome.stderr == ""
    assert outcome.stdout.count("Free some space") == 5
    assert not list(tmp_path.iterdir())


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
