"""Two coaxial wheels, and a carrier with planets: (ω_b − ω_c) / (ω_a − ω_c) = τ_0 (Willis)."""

from grader.plugin import Device, Given, Mistake, Option, Relation, Require, Step, say
from grader_machines._drives.bodies.gears import EPICYCLIC
from grader_machines._drives.figures.trains import epicyclic_train

LAYOUTS = {
    "planetary": say("planetary", "planetario"),
    "stepped-ring": say("stepped planets and a ring", "a satelliti doppi con corona"),
    "two-suns": say("two suns", "a due solari"),
    "differential": say("differential", "differenziale"),
}
PLANETARY, STEPPED_RING, TWO_SUNS, DIFFERENTIAL = ({"layout": word} for word in LAYOUTS)

SIGN_DROPPED = Mistake("speed-sign-dropped").says(
    "You seem to have dropped the sign of a speed: a member that turns the other way enters "
    "Willis's formula as negative.",
    "Sembra che tu abbia perso il segno di una velocità: un membro che gira in verso opposto "
    "entra nella formula di Willis con il segno meno.",
)

DEVICE = Device(
    "epicyclic-train",
    title=say("Epicyclic train", "Rotismo epicicloidale"),
    about=say(
        "Planets on a carrier c mesh with a sun a and with a coaxial wheel b. Any two speeds give "
        "the third. Speeds and applied torques are signed, and there are no losses.",
        "I satelliti del portatreno c ingranano con il solare a e con una ruota coassiale b. Due "
        "velocità qualsiasi danno la terza. Velocità e coppie applicate hanno segno, e non ci "
        "sono perdite.",
    ),
    givens=[
        Option("layout", LAYOUTS, default="planetary").says("Layout", "Disposizione"),
        Given("z_a", "number", whole=True).says("Teeth of the sun a", "Denti del solare a"),
        Given("z_b", "number", whole=True).says("Teeth of wheel b", "Denti della ruota b"),
        Given("z_p", "number", whole=True).says(
            "Teeth of the planet that meshes with a", "Denti del satellite che ingrana con a"
        ),
        Given("z_q", "number", whole=True).says(
            "Teeth of the planet that meshes with b", "Denti del satellite che ingrana con b"
        ),
        Given("tau_0", "number", sign="any").says(
            "Ratio with the carrier still", "Rapporto a portatreno fermo"
        ),
        Given("n_a", "angular speed", sign="any", symbol="omega_a").says(
            "Speed of the sun a", "Velocità del solare a"
        ),
        Given("n_b", "angular speed", sign="any", symbol="omega_b").says(
            "Speed of wheel b", "Velocità della ruota b"
        ),
        Given("n_c", "angular speed", sign="any", symbol="omega_c").says(
            "Speed of the carrier", "Velocità del portatreno"
        ),
        Given("M_a", "torque", sign="any").says("Torque on the sun a", "Coppia sul solare a"),
    ],
    steps=[
        Step("z_p", "(z_b - z_a) / 2", "number", when=PLANETARY).says(
            "Teeth of a planet: with one module, it fills the gap between sun and ring",
            "Denti di un satellite: a pari modulo, occupa lo spazio tra solare e corona",
        ),
        Step("z_b", "z_a + 2 * z_p", "number", when=PLANETARY).says(
            "Teeth of the ring: with one module, it spans the sun and two planets",
            "Denti della corona: a pari modulo, abbraccia il solare e due satelliti",
        ),
        Step("tau_0", "-z_a / z_b", "number", sign="any", when=PLANETARY).says(
            "Ratio with the carrier still: the train is then an ordinary one, and its one "
            "external mesh turns the ring against the sun",
            "Rapporto a portatreno fermo: il rotismo diventa ordinario, e l'unico ingranamento "
            "esterno fa girare la corona in verso opposto al solare",
        ),
        Step("tau_0", "-z_a * z_q / (z_p * z_b)", when=STEPPED_RING),
        Step("tau_0", "z_a * z_q / (z_p * z_b)", when=TWO_SUNS).says(
            "Ratio with the carrier still: the train is then an ordinary one, and its two "
            "external meshes turn the suns the same way",
            "Rapporto a portatreno fermo: il rotismo diventa ordinario, e con due ingranamenti "
            "esterni i solari girano nello stesso verso",
        ),
        Step("tau_0", "-1", when=DIFFERENTIAL).says(
            "Ratio with the carrier still: the twin wheels then turn at one speed, opposite ways",
            "Rapporto a portatreno fermo: le due ruote uguali girano con velocità opposte",
        ),
        Step("n_c", "(n_b - tau_0 * n_a) / (1 - tau_0)", "angular speed", sign="any").says(
            r"Speed of the carrier: Willis's formula, $\omega_b - \omega_c = \tau_0 (\omega_a - "
            r"\omega_c)$, holds for the speeds seen from the carrier",
            r"Velocità del portatreno: la formula di Willis, $\omega_b - \omega_c = \tau_0 "
            r"(\omega_a - \omega_c)$, lega le velocità relative al portatreno",
        ),
        Step("n_b", "n_c + tau_0 * (n_a - n_c)", "angular speed", sign="any").says(
            "Speed of wheel b: seen from the carrier the train is ordinary (Willis's formula)",
            "Velocità della ruota b: visto dal portatreno il rotismo è ordinario (formula di "
            "Willis)",
        ),
        Step("n_a", "n_c + (n_b - n_c) / tau_0", "angular speed", sign="any").says(
            "Speed of the sun a: seen from the carrier the train is ordinary (Willis's formula)",
            "Velocità del solare a: visto dal portatreno il rotismo è ordinario (formula di "
            "Willis)",
        ),
        Step(
            "n_rel", "-(n_a - n_c) * z_a / z_p", "angular speed", sign="any", symbol="omega_rel"
        ).says(
            "Speed of a planet on its pin: seen from the carrier, it meshes with the sun as on "
            "fixed axes",
            "Velocità di un satellite sul suo perno: visto dal portatreno, ingrana con il solare "
            "come ad assi fissi",
        ),
        *(
            Step(
                "n_p", "n_c + n_rel", "angular speed", sign="any", when=when, symbol="omega_p"
            ).says(
                "Absolute speed of a planet: the carrier's speed adds to that on the pin",
                "Velocità assoluta di un satellite: a quella relativa si somma quella del "
                "portatreno",
            )
            for when in (PLANETARY, STEPPED_RING, TWO_SUNS)
        ),
        Step(
            "mismatch", "n_b - n_c - tau_0 * (n_a - n_c)", "angular speed", sign="any", symbol="Δω"
        ).says(
            "Check of the speeds: by Willis's formula, nothing is left over",
            "Verifica delle velocità: per la formula di Willis lo scarto è nullo",
        ),
        Step("M_b", "-M_a / tau_0", "torque", sign="any").says(
            "Torque on wheel b: with no losses, the powers seen from the carrier cancel",
            "Coppia sulla ruota b: senza perdite, le potenze nel moto relativo al portatreno si "
            "compensano",
        ),
        Step("M_c", "-M_a - M_b", "torque", sign="any").says(
            "Torque on the carrier: the three applied torques balance",
            "Coppia sul portatreno: le tre coppie applicate si fanno equilibrio",
        ),
    ],
    requires=[
        Require("z_b > z_a", "the ring must have more teeth than the sun", when=PLANETARY),
        Require("z_b > z_q", "the ring must have more teeth than its planet", when=STEPPED_RING),
        Require("tau_0 != 0", "tau_0 cannot be zero: wheel b would not feel the sun"),
        Require(
            "tau_0 != 1 or abs(n_a - n_b) <= 1e-9 * abs(n_a)",
            "with tau_0 = 1 the wheels a and b turn as one, whatever the carrier does",
        ),
        # Loose enough for three speeds that a book has rounded.
        Require(
            "abs(mismatch) <= 0.005 * (abs(n_a) + abs(n_b) + abs(n_c))",
            "the three speeds break Willis's formula. Give only two of them",
        ),
    ],
    relations=[
        "n_b - n_c = tau_0 * (n_a - n_c)",
        "M_a * n_a + M_b * n_b = -M_c * n_c",
        "M_c * tau_0 = M_a * (1 - tau_0)",
        Relation("n_rel = (n_b - n_c) * z_b / z_p", when=PLANETARY),
        Relation("n_rel = (n_b - n_c) * z_b / z_q", when=STEPPED_RING),
        Relation("n_rel = -(n_b - n_c) * z_b / z_q", when=TWO_SUNS),
    ],
    mistakes=[
        Mistake("ratio-sign", change={"tau_0": "-tau_0"}).says(
            r"You seem to have the wrong sign for $\tau_0$: an external mesh reverses the "
            "rotation, and an internal one does not.",
            r"Sembra che tu abbia sbagliato il segno di $\tau_0$: un ingranamento esterno inverte "
            "la rotazione, uno interno no.",
        ),
        Mistake("willis-inverted", change={"tau_0": "1 / tau_0"}).says(
            r"You seem to have inverted $\tau_0$: it is the speed of b over that of a, with the "
            "carrier still.",
            r"Sembra che tu abbia invertito $\tau_0$: è la velocità di b divisa per quella di a, "
            "a portatreno fermo.",
        ),
        Mistake("carrier-still", change={"n_rel": "-n_a * z_a / z_p"}).says(
            "You seem to have taken the carrier as still: the teeth relate the speeds seen from "
            "the carrier.",
            "Sembra che tu abbia considerato fermo il portatreno: i denti legano le velocità "
            "relative al portatreno.",
        ),
        Mistake("relative-speed", change={"n_p": "n_rel"}).says(
            "You seem to have given the planet's speed on its pin: add the carrier's speed.",
            "Sembra che tu abbia dato la velocità del satellite sul suo perno: va sommata quella "
            "del portatreno.",
        ),
        SIGN_DROPPED.by(n_a="abs(n_a)", n_b="abs(n_b)"),
    ],
    example={
        "z_a": 24,
        "z_b": 66,
        "z_p": 21,
        "z_q": 15,
        "n_a": "1500 rpm",
        "n_b": "-200 rpm",
        "M_a": "40 N*m",
    },
    figure=epicyclic_train,
    bodies=EPICYCLIC,
)
