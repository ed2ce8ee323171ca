"""The mistakes that students make in any subject, ready for a device's `mistakes`.

Each takes the names of the givens or steps that it scales. Where scaling is not enough, a keyword
gives the formula that is used in place of that name, as in a Mistake's `change`.
"""

from grader.model.device import Mistake

__all__ = [
    "degrees_as_radians",
    "diameter_for_radius",
    "lost_half",
    "mass_for_weight",
    "radians_as_degrees",
    "radius_for_diameter",
    "rpm_conversion",
]


def _scaled(formula: str, names: tuple[str, ...], change: dict[str, str]) -> dict[str, str]:
    return {name: formula.format(name) for name in names} | change


def diameter_for_radius(*radii: str, **change: str) -> Mistake:
    return Mistake("diameter", change=_scaled("2 * {}", radii, change)).says(
        "You seem to have used the diameter where the radius belongs.",
        "Sembra che tu abbia usato il diametro al posto del raggio.",
    )


def radius_for_diameter(*diameters: str, **change: str) -> Mistake:
    return Mistake("radius", change=_scaled("{} / 2", diameters, change)).says(
        "You seem to have used the radius where the diameter belongs.",
        "Sembra che tu abbia usato il raggio al posto del diametro.",
    )


def degrees_as_radians(*angles: str, **change: str) -> Mistake:
    return Mistake("degrees-as-radians", change=_scaled("{} * 180 / pi", angles, change)).says(
        "You seem to have used degrees as if they were radians: convert the angle, and check "
        "your calculator's mode.",
        "Sembra che tu abbia usato i gradi come se fossero radianti: converti l'angolo e "
        "controlla l'impostazione della calcolatrice.",
    )


def radians_as_degrees(*angles: str, **change: str) -> Mistake:
    """For angles inside a sine, cosine or tangent. `change` restores those that stand outside."""
    return Mistake("radians-as-degrees", change=_scaled("{} * pi / 180", angles, change)).says(
        "Your calculator seems to have been set to degrees while you gave it radians.",
        "Sembra che la calcolatrice fosse impostata in gradi mentre usavi i radianti.",
    )


def mass_for_weight(*weights: str, **change: str) -> Mistake:
    """Name the weights, or `g` itself."""
    return Mistake("mass-for-weight", change=_scaled("{} / 9.81", weights, change)).says(
        "You seem to have used the mass as if it were the weight: multiply it by $g$.",
        "Sembra che tu abbia usato la massa come se fosse il peso: va moltiplicata per $g$.",
    )


def lost_half(*energies: str, **change: str) -> Mistake:
    return Mistake("no-half", change=_scaled("2 * {}", energies, change)).says(
        "You seem to have forgotten the factor ½ in the energy.",
        "Sembra che tu abbia dimenticato il fattore ½ nell'energia.",
    )


_RPM = [
    ("rpm-as-rad-s", "{} * 60 / (2 * pi)", "used rpm as rad/s", "usato i giri/min come rad/s"),
    ("lost-2pi", "{} / (2 * pi)", "lost the 2π in the speed", "perso il 2π nella velocità"),
    ("lost-60", "{} * 60", "lost the 60 in the speed", "perso il 60 nella velocità"),
]


def rpm_conversion(*speeds: str) -> list[Mistake]:
    """The three ways to go wrong between rpm and rad/s."""
    return [
        Mistake(id_, change=_scaled(formula, speeds, {})).says(
            f"You seem to have {en}: multiply rpm by 2π/60 to get rad/s.",
            f"Sembra che tu abbia {it}: moltiplica i giri/min per 2π/60 per avere i rad/s.",
        )
        for id_, formula, en, it in _RPM
    ]
