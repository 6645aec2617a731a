# The Python tests on other interpreters than $(PYTHON). They come from conda-forge.

.PHONY: other-pythons free-threaded

PIP_INSTALL := pip install --quiet --disable-pip-version-check --root-user-action=ignore

$(BUILD)/python-oldest/installed: PACKAGES := python=3.9
$(BUILD)/python-newest/installed: PACKAGES := python
$(BUILD)/python-free-threaded/installed: PACKAGES := python-freethreading

$(BUILD)/python-%/installed:
	rm -rf $(@D)
	$(CONDA_CREATE) $(@D) $(PACKAGES) pip
	$(@D)/bin/python -m $(PIP_INSTALL) numpy pytest
	touch $@

$(BUILD)/python-2/installed:
	rm -rf $(@D)
	$(CONDA_CREATE) $(@D) python=2.7
	touch $@

# SageMath 8.8 runs these files, and is too large for CI.
PYTHON_2_SOURCES := $(wildcard liga-ffi/sage/*.py python-tests/old_sage/*.py)

# $(call TEST_WHEEL,ENVIRONMENT,FOLDER) runs the tests there on the wheel in that folder.
TEST_WHEEL = $(1)/bin/python -VV \
    && $(1)/bin/python -m $(PIP_INSTALL) --force-reinstall $(2)/*.whl \
    && $(1)/bin/python -m pytest $(PYTEST_OPTIONS)

other-pythons: $(patsubst %,$(BUILD)/python-%/installed,2 oldest newest) wheel python-test-programs ## run the Python tests with the one wheel on 3.9 and the newest Python, and compile the bridge on 2.7 (needs micromamba)
	$(BUILD)/python-2/bin/python -c 'import sys; [compile(open(f).read(), f, "exec") for f in sys.argv[1:]]' $(PYTHON_2_SOURCES)
	$(call TEST_WHEEL,$(BUILD)/python-oldest,$(BUILD)/dist)
	$(call TEST_WHEEL,$(BUILD)/python-newest,$(BUILD)/dist)

FREE_THREADED := $(BUILD)/python-free-threaded

free-threaded: $(FREE_THREADED)/installed $(VENV)/has-maturin python-test-programs ## build for free-threaded Python and run the Python tests there (needs micromamba)
	rm -f $(FREE_THREADED)/dist/*.whl
	$(VENV)/bin/maturin build --quiet --release --locked --interpreter $(FREE_THREADED)/bin/python \
	    --target-dir $(TARGET)/free-threaded --out $(FREE_THREADED)/dist
	$(call TEST_WHEEL,$(FREE_THREADED),$(FREE_THREADED)/dist)
