"""Sentences. Each spells one fact from `judging/facts`, in the file of the same name here, and decides nothing."""

from collections.abc import Iterable

from ...judging.facts import entries as entry_facts
from ...judging.facts import pivots as pivot_facts
from ...judging.facts.fact import Fact
from ...judging.verdicts import Verdict
from ..typeset.notation import Voice
from . import choices, endings, entries, floats, forms, matrices, pivots, revised, stages, withheld
from .speech import Sentences, spelled

SENTENCES: Sentences = {
    kind: text
    for module in (choices, endings, entries, floats, forms, matrices, pivots, revised, stages, withheld)
    for kind, text in module.SENTENCES.items()
}


def sentence(voice: Voice, fact: Fact) -> str:
    return spelled(voice, fact, SENTENCES[type(fact)])


def say(voice: Voice, *facts: Fact) -> str:
    return " ".join(sentence(voice, fact) for fact in facts)


def paragraphs(voice: Voice, groups: Iterable[Iterable[Fact]]) -> list[str]:
    return [text for facts in groups if (text := say(voice, *facts))]


def explain(voice: Voice, verdict: Verdict) -> list[str]:
    in_the_dual = [pivot_facts.in_the_dual(verdict)] if voice.view == "dual" and verdict.kind != "arithmetic" else []
    slips = entry_facts.summary(verdict, voice.signs(verdict.after)) if verdict.kind != "impossible" else []
    return paragraphs(voice, [*pivot_facts.explanation(verdict), *in_the_dual, *slips])
