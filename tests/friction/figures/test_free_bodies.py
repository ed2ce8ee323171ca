"""Each arrow of a free body, against statics that share nothing with the drawings.

The sizes of the forces come from the second methods, and their senses from the drawing. Placed on
the true geometry they must have no moment about the pin, and the pin's arrows must balance them.
"""

from cmath import phase, rect
from math import pi, radians

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from grader.drawing.sketch import Sketch
from grader.drawing.svg import FREE_BODY, collisions
from grader.model.bodies import bodies
from grader.render.figures import PartValues
from grader.testing import check_device
from grader_friction._bodies import band, crank_drum, long_shoes, pads, shafts, short_shoes
from tests.friction.bank import DEVICES, SOURCES, variants
from tests.friction.brakes import statics
from tests.friction.brakes.statics import moment

COMPASS = {"right": 0, "up": pi / 2, "left": pi, "down": -pi / 2}
SENSES = st.sampled_from(["leading", "trailing"])
FRICTION = st.floats(0.1, 0.7)
LENGTH = st.floats(0.05, 0.4)
ARM = st.one_of(st.floats(0.02, 0.3), st.floats(-0.1, -0.02), st.just(0.0))
few = settings(max_examples=40)


class Arrows(Sketch):
    """By label: the direction of each force, and 1 for a counter-clockwise arrow or else −1."""

    def __init__(self, body, values):
        super().__init__()
        self.way, self.at, self.turn, self.spread = {}, {}, {}, {}
        body.draw(self, body.view(values))

    def force(self, at, direction, label="", **style):
        self.way[label], self.at[label] = rect(1, COMPASS.get(direction, direction)), complex(*at)
        super().force(at, direction, label, **style)

    def couple(self, centre, label="", *, ccw=True, **place):
        self.turn[label] = 1 if ccw else -1
        super().couple(centre, label, ccw=ccw, **place)

    def rotation(self, centre, label="", *, ccw=True, **place):
        self.turn[label] = 1 if ccw else -1
        super().rotation(centre, label, ccw=ccw, **place)

    def distributed(self, tails, tips, label=""):
        middle = len(tails) // 2
        self.spread[label] = complex(*tails[middle]), complex(*tips[middle])
        super().distributed(tails, tips, label)

    def loads(self, **placed):
        return [(at, size * self.way[label]) for label, (at, size) in placed.items()]

    def check_pin(self, pin, at, loads, couple=0):
        moments = [couple, *(moment(point, force, at) for point, force in loads)]
        largest = max(abs(force) for _, force in loads)
        assert sum(moments) == pytest.approx(0, abs=1e-6 * largest)
        needed = -sum(force for _, force in loads)
        for name, part in ((f"{pin}_x", needed.real), (f"{pin}_y", needed.imag * 1j)):
            if abs(part) > 1e-6 * largest:
                assert self.way[name] == pytest.approx(part / abs(part)), name
            elif abs(part) < 1e-12 * largest:
                assert name not in self.way

    def check_drum(self, loads, M_f):
        """The forces brake it, so it needs a couple of M_f in the sense of its rotation."""
        self.check_pin("O", 0, loads, M_f * self.turn[""])


@few
@given(LENGTH, st.floats(0, 0.2), LENGTH, st.floats(1, 3), FRICTION, st.sampled_from(["ccw", "cw"]))
def test_the_crank_drum(r, a, l, theta, f, rotation):
    v = {"r": r, "a": a, "l": l, "theta": theta, "f": f, "M_m": 1, "rotation": rotation}
    assume(found := statics.crank_drum(**v))
    placed = {name: (r if "A" in name else r * 1j, found[name]) for name in found if name != "M_f"}
    C = complex(r + a, r)
    shoe = Arrows(crank_drum.CRANK_DRUM[0], v)
    shoe.check_pin("C", C, shoe.loads(**placed))
    both = Arrows(crank_drum.CRANK_DRUM[1], v)
    both.check_pin("D", C - rect(l, theta), both.loads(**placed), both.turn["M_m"])


@few
@given(st.floats(0, 0.2), LENGTH, ARM, FRICTION, SENSES)
def test_the_pad(a, b, h, f, sense):
    v = {"a": a, "b": b, "h": h, "f": f, "C": 1, "w": 1, "r": 1, "sense": sense}
    assume(found := statics.pad(**v))
    arm = Arrows(pads.PAD[0], v)
    loads = arm.loads(N=(found["x0"], found["N"]), T=(0, found["T"]))
    arm.check_pin("O", h * 1j, loads, arm.turn["C"])


@few
@given(st.floats(0.05, 1.5), FRICTION, SENSES)
def test_the_floating_pad(alpha, f, sense):
    v = {"alpha": alpha, "f": f, "r": 1, "sense": sense}
    assume(found := statics.floating_pad(**v, C=1))
    link = Arrows(pads.FLOATING_PAD[0], v)
    loads = link.loads(N=(0, found["N"]), T=(0, found["T"]))
    link.check_pin("O", rect(1, pi - alpha), loads, link.turn["C"])
    pad, found = Arrows(pads.FLOATING_PAD[1], v), statics.floating_pad(**v, F=1)
    others = sum(force for _, force in pad.loads(N=(0, found["N"]), T=(0, found["T"]), F=(0, 1)))
    assert abs(phase(-others / pad.way["S"])) < radians(15)


@few
@given(ARM, LENGTH, ARM, FRICTION, SENSES)
def test_the_short_shoe(a, b, h, f, sense):
    v = {"r": 0.15, "a": a, "b": b, "h": h, "f": f, "F": 1, "sense": sense}
    assume(a + b > 0.01 and (found := statics.short_shoe(**v)))
    lever = Arrows(short_shoes.SHORT_SHOE[0], v)
    loads = lever.loads(N=(0, found["N"]), T=(0, found["T"]), F=(a, 1))
    lever.check_pin("H", complex(-b, h), loads)


@few
@given(ARM, LENGTH, ARM, FRICTION)
def test_the_twin_shoes(a, b, h, f):
    v = {"r": 0.15, "a": a, "b": b, "h": h, "f": f, "F": 1}
    assume(a + b > 0.01 and (found := statics.twin_shoe(**v)))
    drum, on_drum = Arrows(short_shoes.TWIN_SHOE[2], v), []
    for body, T, side in (
        (short_shoes.TWIN_SHOE[0], "T_lead", 1),
        (short_shoes.TWIN_SHOE[1], "T_trail", -1),
    ):
        lever, at = Arrows(body, v), 0.15j * side
        contact = {T: (at, found[T]), f"${T}$ / $f$": (at, found[T] / f)}
        lever.check_pin("H", at + complex(-b, h * side), lever.loads(**contact, F=(a, 1)))
        on_drum += drum.loads(**contact)
    drum.check_drum(on_drum, found["M_f"])


@few
@given(ARM, LENGTH, st.floats(0.02, 0.2), FRICTION)
def test_the_floating_shoe(a, b, h, f):
    v = {"r": 0.15, "a": a, "b": b, "h": h, "f": f, "F": 1}
    assume(a + b > 0.01 and (found := statics.floating_shoe(**v)))
    radial, T = "$T$ / tan $eps$", abs(found["T"])
    lever, shoe = Arrows(short_shoes.FLOATING_SHOE[1], v), Arrows(short_shoes.FLOATING_SHOE[0], v)
    pin = {"T": (0, T), radial: (0, T / np.tan(abs(found["eps"])))}
    lever.check_pin("H", -b, lever.loads(**pin, F=(a, 1)))
    assert [shoe.way[name] for name in pin] == pytest.approx([-lever.way[name] for name in pin])
    # The drum turns counter-clockwise, and its force on the shoe passes through the pin.
    assert moment(shoe.at["R"], shoe.way["R"]) > 0
    assert moment(shoe.at["R"], shoe.way["R"], shoe.at["T"]) == pytest.approx(0, abs=1e-9)


def lining(drawn, r, w, f, arc, pressure):
    """The forces along a lining, with the senses of the arrows for pressure and friction."""
    (tail, tip), (start, end) = drawn.spread["p"], drawn.spread["$f$ $p$"]
    traction = np.sign(abs(tip) - abs(tail)) + 1j * f * np.sign(phase(end / start))
    theta, step = statics.along(*arc)
    out = 1j * np.exp(-1j * theta)
    return list(zip(r * out, pressure(theta) * out * traction * w * r * step, strict=True))


@few
@given(
    st.one_of(st.floats(0.08, 0.14), st.floats(0.18, 0.4)),
    st.floats(0.15, 0.6),
    st.floats(-1.5, 0.5),
    st.floats(0.3, 3),
    FRICTION,
    SENSES,
)
def test_the_long_shoe(a, b, first, span, f, sense):
    arc = first, min(first + span, 1.5)
    v = {"r": 0.15, "w": 1, "a": a, "b": b, "f": f, "F": 1, "sense": sense}
    v |= {"theta1": arc[0], "theta2": arc[1]}
    assume(found := statics.long_shoe(**v))
    p0 = found["M_f"] / (f * 0.15**2 * (np.sin(arc[1]) - np.sin(arc[0])))
    shoe = Arrows(long_shoes.LONG_SHOE[0], v)
    loads = lining(shoe, 0.15, 1, f, arc, lambda theta: p0 * np.cos(theta))
    shoe.check_pin("H", -a, loads + shoe.loads(F=(b - a, 1)))


@few
@given(st.floats(0.16, 0.3), st.floats(0.4, 1.2), FRICTION)
def test_the_pivoted_shoe(d, beta, f):
    v = {"r": 0.15, "w": 1, "beta": beta, "f": f, "P": 1, "d": d}
    assume(found := statics.pivoted_shoe(**v))
    q, A = found["q"], found["M_f"] / (2 * f * 0.15**2 * np.sin(beta))
    shoe = Arrows(long_shoes.PIVOTED_SHOE[0], v | {"q": q})
    loads = lining(shoe, 0.15, 1, f, (-beta, beta), lambda t: A * (np.cos(t) + q * np.sin(t)))
    shoe.check_pin("H", d * 1j, loads + shoe.loads(P=(d * 1j, 1)))


@few
@given(st.floats(1, 9), FRICTION, ARM, ARM, st.floats(0.05, 0.8), st.sampled_from("ab"))
def test_the_band(theta, f, a, b, c, tight):
    v = {"r": 0.2, "theta": theta, "f": f, "F": 1, "a": a, "b": b, "c": c, "w": 1, "tight": tight}
    assume(a != b and (found := statics.band(**v)))
    tight_arm, slack_arm = (a, b) if tight == "a" else (b, a)
    lever = Arrows(band.BAND[1], v)
    pulls = {"T_tight": (tight_arm, found["T_tight"]), "T_slack": (slack_arm, found["T_slack"])}
    lever.check_pin("H", 0, lever.loads(**pulls, F=(c, 1)))
    assert [np.sign(lever.at[T].real) for T in pulls] == [np.sign(tight_arm), np.sign(slack_arm)]
    drum, loads = Arrows(band.BAND[3], v), []
    for T in pulls:
        side = np.sign(moment(drum.at[T], drum.way[T]))
        out = rect(1, pi / 2 + side * (theta % (2 * pi)) / 2)
        loads.append((0.2 * out, found[T] * out * 1j * side))
    drum.check_drum(loads, found["M_f"])
    piece = Arrows(band.BAND[0], v)
    assert piece.way["$f$ d$N$"] == pytest.approx(-drum.turn[""])
    assert piece.way["$T$ + d$T$"].real * drum.turn[""] > 0


@pytest.mark.parametrize("M_r", [40.0, 0.0, -40.0, 200.0])
def test_the_torques_on_a_shaft_give_its_acceleration(M_r):
    v = {"M": 150.0, "M_r": M_r, "accel_2": (150 - M_r) / 2, "n_2": 10.0}
    turn = Arrows(shafts.ENGAGEMENT[1], v).turn
    drawn = {
        name: abs(value) * turn[name if value > 0 else f"−${name}$"] if value else 0
        for name, value in v.items()
    }
    assert drawn["M"] + drawn["M_r"] == 2 * drawn["accel_2"]
    assert drawn["M"] * drawn["n_2"] > 0
    assert len(turn) == 3 + bool(M_r)


@pytest.mark.parametrize(
    ("device", "case"),
    [
        ("floating-pad-brake", {"C": None, "F": "100 N"}),
        ("floating-pad-brake", {"alpha": "100 deg", "sense": "trailing"}),
        ("pad-brake", {"a": "0 mm", "h": "-30 mm"}),
        ("short-shoe-brake", {"a": "-50 mm", "h": "5 mm"}),
        ("twin-shoe-brake", {"a": "0 mm", "h": "-50 mm"}),
        ("floating-shoe-brake", {"a": "-50 mm", "h": "-30 mm"}),
        ("crank-drum-brake", {"a": "0 mm", "theta": "160 deg"}),
        ("band-brake", {"a": "-20 mm", "theta": "400 deg", "f": 0.2}),
        ("band-brake", {"a": "0 mm", "theta": "90 deg"}),
    ],
)
def test_the_equations_hold_and_the_labels_fit_in_other_geometries(device, case):
    check_device(DEVICES[device], case)


@pytest.mark.parametrize("name", [name for name in SOURCES if "devices =" in SOURCES[name]])
def test_no_label_collides_in_the_bank(name):
    tried = 0
    for variant in variants(name):
        for body in bodies(variant.case.plan):
            view = body.source.view(PartValues(body.part, variant.case.solution))
            body.source.draw(sketch := Sketch(), view)
            assert collisions(sketch, FREE_BODY) == []
            tried += 1
    assert tried >= 20
