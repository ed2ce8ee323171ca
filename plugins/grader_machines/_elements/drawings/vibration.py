"""A mass on its spring and damper, and how it responds. No length is given, so none is to scale."""

from math import exp, hypot, pi, tau

from grader.plugin import Curve, FreeBody, Plot, Sketch, Text, say
from grader_machines._elements.drawings.parts import Values, along
from grader_machines._elements.free_motion import position

_TOP = 3.0
_TALLEST_PEAK = 6


def figure(s: Sketch, v: Values) -> None:
    if v.get("J") and not v.get("m"):
        _rotor(s)
        return
    is_damped, is_shaken = bool(v.get("zeta", v.get("c"))), v.get("excitation") == "base"
    _spring(s, -0.9 if is_damped else 0)
    if is_damped:
        _damper(s, 0.9, "c" if v.get("c") else "zeta")
    s.box((-1.6, _TOP), (1.6, _TOP + 1.6))
    s.label((-0.9, _TOP + 0.8), "m", toward="right")
    _coordinate(s, _TOP + 0.8, "$x$")
    if is_shaken:
        s.box((-2.2, -0.3), (2.2, 0), fill="light")
        _coordinate(s, -0.15, "$y_max$ sin $n$$t$")
        return
    s.ground((-2.2, 0), (2.2, 0))
    if v.get("unbalance"):
        axle = (0.6, _TOP + 0.8)
        s.circle(axle, 0.5, fill="light")
        s.line(axle, weight := s.polar(axle, 0.5, pi / 4))
        s.circle(weight, 0.13, fill="lining")
        s.point(axle)
        s.force(weight, pi / 4, "F_0", pull=True)
        s.rotation(axle, "n", radius=1.15, toward=0.62 * pi)
    elif v.get("F_0"):
        s.force((0, _TOP + 1.6), "up", "$F_0$ sin $n$$t$", pull=True)


def _spring(s: Sketch, x: float) -> None:
    zigzag = [(x + 0.35 * (-1) ** i, y) for i, y in enumerate(along(0.65, _TOP - 0.65, 8))]
    s.line((x, 0), (x, 0.5), *zigzag, (x, _TOP - 0.5), (x, _TOP))
    s.label((x - 0.4, _TOP / 2), "k", toward="left")


def _damper(s: Sketch, x: float, label: str) -> None:
    s.line((x, 0), (x, 1))
    s.line((x - 0.35, 2), (x - 0.35, 1), (x + 0.35, 1), (x + 0.35, 2))
    s.line((x - 0.25, 1.5), (x + 0.25, 1.5), style="thick")
    s.line((x, 1.5), (x, _TOP))
    s.label((x + 0.4, _TOP / 2), label, toward="right")


def _coordinate(s: Sketch, y: float, label: str) -> None:
    s.line((2.3, y), (3, y), style="thin")
    s.velocity((2.7, y + 0.45), "up", label)


def _rotor(s: Sketch) -> None:
    s.ground((0, 1), (0, -1))
    s.box((0, -0.15), (5, 0.15), fill="light")
    s.box((5, -1.3), (5.5, 1.3))
    s.line((-0.4, 0), (6.6, 0), style="centre")
    s.label((2.5, 0.15), "k_t")
    s.label((5.25, 1.3), "J")
    s.rotation((5.9, 0), toward="right")


def _view(v: Values) -> Values:
    is_shaken = v["excitation"] == "base"
    return {"damped": v["zeta"] > 0, "base": is_shaken, "forced": "F_0" in v and not is_shaken}


def _moving_mass(s: Sketch, v: Values) -> None:
    s.box((-1.6, 0), (1.6, 1.3))
    s.label((0, 0.4), "m")
    s.line((-3, 0.65), (-1.7, 0.65), style="thin")
    s.velocity((-2.6, 1.1), "up", "$x$")
    s.line((1.7, 0.65), (3, 0.65), style="thin")
    stretch, rate = ("($x$ − $y$)", "($ẋ$ − $ẏ$)") if v["base"] else ("$x$", "$ẋ$")
    s.force((-1.1 if v["damped"] else 0, 0), "down", f"$k$ {stretch}", pull=True)
    if v["damped"]:
        s.force((1.1, 0), "down", f"$c$ {rate}", pull=True)
    if v["forced"]:
        s.force((0, 1.3), "up", "$F_0$ sin $n$$t$", pull=True)


BODIES = [
    FreeBody(
        "omega_n",
        say(
            r"The mass, at $x$ from rest, where the preload cancels the weight: with the spring "
            r"alone, $m \ddot x = -k x$, and a harmonic motion has $\ddot x = -\omega_n^2 x$",
            r"La massa, spostata di $x$ dall'equilibrio, dove il precarico bilancia il peso: con "
            r"la sola molla $m \ddot x = -k x$, e in un moto armonico $\ddot x = -\omega_n^2 x$",
        ),
        _moving_mass,
        equations=["m * omega_n**2 = k"],
        needs=["m", "k"],
        view=_view,
    )
]


def response_plot(v: Values) -> Plot:
    u, zeta = v["u"], v["zeta"]
    name = "H" if v["excitation"] == "force" else "TR"
    ratios = sorted({*along(0, max(3, 1.15 * u), 121), *along(0.8, 1.2, 41)})

    def curve(label: Text, of: str, at: list[float]) -> Curve:
        above = (1 if of == "H" else hypot(1, 2 * zeta * r) for r in at)
        heights = [top / hypot(1 - r**2, 2 * zeta * r) for top, r in zip(above, at, strict=True)]
        return Curve(label, at, heights)

    # With little damping the peak would flatten all the rest, so it is cut off.
    least = 1 / max(_TALLEST_PEAK, 1.2 * v["TR"])
    kept = [r for r in ratios if hypot(1 - r**2, 2 * zeta * r) > least]
    if kept == ratios:
        curves = [curve(of, of, ratios) for of in dict.fromkeys((name, "TR"))]
    else:
        curves = [
            curve(say("Below resonance", "Sotto la risonanza"), name, [r for r in kept if r < 1]),
            curve(say("Above resonance", "Sopra la risonanza"), name, [r for r in kept if r >= 1]),
        ]
    return Plot(
        say("The steady response at each frequency", "La risposta a regime alle varie frequenze"),
        say("Frequency ratio $u$", "Rapporto di frequenza $u$"),
        say("Ratio of amplitudes", "Rapporto tra le ampiezze"),
        curves,
        [(name, u, v[name])],
    )


def motion_plot(v: Values) -> Plot | None:
    x_0, v_0, omega_n, zeta, t = (v[name] for name in ("x_0", "v_0", "omega_n", "zeta", "t"))
    if not (x_0 or v_0):
        return None
    times = along(0, max(2.5 * tau / omega_n, 1.1 * t), 161)
    motion = [position(x_0, v_0, omega_n, zeta, one) for one in times]
    curves = [Curve(say("Motion", "Moto"), times, motion)]
    if 0 < zeta < 1:
        reach = hypot(x_0, (v_0 + zeta * omega_n * x_0) / v["omega_d"])
        envelope = [reach * exp(-zeta * omega_n * one) for one in times]
        curves.append(Curve(say("Envelope", "Inviluppo"), times, envelope, dashed=True))
    return Plot(
        say("The free motion", "Il moto libero"),
        say("Time", "Tempo"),
        say("Displacement", "Spostamento"),
        curves,
        [("x_t", t, v["x_t"])],
        kinds=("time", "length"),
    )


PLOTS = [response_plot, motion_plot]
