"""The template environment that pages and exported documents share."""

import operator

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ..folders import folder
from .markup import html, plain
from .tables import table

environment = Environment(
    loader=FileSystemLoader(folder("templates")),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
environment.filters |= {
    "math": html,
    "plain": plain,
    "merged": operator.or_,
    "name_in": lambda name, voice: voice.name(name),
}
environment.globals["table"] = table
