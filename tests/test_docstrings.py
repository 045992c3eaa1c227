"""Each public function's docstring has an example, and it holds."""

import doctest
import inspect
from importlib import import_module

import pytest

import raccert
from tests.imports import FILES

WITH_EXAMPLES = [module for module, file in FILES.items() if ">>>" in file.read_text(encoding="utf-8")]


def test_each_public_function_has_an_example():
    values = {name: inspect.unwrap(getattr(raccert, name)) for name in raccert.__all__}
    functions = {name: value for name, value in values.items() if inspect.isfunction(value)}
    assert len(functions) == 11 and [name for name, f in functions.items() if ">>>" not in f.__doc__] == []


@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_examples(module, tmp_path, monkeypatch, warm):
    monkeypatch.chdir(tmp_path)
    results = doctest.testmod(import_module(module))
    assert results.attempted and not results.failed
