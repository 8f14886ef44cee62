"""Run the benchmarks named, or all of them: `python -m benchmarks --data FOLDER speed names`."""

import argparse
import importlib
import os
from pathlib import Path

FOLDERS = {
    "data": "the corpora, laid out as docs/data.md describes",
    "tools": "a judge.py and a peers.py to use in place of the project's scorer and baselines",
    "cache": "where built stores are kept between runs; empty it when the code or a pack changes",
}


def benchmark_names() -> list[str]:
    """A benchmark is a module here that has a `main` function. The others only help those."""
    modules = Path(__file__).parent.glob("[a-z]*.py")
    return sorted(path.stem for path in modules if "\ndef main(" in path.read_text("utf-8"))


def run_benchmarks() -> None:
    known = benchmark_names()
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of: {', '.join(known)}")
    for option, meaning in FOLDERS.items():
        parser.add_argument(f"--{option}", metavar="FOLDER", help=f"{meaning} (or set NAAMKOSH_{option.upper()})")
    args = parser.parse_args()
    if unknown := [name for name in args.names if name not in known]:
        parser.error(f"there is no benchmark '{unknown[0]}'. Choose from: {', '.join(known)}.")
    # The harness reads these variables when it is first imported.
    os.environ |= {f"NAAMKOSH_{option.upper()}": folder for option in FOLDERS if (folder := getattr(args, option))}
    # Fitting rewrites a file of the package, so it runs only when it is named.
    for name in args.names or [name for name in known if not name.startswith("fit_")]:
        module = importlib.import_module(f"{__package__}.{name}")
        print(f"\n## {name}\n\n{module.__doc__}", flush=True)
        module.main()


if __name__ == "__main__":
    run_benchmarks()
