"""The feasible region in two or three dimensions, computed exactly."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import lcm
from operator import mul

from ..budget import tick
from ..lazy import lazy
from .basis import first_basis, unit_columns
from .equations import equality_form
from .numbers import ONE, ZERO, Q, Rational
from .standard import StandardForm

Vector = tuple[Rational, ...]
Box = tuple[tuple[Rational, Rational], ...]
Polygon = tuple[Vector, ...]  # convex, in order; it may have shrunk to a segment or a point


@dataclass(frozen=True, eq=False, slots=True)
class Wall:
    """constant + a·x ≥ 0. `name` is the variable that it measures; an equation, which has none, is two walls."""

    a: Vector
    constant: Rational
    name: str | None = None
    row: int | None = None  # of the standard form; None for a variable's own bound

    def at(self, point: Vector) -> Rational:
        height: Rational = sum(map(mul, self.a, point), self.constant)
        return height


@dataclass(frozen=True, eq=False)
class Region:
    form: StandardForm
    axes: tuple[str, ...]
    walls: tuple[Wall, ...]
    gradient: Vector  # of the objective, turned the way that improves it

    def place(self, values: Mapping[str, Rational], direction: bool = False) -> Vector:
        """Values of the standard form's variables, or changes of them, in the picture's coordinates."""
        own = {**values, **(self.form.direction if direction else self.form.point)(values)}
        return tuple(own.get(axis, ZERO) for axis in self.axes)

    def holds(self, point: Vector) -> bool:
        return all(wall.at(point) >= 0 for wall in self.walls)

    def faces(self, box: Box) -> list[tuple[Wall | None, Polygon]]:
        """The region within the box: one polygon in the plane, or in space one for each wall that it touches."""
        limits = [*self.walls, *sides(box)]
        if len(box) == 2:
            faces: list[tuple[Wall | None, Polygon]] = [(None, clipped(_corners(box), limits))]
        else:
            faces = [(wall, clipped(section(wall, box), limits)) for wall in limits]
        return [face for face in faces if face[1]]

    @lazy
    def _reach(self) -> Rational:
        """Beyond every vertex: by Cramer's rule a coordinate is at most a determinant of these integers."""
        rows = [(*wall.a, wall.constant) for wall in self.walls]
        largest = max((max(map(abs, row)) * lcm(*(int(v.denominator) for v in row)) for row in rows), default=ONE)
        return 18 * (largest + 1) ** 3

    @lazy
    def whole(self) -> list[tuple[Wall | None, Polygon]]:
        """Faces share their corners as objects, which saves memory and lets a picture place each corner once."""
        corners: dict[Vector, Vector] = {}
        faces = self.faces(((-self._reach, self._reach),) * len(self.axes))
        return [(wall, tuple(corners.setdefault(p, p) for p in polygon)) for wall, polygon in faces]

    @lazy
    def vertices(self) -> list[Vector]:
        return sorted({p for _, polygon in self.whole for p in polygon if max(map(abs, p)) < self._reach})

    @lazy
    def degenerate(self) -> list[bool]:
        """For each vertex, whether more walls meet there than it needs."""
        return [len({(w.row, w.name) for w in self.walls if not w.at(v)}) > len(self.axes) for v in self.vertices]

    @lazy
    def bounded(self) -> bool:
        return {p for _, polygon in self.whole for p in polygon} == set(self.vertices)

    @lazy
    def dimension(self) -> int:
        """-1 when the region is empty."""
        points = {p for _, polygon in self.whole for p in polygon}
        origin = next(iter(points), None)
        if origin is None:
            return -1
        vectors, rank = [[a - b for a, b in zip(p, origin, strict=True)] for p in points], 0
        for k in range(len(origin)):
            if lead := next((v for v in vectors if v[k]), None):
                vectors = [[a - b * v[k] / lead[k] for a, b in zip(v, lead, strict=True)] for v in vectors]
                rank += 1
        return rank

    @lazy
    def landmarks(self) -> list[Vector]:
        """Points that a picture must hold to show the region, or why there is none."""
        if self.vertices:
            return self.vertices
        n = len(self.axes)
        points = [
            tuple(-wall.constant / v if j == k else ZERO for j in range(n))
            for wall in self.walls
            for k, v in enumerate(wall.a)
            if v
        ]
        # A region that holds a whole line has no vertex, but has one in some orthant.
        for signs in range(2**n if self.whole else 0):
            cuts = tuple(Wall(_unit(n, k, ONE if signs >> k & 1 else -ONE), ZERO) for k in range(n))
            points += Region(self.form, self.axes, self.walls + cuts, self.gradient).vertices
        return points

    def basis_at(self, vertex: Vector) -> tuple[str, ...]:
        """A basis whose solution is this vertex. A degenerate vertex has several."""
        positive = {wall.name for wall in self.walls if wall.at(vertex) > 0}
        for s in self.form.substitutions:
            if len(s.parts) == 2:
                positive.add(s.parts[vertex[self.axes.index(s.variable)] < 0][0])
        d = first_basis(self.form, equality_form(self.form)).dictionary
        for name in [x for x in d.nonbasic if x in positive]:
            d = d.pivot(name, next(row for row, rate in d.rates(name).items() if rate and row not in positive))
        return d.basic


def region_of(form: StandardForm) -> Region | None:
    """None unless there are two or three decision variables, not counting unit columns that serve as slacks."""
    if len(form.problem.variables) > 3 and len(form.names) - len(form.rows) > 3:
        return None
    return (_of_small if len(form.names) * len(form.rows) < 100 else _of_large)(form)


def _region_of(form: StandardForm) -> Region | None:
    problem, equations = form.problem, equality_form(form)
    plain = all(s.trivial for s in form.substitutions) and None in equations.own
    if plain and len(equations.names) - len(form.rows) in (2, 3) and None not in unit_columns(form, equations):
        d = first_basis(form, equations).dictionary.with_objective(form.costs, form.constant, problem.sign)
        walls = [Wall(tuple(d.terms(x).values()), d.constants[x], x, i) for i, x in enumerate(d.basic)]
        walls += [Wall(_unit(len(d.nonbasic), k, ONE), ZERO, x) for k, x in enumerate(d.nonbasic)]
        return Region(form, d.nonbasic, tuple(walls), tuple(d.sign * cost for cost in d.costs.values()))
    n, m = len(problem.variables), len(problem.constraints)
    if n not in (2, 3):
        return None
    walls = [
        Wall(tuple(sign * v for v in row.a), -sign * row.b, form.slacks.get(i), i)
        for i, row in enumerate(problem.constraints)
        for sign in {"<=": [-1], ">=": [1], "=": [1, -1]}[row.relation]
    ]
    for k, (s, (_, high)) in enumerate(zip(form.substitutions, problem.bounds, strict=True)):
        if len(s.parts) == 1:
            part, sign = s.parts[0]
            walls.append(Wall(_unit(n, k, sign * ONE), -sign * s.offset, part))
        if s.variable in form.capped and high is not None:
            row_of_cap = m + form.capped.index(s.variable)
            walls.append(Wall(_unit(n, k, -ONE), high, form.slacks[row_of_cap], row_of_cap))
    return Region(form, problem.variables, tuple(walls), tuple(problem.sign * c for c in problem.c))


# Two caches, so that many large problems cannot fill the memory that is meant for a class's small ones.
_of_small, _of_large = lru_cache(1024)(_region_of), lru_cache(8)(_region_of)


def _unit(n: int, k: int, value: Rational) -> Vector:
    return tuple(value if j == k else ZERO for j in range(n))


def along(point: Vector, direction: Vector, t: Rational) -> Vector:
    return tuple(p + t * step for p, step in zip(point, direction, strict=True))


def between(p: Vector, q: Vector, share: Rational) -> Vector:
    return tuple(a + share * (b - a) for a, b in zip(p, q, strict=True))


def centre(polygon: Polygon) -> Vector:
    return tuple(sum(values, ZERO) / Q(len(polygon)) for values in zip(*polygon, strict=True))


def sides(box: Box) -> list[Wall]:
    n = len(box)
    return [
        Wall(_unit(n, k, s), -s * end) for k, ends in enumerate(box) for s, end in zip((ONE, -ONE), ends, strict=True)
    ]


def _corners(box: Box) -> Polygon:
    if len(box) == 1:
        return (box[0][0],), (box[0][1],)
    (left, right), (bottom, top) = box
    return (left, bottom), (right, bottom), (right, top), (left, top)


def section(wall: Wall, box: Box) -> Polygon:
    """A piece of the wall's line or plane that covers all of it within the box."""
    k = next((k for k, v in enumerate(wall.a) if v), None)
    if k is None:
        return ()
    corners = _corners(box[:k] + box[k + 1 :])
    return tuple((*p[:k], -wall.at((*p[:k], ZERO, *p[k:])) / wall.a[k], *p[k:]) for p in corners)


def clipped(polygon: Sequence[Vector], walls: Iterable[Wall]) -> Polygon:
    """Sutherland and Hodgman's method: cut off what lies beyond each wall in turn."""
    tick()
    polygon = polygon[:1] if len(polygon) == 2 and polygon[0] == polygon[1] else polygon
    for wall in walls:
        heights, kept = list(map(wall.at, polygon)), []
        if min(heights, default=ZERO) >= 0:
            continue
        for i, (p, height) in enumerate(zip(polygon, heights, strict=True)):
            # A segment's two sides are one, and cross the wall once.
            if height * heights[i - 1] < 0 and (i or len(polygon) > 2):
                kept.append(between(p, polygon[i - 1], height / (height - heights[i - 1])))
            if height >= 0:
                kept.append(p)
        polygon = kept
    return tuple(polygon)
