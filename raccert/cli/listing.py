"""`raccert list`."""

from __future__ import annotations

import argparse
import json

from raccert.cli.common import add_json_argument
from raccert.cli.exits import DONE
from raccert.constructions.registry import constructions


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_json_argument(parser)


def run(args: argparse.Namespace) -> int:
    for c in constructions():
        if args.json:
            fields = {
                "kinds": c.kinds,
                "input": c.takes,
                "bends": c.bends,
                "grid": c.grid,
                "source": c.source,
            }
            print(json.dumps({"name": c.name, **fields}))
        else:
            print(f"{c.name} ({', '.join(c.kinds)})")
            print(f"  input:  {c.takes}")
            print(f"  bends:  {' + '.join(map(str, c.bends))}")
            print(f"  grid:   {c.grid}")
            print(f"  source: {c.source}")
    return DONE
