"""Keeps OR-Tools' native libraries apart from any other copy of them, or of protobuf, in the same process.

Linux's loader shares two things between libraries that were loaded separately: files of the same name, and C++
statics of the same name. pyarrow's protobuf and ours then corrupt each other. So ours get names of their own.
macOS and Windows bind each symbol to its library, and need nothing.

    python3 python/building/isolate.py FOLDER
"""

import struct
import sys
from pathlib import Path

#: Words in the symbols of protobuf, Abseil, RE2, OR-Tools and SoPlex. C++ puts a namespace's length before it.
NAMESPACES = (b"google", b"2pb", b"4absl", b"Absl", b"3re2", b"19operations_research", b"ortools_2f", b"6soplex")

#: Takes the place of "lib", so that no name changes its length.
FILE_PREFIX = "fc_"

_DYNAMIC_SYMBOLS = 11


def isolate(folder: Path) -> None:
    """Renames the libraries in a folder and their symbols, in place."""
    libraries = {path.name: FILE_PREFIX + path.name.removeprefix("lib") for path in folder.glob("lib*.so*")}
    renames = {f"{old}\0".encode(): f"{new}\0".encode() for old, new in libraries.items()}
    renames |= {namespace: _with_equal_hash(namespace) for namespace in NAMESPACES}
    for path in [*folder.glob("lib*.so*"), *folder.glob("google-ortools-native.so")]:
        content = bytearray(path.read_bytes())
        start, end = _dynamic_names(content)
        for old, new in renames.items():
            content[start:end] = content[start:end].replace(old, new)
        path.write_bytes(content)
        path.rename(folder / libraries.get(path.name, path.name))


def _with_equal_hash(namespace: bytes) -> bytes:
    """The loader finds a symbol by the hash h = 33 h + byte, so this change leaves its tables valid."""
    first = len(namespace) - len(namespace.lstrip(b"0123456789"))
    return namespace[:first] + bytes([namespace[first] + 1, namespace[first + 1] - 33]) + namespace[first + 2:]


def _dynamic_names(elf: bytearray) -> tuple[int, int]:
    """Where a 64-bit ELF file keeps the names that the loader reads."""
    table, = struct.unpack_from("<Q", elf, 0x28)
    width, count = struct.unpack_from("<HH", elf, 0x3A)
    sections = [struct.unpack_from("<4xI16xQQI", elf, table + index * width) for index in range(count)]
    link = next(link for kind, _, _, link in sections if kind == _DYNAMIC_SYMBOLS)
    _, start, size, _ = sections[link]
    return start, start + size


if __name__ == "__main__":
    isolate(Path(sys.argv[1]))
