PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test quick lint stub

run: .venv/app-installed
	$(BIN)/seedlab $(ARGS)

test: .venv/dev-installed
	$(BIN)/python scripts/compile_kernels.py
	$(BIN)/pytest -n auto --maxprocesses 4 --dist worksteal $(ARGS)

quick:
	$(MAKE) test ARGS='--ignore tests/browser -m "not slow" $(ARGS)'

stub: .venv/dev-installed
	$(BIN)/python scripts/write_stub.py

lint: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

$(BIN)/pip:
	@$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'seedlab needs Python 3.11 or later; try make PYTHON=python3.11')"
	$(PYTHON) -m venv .venv

.venv/app-installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -r requirements.txt
	touch $@

.venv/dev-installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -e ".[dev]"
	touch $@ .venv/app-installed
