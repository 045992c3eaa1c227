"""The command line. A command's module is loaded only when it runs."""

from __future__ import annotations

import argparse
import io
import os
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from raccert import __version__
from raccert.cli.exits import BAD_INPUT, FAULT, NO_ANSWER
from raccert.cli.signals import leave_at_once, received, stopping_on_signals
from raccert.cli.streams import flush_output, guard_streams
from raccert.errors import InputError

COMMANDS = {
    "check": "verify certificates, and drawings from other tools",
    "draw": "draw graphs with a construction from the literature",
    "solve": "decide a small problem: a drawing, a refutation, or unknown",
    "optimise": "find the least crossings, bends or grid, and refute the value below",
    "snap": "turn a nearly right-angled drawing into an exact one",
    "explain": "say why a refutation holds, for a person",
    "tidy": "make a drawing legible: more clearance, shorter numbers",
    "show": "make a picture: SVG, HTML, TikZ or Ipe",
    "convert": "write what was read, as JSON, GraphML, GML, DOT, graph6 or an edge list",
    "census": "decide every graph or problem of a family",
    "store": "list, export and re-verify what a census stored",
    "export": "write evidence for another checker: DRAT, LRAT or Coq",
    "reproduce": "rebuild and check every result of the five papers",
    "list": "list the constructions",
}
_MODULES = {"list": "listing"}


def _parser(command: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="raccert",
        description="Exact certificates for graph drawings.",
        epilog="Exit codes: 0 verified or done, 1 rejected, 2 bad input, 3 no answer, 4 a fault in raccert.",
    )
    parser.add_argument("--version", action="version", version=f"raccert {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name in [command] if command in COMMANDS else COMMANDS:
        own = commands.add_parser(name, help=COMMANDS[name], description=COMMANDS[name], allow_abbrev=False)
        if name == command:
            module = import_module(f"raccert.cli.{_MODULES.get(name, name)}")
            module.add_arguments(own)
            own.set_defaults(run=module.run)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs one command. Without `arguments` it is the program, and takes charge of signals and streams."""
    if arguments is not None or threading.current_thread() is not threading.main_thread():
        return _exit_code(sys.argv[1:] if arguments is None else arguments)
    guard_streams()
    with stopping_on_signals():
        code = NO_ANSWER
        with suppress(KeyboardInterrupt):
            code = _exit_code(sys.argv[1:])
        if received.is_set():
            leave_at_once(code)
    return code


def _run(arguments: Sequence[str]) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a vertex name must not crash a narrow terminal
    try:
        args = _parser(arguments[0] if arguments else None).parse_args(arguments)
        code = args.run(args)
    except SystemExit as stop:
        code = stop.code if isinstance(stop.code, int) else BAD_INPUT
    flush_output()
    return code


def _exit_code(arguments: Sequence[str]) -> int:
    try:
        return _run(arguments)
    except (Exception, KeyboardInterrupt) as error:
        code, message = _diagnosis(error)
        if code == FAULT and os.environ.get("RACCERT_DEBUG"):
            raise
        print(f"raccert: {message}", file=sys.stderr)
        with suppress(OSError):
            sys.stdout.flush()
        return code


def _diagnosis(error: BaseException) -> tuple[int, str]:
    if isinstance(error, InputError):
        return BAD_INPUT, str(error)
    # ctypes and extension modules that are being imported pass an interrupt on as an error of their own.
    if isinstance(error, KeyboardInterrupt) or received.is_set():
        return NO_ANSWER, "interrupted"
    if isinstance(error, OSError):
        place = f"{error.filename}: " if error.filename else ""
        return BAD_INPUT, f"{place}{error.strerror or error}"
    if isinstance(error, MemoryError):
        return NO_ANSWER, "out of memory"
    advice = "Set RACCERT_DEBUG=1 for a traceback to report."
    return FAULT, f"a fault in raccert itself: {type(error).__name__}: {error}\n{advice}"
