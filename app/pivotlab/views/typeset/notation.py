"""A reader's notation: the names, signs and words that their book uses."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from ...lazy import lazy
from ...simplex.duality import dual_stem, turned_rows
from ...simplex.numbers import ZERO, BigM, Rational
from ...simplex.position import Position
from ...simplex.problem import numbered, split_index, unused_stem
from ...simplex.standard import StandardForm
from ...simplex.starts import Start
from ...tutor.books import BOOKS, Words
from ...tutor.session import Session, Settings
from .marked_text import formula, numeral, sub, sup, variable
from .names import artificial_names, slack_names

VIEWS = {"dictionary": "Dictionary", "tableau": "Tableau", "matrices": "Matrices", "dual": "Dual"}
TABLEAUX = {
    "bottom": "z row at the bottom, costs negated",
    "top": "z row on top, costs negated",
    "bottom-plain": "−z row at the bottom, costs as they are",
    "top-plain": "−z row on top, costs as they are",
    "cj-zj": "Cj − Zj rows",
}
TURNED = {"neither": "Keep the direction", "min": "Turn min z into max −z", "max": "Turn max z into min −z"}
NUMBERS = {"fractions": "Fractions", "decimals": "Decimals"}
SYMBOLS = {"<=": "≤", ">=": "≥", "=": "="}
CJ, ZJ = variable("C") + sub("j"), variable("Z") + sub("j")
CJ_ZJ = formula(CJ, "−", ZJ)
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")


def decimal_digits(value: Rational) -> str:
    """Three places, or three significant digits if that is more. Digits are cut off, never rounded, and … says so."""
    size, places = abs(value), 3
    while size and size * 10**places < 100:
        places += 1
    scaled = size * 10**places
    digits = str(scaled.numerator // scaled.denominator).rjust(places + 1, "0")
    text = f"{'-' if value < 0 else ''}{digits[:-places]}.{digits[-places:]}"
    return text.rstrip("0").rstrip(".") if scaled.denominator == 1 else text + "…"


def float_digits(value: float, style: str) -> str:
    """Marked, with its exponent as a power of 10."""
    digits, _, exponent = format(value + 0.0, style).partition("e")
    power = f"·{numeral('10')}{sup(str(int(exponent)).replace('-', '−'))}" if exponent else ""
    return formula(numeral(digits.removesuffix(".0")) + power)


def joined(items: Iterable[str], word: str = "and") -> str:
    shown = list(items)
    if len(shown) > 10:
        shown[8:] = [f"{len(shown) - 8} more"]
    return f" {word} ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


class Voice:
    """Makes marked text about one problem."""

    def __init__(self, about: Start | StandardForm, settings: Settings | None = None) -> None:
        """Only a start tells which variables are artificial."""
        self.about, self.settings = about, settings or Settings()
        self.form = about.reached.form if isinstance(about, Start) else about
        self.view, self.book = self.settings.view, BOOKS[self.settings.book]
        self.decimals = self.settings.numbers == "decimals"
        self.entry_sign = self.settings.entry_sign
        self.sheet = "tableau" if self.view == "tableau" else "basis" if self.view == "matrices" else "dictionary"
        self.entry_noun = "coefficient" if self.entry_sign > 0 else "entry"
        self.constant_noun = {"tableau": "right-hand side", "matrices": "value"}.get(self.view, "constant")

    @classmethod
    def of(cls, session: Session) -> "Voice":
        return cls(session.setup.begun, session.settings)

    @lazy
    def renamed(self) -> dict[str, str]:
        artificials = artificial_names(self.about, self.book.names) if isinstance(self.about, Start) else {}
        return slack_names(self.form, self.book.names) | artificials

    def symbol(self, letter: str) -> str:
        """For a quantity of the method, with a prime where the problem has a variable of that name."""
        while letter in (*self.form.problem.variables, *self.form.names):
            letter += "'"
        return variable(letter)

    @lazy
    def big_m(self) -> str:
        return self.symbol("M")

    def name(self, name: str) -> str:
        return self.renamed.get(name, name)

    def var(self, name: str) -> str:
        return variable(self.renamed.get(name, name))

    def vars(self, names: Iterable[str], word: str = "and") -> str:
        return joined(map(self.var, names), word)

    def num(self, value: Rational | BigM) -> str:
        if isinstance(value, BigM):
            return formula(self.expression(ZERO, [(value.m, self.big_m), (value.rest, "")]))
        return numeral(decimal_digits(value) if self.decimals else str(value))

    def factor(self, value: Rational | BigM) -> str:
        """A number as it stands after a multiplication sign."""
        return f"({self.num(value)})" if value < ZERO or (isinstance(value, BigM) and value.rest) else self.num(value)

    def term(self, value: Rational | BigM, symbol: str) -> tuple[str, str]:
        """A term's sign, and the rest of it."""
        if type(value) is Rational and not self.decimals:  # nearly every entry of a sheet, so it is kept short
            sign, digits = ("−", text[1:]) if (text := str(value))[0] == "-" else ("+", text)
            return sign, symbol if symbol and digits == "1" else numeral(digits) + symbol
        sign = "−" if value < ZERO else "+"
        size = -value if sign == "−" else value
        if size == 1 and symbol:
            return sign, symbol
        return sign, (self.factor(size) if isinstance(size, BigM) else self.num(size)) + symbol

    def expression(self, constant: Rational, terms: Iterable[tuple[Rational, str]]) -> str:
        text = self.num(constant) if constant else ""
        for value, symbol in terms:
            if value:
                sign, body = self.term(value, symbol)
                text += f" {sign} {body}" if text else sign.strip("+") + body
        return text or self.num(ZERO)

    def linear(self, constant: Rational, terms: Mapping[str, Rational]) -> str:
        return self.expression(constant, [(value, self.var(name)) for name, value in terms.items()])

    def equals(self, name: str, value: Rational) -> str:
        return formula(self.var(name), "=", self.num(value))

    def values(self, values: Mapping[str, Rational]) -> str:
        return joined(self.equals(name, value) for name, value in values.items())

    def point(self, values: Mapping[str, Rational]) -> str:
        if len(values) == 1:
            return self.values(values)
        if len(values) > 6:
            shown = [self.equals(name, value) for name, value in values.items() if value]
            return ", ".join([*shown, "all others 0"] if len(shown) < len(values) else shown) if shown else "the origin"
        return formula(f"({', '.join(map(self.var, values))})", "=", self.vector(values.values()))

    def vector(self, values: Iterable[Rational]) -> str:
        return formula(f"({', '.join(map(self.num, values))})")

    def typeset(self, text: str) -> str:
        """Our own prose, with its formulas between dollar signs."""

        def piece(match: re.Match[str]) -> str:
            return self.z if match[0] == "z" else self.var(match[0]) if match[0][0].isalpha() else numeral(match[0])

        def typeset(match: re.Match[str]) -> str:
            return formula(re.sub(r"[a-z]\d*|\d+(?:/\d+)?", piece, match[1].replace("-", "−")))

        return re.sub(r"\$([^$]+)\$", typeset, text)

    def _letter(self, *letters: str) -> str:
        taken = {name.lower() for name in (*self.form.names, *self.form.problem.variables)}
        return variable(next((x for x in letters if x.lower() not in taken), letters[0] * 3))

    @lazy
    def z(self) -> str:
        """The user's objective."""
        return self._letter(self.book.names.objective, *"zPfζ")

    @lazy
    def w(self) -> str:
        """The objective of Phase I."""
        return self._letter(self.book.names.phase_one, *"wξ")

    @lazy
    def dual_objective(self) -> str:
        """It keeps clear of the letter of Phase I, where the run has one."""
        has_w = isinstance(self.about, Start) and self.about.position.stage.phase == 1
        return variable("η" if variable("ξ") in (self.z, self.w if has_w else "") else "ξ")

    def objective(self, position: Position) -> str:
        return self.z if position.stage.own_objective else self.w

    def turns(self, position: Position) -> bool:
        return self.settings.turns(position)

    def objective_head(self, position: Position) -> str:
        """The left side of a dictionary's objective row."""
        return "−" + self.objective(position) if self.turns(position) else self.objective(position)

    def signs(self, position: Position) -> Callable[[bool, bool], int]:
        return self.settings.signs(position)

    def cost_sign(self, position: Position) -> int:
        return self.signs(position)(False, True)

    def words(self, position: Position) -> Words:
        """A book's words hold only in its own layout."""
        if self.view != "tableau" or self.settings.tableau != self.book.tableau:
            return Words()
        # Taha's z-row is the r-row in Phase I.
        row = f"{self.objective(position)}-row"
        words = self.book.words
        return replace(
            words, objective_row=words.objective_row.replace("z-row", row), cost=words.cost.replace("z-row", row)
        )

    def cost_noun(self, position: Position) -> str:
        if self.view == "tableau":
            return CJ_ZJ if self.settings.tableau == "cj-zj" else self.words(position).cost
        if self.turns(position):
            return Words().cost
        return "reduced cost" if self.view == "matrices" else f"{self.objective(position)}-coefficient"

    def row_label(self, position: Position, row: str) -> str:
        """As row operations name the row of this basic variable, or with "" the objective's."""
        d, stem = position.dictionary, self.book.names.row
        number = d.row(row) if row else 0 if self.book.layout.objective_is_row_0 else len(d.basic) + 1
        return f"Row {number}" if stem != "R" or self._has_an_r else variable(f"R{number}")

    @lazy
    def _has_an_r(self) -> bool:
        return unused_stem(["R"], self.form.names) != "R"

    def earliest(self, position: Position) -> str:
        """What "the smallest index" comes to, where the names do not all count up."""
        names = position.stage.equations.names
        split = [split_index(self.name(name)) for name in names]
        if len({stem for stem, _ in split}) == 1 and [index for _, index in split] == sorted(
            {i or 0 for _, i in split}
        ):
            return "the smallest index"
        shown = [*map(self.var, names)] if len(names) < 13 else [*map(self.var, names[:9]), "…", self.var(names[-1])]
        return f"the first in the order {', '.join(shown)}"

    def cost(self, position: Position, name: str) -> str:
        """A reduced cost as this view shows it."""
        return self.num(self.cost_sign(position) * position.dictionary.costs[name])

    def entry(self, value: Rational) -> str:
        return self.num(self.entry_sign * value)

    def improving(self, position: Position) -> str:
        """The sign, in this view, of a reduced cost that improves."""
        return "positive" if self.cost_sign(position) * position.dictionary.sign > 0 else "negative"

    def entry_word(self, sign: int) -> str:
        """The sign, in this view, of an entry that has this sign in the dictionary."""
        return "positive" if self.entry_sign * sign > 0 else "negative"

    def constraint(self, row: int) -> str:
        """A row of the standard form, by its label or its place."""
        constraints = self.form.problem.constraints
        if row >= len(constraints):
            return f"the upper bound of {self.var(self.form.capped[row - len(constraints)])}"
        if constraints[row].label:
            return f"the constraint “{constraints[row].label}”"
        return f"the {_ORDINALS[row]} constraint" if row < len(_ORDINALS) else f"constraint {row + 1}"

    def dual_names(self, position: Position) -> dict[str, str]:
        """The complement of each variable: y1… for the slacks, then the dual's own slacks."""
        names, slacks = position.stage.equations.names, self.form.slacks
        y, turned = dual_stem(self.form), turned_rows(position)
        paired = {name: f"{y}{i + 1}" + ("'" if i in turned else "") for i, name in slacks.items()}
        rest = [name for name in dict.fromkeys((*self.form.names, *names)) if name not in paired]
        if self.settings.book == "vanderbei":
            return paired | dict(zip(rest, numbered(unused_stem("zvt", [*names, y]), len(rest)), strict=True))
        return paired | dict(zip(rest, numbered(y, len(rest), len(self.form.rows) + 1), strict=True))
