"""Dictionaries amid much prose and side calculation, as lecture notes have them. Only whole dictionaries count."""

import re
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from ...errors import InputError, LimitError
from .aliases import Aliases
from .attempts import Attempt, Work
from .paper import Paper

_TAG = re.compile(r"\(\d{1,3}\)|[.,]")  # an equation's number
_BETWEEN_ROWS = re.compile(r",\s+(?=[^\W\d]\w*\s*=)|\.\s+(?=[A-Z])")
_OBJECTIVE_IN_PROSE = re.compile(r"(?<![\w=+-])(?<![=+-] )[^\W\d]\s*=[^=]*$")


def read_paper(text: str, aliases: Aliases) -> Work:
    """Line by line if every line can be read so, and else as an essay."""
    try:
        work = Paper(aliases).read(text)
    except LimitError:
        raise
    except InputError:
        if essay := _Essay(aliases).chain(text):
            return essay
        raise
    is_whole = all(len(each.written) > aliases.rows for each in work.attempts if each.written)
    return work if is_whole else _Essay(aliases).chain(text) or work


class _Essay(Paper):
    def __init__(self, aliases: Aliases) -> None:
        super().__init__(aliases, is_aside=True)
        self.loose_rows = 0  # since the last whole dictionary

    def chain(self, text: str) -> Work | None:
        """None unless one pivot leads from each to the next: or else one may have been passed over."""
        work = self.read(text)
        places = [i for i, each in enumerate(work.attempts) if each.written]
        bases = [
            {"", *self.aliases.start.position.dictionary.basic},
            *(set(work.attempts[i].written or ()) for i in places),
        ]
        if len(places) < 2 or self.loose_rows > 1 or any(len(new - old) > 1 for old, new in pairwise(bases)):
            return None
        later = [replace(each, in_passing=True) for each in work.attempts[places[-1] + 1 :]]
        return replace(work, attempts=[*(work.attempts[i] for i in places), *later])

    def add(self, piece: str, line: int) -> None:
        for part in _BETWEEN_ROWS.split(piece):
            if part and not _TAG.fullmatch(part):
                self._add_part(part, line)

    def _add_part(self, piece: str, line: int) -> None:
        lacks_objective = len(self.rows) == self.aliases.rows and "" not in self.rows
        within = _OBJECTIVE_IN_PROSE.search(piece) if lacks_objective else None
        with suppress(InputError):
            if row := self.row_in(within[0] if within else piece, line):
                return self.add_row(row, line)
        self.close_dictionary()
        self.add_aside(piece, line)

    def close_dictionary(self) -> None:
        rows, sources, self.rows, self.sources = self.rows, self.sources, {}, []
        with_terms = sum(any(terms) for terms in rows.values())
        if with_terms and len(rows) > self.aliases.rows:
            self.work.attempts.append(Attempt(None, None, rows, head=self.head))
            self.loose_rows = 0
            self.end_of_step()
        else:
            self.loose_rows += with_terms
            self.tail += [(text, line, False) for text, line in sources]
