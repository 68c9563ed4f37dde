# The engine of `vdash page`: the library as WebAssembly, with an editor. `make web` builds it, and from
# then on every build in $(BUILD) keeps it current and holds it. docs/page.md has more.
.PHONY: web engine lint-page-types

WEB := $(BUILD)/web
WEB_SOURCES := $(WEB)/sources
NODE := $(BUILD)/node
NODE_BIN := $(NODE)/node_modules/.bin
WASM_CC ?= clang
WASM_FLAGS := --target=wasm32-wasi -O2 -msign-ext

web: engine
	@$(MAKE) $(IN_PARALLEL) all

bench: $(if $(filter page,$(or $(ONLY),page)),engine)

# What `make web` does before it compiles.
engine:
	@$(NEED) build web
	@$(MAKE) $(NODE)/installed
	@sh src/web/wasm/sources.sh $(WEB_SOURCES) libyaml utf8proc gmp pcre2
	@[ -e $(WEB)/wanted ] || touch $(WEB)/wanted

# The libraries, from the same sources as the native ones. Of libcyaml only the header is used.
PCRE2_PARTS := auto_possess chkdint compile compile_class context error extuni find_bracket match \
               match_data newline ord2utf pattern_info script_run string_utils study tables ucd \
               valid_utf xclass
LIBRARY_SOURCES := $(wildcard $(PCRE2_PARTS:%=$(WEB_SOURCES)/pcre2/src/pcre2_%.c)) \
                   $(addprefix $(WEB_SOURCES)/,libyaml/src/api.c libyaml/src/parser.c \
                   libyaml/src/reader.c libyaml/src/scanner.c utf8proc/utf8proc.c \
                   gmp/mini-gmp/mini-gmp.c gmp/mini-gmp/mini-mpq.c)
WASM_INCLUDES := $(addprefix -isystem ,$(WEB)/include \
                 $(addprefix $(WEB_SOURCES)/,libyaml/include utf8proc gmp/mini-gmp))
LIBRARY_COMPILE := $(WASM_CC) $(WASM_FLAGS) $(WASM_INCLUDES) -w -DNDEBUG -DHAVE_CONFIG_H \
                   -DPCRE2_CODE_UNIT_WIDTH=8 -DSUPPORT_UNICODE -DHAVE_MEMMOVE \
                   -DGMP_LIMB_MAX=ULONG_MAX
WASM_COMPILE := $(WASM_CC) $(WASM_FLAGS) $(WASM_INCLUDES) -std=c11 -D_XOPEN_SOURCE=700 \
                -D_WASI_EMULATED_SIGNAL -DVDASH_VERSION=\"$(VERSION)\" -iquote src $(WARNINGS)

$(WEB)/include/config.h: src/web/web.mk src/web/wasm/gmp_rest.h
	@mkdir -p $(@D)/cyaml
	@cp "$$($(PKG_CONFIG) --variable=includedir libcyaml)/cyaml/cyaml.h" $(@D)/cyaml
	@cat $(WEB_SOURCES)/gmp/mini-gmp/mini-mpq.h src/web/wasm/gmp_rest.h > $(@D)/gmp.h
	@cp $(WEB_SOURCES)/pcre2/src/pcre2.h.generic $(@D)/pcre2.h
	@printf '#define YAML_VERSION_%s\n' 'MAJOR 0' 'MINOR 0' 'PATCH 0' 'STRING ""' | \
	    cat $(WEB_SOURCES)/pcre2/src/config.h.generic - > $@

$(WEB)/libraries/%.o: $(WEB_SOURCES)/%.c $(WEB)/include/config.h
	@mkdir -p $(@D)
	$(call announce,compile $* for the page) $(LIBRARY_COMPILE) -c -o $@ $<

$(WEB)/libraries/character_tables.o: $(WEB)/include/config.h
	@mkdir -p $(@D)
	@$(LIBRARY_COMPILE) -x c -c -o $@ $(WEB_SOURCES)/pcre2/src/pcre2_chartables.c.dist

# The engine holds the rule sets and what the formats embed, but not the page that holds it.
ENGINE_SOURCES := $(filter-out src/web/page.c src/web/html_format.c src/api/%, \
                  $(PORTABLE_SOURCES)) $(wildcard src/web/wasm/*.c)
ENGINE_EMBEDDED := $(filter-out src/web/%,$(EMBEDDED))
ENGINE_OBJECTS := $(ENGINE_SOURCES:%.c=$(WEB)/%.o) $(WEB)/embedded_files.o $(WEB)/all_formats.o \
                  $(LIBRARY_SOURCES:$(WEB_SOURCES)/%.c=$(WEB)/libraries/%.o) \
                  $(WEB)/libraries/character_tables.o

$(WEB)/src/%.o: src/%.c $(WEB)/include/config.h
	@mkdir -p $(@D)
	$(call announce,compile $< for the page) $(WASM_COMPILE) -MMD -MP -c -o $@ $<

$(WEB)/embedded_files.o: src/make/embed.sh $(ENGINE_EMBEDDED) $(BUILD)/inputs/embedded
	@sh $< $(ENGINE_EMBEDDED) > $(@:.o=.c) && $(WASM_COMPILE) -c -o $@ $(@:.o=.c)

$(WEB)/all_formats.o: src/make/table.sh $(BUILD)/inputs/sources
	@sh $< formats/format.h 'const Format' all_formats $(filter-out html_format,$(FORMATS)) \
	    > $(@:.o=.c) && $(WASM_COMPILE) -c -o $@ $(@:.o=.c)

# The stack comes first in memory, so that overflowing it traps.
$(WEB)/engine.wasm: $(ENGINE_OBJECTS) $(BUILD)/inputs/sources
	$(call announce,link $@) $(WASM_CC) --target=wasm32-wasi -mexec-model=reactor -o $@ \
	    $(ENGINE_OBJECTS) -Wl,--strip-all,--stack-first,-z,stack-size=4194304 \
	    -Wl,--export=request_room,--export=request_answer,--export=reply_length

$(WEB)/editor.js: src/web/editor.js $(NODE)/installed
	$(call announce,bundle $<) NODE_PATH=$(abspath $(NODE))/node_modules $(NODE_BIN)/esbuild $< \
	    --bundle --minify --format=iife --log-level=warning --outfile=$@

PACKED := $(if $(wildcard $(WEB)/wanted),$(WEB)/engine.wasm $(WEB)/editor.js)
LICENCES := $(foreach name,libyaml utf8proc gmp pcre2,$(WEB_SOURCES)/$(name)/debian/copyright) \
            $(NODE)/node_modules/@codemirror/view/LICENSE

$(BUILD)/generated/page_engine.c: src/web/wasm/pack.sh $(PACKED) $(BUILD)/inputs/engine
	@mkdir -p $(@D)
	@sh $< $(if $(PACKED),$(PACKED) $(wildcard $(LICENCES))) > $@

$(BUILD)/vdash: $(BUILD)/generated/page_engine.o

$(BUILD)/inputs/engine: FORCE
	$(call remember,engine $(PACKED))

# The page's script is plain JavaScript, typed in comments, so that a build without npm can embed it.
lint-page: lint-page-types
lint-page-types: $(NODE)/installed
	$(call announce,tsc) $(NODE_BIN)/tsc --project .ci/tsconfig.json --baseUrl $(NODE)/node_modules

-include $(ENGINE_OBJECTS:.o=.d)
