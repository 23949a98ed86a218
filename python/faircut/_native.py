"""The C interface of faircut.h, through ctypes, which releases the GIL for each call."""

import ctypes
import functools
import json
import os
import sys
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple, Optional

import numpy as np
from numpy.typing import NDArray

from ._errors import CertificateError, InfeasibleError

Array = NDArray[Any]

_VERSION = 1
_POLL_MILLISECONDS = 100
_TYPES = [np.dtype(kind) for kind in (np.uint8, np.int32, np.int64, np.float32, np.float64)]
_ERRORS: dict[str, Any] = {
    "input": ValueError, "infeasible": InfeasibleError, "certificate": CertificateError,
    "missing": FileNotFoundError, "output": OSError, "memory": MemoryError, "library": ImportError,
}


class Progress(NamedTuple):
    """What a running solve has reached. A figure is None until it is known."""

    activity: str
    lower_bound: Optional[float]
    worst: Optional[float]
    total: Optional[float]
    total_lower_bound: Optional[float]


class _NativeArray(ctypes.Structure):
    _fields_ = [("name", ctypes.c_char_p), ("data", ctypes.c_void_p), ("length", ctypes.c_int64), ("type", ctypes.c_int32)]


@functools.lru_cache(maxsize=None)
def _load() -> tuple[ctypes.CDLL, int]:
    folder = Path(__file__).parent / "native"
    extension = {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")
    try:
        library = ctypes.CDLL(str(folder / f"FairCut.Native{extension}"))
    except OSError as error:
        raise ImportError(f"faircut's engine cannot be loaded: {error}") from error
    if library.faircut_version() != _VERSION:
        raise ImportError(f"the library in {folder} belongs to another version of faircut; install the package again")
    arrays = ctypes.POINTER(_NativeArray)
    library.faircut_start.argtypes = [ctypes.c_char_p, ctypes.c_char_p, arrays, ctypes.c_int32]
    library.faircut_start.restype = ctypes.c_int64
    library.faircut_wait.argtypes = [ctypes.c_int64, ctypes.c_int32]
    library.faircut_reply.argtypes = [ctypes.c_int64, arrays]
    library.faircut_release.argtypes = [ctypes.c_int64]
    library.faircut_locate(os.fsencode(folder))
    return library, os.getpid()


def _library() -> ctypes.CDLL:
    library, owner = _load()
    if owner != os.getpid():
        raise RuntimeError(
            "faircut cannot run in a process that was forked after its first call, since its threads stay with the parent; "
            "use the 'spawn' start method, as in multiprocessing.get_context('spawn')")
    return library


class Handle:
    """Owns a graph, a result or a call inside the library."""

    def __init__(self, number: int) -> None:
        self.number = number
        self._library, self._owner = _load()

    def release(self, getpid: Callable[[], int] = os.getpid) -> None:
        """Does nothing in a forked child. The default argument outlives the module when the interpreter exits."""
        if self._owner == getpid():
            self._library.faircut_release(self.number)

    def __del__(self) -> None:
        self.release()


class Reply:
    """The keys of a call's JSON, with fractions as exact decimals, and its arrays."""

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        self.keys: dict[str, Any] = {}

    def array(self, name: str) -> Optional[Array]:
        found = _NativeArray(name.encode())
        if not _library().faircut_reply(self._handle.number, found):
            return None
        copy = np.empty(found.length, _TYPES[found.type])
        ctypes.memmove(copy.ctypes.data, found.data, copy.nbytes)
        return copy

    def __getitem__(self, name: str) -> Array:
        array = self.array(name)
        if array is None:
            raise KeyError(name)
        return array

    def texts(self, name: str) -> list[str]:
        return self[name].tobytes().decode().split("\0")[:-1]


def pack_texts(texts: Iterable[str]) -> Array:
    """UTF-8 with a zero byte after each text."""
    return pack_bytes("".join([text.replace("\0", "\\0") + "\0" for text in texts]).encode(errors="backslashreplace"))


def pack_bytes(content: bytes) -> Array:
    return np.frombuffer(content, np.uint8)


def run_command(arguments: list[str]) -> int:
    words = (ctypes.c_char_p * len(arguments))(*map(os.fsencode, arguments))
    return _library().faircut_main(len(arguments), words)


def call(operation: str, arguments: Mapping[str, Any], progress: Optional[Callable[[Progress], object]] = None) -> Reply:
    """Runs an operation. Arguments that are arrays travel as arrays and the rest as JSON. An exception here cancels it."""
    library = _library()
    arrays = {name: np.ascontiguousarray(value) for name, value in arguments.items() if isinstance(value, np.ndarray)}
    keys = {name: _plain(name, value) for name, value in arguments.items() if name not in arrays and value is not None}
    listed = (_NativeArray * len(arrays))(
        *[_NativeArray(name.encode(), array.ctypes.data, array.size, _TYPES.index(array.dtype)) for name, array in arrays.items()])
    handle = Handle(library.faircut_start(operation.encode(), json.dumps(keys).encode(), listed, len(arrays)))
    reply = Reply(handle)
    try:
        _wait(handle, reply, progress)
    except BaseException:
        handle.release()
        raise
    reply.keys = json.loads(reply["json"].tobytes(), parse_float=Decimal)
    if "error" in reply.keys:
        error = _ERRORS.get(reply.keys["error"], RuntimeError)(reply.keys["message"])
        error.options = reply.keys["options"]
        raise error
    return reply


def _wait(handle: Handle, reply: Reply, progress: Optional[Callable[[Progress], object]]) -> None:
    has_ended, told = False, b""
    while not has_ended:
        has_ended = _library().faircut_wait(handle.number, _POLL_MILLISECONDS) != 0
        latest = reply.array("progress") if progress else None
        if progress and latest is not None and latest.tobytes() != told:
            told = latest.tobytes()
            progress(Progress(*json.loads(told).values()))


def _plain(name: str, value: Any) -> Any:
    if isinstance(value, Handle):
        return value.number
    if isinstance(value, (list, tuple)):
        return [_plain(name, item) for item in value]
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, (float, np.floating, Decimal)):
        if not np.isfinite(float(value)):
            raise ValueError(f"{name} must be a finite number, not {value}")
        return str(value)
    if isinstance(value, (np.integer, np.bool_)):
        return value.item()
    if isinstance(value, (str, int)):
        return value
    raise TypeError(f"{name} cannot be of type {type(value).__name__}")
