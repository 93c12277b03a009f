"""The program under check while it runs, and the ways in which it can go wrong."""

import json
import signal
from collections.abc import Sequence
from contextlib import suppress

from cographcheck.conformance.protocol import BadReplyError, Skip, read_reply, to_request
from cographcheck.errors import InputError
from cographcheck.parallel.line_process import EndedError, HangError, LineProcess
from cographcheck.spectra.inertia import Inertia
from cographcheck.testing.cases import Case

START_SECONDS = 4  # on top of the time-out, for the first reply
CANNOT_START = (126, 127)


class FaultError(Exception):
    """The program failed on a case. `kind` is wrong, crash, reply or silence."""

    def __init__(self, kind: str, message: str, case: Case, stderr: str = "") -> None:
        super().__init__(message)
        self.kind, self.case, self.stderr = kind, case, stderr
        self.received: Inertia | None = None
        self.stands_alone = True  # or it shows only after other cases


class RunningProgram:
    """A program that is started for the first case, and again after a fault has ended it."""

    def __init__(self, command: Sequence[str], timeout: float) -> None:
        self._command, self._timeout = command, timeout
        self._process: LineProcess | None = None
        self._replies = 0

    def judge(self, case: Case, expected: Inertia) -> Skip | None:
        """Return if the answer is right or is a skip. Raise `FaultError` if not."""
        answer = self._ask(case)
        if isinstance(answer, Skip):
            return answer
        if answer == expected:
            return None
        assert self._process
        message = (
            f"wrong inertia: it gave {list(answer)}, and A + xI has {list(expected)} "
            "(positive, zero, negative)"
        )
        fault = FaultError("wrong", message, case, self._process.stderr)
        fault.received = answer
        raise fault

    def close(self, grace: float = 0) -> int | None:
        """End the program and all that it started."""
        process, self._process, self._replies = self._process, None, 0
        return process.close(grace) if process else None

    def _ask(self, case: Case) -> Inertia | Skip:
        process = self._process = self._process or LineProcess(self._command, own_group=True)
        replies, timeout = self._replies, self._timeout + (0 if self._replies else START_SECONDS)
        try:
            line = process.ask(json.dumps(to_request(case)), timeout)
            answer = read_reply(line, case.tree.order)
            if process.unread.strip():
                raise BadReplyError(
                    f"it printed other text after a reply: {process.unread[:200]!r}"
                )
        except BadReplyError as error:
            self.close(grace=0.05)
            raise FaultError("reply", str(error), case, process.stderr) from None
        except EndedError:
            code = self.close(grace=1)
            if code in CANNOT_START and not replies:
                raise InputError(f"cannot start it: {process.stderr.strip()}") from None
            raise FaultError("crash", _ending(code, replies), case, process.stderr) from None
        except HangError:
            partial = process.unread
            self.close(grace=1)
            message = _silence(timeout, partial, came_late=not replies and bool(process.unread))
            raise FaultError("silence", message, case, process.stderr) from None
        self._replies += 1
        return answer


def _ending(code: int | None, replies: int) -> str:
    if code is None:
        return "it closed its output without a reply"
    if code == 0:
        return f"it exited without a reply to request {replies + 1}; it must answer every line"
    with suppress(ValueError):  # a shell reports a signal as 128 more
        return f"it crashed with {signal.Signals(-code if code < 0 else code - 128).name}"
    return f"it crashed with exit code {code}"


def _silence(timeout: float, partial: str, *, came_late: bool) -> str:
    if partial:
        return f"it printed {partial[:200]!r} with no line end; end each reply with a newline"
    if came_late:
        return (
            "it replied only once its input was closed; read a line at a time, and flush each reply"
        )
    return f"it hangs: no reply in {timeout:g} s; if it is only slow, raise --timeout"
