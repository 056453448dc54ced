"""Beside dictionaries, prose also plans, weighs and sums up pivots. Where the two differ, the dictionaries count."""

from collections.abc import Iterable
from dataclasses import replace

from ..quoting import listing
from .attempts import Attempt, Work


def go_by_the_dictionaries(work: Work, first_basis: Iterable[str]) -> None:
    if not any(each.written for each in work.attempts):
        return
    basis, kept, named = set(first_basis), list[Attempt](), list[Attempt]()
    made, set_aside = list[set[str]](), list[Attempt]()
    for each in work.attempts:
        named += [Attempt(each.entering, each.leaving, either_way=each.either_way)] if each.entering else []
        if not each.written:
            continue
        shown = each.written.keys() - {""}
        if len(shown - basis) > 1 or (len(shown) <= len(basis) and shown <= _after(basis, named)):
            kept += [*named[: -1 if each.entering else None], each]
            named = []
        else:
            kept.append(each.without_its_pivot())
            if shown == _after(basis, named[:1]) != basis:  # the first has been made, and the others are to come
                named = named[1:]
            elif shown - basis:  # or else they are the pivots to make from it
                set_aside, named = set_aside + named, []
        made.append(shown ^ basis)
        basis = shown
    work.attempts = kept + [replace(each, in_passing=True) for each in named]
    if pairs := [f"{x.entering}/{x.leaving}" for x in set_aside if {x.entering, x.leaving} not in made]:
        work.unchecked.append(
            f"The work names {listing(pairs)}, but its next dictionary shows another pivot. The check goes by that."
        )


def _after(basis: set[str], named: list[Attempt]) -> set[str]:
    for each in named:
        pair = {each.entering or "", each.leaving or ""}
        if len(pair & basis) == 1 and (each.either_way or each.leaving in basis):
            basis = basis ^ pair
    return basis
