"""What is wrong with the user's input, as data: the place, the cause and the fix."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Place:
    file: str
    line: int = 0  # 0: the file as a whole

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


@dataclass(frozen=True)
class Problem:
    """Shown as `file:line: cause. Fix.`; `cause` and `fix` come without their full stops."""

    place: Place | None
    cause: str
    fix: str

    def __str__(self) -> str:
        where = f"{self.place}: " if self.place else ""
        return f"{where}{self.cause}. {self.fix}." if self.fix else f"{where}{self.cause}."


class BadInput(Exception):
    """Ends a command with its problems on standard error and exit status 1."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__("\n".join(map(str, problems)))
        self.problems = problems


def bad_file(file: object, cause: str, fix: str, line: int = 0) -> BadInput:
    return BadInput(Problem(Place(str(file), line), cause, fix))
