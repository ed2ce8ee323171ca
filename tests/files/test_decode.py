import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader._errors import GraderError
from grader.files.decode import decode, read_text

TEXT = "id,name,M_f\n007,Niccolò Università,4.35 N·m\n008,Perché,30°\n"


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_with_or_without_a_mark(encoding, mark):
    assert decode((mark + TEXT).encode(encoding)) == TEXT


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        *[(encoding, TEXT) for encoding in ("cp1252", "mac_roman", "cp850")],
        ("cp1252", "id,x\n1,870 rad/s²"),
        ("cp1252", "José,Müller,Ångström,“no” – 5 µm… ±2 × 10³"),
        ("cp1252", "Tomás"),
        ("mac_roman", "id,x\n1,4 N·m"),
        ("mac_roman", "Niccolò"),
        ("cp850", "870 rad/s²"),
        ("cp1250", "Michał,Paweł,Wąs"),
        ("cp1251", "id,name\n1,Первый студент группы\n2,Второй студент группы\n"),
    ],
)
def test_code_pages(encoding, text):
    assert decode(text.encode(encoding)) == text


@pytest.mark.parametrize("end", ["\r\n", "\r", "\r\r\n"])
def test_line_ends(end):
    assert decode(TEXT.replace("\n", end).encode()) == TEXT


def test_utf8_that_was_opened_as_a_code_page_and_saved_again():
    assert decode(TEXT.encode().decode("cp1252").encode()) == TEXT


def test_a_windows_line_added_to_utf8():
    assert decode(TEXT.encode() + "è".encode("cp1252")) == TEXT + "è"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"%PDF-1.7", "a PDF"),
        (bytes(range(256)), "binary data"),
        (b"x" * 1001, "limit of 1 kB"),
        ("abc".encode("utf-16")[:-1], "cut short"),
    ],
)
def test_refusals_name_the_file_and_the_cause(tmp_path, content, message):
    (tmp_path / "f.csv").write_bytes(content)
    with pytest.raises(GraderError, match=f"f.csv: .*{message}"):
        read_text(tmp_path / "f.csv", 1000)


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(GraderError, match="no such file"):
        read_text(tmp_path / "f.csv", 10)
    with pytest.raises(GraderError, match="is a folder"):
        read_text(tmp_path, 10)


@given(st.binary())
def test_any_bytes_give_text_or_a_clear_error(data):
    try:
        text = decode(data)
    except GraderError:
        return
    assert b"\r" not in text.encode()
