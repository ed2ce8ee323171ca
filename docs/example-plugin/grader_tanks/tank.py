"""An upright cylindrical tank that drains through a hole in its base."""

from grader.plugin import Curve, Device, Given, Mistake, Plot, Require, Step, say


def figure(s, v):
    # An exercise need not give every length, so each has a stand-in.
    h = v.get("h", 1.0)
    radius = v.get("D", h) / 2
    hole = max(v.get("d", 0) / 2, radius / 20)
    s.shape((-radius, 0), (radius, 0), (radius, h), (-radius, h), style="thin")
    for side in (-1, 1):
        s.line((side * radius, 1.15 * h), (side * radius, 0), (side * hole, 0), style="thick")
    s.dimension((-radius, 1.15 * h), (radius, 1.15 * h), "D", side="up")
    s.dimension((radius, 0), (radius, h), "h", side="right")
    s.dimension((-hole, 0), (hole, 0), "d", side="down")


def level(v):
    shares = [step / 40 for step in range(41)]
    times = [share * v["t"] for share in shares]
    depths = [v["h"] * (1 - share) ** 2 for share in shares]
    title = say("The level falls ever more slowly", "Il livello cala sempre più lentamente")
    return Plot(title, "t", "h", [Curve("h", times, depths)], kinds=("min", "length"))


TANK = Device(
    "draining-tank",
    title=say("A draining tank", "Svuotamento di un serbatoio"),
    about=say(
        "An open, upright tank drains through a small hole in its base.",
        "Un serbatoio verticale aperto si svuota da un piccolo foro sul fondo.",
    ),
    givens=[
        Given("D", "length").says("Diameter of the tank", "Diametro del serbatoio"),
        Given("d", "length").says("Diameter of the hole", "Diametro del foro"),
        Given("h", "length").says("Initial depth", "Livello iniziale"),
        Given("C_d", "number").says("Discharge coefficient", "Coefficiente di efflusso"),
        Given("g", "acceleration", default="9.81 m/s^2").says("Gravity", "Gravità"),
    ],
    steps=[
        Step("V", "pi * D**2 / 4 * h", "m^3").says("Volume: a cylinder", "Volume: un cilindro"),
        Step("Q", "C_d * pi * d**2 / 4 * sqrt(2 * g * h)", "L/s").says(
            "Initial flow: Torricelli's law", "Portata iniziale: legge di Torricelli"
        ),
        Step("t", "2 * V / Q", "time").says(
            "Time to empty: the flow falls steadily to zero, so its mean is half of $Q$",
            "Tempo di svuotamento: la portata cala linearmente, quindi in media è metà di $Q$",
        ),
    ],
    requires=[Require("d <= D / 5", "the hole is too large for the level to fall slowly")],
    mistakes=[
        Mistake("steady-flow", change={"t": "V / Q"}).says(
            "You seem to have kept the initial flow throughout: it falls with the level.",
            "Sembra che tu abbia tenuto costante la portata iniziale: cala con il livello.",
        ),
    ],
    example={"D": "1.2 m", "d": "40 mm", "h": "1.5 m", "C_d": 0.61},
    figure=figure,
    plots=[level],
)
