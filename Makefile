PYTHON ?= python3
VENV ?= .venv
EXTRAS ?= dask
BIN := $(abspath $(VENV))/bin
FOLDERS := runtime text db resources wiki bootstrap ner pipeline web cli
SET_UP := pyproject.toml __init__.py $(wildcard */kernels/*.[ch])

.PHONY: demo test test-oldest lint bench docs clean

demo: $(VENV)/.product
	rm -rf build/demo && mkdir -p build/demo
	cd build/demo && PATH="$(BIN):$$PATH" sh ../../examples/demo.sh

test: $(VENV)/.test
	"$(BIN)/pytest" --numprocesses auto

# The same tests, with every dependency and extra at the lowest version that pyproject.toml allows.
test-oldest: build/oldest.txt
	$(MAKE) test VENV=build/oldest EXTRAS=dask,encoder,spacy PIP_OPTIONS="--constraint $<"

build/oldest.txt: pyproject.toml
	mkdir -p build && grep -oE '"[a-z][a-z0-9.-]*>=[0-9.]+' $< | grep -v setuptools | sed 's/"//; s/>=/==/' > $@

# mypy and import-linter need to see the package under its installed name, and without the tests.
lint: $(VENV)/.lint
	"$(BIN)/ruff" check .
	"$(BIN)/ruff" format --check .
	rm -rf build/typed && mkdir -p build/typed/naamkosh
	ln -s $(addprefix ../../../,$(FOLDERS) __init__.py __init__.pyi) build/typed/naamkosh
	cd build/typed && "$(BIN)/mypy" --config-file ../../pyproject.toml --cache-dir ../../.mypy_cache -p naamkosh
	PYTHONPATH=build/typed "$(BIN)/lint-imports"

bench: $(VENV)/.bench
	"$(BIN)/python" -m benchmarks --cache build/cache

docs: $(VENV)/.product
	"$(BIN)/python" -m docs.reference

clean:
	rm -rf build dist *.egg-info $(VENV)

$(VENV)/pyvenv.cfg:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.product: $(SET_UP) | $(VENV)/pyvenv.cfg
	"$(BIN)/python" -m pip install --quiet $(PIP_OPTIONS) --editable .
	touch $@

$(VENV)/.test $(VENV)/.lint $(VENV)/.bench: $(VENV)/.%: $(SET_UP) | $(VENV)/pyvenv.cfg
	"$(BIN)/python" -m pip install --quiet $(PIP_OPTIONS) --editable ".[$*,$(EXTRAS)]"
	touch $@
