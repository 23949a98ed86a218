"""Keeps the native libraries of OR-Tools and ParquetSharp apart from any other copy of their parts in the same process.

Linux's loader shares two things between libraries that were loaded separately: files of the same name, and C++
statics of the same name. pyarrow's protobuf and ours then corrupt each other. So ours get names of their own.
macOS and Windows bind each symbol to its library, and need nothing.

    python3 python/building/isolate.py FOLDER
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

#: Words in the symbols of protobuf, Abseil, RE2, OR-Tools, SoPlex, Arrow and Thrift. C++ puts a namespace's length before it.
NAMESPACES = (
    "google", "2pb", "4absl", "Absl", "3re2", "19operations_research", "ortools_2f", "6soplex", "5arrow", "7parquet", "6apache")

PREFIX = "fc_"


def isolate(folder: Path) -> None:
    """Renames the libraries in a folder and their symbols, in place."""
    patchelf = _patchelf()
    libraries = [path for path in folder.glob("*.so*") if not path.name.startswith("FairCut")]
    files = {path.name: PREFIX + path.name.removeprefix("lib") for path in libraries if path.name.startswith("lib")}
    needs = [word for old, new in files.items() for word in ("--replace-needed", old, new)]
    listings = [_output("nm", "-D", "--defined-only", path) for path in libraries]
    symbols = {line.split()[-1].partition("@")[0] for listing in listings for line in listing.splitlines()}
    with tempfile.NamedTemporaryFile("w") as renames:
        renames.writelines(f"{symbol} {PREFIX}{symbol}\n" for symbol in symbols if any(word in symbol for word in NAMESPACES))
        renames.flush()
        for path in libraries:
            name = files.get(path.name, path.name)
            _output(patchelf, "--rename-dynamic-symbols", renames.name, path)
            _output(patchelf, "--set-soname", name, *needs, path)
            _output(patchelf, "--set-rpath", "$ORIGIN", path)
            path.rename(folder / name)


def _patchelf() -> str:
    """Symbols are renamed from version 0.18 on. Where the system has none as new, the one that CI uses is fetched."""
    found = shutil.which("patchelf")
    if found and "--rename-dynamic-symbols" in _output(found, "--help", stderr=subprocess.STDOUT):
        return found
    if not shutil.which("micromamba"):
        raise SystemExit("Building faircut on Linux needs patchelf 0.18 or later, or micromamba to fetch it.")
    return _output("bash", Path(__file__).parents[2] / ".ci/conda", "tools").strip() + "/bin/patchelf"


def _output(*command: str | Path, stderr: int | None = None) -> str:
    return subprocess.check_output(command, text=True, stderr=stderr)


if __name__ == "__main__" and sys.platform == "linux":
    isolate(Path(sys.argv[1]))
