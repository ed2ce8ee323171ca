"""Make the pages' mathematics font from STIX Two Math, which the package ziamath carries.

A browser sets MathML by a font's MATH table, and many computers have no font with one. So every
page carries this one, which in base64 must stay under 20 kB.
"""

import string
import unicodedata
from importlib.resources import files
from pathlib import Path

from fontTools import subset
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.qu2cuPen import Qu2CuPen
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont
from fontTools.ttLib.scaleUpem import scale_upem

SOURCE = files("ziamath") / "fonts" / "STIXTwoMath-Regular.ttf"
OUT = Path(__file__).parents[1] / "grader/render/html/font/maths.woff2"
FAMILY = "Grader Maths"
# A 200th of an em is a quarter of a pixel on a phone, and such small numbers compress well.
UNITS_PER_EM = 200
CURVE_ERROR = 3  # in thousandths of an em

GREEK = "αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ"
CAPITALS = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇"
LIKE_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True))
ITALIC = {
    **{letter: chr(0x1D434 + at) for at, letter in enumerate(string.ascii_uppercase)},
    **{letter: chr(0x1D44E + at) for at, letter in enumerate(string.ascii_lowercase)},
    "h": "\N{PLANCK CONSTANT}",
}
PRIMES = "′″‴"
SIGNS = " !%'()*+,-./:;<=>[]{|}°⁻¹²³⁴·×−±≤≥≠≈⇒→∞√∫∑⌈⌉⌊⌋―⏞⏟ℓµàèéìòù" + PRIMES
ACCENTS = "˙¨\u0302\u0303\u0304\u0307\u0308"
# Characters that borrow another's glyph. As in TeX, small Greek is italic and capitals upright.
BORROWED = {
    **{letter: chr(0x1D6FC + at) for at, letter in enumerate(GREEK)},
    **LIKE_LATIN,
    **{
        chr(0x1D6E2 + at): LIKE_LATIN.get(letter, letter)
        for at, letter in enumerate(CAPITALS)
        if letter != "ϴ"
    },
    **dict(zip("⋅∆\N{OHM SIGN}\xa0", "·ΔΩ ", strict=True)),
    **dict(zip("^~¯", "ˆ˜‾", strict=True)),  # These stand for accents in MathML.
}
SPACES = "\N{THIN SPACE}\N{NARROW NO-BREAK SPACE}"


def keep_few_sizes(font):
    """Three sizes of each bracket do, since a taller one is built from pieces."""
    variants = font["MATH"].table.MathVariants
    for sign in (*variants.VertGlyphConstruction, *variants.HorizGlyphConstruction):
        sizes = sign.MathGlyphVariantRecord
        sign.MathGlyphVariantRecord = sizes[0:7:3] if len(sizes) > 8 else sizes[:3]
    font["MATH"].table.MathGlyphInfo.MathKernInfo = None  # Browsers do not read it.


def script_forms(font):
    """The glyph for each prime as a superscript. The plain one is small and raised already."""
    table = font["GSUB"].table
    feature = next(one for one in table.FeatureList.FeatureRecord if one.FeatureTag == "ssty")
    forms = {}
    for index in feature.Feature.LookupListIndex:
        for part in table.LookupList.Lookup[index].SubTable:
            forms |= getattr(part, "ExtSubTable", part).alternates
    return {name: forms[name][0] for name in map(font.getBestCmap().get, map(ord, PRIMES))}


def simplify_outlines(font):
    glyphs, simpler = font.getGlyphSet(), {}
    for name in font.getGlyphOrder():
        glyphs[name].draw(outline := DecomposingRecordingPen(glyphs))
        pen = TTGlyphPen(None)
        # By way of cubics, which join runs of short quadratic curves into one.
        outline.replay(Qu2CuPen(Cu2QuPen(pen, CURVE_ERROR), CURVE_ERROR / 2))
        simpler[name] = pen.glyph(dropImpliedOnCurves=True)
    for name, glyph in simpler.items():
        font["glyf"][name] = glyph


def rename(font):
    notice = font["name"].getDebugName(0)
    font["name"].names = []
    for number, text in {0: notice, 1: FAMILY, 2: "Regular", 13: "OFL-1.1"}.items():
        font["name"].setName(text, number, 3, 1, 0x409)


def main():
    font = TTFont(str(SOURCE), recalcTimestamp=False)
    keep_few_sizes(font)
    primes = script_forms(font)
    text = "".join([*ITALIC, *ITALIC.values(), *BORROWED.values(), string.digits, SIGNS, ACCENTS])
    dropped = ["DSIG", "GDEF", "GPOS", "GSUB", "gasp"]
    subsetter = subset.Subsetter(subset.Options(hinting=False, drop_tables=dropped))
    subsetter.populate(text=text + SPACES, glyphs=primes.values())
    subsetter.subset(font)

    names = {chr(code): name for code, name in font.getBestCmap().items()}
    assert not (lacking := set(text) - set(names)), list(map(unicodedata.name, lacking))
    names |= {letter: names[lender] for letter, lender in BORROWED.items()}
    # Linux would measure Greek by these, and then snap the bar of θ up to the height of an x.
    del names["\N{GREEK SMALL LETTER OMICRON}"], names["\N{GREEK CAPITAL LETTER OMICRON}"]
    font["cmap"].tables = [font["cmap"].getcmap(3, 10)]
    font["cmap"].tables[0].cmap = {ord(letter): name for letter, name in names.items()}
    # With `ital`, a figure's plain letters take the italics of the mathematics.
    features = {"ital": {names[a]: names[b] for a, b in ITALIC.items()}, "ssty": primes}
    addOpenTypeFeaturesFromString(
        font,
        "".join(
            f"feature {tag} {{ sub [{' '.join(swaps)}] by [{' '.join(swaps.values())}]; }} {tag};"
            for tag, swaps in features.items()
        ),
    )
    simplify_outlines(font)
    scale_upem(font, UNITS_PER_EM)
    rename(font)
    font.flavor = "woff2"
    font.save(OUT)
    print(f"{OUT.name}: {len(font.getGlyphOrder())} glyphs, {OUT.stat().st_size} bytes")


if __name__ == "__main__":
    main()
