"""The command line. A command's module is loaded only when it runs."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from raccert import __version__
from raccert.cli.exits import BAD_INPUT, FAULT, NO_ANSWER
from raccert.errors import InputError

COMMANDS = {
    "check": "verify certificates, and drawings from other tools",
    "draw": "draw graphs with a construction from the literature",
    "solve": "decide a small problem: a drawing, a refutation, or unknown",
    "optimise": "find the least crossings, bends or grid, and refute the value below",
    "snap": "turn a nearly right-angled drawing into an exact one",
    "explain": "say why a refutation holds, for a person",
    "show": "make a picture: SVG, HTML, TikZ or Ipe",
    "census": "decide every graph or problem of a family",
    "store": "list, export and re-verify what a census stored",
    "export": "write a refutation as DIMACS and DRAT",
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
    arguments = sys.argv[1:] if arguments is None else arguments
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a vertex name must not crash a narrow terminal
    try:
        args = _parser(arguments[0] if arguments else None).parse_args(arguments)
        code = args.run(args)
        sys.stdout.flush()
        return code
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else BAD_INPUT
    except InputError as error:
        print(f"raccert: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("raccert: interrupted", file=sys.stderr)
        return NO_ANSWER
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return NO_ANSWER
    except MemoryError:
        print("raccert: out of memory", file=sys.stderr)
        return NO_ANSWER
    except Exception as error:
        if os.environ.get("RACCERT_DEBUG"):
            raise
        print(f"raccert: a fault in raccert itself: {type(error).__name__}: {error}", file=sys.stderr)
        print("Set RACCERT_DEBUG=1 for a traceback to report.", file=sys.stderr)
        return FAULT
