"""Work as free text: rows of dictionaries, and prose that names pivots and gives the answer."""

import re
from dataclasses import replace

from ...budget import tick
from ...errors import InputError
from ..quoting import counted, quoted
from .aliases import Aliases
from .answers import Answer, Wording, denials_of_an_optimum
from .attempts import Attempt, Work
from .captions import go_by_the_dictionaries
from .phrases import HOW, Phrase, phrases, without_headings
from .written import Written, equations, kept_as_it_is, read_row

_ROW = re.compile(r"(?i)(?:[^=]*:\s*)?((?:(?:max|min)\w*:?\s+)?-?\s*[^\s=,(*]+\s*=([^=]*))")
_NUMBERS_ONLY = re.compile(r"(?:[^\W\d]\w*[\s|]+)?(?:-?[\d./]+[\s|&]+){2,}+-?[\d./]+")
_RUN = re.compile(r"(?<![\w./−-])(?:[-−]?[\d./]{1,20}+[ \t|&$,]{1,20}+){3}[-−]?\d")
_MOST_QUOTED = 5


def remarks(lines: list[tuple[str, int]], how: str = "is taken as a remark, and is not checked") -> list[str]:
    """Notices of the lines that were not checked: the last few in full."""
    said = [f"Line {line}: {quoted(text.strip(' ,.'))} {how}." for text, line in lines[-_MOST_QUOTED:]]
    if more := sorted({line for _, line in lines[:-_MOST_QUOTED]}):
        said.insert(0, f"{counted(len(more), 'remark')} from line {more[0]} to line {more[-1]} went unchecked.")
    return said


def stray_rows(text: str, first_line: int = 1) -> int | None:
    """The first of several lines that each hold a run of numbers, as the rows of a tableau would."""
    lines = enumerate(re.sub(r"\\.?frac\{\d+\}\{\d+\}", "1", text).split("\n"), first_line)
    found = [number for number, line in lines if _RUN.search(line)]
    return found[0] if found[1:] else None


def _looks_like_a_row(text: str) -> bool:
    row = _ROW.fullmatch(text.strip())
    return bool(row and re.search(r"[^\W\d]", row[2]))


class Paper:
    """Lines are rows of a dictionary, or prose with pivots in it. Only what follows the last step is the answer."""

    def __init__(self, aliases: Aliases, is_aside: bool = False) -> None:
        """With `is_aside` the text stands beside tableaux: it has no dictionaries, and nothing in it is an error."""
        self.aliases, self.is_aside, self.work = aliases, is_aside, Work(on_paper=True)
        self.rows, self.sources = Written(), list[tuple[str, int]]()
        self.half: tuple[Phrase, int] | None = None
        self.tail: list[tuple[str, int, bool]] = []  # text, its line, and whether that line held a pivot
        self.remarks: list[tuple[str, int]] = []
        self.numbers_only = 0  # lines
        self.head = ""  # of the latest objective row

    def read(self, source: str) -> Work:
        for line, text in enumerate(source.split("\n"), 1):
            tick()
            if not text.strip() and "" in self.rows and len(self.rows) > 1:
                self.close_dictionary()
            for piece in equations(re.sub(r"#(?=\d)", "", text)):
                self.add(piece, line)
        self.close_dictionary()
        if not self.is_aside:
            go_by_the_dictionaries(self.work, self.aliases.start.position.dictionary.basic)
        self.work.stray_rows = None if self.is_aside else stray_rows(source)
        return self.finished()

    def add(self, piece: str, line: int) -> None:
        self.numbers_only += bool(_NUMBERS_ONLY.fullmatch(piece))
        if self.is_aside:
            self.add_aside(piece, line)
        elif self.numbers_only > 1:
            raise InputError("This looks like a row of a tableau, but the rows make no whole one.", line)
        elif row := self.row_in(piece, line):
            self.add_row(row, line)
        else:
            self.close_dictionary()
            self.add_prose(piece, line)

    def row_in(self, piece: str, line: int) -> str | None:
        row = _ROW.fullmatch(piece)
        return row[1] if row and self.is_sum(row[2]) and not any(phrases(piece, self.aliases, line)) else None

    def add_aside(self, text: str, line: int) -> None:
        try:
            self.add_prose(text, line)
        except InputError:
            self.half = None
            self.tail.append((text, line, False))

    def is_sum(self, text: str) -> bool:
        """It has no words but variables, or what was meant for one."""
        words = re.findall(r"[^\W\d]\w*'*", re.sub("`[^`]*`", "", text))
        plain = not re.search(r"[<>]|,(?!\d)|\(.*,.*,", text.rstrip(",."))
        return plain and all(
            any(map(self.aliases.find, (w, w.rstrip("'"), w + "+"))) or re.search(r"\d|^M", w) for w in words
        )

    def add_row(self, text: str, line: int) -> None:
        head, _, right = text.partition("=")
        lone_value = not re.search(r"[^\W\d]", right) and not self.aliases.find(head.strip())
        if lone_value and not (self.rows and "" not in self.rows and not re.search(r"\d", head)):
            self.close_dictionary()
            return self.add_prose(text, line)
        name, terms = read_row(text, line, self.aliases)
        if name in self.rows or len(self.rows) > self.aliases.rows:
            self.close_dictionary()
        self.rows[name] = terms
        if not name:
            self.head = re.sub(r"(?i)(?:max|min)\w*:?\s|\s", "", head)
        self.sources.append((text, line))

    def close_dictionary(self) -> None:
        rows, sources, attempts = self.rows, self.sources, self.work.attempts
        self.rows, self.sources = {}, []
        if not any(name for terms in rows.values() for name in terms):
            self.tail += [(text, line, False) for text, line in sources]  # values, and no dictionary
            return
        if len(rows) == 1 and self.aliases.rows:
            self.tail += [(text, line, False) for text, line in sources]  # one row, on the way to a dictionary
            return
        last = attempts[-1] if attempts else None
        if (
            last
            and not last.written
            and (last.entering in rows) != (last.leaving in rows)
            and (last.either_way or last.entering in rows)
        ):
            attempts[-1] = replace(last, written=rows, loose=True, head=self.head)
        else:
            unread = next((line for text, line, _ in self.tail if _looks_like_a_row(text)), None)
            attempts.append(Attempt(None, None, rows, head=self.head, after_unread_row=unread))
        self.end_of_step()

    def end_of_step(self) -> None:
        self.remarks += [(text, line) for text, line, beside_a_pivot in self.tail if not beside_a_pivot]
        self.tail = []

    def add_prose(self, text: str, line: int) -> None:
        start, held, unheaded = 0, False, without_headings(text)
        for phrase in phrases(unheaded, self.aliases, line):
            held = True
            if self.half and self.half[0][:2] != phrase[:2]:
                earlier = self.half[0]
                if (earlier.entering and phrase.entering) or (earlier.leaving and phrase.leaving):
                    raise self.unpaired()
                phrase = phrase._replace(
                    entering=earlier.entering or phrase.entering, leaving=earlier.leaving or phrase.leaving
                )
            self.half = None if phrase.entering and phrase.leaving else (phrase, line)
            if not self.half:
                entering, leaving = (self.standing_for(name or "", line) for name in phrase[:2])
                self.work.attempts.append(Attempt(entering, leaving, either_way=phrase.either_way))
                self.end_of_step()
                start = phrase.end
        if re.search(r"[\w?]", unheaded[start:]):
            self.tail.append((text[start:], line, held))

    def standing_for(self, name: str, line: int) -> str:
        """A shifted variable is basic when its stand-in is. Of a free one, it cannot be told which half is meant."""
        form = self.aliases.start.position.form
        parts = next((each.parts for each in form.substitutions if each.variable == name), ())
        if len(parts) > 1 and (error := kept_as_it_is(name, form, line)):
            raise error
        return parts[0][0] if parts else name

    def unpaired(self) -> InputError:
        assert self.half
        (entering, leaving, *_), line = self.half
        said = (
            f"{entering} enters, but nothing is named to leave"
            if entering
            else f"{leaving} leaves, but nothing to enter"
        )
        return InputError(f"{said}. {HOW}", line)

    def finished(self) -> Work:
        work, answer = self.work, Answer()
        partly = list[tuple[str, int]]()
        for text, line, beside_a_pivot in self.tail:
            before = set(answer.claims), dict(answer.values)
            denies = denials_of_an_optimum(text)
            if not answer.read(text, self.aliases) and (not (beside_a_pivot or denies) or re.search(r"\b\d", text)):
                counts = denies or before != (answer.claims, answer.values)
                (partly if counts else self.remarks).append((text, line))
        closing = " ".join(text for text, _, _ in self.tail)
        answer.note_the_negative(closing)
        work.wording = Wording.of(closing)
        work.claim, work.answers, work.earlier = answer.claim, answer.values, answer.earlier
        # A last choice with no partner is how unboundedness and infeasibility are shown.
        is_empty = not (work.attempts or work.claim or work.wording.denies_an_optimum or self.is_aside)
        if self.half and is_empty:
            raise self.unpaired()
        if is_empty and (unread := self.remarks or partly):
            raise InputError(f"{quoted(unread[0][0].strip())} cannot be read as a pivot. {HOW}", unread[0][1])
        work.unchecked += remarks(self.remarks) + remarks(partly, "is checked only in part")
        return work
