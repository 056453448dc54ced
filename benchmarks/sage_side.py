"""SageMath's half of the comparison, run by its own Python. It answers each line of JSON with one."""

import json
import sys
import time

import passagemath_flint  # noqa: F401
import passagemath_polyhedra  # noqa: F401
from sage.misc.latex import latex
from sage.numerical.interactive_simplex_method import InteractiveLPProblemStandardForm
from sage.rings.rational_field import QQ

for line in sys.stdin:
    problem, count, rendered = json.loads(line)
    d = InteractiveLPProblemStandardForm(problem["A"], problem["b"], problem["c"], base_ring=QQ).initial_dictionary()
    index = {x: int(str(x)[1:]) for x in (*d.basic_variables(), *d.nonbasic_variables())}
    began = time.perf_counter()
    for _ in range(count):
        costs = dict(zip(d.nonbasic_variables(), d.objective_coefficients(), strict=True))
        d.enter(max(costs, key=lambda x, costs=costs: (costs[x], -index[x])))
        d.leave(min(d.possible_leaving(), key=index.get))
        d.update()
        if rendered:
            latex(d)
    print(json.dumps([time.perf_counter() - began, str(d.objective_value())]), flush=True)
