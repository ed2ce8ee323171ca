"""Two short shoes on mirrored levers, each under F: one leads and the other trails."""

from grader.plugin import Device, Mistake, Step, mistakes, say
from grader_friction import _common as common
from grader_friction._bodies.short_shoes import TWIN_SHOE
from grader_friction._brakes import shared as brakes
from grader_friction._figures.short_shoes import twin_shoe_brake

_LEADING = "f * F * (a + b) / (b - f * h)"
_TRAILING = "f * F * (a + b) / (b + f * h)"

DEVICE = Device(
    "twin-shoe-brake",
    title=say("Twin short shoes", "Freno a due ceppi corti"),
    about=say(
        "Two short shoes on mirrored levers grip a drum, each under the same force. Whichever way "
        "it turns, one shoe leads and the other trails.",
        "Due ceppi corti, su leve simmetriche caricate dalla stessa forza, serrano un tamburo. In "
        "entrambi i versi di rotazione un ceppo è autofrenante e l'altro no.",
    ),
    givens=[*brakes.LEVER, brakes.FRICTION_ARM],
    steps=[
        brakes.locks_if("b / f - abs(h) <= 0"),
        Step("T_lead", _LEADING, "force", symbol="T_1").says(
            "Friction force on the leading shoe: its moment about the hinge helps $F$",
            "Forza di attrito sul ceppo autofrenante: il suo momento attorno alla cerniera aiuta "
            "$F$",
        ),
        Step("T_trail", _TRAILING, "force", symbol="T_2").says(
            "Friction force on the trailing shoe: its moment about the hinge opposes $F$",
            "Forza di attrito sul ceppo non autofrenante: il suo momento attorno alla cerniera si "
            "oppone a $F$",
        ),
        Step("M_f", "(T_lead + T_trail) * r", "torque").says(
            "Braking torque: both friction forces oppose the rotation, at the radius $r$",
            "Coppia frenante: entrambe le forze di attrito si oppongono alla rotazione, con "
            "braccio $r$",
        ),
        brakes.locking_friction("b / abs(h)"),
    ],
    requires=[
        brakes.LEVER_PRESSES,
        common.does_not_lock("T_lead", "T_trail"),
        brakes.can_lock("h"),
    ],
    relations=[
        "self_locking = f >= f_lock",
        "T_lead * (b / f - h) = T_trail * (b / f + h)",
    ],
    mistakes=[
        Mistake("both-leading", change={"T_trail": _LEADING}).says(
            "You seem to have taken both shoes as leading: the levers are mirrored, so friction "
            "hinders one of them.",
            "Sembra che tu abbia considerato autofrenanti entrambi i ceppi: le leve sono "
            "simmetriche, quindi l'attrito ne ostacola una.",
        ),
        common.OPPOSITE_SENSE.by(T_lead=_TRAILING, T_trail=_LEADING),
        common.NO_FRICTION_MOMENT.by(T_lead="f * F * (a + b) / b", T_trail="f * F * (a + b) / b"),
        Mistake("one-shoe", change={"M_f": "T_lead * r"}).says(
            "You seem to have counted one shoe only: both brake the drum.",
            "Sembra che tu abbia contato un solo ceppo: entrambi frenano il tamburo.",
        ),
        brakes.short_arm("T_lead", "T_trail"),
        mistakes.diameter_for_radius("r"),
    ],
    example=brakes.LEVER_EXAMPLE,
    figure=twin_shoe_brake,
    bodies=TWIN_SHOE,
)
