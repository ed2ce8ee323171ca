from grader.exercise.load import load_exercise
from grader.render.figures import figures, plots


def test_two_drawings_of_one_device_are_named_in_the_readers_language():
    variant = load_exercise("long-shoe-arcs").stated
    assert [figure.caption.before for figure in figures(variant, "en")] == [
        "Half circle. ",
        "Shorter lining. ",
    ]
    assert plots(variant, "it")[1].title.endswith("(guarnizione corta)")


def test_a_drawing_that_serves_both_has_no_name_and_no_english_word():
    [figure] = figures(load_exercise("clutch-new-and-run-in").stated, "it")
    assert not figure.caption.before
    assert {name for name, _ in figure.caption.values} == {"r_i", "r_e", "f", "F", "z"}
