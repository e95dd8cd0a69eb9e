"""An expression typeset in MathML, which every current browser draws without a script."""

import re
from collections.abc import Iterable

from xlwings_addin.reports.expression import RELATIONS, Expression, Number, Operation, Symbol, parse, phrases
from xlwings_addin.reports.page import text
from xlwings_addin.workbook.worked_formula import UNLIMITED

_SYMBOL = re.compile(r"([ΔΣ]?)(.)([^_]*?)(?:_(.+?))?(['′*²]?)")
_WORD = re.compile(r"BC|days|(?:sin|cos|tan).|[a-z]{5,}")
# A wider one could not be read in small type.
_WIDEST_EXPONENT = 16
_UNGROUPED_DIGITS = 4
LINE, WHOLE_LINE = 68, 92
"""How many digits fit across a step's working: beside its label, and under it."""


def displayed(tree: Expression, role: str, follows: bool) -> str:
    """One link of a chain of equalities. With the role "numbers", a product takes ×.

    MathML breaks no lines, so a long sum or product comes in pieces, and a long fraction in smaller type.
    """
    times = "×" if role == "numbers" else "·"
    html = []
    for sign, piece in _pieces(_bare(tree), "=" if follows else ""):
        size = f' style="font-size:{WHOLE_LINE / wide:.0%}"' if (wide := width(piece)) > WHOLE_LINE else ""
        inside = _set(piece, times) if sign in ("", "=") else _after_a_sign(piece, times)
        lead = f'<mo form="infix">{times if sign == "·" else sign}</mo>' if sign else ""
        html.append(f'<math displaystyle="true" class="{role}"{size}>{lead}{inside}</math>')
    return f'<span class="pieces">{"".join(html)}</span>' if len(html) > 1 else html[0]


def unbroken_width(tree: Expression) -> float:
    """The width of its widest piece."""
    return max(width(piece) for _, piece in _pieces(tree, ""))


def look_alike(one: Expression, other: Expression) -> bool:
    return _set(one, "·") == _set(other, "·")


def _pieces(tree: Expression, sign: str) -> list[tuple[str, Expression]]:
    if isinstance(tree, Operation) and tree.operator in ("+", "−", "·") and width(tree) > LINE:
        return _pieces(tree.operands[0], sign) + _pieces(tree.operands[1], tree.operator)
    return [(sign, tree)]


def symbol(name: str) -> str:
    """A row's symbol, which may be an expression such as Se/Kf."""
    tree = parse(name, {name} if name.isalnum() else ())
    return f"<math>{_set(tree, '·')}</math>" if tree else text(name)


def sentence(parts: Iterable[str | Expression]) -> str:
    """Words and expressions, as `phrases` gives them."""
    pieces = (
        text(part) if isinstance(part, str) else f'<math displaystyle="true">{_set(part, "·")}</math>' for part in parts
    )
    return re.sub(r" (?=[,;:.](?: |$))", "", " ".join(pieces))


def note(words: str) -> str:
    """A sheet's note. Only what is plainly an equation, or a symbol with a subscript, is typeset."""
    return sentence(phrases(words, ())) if re.search(r"[=_^]", words) else text(words)


def width(tree: Expression) -> float:
    """About how many digits wide it is."""
    if isinstance(tree, Number):
        brackets = 2 if tree.value < 0 else 0
        return len(tree.text) + brackets + (3 if "E" in tree.text else 0) + 1.2 * len(tree.unit)
    if isinstance(tree, Symbol):
        return 0.7 + 0.85 * len(tree.name)
    widths = [width(operand) for operand in tree.operands]
    if tree.operator == "/":
        return max(widths) + 1
    around = {"^": 1, "brackets": 2, "·": 2, "+": 2, "−": 2, "negative": 1}
    return sum(widths) + around.get(tree.operator, len(tree.operator) + 2 * len(widths))


def _set(tree: Expression, times: str) -> str:
    if isinstance(tree, Number):
        return _number(tree)
    if isinstance(tree, Symbol):
        return _symbol(tree.name)
    operator, (first, *others) = tree.operator, tree.operands
    if operator == "negative":
        return f"<mrow><mo>−</mo>{_after_a_sign(first, times)}</mrow>"
    if operator in ("+", "−", "·", *RELATIONS):
        sign = times if operator == "·" else text(operator)
        return f"<mrow>{_set(first, times)}<mo>{sign}</mo>{_after_a_sign(others[0], times)}</mrow>"
    bare = [_set(_bare(operand), times) for operand in tree.operands]
    if operator == "/":
        return f"<mfrac>{''.join(bare)}</mfrac>"
    if operator == "√":
        return f"<msqrt>{bare[0]}</msqrt>"
    if operator == "^":
        is_plain = isinstance(first, Symbol) or (isinstance(first, Number) and _is_plain(first))
        base = bare[0] if is_plain else _fenced(bare[0], first)
        if width(others[0]) > _WIDEST_EXPONENT:
            return f"<mrow>{base}<mtext>^</mtext>{_fenced(bare[1], others[0])}</mrow>"
        return f"<msup>{base}{_exponent(others[0], times)}</msup>"
    if operator == "brackets":
        return bare[0] if _operator(_bare(first)) in ("/", "·", "") else _fenced(bare[0], first)
    if operator == "abs":
        return _fenced(bare[0], first, "||")
    if operator in ("Σ", "sum") and not others:
        term = _fenced(bare[0], first) if _operator(_bare(first)) in ("+", "−", "·") else bare[0]
        return f"<mrow><mtext>Σ</mtext>{term}</mrow>"
    inside = '<mo class="comma">,</mo>'.join(bare)
    name = "<msub><mtext>log</mtext><mn>10</mn></msub>" if operator == "log10" else f"<mtext>{operator}</mtext>"
    return f"<mrow>{name}{_fenced(inside, tree)}</mrow>"


def _exponent(tree: Expression, times: str) -> str:
    """A fraction up there is too small to read, so it takes a stroke."""
    tree = _bare(tree)
    if isinstance(tree, Operation) and tree.operator == "/" and not any(map(_operator, tree.operands)):
        return f"<mrow>{'<mo>/</mo>'.join(_set(operand, times) for operand in tree.operands)}</mrow>"
    return _set(tree, times)


def _after_a_sign(tree: Expression, times: str) -> str:
    first = tree
    while isinstance(first, Operation) and first.operator in ("·", "brackets"):
        first = first.operands[0]
    is_negative = _operator(first) == "negative" or (isinstance(first, Number) and first.value < 0)
    return _fenced(_set(_bare(tree), times), tree) if is_negative else _set(tree, times)


def _number(number: Number) -> str:
    digits, _, exponent = number.text.replace("-", "−").partition("E")
    if number.text == "π":
        shown = "<mi>π</mi>"
    elif number.value >= UNLIMITED:
        return "<mn>∞</mn>"
    elif exponent:
        power = str(int(exponent.replace("−", "-"))).replace("-", "−")
        shown = f"<mrow><mn>{digits}</mn><mo>×</mo><msup><mn>10</mn><mn>{power}</mn></msup></mrow>"
    else:
        is_long = digits.isdigit() and len(digits) > _UNGROUPED_DIGITS
        shown = f"<mn>{int(digits):,}</mn>" if is_long else f"<mn>{digits}</mn>"
    if not number.unit:
        return shown
    unit = "<mtext>°</mtext>" if number.unit == "°" else f'<mtext class="unit">{text(number.unit)}</mtext>'
    return f"<mrow>{shown}{unit}</mrow>"


def _symbol(name: str) -> str:
    """Su and σ_pre have subscripts. BC and "days" are set upright, as they stand."""
    parts = _SYMBOL.fullmatch(name)
    if name.startswith("[") or _WORD.fullmatch(name) or not parts:
        return f'<mi class="word">{text(name)}</mi>'
    prefix, letter, joined, subscript, mark = parts.groups()
    shown = f"<mi>{text(letter)}</mi>"
    if below := ",".join(filter(None, (joined, subscript))):
        shown = f"<msub>{shown}<mtext>{text(below.replace('_', ','))}</mtext></msub>"
    if mark:
        shown = f"<msup>{shown}<mn>2</mn></msup>" if mark == "²" else f"<mrow>{shown}<mtext>{text(mark)}</mtext></mrow>"
    return f"<mrow><mtext>{prefix}</mtext>{shown}</mrow>" if prefix else shown


def _fenced(inside: str, tree: Expression, fences: str = "()") -> str:
    kind = "" if _is_tall(tree) else ' stretchy="false"'
    opening, closing = (f'<mo class="fence"{kind}>{fence}</mo>' for fence in fences)
    return f"<mrow>{opening}{inside}{closing}</mrow>"


def _is_tall(tree: Expression) -> bool:
    if not isinstance(tree, Operation):
        return False
    return tree.operator == "/" or any(map(_is_tall, tree.operands[:1] if tree.operator == "^" else tree.operands))


def _is_plain(number: Number) -> bool:
    return not number.unit and number.value >= 0 and "E" not in number.text


def _operator(tree: Expression) -> str:
    return tree.operator if isinstance(tree, Operation) else ""


def _bare(tree: Expression) -> Expression:
    while isinstance(tree, Operation) and tree.operator == "brackets":
        tree = tree.operands[0]
    return tree
