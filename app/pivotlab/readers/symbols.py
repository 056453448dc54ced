"""Mathematics pasted from a PDF, Word or LaTeX, spelled as a keyboard would spell it."""

import re
import unicodedata

_SPELLINGS = {
    "-": "−–—‐‑‒―﹣－",
    "<=": "≤⩽≦≼",
    ">=": "≥⩾≧≽",
    "!=": "≠",
    "*": "×·⋅∗∙",
    "/": "÷⁄∕",
    "...": "…⋯",
    "'": "′’",
    "->": "→⟶",
    " in ": "∈",
    " for all ": "∀",
    "R": "ℝ",
    "": "\u200b\u200c\u200d\u2060\ufeff\u00ad\u2061\u2062\u2063",
}
# Word's Symbol font, which arrives in the private use area.
_SYMBOL_FONT = {0xF0A3: "<=", 0xF0B3: ">=", 0xF02D: "-", 0xF02B: "+", 0xF03D: "=", 0xF0B7: "•"}
_TABLE = {ord(c): plain for plain, signs in _SPELLINGS.items() for c in signs} | _SYMBOL_FONT
_COMMANDS = {
    "<=": "le leq leqslant leqq",
    ">=": "ge geq geqslant geqq",
    "!=": "ne neq",
    "<": "lt",
    ">": "gt",
    "*": "cdot times ast",
    "...": "ldots dots cdots dotsc dotsb",
    "->": "to rightarrow longrightarrow",
    "in": "in",
    "for all": "forall",
    "inf": "infty",
    "max": "max maximize",
    "min": "min minimize",
    "ζ": "zeta",
    "": "quad qquad left right displaystyle textstyle nonumber notag hline limits big Big bigl bigr rm bf it",
}
_COMMAND = {name: plain for plain, names in _COMMANDS.items() for name in names.split()}
_WRAPPER = r"\\(?:text|math)(?:rm|bf|it|sf|tt|bb|normal|op)?|\\(?:mbox|hbox|operatorname\*?|boldsymbol|bm)"
_ARGUMENT = r"\s*(\{(?:[^{}]|\{[^{}]*\})*\}|\w)"


def plain_symbols(text: str) -> str:
    if text.isascii():
        return text
    # Unicode's own folding would turn x² into x2 and 1½ into 11/2, so those come first.
    text = re.sub("[⁰¹²³⁴-⁹]+⁄[₀-₉]+", lambda m: f"({_folded(m[0])})", text)
    text = re.sub("[⁺⁻]?[⁰¹²³⁴-⁹]+", lambda m: "^" + _folded(m[0]), text)
    text = re.sub(r"((?<![\w.,])[0-9]{1,9} ?)?([¼-¾⅐-⅞])", _mixed_number, text)
    text = re.sub("(?<=[₀-₉]),(?=[₀-₉])", "_", text)
    return _folded(text)


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text.translate(_TABLE)).translate(_TABLE)


def _mixed_number(match: re.Match[str]) -> str:
    top, bottom = map(int, _folded(match[2]).split("/"))
    return f"({int(match[1] or 0) * bottom + top}/{bottom})"


def without_latex(line: str) -> str:
    r"""One line of LaTeX as plain text, with a newline for each \\. The parser names any unknown command."""
    line = re.sub(r"_\{\s*(\w+)\s*,\s*(\w+)\s*\}", r"_\1_\2", line).replace("{,}", ",")
    if "\\" in line:
        line = re.sub(r"\\\\(\[[^\]]{0,20}\])?", "\n", line)
        line = re.sub(r"\\begin\{(?:array|tabular|alignat\*?|alignedat)\}(?:\[\w\])?" + _ARGUMENT, " ", line)
        line = re.sub(r"\\(?:begin|end|label|tag\*?|hspace\*?|[hv]?phantom)" + _ARGUMENT, " ", line)
        line = re.sub(r"\\(?:left|right)\s*(?:\.|\\[{}])", " ", line)
        line = re.sub(rf"(?:{_WRAPPER})\s*\{{([^{{}}]*)\}}", r" \1 ", line)
        line = re.sub(r"\\underset" + _ARGUMENT * 2, lambda m: m[2].strip("{} ") + "_" + m[1], line)
        for _ in range(3):
            line = re.sub(r"\\[dtsc]?frac" + _ARGUMENT * 2, r"((\1)/(\2))", line)
        line = re.sub(r"(?<![\w.^_])(\d+)\s*(\(\(\{?\d+\}?\)/\(\{?\d+\}?\)\))", r"\1 \\mixed \2", line)
        line = re.sub(r"\\([A-Za-z]+)", lambda m: f" {_COMMAND[m[1]]} " if m[1] in _COMMAND else m[0], line)
        line = re.sub(r"\\[,;:! \[\]()]", " ", line).replace("\\_", "_").replace("\\{", "{").replace("\\}", "}")
    # max_{x ≥ 0} holds a condition; max_x only names the variables.
    line = re.sub(r"\b(max|min)(?:imi[sz]e)?\s*_\s*\{([^{}]*[<>]=[^{}]*)\}", r"\2\n\1 ", line)
    line = re.sub(r"\b(max|min)(?:imi[sz]e)?\s*_\s*(?:\{[^{}]*\}|x\b)", r"\1 ", line)
    line = re.sub(r"(?<=\w)\s*_\s*\{\s*(\w+)\s*\}", r"_\1 ", line)
    line = re.sub(r"\{\s*\}", " ", line)
    return line.translate({ord("&"): " ", ord("$"): " ", ord("~"): " "})


def plain_subscripts(line: str) -> str:
    """x_1, x[1] and x(1) are all x1."""
    return re.sub(r"(?<![^\W\d])([^\W\d_])(?:_(\d+)|\[(\d+)\]|\((\d+)\))", lambda m: m[1] + m[m.lastindex or 0], line)
