"""Turning a saved file into text, whichever program saved it."""

import codecs
import re
from pathlib import Path

from grader._errors import GraderError, at

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive, a workbook or a Word document",
    b"\xd0\xcf\x11\xe0": "an Excel or Word document",
    b"%PDF-": "a PDF",
    b"{\\rtf": "rich text (RTF)",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed archive",
}
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
_LINE_END = re.compile(r"\r+\n|\r")

_CODE_PAGES = ("cp1252", "mac_roman", "cp850", "cp1250")
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp949"]
# What a wrong code page makes of names and units, and what the right one makes of units.
_UNLIKELY = re.compile(
    r"[\ufffdˆ˜¢¤¦¨¬¯¸¶ƒ†‡‰‹›˘˙˚˝˛ˇ∂∑∏∫◊ﬁﬂ\u2500-\u25ff\uf8ff]"
    r"|[a-z][À-ÖØ-ÞŠŽŒŸ]|[a-z][•‚„“¡¿≤≥π∞]|[A-Za-z][…—£¥¹³±][a-z]|[a-z]—(?!\w)"
    r"|[a-lo-ru-z][²³]|\d[¡À-ÖØ-öø-ÿ]|[£¥][a-z]"
)
_LIKELY = re.compile(r"[NWJgf]·(?:mm?|s|h|ft|in)\b|(?:/s|\bm?m)[²³]|\d ?°")


def read_text(path: Path, limit: int) -> str:
    """The text of a file of at most `limit` bytes, with no byte-order mark and `\\n` line ends."""
    data = read_bytes(path, limit)
    with at(path):
        return decode(data)


def read_bytes(path: Path, limit: int) -> bytes:
    """The content of a file of at most `limit` bytes."""
    try:
        if path.is_dir():
            raise GraderError(f"{path}: this is a folder. Give the name of a file in it.")
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except FileNotFoundError:
        raise GraderError(f"{path}: there is no such file. Check its name and folder.") from None
    except OSError as error:
        raise GraderError(
            f"{path}: cannot read it ({error.strerror}). Close it if another program has it open."
        ) from None
    if len(data) > limit:
        raise GraderError(
            f"{path}: the file is larger than the limit of {describe_size(limit)}. "
            "Check that it is the right file, or remove what is not needed."
        )
    return data


def describe_size(size: int) -> str:
    for unit, scale in (("MB", 10**6), ("MB", 2**20), ("kB", 10**3), ("kB", 2**10)):
        if size >= scale and size % scale == 0:
            return f"{size // scale} {unit}"
    return f"{size} bytes"


def decode(data: bytes) -> str:
    """Bytes as text, with no byte-order mark and `\\n` line ends."""
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise GraderError(f"this is {kind}, not plain text. Save it as plain text (UTF-8).")
    # Joined files keep a mark each, and DOS tools end a file with Ctrl-Z.
    text = _characters(data).replace("\ufeff", "").rstrip("\x00\x1a")
    sample = text[:4096]
    if len(_CONTROL.findall(sample)) > 2 + len(sample) // 50:
        raise GraderError("this is binary data, not text. Save it as plain text (UTF-8).")
    return _LINE_END.sub("\n", _undo_double_encoding(text))


def _characters(data: bytes) -> str:
    if wide := _wide_encoding(data):
        try:
            return data.decode(wide)
        except UnicodeDecodeError:
            raise GraderError(
                f"it starts as {wide[:6].upper()} text, but is cut short or damaged. "
                "Save or download it again."
            ) from None
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        text = data.decode("utf-8", "surrogateescape")
    stray = re.compile("[\udc80-\udcff]")
    if len(re.findall("[\x80-\ud7ff\ufeff]", text)) >= len(stray.findall(text)):
        # UTF-8, with some lines added by a program that writes the Windows code page.
        return stray.sub(lambda m: bytes([ord(m[0]) - 0xDC00]).decode("cp1252", "replace"), text)
    return data.decode(_code_page(data), "replace")


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, told by its mark, or by where the zero bytes of Latin letters fall."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    lanes = [data[start:4096:4] for start in range(4)]
    zeros = "".join("0" if lane.count(0) * 2 > len(lane) else "x" for lane in lanes)
    patterns = {"x000": "utf-32-le", "000x": "utf-32-be", "x0x0": "utf-16-le", "0x0x": "utf-16-be"}
    return patterns.get(zeros)


def _code_page(data: bytes) -> str:
    """The code page that gives the least strange text; Western Windows wins a tie."""
    lines = [line for line in data.splitlines() if not line.isascii()]
    sample = b"\n".join(lines)[:65536]
    if re.search(rb"[\x80-\xff]{5}", sample):
        from charset_normalizer import from_bytes

        matches = from_bytes(sample, cp_isolation=_OTHER_SCRIPTS)
        for match in sorted(matches, key=lambda one: -len(_LIKELY.findall(str(one)))):
            if not re.search(r"ς\w", str(match)):  # a final sigma inside a word: Cyrillic, misread
                return match.encoding

    def strangeness(encoding: str) -> int:
        text = sample.decode(encoding, "replace")
        return len(_UNLIKELY.findall(text)) - 2 * len(_LIKELY.findall(text))

    return min(_CODE_PAGES, key=strangeness)


def _undo_double_encoding(text: str) -> str:
    """Mend `NÂ·m`: UTF-8 that a spreadsheet opened as a Windows code page and saved again."""
    if not any(sign in text for sign in "ÂÃâ"):
        return text
    try:
        return text.encode("cp1252").decode("utf-8").replace("\ufeff", "")
    except UnicodeError:
        return text
