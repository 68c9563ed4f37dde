# Installing and packaging.
.PHONY: manual install uninstall dist deb

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
BASH_COMPLETION_DIR ?= $(DATADIR)/bash-completion/completions
ZSH_COMPLETION_DIR ?= $(DATADIR)/zsh/site-functions
INSTALL ?= install

MANUAL := $(BUILD)/manual/vdash.1 $(BUILD)/manual/vdash.bash $(BUILD)/manual/vdash.zsh
DOCS = README.md $(sort $(shell find docs -name '*.md' -o -name '*.png' -o -name '*.svg'))
EXAMPLES = $(RULE_FILES) $(sort $(shell find samples -type f) $(shell find docs rules -name '*.json'))

manual: $(MANUAL)

# All three are made from the program's own help, so that none can fall behind it.
$(BUILD)/manual/help.tsv: src/make/help.sh src/make/help.awk $(BUILD)/vdash
	@mkdir -p $(@D)
	@sh $< $(BUILD)/vdash > $@

$(BUILD)/manual/vdash.1: src/make/man.awk $(BUILD)/manual/help.tsv docs/vdash.1.in
	$(call announce,write $@) awk -v version=$(VERSION) -f $^ > $@

$(BUILD)/manual/vdash.%: src/make/completion.awk src/make/%-completion.awk $(BUILD)/manual/help.tsv
	$(call announce,write $@) awk -f $< -f $(filter-out $<,$^) > $@

# `install -D` is GNU's alone.
install_file = mkdir -p "$$(dirname "$(DESTDIR)$3")" && $(INSTALL) -m $1 "$2" "$(DESTDIR)$3"

install: all manual library $(BUILD)/vdash.pc
	@echo 'Installing under $(DESTDIR)$(PREFIX)'
	@umask 022; set -e; \
	$(call install_file,755,$(BUILD)/vdash,$(BINDIR)/vdash); \
	$(call install_file,644,src/vdash.h,$(INCLUDEDIR)/vdash.h); \
	$(call install_file,644,$(LIBRARY),$(LIBDIR)/libvdash.a); \
	$(call install_file,644,$(BUILD)/vdash.pc,$(LIBDIR)/pkgconfig/vdash.pc); \
	$(call install_file,644,$(BUILD)/manual/vdash.1,$(MANDIR)/man1/vdash.1); \
	$(call install_file,644,$(BUILD)/manual/vdash.bash,$(BASH_COMPLETION_DIR)/vdash); \
	$(call install_file,644,$(BUILD)/manual/vdash.zsh,$(ZSH_COMPLETION_DIR)/_vdash); \
	for file in $(EXAMPLES); do $(call install_file,644,$$file,$(DATADIR)/vdash/$$file); done; \
	for file in $(DOCS); do $(call install_file,644,$$file,$(DATADIR)/doc/vdash/$$file); done

# File by file, so that whatever someone has added to these folders stays.
uninstall:
	@echo 'Uninstalling from $(DESTDIR)$(PREFIX)'
	@rm -f "$(DESTDIR)$(BINDIR)/vdash" "$(DESTDIR)$(MANDIR)/man1/vdash.1" \
	    "$(DESTDIR)$(INCLUDEDIR)/vdash.h" "$(DESTDIR)$(LIBDIR)/libvdash.a" \
	    "$(DESTDIR)$(LIBDIR)/pkgconfig/vdash.pc" \
	    "$(DESTDIR)$(BASH_COMPLETION_DIR)/vdash" "$(DESTDIR)$(ZSH_COMPLETION_DIR)/_vdash" \
	    $(EXAMPLES:%="$(DESTDIR)$(DATADIR)/vdash/%") $(DOCS:%="$(DESTDIR)$(DATADIR)/doc/vdash/%")
	@for folder in "$(DESTDIR)$(DATADIR)/vdash" "$(DESTDIR)$(DATADIR)/doc/vdash"; do \
	    [ ! -d "$$folder" ] || find "$$folder" -depth -type d -empty -delete; \
	done

DISTRIBUTED := Makefile README.md docs rules samples src tests \
               .ci .clang-format .clang-tidy .flake8 .gitignore $(wildcard .gitattributes)

dist:
	@mkdir -p $(BUILD)
	@tar --create --gzip --file $(BUILD)/vdash-$(VERSION).tar.gz --sort=name --owner=0 --group=0 \
	    --numeric-owner --exclude=__pycache__ --transform 's,^,vdash-$(VERSION)/,S' $(DISTRIBUTED)
	@echo 'Wrote $(BUILD)/vdash-$(VERSION).tar.gz'

DEB_MAINTAINER ?= $(shell id -un) <$(shell id -un)@localhost>

deb:
	@$(NEED) build deb
	@$(MAKE) engine
	@rm -rf $(BUILD)/deb
	@$(MAKE) $(IN_PARALLEL) install DESTDIR=$(BUILD)/deb/debian/vdash PREFIX=/usr \
	    STATIC_TERMINAL=no ZSH_COMPLETION_DIR=/usr/share/zsh/vendor-completions
	@$(MAKE) all # links $(BUILD)/vdash as usual again, now that the package has its copy
	@sh src/make/deb.sh $(BUILD) $(VERSION) '$(DEB_MAINTAINER)'
