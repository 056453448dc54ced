"""SageMath's half of the comparison, run by its own Python. It answers each line of JSON with one."""

import json
import sys
import time

import passagemath_flint  # noqa: F401
import passagemath_polyhedra  # noqa: F401
from sage.misc.latex import latex
from sage.numerical.interactive_simplex_method import InteractiveLPProblemStandardForm
from sage.rings.rational_field import QQ


def timed(problem: dict[str, list], count: int, rendered: bool) -> tuple[float, str]:
    d = InteractiveLPProblemStandardForm(problem["A"], problem["b"], problem["c"], base_ring=QQ).initial_dictionary()
    index = {x: int(str(x)[1:]) for x in (*d.basic_variables(), *d.nonbasic_variables())}
    began = time.perf_counter()
    for _ in range(count):
        costs = zip(d.objective_coefficients(), d.nonbasic_variables(), strict=True)
        d.enter(max(costs, key=lambda pair: (pair[0], -index[pair[1]]))[1])
        d.leave(min(d.possible_leaving(), key=index.get))
        d.update()
        if rendered:
            latex(d)
    return time.perf_counter() - began, str(d.objective_value())


for line in sys.stdin:
    print(json.dumps(timed(*json.loads(line))), flush=True)
