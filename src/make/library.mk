# The library of src/vdash.h.
.PHONY: library portable portable-objects

OBJCOPY ?= objcopy
LIBRARY := $(BUILD)/libvdash.a

library: $(LIBRARY)

# One object whose only global names are the header's, so that none clashes with a client's own.
$(BUILD)/libvdash.o: $(LIBRARY_OBJECTS) $(BUILD)/inputs/link
ifeq ($(shell uname -s),Darwin)
	$(call announce,link $@) $(LD) -r -exported_symbol '_vdash_*' -o $@ $(LIBRARY_OBJECTS)
else
	$(call announce,link $@) $(CC) -r -nostdlib -o $@ $(LIBRARY_OBJECTS)
	@$(OBJCOPY) --wildcard --keep-global-symbol='vdash_*' $@
endif

$(LIBRARY): $(BUILD)/libvdash.o
	@rm -f $@ && $(AR) rcs $@ $<

$(BUILD)/vdash.pc: FORCE
	@mkdir -p $(@D)
	@printf '%s\n' 'Name: vdash' 'Description: proof trees for typing judgments' \
	    'Version: $(VERSION)' 'Requires: $(CORE_LIBRARIES)' 'Cflags: -I$(INCLUDEDIR)' \
	    'Libs: -L$(LIBDIR) -lvdash -lm' > $@

# Compiles the library for a machine with no operating system. It sees wasi-libc, and of this
# machine's headers only those of the libraries that it may use.
WASI_HEADERS ?= /usr/include/wasm32-wasi
PORTABLE := $(BUILD)/portable
PORTABLE_OBJECTS := $(PORTABLE_SOURCES:%.c=$(PORTABLE)/%.o)

portable:
	@$(NEED) build portable
	@$(MAKE) $(IN_PARALLEL) --keep-going portable-objects

portable-objects: $(PORTABLE_OBJECTS)
	@:

$(PORTABLE)/include:
	@mkdir -p $@/cyaml
	@for header in cyaml/cyaml.h yaml.h pcre2.h utf8proc.h gmp.h; do \
	    echo "#include <$$header>" | $(CC) $(SOURCE_FLAGS) -DPCRE2_CODE_UNIT_WIDTH=8 -M -x c - | \
	        tr ' ' '\n' | grep -m 1 "/$$header$$" | xargs -I FOUND cp FOUND $@/$$header; \
	done

$(PORTABLE)/%.o: %.c | $(PORTABLE)/include
	@mkdir -p $(@D)
	$(call announce,compile $< for wasm32-wasi) clang --target=wasm32-wasi -std=c11 -iquote src \
	    -nostdlibinc -isystem $(WASI_HEADERS) -isystem $(PORTABLE)/include -D_WASI_EMULATED_SIGNAL \
	    -D_XOPEN_SOURCE=700 -DVDASH_VERSION=\"$(VERSION)\" \
	    $(WARNINGS) -Werror -MMD -MP -c -o $@ $<

-include $(PORTABLE_OBJECTS:.o=.d)
