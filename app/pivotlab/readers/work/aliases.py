"""The ways in which a student may spell the variables of a given problem."""

import re
from collections.abc import Iterable, Mapping

from ...simplex.starts import Start
from ..symbols import plain_subscripts, plain_symbols


def split_names(text: str) -> list[str]:
    """Names as typed in a list. Backticks hold together one that has a space or a comma in it."""
    return [quoted.replace("``", "`") or bare for quoted, bare in re.findall(r"`((?:[^`]|``)+)`|([^\s,;]+)", text)]


def listed_names(names: Iterable[str]) -> str:
    return ", ".join(f"`{x.replace('`', '``')}`" if re.search(r"[\s,;`]", x) else x for x in names)


def may_be_artificial(name: str) -> bool:
    return bool(re.fullmatch(r"(?i)x0|a\d+", name))


class Aliases:
    """x4 may be typed X4, x_4 or x₄; the slack of row 1 may be w1, s1 or e1; an artificial one a1 or R1."""

    def __init__(self, start: Start, own: Mapping[str, str] | None = None) -> None:
        """`own` are the names that a piece of work is known to use, in lower case. They come before all others."""
        self.start, self.own = start, own or {}
        form, stage = start.position.form, start.position.stage
        self.names = {*form.names, *stage.equations.names, *start.reached.stage.equations.names}
        self.in_order = (*form.problem.variables, *form.slacks.values())
        self.rows = len(start.reached.dictionary.basic)
        self.spellings = {f"{stem}{i + 1}": name for i, name in form.slacks.items() for stem in "wse"}
        self.artificials: dict[int, str] = {}  # by the constraint that each belongs to
        if stage.kind != "auxiliary":
            rows = dict(zip(stage.equations.own, stage.equations.origin, strict=True))
            self.artificials = {rows[name]: name for name in stage.artificials if name in rows}
            for stem in "ar":  # by its row, unless the name could be that of the first or the second
                self.spellings |= {f"{stem}{i + 1}": name for i, name in self.artificials.items()}
                self.spellings |= {f"{stem}{i}": name for i, name in enumerate(stage.artificials, 1)}
        for name in form.problem.variables:
            self.spellings.pop(name.lower(), None)
        folded = [name.lower() for name in self.names]
        self.spellings |= {name.lower(): name for name in self.names if folded.count(name.lower()) == 1}

    def find(self, typed: str) -> str | None:
        if typed in self.names and not self.own:
            return typed
        plain = plain_subscripts(re.sub(r"[\^{}$`\s\u0304]", "", plain_symbols(typed)))
        if own := self.own.get(plain.lower()):
            return own
        return typed if typed in self.names else plain if plain in self.names else self.spellings.get(plain.lower())

    def __call__(self, typed: str) -> str:
        """An unknown name stays as it is, for the verdict to name."""
        return self.find(typed) or "".join(filter(str.isprintable, typed))[:255]
