from naamkosh.db import Store
from naamkosh.wiki import build_gazetteer
from naamkosh.wiki.gazetteer.catalogue import Catalogue
from naamkosh.wiki.gazetteer.evidence import features
from naamkosh.wiki.site import ARTICLE, CATEGORY


def test_features_are_the_same_however_the_articles_are_parted(examples, tmp_path, monkeypatch):
    build_gazetteer(store := Store(tmp_path / "te.db"), [examples / "tewiki.xml"])
    pages = [page for namespace in (ARTICLE, CATEGORY) for page in store.pages.all(namespace)]
    whole = features.features_of(pages, Catalogue(pages))
    monkeypatch.setattr(features, "LARGEST_PART", 7)
    parted = features.features_of(pages, Catalogue(pages))
    assert whole.matrix.shape[0] > 7
    assert list(whole.columns) == list(parted.columns)
    assert (whole.matrix != parted.matrix).nnz == 0
