"""A starting pack, written from what a store has learned."""

import json
import shutil
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from tempfile import mkdtemp

from ...db.store import Store
from ...runtime.errors import StrPath, file_error
from ...text.keys import name_key
from ..curation.clue_kinds import NOT_NAMES, words_in
from ..curation.view import LIKELY, StoreView
from .files import ABBREVIATIONS, CATEGORY_WORDS, CLUE_LISTS, ENDINGS, SEEDS, SETTINGS, WIKI_WORDS, PackFiles, clue_file
from .pack import NO_PACK, Pack
from .scripts import main_script
from .unseen import unseen_in

NAMES_PER_TYPE = 150
"""The best learned names that a new pack gets. A person should be able to read them all."""
LONGEST_LIST = 2000
"""The most words that are taken from a learned clue list."""
_NO_NAMES = *NOT_NAMES, "ordinary_words"

Sections = Mapping[str, Iterable[str]]
"""A file's lines, under comments that say where they came from."""
_STARTED_WITH, _LEARNED = "What the store started with.", "Learned by naamkosh, best first. Nobody has checked these."


def write_pack(store: Store, folder: StrPath) -> dict[str, int]:
    """Write what a store has learned as a language pack, for a person to correct and extend.

    It holds the store's seeds and its pack's lists, and after them the best names, the endings and the clue lists that
    jobs have learned. Of a borrowed pack, it holds only what the store's text has.

    Args:
        store: the store to write the pack from.
        folder: a new or empty folder.

    Returns:
        The number of entries in each file, by its path inside the folder.

    Raises:
        NaamkoshError: the folder is not empty or has no parent, or the store has nothing to write.

    Example:
        >>> list(write_pack(store, "my-pack"))[:2]
        ['seeds.tsv', 'category_words.tsv']
    """
    folder = Path(folder)
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise file_error(folder, "this exists already, and would be written over. Give a new folder's name.")
    view = StoreView(store)
    contents = dict(_contents(store, view))
    texts = _texts(contents)
    if view.pack.loans and not view.pack.name and store.texts.summaries():
        unseen = {(entry.file, entry.entry) for entry in unseen_in(store, PackFiles(folder, texts), view.endings)}
        own_seeds = {(SEEDS, seed.name) for seed in view.all_seeds if seed.source != "pack"}
        texts = _texts(contents, unseen - own_seeds)
    if not texts:
        raise file_error(store.path, "the store has nothing to write a pack from. Run induce-patterns first.")
    files = PackFiles(folder, texts)
    script = view.pack.script or main_script(" ".join(files.entries(SEEDS)))
    _write_folder(folder, {SETTINGS: _settings(view.pack, script), **texts})
    return {name: len(files.entries(name)) for name in texts}


def _contents(store: Store, view: StoreView) -> Iterator[tuple[str, Sections]]:
    pack, names = view.pack, _best_names(view)
    seeds = [f"{seed.name}\t{seed.type}" for seed in view.all_seeds]
    yield SEEDS, {_STARTED_WITH: seeds, _LEARNED: [f"{name}\t{kind}" for name, kind in names]}
    yield CATEGORY_WORDS, {_STARTED_WITH: [f"{word}\t{kind}" for word, kind in pack.category_words.items()]}
    yield ABBREVIATIONS, {_STARTED_WITH: sorted(pack.abbreviations - pack.clues.get("initials", frozenset()))}
    endings = ["\t".join(rule) for rule in pack.endings.rules], ["\t".join(rule) for rule in view.endings.rules]
    yield ENDINGS, {_STARTED_WITH: endings[0], _LEARNED: endings[1]}
    name_keys = {name_key(seed.name) for seed in view.seeds} | {name_key(name) for name, _ in names}
    learned = store.clues.all()
    for title in sorted(pack.clues.keys() | (learned.keys() & CLUE_LISTS)):
        barred = name_keys if title in _NO_NAMES else set()
        words = [word for word in map(name_key, learned.get(title, ())) if word not in barred]
        yield clue_file(title), {_STARTED_WITH: sorted(pack.clues.get(title, ())), _LEARNED: words[:LONGEST_LIST]}


def _best_names(view: StoreView) -> list[tuple[str, str]]:
    """The likely names that are no seeds yet. Among those of about one score, the commonest come first."""
    not_names = words_in(view.pack.clues, _NO_NAMES)
    likely = (name for name in view.names() if name.score >= LIKELY and name.key not in not_names)
    taken, counts, best = {name_key(seed.name) for seed in view.all_seeds}, Counter[str](), []
    for name in sorted(likely, key=lambda name: (-int(10 * min(name.score, 0.99)), -name.mentions, -name.score)):
        if name.key not in taken and counts[name.type] < NAMES_PER_TYPE:
            best.append((name.name, name.type))
            counts[name.type] += 1
        taken.add(name.key)
    return sorted(best, key=lambda name: name[1])


def _texts(contents: Mapping[str, Sections], left_out: Iterable[tuple[str, str]] = ()) -> dict[str, str]:
    """The text of each file that has entries. `left_out` are files with an entry of theirs."""
    texts, left_out = dict[str, str](), set(left_out)
    for name, sections in contents.items():
        written = {""}
        for comment, lines in sections.items():
            new = [line for line in dict.fromkeys(lines) if line not in written and not line.startswith("#")]
            written.update(new)
            if new := [line for line in new if (name, line.partition("\t")[0]) not in left_out]:
                texts[name] = texts.get(name, "") + "".join(f"{line}\n" for line in (f"# {comment}", *new))
    return texts


def _settings(pack: Pack, script: str) -> str:
    def lines(values: Mapping[str, object]) -> str:
        return "".join(f"{name} = {json.dumps(value, ensure_ascii=False)}\n" for name, value in values.items() if value)

    code = "" if pack.code == NO_PACK else pack.code
    text = "# Written by naamkosh from a store. docs/languages.md describes the settings and the files.\n"
    text += lines({"code": code, "name": pack.name if code else "", "script": script})
    text += lines({name: getattr(pack, name) for name in WIKI_WORDS})
    magic_words = lines({json.dumps(word): forms for word, forms in pack.magic_words.items()})
    return f"{text}\n[magic_words]\n{magic_words}" if magic_words else text


def _write_folder(folder: Path, texts: Mapping[str, str]) -> None:
    """The folder appears whole or not at all."""
    if not (parent := folder.resolve().parent).is_dir():
        raise file_error(folder, f"there is no folder '{folder.parent}'. Create it, or choose another place.")
    scratch = Path(mkdtemp(prefix=".naamkosh-", dir=parent))
    try:
        for name, text in texts.items():
            (scratch / "pack" / name).parent.mkdir(parents=True, exist_ok=True)
            (scratch / "pack" / name).write_text(text, "utf-8")
        if folder.exists():
            shutil.copytree(scratch / "pack", folder, dirs_exist_ok=True)
        else:
            (scratch / "pack").rename(folder)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
