"""Fills in a sentence from a fact, in a voice.

A sentence is one whole string, so that it can be translated. `{x}` is a field of the fact, and `{x:cost}` a number
that goes with it in the fact's dictionary. Any other slot is a noun of the notation, from `_NOUNS`. Formulas stand
between dollar signs.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ...judging.facts.fact import Calculation, Definition, Fact, Place
from ...simplex.duality import dual_stem
from ...simplex.numbers import ONE, ZERO, BigM, Q, Rational
from ...simplex.position import Position
from ...simplex.problem import Constraint, Relation
from ...simplex.rules import Rule
from ..typeset.marked_text import formula, numeral, variable
from ..typeset.notation import SYMBOLS, ZJ, Voice, decimal_digits, float_digits, joined
from ..typeset.sheets import X_B, Z_N


class Either(NamedTuple):
    """A sentence in two forms, and the question that chooses the first."""

    question: Callable[[Voice, Any], bool]
    yes: "Sentence"
    no: "Sentence"


class Stated(NamedTuple):
    """A constraint in variables of its own, which no book renames. With no relation, its variable is free."""

    terms: Mapping[str, Rational]
    relation: Relation | None
    b: Rational = ZERO

    @classmethod
    def of(cls, names: Sequence[str], row: Constraint) -> "Stated":
        return cls(dict(zip(names, row.a, strict=True)), row.relation, row.b)

    @classmethod
    def sign(cls, name: str, relation: Relation | None) -> "Stated":
        return cls({name: ONE}, relation)


def stated(voice: Voice, row: Stated) -> str:
    left = voice.expression(ZERO, [(value, variable(name)) for name, value in row.terms.items()])
    return formula(left, SYMBOLS[row.relation], voice.num(row.b)) if row.relation else f"{formula(left)} free"


Sentence = str | Either
Sentences = dict[type[Fact], Sentence]


def one_or_many(one: Sentence, many: Sentence) -> Either:
    def is_one(_: Voice, fact: Any) -> bool:
        return (
            len(fact.names) if hasattr(fact, "names") else len(fact.rows) if hasattr(fact, "rows") else fact.number
        ) == 1

    return Either(is_one, one, many)


def max_or_min(maximum: Sentence, minimum: Sentence) -> Either:
    """By the direction of the objective that is on show."""
    return Either(lambda _, fact: fact.at.dictionary.sign > 0, maximum, minimum)


def by_view(dictionary: Sentence, tableau: Sentence) -> Either:
    return Either(lambda voice, _: voice.view != "tableau", dictionary, tableau)


def by_method(primal: Sentence, dual: Sentence) -> Either:
    return Either(lambda _, fact: not fact.at.row_first, primal, dual)


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def rule_name(rule: Rule) -> str:
    name = "largest" if rule.name == "any" else rule.name
    return "Bland's rule" if name == "bland" else f"the {'standard' if name == 'largest' else name} rule"


def place(voice: Voice, row: str, column: str) -> str:
    what = f"the {voice.entry_noun} of {voice.var(column)}" if column else f"the {voice.constant_noun}"
    return f"{what} in {f'the row of {voice.var(row)}' if row else 'the objective row'}"


def _zeros(voice: Voice, at: Position) -> str:
    names = at.dictionary.nonbasic
    return formula(" = ".join([*map(voice.var, names), "0"])) if len(names) < 6 else "the nonbasic variables at 0"


_NOUNS: dict[str, Callable[[Voice, Position], str]] = {
    "sheet": lambda voice, _: voice.sheet,
    "entry": lambda voice, _: voice.entry_noun,
    "constant": lambda voice, _: voice.constant_noun,
    "cost": Voice.cost_noun,
    "objective_row": lambda voice, at: voice.words(at).objective_row,
    "pivot_column": lambda voice, at: voice.words(at).pivot_column,
    "pivot_row": lambda voice, at: voice.words(at).pivot_row,
    "pivot_element": lambda voice, at: voice.words(at).pivot_element,
    "optimality_test": lambda voice, at: voice.words(at).optimality_test,
    "improving": Voice.improving,
    "best": lambda voice, at: "largest" if voice.improving(at) == "positive" else "most negative",
    "raising": lambda voice, _: voice.entry_word(1),
    "lowering": lambda voice, _: voice.entry_word(-1),
    "earliest": Voice.earliest,
    "z": Voice.objective,
    "head": Voice.objective_head,
    "own_z": lambda voice, _: voice.z,
    "y1": lambda voice, _: variable(dual_stem(voice.form) + "1"),
    "primal_step": lambda voice, _: voice.symbol("t"),
    "dual_step": lambda voice, _: voice.symbol("s"),
    "Z_j": lambda *_: ZJ,
    "x_B": lambda *_: X_B,
    "z_N": lambda *_: Z_N,
    "zeros": _zeros,
    "M": lambda voice, _: voice.big_m,
    "t": lambda voice, _: variable("τ" if "t" in voice.form.problem.variables else "t"),
    "z_value": lambda voice, at: voice.num(at.dictionary.value),
    "here": lambda voice, at: voice.point(at.point),
    "basis": lambda voice, at: voice.vars(at.dictionary.basic) or "none",
    "nonbasis": lambda voice, at: voice.vars(at.dictionary.nonbasic) or "none",
    "artificial_sum": lambda voice, at: voice.num(at.infeasibility),
    "complements": lambda voice, at: ", ".join(
        formula(voice.var(x), "↔", variable(voice.dual_names(at)[x])) for x in at.stage.equations.names
    ),
}


def spelled(voice: Voice, fact: Fact, sentence: Sentence) -> str:
    while isinstance(sentence, Either):
        sentence = sentence.yes if sentence.question(voice, fact) else sentence.no
    marked = re.sub(r"\$([^$]+)\$", lambda match: formula(match[1]), sentence)
    text = marked.format_map(_Slots(voice, fact))
    if "$" in sentence:  # a formula that was filled into another is part of it
        text = re.sub("\x05(?:[^\x05\x06]|\x05[^\x06]*\x06)*\x06", lambda match: formula(match[0]), text)
    return capital(text) if sentence.startswith("{") and sentence.endswith((".", "?")) else text


@dataclass
class _Slots:
    voice: Voice
    fact: Fact

    def __getitem__(self, name: str) -> object:
        if not hasattr(self.fact, name):
            return _NOUNS[name](self.voice, self.fact.at)
        return _Slot(self.voice, self.fact.at, getattr(self.fact, name))


@dataclass
class _Slot:
    voice: Voice
    at: Position
    value: Any

    def __format__(self, how: str) -> str:
        voice, value = self.voice, self.value
        match value:
            case Rule():
                return rule_name(value)
            case Place(row, column):
                return place(voice, row, column)
            case Stated():
                return stated(voice, value)
            case Definition(name, constant, terms):
                return formula(voice.var(name), "=", voice.linear(constant, terms))
            case float():
                return float_digits(value, ".4g" if how == "short if large" and abs(value) >= 1e9 else "")
            case Calculation():
                return calculation(voice, value)
            case Constraint(a, relation, b):
                left = dict(zip(voice.form.problem.variables, a, strict=True))
                return formula(voice.linear(ZERO, left), SYMBOLS[relation], voice.num(b))
            case str():
                return self._name(value, how)
            case Mapping() if how:
                values = ", ".join(self._several(each, how) for each in value.values())
                return formula(f"({', '.join(map(voice.var, value))})", "=", f"({values})")
            case Mapping():
                return voice.point(value)
            case tuple() | list():
                return self._several(value, how)
            case int():
                return voice.constraint(value) if how == "row" else voice.num(Q(value))
        return self._number(value, how)

    def _name(self, name: str, how: str) -> str:
        voice, at = self.voice, self.at
        match how:
            case "typed":
                return name
            case "shown":
                return variable(name)
            case "cost":
                return voice.cost(at, name)
            case "value":
                return voice.num(at.dictionary.constants[name])
            case "dual":
                return variable(voice.dual_names(at)[name])
            case "turned":
                primed = voice.dual_names(at)[name]
                return formula(variable(primed), "=", "−" + variable(primed[:-1]))
            case "equals":
                return voice.equals(name, at.dictionary.constants[name])
        return voice.var(name)

    def _several(self, items: Any, how: str) -> str:
        voice = self.voice
        match how:
            case "rows":
                return joined(map(voice.constraint, items))
            case "vector":
                return voice.vector(items)
            case "times":
                return joined(
                    f"{voice.num(weight)} times {voice.constraint(i)}" for i, weight in enumerate(items) if weight
                )
            case "for":
                return joined(f"{calculation(voice, worked)} for {voice.var(name)}" for name, worked in items)
            case "of t":
                return voice.expression(items[0], [(items[1], _NOUNS["t"](voice, self.at))])
            case "sum":
                return " + ".join(map(voice.var, items))
            case "or":
                return voice.vars(items, "or")
        return joined(self._name(name, how) for name in items)

    def _number(self, value: Any, how: str) -> str:
        voice = self.voice
        match how:
            case "entry":
                return voice.entry(value)
            case "cost":
                return voice.num(voice.cost_sign(self.at) * value)
            case "decimal":
                return numeral(decimal_digits(value))
            case "factor":
                return voice.factor(value)
        return voice.num(value)


def calculation(voice: Voice, worked: Calculation) -> str:
    """With the brackets that a reader needs to get the same result."""
    first, *rest = worked.pieces
    assert not isinstance(first, str)
    is_a_sum = isinstance(first, BigM) and first.rest and rest[0] in ("·", "÷")
    text = voice.factor(first) if is_a_sum else voice.num(first)
    for piece in rest:
        text += voice.factor(piece) if not isinstance(piece, str) else piece if piece == "·" else f" {piece} "
    return formula(text, "=", voice.num(worked.result))
