"""The real command in a real pseudo-terminal, with a terminal emulator to read its screen."""

import os
import shlex
import sys
import time
from itertools import groupby

import pytest

pexpect = pytest.importorskip("pexpect")
pyte = pytest.importorskip("pyte")
if os.name == "nt":
    pytest.skip("Windows has no pseudo-terminals", allow_module_level=True)


class Terminal:
    def __init__(self, *args, rows=12, columns=80, redirect=""):
        self.screen = pyte.Screen(columns, rows)
        self._stream = pyte.ByteStream(self.screen)
        command = shlex.join([sys.executable, "-m", "kmk_autocorrect", *map(str, args)])
        env = os.environ | {"TERM": "xterm-256color", "PYTHONUTF8": "1", "NO_COLOR": ""}
        self.child = pexpect.spawn("/bin/sh", ["-c", f"exec {command} {redirect}"], dimensions=(rows, columns), env=env)
        self.child.delaybeforesend = None
        self.screen.write_process_input = self.child.send  # answers "where is the cursor?"

    @property
    def text(self):
        return "\n".join(self.screen.display)

    def highlighted(self, rows):
        """The runs of green in these rows."""
        cells = [self.screen.buffer[row][column] for row in rows for column in range(self.screen.columns)]
        runs = groupby(cells, lambda cell: cell.fg == "green")
        return ["".join(cell.data for cell in run) for green, run in runs if green]

    def send(self, keys, until):
        """Type, then wait until the screen shows `until`, or until `until()` is true."""
        self.child.send(keys.encode())
        deadline = time.monotonic() + 30
        while not (until() if callable(until) else until in self.text):
            assert time.monotonic() < deadline and self.read(), self.text
        self.read()

    def read(self, quiet=0.05):
        """Take output until there is none for `quiet` seconds. False once the command has ended."""
        try:
            while True:
                self._stream.feed(self.child.read_nonblocking(65536, quiet))
        except pexpect.TIMEOUT:
            return True
        except pexpect.EOF:
            return False

    def leave(self, key="\x04"):
        """Give the exit status."""
        self.child.send(key)
        assert not self.read(60), self.text
        self.child.close()
        return self.child.exitstatus
