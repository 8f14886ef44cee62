"""The files that the released code makes. They are kept in pytest's cache, or in the folder `NAAMKOSH_TEST_CACHE`."""

import hashlib
import io
import json
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import pytest

RELEASES = {1: "8acd4ee", 2: "5863006"}
"""The released commit of each format."""
HERE = Path(__file__).resolve().parent


class Released(NamedTuple):
    format: int
    folder: Path
    record: dict


@pytest.fixture(scope="session", params=RELEASES, ids=RELEASES.get)
def released(request, tmp_path_factory):
    """Stores and models that each release made, and its record of what they hold and how they tag."""
    return files_of(request.param, request, tmp_path_factory)


@pytest.fixture(scope="session")
def first_release(request, tmp_path_factory):
    return files_of(1, request, tmp_path_factory)


def files_of(number, request, tmp_path_factory):
    cache = getattr(request.config, "cache", None)
    default = cache.mkdir("released") if cache else tmp_path_factory.getbasetemp() / "released"
    root = Path(os.environ.get("NAAMKOSH_TEST_CACHE", default)).resolve()
    folder = root / f"{RELEASES[number]}-{fingerprint()}"
    if not folder.exists():
        root.mkdir(parents=True, exist_ok=True)
        make(number, folder)
    return Released(number, folder, json.loads((folder / "record.json").read_text("utf-8")))


def fingerprint():
    scripts = [(HERE / name).read_text("utf-8") for name in ("make_released.py", "surface.py")]
    libraries = [version(name) for name in ("numpy", "scipy", "regex")]
    return hashlib.sha256(
        repr([scripts, libraries, sys.version, bool(find_spec("transformers"))]).encode()
    ).hexdigest()[:12]


def make(number, folder):
    try:
        command = ["git", "archive", "--format=zip", "--prefix=naamkosh/", RELEASES[number]]
        archive = subprocess.run(command, cwd=HERE.parents[1], capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"needs git, and commit {RELEASES[number]} in the project's history")
    with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
        code, made = Path(scratch, "code"), Path(scratch, "made")
        zipfile.ZipFile(io.BytesIO(archive)).extractall(code)
        (code / "naamkosh" / "__init__.py").touch()  # As a namespace package, it would take in today's folders too.
        made.mkdir()
        command = [sys.executable, HERE / "make_released.py", code / "naamkosh", str(number)]
        environment = os.environ | {"PYTHONPATH": str(code), "PYTHONUTF8": "1", "NAAMKOSH_ENCODER_CACHE": scratch}
        done = subprocess.run(command, cwd=made, env=environment, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr[-3000:]
        try:
            made.rename(folder)
        except OSError:  # Another test process has been quicker.
            shutil.rmtree(made)
