"""What FairCut raises and warns of, beyond Python's own kinds."""

import contextlib
import contextvars
import os
import sys
import warnings
from collections.abc import Iterable, Iterator

_is_silent = contextvars.ContextVar("is_silent", default=False)


class InfeasibleError(ValueError):
    """No clustering obeys the rules."""


class CertificateError(ValueError):
    """The labels break a rule, or a step of the certificate does not hold."""


class FairCutWarning(UserWarning):
    """The input or the answer may not be what the caller meant."""


@contextlib.contextmanager
def silence() -> Iterator[None]:
    """For this thread alone, which warnings.catch_warnings is not."""
    token = _is_silent.set(True)
    try:
        yield
    finally:
        _is_silent.reset(token)


def warn(messages: Iterable[str]) -> None:
    """Attributes each warning to the first caller outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(os.path.dirname(__file__) + os.sep):
        frame, level = frame.f_back, level + 1
    for message in () if _is_silent.get() else messages:
        warnings.warn(message, FairCutWarning, stacklevel=level)
