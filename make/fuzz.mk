# The fuzzers. docs/testing.md says what they cover.

FUZZ_TARGETS ?= algebra c_api decoder keys params pem
FUZZ_SECONDS ?= 600

.PHONY: fuzz fuzz-rust fuzz-cli
fuzz: fuzz-rust fuzz-cli ## run all fuzzers, for FUZZ_SECONDS each

# RUSTC_BOOTSTRAP lets a stable compiler use AddressSanitizer.
fuzz-rust: $(TOOLS)/bin/cargo-fuzz ## fuzz the algebra, the parsers, the decoder and the C functions
	for target in $(FUZZ_TARGETS); do \
	    RUSTC_BOOTSTRAP=1 $< fuzz run --fuzz-dir liga-core/fuzz $$target -- -verbosity=0 -print_funcs=0 -print_final_stats=1 \
	        -dict=liga-core/fuzz/words.dict -timeout=20 -max_total_time=$(FUZZ_SECONDS) || exit; \
	done

fuzz-cli: venv ## fuzz the command line's reader
	$(VENV_INSTALL) atheris
	$(VENV)/bin/python python-tests/fuzz_cli.py $(BUILD)/fuzz-cli -artifact_prefix=$(BUILD)/fuzz-cli- \
	    -verbosity=0 -print_funcs=0 -print_final_stats=1 -dict=python-tests/fuzz_cli.dict \
	    -timeout=20 -max_total_time=$(FUZZ_SECONDS)
