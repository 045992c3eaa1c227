"""The command line as a process of its own."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import psutil

RACCERT = [sys.executable, "-m", "raccert"]
PATIENCE = 120


def with_prelude(code):
    """The command, after some Python that sets a scene."""
    return [sys.executable, "-c", f"{code}\nimport sys\nfrom raccert.cli import main\nsys.exit(main())"]


def _heed_signals():
    """A background job ignores one of them, and nohup the other."""
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


@contextmanager
def started(*arguments, command=RACCERT, folder, **streams):
    """Runs in `folder`, which is its temporary folder too."""
    with subprocess.Popen(
        [*command, *map(str, arguments)],
        **{"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams},
        cwd=folder,
        env={**os.environ, "TMPDIR": str(folder)},
        text=True,
        preexec_fn=_heed_signals,
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_for(condition, seconds=PATIENCE):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited too long"
        time.sleep(0.05)
    return value


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def files_in(folder):
    return sorted(path.name for path in folder.iterdir())
