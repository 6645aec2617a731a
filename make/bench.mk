# Measurements. None of them is a test, and CI runs none.

.PHONY: bench bench-algebra

# `make bench BASELINE=<git revision>` also divides every time by that revision's.
ifdef BASELINE
BASELINE_COMMIT = $(or $(shell git rev-parse --quiet --verify '$(BASELINE)^{commit}'),$(error BASELINE=$(BASELINE) is no git revision))
BASELINE_LIBRARY := $(BUILD)/baseline/$(BASELINE_COMMIT)/build/lib/libliga.so
endif

bench: $(BUILD)/lib/libliga.so $(BASELINE_LIBRARY) $(BUILD)/lib/c_loops.so venv ## time LIGA beside ML-KEM, HQC and BASELINE=<git revision>, and draw build/bench.svg
	$(CARGO) run --quiet --locked --release --manifest-path bench/Cargo.toml -- $< $(BUILD)/bench.svg $(BASELINE_LIBRARY)
	@$(VENV)/bin/python bench/python_overhead.py $(BUILD)/lib/c_loops.so

$(BUILD)/baseline/%/build/lib/libliga.so:
	mkdir -p $(BUILD)/baseline/$*
	git archive $* | tar -x -C $(BUILD)/baseline/$*
	$(MAKE) -C $(BUILD)/baseline/$* BUILD=build TARGET=target BASELINE= build/lib/libliga.so

$(BUILD)/lib/c_loops.so: bench/c_loops.c $(BUILD)/lib/libliga.so
	$(COMPILE_C) -shared -fPIC $(LINK_LIGA)

$(BUILD)/lib/algebra_peers.so: bench/algebra_peers.cpp
	mkdir -p $(@D) && $(CXX) -O2 -Wall -shared -fPIC -o $@ $< -lm4rie -lm4ri -lntl

bench-algebra: $(BUILD)/lib/algebra_peers.so sage-venv ## time liga.algebra beside M4RI, M4RIE, NTL, Sage, galois and numpy (needs libm4ri-dev, libm4rie-dev and libntl-dev)
	$(FIND_BACKENDS); for backend in $$backends; do \
	    LIGA_BACKEND=$$backend $(SAGE_VENV)/bin/python bench/algebra_peers.py $< || exit; \
	done
	$(SAGE_VENV)/bin/python bench/algebra.py
	$(SAGE_VENV)/bin/python bench/arrays.py
