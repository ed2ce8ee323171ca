"""Givens, conditions and mistakes that several devices share."""

from collections.abc import Mapping

from grader.plugin import Given, Mistake, Option, Require, Step, say

FRICTION = Given("f", "number").says("Friction coefficient", "Coefficiente di attrito")
DRUM_RADIUS = Given("r", "length").says("Radius of the drum", "Raggio del tamburo")
WIDTH = Given("w", "length").says("Width of the lining", "Larghezza della guarnizione")

# Leading comes first, so it takes the upper sign of ± and ∓.
SENSE = Option(
    "sense",
    {
        "leading": say("leading", "autofrenante"),
        "trailing": say("trailing", "non autofrenante"),
    },
).says("Sense of the motion", "Verso del moto")

# The kind of `self_locking`: its two values, and how students spell them.
_LOCKS = {
    True: say(
        "yes|y|true|self-locking|selflocking|self-locks|locks|locked|it locks",
        "sì|s|vero|autobloccante|si blocca|si autoblocca|si impunta|impuntamento",
    ),
    False: say(
        "no|n|false|not self-locking|non self-locking|no self-locking|does not lock|doesn't lock|"
        "does not self-lock|doesn't self-lock|not locked|will not lock|won't lock|"
        "will not self-lock|won't self-lock|isn't self-locking",
        "no|falso|non autobloccante|non è autobloccante|non si blocca|non si autoblocca|"
        "non si impunta|non c'è impuntamento|nessun impuntamento",
    ),
}


def self_locking(condition: str, when: Mapping[str, str] | None = None) -> Step:
    heading = say("self locking", "autobloccaggio")
    return Step("self_locking", condition, _LOCKS, when=when or {}, symbol=heading)


def does_not_lock(*steps: str) -> Require:
    return Require(
        "not self_locking",
        "the brake self-locks: friction alone holds it on, so its forces have no definite value",
        before=steps,
    )


OPPOSITE_SENSE = Mistake("opposite-sense", swap="sense").says(
    "You seem to have taken the opposite sense of motion: friction drags the lining the way the "
    "surface moves.",
    "Sembra che tu abbia preso il verso di moto opposto: l'attrito trascina la guarnizione nel "
    "verso in cui si muove la superficie.",
)


NO_FRICTION_MOMENT = Mistake("no-friction-moment").says(
    "You seem to have left out the friction force's moment: its line of action does not pass "
    "through the hinge.",
    "Sembra che tu abbia trascurato il momento della forza di attrito: la sua retta d'azione non "
    "passa per la cerniera.",
)
