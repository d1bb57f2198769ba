"""Texts that a reader sees. Each is an English string that can be said again in another language.

Write whole sentences with named places, `_("Found {count} rows.", count=3)`, and never glue
pieces together: a plain `str` counts as the user's own text, and is not translated.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, Self


class Language(NamedTuple):
    code: str
    lookup: Callable[[str], str]  # from the English template to this language's
    decimal: str = "."
    thousands: str = ","
    units: Callable[[str], str] = str  # restates a unit, for a product that is not energy
    plain: "Language | None" = None  # the same language without that

    def __call__(self, text: object, /) -> str:
        return text.said_in(self) if isinstance(text, Text) else str(text)


ENGLISH = Language("en", str)


class Text(str):
    template: str
    places: Mapping[str, object]

    def __new__(cls, template: str, /, **places: object) -> Self:
        text = super().__new__(cls, template.format_map(places) if places else template)
        text.template, text.places = template, places
        return text

    def filled(self, **places: object) -> "Text":
        """For a template whose places are only known later."""
        return Text(self.template, **self.places, **places)

    def said_in(self, language: Language) -> str:
        template = language.lookup(self.template) if self.template else ""
        if not self.places:
            return template
        return template.format_map({name: language(place) for name, place in self.places.items()})

    def __reduce__(self) -> tuple[Any, ...]:
        return str.__new__, (type(self), str(self)), self.__dict__


_ = Text


class Verbatim(Text):
    """A user's words or a symbol, where a text would otherwise be translated."""

    def said_in(self, language: Language) -> str:
        return str(self)


class CaseName(str):
    """The name of a case, which a workbook can link to the cell where it is typed."""

    __slots__ = ()


class Numeral(Text):
    """Digits written the English way, such as 1,250.5."""

    def said_in(self, language: Language) -> str:
        return self.translate({ord("."): language.decimal, ord(","): language.thousands})


class Joined(Text):
    """Texts in a row with a sign between them, such as a list or two sentences."""

    parts: tuple[object, ...]

    def __new__(cls, separator: str, parts: Iterable[object], /) -> Self:
        parts = tuple(parts)
        text = super().__new__(cls, separator.join(map(str, parts)))
        text.template, text.parts = separator, parts
        return text

    def said_in(self, language: Language) -> str:
        return language(self.template).join(language(part) for part in self.parts)


class UnitText(Joined):
    """The parts of a unit, between slashes."""

    def said_in(self, language: Language) -> str:
        return language.units(super().said_in(language))


def as_text(words: str) -> Text:
    """Declarations take their labels as plain literals."""
    return words if isinstance(words, Text) else Text(words)


def names_in(text: object) -> set[str]:
    """The names of cases that a text is or quotes."""
    if isinstance(text, CaseName):
        return {text}
    if not isinstance(text, Text):
        return set()
    parts = text.parts if isinstance(text, Joined) else text.places.values()
    return {name for part in parts for name in names_in(part)} if parts else set()


ONE_YEAR, YEARS = _("1 year"), _("{number} years")


def years_in_words(count: int | str) -> Text:
    return ONE_YEAR if str(count) == "1" else YEARS.filled(number=count)
