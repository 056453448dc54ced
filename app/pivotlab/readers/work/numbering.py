"""How a piece of work numbers its slack and artificial variables: by their constraints, or one after another."""

import re

from ...simplex.standard import StandardForm
from ..quoting import listing
from ..symbols import plain_subscripts, plain_symbols
from .aliases import Aliases

Numbering = dict[str, int]  # a name in lower case → its constraint, from 0
_NUMBERED = re.compile(r"(?<![a-z])[wsear]\d{1,4}(?!\d)")


def as_numbered(text: str, aliases: Aliases) -> tuple[Aliases, list[str]]:
    """The first numbering that has all the names in the text holds throughout. Notices tell of any doubt."""
    used = set(_NUMBERED.findall(plain_subscripts(plain_symbols(text)).lower())) - set(map(str.lower, aliases.names))
    if not used:
        return aliases, []
    form, rows = aliases.start.position.form, sorted(aliases.artificials)
    own, told = dict[str, str](), dict[str, int]()
    for variables, numberings in (
        (form.slacks, _of_slacks(form, used)),
        (aliases.artificials, [_counted("ar", rows), _by_row("ar", rows)]),
    ):
        names = sorted(name for name in used if any(name in each for each in numberings))
        fitting = [each for each in numberings if each.keys() >= set(names)]
        for name in names if fitting else ():
            own[name] = variables[i := fitting[0][name]]
            is_unusual = own[name] != aliases.find(name) and int(name[1:]) != i + 1
            if is_unusual or any(each[name] != i for each in fitting):
                told[name] = i
    meant = listing(f"{name} belongs to constraint {i + 1}" for name, i in told.items())
    notices = [f"Books number the added variables in several ways. Here {meant}."] if told else []
    is_usual = all(aliases.find(name) == variable for name, variable in own.items())
    return aliases if is_usual else Aliases(aliases.start, own), notices


def _of_slacks(form: StandardForm, used: set[str]) -> list[Numbering]:
    """Work that has both letters keeps e for a surplus and s for a slack, and may count each kind apart."""
    rows = sorted(form.slacks)
    numberings = [_by_row("wse", rows), _counted("wse", rows)]
    if not {"s", "e"} <= {name[0] for name in used}:
        return numberings
    surplus = [i for i in rows if form.rows[i].relation == ">="]
    numberings.append(_counted("s", [i for i in rows if i not in surplus]) | _counted("e", surplus))
    return [{name: i for name, i in each.items() if (name[0] == "e") == (i in surplus)} for each in numberings]


def _by_row(stems: str, rows: list[int]) -> Numbering:
    return {f"{stem}{i + 1}": i for stem in stems for i in rows}


def _counted(stems: str, rows: list[int]) -> Numbering:
    return {f"{stem}{number}": i for stem in stems for number, i in enumerate(rows, 1)}
