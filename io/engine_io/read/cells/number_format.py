"""Excel's number formats (ECMA-376 part 1, 18.8.31), as far as they bear on what a value means."""

import operator
import re
from functools import lru_cache
from typing import NamedTuple

_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"?|\\(?P<escaped>.)|(?P<padding>[_*].)|\[(?P<bracket>[^\]]*)\]'
    r"|(?P<general>general|standaard|standard|G/\w+)|(?P<exponent>e[-+](?=[0#?]))|(?P<plain>.)",
    re.IGNORECASE | re.DOTALL,
)
_CONDITION = re.compile(r"(<=|>=|<>|<|>|=)\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)")
_COMPARE = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_LITERAL = "'"  # stands for any text in a section's pattern
DIVIDED_BY = "÷"  # in brackets before a number: our own code for a scale that commas cannot give


class Section(NamedTuple):
    """One of the up to four parts of a format."""

    pattern: str  # its codes in lower case, with g for General
    texts: tuple[str, ...]  # one for each literal in the pattern
    condition: tuple[str, float] | None
    colour: str
    has_digits: bool
    is_date: bool
    percent: bool  # shows the value times 100
    scale: float  # shows the value divided by this
    times: int  # its text adds a minus sign or zeros, so that it seems to show this multiple
    decimals: int | None
    unit: str

    @property
    def is_blank(self) -> bool:
        return not self.pattern.strip(_LITERAL) and not "".join(self.texts).strip()

    @property
    def has_sign(self) -> bool:
        """Whether it marks a number as negative, if only by colour."""
        return bool(self.colour or re.search(r"[-−–(<▼]", "".join(self.texts)))

    def year_shown(self, year: int) -> str | None:
        """What a date looks like under a format that shows nothing but its year."""
        codes = self.pattern.strip(_LITERAL)
        if set(codes) != {"y"} or (len(codes) < 3 and not self.unit):
            return None
        before = self.pattern.index("y")
        digits = str(year) if len(codes) > 2 else str(year)[2:]
        return "".join((*self.texts[:before], digits, *self.texts[before:])).strip()


class NumberFormat(NamedTuple):
    sections: tuple[Section, ...]  # for numbers
    hides_text: bool
    after_text: str  # the unit that it puts after a text

    def section_for(self, value: float) -> Section:
        if len(self.sections) == 1:
            return self.sections[0]
        for section, (sign, bound) in zip(self.sections, self._conditions(), strict=False):
            if _COMPARE[sign](value, bound):
                return section
        return self.sections[-1]

    def _conditions(self) -> list[tuple[str, float]]:
        """Of all sections but the last, which takes the other numbers."""
        implied = (">" if len(self.sections) > 2 else ">=", 0), ("<", 0)
        return [section.condition or implied[at] for at, section in enumerate(self.sections[:-1])]

    def drops_sign(self, value: float) -> bool:
        """A section of its own for negative numbers gets no minus sign by itself."""
        if value >= 0 or (section := self.section_for(value)).has_sign:
            return False
        conditions = self._conditions()
        if section is self.sections[-1] and not section.condition:
            return conditions in ([(">=", 0)], [(">", 0), ("=", 0)])
        sign, bound = section.condition or conditions[section is not self.sections[0]]
        return (sign == "<" and bound <= 0) or (sign in ("<=", "=") and bound < 0)


@lru_cache(maxsize=1024)
def parse_format(code: str) -> NumberFormat:
    parts: list[list[tuple[str, str]]] = [[]]
    for token in _TOKEN.finditer(code or "General"):
        if token[0] == ";":
            parts.append([])
        elif token.lastgroup:
            parts[-1].append((token.lastgroup, token[token.lastgroup]))
    sections = [_section(tokens) for tokens in parts]
    count = 3
    while count < len(sections) and sections[count - 1].condition:
        count += 1  # an ods style may have any number of conditions
    for_numbers = [section for section in sections[:count] if "@" not in section.pattern]
    if not for_numbers or (len(for_numbers) == 1 and for_numbers[0].condition):
        for_numbers.append(_section([("general", "")]))
    after_text = "".join(sections[-1].texts) if sections[-1].pattern.startswith("@") else ""
    return NumberFormat(
        tuple(for_numbers),
        hides_text=len(sections) > count and not sections[count].pattern.strip(_LITERAL),
        after_text=after_text if re.search(r"[^\W\d_]|[%€£]", after_text) else "",
    )


def _section(tokens: list[tuple[str, str]]) -> Section:
    pattern, texts, condition, colour = "", list[str](), None, ""
    scale: float = 1
    # A library may leave a unit unquoted; beside digits, its letters are no date codes.
    plain = "".join(text for kind, text in tokens if kind == "plain").lower()
    is_number = re.search(r"[0#?]", re.sub(r"[s:][.,]0+", "", plain)) or any(
        kind == "general" for kind, _text in tokens
    )
    codes = "0#?.,%@" if is_number else "@" if "@" in plain else "ymdhs"
    for kind, text in tokens:
        if kind in ("general", "exponent"):
            pattern += kind[0]
        elif kind == "plain" and text.lower() in codes:
            pattern += text.lower()
        elif kind == "bracket" and (match := _CONDITION.fullmatch(text.strip())):
            condition = (match[1], float(match[2]))
        elif kind == "bracket" and re.fullmatch(r"h+|m+|s+", text.lower()):
            pattern += "h"
        elif kind == "bracket" and text.startswith(DIVIDED_BY):
            scale = float(text[1:])
        elif kind == "bracket" and not text.startswith("$"):
            colour = text.lower()
        elif kind != "padding":
            pattern += _LITERAL
            # Outside [$...], a dollar sign stands for whatever the local currency is.
            texts.append(text[1:].partition("-")[0] if kind == "bracket" else text.replace("$", ""))
    commas = sum(map(len, re.findall(r"(?<=[0#?.]),+(?![0#?,])", pattern)))
    scale *= 1000**commas
    before = "".join(texts[: len(pattern) - len(pattern.lstrip(_LITERAL))])
    after = "".join(texts[pattern.rstrip(_LITERAL).count(_LITERAL) :])
    zeros = "." not in pattern and re.match(r"(?:[,.' ]?000)+(?!\d)", after)
    times = 10 ** zeros[0].count("0") if zeros else 1
    decimals = _decimals(pattern, "".join(texts)) if is_number else None
    if zeros and times == scale:  # they only round
        scale, times, decimals = 1, 1, -zeros[0].count("0")
    return Section(
        pattern,
        tuple(texts),
        condition,
        colour,
        has_digits=bool(is_number),
        is_date=bool(re.search("[ymdhs]", pattern)),
        percent="%" in pattern,
        scale=scale,
        times=-times if re.fullmatch(r"[€£\s]*[-−][€£\s]*", before) else times,
        decimals=decimals,
        unit=_unit("".join(texts)),
    )


def _decimals(pattern: str, text: str) -> int | None:
    is_fraction = "/" in text and re.search(rf"[#?]{_LITERAL}", pattern) and "?" in pattern
    if "g" in pattern or "e" in pattern or is_fraction:
        return None
    digits = re.search(r"\.([0#?]*)", pattern)
    return len(digits[1]) if digits else 0


def _unit(text: str) -> str:
    unit = " ".join(text.split()).strip(" ()+-−–")
    return unit if unit.strip("/ 0123456789,.'") else ""
