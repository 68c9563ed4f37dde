# docs/installing.md describes each target and variable. Only `install` writes outside $(BUILD).
VERSION := 1.0.0
BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
# The system's own, since that is the one which sees Debian's python3-* packages.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
INSTALL_PACKAGES ?= yes

# Homebrew keeps these out of pkg-config's sight, as macOS has older ones of its own.
BREW := $(if $(filter Darwin,$(shell uname -s)),$(shell brew --prefix 2>/dev/null))
ifneq ($(BREW),)
KEGS := $(foreach keg,libedit ncurses expat zlib,$(BREW)/opt/$(keg)/lib/pkgconfig)
PKG_CONFIG := env PKG_CONFIG_PATH=$(subst $() ,:,$(KEGS)):$(PKG_CONFIG_PATH) $(PKG_CONFIG)
endif

export CC PKG_CONFIG PYTHON INSTALL_PACKAGES
export PYTHONDONTWRITEBYTECODE := 1
MAKEFLAGS += --no-print-directory --no-builtin-rules
.DELETE_ON_ERROR:
.PHONY: all demo clean FORCE

CORE_LIBRARIES := libcyaml yaml-0.1 libpcre2-8 libutf8proc gmp
LIBRARIES := $(CORE_LIBRARIES) libedit ncursesw minizip expat
library_flags = $(patsubst -I%,-isystem %,$(filter-out -D_XOPEN_SOURCE% -D_DEFAULT_SOURCE -D_DARWIN_C_SOURCE, \
                $(shell $(PKG_CONFIG) --cflags $1 2>/dev/null)))
LIBS := $(shell $(PKG_CONFIG) --libs $(LIBRARIES) 2>/dev/null)
# Few runs use the terminal's libraries, yet loading them is an eighth of a short one. So their archives
# are linked, where the system has them all. Those that read a user's files stay shared, to get updates.
ifeq ($(filter no,$(STATIC_TERMINAL))$(shell uname -s),Linux)
ARCHIVES := $(foreach flag,$(filter-out -ldl,$(shell $(PKG_CONFIG) --static --libs-only-l \
            libedit ncursesw 2>/dev/null)),$(shell $(CC) -print-file-name=$(flag:-l%=lib%.a)))
AS_NEEDED := -Wl,--as-needed
LIBS := $(if $(filter-out /%,$(ARCHIVES)),,$(ARCHIVES) $(AS_NEEDED)) $(LIBS)
endif
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes
SOURCE_FLAGS := -std=c11 -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -D_DARWIN_C_SOURCE \
                -DVDASH_VERSION=\"$(VERSION)\" \
                -iquote src $(call library_flags,$(LIBRARIES)) $(WARNINGS)
COMPILE = $(CC) $(SOURCE_FLAGS) $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(LIBS) $(LDLIBS)

SOURCES := $(sort $(filter-out src/web/wasm/%,$(wildcard src/*/*.c src/*/*/*.c)))
RULE_FILES := $(sort $(wildcard rules/*.yaml rules/*.txt rules/*/*.yaml rules/*/*/*.yaml))
PAGE_FILES := $(sort $(wildcard src/web/page/* src/formats/html/*.css))
EMBEDDED := $(sort $(RULE_FILES) $(PAGE_FILES))
COMMANDS := $(basename $(notdir $(filter src/cli/%_command.c,$(SOURCES))))
FORMATS := $(basename $(notdir $(filter %_format.c,$(SOURCES))))
GENERATED := embedded_files all_commands all_formats
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(GENERATED:%=$(BUILD)/generated/%.o)
LIBRARY_OBJECTS := $(filter-out $(BUILD)/src/cli/% %/all_commands.o,$(OBJECTS))
# The library without its POSIX host: what must compile where there is no operating system.
PORTABLE_SOURCES := $(filter-out src/cli/% src/host/posix/%,$(SOURCES))

# A target that installs packages does its work in a second make, which asks pkg-config afresh.
NEED := sh src/make/packages.sh install
IN_PARALLEL = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell getconf _NPROCESSORS_ONLN))

# Keeps text in a file that changes only with it, so that other files can depend on the text.
remember = @mkdir -p $(@D); text='$(subst ','\'',$1)'; \
           [ "$$(cat $@ 2>/dev/null)" = "$$text" ] || printf '%s\n' "$$text" > $@
announce = $(if $(VERBOSE),,@echo '  $1';)

all: $(BUILD)/vdash

$(BUILD)/vdash: $(OBJECTS) $(BUILD)/inputs/link
	$(call announce,link $@) $(LINK)

$(BUILD)/%.o: %.c $(BUILD)/inputs/compile
	@mkdir -p $(@D)
	$(call announce,compile $<) $(COMPILE) $(TEST_FLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/generated/%.o: $(BUILD)/generated/%.c $(BUILD)/inputs/compile
	$(call announce,compile $<) $(COMPILE) $(TEST_FLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/generated/embedded_files.c: src/make/embed.sh $(EMBEDDED) $(BUILD)/inputs/embedded
	@mkdir -p $(@D)
	@sh $< $(EMBEDDED) > $@

$(BUILD)/generated/all_commands.c: src/make/table.sh $(BUILD)/inputs/sources
	@mkdir -p $(@D)
	@sh $< cli/command.h 'const Command' all_commands $(COMMANDS) > $@

$(BUILD)/generated/all_formats.c: src/make/table.sh $(BUILD)/inputs/sources
	@mkdir -p $(@D)
	@sh $< formats/format.h 'const Format' all_formats $(FORMATS) > $@

$(BUILD)/inputs/compile: FORCE
	@sh src/make/packages.sh check build
	$(call remember,$(COMPILE))

$(BUILD)/inputs/link: FORCE
	$(call remember,$(LDFLAGS) $(LIBS) $(LDLIBS) $(OBJECTS))

$(BUILD)/inputs/sources: FORCE
	$(call remember,$(SOURCES))

$(BUILD)/inputs/embedded: FORCE
	$(call remember,$(EMBEDDED))

demo:
	@$(NEED) build
	@$(MAKE) $(IN_PARALLEL) all
	@printf '\n$$ %s\n' '$(BUILD)/vdash samples/l5/04-procedure.l5'
	@$(BUILD)/vdash samples/l5/04-procedure.l5
	@printf '\n$$ %s\n' '$(BUILD)/vdash samples/l5/20-if-test.l5'
	@$(BUILD)/vdash samples/l5/20-if-test.l5; test $$? -eq 1

clean:
	rm -rf $(BUILD)

include $(sort $(wildcard src/*/*.mk)) tests/tests.mk .ci/lint.mk
-include $(OBJECTS:.o=.d)
