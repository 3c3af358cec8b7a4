PYTHON ?= python3
BIN := .venv/bin

# Without bytecode, each of the tests' many processes would compile every module again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test quick lint kernels stub

run: .venv/app-installed
	$(BIN)/seedlab $(ARGS)

kernels: .venv/dev-installed
	$(BIN)/python -m seedlab.cli.compile_all

# One more worker than two cores, since a browser test often waits.
test: kernels
	$(BIN)/pytest -n 3 --maxschedchunk 1 $(ARGS)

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
