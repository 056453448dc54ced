"""How much input is taken. Each limit is checked before the work that it guards."""

from dataclasses import dataclass

from ..errors import LimitError

DIGITS = 100
NESTING = 30
NAME_LENGTH = 255


@dataclass(frozen=True)
class Limits:
    constraints: int
    variables: int
    size: int  # bytes of input
    unpacked: int  # bytes of a workbook once unzipped
    remedy: str = ""

    def check_shape(self, constraints: int = 0, variables: int = 0, line: int | None = None) -> None:
        for what, count, most in (
            ("constraints", constraints, self.constraints),
            ("variables", variables, self.variables),
        ):
            if count > most:
                raise LimitError(f"The problem has more than the limit of {most:,} {what}.{self.remedy}", line)

    def check_size(self, size: int) -> None:
        if size > self.size:
            raise LimitError(f"The input is larger than the limit of {self.size // 10**6} MB.{self.remedy}")


SERVER = Limits(100, 100, 10**6, 10 * 10**6, " The pivotlab command takes larger ones.")
LOCAL = Limits(1000, 1000, 50 * 10**6, 200 * 10**6)
