"""Files of a long computation: a journal of runs to resume from, and tables that appear whole or not at all."""

import json
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from crackgrowth.io.files import replace_file

Row = Sequence[float | str]


class Journal:
    """Results of model runs, each appended to `path` as it finishes and looked up there the next time."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._known: dict[str, list[float]] = {}
        text = path.read_text(encoding="utf-8", errors="replace") if path.exists() else ""
        for line in text.splitlines():
            try:
                key, values = json.loads(line)
                self._known[key] = [float(value) for value in values]
            except (TypeError, ValueError):
                continue  # cut short by an interruption: that run is repeated

    def run(self, model: Callable[..., list[float]], *arguments: float | str) -> list[float]:
        """`model`(*`arguments`), computed only if the journal does not hold it."""
        key = " ".join([model.__name__, *(_text(argument, 12) for argument in arguments)])
        if key not in self._known:
            self._known[key] = model(*arguments)
            with self.path.open("a", encoding="utf-8") as file:
                file.write("\n" + json.dumps([key, self._known[key]]))
        return list(self._known[key])


def _text(value: float | str, digits: int) -> str:
    return value if isinstance(value, str) else f"{value + 0.0:.{digits}g}"


def write_table(path: Path, notes: Iterable[str], columns: Sequence[str], rows: Iterable[Row]) -> None:
    """Write a CSV file that starts with `notes` as comment lines. An existing file is replaced in one step."""
    lines = [f"# {note}" for note in notes] + [",".join(columns)]
    lines += [",".join(_text(value, 7) for value in row) for row in rows]
    replace_file(path, "\n".join(lines) + "\n")
