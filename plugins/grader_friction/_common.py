"""Givens, conditions and mistakes that several devices share."""

from grader.plugin import Given, Mistake, Option, Require, Text


def say(en: str, it: str) -> Text:
    return {"en": en, "it": it}


FRICTION = Given("f", "number", say("Friction coefficient", "Coefficiente di attrito"))
DRUM_RADIUS = Given("r", "length", say("Radius of the drum", "Raggio del tamburo"))
WIDTH = Given("w", "length", say("Width of the lining", "Larghezza della guarnizione"))

# Leading comes first, so it takes the upper sign of ± and ∓.
SENSE = Option(
    "sense",
    {
        "leading": say("leading", "autofrenante"),
        "trailing": say("trailing", "non autofrenante"),
    },
    say("Sense of the motion", "Verso del moto"),
)

# The kind of `self_locking`: its two values, and how students spell them.
LOCKS = {
    True: say(
        "yes|y|true|self-locking|selflocking|self-locks|locks|locked|it locks",
        "sì|s|vero|autobloccante|si blocca|si autoblocca|si impunta|impuntamento",
    ),
    False: say(
        "no|n|false|not self-locking|non self-locking|no self-locking|does not lock|doesn't lock"
        "|does not self-lock|doesn't self-lock|not locked|will not lock|won't lock"
        "|will not self-lock|won't self-lock|isn't self-locking",
        "no|falso|non autobloccante|non è autobloccante|non si blocca|non si autoblocca"
        "|non si impunta|non c'è impuntamento|nessun impuntamento",
    ),
}


def does_not_lock(*steps: str) -> Require:
    return Require(
        "not self_locking",
        "the brake self-locks: friction alone holds it on, so its forces have no definite value",
        before=steps,
    )


def opposite_sense(option: str) -> Mistake:
    return Mistake(
        "opposite-sense",
        say(
            "You seem to have taken the opposite sense of motion: friction drags the lining "
            "the way the surface moves.",
            "Sembra che tu abbia preso il verso di moto opposto: l'attrito trascina la "
            "guarnizione nel verso in cui si muove la superficie.",
        ),
        swap=option,
    )


def no_friction_moment(**change: str) -> Mistake:
    return Mistake(
        "no-friction-moment",
        say(
            "You seem to have left out the friction force's moment: its line of action does not "
            "pass through the hinge.",
            "Sembra che tu abbia trascurato il momento della forza di attrito: la sua retta "
            "d'azione non passa per la cerniera.",
        ),
        change,
    )


def diameter(*radii: str) -> Mistake:
    return Mistake(
        "diameter",
        say(
            "You seem to have used the diameter where the radius belongs.",
            "Sembra che tu abbia usato il diametro al posto del raggio.",
        ),
        {radius: f"2 * {radius}" for radius in radii},
    )


def degrees_as_radians(*angles: str) -> Mistake:
    return Mistake(
        "degrees-as-radians",
        say(
            "You seem to have used degrees as if they were radians: convert the angle, and check "
            "your calculator's mode.",
            "Sembra che tu abbia usato i gradi come se fossero radianti: converti l'angolo e "
            "controlla l'impostazione della calcolatrice.",
        ),
        {angle: f"{angle} * 180 / pi" for angle in angles},
    )


def radians_as_degrees(*angles: str) -> Mistake:
    """For angles that stand only inside a sine, cosine or tangent."""
    return Mistake(
        "radians-as-degrees",
        say(
            "Your calculator seems to have been set to degrees while you gave it radians.",
            "Sembra che la calcolatrice fosse impostata in gradi mentre usavi i radianti.",
        ),
        {angle: f"{angle} * pi / 180" for angle in angles},
    )


def speed_mistakes(*speeds: str) -> list[Mistake]:
    """The three usual mistakes in converting rpm to rad/s."""

    def mistake(id_: str, factor: str, en: str, it: str) -> Mistake:
        advice = say(
            f"You seem to have {en}: multiply rpm by 2π/60 to get rad/s.",
            f"Sembra che tu abbia {it}: moltiplica i giri/min per 2π/60 per avere i rad/s.",
        )
        return Mistake(id_, advice, {speed: f"{speed} {factor}" for speed in speeds})

    return [
        mistake(
            "rpm-as-rad-s", "* 60 / (2 * pi)", "used rpm as rad/s", "usato i giri/min come rad/s"
        ),
        mistake("lost-2pi", "/ (2 * pi)", "lost the 2π in the speed", "perso il 2π nella velocità"),
        mistake("lost-60", "* 60", "lost the 60 in the speed", "perso il 60 nella velocità"),
    ]


def no_half(**change: str) -> Mistake:
    return Mistake(
        "no-half",
        say(
            "You seem to have forgotten the factor ½ in the energy.",
            "Sembra che tu abbia dimenticato il fattore ½ nell'energia.",
        ),
        change,
    )
