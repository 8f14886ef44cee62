"""Show why the store has a name or a pattern, with sentences from its text.

Example:
  naamkosh explain "నారా లోకేష్"
  naamkosh explain "శ్రీ <NAME>"
  naamkosh explain --pattern 12"""

import argparse
from typing import TYPE_CHECKING

from ...runtime.errors import NaamkoshError
from ..options import add_store, at_least, open_store

if TYPE_CHECKING:
    from ...resources.curation.explanations import Explanation


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("subject", nargs="+", metavar="NAME", help="a name, a pattern with <NAME>, or a pattern's id")
    parser.add_argument("--pattern", action="store_true", help="take it as a pattern or an id, even if it is a name")
    parser.add_argument(
        "--samples", type=at_least(0), default=5, metavar="N", help="sentences to show (default: %(default)s)"
    )
    add_store(parser)


def run(args: argparse.Namespace) -> None:
    from ...resources.curation.explanations import explain_name, explain_pattern
    from ...resources.matching.patterns import SLOT

    store, subject = open_store(args, must_exist=True), " ".join(args.subject).strip()
    if args.pattern or SLOT in subject or (subject.isdecimal() and not store.names.find(subject)):
        explanation = explain_pattern(store, int(subject) if subject.isdecimal() else subject, args.samples)
    else:
        explanation = explain_name(store, subject, args.samples)
    if not (explanation.findings or explanation.decision or explanation.samples):
        raise NaamkoshError(f"The store knows nothing of '{subject}'. 'naamkosh review' can search for a part of it.")
    _print(explanation)


def _print(explanation: "Explanation") -> None:
    print(explanation.subject)
    if made := explanation.decision:
        print(
            f"\n{f'Accepted as {made.type}' if made.accepted else 'Rejected'} on {made.made}, which overrules any job."
        )
    if not explanation.findings:
        print(f"\nNo job has stored this {explanation.kind}.")
    for finding in explanation.findings:
        print(f"\n{finding.type or 'No type'}: {finding.summary}")
        for label, values in finding.evidence.items():
            print(f"  {label}: {' | '.join(values)}")
    if explanation.samples:
        print("\nIn the text:")
    for before, left, name, right, after in explanation.samples:
        print(f"  {before}{left}[{name}]{right}{after}")
