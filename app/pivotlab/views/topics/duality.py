"""The dual problem, and how its variables pair with the primal's."""

from ...judging.facts.forms import to_dual
from ...judging.facts.matrices import PairsAreComplementary, dual_pairs
from ...simplex.duality import dual_problem
from ...simplex.position import Position
from ..typeset.layout import dual_sheet, problem_sheet, sheet
from ..typeset.notation import Voice
from ..typeset.sheets import Section
from ..words import paragraphs


def duality(voice: Voice, position: Position) -> list[Section]:
    """The voice must be a dictionary's."""
    form, problem = voice.form, voice.form.problem
    sections = [Section("The primal problem", [], [problem_sheet(voice, problem)])]
    steps = paragraphs(voice, to_dual(position))
    if not form.rows:
        return [*sections, Section("The dual problem", steps)]
    primal = sheet(voice, position)
    primal.caption = "Primal"
    pairs = paragraphs(voice, [dual_pairs(position), [PairsAreComplementary(position)]])
    return [
        *sections,
        Section("The dual problem", steps, [problem_sheet(voice, dual_problem(form))]),
        Section("The two dictionaries", pairs, [primal, dual_sheet(voice, position)]),
    ]
