"""Joining many PDFs into one, with only one of them parsed at a time.

pypdf's own writer keeps every object until the end, which for a large class is most of a gigabyte.
"""

from copy import copy
from hashlib import sha256
from io import BytesIO
from itertools import count

from pypdf import PdfReader
from pypdf.generic import (
    ArrayObject,
    Destination,
    DictionaryObject,
    IndirectObject,
    NameObject,
    PdfObject,
    TextStringObject,
)

_CATALOGUE, _PAGES, _OUTLINE, _INFO = range(1, 5)


class Binder:
    """Each PDF that is added starts on a right-hand page. Their top-level bookmarks are kept."""

    def __init__(self) -> None:
        self._pages: list[int] = []
        self._file = BytesIO()
        self._file.write(b"%PDF-1.7\n%\x80\x80\x80\x80\n")
        self._numbers = count(_INFO + 1)
        self._offsets: dict[int, int] = {}
        self._known: dict[bytes, int] = {}
        self._bookmarks: list[tuple[str, int]] = []
        self._last_size = b""

    @property
    def next_page(self) -> int:
        """The number of the page on which the next PDF starts."""
        return len(self._pages) + len(self._pages) % 2 + 1

    def add(self, pdf: bytes) -> None:
        if len(self._pages) % 2:
            self._pages.append(blank := next(self._numbers))
            form = b"<</Type/Page/Parent %d 0 R/Resources<<>>/MediaBox%s>>"
            self._put(blank, form % (_PAGES, self._last_size))
        with PdfReader(BytesIO(pdf)) as reader:
            numbers = {_old_number(page): next(self._numbers) for page in reader.pages}
            self._pages += numbers.values()
            for mark in reader.outline:
                if isinstance(mark, Destination) and mark.page is not None:
                    self._bookmarks.append((mark.title or "", numbers[_old_number(mark.page)]))
            for page in reader.pages:
                del page["/Parent"]
                twin = self._copied(page, numbers)
                assert isinstance(twin, DictionaryObject)
                twin[NameObject("/Parent")] = IndirectObject(_PAGES, 0, None)
                self._put(numbers[_old_number(page)], _written(twin))
                self._last_size = _written(page.mediabox)

    def finish(self, title: str, lang: str) -> bytes:
        kids = b" ".join(b"%d 0 R" % page for page in self._pages)
        self._put(_PAGES, b"<</Type/Pages/Count %d/Kids[%s]>>" % (len(self._pages), kids))
        self._put_outline()
        self._put(_INFO, b"<</Title%s>>" % _text(title))
        catalogue = b"<</Type/Catalog/Pages %d 0 R/Outlines %d 0 R/Lang%s>>"
        self._put(_CATALOGUE, catalogue % (_PAGES, _OUTLINE, _text(lang)))
        file, start, size = self._file, self._file.tell(), len(self._offsets) + 1
        file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        file.writelines(b"%010d 00000 n \n" % self._offsets[number] for number in range(1, size))
        file.write(b"trailer\n<</Size %d/Root %d 0 R/Info %d 0 R>>\n" % (size, _CATALOGUE, _INFO))
        file.write(b"startxref\n%d\n%%%%EOF\n" % start)
        return file.getvalue()

    def _copied(self, item: PdfObject, numbers: dict[int, int]) -> PdfObject:
        """The item with new object numbers, once all that it refers to is written."""
        if isinstance(item, IndirectObject):
            if item.idnum not in numbers:
                target = item.get_object()
                assert target is not None
                numbers[item.idnum] = self._shared(_written(self._copied(target, numbers)))
            return IndirectObject(numbers[item.idnum], 0, None)
        if isinstance(item, ArrayObject):
            return ArrayObject(self._copied(one, numbers) for one in item)
        if isinstance(item, DictionaryObject):
            # A shallow copy, which keeps a stream's data. Pages may share the original.
            twin = copy(item)
            twin.update({key: self._copied(item.raw_get(key), numbers) for key in item})
            return twin
        return item

    def _shared(self, body: bytes) -> int:
        """The object's number. One that every part holds, such as a picture, is stored once."""
        digest = sha256(body).digest()
        if digest not in self._known:
            self._known[digest] = next(self._numbers)
            self._put(self._known[digest], body)
        return self._known[digest]

    def _put(self, number: int, body: bytes) -> None:
        self._offsets[number] = self._file.tell()
        self._file.write(b"%d 0 obj\n%s\nendobj\n" % (number, body))

    def _put_outline(self) -> None:
        marks = [next(self._numbers) for _ in self._bookmarks]
        for mark, (title, page) in zip(marks, self._bookmarks, strict=True):
            body = b"/Title%s/Parent %d 0 R/Dest[%d 0 R/Fit]" % (_text(title), _OUTLINE, page)
            body += b"/Prev %d 0 R" % (mark - 1) if mark > marks[0] else b""
            body += b"/Next %d 0 R" % (mark + 1) if mark < marks[-1] else b""
            self._put(mark, b"<<%s>>" % body)
        ends = b"/First %d 0 R/Last %d 0 R" % (marks[0], marks[-1]) if marks else b""
        self._put(_OUTLINE, b"<</Type/Outlines/Count %d%s>>" % (len(marks), ends))


def _old_number(page: PdfObject) -> int:
    assert page.indirect_reference
    return page.indirect_reference.idnum


def _written(item: PdfObject) -> bytes:
    item.write_to_stream(file := BytesIO())
    return file.getvalue()


def _text(words: str) -> bytes:
    return _written(TextStringObject(words))
