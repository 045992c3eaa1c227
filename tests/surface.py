"""The public API and the command line as plain data.

`released-0.1.0.json` is what this prints when release 0.1.0 is the `raccert` that it imports.
"""

import argparse
import dataclasses
import inspect
import json

import raccert
from raccert import cli


def function(callable):
    """Each parameter as its name, kind and default."""
    parameters = inspect.signature(callable).parameters.values()
    return [[p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in parameters]


def klass(cls):
    if issubclass(cls, Exception):
        return {"bases": [base.__name__ for base in cls.__mro__[1:]]}
    own = {
        name: inspect.getattr_static(cls, name)
        for base in cls.__mro__[:-1]
        for name in vars(base)
        if base is not tuple
    }
    public = [name for name in own if not name.startswith("_") or name in ("__bool__", "_repr_svg_")]
    fields = [field.name for field in dataclasses.fields(cls)] if dataclasses.is_dataclass(cls) else []
    methods = {
        name: function(getattr(cls, name))
        for name in public
        if inspect.isroutine(getattr(cls, name)) and callable(getattr(cls, name))
    }
    return {"attributes": sorted({*public, *fields}), "calls": {"": function(cls), **methods}}


def commands(parser, path):
    """For each command, each option or positional argument as its nargs, choices, default and need."""
    options = {}
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, inner in action.choices.items():
                yield from commands(inner, [*path, name])
            continue
        choices = action.choices and list(action.choices)
        for name in action.option_strings or [f"argument {sum(key[0] != '-' for key in options) + 1}"]:
            options[name] = [action.nargs, choices, repr(action.default), action.required]
    if path:
        yield " ".join(path), options


def surface():
    names = {name: getattr(raccert, name) for name in raccert.__all__}
    return {
        "functions": {name: function(value) for name, value in names.items() if not inspect.isclass(value)},
        "classes": {name: klass(value) for name, value in names.items() if inspect.isclass(value)},
        "homes": {name: value.__module__ for name, value in names.items() if inspect.isclass(value)},
        "commands": dict(found for name in cli.COMMANDS for found in commands(cli._parser(name), [])),
    }


if __name__ == "__main__":
    parts = (
        f'"{part}": {{\n' + ",\n".join(f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in rows.items()) + "\n}"
        for part, rows in surface().items()
    )
    print("{" + ",\n".join(parts) + "}")
