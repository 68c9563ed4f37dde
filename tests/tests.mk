# Tests, fuzzing and benchmarks. Each is found by its file's name.
.PHONY: test test-all sanitize bench fuzz test-programs

UNIT_TESTS := $(sort $(wildcard tests/unit/*_test.c))
UNIT_SOURCES := $(sort $(wildcard tests/unit/*.c tests/unit/support/*.c))
UNIT_OBJECTS := $(UNIT_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/generated/all_suites.o
SUITES := $(UNIT_TESTS:tests/unit/%_test.c=%_suite)
# Only the generated table declares the suites, and Check's macros are not pedantic.
UNIT_FLAGS = -iquote tests/unit $(call library_flags,check) -Wno-missing-prototypes -Wno-pedantic
RUN_TESTS = VDASH=$(abspath $1/vdash) $(PYTHON) tests/run.py --only '$(ONLY)' --unit $1/unit-tests

$(UNIT_OBJECTS): private TEST_FLAGS = $(UNIT_FLAGS)

$(BUILD)/unit-tests: $(UNIT_OBJECTS) $(LIBRARY_OBJECTS) $(BUILD)/src/cli/host/output.o \
                     $(BUILD)/inputs/link $(BUILD)/inputs/unit
	$(call announce,link $@) $(LINK) $(shell $(PKG_CONFIG) --libs check)

$(BUILD)/generated/all_suites.c: src/make/table.sh $(BUILD)/inputs/unit
	@mkdir -p $(@D)
	@sh $< suites.h SuiteMaker all_suites $(SUITES) > $@

$(BUILD)/inputs/unit: FORCE
	$(call remember,$(UNIT_SOURCES))

test-programs: $(BUILD)/vdash $(BUILD)/unit-tests

test:
	@$(NEED) build test
	@$(MAKE) $(IN_PARALLEL) test-programs
	@$(call RUN_TESTS,$(BUILD)) tests/cli

test-all:
	@$(NEED) build test full
	@$(if $(filter-out page%,$(ONLY)),:,$(MAKE) engine)
	@$(MAKE) $(IN_PARALLEL) test-programs
	@$(call RUN_TESTS,$(BUILD)) tests/cli tests/full

SANITIZED := -O1 -g -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all

# A finding must not pass for status 1, which is one of vdash's own answers.
sanitize:
	@$(NEED) build test
	@$(MAKE) $(IN_PARALLEL) BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZED)' test-programs
	@VDASH_SANITIZED=1 ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99:print_stacktrace=1 \
	    $(call RUN_TESTS,$(BUILD)/sanitize) tests/cli

bench:
	@$(NEED) build bench
	@$(MAKE) $(IN_PARALLEL) all
	@$(PYTHON) tests/bench/bench.py $(BUILD)/vdash $(BUILD)/bench $(ONLY)

FUZZ_SECONDS ?= 60
FUZZ_SOURCES := $(sort $(wildcard tests/fuzz/*.c))
FUZZ_OBJECTS := $(FUZZ_SOURCES:%.c=$(BUILD)/%.o)
FUZZERS := $(or $(ONLY),$(patsubst tests/fuzz/%_fuzz.c,%,$(filter %_fuzz.c,$(FUZZ_SOURCES))))

$(FUZZ_OBJECTS): private TEST_FLAGS = -Wno-missing-prototypes

$(BUILD)/%_fuzz: $(BUILD)/tests/fuzz/%_fuzz.o $(filter-out %_fuzz.o,$(FUZZ_OBJECTS)) \
                 $(LIBRARY_OBJECTS) $(BUILD)/inputs/link
	$(call announce,link $@) $(LINK) -fsanitize=fuzzer

fuzz:
	@$(NEED) build fuzz
	@$(MAKE) $(IN_PARALLEL) BUILD=$(BUILD)/fuzz CC=clang \
	    CFLAGS='$(SANITIZED) -fsanitize=fuzzer-no-link' $(FUZZERS:%=$(BUILD)/fuzz/%_fuzz)
	@sh tests/fuzz/run.sh $(BUILD)/fuzz $(FUZZ_SECONDS) $(FUZZERS)

-include $(UNIT_OBJECTS:.o=.d) $(FUZZ_OBJECTS:.o=.d)
