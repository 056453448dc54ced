"""Exact dictionaries beside their floats, and where the floats would decide otherwise."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from ...judging.facts import floats as facts
from ...judging.roundoff import Comparison
from ..typeset.layout import sheet
from ..typeset.notation import Voice, float_digits
from ..typeset.sheets import Section
from ..words import paragraphs


class Compared(NamedTuple):
    section: Section
    findings: list[str]


class _FloatVoice(Voice):
    def num(self, value: Any) -> str:
        return float_digits(float(value), ".4g")


def roundoff(voice: Voice, comparisons: Iterable[Comparison], tolerance: float) -> list[Compared]:
    floats, shown = _FloatVoice(voice.about, voice.settings), []
    for number, c in enumerate(comparisons):
        exact, rounded = sheet(voice, c.exact), sheet(floats, c.exact.holding(c.floats))
        exact.caption, rounded.caption = "Exact", "float64, shown to four digits"
        exact.marked = rounded.marked = {(fault.row, fault.column) for fault in c.faults}
        title = f"Pivot {number}" if number else "Start"
        title += f" · next, {voice.var(c.made[0])} enters and {voice.var(c.made[1])} leaves" if c.made else ""
        notes = ["The floats start again here from the exact numbers."] if number and c.restarted else []
        faults = [[facts.fault(c, each, tolerance, voice.signs(c.exact))] for each in c.faults[:6]]
        findings = paragraphs(voice, [*faults, facts.ratios(c), facts.choices(c)])
        shown.append(Compared(Section(title, notes, [exact, rounded]), findings))
    return shown
