"""Where files that can be made or fetched again are kept between runs."""

import os
from pathlib import Path


def cache_folder(name: str, variable: str) -> Path:
    """The folder that the environment's `variable` gives, or else `naamkosh/<name>` in the user's cache."""
    if given := os.environ.get(variable):
        return Path(given).expanduser()
    return Path(os.environ.get("XDG_CACHE_HOME") or "~/.cache").expanduser() / "naamkosh" / name
