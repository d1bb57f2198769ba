"""Collects what is wrong and what is worth saying, so that all of it is reported at once."""

from engine import InputError

_MOST_PROBLEMS = 200


class Findings:
    def __init__(self) -> None:
        self.problems: list[str] = []
        self.remarks: list[str] = []

    def problem(self, where: str, message: str) -> None:
        self.problems.append(f"{where}: {message}" if where else message)
        if len(self.problems) >= _MOST_PROBLEMS:
            raise InputError([*self.problems, f"Stopped after {_MOST_PROBLEMS} problems."])

    def name_case(self, name: str, since: int) -> None:
        self.problems[since:] = [f"Case “{name}”: {problem}" for problem in self.problems[since:]]

    def remark(self, where: str, message: str) -> None:
        self.remarks.append(f"{where}: {message}" if where else message)


def quoted(text: str) -> str:
    return f"“{text[:80]}…”" if len(text) > 80 else f"“{text}”"
