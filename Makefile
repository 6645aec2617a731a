# `make help` lists the targets. Each sets up what it needs under $(BUILD).

CARGO ?= cargo
PYTHON ?= python3
BUILD := build$(CARGO_BUILD_TARGET:%=/%)
TARGET := $(or $(CARGO_TARGET_DIR),target)
VENV := $(BUILD)/venv
# Sets the shell's variable `backends`, fastest first. A loop over none would pass, so that fails.
FIND_BACKENDS = backends=$$($(CARGO) run --quiet --locked --all-features --example backends) \
    && test -n "$$backends" || { echo 'make: could not list the back ends' >&2; exit 1; }

CONDA_CREATE := sh make/conda-create $(BUILD)

.DEFAULT_GOAL := lib
.DELETE_ON_ERROR:
.PHONY: help clean wheel installed-wheel venv demo test test-rust test-python python-test-programs fmt check lint

# c.mk comes first: the others use its variables in their prerequisites.
include make/c.mk make/c-tests.mk make/install.mk make/nist.mk
include make/assurance.mk make/fuzz.mk make/bench.mk make/interop.mk make/pythons.mk
include make/wheels.mk make/ports.mk

help: ## list the targets
	@sed -n 's/^\([a-z0-9-]*\):.*## \(.*\)/\1|\2/p' $(MAKEFILE_LIST) | sort | awk -F'|' '{printf "%-15s %s\n", $$1, $$2}'

# The tools come in three steps, so that a target does not depend on those that it never runs.
VENV_INSTALL := $(VENV)/bin/pip install --quiet --disable-pip-version-check --constraint requirements-dev.txt

$(VENV)/has-maturin: requirements-dev.txt
	$(PYTHON) -m venv $(VENV)
	$(VENV_INSTALL) maturin
	touch $@

$(VENV)/has-test-tools: $(VENV)/has-maturin
	$(VENV_INSTALL) numpy pytest
	touch $@

$(VENV)/has-linters: $(VENV)/has-test-tools
	$(VENV_INSTALL) mypy ruff
	touch $@

wheel: $(VENV)/has-maturin ## build the Python wheel into build/dist
	rm -f $(BUILD)/dist/*.whl
	$(VENV)/bin/maturin build --quiet --release --locked --interpreter $(VENV)/bin/python --out $(BUILD)/dist

installed-wheel: wheel
	$(VENV_INSTALL) --force-reinstall $(BUILD)/dist/*.whl

venv: $(VENV)/has-test-tools installed-wheel ## install the wheel into build/venv, beside pytest

demo: installed-wheel $(BUILD)/bin/peer ## exchange keys between C and Python, then break the scheme
	$(VENV)/bin/python examples/demo.py $(BUILD)/bin/peer

test: test-rust test-c test-python ## run the Rust, C and Python tests

test-rust: ## run the Rust tests, and the scheme's on every back end
	LIGA_BACKEND= $(CARGO) test --locked --all-features
# That run was on the fastest back end.
	$(FIND_BACKENDS); for backend in $$(echo "$$backends" | tail -n +2); do \
	    echo "LIGA_BACKEND=$$backend"; \
	    LIGA_BACKEND=$$backend $(CARGO) test --quiet --locked --all-features --test scheme --test memory \
	        -- --skip sweep || exit; \
	done

PYTEST_OPTIONS := --quiet -rs $(patsubst %,--ignore=python-tests/%,interop packaging wheels)

python-test-programs: $(BUILD)/bin/peer $(BUILD)/lib/no_entropy.so

test-python: venv python-test-programs ## run the Python and command-line tests
	$(VENV)/bin/pytest $(PYTEST_OPTIONS)

MANIFESTS := Cargo.toml bench/Cargo.toml liga-core/fuzz/Cargo.toml
CLIPPY := $(CARGO) clippy --quiet --locked --all-targets

fmt: $(VENV)/has-linters ## format all Rust and Python code
	for manifest in $(MANIFESTS); do $(CARGO) fmt --all --manifest-path $$manifest || exit; done
	$(VENV)/bin/ruff format --quiet

check: $(VENV)/has-linters ## run the formatters, linters and layer checks that need no wheel
	for manifest in $(MANIFESTS); do $(CARGO) fmt --all --check --manifest-path $$manifest || exit; done
	$(VENV)/bin/ruff format --quiet --check
	$(VENV)/bin/ruff check --quiet
	$(VENV)/bin/pytest --quiet python-tests/test_layers.py
	for manifest in $(MANIFESTS); do \
	    $(CLIPPY) --workspace --all-features --manifest-path $$manifest -- -D warnings || exit; \
	done
	$(CLIPPY) -- -D warnings
	@# The KEM and the C library compile without the toolkit, which leaves some of `field` unused.
	RUSTFLAGS='--cfg liga_kem_only -Awarnings' $(CARGO) check --quiet --locked --all-features \
	    --target-dir $(TARGET)/kem-only
	RUSTDOCFLAGS=-Dwarnings $(CARGO) doc --quiet --locked --no-deps --all-features -p liga-core
	$(VENV)/bin/mypy liga-py/python liga-ffi/sage examples bench

lint: check venv ## run check, and the type checks that need the wheel
	$(VENV)/bin/python python-tests/typecheck_documents.py
	$(VENV)/bin/stubtest --mypy-config-file pyproject.toml liga._liga

clean: ## remove everything that was built
	rm -rf $(BUILD) $(TARGET) bench/target liga-core/fuzz/target
