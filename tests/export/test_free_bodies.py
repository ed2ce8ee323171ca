"""Free-body diagrams in an exported solution."""

import re

from grader.exercise.load import load_exercise
from grader.export._markup import solution_html
from grader.export._questions import question


def test_an_export_has_each_image_between_its_title_and_its_equation():
    made = question(load_exercise("short-shoe-stop").stated, "", "en", is_worked=True)
    html = solution_html(made, "files", "en")
    assert re.findall('src="files/(.*?)"', html) == [i.name for i in (*made.bodies, *made.plots)]
    assert re.search(r"hinge H</p>\n<p[^>]*><img [^>]*alt=\"The lever", html)
    assert "<!--" not in html
    assert not set(made.bodies) & set(made.figures)


def test_an_export_with_no_solution_has_none():
    assert question(load_exercise("short-shoe-stop").stated, "", "en", is_worked=False).bodies == ()
