"""A rotor brought to rest by a constant braking torque."""

from collections.abc import Mapping
from typing import Any

from grader.plugin import Curve, Device, Given, Mistake, Plot, Sketch, Step, mistakes, say
from grader_friction._bodies.shafts import ROTOR_STOP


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
    return Plot(
        say("The speed falls at a constant rate", "La velocità cala linearmente"),
        say("Time", "Tempo"),
        say("Speed", "Velocità"),
        [Curve(say("Rotor", "Rotore"), [0, v["t_stop"]], [v["n0"], 0])],
        kinds=("time", "rad/s"),
    )


DEVICE = Device(
    "rotor-stop",
    title=say("Stopping a rotor", "Arresto di un rotore"),
    about=say(
        "A rotor slows under a constant braking torque, with no other torque on it. It follows "
        "any brake.",
        "Un rotore rallenta sotto una coppia frenante costante, in assenza di altre coppie. Può "
        "seguire qualunque freno.",
    ),
    givens=[
        Given("J", "moment of inertia").says("Moment of inertia", "Momento d'inerzia"),
        Given("n0", "angular speed", symbol="omega_0").says("Initial speed", "Velocità iniziale"),
        Given("M_f", "torque").says("Braking torque", "Coppia frenante"),
    ],
    steps=[
        Step("decel", "M_f / J", "angular acceleration", symbol=say("alpha", "dot(omega)")).says(
            "Angular deceleration: the braking torque is the only torque on the rotor",
            "Decelerazione angolare: la coppia frenante è l'unica coppia sul rotore (si "
            "considerano i moduli)",
        ),
        Step("t_stop", "n0 / decel", "time", symbol=say("t_s", "t_a")).says(
            "Stopping time: the speed falls to zero at a constant rate",
            "Tempo di arresto: la velocità si annulla con decelerazione costante",
        ),
        Step("angle", "n0 * t_stop / 2", "rad", symbol=say("theta_s", "theta_a")).says(
            "Angle turned: the mean speed is half the initial speed",
            "Angolo percorso: la velocità media è metà di quella iniziale",
        ),
        Step("heat", "J * n0**2 / 2", "energy", symbol="Q").says(
            "Heat in the brake: all the kinetic energy is dissipated",
            "Calore nel freno: tutta l'energia cinetica viene dissipata",
        ),
    ],
    relations=[
        "heat = M_f * angle",
        "heat = M_f * n0 * t_stop / 2",
        "M_f * t_stop = J * n0",
        "n0**2 = 2 * decel * angle",
        "angle = decel * t_stop**2 / 2",
        "angle = n0 * t_stop - decel * t_stop**2 / 2",
    ],
    mistakes=[
        *mistakes.rpm_conversion("n0"),
        mistakes.lost_half("heat"),
        Mistake("constant-speed", change={"angle": "n0 * t_stop"}).says(
            "You seem to have kept the initial speed throughout: the mean speed is half of it.",
            "Sembra che tu abbia tenuto costante la velocità iniziale: quella media ne è la metà.",
        ),
    ],
    example={"J": "0.005 kg*m^2", "n0": "10 000 rpm", "M_f": "4.35 N*m"},
    figure=figure,
    bodies=ROTOR_STOP,
    plots=[speed_plot],
)
