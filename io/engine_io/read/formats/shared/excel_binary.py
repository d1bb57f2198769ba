"""What xls and xlsb store alike: error values, formulas as tokens, and text in several fonts."""

import struct

from engine_io.read.cells.style import Font, Run

ERROR_CODES = {
    0x00: "#NULL!",
    0x07: "#DIV/0!",
    0x0F: "#VALUE!",
    0x17: "#REF!",
    0x1D: "#NAME?",
    0x24: "#NUM!",
    0x2A: "#N/A",
}
# Tokens of a formula in xls and xlsb: [MS-XLS] 2.5.198.
_BINARY = {0x03: "+", 0x04: "-", 0x05: "*", 0x06: "/"}
_UNARY = {0x12: "{}", 0x13: "(-{})", 0x14: "({}/100)", 0x15: "{}"}
_CONSTANTS = {0x1E: struct.Struct("<H"), 0x1F: struct.Struct("<d")}


def from_tokens(tokens: bytes) -> str:
    """A binary formula as text if it is arithmetic on constants, and else a bare equals sign."""
    stack, at = list[str](), 0
    while at < len(tokens):
        token, at = tokens[at], at + 1
        if constant := _CONSTANTS.get(token):
            stack.append(repr(constant.unpack_from(tokens, at)[0]))
            at += constant.size
        elif token in _BINARY and len(stack) > 1:
            stack[-2:] = [f"({stack[-2]}{_BINARY[token]}{stack[-1]})"]
        elif token in _UNARY and stack:
            stack[-1] = _UNARY[token].format(stack[-1])
        else:
            return "="
    return f"={stack[0]}" if len(stack) == 1 else "="


def runs_from(text: str, starts: list[tuple[int, Font]]) -> list[Run]:
    """The binary formats say at which UTF-16 unit each font starts."""
    units = text.encode("utf-16-le", "surrogatepass")
    marks = [(0, None), *starts]
    ends = [*(start for start, _font in starts), len(units)]
    return [
        Run(units[2 * start : 2 * end].decode("utf-16-le", "replace"), font)
        for (start, font), end in zip(marks, ends, strict=True)
    ]
