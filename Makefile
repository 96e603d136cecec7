PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint messages snapshots

# `make run ARGS="--port 8080"`, `make test ARGS="-k accounts"`
run: .venv/installed
	@exec $(BIN)/setka serve $(ARGS)

# The tests start Setka many times, which takes far longer where Python may keep no bytecode.
test: export PYTHONDONTWRITEBYTECODE :=
test: .venv/tools
	$(BIN)/python -m pytest --numprocesses=auto --maxprocesses=4 --dist=worksteal $(ARGS)

# After adding or rewording a string: updates the Russian catalogue, and lists what is left to translate.
messages: .venv/tools
	@$(BIN)/python -m tests.translation.catalogue

# Before a release: records its stored format and its API, which every later version is held to.
snapshots: .venv/tools
	$(BIN)/python -m pytest --quiet tests/compatibility/record.py

# The type checker and the migration check load the settings, which must not touch real data.
lint: export SETKA_DATA_DIR := $(CURDIR)/.venv/lint-data
lint: export DATABASE_URL :=
lint: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/setka makemigrations --check --dry-run

# Only what Setka needs to run.
.venv/installed: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 15) and "Setka needs Python 3.11 to 3.14, such as: make PYTHON=python3.13")'
	@$(PYTHON) -c 'import platform as p, sys; sys.exit((p.system(), p.machine()) == ("Darwin", "x86_64") and "Numba has no wheel for an Intel Mac. Use Docker, or on Apple silicon an arm64 Python.")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --disable-pip-version-check --editable .
	@touch $@

.venv/tools: .venv/installed
	$(BIN)/python -m pip install --disable-pip-version-check --editable '.[dev]'
	@touch $@
