import json
import re
import struct
import unicodedata
import zlib
from io import BytesIO
from pathlib import Path

import pytest
import typst
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

from grader.assignment.roster import Student
from grader.cli.main import run
from grader.exercise.load import load_exercise
from grader.render.paper import _compile, documents
from grader.render.paper._code import legible, string
from grader.render.paper._compile import compile_pdf
from grader.render.paper._markup import content
from grader.render.paper.documents import key_pdf, sheets_pdf
from grader.render.prose import inline_html
from tests.support.simulation import variants_of
from tests.support.work import AREA, area

BANK = sorted((Path(__file__).parents[3] / "exercises").glob("*/*.toml"))
AWKWARD = '#read("x") <script> @a ]// \\ "q"'
SVG = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 90 30"><text y="20">Beam</text></svg>'
MM = 72 / 25.4


def pages(pdf):
    return PdfReader(BytesIO(pdf)).pages


def plain(text):
    """Without spaces, and with mathematical italics as ordinary letters."""
    return re.sub(r"[\s\u200b\ufe0e]", "", unicodedata.normalize("NFKC", text))


def texts(pdf):
    return [plain(page.extract_text()) for page in pages(pdf)]


def reach(page, mark):
    """How far from the left edge the text `mark` starts, in mm."""
    starts = []

    def visit(text, cm, tm, *_):
        if mark in text:
            starts.append((tm[4] * cm[0] + cm[4]) / MM)

    page.extract_text(visitor_text=visit)
    return max(starts)


def stating(statement, more=""):
    text = json.dumps(statement)
    return area(AREA.replace('"A plate is {a} by {b}."', f"{text}\n{more}"))


def sheet(exercise, student=None):
    return sheets_pdf([(student or Student("s001"), [exercise.stated])], "en")


def class_of(exercise, size):
    variants = variants_of(exercise, size)
    return [(Student(f"s{n:03}", f"Name{n:03}"), [one]) for n, one in enumerate(variants)]


def png(pixels=None):
    def chunk(kind, data):
        body = kind + data
        return struct.pack(">I", len(data)) + body + struct.pack(">I", zlib.crc32(body))

    head = chunk(b"IHDR", struct.pack(">IIBBBBB", 8, 8, 8, 0, 0, 0, 0))
    return (
        b"\x89PNG\r\n\x1a\n"
        + head
        + chunk(b"IDAT", pixels or zlib.compress(bytes(72)))
        + chunk(b"IEND", b"")
    )


def jpeg():
    """One grey block, with one code in each Huffman table."""
    segments = [
        (0xDB, b"\0" + b"\1" * 64),
        (0xC0, b"\x08\0\x08\0\x08\1\1\x11\0"),
        (0xC4, b"\x00\1" + bytes(16)),
        (0xC4, b"\x10\1" + bytes(16)),
        (0xDA, b"\1\1\0\0\x3f\0"),
    ]
    body = b"".join(
        struct.pack(">BBH", 0xFF, kind, len(data) + 2) + data for kind, data in segments
    )
    return b"\xff\xd8" + body + b"\x3f\xff\xd9"


def with_picture(folder, name, data):
    (folder / name).write_bytes(data)
    (folder / "area.toml").write_text(f'picture = "{name}"\n{AREA}')
    return folder / "area.toml"


@pytest.mark.parametrize("batch", [1, 10**9])
@pytest.mark.parametrize(("paragraphs", "length"), [(1, 2), (50, 2), (100, 4)])
def test_each_student_has_whole_sheets_that_bear_their_name(monkeypatch, batch, paragraphs, length):
    monkeypatch.setattr(_compile, "_BATCH", batch)
    issued = class_of(stating("A plate is {a} by {b}." + "\n\nMore." * paragraphs), 3)
    found = texts(sheets_pdf(issued, "en"))
    owners = [set(re.findall(r"Name\d{3}|s\d{3}", page)) for page in found]
    assert owners == [{one.id, one.name} for one, _ in issued for _ in range(length)]
    for (_, (variant,)), first in zip(issued, found[::length], strict=True):
        assert plain("A plate is {a} by {b}.".format(**variant.given)) in first


def test_a_sheet_has_the_figure_and_the_asks_and_no_answer():
    drum = load_exercise("drum-stop")
    first, _ = texts(sheets_pdf([(Student("s001"), [drum.stated])], "it"))
    for expected in ("f=0,5", "Tempodiarresto,ta(1punto)t_stop", "r=100mm;a=50mm"):
        assert expected in first
    assert "1,20" not in first


def test_an_exercise_is_not_split_if_a_page_can_hold_it():
    exercises = [stating("Start" + "\n\nMore." * count + "\n\nEnd") for count in (20, 20, 50)]
    found = texts(sheets_pdf([(Student("s001"), [one.stated for one in exercises])], "en"))
    assert [(page.count("Start"), page.count("End")) for page in found[:2]] == [(1, 1), (2, 1)]


@pytest.mark.slow
@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_two_short_exercises_with_figures_share_a_page(paper):
    variants = [load_exercise(name).stated for name in ("cone-clutch-torque", "beam-bending")]
    first, back = texts(sheets_pdf([(Student("s001"), variants)], "en", paper=paper))
    assert all(name in first for variant in variants for name in variant.key)
    assert back == "s0012"


@pytest.mark.parametrize("command", ["sheets", "key"])
def test_the_paper_is_a4_or_letter(desk, command):
    desk.assign()
    for options, size in (("--pdf", (210, 297)), ("--paper Letter", (216, 279))):
        desk.run(f"{command} hw {options}")
        boxes = [page.mediabox for page in pages(Path(f"hw/{command}.pdf").read_bytes())]
        assert {(round(box.width / MM), round(box.height / MM)) for box in boxes} == {size}
    assert "a4 or letter" in desk.run(f"{command} hw --pdf --paper a3", code=2)


def test_the_key_has_a_line_for_each_student_and_solutions_if_asked():
    issued = class_of(area(), 70)
    lines = [
        line for page in pages(key_pdf(issued, "en")) for line in page.extract_text().split("\n")
    ]
    rows = [line.split() for line in lines if line.startswith("s0")]
    sides = [[float(text.split()[0]) for text in one.given.values()] for _, (one,) in issued]
    assert [row[0] for row in rows] == [student.id for student, _ in issued]
    assert [(float(row[2]), float(row[3])) for row in rows] == [
        (a * b, 2 * (a + b)) for a, b in sides
    ]
    assert "Worked solution" not in lines


@pytest.mark.parametrize("batch", [1, 10**9])
def test_a_worked_solution_starts_a_sheet_and_has_its_plot(monkeypatch, batch):
    monkeypatch.setattr(_compile, "_BATCH", batch)
    issued = [(Student("s001"), [load_exercise("drum-stop").stated])]
    table, blank, *worked = texts(key_pdf(issued, "en", solutions=True))
    assert "1.2038" in table
    assert blank == ""
    assert "=1.2038s" in "".join(worked)
    assert "Time(s)" in "".join(worked)


def test_a_key_set_in_parts_keeps_its_rows_page_numbers_and_bookmarks(monkeypatch):
    monkeypatch.setattr(_compile, "_BATCH", 1)
    monkeypatch.setattr(documents, "_LONGEST_TABLE", 2)
    issued = class_of(area(), 3)
    pdf = key_pdf(issued, "en", "Prova (1) \\ è Ω", solutions=True)
    first, _, second, *_ = found = texts(pdf)
    assert re.findall(r"s\d{3}", first + second) == ["s000", "s001", "s002"]
    assert (first[-1], second[-1]) == ("1", "3")
    reader = PdfReader(BytesIO(pdf), strict=True)
    assert reader.metadata.title == "Answer key: Prova (1) \\ è Ω"
    marks = {mark.title: reader.get_destination_page_number(mark) for mark in reader.outline}
    assert marks == {"s000 Name000": 4, "s001 Name001": 6, "s002 Name002": 8}
    assert all(plain(title[5:]) in found[page] for title, page in marks.items())


def test_a_key_too_wide_for_a_page_turns_sideways_and_is_split():
    steps = "".join(f'x{n} = "a * {n + 1}.111"\n' for n in range(30))
    asks = "".join(f"x{n} = {{}}\n" for n in range(30))
    found = pages(
        key_pdf(class_of(area(AREA.replace("[ask]\n", f"{steps}[ask]\n{asks}")), 2), "en")
    )
    assert len(found) > 1
    assert found[0].mediabox.width > found[0].mediabox.height
    rows = [re.search(r"s001 Name001 (.*)", page.extract_text())[1] for page in found]
    assert len(" ".join(rows).split()) == 32


def test_markdown_and_mathematics_are_set():
    statement = (
        "*Thin* **plate** `a  b` [see](https://example.org)\n\n- one\n- two\n\n7. seven\n\n"
        "| side | size |\n|-|-:|\n| $\\alpha_1$ | {a} |\n\n$$\\sqrt{x} = {b}$$"
    )
    page = pages(sheet(stating(statement)))[0]
    expected = "Thinplateabsee(https://example.org)•one•two7.sevensidesizeα12m√x=3m"
    assert expected in plain(page.extract_text())
    assert page["/Annots"][0].get_object()["/A"]["/URI"] == "https://example.org"
    fonts = " ".join(
        font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values()
    )
    assert all(name in fonts for name in ("Italic", "Bold", "Mono", "Math"))


def test_upright_letters_and_aligned_equations():
    statement = r"$$\begin{aligned} \mathrm{d}x &= 1 \\ y &= 2 \end{aligned}$$"
    text = pages(sheet(stating(statement)))[0].extract_text()
    assert "d𝑥" in text
    assert "&" not in text


def test_text_stays_text_everywhere():
    statement = f"One {AWKWARD} $ 5.\n\nTwo `{AWKWARD}`.\n\nThree $\\text{{{AWKWARD}}}$."
    exercise = stating(statement)
    issued = [(Student(f"id{AWKWARD}$", f"{AWKWARD[:20]}$"), [exercise.stated])]
    for pdf in (
        sheets_pdf(issued, "en", f"title{AWKWARD}"),
        key_pdf(issued, "en", f"title{AWKWARD}", solutions=True),
    ):
        text = "".join(texts(pdf))
        for place in ("id", "title", "One", "Two"):
            assert plain(place + AWKWARD) in text
        # In LaTeX a backslash before a space is a space.
        assert plain("Three" + AWKWARD.replace("\\ ", " ")) in text
        assert plain(f"{AWKWARD[:20]}$") in text


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.text(st.sampled_from('\\"#$\n\r\0u{}[]') | st.characters(exclude_characters="\t")))
def test_typst_reads_a_string_back_as_it_was(text):
    compiler = typst.Compiler(f"#metadata({string(text)})".encode(), ignore_system_fonts=True)
    assert json.loads(compiler.query("metadata", field="value")) == [legible(text)]


LATEX = (
    r"x 1.5 , { } {} ^ _ & \\ ' ( ) [ | - = # \" \frac \sqrt \left( \right) \right. \hat \text{a} "
    r"\begin{cases} \end{cases} \begin{pmatrix} \end{pmatrix} \binom \sum \limits \mathbf \Big( \! "
    r"\overline \underbrace \phantom \displaystyle \hspace{9em} \over \not \mathrm{kg} é ̂"
)


@settings(max_examples=15, deadline=None, derandomize=True)
@given(
    st.lists(
        st.lists(st.sampled_from(LATEX.split()), min_size=1, max_size=7), min_size=30, max_size=30
    )
)
def test_any_mathematics_can_be_set(formulas):
    parts = [content(inline_html(f"$${' '.join(one)}$$")) for one in formulas]
    assert "END" in texts(compile_pdf([*parts, string("END")], [], "en", ""))[-1]


SUM = " + ".join(f"x_{{{n}}}" for n in range(60)) + r" + \text{END}"


@pytest.mark.parametrize(
    "statement",
    [
        f"${SUM}$",
        f"$${SUM}$$",
        rf"$$\frac{{{SUM}}}{{2}}$$",
        rf"$\left({SUM}\right)$",
        "$" + "xy" * 90 + r"\text{END}$",
        "w" * 300 + "*END*",
        "|a" * 20 + "|\n" + "|-" * 20 + "|\n" + "|123456.7" * 19 + "|*END*|",
    ],
    ids=["inline", "display", "fraction", "brackets", "product", "word", "table"],
)
def test_what_is_long_stays_inside_the_margins(statement):
    assert 19 < reach(pages(sheet(stating(statement)))[0], "END") < 190


@pytest.mark.parametrize(
    ("name", "data"), [("p.png", png()), ("p.jpg", jpeg())], ids=["png", "jpg"]
)
def test_a_picture_is_printed_and_stored_once(tmp_path, monkeypatch, name, data):
    monkeypatch.setattr(_compile, "_BATCH", 1)
    pdf = sheets_pdf(class_of(load_exercise(with_picture(tmp_path, name, data)), 3), "en")
    assert [len(page.images) for page in pages(pdf)] == [1, 0] * 3
    assert len(re.findall(rb"/Subtype\s*/Image", pdf)) == 1


def test_an_svg_picture_is_printed(tmp_path):
    assert "Beam" in texts(sheet(load_exercise(with_picture(tmp_path, "p.svg", SVG))))[0]


def assigned(folder, exercise):
    (folder / "roster.csv").write_text("id,name\ns001,Student 1\ns002,Student 2\n")
    roster, out = folder / "roster.csv", folder / "hw"
    assert run(["assign", str(exercise), "--roster", str(roster), "--out", str(out)]) == 0
    return out


def test_the_commands_write_the_pdfs(tmp_path):
    out = assigned(tmp_path, "drum-stop")
    assert run(["sheets", str(out), "--pdf"]) == 0
    assert run(["key", str(out), "--pdf", "--solutions", "--lang", "it"]) == 0
    assert len(pages((out / "sheets.pdf").read_bytes())) == 4
    assert "".join(texts((out / "key.pdf").read_bytes())).count("Svolgimento") == 2


@pytest.mark.parametrize("command", ["sheets", "key"])
def test_a_damaged_picture_is_named_and_nothing_is_written(tmp_path, capsys, command):
    out = assigned(tmp_path, with_picture(tmp_path, "beam.png", png(b"junk")))
    before = sorted(out.rglob("*"))
    assert run([command, str(out), "--pdf"]) == 2
    assert "area.toml: the picture 'beam.png' is damaged" in capsys.readouterr().err
    assert sorted(out.rglob("*")) == before


def test_the_whole_bank_is_set_with_no_latex_left_over():
    issued = [(Student("s001"), [load_exercise(path).stated for path in BANK])]
    text = "".join(texts(key_pdf(issued, "it", solutions=True)))
    assert text.count("Svolgimento") == len(BANK)
    assert not re.findall(r".{0,20}[\\$\ufffd].{0,20}", text)
