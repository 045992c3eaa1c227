PYTHON ?= python3
BIN := .venv/bin

.PHONY: report images install test test-real test-slow test-coq test-lowest lint

# Draws, checks and pictures every result of the five papers.
report: install
	$(BIN)/raccert reproduce -o report

images: install
	$(BIN)/python docs/images/build.py

install: .venv/.installed

test: .venv/.compiled
	$(BIN)/pytest -q -n 2

# Needs RACCERT_SAMPLES, Chromium, pdflatex and nauty: see docs/development.md.
test-real: .venv/.installed-test
	$(BIN)/pytest -q -n 2 -m 'real and not slow'

test-slow: .venv/.installed-test
	$(BIN)/pytest -q -n 2 -m slow

# Needs Coq. The library is compiled once, for all these tests.
test-coq: .venv/.installed-test
	$(BIN)/pytest -q -m coq

# The tests, with each dependency at the lower bound that pyproject.toml states.
test-lowest:
	$(PYTHON) -m venv --clear .venv-lowest
	sed -nE 's/.*"([A-Za-z0-9-]+)(\[[a-z]+\])?>=([^"]+)".*/\1==\3/p' pyproject.toml > .venv-lowest/pins.txt
	.venv-lowest/bin/pip install -q --no-compile -c .venv-lowest/pins.txt -e '.[test]'
	NUMBA_CACHE_DIR="$(CURDIR)/.venv-lowest/numba" .venv-lowest/bin/pytest -q -n 2

lint: .venv/.installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Otherwise each worker of the tests would compile the searches for itself.
.venv/.compiled: .venv/.installed-test
	$(BIN)/python -c 'from raccert.solvers.driver import warm_up; warm_up()'
	touch $@

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e .
	$(BIN)/python -m compileall -q raccert
	touch $@

.venv/.installed-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q --no-compile -e '.[$*]'
	$(BIN)/python -m compileall -q raccert
	touch $@ .venv/.installed
