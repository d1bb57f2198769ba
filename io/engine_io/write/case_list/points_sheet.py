"""A list's points for attention, each kind once, however many cases have it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from engine.messages import Message
from engine.wording import _
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Column, Page

_MOST_KINDS = 200


@dataclass
class _Kind:
    first_case: str
    first_point: str
    cases: int = 0


@dataclass
class ListPoints:
    of_the_file: Sequence[str]
    kinds: dict[str, _Kind] = field(default_factory=dict)
    has_more: bool = False

    def __len__(self) -> int:
        return len(self.of_the_file) + len(self.kinds)

    def add(
        self,
        warnings: Sequence[Sequence[Message]],
        names: Sequence[str],
        placed: Callable[[str, int], str],
    ) -> list[bool]:
        """Whether each of these cases has a point. `placed` words one for the case at an index."""
        has_points = [False] * len(warnings)
        for index, own in enumerate(warnings):
            for point in own:
                if point.is_point:
                    has_points[index] = True
                    key = point.check or point.kind
                    if key not in self.kinds and len(self.kinds) < _MOST_KINDS:
                        self.kinds[key] = _Kind(names[index], placed(point.sentence, index))
                    if key in self.kinds:
                        self.kinds[key].cases += 1
                    else:
                        self.has_more = True
        return has_points


def write_points(page: Page, points: ListPoints) -> None:
    page.lay_out(
        [
            Column("point", 100, _("Point"), styles.WRAP),
            Column("first", 30, _("First case"), styles.WRAP | styles.INDENT),
            Column("cases", 12, _("Cases"), {"num_format": "#,##0"}, right=True),
        ]
    )
    page.title(
        _("Points for attention"),
        _("Each kind once, as its first case has it. The results give every case's own."),
    )
    page.head()
    page.freeze()
    for point in points.of_the_file:
        page.fill(page.next_row(), point=point, first=_("The whole file"))
    for kind in points.kinds.values():
        page.fill(page.next_row(), point=kind.first_point, first=kind.first_case, cases=kind.cases)
    if points.has_more:
        page.fill(page.next_row(), point=_("There are more; see the last column of the results."))
