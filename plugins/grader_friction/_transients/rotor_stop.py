"""A rotor brought to rest by a constant braking torque."""

from collections.abc import Mapping
from typing import Any

from grader.plugin import Curve, Device, Given, Mistake, Plot, Sketch, Step
from grader_friction._common import no_half, say, speed_mistakes


def figure(s: Sketch, v: Mapping[str, Any]) -> None:
    """Seen from the side, so that it suits a brake that turns either way."""
    s.line((-11, 0), (11, 0), style="centre")
    s.bar((-10, 0), (10, 0))
    for x in (-8.5, 8.5):
        s.ground((x - 1, -0.5), (x + 1, -0.5))
        s.ground((x + 1, 0.5), (x - 1, 0.5))
    s.shape((-1.2, -3), (1.2, -3), (1.2, 3), (-1.2, 3))
    s.label((0, 3), "J")
    s.rotation((-2.4, 0), "n0", toward="left", radius=2.6, ccw=False)
    s.couple((7.6, 0), "M_f", toward="left", radius=2.6)


def speed_plot(v: Mapping[str, Any]) -> Plot | None:
    if "t_stop" not in v:
        return None
    speed = say("Speed (rad/s)", "Velocità (rad/s)")
    return Plot(
        say("The speed falls at a constant rate", "La velocità cala linearmente"),
        say("Time (s)", "Tempo (s)"),
        speed,
        [Curve(say("Rotor", "Rotore"), [0, v["t_stop"]], [v["n0"], 0])],
    )


DEVICE = Device(
    "rotor-stop",
    title=say("Stopping a rotor", "Arresto di un rotore"),
    about=say(
        "A rotor slows under a constant braking torque, with no other torque on it. "
        "It follows any brake.",
        "Un rotore rallenta sotto una coppia frenante costante, in assenza di altre coppie. "
        "Può seguire qualunque freno.",
    ),
    givens=[
        Given("J", "moment of inertia", say("Moment of inertia", "Momento d'inerzia")),
        Given("n0", "angular speed", say("Initial speed", "Velocità iniziale")),
        Given("M_f", "torque", say("Braking torque", "Coppia frenante")),
    ],
    steps=[
        Step(
            "decel",
            "M_f / J",
            "angular acceleration",
            say(
                "Angular deceleration: the braking torque is the only torque on the rotor",
                "Decelerazione angolare: la coppia frenante è l'unica coppia sul rotore",
            ),
        ),
        Step(
            "t_stop",
            "n0 / decel",
            "time",
            say(
                "Stopping time: the speed falls to zero at a constant rate",
                "Tempo di arresto: la velocità si annulla con decelerazione costante",
            ),
        ),
        Step(
            "angle",
            "n0 * t_stop / 2",
            "rad",
            say(
                "Angle turned: the mean speed is half the initial speed",
                "Angolo percorso: la velocità media è metà di quella iniziale",
            ),
        ),
        Step(
            "heat",
            "J * n0**2 / 2",
            "energy",
            say(
                "Heat in the brake: all the kinetic energy is dissipated",
                "Calore nel freno: tutta l'energia cinetica viene dissipata",
            ),
        ),
    ],
    mistakes=[
        *speed_mistakes("n0"),
        no_half(heat="J * n0**2"),
        Mistake(
            "constant-speed",
            say(
                "You seem to have kept the initial speed throughout: the mean speed is half of it.",
                "Sembra che tu abbia tenuto costante la velocità iniziale: quella media ne è "
                "la metà.",
            ),
            {"angle": "n0 * t_stop"},
        ),
    ],
    example={"J": "0.005 kg*m^2", "n0": "10 000 rpm", "M_f": "4.35 N*m"},
    figure=figure,
    plots=[speed_plot],
)
