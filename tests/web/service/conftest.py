import pytest
import requests

from naamkosh.db import Name, Store
from naamkosh.ner import Tagger
from naamkosh.web.service.server import serving


@pytest.fixture(scope="package")
def served_store(tmp_path_factory):
    store = Store(tmp_path_factory.mktemp("service") / "hi.db")
    store.language = "hi"
    rows = [("मुज़फ़्फ़रपुर", "LOC"), ("पटना", "LOC"), ("नीतीश कुमार", "PER"), ("<i>पटाखा</i>", "ORG")]
    store.names.replace("list", [Name(*row, 0.8, "list", "list.tsv") for row in rows])
    return store


@pytest.fixture(scope="package")
def starter():
    return Tagger.for_language("hi")


@pytest.fixture(scope="package")
def address(served_store, starter):
    with serving(served_store, starter, origins=["https://refine.example/"]) as served:
        yield served


@pytest.fixture
def http():
    """A client that no proxy of the environment's can send anywhere else."""
    with requests.Session() as session:
        session.trust_env = False
        yield session
