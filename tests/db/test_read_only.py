import os
import shutil
from pathlib import Path

import pytest

from naamkosh.db import Name, Store
from naamkosh.runtime import NaamkoshError


@pytest.fixture
def folder(tmp_path):
    (folder := tmp_path / "shared #1?" if os.name == "posix" else tmp_path / "shared #1").mkdir()
    yield folder
    folder.chmod(0o755)


def lock(folder, monkeypatch):
    folder.chmod(0o555)
    if os.access(folder, os.W_OK):  # Permissions do not bind root.
        access = os.access
        monkeypatch.setattr(
            os, "access", lambda path, mode, **more: Path(path) != folder and access(path, mode, **more)
        )


@pytest.mark.parametrize("is_released", [False, True])
def test_a_store_in_a_read_only_folder_is_read_and_left_alone(folder, monkeypatch, run, is_released):
    path = folder / "naamkosh.db"
    if is_released:
        shutil.copy(Path(__file__).parents[1] / "fixtures" / "format-1.db", path)
    else:
        Store(path).names.replace("list", [Name("అరకు", "LOC", 1, "list")])
    before = path.read_bytes()
    lock(folder, monkeypatch)
    assert "అరకు\tLOC" in run("export", "names", "--db", path).out
    store = Store(path)
    with store.database.reading() as connection:
        assert connection.exec_driver_sql("SELECT count(*) FROM names").scalar()
        assert list(folder.iterdir()) == [path]
    with pytest.raises(NaamkoshError, match="read-only"):
        store.decisions.reject("name", "అరకు")
    assert path.read_bytes() == before


def test_what_the_owner_has_only_logged_so_far_is_read_too(folder, monkeypatch):
    owner = Store(folder / "naamkosh.db")
    owner.language = "te"
    with owner.database._connection() as open_connection:
        open_connection.exec_driver_sql("SELECT * FROM settings").all()
        owner.language = "bn"
        lock(folder, monkeypatch)
        assert Store(owner.path).language == "bn"
