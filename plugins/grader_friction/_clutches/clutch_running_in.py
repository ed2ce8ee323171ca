"""One clutch face on its way from uniform pressure to uniform wear.

The lining is an elastic layer between rigid plates. Where it wears faster than the mean it is
squeezed less, so its pressure falls, until p r is the same everywhere.
"""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from grader.plugin import Curve, Device, Given, Plot, Require, Step, mistakes, say
from grader_friction import _annulus as annulus
from grader_friction import _common as common
from grader_friction._bodies.discs import RUNNING_IN
from grader_friction._clutches.elastic_lining import age_when_run_in, change_left, pressure
from grader_friction._figures.discs import plate_clutch

WEAR_LAW = r"\frac{\partial p}{\partial t} = \lambda \left( \langle p r \rangle - p r \right)"


def torque(r_i: float, r_e: float, lam: float, t: float, M_init: float, M_final: float) -> float:
    return M_final + (M_init - M_final) * change_left(r_i / r_e, lam * r_e * t)


def inner_pressure(r_i: float, r_e: float, lam: float, t: float, p_init: float) -> float:
    return p_init * pressure(r_i / r_e, r_i / r_e, lam * r_e * t)


def outer_pressure(r_i: float, r_e: float, lam: float, t: float, p_init: float) -> float:
    return p_init * pressure(r_i / r_e, 1.0, lam * r_e * t)


def history(symbol: str, edge: Callable[..., float]) -> Callable[..., Iterator[Any]]:
    """An edge's pressure on the way to the time t, for a student to check a spreadsheet by."""

    def lines(t: float, **v: float) -> Iterator[Any]:
        yield WEAR_LAW
        for time in (0, t / 4, t / 2, t):
            yield {"t": (time, "time"), symbol: (edge(t=time, **v), "pressure")}

    return lines


def running_in_time(r_i: float, r_e: float, lam: float) -> float:
    return age_when_run_in(r_i / r_e) / (lam * r_e)


def torque_plot(v: Mapping[str, Any]) -> Plot | None:
    if "M_init" not in v or not v.get("lam"):
        return None

    fall: float = v["M_init"] - v["M_final"]

    def at(t: float) -> float:
        return fall * change_left(v["r_i"] / v["r_e"], v["lam"] * v["r_e"] * t)

    times = [1.5 * v["t_run_in"] * k / 60 for k in range(61)]
    marked = [name for name in ("t", "t_run_in") if name in v and v[name] <= times[-1]]
    return Plot(
        say("The torque falls to its run-in value", "La coppia scende al valore di fine rodaggio"),
        say("Time", "Tempo"),
        say("Torque above its final value", "Coppia oltre il valore finale"),
        [Curve(say("Torque", "Coppia"), times, [at(t) for t in times])],
        [(name, v[name], at(v[name])) for name in marked],
        kinds=("time", "torque"),
    )


def pressure_plot(v: Mapping[str, Any]) -> Plot | None:
    if "p_inner" not in v or not (limits := annulus.pressure_plot(v)):
        return None
    r_i, r_e, age = v["r_i"], v["r_e"], v["lam"] * v["r_e"] * v["t"]
    radii = annulus.radii_across(r_i, r_e)
    now = [v["p_init"] * pressure(r_i / r_e, r / r_e, age) for r in radii]
    curve = Curve(say("At time $t$", "All'istante $t$"), radii, now)
    return Plot(limits.title, limits.x, limits.y, [curve, *limits.curves], kinds=limits.kinds)


DEVICE = Device(
    "clutch-running-in",
    title=say("Running in a clutch", "Rodaggio di una frizione"),
    about=say(
        "One face with an elastic lining starts at a uniform pressure. It wears fastest at the "
        "rim, so the load moves inwards until the wear is uniform.",
        "Una superficie con guarnizione elastica parte da pressione uniforme. Si consuma di più "
        "all'esterno, quindi il carico si sposta verso l'interno finché l'usura è uniforme.",
    ),
    givens=[
        *annulus.RADII,
        common.FRICTION,
        annulus.AXIAL_FORCE,
        annulus.SLIP_SPEED,
        annulus.WEAR_COEFFICIENT,
        Given("k_w", "N/mm^3").says("Stiffness of the lining", "Rigidezza della guarnizione"),
        Given("t", "time", sign="non-negative").says("Slipping time", "Tempo di slittamento"),
    ],
    steps=[
        Step("p_init", "F / (pi * (r_e**2 - r_i**2))", "pressure", symbol="p_0").says(
            "Initial pressure: a new lining is flat, so it is squeezed evenly",
            "Pressione iniziale: la guarnizione nuova è piana, quindi è compressa uniformemente",
        ),
        Step(
            "M_init",
            "2 * f * F * (r_e**3 - r_i**3) / (3 * (r_e**2 - r_i**2))",
            "torque",
            symbol="M_0",
        ).says(
            "Initial torque of the face: the pressure is uniform",
            "Coppia iniziale della superficie: la pressione è uniforme",
        ),
        Step("M_final", "f * F * (r_i + r_e) / 2", "torque", symbol="M_∞").says(
            "Final torque of the face: the pressure stops changing once $p r$ is constant",
            "Coppia finale della superficie: la pressione non cambia più quando $p r$ è costante",
        ),
        Step("lam", "k_w * c_w * f * n_slip", "1/(m*s)", symbol="lambda").says(
            "Running-in constant: Reye's wear rate, times the stiffness, is the rate at which "
            "wear relieves the pressure",
            "Costante di rodaggio: la velocità di usura di Reye, per la rigidezza, dà la rapidità "
            "con cui l'usura scarica la pressione",
        ),
        Step(
            "M_t",
            torque,
            "torque",
            equation=WEAR_LAW + r", \quad M_t = 2 \pi f \int_{r_i}^{r_e} p \, r^2 \, dr",
        ).says(
            "Torque of the face at time $t$: the friction's moment, summed over the pressure that "
            "the wear has left; ⟨ ⟩ is the mean over the area",
            "Coppia della superficie all'istante $t$: il momento dell'attrito, integrato sulla "
            "pressione lasciata dall'usura; ⟨ ⟩ indica la media sull'area",
        ),
        Step(
            "p_inner",
            inner_pressure,
            "pressure",
            equation=WEAR_LAW + r", \quad p_i = p(r_i, t)",
            working=history("p_inner", inner_pressure),
            symbol="p_i",
        ).says(
            "Pressure at the inner edge: it wears less than the mean, so it takes on load, as "
            "stepping the equation in time shows",
            "Pressione al bordo interno: si usura meno della media, quindi si carica, come mostra "
            "l'integrazione numerica",
        ),
        Step(
            "p_outer",
            outer_pressure,
            "pressure",
            equation=WEAR_LAW + r", \quad p_e = p(r_e, t)",
            working=history("p_outer", outer_pressure),
            symbol="p_e",
        ).says(
            "Pressure at the outer edge: it wears more than the mean, so it sheds load",
            "Pressione al bordo esterno: si usura più della media, quindi si scarica",
        ),
        Step(
            "t_run_in",
            running_in_time,
            "time",
            equation=r"\frac{M(t_{95}) - M_\infty}{M_0 - M_\infty} = \frac{1}{20}",
            symbol="t_95",
        ).says(
            "Running-in time: the torque only nears its final value, so 95 % of its change counts "
            "as the end",
            "Tempo di rodaggio: la coppia tende al valore finale senza raggiungerlo, quindi si "
            "considera il 95 % della variazione",
        ),
    ],
    requires=[
        annulus.IS_A_RING,
        Require("n_slip > 0", "a face that does not slip never runs in", before=["t_run_in"]),
    ],
    relations=[
        "M_init = 2 / 3 * pi * f * p_init * (r_e**3 - r_i**3)",
    ],
    mistakes=[
        annulus.OTHER_MODEL.by(
            M_init="f * F * (r_i + r_e) / 2",
            M_final="2 * f * F * (r_e**3 - r_i**3) / (3 * (r_e**2 - r_i**2))",
        ),
        annulus.OUTER_RADIUS.by(M_init="f * F * r_e", M_final="f * F * r_e"),
        mistakes.diameter_for_radius("r_i", "r_e"),
        *mistakes.rpm_conversion("lam"),
    ],
    example={
        "r_i": "70 mm",
        "r_e": "110 mm",
        "f": 0.4,
        "F": "4 kN",
        "n_slip": "1000 rpm",
        "c_w": "0.02 mm^3/kJ",
        "k_w": "100 N/mm^3",
        "t": "60 s",
    },
    figure=plate_clutch,
    bodies=RUNNING_IN,
    plots=[torque_plot, pressure_plot],
)
