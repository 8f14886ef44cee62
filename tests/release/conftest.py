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
from pathlib import Path
from typing import NamedTuple

import pytest

RELEASE = "8acd4ee"
HERE = Path(__file__).resolve().parent


class Released(NamedTuple):
    folder: Path
    record: dict


@pytest.fixture(scope="session")
def released(request, tmp_path_factory):
    """Stores and models that the release made, and its record of what they hold and how they tag."""
    cache = getattr(request.config, "cache", None)
    default = cache.mkdir("released") if cache else tmp_path_factory.mktemp("released")
    root = Path(os.environ.get("NAAMKOSH_TEST_CACHE", default)).resolve()
    folder = root / f"{RELEASE}-{fingerprint()}"
    if not folder.exists():
        root.mkdir(parents=True, exist_ok=True)
        make(folder)
    return Released(folder, json.loads((folder / "record.json").read_text("utf-8")))


def fingerprint():
    scripts = [(HERE / name).read_text("utf-8") for name in ("make_released.py", "surface.py")]
    libraries = [version(name) for name in ("numpy", "scipy", "regex")]
    return hashlib.sha256(repr([scripts, libraries, sys.version]).encode()).hexdigest()[:12]


def make(folder):
    try:
        command = ["git", "archive", "--format=zip", "--prefix=naamkosh/", RELEASE]
        archive = subprocess.run(command, cwd=HERE.parents[1], capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"needs git, and commit {RELEASE} in the project's history")
    with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
        code, made = Path(scratch, "code"), Path(scratch, "made")
        zipfile.ZipFile(io.BytesIO(archive)).extractall(code)
        (code / "naamkosh" / "__init__.py").touch()  # As a namespace package, it would take in today's folders too.
        made.mkdir()
        command = [sys.executable, HERE / "make_released.py", code / "naamkosh"]
        environment = os.environ | {"PYTHONPATH": str(code), "PYTHONUTF8": "1"}
        done = subprocess.run(command, cwd=made, env=environment, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr[-3000:]
        try:
            made.rename(folder)
        except OSError:  # Another test process has been quicker.
            shutil.rmtree(made)
