import os
import subprocess
import sys


def test_help_imports_nothing_heavy(tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "naamkosh.cli", "--help"]
    outcome = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip().partition(".")[0] for line in outcome.stderr.splitlines()}
    assert "argparse" in imported
    assert not imported & {"sklearn", "scipy", "sqlalchemy", "numpy", "flask", "matplotlib", "requests"}


def test_output_is_utf8_in_any_locale(tmp_path):
    ascii_only = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = [sys.executable, "-m", "naamkosh.cli", "seeds", "list", "--lang", "te"]
    assert "గోవా\tLOC" in subprocess.check_output(command, cwd=tmp_path, env=ascii_only).decode()
