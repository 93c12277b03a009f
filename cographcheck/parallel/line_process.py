"""Exchange lines with a child process that may hang, crash or flood its output."""

import os
import signal
import subprocess
from collections.abc import Sequence
from contextlib import suppress
from selectors import EVENT_READ, EVENT_WRITE, DefaultSelector
from time import monotonic

MAX_LINE = 16_000_000
KEPT_STDERR = 4_000


class HangError(Exception):
    """The child sent no whole line in time."""


class EndedError(Exception):
    """The child closed its output."""


class LineProcess:
    """A running child. `close` ends it and, with `own_group`, everything that it started."""

    def __init__(self, command: Sequence[str], *, own_group: bool = False) -> None:
        pipe = subprocess.PIPE
        self._child = subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0, start_new_session=own_group
        )
        assert self._child.stdin
        assert self._child.stdout
        assert self._child.stderr
        self._in, self._out, self._err = self._child.stdin, self._child.stdout, self._child.stderr
        os.set_blocking(self._in.fileno(), False)
        self._own_group = own_group
        self._selector = DefaultSelector()
        self._selector.register(self._out, EVENT_READ)
        self._selector.register(self._err, EVENT_READ)
        self._unsent = self._errors = b""
        self._unread = bytearray()

    @property
    def stderr(self) -> str:
        """The end of what the child wrote to its standard error."""
        return self._errors.decode(errors="replace")

    @property
    def unread(self) -> str:
        """What the child wrote to its standard output that `ask` has not returned."""
        return self._unread.decode(errors="replace")

    def ask(self, line: str, timeout: float) -> str:
        """Send a line and return the next one, cut short if it passes `MAX_LINE` bytes."""
        if not self._unsent:
            self._selector.register(self._in, EVENT_WRITE)
        self._unsent += line.encode() + b"\n"
        deadline = monotonic() + timeout
        while b"\n" not in self._unread and len(self._unread) < MAX_LINE:
            if self._out not in self._selector.get_map():
                raise EndedError
            if not self._pump(deadline):
                raise HangError
        reply, _, self._unread = self._unread.partition(b"\n")
        return reply.decode(errors="replace")

    def close(self, grace: float = 0) -> int | None:
        """Close the child's input and kill it; return its exit code if it ends within `grace`."""
        if self._unsent:
            self._selector.unregister(self._in)
        self._in.close()
        deadline = monotonic() + grace
        try:
            while (
                self._selector.get_map() and len(self._unread) < MAX_LINE and self._pump(deadline)
            ):
                pass
            return self._child.wait(max(0, deadline - monotonic()))
        except subprocess.TimeoutExpired:
            return None
        finally:
            self._kill()

    def _kill(self) -> None:
        if self._own_group:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._child.pid, signal.SIGKILL)
        self._child.kill()
        self._child.wait()
        for resource in self._selector, self._out, self._err:
            resource.close()

    def _pump(self, deadline: float) -> bool:
        """Move whatever bytes are ready. Return False once the deadline has passed."""
        if (left := deadline - monotonic()) <= 0:
            return False
        for key, _ in self._selector.select(left):
            if key.fileobj is self._in:
                self._write()
            elif not (data := os.read(key.fd, 1 << 16)):
                self._selector.unregister(key.fileobj)
            elif key.fileobj is self._out:
                self._unread += data
            else:
                self._errors = (self._errors + data)[-KEPT_STDERR:]
        return True

    def _write(self) -> None:
        try:
            self._unsent = self._unsent[os.write(self._in.fileno(), self._unsent) :]
        except BrokenPipeError:
            self._unsent = b""
        if not self._unsent:
            self._selector.unregister(self._in)
