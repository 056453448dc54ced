"""The files and options that the commands share."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterable
from pathlib import Path

from ..errors import InputError
from ..operations import Options
from ..readers.aliases import split_names
from ..readers.limits import LOCAL


def read_file(name: str | Path) -> bytes:
    try:
        if name == "-":
            return sys.stdin.buffer.read(LOCAL.size + 1)
        with Path(name).open("rb") as file:
            return file.read(LOCAL.size + 1)
    except OSError as error:
        raise InputError(f"Cannot read {name}: {error.strerror}.") from None


def options(arguments: Namespace) -> Options:
    basis = None if arguments.basis is None else split_names(arguments.basis)
    return Options(
        arguments.rule, arguments.ties, arguments.start, basis, arguments.form, arguments.problem, arguments.unsigned
    )


def print_json(data: object) -> None:
    # Indenting is for people, and is many times slower.
    print(json.dumps(data, indent=2 if sys.stdout.isatty() else None))


def print_notices(notices: Iterable[str]) -> None:
    for notice in notices:
        print(f"Note: {notice}", file=sys.stderr)
