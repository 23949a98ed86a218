"""The faircut command, which the native library holds."""

import signal
import sys

from ._native import run_command


def main() -> None:
    # The command has its own handler, which writes the best clustering so far.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(run_command(sys.argv[1:]))


if __name__ == "__main__":
    main()
