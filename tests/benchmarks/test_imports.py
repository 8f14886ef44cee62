"""No test runs a whole benchmark, so these at least hold them to the names that the product has today."""

import importlib
import pkgutil

import pytest

import benchmarks
from benchmarks.__main__ import benchmark_names

OF_THE_BENCH_EXTRA = {"torch", "transformers"}


@pytest.mark.parametrize("name", [found.name for found in pkgutil.walk_packages(benchmarks.__path__, "benchmarks.")])
def test_every_module_imports_and_says_what_it_is(name):
    try:
        module = importlib.import_module(name)
    except ModuleNotFoundError as error:
        if error.name not in OF_THE_BENCH_EXTRA:
            raise
        pytest.skip("needs the extra naamkosh[bench]")
    assert module.__doc__
    assert hasattr(module, "main") == (name.removeprefix("benchmarks.") in benchmark_names())
