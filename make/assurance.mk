# The checks that go beyond `make test`. docs/testing.md says what each needs and shows.

.PHONY: memcheck constant-time same-path same-path-aarch64 old-cpus aarch64 packaging timing soak mutants

VALGRIND := valgrind --quiet --error-exitcode=99
TOOLS := $(BUILD)/tools

memcheck: ## run the C tests under valgrind's memcheck
	$(MAKE) test-c RUN='$(VALGRIND) --leak-check=full --errors-for-leak-kinds=definite,indirect --show-leak-kinds=definite,indirect'

$(BUILD)/opt-%/$(SONAME): $(RUST_SOURCES)
	CARGO_PROFILE_RELEASE_OPT_LEVEL=$* $(CARGO) build --quiet --locked --release -p liga-ffi --target-dir $(TARGET)/opt-$*
	install -D $(TARGET)/opt-$*/release/libliga.so $@

# The control of the constant-time checks is a copy of the source with two planted leaks. One turns
# a masked step of the decoder into a branch. The other makes Encrypt index a table with a byte of
# its error. Encaps never decodes, so in encaps the look-up is the only leak.
BRANCH_FILE := liga-core/src/decoder/locator.rs
BRANCH_PLANT := s/previous.assign_if(&saved, grows);/if grows.to_bool() { previous.copy_from(\&saved) }/
LOOKUP_FILE := liga-core/src/scheme/pke.rs
LOOKUP_PLANT := s/let e = &a \* &b;/& use std::hint::black_box; black_box(black_box(\&[0u8; 256])[e.get(0).to_le_bytes()[0] as usize]);/

# $(call PLANT,NAME) applies NAME_PLANT to the copy of NAME_FILE, and fails if nothing changes.
PLANT = sed '$($(1)_PLANT)' $($(1)_FILE) > $(@D)/$($(1)_FILE) && ! cmp -s $($(1)_FILE) $(@D)/$($(1)_FILE) \
    || { echo '$(1)_PLANT in make/assurance.mk no longer matches $($(1)_FILE)' >&2; exit 1; }

$(BUILD)/planted/Cargo.toml: $(RUST_SOURCES) make/assurance.mk
	rm -rf $(@D) && mkdir -p $(@D)
	tar -c Cargo.toml Cargo.lock liga-core/Cargo.toml liga-core/src liga-core/examples liga-ffi liga-py | tar -x -m -C $(@D)
	@$(call PLANT,BRANCH)
	@$(call PLANT,LOOKUP)

%/planted/$(SONAME): export RUSTFLAGS := -Awarnings

$(BUILD)/planted/$(SONAME): $(BUILD)/planted/Cargo.toml
	$(CARGO) build --quiet --locked --release -p liga-ffi --manifest-path $< --target-dir $(TARGET)/planted
	install $(TARGET)/planted/release/libliga.so $@

constant-time: $(addprefix $(BUILD)/,bin/constant_time bin/rejection_work $(addsuffix /$(SONAME),opt-2 opt-s planted)) ## check the binaries under valgrind
	for build in lib opt-2 opt-s; do for backend in pclmul portable; do \
	    printf '%s: ' $$build; \
	    LD_LIBRARY_PATH=$(BUILD)/$$build LIGA_BACKEND=$$backend $(VALGRIND) $< || exit; \
	done; done
	LD_LIBRARY_PATH=$(BUILD)/planted $(VALGRIND) $< > $(BUILD)/planted/report 2>&1; \
	    test $$? = 99 && grep -m1 'Conditional jump' $(BUILD)/planted/report && \
	    grep -m1 'Use of uninitialised value' $(BUILD)/planted/report && echo 'both planted leaks were caught'
	for cause in 0 1 2; do \
	    valgrind --quiet --tool=callgrind --toggle-collect=liga_decaps --callgrind-out-file=$(BUILD)/work-$$cause \
	        $(BUILD)/bin/rejection_work $$cause && grep '^totals: [1-9]' $(BUILD)/work-$$cause; \
	done | uniq -c | awk '$$1 == 3 { print "each cause of rejection takes", $$3, "instructions"; same = 1 } END { exit !same }'

SAME_PATH = $(PYTHON) liga-ffi/tests/same_path.py

$(TOOLS)/iced-x86/installed:
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip install --quiet --disable-pip-version-check 'iced-x86>=1.21,<2'
	touch $@

same-path: $(addprefix $(BUILD)/,bin/same_path bin/same_addresses planted/$(SONAME)) $(TOOLS)/iced-x86/installed ## check that secrets change neither instructions nor addresses, on x86-64
	$(SAME_PATH) $(BUILD)/lib $(BUILD)/planted avx512,avx2,pclmul,portable $<
	$(TOOLS)/iced-x86/bin/python liga-ffi/tests/same_addresses.py $(BUILD)/lib $(BUILD)/planted avx512,avx2 $(BUILD)/bin/same_addresses

old-cpus: $(BUILD)/bin/known_answers $(BUILD)/known_answers.txt ## run the shipped library on emulated older x86 CPUs
	qemu-x86_64 -cpu Nehalem $< portable < $(BUILD)/known_answers.txt
	qemu-x86_64 -cpu Westmere $< pclmul < $(BUILD)/known_answers.txt
	qemu-x86_64 -cpu Haswell,check=off $< pclmul < $(BUILD)/known_answers.txt

# AARCH64_RUSTC names a compiler that has the standard library for AArch64.
AARCH64_RUSTC ?= rustc
AARCH64 := aarch64-unknown-linux-gnu
FOR_AARCH64 = RUSTC=$(AARCH64_RUSTC) CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc

aarch64: ## cross-build the Rust tests for AArch64 and run them under emulation
	$(FOR_AARCH64) LIGA_BACKEND=neon CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64 \
	$(CARGO) test --quiet --locked -p liga-core --all-features --lib --test scheme \
	    --target $(AARCH64) --target-dir $(TARGET)/aarch64 \
	    -- --skip a_changed_bit --skip sweep --skip both_key_recoveries

$(BUILD)/aarch64/planted/$(SONAME): $(BUILD)/planted/Cargo.toml
	$(FOR_AARCH64) $(CARGO) build --quiet --locked --release -p liga-ffi --manifest-path $< \
	    --target $(AARCH64) --target-dir $(TARGET)/planted
	install -D $(TARGET)/planted/$(AARCH64)/release/libliga.so $@

same-path-aarch64: $(BUILD)/aarch64/planted/$(SONAME) ## check that secrets do not change which instructions run on neon, by qemu's trace
	$(FOR_AARCH64) MAKEFLAGS= $(MAKE) BUILD=$(BUILD)/aarch64 CARGO_BUILD_TARGET=$(AARCH64) \
	    CC=aarch64-linux-gnu-gcc $(BUILD)/aarch64/bin/same_path
	$(SAME_PATH) $(BUILD)/aarch64/lib $(<D) neon qemu-aarch64 -d exec,nochain $(BUILD)/aarch64/bin/same_path

packaging: venv $(VENV)/has-linters ## install the C library, the wheel, the sdist and the crate elsewhere, and use them
	$(VENV)/bin/pytest --quiet python-tests/packaging

MEASUREMENTS ?= 200000

timing: $(BUILD)/bin/timing ## look for timing leaks by statistics, on the selected back end
	status=0; for set in LIGA-128 LIGA-192 LIGA-256; do $< $$set $(MEASUREMENTS) || status=1; done; exit $$status

$(TOOLS)/bin/cargo-%:
	$(CARGO) install --quiet --locked --root $(TOOLS) cargo-$*

soak: ## run over ten million round trips and a million mutated ciphertexts
	$(FIND_BACKENDS); for backend in $$backends; do \
	    case $$backend in portable) trips=300000;; *) trips=3300000;; esac; \
	    LIGA_BACKEND=$$backend $(CARGO) run --quiet --locked --release --example soak $$trips || exit; \
	done

MUTATED := scheme/pke.rs scheme/kem.rs scheme/keys.rs scheme/keygen.rs api/object.rs \
    decoder/mod.rs decoder/locator.rs decoder/division.rs arch/kernels/shift_register.rs

MUTANTS_OUT := $(BUILD)/mutants.out

# Some mutants never end, and cargo-mutants then exits with 3 even if it missed others. It exits
# with 0 if it found nothing to mutate. So the verdict comes from the lists that it writes.
mutants: $(TOOLS)/bin/cargo-mutants ## check that the tests notice changes to the scheme
	rm -rf $(MUTANTS_OUT)
	$< mutants -p liga-core $(MUTATED:%=--file liga-core/src/%) \
	    --timeout 60 --output $(BUILD) --gitignore true -- --lib --test scheme || test $$? = 3
	@! grep . $(MUTANTS_OUT)/missed.txt || { echo 'the tests missed the mutants above' >&2; exit 1; }
	@test -s $(MUTANTS_OUT)/caught.txt || { echo 'the tests caught no mutant' >&2; exit 1; }
	@for file in $(MUTATED); do \
	    grep -q "^liga-core/src/$$file:" $(MUTANTS_OUT)/*.txt || { echo "$$file was not mutated" >&2; exit 1; }; \
	done
