"""Every view and topic of many problems, at every step, including after wrong pivots."""

import random
import re
from xml.etree import ElementTree

import pytest

from pivotlab.course.examples import EXAMPLES
from pivotlab.judging.roundoff import compare_floats
from pivotlab.simplex.rules import Rule
from pivotlab.simplex.starts import STARTS
from pivotlab.tutor.books import BOOKS
from pivotlab.tutor.moves import pivoted
from pivotlab.tutor.trail import current
from pivotlab.views.exports.steps import session_document
from pivotlab.views.exports.writers import FORMATS
from pivotlab.views.pages.notebook import Notebook
from pivotlab.views.topics.revised import revised
from pivotlab.views.typeset.marked_text import plain
from pivotlab.views.typeset.notation import NUMBERS, TABLEAUX, VIEWS
from pivotlab.views.typeset.terminal import text_of
from pivotlab.web.clicks import act
from pivotlab.web.notebook import Frame, drawn
from pivotlab.web.topics import TOPICS, drawn_topic
from tests.support import WORKED, position, random_problem, session

FRAME = Frame("", "s/id", 0)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(72))
def test_nothing_is_left_unset_on_any_page(seed):
    rng = random.Random(seed)
    menus = {"view": VIEWS, "book": BOOKS, "tableau": TABLEAUX, "numbers": NUMBERS}
    made = session(random_problem(seed), start=STARTS[seed % 6], **{k: rng.choice([*v]) for k, v in menus.items()})
    for _ in range(4):
        pages = [drawn(each, FRAME, "page") for each in (made, act(made, {"do": "ratio"}))]
        pages += [drawn_topic(made, FRAME, topic, {}) for topic in TOPICS]
        pages += [write(session_document(made)) for _, write in FORMATS.values()]
        assert not [
            page
            for page in pages
            if re.search("[\x00-\x08\x0e-\x1f]|mpq|\\bNone\\b|\\bnan\\b", page[-60_000:].split("</style>")[-1])
        ]
        svg = ElementTree.fromstring(Notebook(made).picture.at("s/id"))
        corners = [pair.split(",") for shape in svg for pair in shape.get("points", "").split()]
        assert all(0 <= float(x) <= 440 and 0 <= float(y) <= 330 for x, y in corners)
        d = current(made).position.dictionary
        possible = [(x, y) for x in d.nonbasic for y in d.basic if d.entry(y, x)]
        made = pivoted(made, *rng.choice(possible))[0] if possible and seed % 2 else act(made, {"do": "pivot"})


@pytest.mark.parametrize(
    ("settings", "objective"),
    [
        ({}, "z = 12 + 1/5 x1 - 3x3 - 2/5 x6"),
        ({"book": "vanderbei"}, "ζ = 12 + 1/5 x1 - 3x3 - 2/5 w3"),
        ({"numbers": "decimals"}, "z = 12 + 0.2x1 - 3x3 - 0.4x6"),
        ({"view": "tableau"}, "z -1/5 0 3 0 0 2/5 12"),
        ({"view": "tableau", "tableau": "top-plain"}, "-z 1/5 0 -3 0 0 -2/5 -12"),
        (
            {"view": "tableau", "tableau": "cj-zj"},
            "Zj 4/5 2 2 0 0 2/5 12 C_j - Z_j 1/5 0 -3 0 0 -2/5".replace("Zj", "Z_j"),
        ),
        ({"view": "matrices"}, "c̄ 1/5 -3 -2/5 12"),
    ],
)
def test_the_objective_row_in_each_notation(settings, objective):
    assert objective in " ".join(text_of(Notebook(session(WORKED, "pivot", **settings)).live[-1].sheet).split())


def test_the_revised_method_with_the_worked_example():
    book = Notebook(session())
    said = plain(" ".join(text for step in revised(book.voice, book.position, "x2", "x6") for text in step.paragraphs))
    assert "The least is t = 6" in said and "s = -2 ÷ (-5) = 2/5" in said


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("max x+y; x+y <= 1; x+y >= 2", "is empty"),
        ("max x+y; x-y <= 1", "is unbounded"),
        ("max x+y; 2x+2y = 1", "is a line segment"),
        ("max x+y; x+y <= 0", "is a single point"),
        ("max x+y+z; 2x+2y+2z = 1", "is a polygon, and flat"),
        (WORKED, "(5, 4, 0) (degenerate)"),
    ],
)
def test_the_picture_in_words(text, words):
    assert words in re.sub("<[^>]*>", "", Notebook(session(text)).picture.description)


def test_a_wrong_pivot_leaves_the_picture_through_the_wall_that_it_breaks():
    picture = Notebook(session(WORKED, "choose:x2", "choose:x4")).picture
    assert "(0, 14, 0) is outside" in picture.svg and 'class="path wrong"' in picture.svg
    assert "breaks the third constraint" in picture.description


def test_the_picture_shows_no_bounds_before_they_are_asked_for():
    assert "bound" in Notebook(session(WORKED, "choose:x2")).picture.svg
    assert "bound" not in Notebook(session(WORKED, "choose:x2", help="unaided")).picture.svg


@pytest.mark.parametrize(("key", "kind"), [("float-cost", "cost"), ("float-ratio", "constant"), ("float-ray", "entry")])
def test_each_round_off_example_shows_its_fault_until_a_tolerance_mends_it(key, kind):
    def faults(tolerance):
        return [f.kind for c in compare_floats(position(EXAMPLES[key].text), [], Rule(), tolerance) for f in c.faults]

    assert (faults(0), faults(1e-9)) == ([kind], [])
