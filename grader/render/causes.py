"""The cause of a slip, in words."""

from grader.exercise.exercise import Exercise
from grader.marking.marks import Cause
from grader.model.mentions import advice_with_symbols
from grader.quantities.write import write_quantity
from grader.render.language import N_, listed, tr
from grader.render.prose import as_maths

SLIPS = {
    "sign": N_(
        "The size is right and the sign is wrong: check the direction that you took as positive."
    ),
    "power-of-ten": N_(
        "It is off by a power of ten: check the prefixes and your unit conversions."
    ),
    "factor-2": N_(
        "It is off by a factor of 2: look for a lost ½, or a diameter taken for a radius."
    ),
    "factor-2pi": N_("It is off by a factor of 2π: one turn is 2π radians."),
    "factor-60": N_("It is off by a factor of 60: check minutes against seconds."),
    "factor-180-pi": N_("It is off by a factor of 180/π: check degrees against radians."),
    "factor-g": N_("It is off by a factor of g: check mass against weight."),
    "constant-factor": N_("It is right but for a constant factor: check the numbers in it."),
    "missing-symbol": N_("Your formula lacks a quantity that the result depends on."),
    "sine-for-cosine": N_(
        "You seem to have taken one trigonometric function for another: check which side of the"
        " triangle lies beside the angle."
    ),
    "angle-mode": N_(
        "You seem to have mixed degrees and radians: convert the angle, and check your "
        "calculator's mode."
    ),
    "factor-left-out": N_("You seem to have left out a factor."),
    "term-left-out": N_("You seem to have left out a term of a sum."),
    "term-sign": N_("You seem to have given a term the wrong sign."),
    "inverted-ratio": N_(
        "You seem to have a ratio upside down, or to have multiplied and divided the wrong way "
        "round."
    ),
    "power-lost": N_("You seem to have lost a square or another power."),
    "power-of-a-sum": N_(
        "You seem to have raised a sum or a difference to a power, where each term should be "
        "raised."
    ),
    "root-lost": N_("You seem to have left out a root, or taken the wrong one."),
    "wrong-logarithm": N_(
        "You seem to have mixed the bases e and 10 in a logarithm or an exponential."
    ),
    "wrong-given": N_("You seem to have used one quantity in place of another of its kind."),
    "misread-given": N_("You seem to have miscopied one of the data."),
    "wrong-unit": N_(
        "A number seems to be in one unit and used or labelled as another: check your conversions."
    ),
    "temperature-offset": N_(
        "You seem to have mixed °C and K: add 273.15 to a temperature, but not to a difference "
        "of temperatures."
    ),
}


def advice(cause: Cause, exercise: Exercise, lang: str) -> str:
    """The sentence for a known mistake or a general slip, in the Markdown of captions."""
    if not cause.general:
        return advice_with_symbols(exercise.model, cause.id, lang)
    names = [as_maths(exercise.model.symbol(name, lang)) for name in dict.fromkeys(cause.names)]
    if cause.id == "wrong-given" and names:
        return tr(
            lang, "You seem to have used {one} in place of {other}.", one=names[0], other=names[1]
        )
    if cause.id == "misread-given" and names and cause.value is not None:
        value = write_quantity(cause.value, exercise.units[cause.names[0]], lang)
        return tr(lang, "You seem to have copied {name} as {value}.", name=names[0], value=value)
    sentence = tr(lang, SLIPS[cause.id])
    if 0 < len(names) <= 3:
        return f"{sentence} " + tr(lang, "Look at {names}.", names=listed(lang, names))
    return sentence
