"""Made-up classes whose habits are known: honest slips, known mistakes, and copying."""

import math
from random import Random

from grader.assignment.policy import Policy
from grader.assignment.roster import Student
from grader.grading.results import ClassResults
from grader.grading.student import grade_student
from grader.model.plan import Impossible
from grader.responses.attempt import Attempt


def variants_of(exercise, size, seed=0):
    random, found = Random(seed), []
    while len(found) < size:
        variant = exercise.numbered(random.randrange(exercise.size))
        if not variant.refusal():
            found.append(variant)
    return found


def typed(exercise, values, figures=4):
    def text(ask, value):
        if ask.type.options("en"):
            return ask.type.write(value, "en")
        return f"{ask.type.unit.from_si(value):.{figures}g} {ask.type.unit.text}"

    return {name: text(exercise.asks[name], value) for name, value in values.items()}


def with_slips(variant, random, rate):
    """Each answer worked from the student's own earlier ones, and now and then spoilt."""
    own = {}
    for name, ask in variant.exercise.asks.items():
        try:
            own[name] = variant.case.working(name, (), dict(own))
        except Impossible:
            continue
        if not ask.type.options("en") and random.random() < rate:
            own[name] *= math.exp(random.gauss(0, 0.4))
    return own


def misreading(variant, random):
    """The key of a variant that differs in one given."""
    exercise = variant.exercise
    name = random.choice([name for name, one in exercise.givens.items() if len(one.values) > 1])
    values = exercise.givens[name].values
    other = type(variant)(exercise, {**variant.data, name: values[random.randrange(len(values))]})
    return variant.key if other.refusal() else other.key


def honest(variant, random):
    """A fifth are right; the rest slip, make a known mistake, misread a given or are lost."""
    habit = random.random()
    if habit < 0.2:
        return variant.key
    if habit < 0.4 and variant.mistakes:
        return variant.acted_out(random.choice(variant.mistakes))
    if habit < 0.55:
        return misreading(variant, random)
    return with_slips(variant, random, 0.25 if habit < 0.9 else 1)


def graded(variants, answers):
    """The results of students s000, s001, …, each with one variant and typed answers, or None."""
    students = []
    for number, (variant, own) in enumerate(zip(variants, answers, strict=True)):
        keyed = {(variant.exercise.id, name): text for name, text in (own or {}).items()}
        attempts = [] if own is None else [Attempt(keyed, source=f"row {number + 2}")]
        student = Student(f"s{number:03}", f"Student {number}")
        students.append(grade_student(student, [variant], attempts, Policy()))
    return ClassResults((variants[0].exercise,), tuple(students))


def simulated(variants, seed, copiers=0):
    """An honest class but for its first `copiers`, who each hand in the key of one of the last."""
    random = Random(seed)
    values = [
        variants[-1 - number].key if number < copiers else honest(variant, random)
        for number, variant in enumerate(variants)
    ]
    exercise = variants[0].exercise
    return graded(variants, [typed(exercise, one, random.choice((3, 4, 5))) for one in values])
