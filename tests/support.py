"""Problems and helpers that many tests share."""

import html
import os
import random
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import httpx2
import pytest

from pivotlab.course.examples import WORKED
from pivotlab.operations import Options, new_session
from pivotlab.simplex.rules import Rule
from pivotlab.simplex.solver import walk
from pivotlab.simplex.starts import STARTS, begin
from pivotlab.tutor.session import Settings
from pivotlab.views.typeset.marked_text import plain
from pivotlab.web.clicks import act

ROOT = Path(__file__).parents[1]
PIVOTLAB = shutil.which("pivotlab", path=Path(sys.executable).parent)


def missing(what):
    """Skip, with a warning at the end of the run; in CI, fail."""
    if os.environ.get("CI"):
        pytest.fail(f"{what} is not installed")
    pytest.skip(f"{what} is not installed")


def problem(source=WORKED, **options):
    return Options(**options).read(source).problem


def position(source=WORKED, *pivots, start="auto"):
    at = begin(problem(source), start).position
    for pivot in pivots:
        at = at.pivot(*pivot.split("/"))
    return at


def random_problem(seed, plain=False):
    """Small entries and many zeros, so that ties, degeneracy and redundant rows are common."""
    rng = random.Random(seed)
    m, n = rng.randint(plain, 4), rng.randint(1, 4)
    data = {
        "sense": "max" if plain else rng.choice(["max", "min"]),
        "c": [rng.randint(-2, 3) for _ in range(n)],
        "A": [[rng.choice([-2, -1, 0, 0, 1, 1, 2, 3]) for _ in range(n)] for _ in range(m)],
        "b": [rng.choice([0, 1, 2, 4, 6] if plain else [-2, -1, 0, 0, 1, 2, 4, 6]) for _ in range(m)],
    }
    if plain:
        return data
    data["relations"] = [rng.choice(["<=", "<=", ">=", "="]) for _ in range(m)]
    kinds = [[0, None]] * 6 + [[None, None], [None, 0], [-1, 2], [1, None], [None, 3], [2, 2]]
    data["bounds"] = [rng.choice(kinds) for _ in range(n)]
    data["constant"] = rng.choice([0, 0, 5])
    if m > 1 and rng.random() < 0.2:
        for key in ("A", "b", "relations"):
            data[key].append(data[key][0])
    return data


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def launch(database_url, *options, command=PIVOTLAB, cwd=None, env=None, log=subprocess.DEVNULL):
    port = free_port()
    env = os.environ | {"PIVOTLAB_DATABASE_URL": database_url} | (env or {})
    line = [command, "serve", "--port", str(port), *options]
    return subprocess.Popen(line, env=env, cwd=cwd, stdout=log, stderr=log), f"http://127.0.0.1:{port}"


@contextmanager
def running(process, url):
    try:
        for _ in range(600):
            assert process.poll() is None, "the server stopped"
            try:
                httpx2.get(f"{url}/health", trust_env=False)
                break
            except httpx2.TransportError:
                time.sleep(0.1)
        with httpx2.Client(base_url=url, trust_env=False, timeout=60) as client:
            yield client
    finally:
        process.terminate()
        process.wait(30)


class Page:
    """A notebook driven through its plain forms, as a browser without JavaScript would."""

    def __init__(self, client, path="/examples/worked"):
        self.client, self.path = client, path
        self.reply = client.get(path)

    @property
    def text(self):
        return visible(self.reply.text)

    @property
    def revision(self):
        return self.reply.text.split('name="revision" value="')[1].split('"')[0]

    def do(self, *verbs, **fields):
        for verb in verbs:
            self.reply = self.client.post(self.path, data={"do": verb, "revision": self.revision, **fields})
            assert self.reply.status_code == 200, self.text
            self.path = self.reply.url.path
        return self


def typed(client, text, **fields):
    return Page(client, client.post("/new", data={"text": text, "do": "start", **fields}).url.path)


def checking_facts(monkeypatch, speaker, holds):
    """Checks each fact as the module `speaker` spells it, and collects their kinds."""
    kinds, spell = set(), speaker.sentence

    def checked(voice, fact):
        text = spell(voice, fact)
        assert holds(fact), f"{type(fact).__name__}: {plain(text)}\n{fact.at.form.problem.to_json()}"
        kinds.add(type(fact))
        return text

    monkeypatch.setattr(speaker, "sentence", checked)
    return kinds


def visible(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", re.sub(r"</(p|h\d|td|th|li|div)>", " ", markup))).split())


def session(source=WORKED, *actions, start="auto", **settings):
    """A session after some clicks, each written as its button's value."""
    made = new_session(source, Options(start=start), Settings(**settings))
    for action in actions:
        made = act(made, action if isinstance(action, dict) else {"do": action})
    return made


def positions(seed):
    """Every position on the rule's path through a random problem, by a start that varies with the seed."""
    at = begin(problem(random_problem(seed)), STARTS[seed % len(STARTS)]).position
    return [at, *(pivot.step.position for pivot in walk(at, Rule()))]


def found(pattern, reply):
    return html.unescape(re.search(pattern, reply.text)[1])


def assign(client, **fields):
    """A new assignment on the worked example: the instructor's path, and the students' if there is no roster."""
    form = {"text": WORKED, "help": "unaided", "hints": "on", "hint_cost": 25, "mistake_cost": 50} | fields
    reply = client.post("/assign", data={name: value for name, value in form.items() if value is not None})
    assert reply.status_code == 200, visible(reply.text)
    return reply.url.path, None if "roster" in fields else found(r"(/assignment/[\w-]+)", reply)


def start_homework(client, link, name="Ada", number=1):
    """The student's own path, and the page of one problem."""
    own = client.post(link, data={"name": name}).url.path
    return own, Page(client, client.post(own, data={"number": number}).url.path)


def lecture(client, path="/examples/worked"):
    """The presenter's page, and the class's path."""
    reply = client.post(path, data={"do": "present"})
    return Page(client, reply.url.path), "/join/" + found(r'class="code">(\w+)', reply)
