"""Safe XML, with names compared without namespace or letter case."""

import re
from collections.abc import Iterator
from typing import Any

from ..errors import InputError
from .files import MEGABYTE, PathLike, decode, read_bytes
from .numbers import decimal_mark, to_number

MAX_XML = 100 * MEGABYTE


def read_xml(path: PathLike, encoding: str | None = None) -> Any:
    from defusedxml import DefusedXmlException, ElementTree

    data = read_bytes(path, MAX_XML)
    declared = re.match(rb"\s*<\?xml[^>]*encoding=[\"']((?i:iso-|windows-|shift)[\w-]+)", data)
    text = decode(data, path, encoding or (declared[1].decode() if declared else None))
    try:
        return ElementTree.fromstring(re.sub(r"^(\s*)<\?xml[^>]*>", r"\1", text))
    except DefusedXmlException:
        raise InputError(f"{path} declares XML entities, which are refused for safety.") from None
    except ElementTree.ParseError as error:
        line = "".join(text.split("\n")[error.position[0] - 1 : error.position[0]]).strip()
        raise InputError(f"{path} is not well-formed XML: {error}. The line reads: {line[:200]}") from None


def local(name: str) -> str:
    return name.rpartition("}")[2].lower()


def named(element: Any, name: str) -> Iterator[Any]:
    """The elements of a name at any depth, in the file's order."""
    return (child for child in element.iter() if local(child.tag) == name)


def attributes(element: Any) -> dict[str, str]:
    return {local(key): value.strip() for key, value in element.attrib.items()}


def xml_numbers(cells: list[tuple[str, str]], path: PathLike, decimal: str | None) -> list[float]:
    """The values of (place, text) pairs."""
    mark = decimal_mark(
        ((i, text) for i, (_, text) in enumerate(cells, 1)), f"{path} (counting its numbers as lines)", decimal
    )
    values = []
    for place, text in cells:
        if (value := to_number(text, mark)) is None:
            raise InputError(f"{path}: {place} holds {text!r}, which is not a number.")
        values.append(value)
    return values
