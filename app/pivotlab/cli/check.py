"""pivotlab check"""

import os
import re
from argparse import Namespace

from ..errors import InputError
from ..operations import Checking
from .inputs import options, print_json, print_notices, read_file


def work_of(arguments: Namespace) -> str | bytes:
    name: str = arguments.pivots
    if name == "-" == arguments.file:
        raise InputError("Only one of FILE and PIVOTS can be standard input.")
    # os.path.isfile, unlike pathlib, takes text too long to be a name.
    is_file = name == "-" or os.path.isfile(name) or re.fullmatch(r"\S+\.(txt|md|json|tex)", name)  # noqa: PTH113
    return read_file(name) if is_file else name


def run(arguments: Namespace) -> int:
    report = Checking(read_file(arguments.file), options(arguments)).json(work_of(arguments), arguments.claim)
    if arguments.json:
        print_json(report)
        return int(not report["correct"])
    print_notices(report["notices"])
    for number, step in enumerate(report["steps"], 1):
        pivot = f"{step['entering']} enters, {step['leaving']} leaves" if step["entering"] else "A written dictionary"
        print(f"{number}. {pivot}: {step['verdict']['kind']}\n   {step['verdict']['explanation']}")
    ending = (
        f"The first mistake is at step {report['first_mistake']}." if report["first_mistake"] else report["message"]
    )
    print(f"{ending} Score: {report['score']:.0%}.")
    return int(not report["correct"])
