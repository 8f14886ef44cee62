"""Installed outside the checkout, without the network: the dependencies are borrowed from the tests' environment."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from email import message_from_bytes
from pathlib import Path

import pytest

import naamkosh

ROOT = Path(__file__).parents[2]
FOLDERS = [marker.parent.name for marker in ROOT.glob("*/__init__.py") if marker.parent.name != "benchmarks"]
ROOT_MODULE = "__init__.py", "__init__.pyi", "py.typed"
OFFLINE = "--quiet", "--no-index", "--no-deps", "--no-build-isolation", "--no-cache-dir", "--disable-pip-version-check"
KERNELS = [source.relative_to(ROOT).with_suffix(".abi3.so").as_posix() for source in ROOT.glob("*/kernels/compiled.c")]
HAS_KERNELS = "from naamkosh.ner import kernels; print(kernels.ARE_AVAILABLE)"
STORY = "प्रधानमंत्री नरेंद्र मोदी ने दिल्ली में एक सभा को संबोधित किया।"
ROOT_NAMES = """
import naamkosh
from naamkosh import Store, Tagger, __version__, build
assert (Store, Tagger, build) == (naamkosh.db.Store, naamkosh.ner.Tagger, naamkosh.pipeline.build)
print(__version__, naamkosh.__path__[0], sep="\\n")
"""
TYPED_PROGRAM = """
from typing import assert_type
from naamkosh import Store, Tagger, __version__, build
assert_type(__version__, str)
assert_type(build(Store("te.db"), ["tewiki.xml"], "te.model"), Tagger)
assert_type(Tagger.load("te.model").tag("text")[0].start, int)
"""

pytestmark = pytest.mark.skipif(not (shutil.which("git") and shutil.which("sh")), reason="needs git and sh")


def call(*command, cwd=None, **variables):
    """Run a command that cannot see the checkout, even where the tests are given it by PYTHONPATH or a git hook."""
    kept = {name: value for name, value in os.environ.items() if name != "PYTHONPATH" and not name.startswith("GIT_")}
    outcome = subprocess.run(command, capture_output=True, encoding="utf-8", cwd=cwd, env=kept | variables)
    assert outcome.returncode == 0, outcome.stdout + outcome.stderr
    return outcome.stdout


def files_under(root):
    found = [*map(root.joinpath, ROOT_MODULE), *(path for folder in FOLDERS for path in (root / folder).rglob("*"))]
    return {path.relative_to(root).as_posix() for path in found if path.is_file() and "__pycache__" not in path.parts}


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A git repository with a copy of the project, so that building leaves nothing in the checkout."""
    copy = tmp_path_factory.mktemp("source")
    for folder in FOLDERS:
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__", "*.so"))
    for name in "pyproject.toml", "README.md", "LICENSE", "NOTICE", ".gitignore", *ROOT_MODULE:
        shutil.copy(ROOT / name, copy)
    settings = "-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"
    for step in ["init"], ["add", "."], ["commit", "--message", "Copy"]:
        call("git", *settings, *step, cwd=copy)
    return copy


@pytest.fixture(scope="module")
def wheel(source, tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    call(sys.executable, "-m", "pip", "wheel", *OFFLINE, "--wheel-dir", folder, source)
    return next(folder.glob("naamkosh-*.whl"))


def install(folder, *requirement, **variables):
    """Install into a new environment, and give its folders of scripts and of packages."""
    venv.create(folder, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", {"base": folder, "platbase": folder})
    scripts, packages = Path(paths["scripts"]), Path(paths["purelib"])
    # A folder named in a .pth file has its own .pth files ignored, so the checkout's editable install stays unseen.
    (packages / "borrowed.pth").write_text("\n".join({sysconfig.get_path("purelib"), sysconfig.get_path("platlib")}))
    pip = scripts / "python", "-m", "pip", "install", *OFFLINE, "--ignore-installed", "--no-compile"
    call(*pip, *requirement, **variables)
    return scripts, packages


def imported_from(scripts):
    """The folder in which the environment finds the package, once the root's four names have proved to work."""
    version, folder = call(scripts / "python", "-c", ROOT_NAMES, cwd=scripts).splitlines()
    assert version == naamkosh.__version__
    return Path(folder).resolve()


@pytest.fixture(scope="module")
def installed(wheel, tmp_path_factory):
    """The scripts of an environment with the wheel."""
    scripts, packages = install(tmp_path_factory.mktemp("environment"), wheel)
    assert imported_from(scripts) == (packages / "naamkosh").resolve()
    return scripts


def test_the_wheel_holds_every_module_and_data_file_and_nothing_else(source, wheel):
    with zipfile.ZipFile(wheel) as archive:
        packed = {name for name in archive.namelist() if ".dist-info/" not in name}
    built = {library for library in KERNELS if (ROOT / library).exists()}
    assert packed == {f"naamkosh/{name}" for name in files_under(source) | built}


def test_the_wheel_gives_the_version_and_the_terms_of_the_code_and_of_the_weights(wheel):
    with zipfile.ZipFile(wheel) as archive:
        about = f"naamkosh-{naamkosh.__version__}.dist-info"
        metadata = message_from_bytes(archive.read(f"{about}/METADATA"))
        notice, files = archive.read(f"{about}/licenses/NOTICE").decode(), archive.namelist()
    assert metadata["License-Expression"] == "MIT AND CC-BY-SA-4.0"
    assert metadata.get_all("License-File") == ["LICENSE", "NOTICE"]
    weights = {name.removeprefix("naamkosh/") for name in files if name.endswith((".npz", ".prior", ".zip"))}
    assert weights
    assert {name for name in weights if name not in notice} == set()


def test_the_demo_runs_from_the_wheel(installed, examples, tmp_path):
    path = f"{installed}{os.pathsep}{os.environ['PATH']}"
    assert "చిరంజీవి\tB-PER" in call("sh", examples / "demo.sh", cwd=tmp_path, PATH=path)


def test_the_starter_tags_from_the_wheel_with_no_model_or_store(installed, tmp_path):
    (tmp_path / "story.txt").write_text(STORY, "utf-8")
    assert "दिल्ली\tB-LOC" in call(installed / "naamkosh", "tag", "story.txt", cwd=tmp_path)


def test_the_three_commands_run_from_the_wheel_on_a_real_dump_and_real_news(installed, shared, tmp_path):
    data = shared / "data"
    dump, news = data / "wiki" / "real" / "bnwiki-head.xml.bz2", data / "raw" / "bn" / "news_bd_samples.txt.xz"
    call(installed / "build-gazetteer", "--wiki-dump", dump, "--jobs", "1", cwd=tmp_path)
    call(installed / "induce-patterns", "--corpus", news, "--jobs", "1", cwd=tmp_path)
    (tmp_path / "quick.toml").write_text('based_on = "weak"\noptions = { members = 1, budget = 150_000 }\n')
    call(installed / "train-ner", "--recipe", "quick.toml", cwd=tmp_path)
    (tmp_path / "story.txt").write_text("প্রধানমন্ত্রী শেখ হাসিনা গতকাল ঢাকায় ফিরেছেন।", "utf-8")
    tagged = call(installed / "naamkosh", "tag", "--model", "naamkosh.model", "story.txt", cwd=tmp_path)
    assert "হাসিনা\tI-PER" in tagged
    assert "\tB-LOC" in tagged


def test_a_type_checker_follows_the_roots_names_into_the_wheel(installed, tmp_path):
    pytest.importorskip("mypy", reason="needs the extra naamkosh[lint]")
    (tmp_path / "program.py").write_text(TYPED_PROGRAM)
    # The libraries' own types are slow to read, and none of them is asked for.
    (tmp_path / "mypy.ini").write_text(
        "[mypy]\nfollow_imports = skip\n[mypy-naamkosh.*,typing]\nfollow_imports = normal\n"
    )
    call(installed / "python", "-m", "mypy", "program.py", cwd=tmp_path)


def test_an_editable_install_runs_the_checkout_under_any_name(source, tmp_path):
    checkout = shutil.copytree(source, tmp_path / "my-fork", ignore=shutil.ignore_patterns("build", "*.egg-info"))
    scripts, _ = install(tmp_path / "environment", "--editable", checkout, CC="no-such-compiler")
    assert imported_from(scripts) == checkout.resolve()
    assert call(scripts / "naamkosh", "--version", cwd=tmp_path) == f"naamkosh {naamkosh.__version__}\n"


def test_a_git_url_installs_and_works_without_a_compiler(source, examples, tmp_path):
    scripts, packages = install(tmp_path / "environment", f"git+{source.as_uri()}", CC="no-such-compiler")
    assert imported_from(scripts) == (packages / "naamkosh").resolve()
    assert files_under(packages / "naamkosh") == files_under(source)
    for script in "naamkosh", "build-gazetteer", "induce-patterns", "train-ner":
        assert script in call(scripts / script, "--help", cwd=tmp_path)
    assert call(scripts / "python", "-c", HAS_KERNELS, cwd=tmp_path) == "False\n"
    assert "PER" in call(scripts / "build-gazetteer", "--wiki-dump", examples / "tewiki.xml", cwd=tmp_path)
    (tmp_path / "story.txt").write_text(STORY, "utf-8")
    assert "दिल्ली\tB-LOC" in call(scripts / "naamkosh", "tag", "story.txt", cwd=tmp_path)
    model = ROOT / "tests" / "fixtures" / "format-1.model"
    assert "\tB-" in call(scripts / "naamkosh", "tag", "--model", model, examples / "unseen.txt", cwd=tmp_path)
