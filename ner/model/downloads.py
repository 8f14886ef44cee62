"""Models from the Hugging Face Hub or a URL, kept in a cache from which they also load offline.

Each load asks the server whether the model has changed. A download takes the cached copy's place only once it has
been read as a model, so an error page or a broken transfer loses nothing.
"""

import hashlib
import json
import os
import re
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import quote

import requests

from ... import __version__
from ...runtime.caches import cache_folder
from ...runtime.errors import NaamkoshError, file_error
from ...runtime.progress import note, progress, warn
from .file import MAX_UNPACKED_SIZE, read_model

HUB = "https://huggingface.co"
HUB_FILE = "naamkosh.model"
"""The file that is taken from a repository, unless the address names another or the repository has only one."""
CACHE_VARIABLE = "NAAMKOSH_MODEL_CACHE"
PATIENCE, PATIENCE_WITH_COPY = 30, 5
"""Seconds of silence after which a server is given up, without and with a cached copy to fall back on."""
CHUNK_SIZE = 1 << 20

_ON_HUB = re.compile(r"hf://(?P<repo>[\w.-]+/[\w.-]+)(?:@(?P<revision>[^/]+))?(?:/(?P<file>.+))?/?")
_VALIDATORS = {"ETag": "If-None-Match", "Last-Modified": "If-Modified-Since"}
"""The headers that tell one version of a file from another, and those that ask whether it is still the same."""


class _UnreachableError(Exception):
    """Why the server cannot be asked just now."""


def downloaded_model(address: str) -> Path:
    """The cached copy of the model at an address, which is first downloaded if it is missing or outdated."""
    download = _Download(address)
    try:
        download.refresh()
    except _UnreachableError as cause:
        if not download.copy.is_file():
            way_out = "Check the network and the address, or give the path of a model file."
            raise download.error(f"{cause}, and the model is not in the cache. {way_out}") from None
        warn(f"{download.name}: {cause}. Using the copy in the cache.")
    except OSError as error:
        way_out = f"Free some space, or set {CACHE_VARIABLE} to another folder."
        raise file_error(download.copy.parent, f"the model cannot be kept here ({error.strerror}). {way_out}") from None
    return download.copy


class _Download:
    def __init__(self, address: str) -> None:
        self.name = re.sub(r"(?<=//)[^/]*@|\?.*", "", address) if address.startswith("http") else address
        """The address without a password or a query, which may be secret."""
        self._url, self._listing, self._headers = address, "", {"User-Agent": f"naamkosh/{__version__}"}
        self._is_on_hub = address.startswith("hf:")
        if self._is_on_hub:
            self._point_to_hub(address)
        digest = hashlib.sha256(self._url.encode()).hexdigest()[:32]
        self.copy = cache_folder("models", CACHE_VARIABLE) / f"{digest}.model"
        self._record = self.copy.with_suffix(".json")

    def _point_to_hub(self, address: str) -> None:
        if not (found := _ON_HUB.fullmatch(address)):
            raise self.error("this names no repository. Give hf://OWNER/REPO, or hf://OWNER/REPO@REVISION/FILE.")
        hub, revision = (os.environ.get("HF_ENDPOINT") or HUB).rstrip("/"), quote(found["revision"] or "main", "%")
        self._folder = f"{hub}/{found['repo']}/resolve/{revision}/"
        self._url = self._folder + quote(found["file"] or HUB_FILE)
        self._listing = "" if found["file"] else f"{hub}/api/models/{found['repo']}/revision/{revision}"
        if token := os.environ.get("HF_TOKEN", "").strip():
            self._headers["Authorization"] = f"Bearer {token}"  # requests drops it on a redirect to another host.

    def error(self, problem: str) -> NaamkoshError:
        return file_error(self.name, problem)

    def refresh(self) -> None:
        """A copy from a server that gives no way of telling versions apart is kept as it is."""
        known = self._known_version()
        if known == {}:
            return
        if self._is_on_hub and os.environ.get("HF_HUB_OFFLINE", "").lower() in ("1", "true", "yes", "on"):
            raise _UnreachableError("you are offline, as HF_HUB_OFFLINE is set")
        conditions = {asking: known[header] for header, asking in _VALIDATORS.items() if known and header in known}
        try:
            with self._reply(conditions) as reply:
                version = {header: reply.headers[header] for header in _VALIDATORS if header in reply.headers}
                if not known or (reply.status_code != requests.codes.not_modified and version != known):
                    self._check(reply)
                    self._keep(reply, version)
        except requests.exceptions.SSLError:
            raise _UnreachableError("the server's certificate cannot be verified") from None
        except requests.exceptions.ChunkedEncodingError:
            raise _UnreachableError("the download broke off") from None
        except (requests.ConnectionError, requests.Timeout):
            raise _UnreachableError("the server cannot be reached, so you seem to be offline") from None
        except (requests.RequestException, ValueError) as error:
            raise self.error(f"cannot be requested ({type(error).__name__}). Check the address.") from None

    def _known_version(self) -> dict[str, str] | None:
        """The `_VALIDATORS` that came with the cached copy, or nothing if there is no copy."""
        try:
            return dict(json.loads(self._record.read_bytes())) if self.copy.is_file() else None
        except (OSError, TypeError, ValueError):
            return None

    def _get(self, url: str, conditions: Mapping[str, str]) -> requests.Response:
        patience = PATIENCE_WITH_COPY if conditions else PATIENCE
        return requests.get(url, headers={**self._headers, **conditions}, stream=True, timeout=patience)

    def _reply(self, conditions: Mapping[str, str]) -> requests.Response:
        reply = self._get(self._url, conditions)
        if reply.status_code == requests.codes.not_found and self._listing and (only := self._only_model()):
            reply.close()
            return self._get(self._folder + quote(only), conditions)
        return reply

    def _only_model(self) -> str:
        with self._get(self._listing, {}) as reply:
            try:
                files = [str(file["rfilename"]) for file in reply.json()["siblings"]]
            except (LookupError, TypeError, ValueError):
                return ""
        if len(models := [file for file in files if file.endswith(".model")]) > 1:
            raise self.error(f"it has several models: {', '.join(models)}. Name one, as in {self.name}/{models[0]}.")
        return "".join(models)

    def _check(self, reply: requests.Response) -> None:
        status = reply.status_code
        if status >= requests.codes.server_error or status == requests.codes.too_many_requests:
            raise _UnreachableError(f"the server is busy or broken (HTTP {status})")
        if status != requests.codes.ok:
            on_hub = f"Check the name, and that it has a file such as {HUB_FILE}. A private one needs HF_TOKEN."
            way_out = on_hub if self._is_on_hub else "Check the address."
            raise self.error(f"the server gives no model here (HTTP {status}). {way_out}")

    def _keep(self, reply: requests.Response, version: dict[str, str]) -> None:
        self.copy.parent.mkdir(parents=True, exist_ok=True)
        length = reply.headers.get("Content-Length", "")
        with TemporaryDirectory(dir=self.copy.parent) as folder:
            draft = Path(folder, self.copy.name)
            with (
                draft.open("wb") as file,
                progress("Downloading", int(length) if length.isdecimal() else None) as advance,
            ):
                for chunk in reply.iter_content(CHUNK_SIZE):
                    if not file.tell() and not b"PK".startswith(chunk[:2]):
                        raise self.error("this is not a naamkosh model. Give the address of the file, not of a page.")
                    if file.tell() > MAX_UNPACKED_SIZE:
                        raise self.error(f"over {MAX_UNPACKED_SIZE >> 20:,} MB, which no model is. Check the address.")
                    advance(file.write(chunk))
            read_model(draft, shown_as=self.name)
            draft.replace(self.copy)
        self._record.write_text(json.dumps(version), "utf-8")
        note(f"{self.name}: downloaded to {self.copy}.")
