BUILD ?= build
CFLAGS ?= -O2 -g
LIBRARIES := libcyaml yaml-0.1 libpcre2-8 libutf8proc gmp
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes
COMPILE = $(CC) -std=c11 -D_XOPEN_SOURCE=700 -iquote src $(WARNINGS) $(LIBRARY_FLAGS) $(CPPFLAGS) $(CFLAGS)
LIBRARY_FLAGS := $(shell pkg-config --cflags $(LIBRARIES))
LIBS := $(shell pkg-config --libs $(LIBRARIES))

SOURCES := $(sort $(wildcard src/*/*.c src/*/*/*.c))
EMBEDDED := $(sort $(wildcard rules/*.yaml rules/*/*.yaml src/render/page/*.css src/render/page/*.js))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/embedded_files.o

$(BUILD)/vdash: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/embedded_files.c: src/embed.sh $(EMBEDDED)
	@mkdir -p $(@D)
	sh src/embed.sh $(EMBEDDED) > $@

$(BUILD)/embedded_files.o: $(BUILD)/embedded_files.c
	$(COMPILE) -c -o $@ $<

-include $(OBJECTS:.o=.d)
