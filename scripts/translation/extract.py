"""Finds every text that a workbook can show.

Babel finds the literals in `_()`. Declarations take theirs without it, and those are known by the
name of the parameter that they go to. The declared inputs and results add what a loop has made.
"""

import ast
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from babel.messages.extract import extract_from_file

from engine.analysis.draws import DISTRIBUTIONS
from engine.cases.methods import INPUTS, METHODS
from engine.model.inputs import Choice
from engine.wording import Joined, Numeral, Text, Verbatim, as_text
from engine_io.vocabulary import labels, results_format
from engine_io.write.template import timelines

ROOT = Path(__file__).parents[2]
INPUT_LABEL, OPTION, SHEET = "input label", "option", "sheet name"

_MARKERS = dict.fromkeys(("_", "Text", "as_text"))
_TAKE_A_TEXT = {
    *("label", "help", "meaning", "message", "why_none", "options", "source", "words", "none"),
    *("title", "sheet"),
}
_FOR_THE_SCREEN = {"error", "refusal", "Message"}  # a plain message there is an error


class Found(NamedTuple):
    text: str
    file: str = ""
    role: str = ""  # one that puts a limit on the translation


def texts() -> Iterator[Found]:
    """By file, and within a file from top to bottom."""
    paths = [*(ROOT / "engine").rglob("*.py"), *(ROOT / "io").rglob("*.py")]
    files = sorted(path.relative_to(ROOT).as_posix() for path in paths)
    trees = {file: ast.parse((ROOT / file).read_text("utf-8")) for file in files}
    signatures = _signatures([tree for file, tree in trees.items() if file.startswith("engine/")])
    declared = list(_declared())
    known = {each.text for each in declared if each.role != SHEET}
    for file, tree in trees.items():
        marked = extract_from_file("python", ROOT / file, _MARKERS)
        found = [(line, text) for line, text, *_rest in marked]
        if file.startswith("engine/"):
            literals = [*_passed_as_text(tree, signatures)]
            literals += (each for each in _literals(tree) if each.value in known)
            found += ((each.lineno, each.value) for each in literals)
        yield from (Found(text, file) for _line, text in sorted(found))
        yield from (Found(text, file, SHEET) for text in _sheet_names(tree))
    yield from declared


def _signatures(trees: list[ast.Module]) -> dict[str, list[list[str]]]:
    """The parameters of each function and class that goes by a name."""
    found: dict[str, list[list[str]]] = {}
    bases: dict[str, list[str]] = {}
    for node in (node for tree in trees for node in ast.walk(tree)):
        if isinstance(node, ast.FunctionDef):
            found.setdefault(node.name, []).append(_parameters(node))
        elif isinstance(node, ast.ClassDef):
            fields = [each.target.id for each in node.body if isinstance(each, ast.AnnAssign)]
            own = [
                _parameters(each) for each in node.body if getattr(each, "name", "") == "__init__"
            ]
            found.setdefault(node.name, []).extend(own or filter(None, [fields]))
            bases[node.name] = [_name(each) for each in node.bases]

    def of(name: str) -> list[list[str]]:
        return found.get(name) or [each for base in bases.get(name, ()) for each in of(base)]

    return {name: of(name) for name in found if name not in _FOR_THE_SCREEN}


def _parameters(function: ast.FunctionDef) -> list[str]:
    names = (each.arg for each in (*function.args.posonlyargs, *function.args.args))
    return [name for name in names if name not in ("self", "cls")]


def _name(node: ast.expr) -> str:
    return getattr(node, "id", None) or getattr(node, "attr", "")


def _passed_as_text(tree: ast.Module, signatures: dict) -> Iterator[ast.Constant]:
    constants = {}
    for node in (each for each in tree.body if isinstance(each, ast.Assign)):
        names, values = (getattr(each, "elts", [each]) for each in (node.targets[0], node.value))
        constants |= dict(zip(map(_name, names), values, strict=False))
    for call in (node for node in ast.walk(tree) if isinstance(node, ast.Call)):
        for parameters in signatures.get(_name(call.func), ()):
            passed = [*zip(parameters, call.args, strict=False)]
            passed += ((each.arg, each.value) for each in call.keywords)
            for parameter, value in passed:
                if parameter in _TAKE_A_TEXT:
                    yield from _choices(constants.get(getattr(value, "id", None), value))


def _choices(node: ast.expr) -> Iterator[ast.Constant]:
    """The literals that an argument is, lists or chooses from."""
    match node:
        case ast.Constant(value=str()):
            yield node
        case ast.Tuple(parts) | ast.List(parts) | ast.BoolOp(values=parts):
            yield from (literal for each in parts for literal in _choices(each))
        case ast.IfExp(_, if_so, if_not):
            yield from (*_choices(if_so), *_choices(if_not))


def _literals(tree: ast.Module) -> Iterator[ast.Constant]:
    return (
        each
        for each in ast.walk(tree)
        if isinstance(each, ast.Constant) and isinstance(each.value, str)
    )


def _sheet_names(tree: ast.Module) -> Iterator[str]:
    for call in (node for node in ast.walk(tree) if isinstance(node, ast.Call)):
        if _name(call.func) in ("page", "Sheet") and call.args:
            first = call.args[0]
            if isinstance(first, ast.Call) and _name(first.func) == "_":
                yield first.args[0].value


def _declared() -> Iterator[Found]:
    for each in (*INPUTS.values(), labels.project_name, labels.reference_case):
        yield from _within(each.label, INPUT_LABEL)
    for each in INPUTS.values():
        yield from _within(each.row_label, INPUT_LABEL)
        yield from (*_within(each.help), *_within(each.source))
        for option in each.options if isinstance(each, Choice) else ():
            yield from _within(option, OPTION)
    for method in METHODS.values():
        for text in (*method.groups, *(each.label for each in method.results)):
            yield from _within(text)
    yield from (Found(each, role=OPTION) for each in DISTRIBUTIONS)
    names = [each for each in vars(results_format).values() if isinstance(each, Text)]
    names += [timelines.CONSTRUCTION, timelines.YEARLY_VALUES]
    yield from (Found(each.template, role=SHEET) for each in names if not each.places)


def _within(words: str, role: str = "") -> Iterator[Found]:
    text = as_text(words)
    parts = text.parts if isinstance(text, Joined) else text.places.values()
    if not isinstance(text, Joined | Numeral | Verbatim):
        yield Found(text.template, role=role)
    yield from (found for each in parts if isinstance(each, Text) for found in _within(each))
