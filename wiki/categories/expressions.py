"""The arithmetic of `#expr`, with which templates work out years, decades and centuries."""

import math
import operator
import re
from collections.abc import Callable

MAX_TOKENS = 200
"""Far more than any date needs, and few enough to keep the recursion shallow."""

_TOKEN = re.compile(r"[0-9.]+|[a-z]+|[<>!]=|<>|\S")
_BINARY: dict[str, tuple[int, Callable[[float, float], float]]] = {
    "or": (1, lambda left, right: bool(left or right)),
    "and": (2, lambda left, right: bool(left and right)),
    "=": (3, operator.eq), "!=": (3, operator.ne), "<>": (3, operator.ne),
    "<": (3, operator.lt), ">": (3, operator.gt), "<=": (3, operator.le), ">=": (3, operator.ge),
    "round": (4, lambda value, places: _rounded(value * math.pow(10, int(places))) / math.pow(10, int(places))),
    "+": (5, operator.add), "-": (5, operator.sub),
    "*": (6, operator.mul), "/": (6, operator.truediv), "div": (6, operator.truediv),
    "mod": (6, lambda left, right: math.fmod(int(left), int(right))),
    "^": (7, math.pow),
}  # fmt: skip
"""Each operator's precedence and meaning."""
_UNARY: dict[str, Callable[[float], float]] = {
    "-": operator.neg, "+": operator.pos, "not": operator.not_,
    "abs": abs, "floor": math.floor, "ceil": math.ceil, "trunc": math.trunc,
}  # fmt: skip


def evaluate(expression: str) -> float | None:
    """The expression's value, or None where MediaWiki would show an error."""
    tokens = _TOKEN.findall(expression.lower())[::-1]
    try:
        value = _expression(tokens, 0) if len(tokens) <= MAX_TOKENS else None
    except (ArithmeticError, IndexError, ValueError):
        return None
    return None if tokens or value is None or not math.isfinite(value) else value


def _expression(tokens: list[str], above: int) -> float:
    value = _operand(tokens)
    while tokens and tokens[-1] in _BINARY and _BINARY[tokens[-1]][0] > above:
        precedence, apply = _BINARY[tokens.pop()]
        value = float(apply(value, _expression(tokens, precedence)))
    return value


def _operand(tokens: list[str]) -> float:
    token = tokens.pop()
    if token in _UNARY:
        return float(_UNARY[token](_operand(tokens)))
    if token != "(":
        return float(token.encode("ascii"))
    value = _expression(tokens, 0)
    if tokens.pop() != ")":
        raise ValueError("unclosed bracket")
    return value


def _rounded(value: float) -> float:
    """Halves go away from zero, as in PHP."""
    return math.copysign(math.floor(abs(value) + 0.5), value)
