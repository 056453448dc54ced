"""Problems named for what they teach."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Example:
    title: str
    note: str  # what to watch for
    text: str
    start: str = "auto"


WORKED = """maximize x1 + 2x2 - x3
subject to
  2x1 +  x2 +  x3 <= 14
  4x1 + 2x2 + 3x3 <= 28
  2x1 + 5x2 + 5x3 <= 30
  x1, x2, x3 >= 0
"""

GROUPS: dict[str, dict[str, Example]] = {
    "The primal method": {
        "worked": Example(
            "The worked example", "Two pivots reach the optimum. Try a wrong row too, and see what breaks.", WORKED
        ),
    },
}
EXAMPLES = {key: example for group in GROUPS.values() for key, example in group.items()}
