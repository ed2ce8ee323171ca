import struct
import zlib

import pytest

from grader import GraderError
from grader.exercise.picture import read_picture
from grader.render.document import problem_document
from tests.exercise.files import TITLE, loaded


def svg(inner, head=""):
    names = 'xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink"'
    return f"{head}<svg {names}>{inner}</svg>".encode()


def png(width, height):
    def chunk(name, data):
        return (
            struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))
        )

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
    return (
        b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(b"\0\0")) + chunk(b"IEND", b"")
    )


def jpeg(width, height):
    frame = b"\xff\xc0" + struct.pack(">HBHH", 11, 8, height, width)
    return b"\xff\xd8\xff\xe0\x00\x04ab" + frame + b"\x01\x01\x11\x00\xff\xd9"


COPIES = '<g id="a0"/>' + "".join(
    f'<g id="a{n + 1}">' + f'<use href="#a{n}"/>' * 10 + "</g>" for n in range(10)
)


@pytest.mark.parametrize(
    ("data", "media_type"),
    [
        (png(1, 1), "image/png"),
        (jpeg(4000, 3000), "image/jpeg"),
        (
            svg('<path id="a" fill="url(#b)"/><use x:href="#a"/><text>url(a) \\a</text>'),
            "image/svg+xml",
        ),
        (svg("<style>*{fill: #fff}</style>", '<?xml version="1.0"?>'), "image/svg+xml"),
    ],
)
def test_a_picture_reaches_the_page_as_an_image(tmp_path, data, media_type):
    (tmp_path / "figures").mkdir()
    (tmp_path / "figures/a.img").write_bytes(data)
    exercise = loaded(TITLE, r"picture = 'figures\a.img'", folder=tmp_path)
    assert problem_document(exercise.stated, "en").picture.startswith(f"data:{media_type};base64,")


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (svg("<script>alert(1)</script>"), "<script>"),
        (svg('<h:ScRiPt xmlns:h="http://www.w3.org/1999/xhtml"/>'), "<script>"),
        (svg("<foreignObject/>"), "<foreignobject>"),
        (svg('<g onload="alert(1)"/>'), "a script"),
        (svg('<set attributeName="href" to="javascript:alert(1)"/>'), "<set>"),
        (svg('<a x:href="javascript:alert(1)"/>'), "a link"),
        (svg('<image href="../secret.png"/>'), "a link"),
        (svg('<image href="data:image/svg+xml;base64,AA"/>'), "a link"),
        (svg("<style>@imp<!-- -->ort 'a.css';</style>"), "a style"),
        (svg('<g style="fill: \\75rl(a.svg)"/>'), "a style"),
        (svg("&a;", '<!DOCTYPE svg [<!ENTITY a SYSTEM "secret.txt">]>'), "entities"),
        (svg("", '<?xml-stylesheet href="a.css"?>'), "instruction"),
        (svg("<g>" * 5000 + "</g>" * 5000), "nest over"),
        (svg(COPIES), "counting their copies"),
        (svg('<g id="a"><use href="#a"/></g>'), "without end"),
        (svg("<g>"), "not well-formed"),
        (b"<svg/>", "Add xmlns"),
        (b"<html><script/></html>", "<script>"),
        (b"password = 1", "not a PNG, JPEG or SVG"),
        (b"", "not a PNG, JPEG or SVG"),
        (png(1, 1)[:40], "cut short"),
        (png(50_000, 50_000), "megapixels"),
        (jpeg(50_000, 50_000), "megapixels"),
        (png(1, 1) + bytes(2_000_000), "over 2 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_anything_more_than_an_image_is_refused(tmp_path, data, said):
    (tmp_path / "a.svg").write_bytes(data)
    with pytest.raises(GraderError, match=said):
        read_picture("a.svg", tmp_path)


def test_nothing_outside_the_folder_is_read(tmp_path):
    folder, secret = tmp_path / "exercises", tmp_path / "secret.png"
    folder.mkdir()
    secret.write_bytes(png(1, 1))
    (folder / "link.png").symlink_to(secret)
    (folder / "up").symlink_to(tmp_path)
    names = ["../secret.png", "..\\secret.png", str(secret), "C:/secret.png", f"file://{secret}"]
    for name in [*names, "link.png", "up/secret.png"]:
        with pytest.raises(GraderError, match="outside the exercise's folder"):
            read_picture(name, folder)


def test_a_missing_picture_is_named_with_the_nearest(tmp_path):
    (tmp_path / "beam.png").write_bytes(png(1, 1))
    (tmp_path / "loop").symlink_to("loop")
    with pytest.raises(GraderError, match=r"Did you mean 'beam\.png'"):
        read_picture("beam.jpg", tmp_path)
    for name in ("loop", "", "a" * 5000):
        with pytest.raises(GraderError):
            read_picture(name, tmp_path)
