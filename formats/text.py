"""Decoding of text files, whatever program saved them."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from ..core.errors import SeisKrigError
from ..core.feedback import Feedback
from ..core.limits import MAX_TEXT_BYTES, check_size

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PLAIN = {0xA0: " ", 0x202F: " ", 0x2009: " ", 0x2212: "-", 0xFEFF: None, 0x200B: None}
_COMMON_RUSSIAN = frozenset("оеаинтсрвлкмдпугб")


def read_lines(path: Path, feedback: Feedback) -> list[str]:
    """The lines of a text file. A legacy code page is inferred, and logged."""
    try:
        check_size(
            path.stat().st_size, MAX_TEXT_BYTES, f"{path.name} has {{}} bytes", "Check that it is the right file."
        )
        data = path.read_bytes()
    except OSError as error:
        raise SeisKrigError(f"{path} cannot be read: {error.strerror}. Check the path.") from error
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_encoding(data)
    if encoding.startswith("cp"):
        feedback.warn(f"{path.name}: read as code page {encoding}. If names look wrong, save it as UTF-8.")
    text = data.decode(encoding, errors="replace")
    body = text.rstrip("\x00\x1a \t\r\n")  # an end-of-file mark can have line ends on either side
    text = body + re.split("[\x00\x1a]", text[len(body) :])[0]
    if "\ufffd" in text:
        feedback.warn(f"{path.name} has bytes that are not {encoding} text. Check the names in it.")
    if "\x00" in text:
        raise SeisKrigError(f"{path.name} is not a text file, or is damaged. Export it again as text.")
    text = text if text.isascii() else text.translate(_PLAIN)
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").split("\n")


def refuse_cut_number(path: Path, lines: list[str]) -> None:
    """For files that programs write with fixed decimals: a short last number with no line end after it was cut."""
    ends = [re.search(r"\.(\d*)$|$", line.rstrip()[-40:]) for line in lines[-20:] if re.match(r"\s*[-\d]", line)]
    decimals = [len(end[1] or "") for end in ends if end]
    cut = lines[-1][-1:] in tuple("0123456789.-") and len(decimals) > 2 and decimals[-1] < decimals[-2]
    if cut and len(set(decimals[:-1])) == 1:
        raise SeisKrigError(f"{path.name} ends in the middle of a number, so it is truncated. Copy or export it again.")


def _unmarked_encoding(data: bytes) -> str:
    head = data[:2000]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 40:
        return "utf-16-be" if even > odd else "utf-16-le"
    # A stray byte does not make a legacy file of one that is otherwise UTF-8.
    as_utf8 = "" if data.isascii() else data.decode("utf-8", "replace")
    if 4 * as_utf8.count("\ufffd") <= len(as_utf8) - len(as_utf8.encode("ascii", "ignore")):
        return "utf-8"
    # Russian words are runs of high bytes; Western accents stand alone among ASCII letters.
    runs = re.findall(rb"[\x80-\xff]+", data[:200_000])
    words = b"".join(run for run in runs if len(run) > 2)
    if 3 * len(words) <= sum(map(len, runs)):
        return "cp1252"
    return max(
        ("cp1251", "cp866"), key=lambda page: sum(c in _COMMON_RUSSIAN for c in words.decode(page, "replace").lower())
    )
