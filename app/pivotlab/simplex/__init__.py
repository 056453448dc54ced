"""The exact mathematics, with no input or output.

Glossary
    problem      what the user wrote: any sense, relations and bounds
    form         the same problem in nonnegative variables, as equations Ax = b
    dictionary   the equations solved for the basic variables, with the objective
    stage        a stretch of the run with one objective: Phase I, Phase II
    position     a dictionary in its stage: all that decides which pivots are legal
    step         one pivot, and the hand-overs between stages that follow it
    first, second  the two choices of a pivot in the order made: entering then leaving in the primal method,
                 leaving then entering in the dual method
"""
