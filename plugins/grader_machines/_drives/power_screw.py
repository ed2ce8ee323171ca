"""A screw moves an axial load: its thread is an inclined plane wound round a cylinder."""

from grader.plugin import Device, Given, Mistake, Option, Require, Step, mistakes, say
from grader_machines._drives import shared
from grader_machines._drives.bodies.slopes import THREAD
from grader_machines._drives.figures.screws import efficiency_plot, screw_jack

DEVICE = Device(
    "power-screw",
    title=say("Power screw", "Coppia vite-madrevite"),
    about=say(
        "A screw raises or lowers an axial load, with friction in its thread and at a thrust "
        "collar. The torque to lower is negative when the load runs down by itself.",
        "Una vite solleva o abbassa un carico assiale, con attrito nel filetto e sulla ralla. La "
        "coppia di discesa è negativa quando il carico scende da solo.",
    ),
    givens=[
        Given("F", "force").says("Axial load", "Carico assiale"),
        Given("d_m", "length").says("Mean diameter of the thread", "Diametro medio del filetto"),
        Given("pitch", "length", symbol="p").says("Pitch", "Passo del filetto"),
        Given("starts", "number", default=1, whole=True, symbol="z").says(
            "Number of starts", "Numero di principi"
        ),
        Given("lead", "length", symbol=say("l", "p_e")).says("Lead", "Passo dell'elica"),
        Given("thread", "angle", default="0 deg", sign="non-negative", symbol="theta").says(
            "Full angle of the thread", "Angolo del profilo del filetto"
        ),
        Option(
            "flank",
            {"axial": say("axial", "assiale"), "normal": say("normal", "normale")},
            default="axial",
        ).says("Section for the flank's slope", "Sezione per l'inclinazione del fianco"),
        shared.FRICTION,
        Given("f_c", "number", default=0, sign="non-negative", symbol=say("f_c", "f_r")).says(
            "Friction coefficient of the collar", "Coefficiente di attrito della ralla"
        ),
        Given("d_c", "length", default="0 mm", sign="non-negative", symbol=say("d_c", "d_r")).says(
            "Mean diameter of the collar", "Diametro medio della ralla"
        ),
        Given("arm", "length", symbol="b").says("Arm of the lever", "Braccio della leva"),
        Given("travel", "length", symbol="h").says("Travel of the load", "Corsa del carico"),
        Given("n", "angular speed", symbol="omega").says(
            "Speed of the screw", "Velocità della vite"
        ),
    ],
    steps=[
        Step("lead", "starts * pitch", "length").says(
            "Lead: in one turn the screw advances a pitch for each start",
            "Passo dell'elica: in un giro la vite avanza di un passo per ogni principio",
        ),
        Step("alpha", "atan(lead / (pi * d_m))", "angle").says(
            "Lead angle: unrolled, one turn rises by the lead over the mean circumference",
            "Angolo d'elica: sviluppato in piano, un giro sale di un passo dell'elica sulla "
            "circonferenza media",
        ),
        Step("beta_n", "thread / 2", "angle", when={"flank": "axial"}).says(
            "Slope of the flank: half the thread's angle, since the lead angle is small",
            "Inclinazione del fianco: metà dell'angolo del profilo, dato che l'elica è poco "
            "inclinata",
        ),
        Step("beta_n", "atan(tan(thread / 2) * cos(alpha))", when={"flank": "normal"}).says(
            "Slope of the flank: in the section normal to the helix",
            "Inclinazione del fianco: nella sezione normale all'elica",
        ),
        Step("phi", "atan(f / cos(beta_n))", "angle").says(
            "Friction angle: any slope of the flank raises the normal force, and so the friction",
            "Angolo di attrito: l'eventuale inclinazione del fianco aumenta la forza normale, e "
            "quindi l'attrito",
        ),
        Step("self_locking", "phi >= alpha", shared.HOLDS, symbol=shared.HOLDING).says(
            "Self-locking: the thread holds the load if the friction angle reaches the lead angle",
            "Irreversibilità: il filetto trattiene il carico se l'angolo di attrito raggiunge "
            "quello d'elica",
        ),
        Step("M_collar", "f_c * F * d_c / 2", "torque", symbol=say("M_c", "M_r")).says(
            "Torque of the collar: its friction acts at its mean radius",
            "Coppia della ralla: l'attrito agisce al suo raggio medio",
        ),
        Step(
            "M_up",
            "F * d_m * tan(phi + alpha) / 2 + M_collar",
            "torque",
            symbol=say("M_up", "M_s"),
        ).says(
            "Torque to raise: the load is pushed up the thread, against friction",
            "Coppia di salita: il carico è spinto su per il filetto, contro l'attrito",
        ),
        Step(
            "M_down",
            "F * d_m * tan(phi - alpha) / 2 + M_collar",
            "torque",
            sign="any",
            symbol=say("M_down", "M_d"),
        ).says(
            "Torque to lower: the slope now helps, and friction still resists",
            "Coppia di discesa: ora la pendenza aiuta, e l'attrito si oppone ancora",
        ),
        Step(
            "eta_thread", "tan(alpha) / tan(alpha + phi)", "number", symbol=say("eta_t", "eta_f")
        ).says(
            "Efficiency of the thread: its torque without friction, over that with friction",
            "Rendimento del filetto: la coppia senza attrito divisa per quella con attrito",
        ),
        Step("eta_screw", "F * lead / (2 * pi * M_up)", "number", symbol="eta").says(
            "Overall efficiency: in one turn, the work on the load over the work of the torque",
            "Rendimento complessivo: in un giro, il lavoro utile diviso per il lavoro motore",
        ),
        Step("eta_screw", "lead / (pi * (d_m * tan(phi + alpha) + f_c * d_c))"),
        Step("eta_back", "max(0, tan(alpha - phi) / tan(alpha))", "number", symbol="eta'").says(
            "Efficiency when the load drives: a thread that self-locks gives nothing back",
            "Rendimento nel moto retrogrado: un filetto irreversibile non restituisce lavoro",
        ),
        Step("F_hand", "M_up / arm", "force", symbol=say("F_h", "F_m")).says(
            "Force on the lever: its moment is the torque to raise",
            "Forza sulla leva: il suo momento è la coppia di salita",
        ),
        Step("work", "2 * pi * M_up * travel / lead", "energy", symbol=say("W", "L")).says(
            "Work to raise: the torque acts through one turn for each lead of the travel",
            "Lavoro di salita: la coppia compie un giro per ogni passo dell'elica nella corsa",
        ),
        Step("v_nut", "n * lead / (2 * pi)", "mm/s", symbol="v").says(
            "Speed of the load: one lead for each turn",
            "Velocità del carico: un passo dell'elica a ogni giro",
        ),
        Step("P", "M_up * n", "power").says(
            "Power to raise: torque times angular speed",
            "Potenza in salita: la coppia per la velocità angolare",
        ),
    ],
    requires=[
        Require("thread < pi", "the thread's full angle must be below 180°"),
        Require("alpha + phi < pi / 2", "the screw jams: no torque can raise the load"),
    ],
    relations=[
        "work = F * travel / eta_screw",
        "P = F * v_nut / eta_screw",
        "eta_thread = F * lead / (2 * pi * (M_up - M_collar))",
        "work = 2 * pi * F_hand * arm * travel / lead",
        "eta_screw = F * lead / (2 * pi * F_hand * arm)",
    ],
    mistakes=[
        Mistake("pitch-for-lead", change={"lead": "pitch"}).says(
            "You seem to have used the pitch as the lead: multiply it by the number of starts.",
            "Sembra che tu abbia usato il passo del filetto come passo dell'elica: va "
            "moltiplicato per il numero di principi.",
        ),
        Mistake("no-collar", change={"M_collar": "0"}).says(
            "You seem to have left out the collar: its friction resists both ways.",
            "Sembra che tu abbia trascurato la ralla: il suo attrito si oppone nei due versi.",
        ),
        Mistake("thread-efficiency", change={"eta_screw": "eta_thread"}).says(
            "You seem to have given the efficiency of the thread alone: the collar loses work too.",
            "Sembra che tu abbia dato il rendimento del solo filetto: anche la ralla dissipa.",
        ),
        Mistake("no-flank", change={"beta_n": "0"}).says(
            "You seem to have treated the thread as square: a sloping flank has more friction.",
            "Sembra che tu abbia trattato il filetto come rettangolare: un fianco inclinato ha "
            "più attrito.",
        ),
        Mistake("thread-not-halved", change={"thread": "2 * thread"}).says(
            "You seem to have used the thread's full angle: each flank slopes by half of it.",
            "Sembra che tu abbia usato l'intero angolo del profilo: ogni fianco è inclinato della "
            "metà.",
        ),
        Mistake(
            "up-down-swapped",
            change={
                "M_up": "F * d_m * tan(phi - alpha) / 2 + M_collar",
                "M_down": "F * d_m * tan(phi + alpha) / 2 + M_collar",
            },
        ).says(
            "You seem to have swapped raising and lowering: to raise, the two angles add.",
            "Sembra che tu abbia scambiato salita e discesa: in salita i due angoli si sommano.",
        ),
        Mistake("no-thread-friction", change={"phi": "0"}).says(
            "You seem to have left out the friction in the thread: it takes most of the torque.",
            "Sembra che tu abbia trascurato l'attrito nel filetto: assorbe molta della coppia.",
        ),
        mistakes.diameter_for_radius(
            "M_collar",
            M_up="F * d_m * tan(phi + alpha) + M_collar",
            M_down="F * d_m * tan(phi - alpha) + M_collar",
        ),
        *mistakes.rpm_conversion("n"),
    ],
    example={
        "F": "12 kN",
        "d_m": "27 mm",
        "pitch": "6 mm",
        "starts": 2,
        "thread": "30 deg",
        "f": 0.11,
        "f_c": 0.1,
        "d_c": "40 mm",
        "arm": "400 mm",
        "travel": "150 mm",
        "n": "30 rpm",
    },
    figure=screw_jack,
    bodies=THREAD,
    plots=[efficiency_plot],
)
