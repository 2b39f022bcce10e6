"""Reading text in whatever encoding it was saved, and writing without risk to what is there."""

import codecs
import os
import secrets
from pathlib import Path

from ..errors import InputError, suggest

PathLike = str | os.PathLike[str]
MEGABYTE = 1_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: PathLike, limit: int) -> bytes:
    """The content of a regular file of at most `limit` bytes."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path = {path!r} must be the path of a file.")
    path = Path(path).expanduser()
    try:
        if not path.exists():
            near = suggest(path.name, os.listdir(path.parent)) if path.parent.is_dir() else ""
            raise InputError(f"{path}: no such file. {near if near.startswith('Did') else ''}".strip())
        if not path.is_file():
            raise InputError(f"{path} is not a file.")
        if (size := path.stat().st_size) > limit:
            raise InputError(
                f"{path} is {size / MEGABYTE:,.0f} MB; the limit for this kind of file is {limit // MEGABYTE} MB."
            )
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None


def decode(data: bytes, path: PathLike, encoding: str | None = None) -> str:
    """Text with \\n line ends. A byte-order mark decides; otherwise UTF-8, or failing that Windows-1252."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if not (marked or encoding) and b"\0" in data[:200]:
        marked = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    for name in [marked or encoding] if marked or encoding else ["utf-8", "cp1252"]:
        try:
            text = data.decode(str(name))
        except UnicodeError:
            continue
        except LookupError:
            raise InputError(f"encoding = {name!r} is not known.") from None
        if "\0" not in text:
            return (
                (text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text)
                .lstrip("\ufeff")
                .rstrip("\x1a")
            )
    raise InputError(f"{path} is not text in a known encoding. Save it as UTF-8.")


def read_text(path: PathLike, limit: int, encoding: str | None = None) -> str:
    return decode(read_bytes(path, limit), path, encoding)


def refuse_to_replace(path: Path, overwrite: bool) -> None:
    if os.path.lexists(path) and not overwrite:
        raise InputError(f"{path} exists already, and is left as it is. Choose another name, or ask to overwrite it.")


def replace_file(path: Path, content: str | bytes) -> None:
    """Afterwards the file is either as it was or complete."""
    scratch = path.with_name(f".{path.name}.{secrets.token_hex(4)}.tmp")
    try:
        scratch.write_bytes(content.encode() if isinstance(content, str) else content)
        os.replace(scratch, path)
    finally:
        scratch.unlink(missing_ok=True)


def write_atomically(path: Path, content: str | bytes) -> None:
    """`replace_file` for a path that the user gave: its folder is made, and a failure is their input's."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        replace_file(path, content)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None
