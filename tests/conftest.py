import importlib.util
import os
import signal
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import settings

from naamkosh.cli.main import main
from naamkosh.db import Store

ROOT = Path(__file__).parent.parent
SHARED = ROOT.parent / "shared"

# The benchmarks are not installed with the package.
sys.path.append(str(ROOT))
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=100, database=None)
settings.load_profile("seeded")
os.environ.setdefault("OMP_NUM_THREADS", "1")
# A script that starts the tests with `&` makes them ignore Ctrl-C, and every job that they start would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def shared():
    """The folder of real data beside the checkout."""
    if not (SHARED / "data").is_dir():
        pytest.skip("needs the real data in ../shared")
    return SHARED


@pytest.fixture(scope="session")
def judge(shared):
    """The scorer that is independent of the product."""
    spec = importlib.util.spec_from_file_location("judge", shared / "tools" / "judge.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@pytest.fixture(scope="session")
def examples():
    return ROOT / "examples"


@pytest.fixture
def store(tmp_path):
    """The store that `run` uses by default."""
    return Store(tmp_path / "naamkosh.db")


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run a `naamkosh` command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run_command(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return Outcome(status, *capsys.readouterr())

    return run_command
