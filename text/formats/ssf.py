"""The Shakti Standard Format of the IJCNLP-08 shared task, whose names may lie within one another."""

import re

from .parsed import Reading

GROUP_LINE = re.compile(r"[\d.]+\t\(\(")
NESTED = "names within a longer name, of which only the longer is kept"

_NAME = re.compile(r"""\bne=["']?([\w-]+)""")


def read_ssf(reading: Reading) -> None:
    """As in the shared task's training data, only the longest name counts."""
    groups: list[str] = []
    starts_name = False
    for number, line in reading.lines:
        cells = [*line.split("\t"), "", ""]
        if line.startswith("<"):
            groups.clear()
            reading.end_sentence()
        elif line.strip() == "))":
            del groups[-1:]
        elif cells[1] == "((":
            name = _NAME.search(line)
            if name and any(groups):
                reading.repairs[NESTED] += 1
            starts_name = starts_name or not any(groups)
            groups.append(name[1] if name else "")
        elif cells[1].strip() and reading.layer == "pos":
            reading.add(number, cells[1], cells[2])
        elif cells[1].strip():
            kind, own = next(filter(None, groups), ""), _NAME.search("".join(cells[2:]))
            outside = f"B-{own[1]}" if own else "O"
            reading.add(number, cells[1], f"{'B' if starts_name else 'I'}-{kind}" if kind else outside)
            starts_name = False
