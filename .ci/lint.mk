# `make lint` runs every check below. FILES='…' narrows lint-format and lint-tidy to some C files.
LINTS := lint-format lint-gcc lint-clang lint-tidy lint-scripts lint-page lint-layers
.PHONY: lint format every-object $(LINTS)

FILES ?= $(sort $(shell find src tests -name '*.[ch]'))
PYTHON_FILES = $(sort $(shell find .ci docs src tests -name '*.py'))
SHELL_FILES = .ci/run $(sort $(shell find .ci docs src tests -name '*.sh'))
PAGE_CODE := $(filter %.js %.css,$(PAGE_FILES)) src/web/editor.js src/web/page.d.ts \
             .ci/eslint.config.js
NODE := $(BUILD)/node
PRETTIER := $(NODE)/node_modules/.bin/prettier --print-width 100 --log-level warn

lint:
	@$(NEED) build test lint
	@$(MAKE) $(IN_PARALLEL) --keep-going --output-sync $(LINTS)

format: $(NODE)/installed
	clang-format -i $(FILES)
	$(PRETTIER) --write $(PAGE_CODE)

lint-format:
	$(call announce,clang-format) clang-format --dry-run --Werror $(FILES)

every-object: $(OBJECTS) $(UNIT_OBJECTS) $(FUZZ_OBJECTS)

lint-gcc lint-clang: lint-%:
	@$(MAKE) BUILD=$(BUILD)/lint/$* CC=$* CFLAGS='-O2 -Werror' every-object

lint-tidy: $(patsubst %.c,$(BUILD)/lint/tidy/%.passed,$(filter %.c,$(FILES)))

$(BUILD)/lint/tidy/%.passed: %.c .clang-tidy $(wildcard src/*.h src/*/*.h src/*/*/*.h \
                                                   tests/*/*.h tests/*/*/*.h)
	@mkdir -p $(@D)
	$(call announce,clang-tidy $<) clang-tidy --quiet $< -- -fno-caret-diagnostics \
	    $(SOURCE_FLAGS) $(UNIT_FLAGS)
	@touch $@

lint-scripts:
	$(call announce,shellcheck) shellcheck $(SHELL_FILES)
	$(call announce,flake8) flake8 $(PYTHON_FILES)
	$(call announce,mypy) mypy --strict --no-error-summary --cache-dir $(BUILD)/lint/mypy \
	    $(foreach file,$(PYTHON_FILES),$(if $(filter test_%,$(notdir $(file))),,$(file)))

lint-page: $(NODE)/installed
	$(call announce,prettier) $(PRETTIER) --check $(PAGE_CODE)
	$(call announce,eslint) NODE_PATH=$(abspath $(NODE))/node_modules \
	    $(NODE)/node_modules/.bin/eslint --max-warnings 0 --config .ci/eslint.config.js \
	    $(filter %.js,$(PAGE_CODE))

$(NODE)/installed: .ci/package.json .ci/package-lock.json
	@test '$(INSTALL_PACKAGES)' = yes || \
	    { echo 'The npm packages are missing, and INSTALL_PACKAGES forbids npm.' >&2; exit 1; }
	@echo 'Installing the editor and the tools of the page with npm, under $(NODE)'
	@mkdir -p $(@D) && cp $^ $(@D)
	@cd $(@D) && npm ci --ignore-scripts --no-audit --no-fund --loglevel error
	@touch $@

lint-layers:
	$(call announce,layers) $(PYTHON) .ci/layers.py
