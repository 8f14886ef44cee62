"""Installed outside the checkout, without the network: the dependencies are borrowed from the tests' environment."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
FOLDERS = [marker.parent.name for marker in ROOT.glob("*/py.typed")]
OFFLINE = "--quiet", "--no-index", "--no-deps", "--no-build-isolation", "--no-cache-dir", "--disable-pip-version-check"
KERNELS = [f"{folder}/kernels/compiled.abi3.so" for folder in ("text", "wiki", "ner")]
HAS_KERNELS = "from naamkosh.ner import kernels; print(kernels.ARE_AVAILABLE)"

pytestmark = pytest.mark.skipif(not (shutil.which("git") and shutil.which("sh")), reason="needs git and sh")


def call(*command, **options):
    outcome = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
    assert outcome.returncode == 0, outcome.stderr
    return outcome.stdout


def files_under(root):
    found = (path for folder in FOLDERS for path in (root / folder).rglob("*"))
    return {path.relative_to(root).as_posix() for path in found if path.is_file() and "__pycache__" not in path.parts}


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A git repository with a copy of the project, so that building leaves nothing in the checkout."""
    copy = tmp_path_factory.mktemp("source")
    for folder in FOLDERS:
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__", "*.so"))
    for name in "pyproject.toml", "README.md", "LICENSE", ".gitignore":
        shutil.copy(ROOT / name, copy)
    settings = "-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"
    outside_any_hook = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
    for step in ["init"], ["add", "."], ["commit", "--message", "Copy"]:
        call("git", *settings, *step, cwd=copy, env=outside_any_hook)
    return copy


@pytest.fixture(scope="module")
def wheel(source, tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    call(sys.executable, "-m", "pip", "wheel", *OFFLINE, "--wheel-dir", folder, source)
    return next(folder.glob("naamkosh-*.whl"))


def install(requirement, folder, **variables):
    """Install into a new environment, and give its folders of scripts and of packages."""
    venv.create(folder, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", {"base": folder, "platbase": folder})
    scripts, packages = Path(paths["scripts"]), Path(paths["purelib"])
    # A folder named in a .pth file has its own .pth files ignored, so the checkout's editable install stays unseen.
    (packages / "borrowed.pth").write_text("\n".join({sysconfig.get_path("purelib"), sysconfig.get_path("platlib")}))
    pip = scripts / "python", "-m", "pip", "install", *OFFLINE, "--ignore-installed", "--no-compile"
    call(*pip, requirement, env=os.environ | variables)
    where = call(scripts / "python", "-c", "import naamkosh.db; print(naamkosh.db.__file__)", cwd=folder)
    assert Path(where.strip()).is_relative_to(packages)
    return scripts, packages


def test_the_wheel_holds_every_module_and_data_file_and_nothing_else(source, wheel):
    with zipfile.ZipFile(wheel) as archive:
        packed = {name for name in archive.namelist() if ".dist-info/" not in name}
    built = {library for library in KERNELS if (ROOT / library).exists()}
    assert packed == {f"naamkosh/{name}" for name in files_under(source) | built}


def test_the_demo_runs_from_the_wheel(wheel, examples, tmp_path):
    scripts, _ = install(wheel, tmp_path / "environment")
    path = {"PATH": f"{scripts}{os.pathsep}{os.environ['PATH']}"}
    assert "చిరంజీవి\tB-PER" in call("sh", examples / "demo.sh", cwd=tmp_path, env=os.environ | path)


def test_a_git_url_installs_and_works_without_a_compiler(source, examples, tmp_path):
    scripts, packages = install(f"git+{source.as_uri()}", tmp_path / "environment", CC="no-such-compiler")
    assert files_under(packages / "naamkosh") == files_under(source)
    for script in "naamkosh", "build-gazetteer", "induce-patterns", "train-ner":
        assert script in call(scripts / script, "--help", cwd=tmp_path)
    assert call(scripts / "python", "-c", HAS_KERNELS, cwd=tmp_path) == "False\n"
    assert "PER" in call(scripts / "build-gazetteer", "--wiki-dump", examples / "tewiki.xml", cwd=tmp_path)
    model = ROOT / "tests" / "fixtures" / "format-1.model"
    assert "\tB-" in call(scripts / "naamkosh", "tag", "--model", model, examples / "unseen.txt", cwd=tmp_path)
