"""From a file's bytes to its editable text."""

import codecs
import gzip
import io
import re
import unicodedata
import zlib
from pathlib import Path

from simplexgui.formats import limits
from simplexgui.formats.reading import Notice, ReadError
from simplexgui.formats.workbook import workbook_text

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = (
    (b"%PDF", "This is a PDF. Copy the problem from it and paste it in."),
    (b"\xd0\xcf\x11\xe0", "This is an old or password-protected Office file. Save it as XLSX or CSV."),
    (b"{\\rtf", "This is a rich text file. Save it as plain text, or copy the problem and paste it in."),
)
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "gb18030", "cp949", "big5"]
_SAMPLE = 100_000


def load_file(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(limits.MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise ReadError(Notice(f"Cannot open {path}: {reason}.")) from error
    return decode(data, path.name)


def decode(data: bytes, filename: str = "") -> str:
    """Text in any encoding, gzipped or not, or a workbook as tab-separated text. Lines end in "\\n"."""
    if len(data) <= limits.MAX_BYTES and data.startswith(b"\x1f\x8b"):
        data = _gunzip(data)
    if len(data) > limits.MAX_BYTES:
        raise ReadError(Notice(limits.TOO_LARGE))
    if data.startswith(b"PK\x03\x04"):
        return workbook_text(data)
    for start, message in _NOT_TEXT:
        if data.startswith(start):
            raise ReadError(Notice(message))
    # DOS ends a file with Ctrl-Z, and some programs pad one with zeros.
    text = _text(data).rstrip("\x00\x1a").lstrip("\ufeff")
    if re.search(r"[\x00-\x08]", text):
        raise ReadError(Notice(f"{filename or 'This'} is not a text file or a spreadsheet."))
    return re.sub(r"\r\r?\n|\r", "\n", text)


def _gunzip(data: bytes) -> bytes:
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            return file.read(limits.MAX_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise ReadError(Notice("This compressed file is damaged or cut short.")) from error


def _text(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    sample = data[:_SAMPLE].rstrip(b"\x00")
    if sample.count(0) > len(sample) // 5:
        width = "32" if sample.count(0) > len(sample) * 0.6 else "16"
        order = "be" if sample[0::2].count(0) > sample[1::2].count(0) else "le"
        return data.decode(f"utf-{width}-{order}", "replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode(_code_page(sample), "replace")


def _oddities(text: str) -> int:
    """How many characters would be out of place in a problem written in a Western language."""
    usual = "€£¥×÷·–—‘’“”„…°²³¼½¾•\xa0≤≥¿¡ºª"
    symbols = sum(not unicodedata.category(c).startswith("L") for c in text if not c.isascii() and c not in usual)
    # Accented letters rarely come three in a row, stand alone, or put a capital after a small letter.
    return symbols + len(re.findall(r"[À-ÖØ-öø-ž]{3}|(?<!\S)[Á-ÖØ-ßá-çê-öø-ž](?!\S)|[a-z][À-ÖØ-ÞŠŽŒŸ]", text))


def _code_page(sample: bytes) -> str:
    """A problem has too few letters for statistics, so the Western code pages are tried by eye first."""
    for encoding in ("cp1252", "mac_roman", "cp437"):
        text = sample.decode(encoding, "replace")
        # The Macintosh's ≤ and ≥ are the bytes of ² and ³.
        if not _oddities(text) and not re.search(r"\s²\s", text):
            return encoding
    from charset_normalizer import from_bytes

    guess = from_bytes(sample, cp_isolation=_CODE_PAGES).best()
    return guess.encoding if guess else "cp1252"
