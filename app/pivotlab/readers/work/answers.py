"""What a student states after the last pivot: how it ends, and values such as z = 13 or (x1, x2) = (5, 4)."""

import re
from dataclasses import dataclass, field

from ...errors import InputError
from ...simplex.numbers import Rational
from ..expressions import Terms
from .aliases import Aliases
from .phrases import without_headings
from .written import read_entry

OBJECTIVE = (
    r"z|ζ|p|f|obj|objective|profit|cost|revenue|value|answer|optimum|max|min|maximum|minimum"
    r"|m[aá][xs]+im[oa]|m[ií]nim[oa]|[oó]p?t+im[oa]"
)
_NUMBER = r"[-+]?\s?(?:\d+ \d+/\d+|(?:\d+(?:[.,]\d+)?|\.\d+)(?:\s?/\s?\d+)?)(?![\w/]|[.,]\d|\s*[-+*/=])"
_NAME = r"(?<![\w'])[^\W\d]\w*+'*+(?:\^?\*)?"
_VALUES = re.compile(
    rf"(?<![-+*/] )(?<![\w)][-+*/])(?<![+*/])(-?)((?:{_NAME}\s*=\s*)+)(?:[-+*/().\d\s]+=\s*)?\$?({_NUMBER})"
)
_VALUE = re.compile(
    rf"(?i)\b(?:{OBJECTIVE})(?: (?:of|de|di) \w+)?(?: (?:is|es|é|est|ist|è|adalah)|:)?\s+\$?({_NUMBER})"
)
_LIST = r"\(((?:[-+\d./\s]+,)+[-+\d./\s]+)\)"
_POINT = re.compile(rf"(?i)(?:\(([^()=]+)\)\s*=|\bx\^?\*?\s*=|\b(?:at|solution|point)(?: is|:)?)\s*{_LIST}")
_UNBOUNDED = (
    r"unbounded|il+imitad[oa]|illimitat[oa]|no (?:está |es )?acotad[oa]|non (?:è )?limitat[oa]|non[- ]born[ée]"
    r"|n'est pas born[ée]|unbeschränkt|tidak terbatas|не ?ограничен|\w*无界"
)
_INFEASIBLE = r"infeasible|infactible|inviável|inammissibile|irréalisable|unzulässig|несовместн|\w*无可行解"
_ENDING = re.compile(
    r"(?i)(?P<infeasible>\bno (?:feasible )?(?:solution|point))"
    r"|\b(?P<denied>(?:not|no|isn't|never|neither|nor|não|non|nicht) (?:\w+ )?)??"
    rf"\b(?:(?P<optimal>optim(?:al|um))|(?P<unbounded>{_UNBOUNDED})|(?P<none>{_INFEASIBLE}))"
)
# These are about something else than the problem's ending.
_REGION = r"(?:region|set|area|space|polyhedron|polygon|domain)"
_DUAL = r"(?:dual(?: problem| program| LP| objective)?)"
_AT_FIRST = r"(?:origin|(?:initial|starting|first|slack)(?: basic)? (?:dictionary|tableau|basis|solution|point))"
_OF_SOMETHING_ELSE = re.compile(
    rf"(?i)\b{_REGION}(?: \w+){{1,2}} unbounded|\bunbounded(?: feasible| solution)? {_REGION}"
    rf"|\b{_DUAL} (?:is|was|being|must be|has)(?: \w+)? (?:unbounded|infeasible|no(?: \w+){{1,2}})"
    r"|\bno (?:feasible )?(?:solution|point)(?=[^,]{0,60}?(?:\bz ?[<>]|\b(?:better|exceed|beat|improv|other|than)))"
    r"|\b(?:without|otherwise|or else)\b[^,]{0,60}?\binfeasible"
    rf"|\b(?:unbounded|infeasible) {_DUAL}|\b{_AT_FIRST} (?:is|was)(?: \w+)? infeasible"
)
_OPTIMUM = r"(?:maximum|minimum|optimum|optimal (?:solution|value|cost|profit|objective))"
_NO_OPTIMUM = re.compile(
    rf"(?i)\b(?:has|have|is) no (?:finite )?{_OPTIMUM}\b(?! ratio| other| but)"
    rf"|\b{_OPTIMUM}(?: value)? (?:does(?: not|n't) exist|is not (?:finite|attained))"
    rf"|\b{_OPTIMUM}(?: value| of \w+){{0,2}} (?:is|=|equals) *(?P<sign>[-+]|minus|negative|plus|positive)? *"
    r"(?:∞|\\?inf(?:ty|inity|inite)?\b|oo\b)"
)
_HINT_OF_NO_OPTIMUM = re.compile(
    r"(?i)without (?:any )?(?:limit|bound|end)|indefinitely|arbitrarily|for ?ever|infinity|∞|as (?:large|much|far) as"
    r"|no (?:\w+ )?(?:limit|bound|leaving|row)|contradict|impossible|cannot be (?:met|satisfied)"
)
_THE_SHEET = re.compile(r"(?i)\b(?:dictionary|tableau|table|basis|w|x0)\b")
_PHASE_ONE = re.compile(r"(?i)\bauxiliary|\bphase[- ]?(?:I|1|one)\b|\bfirst phase")
_PAST_PHASE_ONE = re.compile(r"(?i)\bphase[- ]?(?:II|2|two)\b|\bsecond phase|\boriginal")
_MINIMUM = re.compile(
    rf"(?i)(?:\b|(?<=z)|(?<=z_))m[ií]n(?:imum|imal|im[oa])?(?: (?:of|the|{OBJECTIVE})){{0,4}}(?: is| ?[=:])? "
    rf"?\$?{_NUMBER}"
)
_OTHER_OPTIMA = re.compile(
    r"(?i)\bunique|\b(?:multiple|many|alternat\w+|other|another|only|infinite)(?: \w+){0,2} (?:optim|solution)"
)
# From such words to the end of their sentence, values are not those of the solution.
_OTHER_VALUES = re.compile(
    r"(?is)(?:\b(?:shadow|dual) (?:price|value|variable|solution)|\breduced costs?(?: are| is)?:? (?=\w+ ?=)"
    r"|\bmultipliers|\b(?:start(?:ed|ing)|began) (?:at|from|with)|^\s*if\b).*"
)
# The last term on the left of an equation is given no value by it.
_LAST_TERM = re.compile(rf"({_NAME}\s*[-+]\s*(?:\(?[\d./]+\)?\s*)?{_NAME}\s*)=")


@dataclass(frozen=True)
class Wording:
    """What closing words say besides an ending and values. Its bearing depends on the last dictionary."""

    ends_on_a_maximum: bool = False  # they speak of one
    states_a_minimum: bool = False  # they give a value as the minimum
    speaks_of_other_optima: bool = False  # or of there being none
    denies_an_optimum: bool = False
    hints_at_no_optimum: bool = False
    calls_the_sheet_optimal: bool = False  # and nothing else
    infinity: int = 0  # its sign, where that is given as the optimal value

    @classmethod
    def of(cls, text: str) -> "Wording":
        optimal = [sentence for sentence in _sentences(text) if "optimal" in _endings(sentence)]
        denials = denials_of_an_optimum(text)
        signs = [-1 if found["sign"][0] in "-mMnN" else 1 for found in denials if found["sign"]]
        return cls(
            "max" in text.lower(),
            bool(_MINIMUM.search(text)),
            bool(_OTHER_OPTIMA.search(text)),
            bool(denials),
            bool(_HINT_OF_NO_OPTIMUM.search(text)),
            bool(optimal) and all(map(_THE_SHEET.search, optimal)),
            signs[0] if signs else 0,
        )


def denials_of_an_optimum(text: str) -> list[re.Match[str]]:
    return [found for sentence in _sentences(text) for found in _NO_OPTIMUM.finditer(_claiming(sentence))]


def _sentences(text: str) -> list[str]:
    return re.split(r"(?<=[.;])(?!\d)", text)


def _claiming(sentence: str) -> str:
    """Without a condition, which claims nothing, and without what is said of something else than the problem."""
    said = re.sub(r"(?i)\b(?:if|whether|unless|would|when|until|si|wenn|falls|jika|если)\b.*", "", sentence)
    return _OF_SOMETHING_ELSE.sub("", said)


def _is_of_phase_one(sentence: str) -> bool:
    return bool(_PHASE_ONE.search(sentence)) and not _PAST_PHASE_ONE.search(sentence)


def _endings(sentence: str) -> list[str]:
    """Those that it claims of the problem. Phase I has an optimum of its own."""
    said = _NO_OPTIMUM.sub("", _claiming(sentence))
    said = re.sub(r"(?i)((?:\bnot|n't) \w+,?) or\b", r"\1 nor", said)  # a denial holds for both
    named = [match.lastgroup or "" for match in _ENDING.finditer(said) if not match["denied"]]
    return ["infeasible" if x == "none" else x for x in named if x != "optimal" or not _is_of_phase_one(sentence)]


@dataclass
class Answer:
    claims: set[str] = field(default_factory=set)
    values: Terms = field(default_factory=dict)  # the objective's is under ""
    earlier: list[tuple[str, Rational]] = field(default_factory=list)  # those that a later, other value followed

    @property
    def claim(self) -> str | None:
        """“Phase I is optimal, so the problem is infeasible” claims the second."""
        claims = self.claims - {"optimal"} or self.claims
        return next(iter(claims)) if len(claims) == 1 else None

    def read(self, text: str, aliases: Aliases) -> bool:
        """Note what the text states, and say whether that is all of it that could be an answer."""

        def noted(names: list[str], values: list[str], otherwise: str, sign: int = 1) -> str:
            known = [self._name(name.strip(" *^"), aliases) for name in names]
            if None in known or len(names) != len(values):
                return otherwise
            try:
                new = {name or "": sign * read_entry(v, aliases) for name, v in zip(known, values, strict=True)}
            except InputError:
                return otherwise
            self.earlier += [(name, old) for name, old in self.values.items() if new.get(name, old) != old]
            self.values |= new
            return " "

        def point(match: re.Match[str]) -> str:
            values = match[2].split(",")
            return noted(match[1].split(",") if match[1] else [*aliases.in_order[: len(values)]], values, match[0])

        def chain(match: re.Match[str]) -> str:
            names = match[2].split("=")[:-1]
            return noted(names, [match[3]] * len(names), match[0], -1 if match[1] else 1)

        count = len(self.values)
        sentences = _sentences(text)
        endings = [ending for sentence in sentences for ending in _endings(sentence)]
        self.claims |= set(endings)
        aside = "".join(filter(_is_of_phase_one, sentences))
        aside += "".join(found[0] for sentence in sentences if (found := _OTHER_VALUES.search(sentence)))
        text = "".join(_OTHER_VALUES.sub(".", each) for each in sentences if not _is_of_phase_one(each))
        rest = _LAST_TERM.sub(r"\1~", re.sub(r"^\s*[-*+] |\*\*", " ", text))
        rest = _VALUES.sub(chain, _POINT.sub(point, rest))
        rest = _VALUE.sub(lambda match: noted(["z"], [match[1]], match[0]), rest)
        return (
            len(self.values) > count or rest.replace("~", "=").strip(" -*+") != text.strip(" -*+") or bool(endings)
        ) and not re.search(r"\b\d", rest + without_headings(aside))

    def note_the_negative(self, text: str) -> None:
        """Work that has turned the objective round may end on “z = −7, so the maximum is 7”."""
        if value := self.values.get(""):
            after = text.partition(str(abs(value)))[2]
            if re.search(rf"(?:\bis|=) ?{re.escape(str(-value))}(?![\w/]|[.,]\d)", after):
                self.earlier.append(("", -value))

    @staticmethod
    def _name(typed: str, aliases: Aliases) -> str | None:
        if name := typed if typed in aliases.in_order else aliases.find(typed):
            return name
        return "" if re.fullmatch(rf"(?i){OBJECTIVE}|z_?(max|min|opt)", typed) else None
