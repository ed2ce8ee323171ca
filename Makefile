PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
LOWEST := build/lowest
PIP_INSTALL := -m pip install --quiet --disable-pip-version-check
INSTALL := $(BIN)/python $(PIP_INSTALL)

.PHONY: demo test quick lint lowest benchmark docs font

demo: $(VENV)/installed
	$(BIN)/grader demo

test: lint
	$(BIN)/mypy
	$(BIN)/mypy --platform win32 --cache-dir .mypy_cache/win32
	$(BIN)/mypy --platform darwin --cache-dir .mypy_cache/darwin
	$(BIN)/pytest -n auto

# It lists any test that takes two seconds, which then wants `@pytest.mark.slow`.
quick: lint
	$(BIN)/pytest -n auto -m "not slow" --durations=10 --durations-min=2

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports

# Run this with the oldest Python that is supported: old releases have no wheels for a newer one.
lowest:
	$(PYTHON) -m venv --clear $(LOWEST)
	$(LOWEST)/bin/python .ci/lowest_pins.py > $(LOWEST)/pins.txt
	$(LOWEST)/bin/python $(PIP_INSTALL) --prefer-binary --requirement $(LOWEST)/pins.txt ".[web]"
	$(LOWEST)/bin/python .ci/main_commands.py

benchmark: $(VENV)/installed-dev
	$(BIN)/python benchmarks/check.py
	$(BIN)/python benchmarks/formula.py
	$(BIN)/python benchmarks/grade.py
	$(BIN)/python benchmarks/start.py
	$(BIN)/python benchmarks/rush.py
	$(BIN)/python benchmarks/choices.py
	$(BIN)/python benchmarks/fairness.py

docs: $(VENV)/installed
	$(BIN)/python docs/build_devices.py
	$(BIN)/grader schema --out docs/exercise.schema.json

font: $(VENV)/installed-dev
	$(BIN)/python tools/build_font.py

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml | $(BIN)/python
	$(INSTALL) --editable .
	@touch $@

$(VENV)/installed-dev: pyproject.toml | $(BIN)/python
	$(INSTALL) --editable ".[dev]"
	@touch $@ $(VENV)/installed
