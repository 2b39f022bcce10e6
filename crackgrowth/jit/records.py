"""Named records: one declaration gives a dataclass for Python, a NumPy dtype, and a pointer with fields for kernels.

    class Law(Record):
        C: float                            # in Python: a number, or an array with one for each sample
        pieces: int                         # so is every count, kind and flag (bool)
        start: Size                         # another record, in place
        branches: Rows[Branch]              # an array that lies elsewhere, of any length
        terms: Annotated[Rows[float], 8]    # an array in place
        following: Address                  # another record or a kernel, by its address

Every number takes one word of eight bytes.
"""

import dataclasses
import inspect
from functools import cache
from typing import Annotated, Any, ClassVar, NamedTuple, Protocol, TypeVar, dataclass_transform, get_args, get_origin

import numpy as np

T = TypeVar("T")
WORD = 8
LANES = 4
Address = Annotated[Any, "address"]
Unset: Any = None  # the default of a field that starts as zeros, for a kernel to fill in


class Rows(Protocol[T]):
    """An array of numbers or records. Python gives a NumPy array or a list. Kernels take no negative index."""

    def __getitem__(self, index: int, /) -> T: ...

    def __setitem__(self, index: int, value: T, /) -> None: ...

    def __len__(self) -> int: ...


class Field(NamedTuple):
    name: str
    word: int  # its offset
    item: Any  # float, int, Address or a Record class; for rows, that of each row
    length: int | None  # of rows in place; 0 for rows elsewhere; None if it is not rows


@cache
def dtype_of(item: Any) -> np.dtype:
    return item.dtype if is_record(item) else np.dtype(float if item is float else np.int64)


def is_record(item: Any) -> bool:
    return isinstance(item, type) and issubclass(item, Record)


def _field(name: str, word: int, annotation: Any) -> Field:
    length = None
    if get_origin(annotation) is Annotated and annotation != Address:
        annotation, length = get_args(annotation)
    if get_origin(annotation) is Rows:
        annotation, length = get_args(annotation)[0], length or 0
    item = int if annotation is bool else annotation
    if item not in (float, int, Address) and not is_record(item):
        raise TypeError(f"The field {name} must be a float, int, bool, Address, Record or Rows, not {annotation!r}.")
    return Field(name, word, item, length)


_ELSEWHERE = np.dtype([("address", np.int64), ("count", np.int64)])


@dataclass_transform(eq_default=False)
class Record:
    dtype: ClassVar[np.dtype]
    layout: ClassVar[dict[str, Field]]

    def __init_subclass__(cls) -> None:
        dataclasses.dataclass(cls, eq=False, repr=False)
        cls.layout, columns, word = {}, [], 0
        for owner in reversed(cls.__mro__[:-2]):
            for name, annotation in inspect.get_annotations(owner, eval_str=True).items():
                cls.layout[name] = field = _field(name, word, annotation)
                dtype = _ELSEWHERE if field.length == 0 else dtype_of(field.item)
                columns.append((name, np.dtype((dtype, (field.length,))) if field.length else dtype))
                word += columns[-1][1].itemsize // WORD
        cls.dtype = np.dtype(columns)
