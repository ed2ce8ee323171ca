"""What students get wrong in a belt drive."""

from grader.plugin import Mistake, mistakes

OPEN, VEE = {"layout": "open"}, {"belt": "vee"}

MISTAKES = [
    Mistake("larger-wrap", change={"theta": "pi + 2 * abs(gamma)"}, when=OPEN).says(
        "You seem to have used the wrap of the larger pulley: the belt slips first on the smaller.",
        "Sembra che tu abbia usato l'avvolgimento della puleggia maggiore: la cinghia slitta "
        "prima sulla minore.",
    ),
    Mistake("other-layout", swap="layout").says(
        "You seem to have mixed up the layouts: an open belt takes the difference of the "
        "diameters, and a crossed one their sum.",
        "Sembra che tu abbia confuso le disposizioni: per la cinghia aperta conta la differenza "
        "dei diametri, per quella incrociata la somma.",
    ),
    Mistake("no-centrifugal", change={"T_c": "0"}).says(
        "You seem to have left out the centrifugal tension: only what exceeds it gives grip.",
        "Sembra che tu abbia trascurato la tensione centrifuga: dà aderenza solo ciò che la "
        "eccede.",
    ),
    Mistake("no-groove", change={"f_eff": "f"}, when=VEE).says(
        "You seem to have treated the belt as flat: wedging in the groove raises its grip.",
        "Sembra che tu abbia trattato la cinghia come piana: l'effetto cuneo aumenta l'aderenza.",
    ),
    Mistake("groove-not-halved", change={"f_eff": "f / sin(groove)"}, when=VEE).says(
        "You seem to have used the groove's full angle: each flank slopes by half of it.",
        "Sembra che tu abbia usato l'intero angolo della gola: ogni fianco è inclinato della metà.",
    ),
    Mistake("tensions-added", change={"F_u": "belts * (T_tight + T_slack)"}).says(
        "You seem to have added the tensions: they turn the pulley opposite ways.",
        "Sembra che tu abbia sommato le tensioni: i loro momenti sulla puleggia sono opposti.",
    ),
    Mistake("one-belt", change={"belts": "1"}).says(
        "You seem to have counted one belt only: each carries the same pull.",
        "Sembra che tu abbia contato una sola cinghia: ognuna trasmette la stessa forza.",
    ),
    mistakes.diameter_for_radius("v", "M_1", "M_2"),
    mistakes.degrees_as_radians(ratio="exp(f_eff * theta * 180 / pi)"),
    *mistakes.rpm_conversion("v"),
]
