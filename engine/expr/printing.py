"""Expressions as spreadsheet formulas and as words, in any language."""

import math
from collections.abc import Callable
from functools import reduce
from string import Formatter
from typing import NamedTuple

from engine.expr.functions import where
from engine.expr.nodes import NEGATE, POWER, Call, Chosen, Expr, Given, Literal, Previous, Ref
from engine.expr.text import JOIN, NO_VALUE, SENTENCE, fixed, places_of, rounded
from engine.wording import ENGLISH, Language, Numeral, Text, _, as_text

# Gives the address of a quantity: of all its years if the flag is set.
Address = Callable[[Ref, bool], str]
_LONGEST_TEXT = 250  # Excel allows 255 characters between two quotes
_LISTS = {
    "all": Text("{first}; {second}"),
    "and": _("{first} and {second}"),
    "or": _("{first} or {second}"),
}


class _Style(NamedTuple):
    leaf: Callable[[Expr, bool], str]
    language: Language
    in_words: bool


def quoted(text: str) -> str:
    """A text as a formula holds it."""
    text = "".join(
        letter if letter >= " " and letter not in "\ufffe\uffff" else " " for letter in text
    )
    pieces = [text[at : at + _LONGEST_TEXT] for at in range(0, len(text), _LONGEST_TEXT)] or [""]
    return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)


def as_formula(
    expr: Expr, address: Address, none: str = NO_VALUE, language: Language = ENGLISH
) -> str:
    """The formula without its leading equals sign."""

    def leaf(node: Expr, whole_row: bool) -> str:
        if isinstance(node, Given):
            return f"ISNUMBER({address(node, False)})"
        if isinstance(node, Chosen):
            return f"{address(node, False)}={quoted(language(as_text(node.option)))}"
        if isinstance(node, Ref):
            return address(node, whole_row)
        value = _literal(node, none)
        return quoted(language(value)) if isinstance(value, str) else f"{value:.15G}"

    return _print(expr, _Style(leaf, language, in_words=False))


def as_words(expr: Expr, label: Callable[[str], str], language: Language = ENGLISH) -> str:
    def words(node: Expr) -> str:
        if isinstance(node, Given):
            return _("{line} has a value", line=label(node.key))
        if isinstance(node, Chosen):
            return _("{choice} = “{option}”", choice=label(node.key), option=as_text(node.option))
        if isinstance(node, Previous):
            return _("last year's {line}", line=label(node.key))
        if isinstance(node, Ref):
            return label(node.key)
        value = _literal(node, NO_VALUE)
        return value if isinstance(value, str) else Numeral(f"{value:g}")

    return _print(expr, _Style(lambda node, _row: language(words(node)), language, in_words=True))


def _literal(node: Expr, none: str) -> float | str:
    assert isinstance(node, Literal)
    return none if not isinstance(node.value, str) and math.isnan(node.value) else node.value


def _print(expr: Expr, style: _Style, whole_row: bool = False) -> str:
    if not isinstance(expr, Call):
        return style.leaf(expr, whole_row)
    if expr.function is SENTENCE:
        return _print(_in_word_order(expr, style.language), style)
    function, parts = expr.function, []
    for position, argument in enumerate(expr.arguments):
        part = _print(argument, style, position in function.rows)
        parts.append(f"({part})" if _needs_brackets(expr, position, style.in_words) else part)
    return (_call_in_words if style.in_words else _call)(expr, parts, style.language)


def _call(call: Call, parts: list[str], language: Language) -> str:
    function, pattern = call.function, call.function.formula
    if "{" in pattern:
        formula = pattern.replace(f'"{NO_VALUE}"', quoted(language(NO_VALUE))).format(*parts)
    elif function.precedence < 9:
        formula = pattern.join(parts)
    else:
        formula = f"{pattern}({','.join(parts)})"
    # A sentence keeps the decimal sign of its language, whatever the language of the Excel.
    if language.decimal != "." and (function is fixed or function is rounded):
        return f'SUBSTITUTE({formula},".","{language.decimal}")'
    return formula


def _call_in_words(call: Call, parts: list[str], language: Language) -> str:
    pattern = call.function.words
    if "{" not in pattern:
        return f" {pattern} ".join(parts)
    lists = {
        name: _listed(parts, language(pair))
        for name, pair in _LISTS.items()
        if f"{{{name}}}" in pattern
    }
    return language(as_text(pattern)).format(*parts, **lists)


def _listed(parts: list[str], pair: str) -> str:
    return reduce(lambda first, second: pair.format(first=first, second=second), parts)


def _in_word_order(sentence: Call, language: Language) -> Expr:
    template, *values = sentence.arguments
    assert isinstance(template, Literal) and isinstance(template.value, str)
    places = dict(zip(places_of(template.value), values, strict=True))
    pieces: list[Expr | str] = [""]
    for text, name, *_rest in Formatter().parse(language(template.value)):
        found: list[Expr | str] = [text, places[name]] if name else [text]
        for piece in found:
            if isinstance(piece, Literal) and isinstance(piece.value, str):
                piece = language(piece.value)
            if isinstance(piece, str) and isinstance(pieces[-1], str):
                pieces[-1] += piece
            else:
                pieces.append(piece)
    return JOIN(*(piece for piece in pieces if piece != ""))


def _needs_brackets(call: Call, position: int, in_words: bool) -> bool:
    inner, outer = call.arguments[position], call.function
    if outer.precedence == 9 or not isinstance(inner, Call):
        return False
    if in_words and inner.function is where:
        return True
    # A spreadsheet reads -x^2 as (-x)^2.
    if outer is NEGATE and inner.function is POWER:
        return True
    if inner.function.precedence == outer.precedence:
        return outer is not JOIN and (position > 0 or outer is POWER)
    return inner.function.precedence < outer.precedence
