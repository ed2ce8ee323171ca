"""Two short shoes on mirrored levers, each under F: one leads and the other trails."""

from dataclasses import replace

from grader.plugin import Device, Mistake, Step
from grader_friction._brakes.shared import (
    FRICTION_ARM,
    LEVER,
    LEVER_EXAMPLE,
    LEVER_PRESSES,
    can_lock,
    locking_friction,
    locks_if,
    short_arm,
)
from grader_friction._common import diameter, does_not_lock, no_friction_moment, opposite_sense, say
from grader_friction._figures.short_shoes import twin_shoe_brake

_LEADING = "F * (a + b) / (b / f - h)"
_TRAILING = "F * (a + b) / (b / f + h)"

DEVICE = Device(
    "twin-shoe-brake",
    title=say("Twin short shoes", "Freno a due ceppi corti"),
    about=say(
        "Two short shoes on mirrored levers grip a drum, each under the same force. Whichever "
        "way it turns, one shoe leads and the other trails.",
        "Due ceppi corti, su leve simmetriche caricate dalla stessa forza, serrano un tamburo. "
        "In entrambi i versi di rotazione un ceppo è autofrenante e l'altro no.",
    ),
    givens=[*LEVER, FRICTION_ARM],
    steps=[
        locks_if("b / f - abs(h) <= 0"),
        Step(
            "T_lead",
            _LEADING,
            "force",
            say(
                "Friction force on the leading shoe: its moment about the hinge helps F",
                "Forza di attrito sul ceppo autofrenante: il suo momento attorno alla "
                "cerniera aiuta F",
            ),
        ),
        Step(
            "T_trail",
            _TRAILING,
            "force",
            say(
                "Friction force on the trailing shoe: its moment about the hinge opposes F",
                "Forza di attrito sul ceppo non autofrenante: il suo momento attorno alla "
                "cerniera si oppone a F",
            ),
        ),
        Step(
            "M_f",
            "(T_lead + T_trail) * r",
            "torque",
            say(
                "Braking torque: both friction forces oppose the rotation, at the radius r",
                "Coppia frenante: entrambe le forze di attrito si oppongono alla rotazione, "
                "con braccio r",
            ),
        ),
        locking_friction("b / abs(h)"),
    ],
    requires=[LEVER_PRESSES, does_not_lock("T_lead", "T_trail"), can_lock("h")],
    mistakes=[
        Mistake(
            "both-leading",
            say(
                "You seem to have taken both shoes as leading: the levers are mirrored, so "
                "friction hinders one of them.",
                "Sembra che tu abbia considerato autofrenanti entrambi i ceppi: le leve sono "
                "simmetriche, quindi l'attrito ne ostacola una.",
            ),
            {"T_trail": _LEADING},
        ),
        replace(opposite_sense(""), swap=None, change={"T_lead": _TRAILING, "T_trail": _LEADING}),
        no_friction_moment(T_lead="f * F * (a + b) / b", T_trail="f * F * (a + b) / b"),
        Mistake(
            "one-shoe",
            say(
                "You seem to have counted one shoe only: both brake the drum.",
                "Sembra che tu abbia contato un solo ceppo: entrambi frenano il tamburo.",
            ),
            {"M_f": "T_lead * r"},
        ),
        short_arm("T_lead", "T_trail"),
        diameter("r"),
    ],
    example=LEVER_EXAMPLE,
    figure=twin_shoe_brake,
)
