"""`python -m crackgrowth.fe`: regenerate the K tables."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from crackgrowth.fe.storage import Journal
from crackgrowth.fe.tables import TABLES

SHIPPED = Path(__file__).resolve().parents[1] / "sif" / "tables"


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    parser = argparse.ArgumentParser(
        prog="python -m crackgrowth.fe",
        description="Regenerate the K tables by finite elements. If interrupted, the same command resumes.",
    )
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"any of {', '.join(TABLES)} (default: all)")
    parser.add_argument(
        "--out", type=Path, default=SHIPPED, metavar="DIR", help="where to write (default: over the package's tables)"
    )
    parser.add_argument(
        "--journal",
        type=Path,
        metavar="FILE",
        help="keep finished runs in FILE for good (default: in DIR/.journal, deleted when all are done)",
    )
    options = parser.parse_args(arguments)
    for name in options.tables:
        if name not in TABLES:
            parser.error(f"there is no table {name!r}; choose from {', '.join(TABLES)}")
    try:
        options.out.mkdir(parents=True, exist_ok=True)
        journal = Journal(options.journal or options.out / ".journal")
        for name in options.tables or TABLES:
            print(TABLES[name].write(options.out, journal), flush=True)
        if options.journal is None:
            journal.path.unlink(missing_ok=True)
    except OSError as error:
        print(f"{parser.prog}: error: cannot use {error.filename}: {error.strerror}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("Interrupted. Run the same command again to resume.", file=sys.stderr)
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
