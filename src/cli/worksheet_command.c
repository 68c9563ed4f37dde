#include "base/memory.h"
#include "base/text.h"
#include "classroom/worksheet/handout.h"
#include "cli/options.h"
#include "cli/reporter.h"
#include "cli/worksheets.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>

enum { NEW_FOLDER_MODE = 0777, DECIMAL = 10 };

typedef struct {
    const char *name, *suffix;
    HandoutWriter *write;
    bool is_binary;
} HandoutFormat;

static const HandoutFormat FORMATS[] = {
    {"text", "txt", handout_write_text, false},
    {"latex", "tex", handout_write_latex, false},
    {"pdf", "pdf", handout_write_pdf, true},
    {"html", "html", handout_write_html, false},
};

static const HandoutFormat *choose_format(Invocation *invocation) {
    const char *name = choose_format_name(invocation, "text");
    for (size_t i = 0; name && i < COUNT_OF(FORMATS); i++)
        if (strcmp(FORMATS[i].name, name) == 0)
            return &FORMATS[i];
    return NULL;
}

static Status write_one(Invocation *invocation, const Worksheet *worksheet,
                        const HandoutFormat *format, size_t number) {
    Destination destination;
    if (!destination_open(&destination, invocation, format->is_binary))
        return STATUS_UNUSABLE;
    Diagnostics *diagnostics = &invocation->diagnostics;
    Variant variant;
    Buffer text = {0};
    bool written = variant_draw(&variant, worksheet, worksheet->seed, number, diagnostics) &&
                   format->write(&text, &variant, option_value(invocation, "answers") != NULL,
                                 &invocation->options, diagnostics) &&
                   destination_write(&destination, &text);
    buffer_free(&text);
    variant_free(&variant);
    return destination_close(&destination, written ? STATUS_OK : STATUS_UNUSABLE);
}

/* Many variants, for one folder. */
typedef struct {
    Invocation *invocation;
    const HandoutFormat *format;
    Variant *variants;
    size_t count;
} Batch;

static const char *path_in(const Batch *batch, size_t number, bool is_key) {
    Arena *arena = &batch->invocation->arena;
    int digits = (int)strlen(arena_format(arena, "%zu", batch->count));
    return arena_format(arena, "%s/%s-%0*zu.%s", batch->invocation->output,
                        is_key ? "key" : "handout", digits, number, batch->format->suffix);
}

/* All that can be refused is refused before the first file is written. */
static bool draw_all(const Batch *batch, const Worksheet *worksheet) {
    Invocation *invocation = batch->invocation;
    for (size_t number = 1; number <= batch->count; number++) {
        progress_show("drawing variant", number, batch->count);
        if (!may_write(invocation, path_in(batch, number, false)) ||
            !may_write(invocation, path_in(batch, number, true)) ||
            !variant_draw(&batch->variants[number - 1], worksheet, worksheet->seed, number,
                          &invocation->diagnostics))
            return false;
    }
    return true;
}

static bool make_folder(Invocation *invocation) {
    struct stat folder;
    int error = mkdir(invocation->output, NEW_FOLDER_MODE) == 0 ? 0 : errno;
    if (stat(invocation->output, &folder) == 0 && S_ISDIR(folder.st_mode))
        return true;
    diagnostics_file_error(&invocation->diagnostics, invocation->output,
                           "cannot make this folder: %s",
                           error == EEXIST   ? "a file has its name"
                           : error == ENOENT ? "the folder above it does not exist"
                                             : strerror(error));
    return false;
}

static bool write_copy(const Batch *batch, const Variant *variant, bool is_key) {
    Invocation *invocation = batch->invocation;
    Buffer text = {0};
    bool written = batch->format->write(&text, variant, is_key, &invocation->options,
                                        &invocation->diagnostics) &&
                   make_folder(invocation) &&
                   output_write_file(path_in(batch, variant->number, is_key), buffer_text(&text),
                                     text.length, &invocation->diagnostics);
    buffer_free(&text);
    return written;
}

static bool is_left_over(const Batch *batch, const char *file) {
    bool is_key = text_starts_with(file, strlen(file), "key-");
    const char *suffix = strrchr(file, '.');
    if ((!is_key && !text_starts_with(file, strlen(file), "handout-")) || !suffix ||
        strcmp(suffix + 1, batch->format->suffix) != 0)
        return false;
    size_t number = strtoul(strchr(file, '-') + 1, NULL, DECIMAL);
    return number && (number > batch->count ||
                      strcmp(strrchr(path_in(batch, number, is_key), '/') + 1, file) != 0);
}

/* They may be of another seed or worksheet, and so must not be handed out with the new ones. */
static void warn_of_leftovers(const Batch *batch) {
    DIR *folder = opendir(batch->invocation->output);
    if (!folder)
        return;
    size_t count = 0;
    for (const struct dirent *file; (file = readdir(folder));)
        count += is_left_over(batch, file->d_name);
    closedir(folder);
    if (count)
        diagnostics_add(&batch->invocation->diagnostics, SEVERITY_WARNING, (Place){0},
                        "%s also holds %zu handout%s or key%s from an earlier run",
                        batch->invocation->output, count, text_plural(count), text_plural(count));
}

static Status write_variants(Invocation *invocation, const Worksheet *worksheet,
                             const HandoutFormat *format, size_t count) {
    if (!worksheet->generator && count > 1)
        diagnostics_add(&invocation->diagnostics, SEVERITY_WARNING, (Place){0},
                        "no problem of %s has `generate`, so its variants are all alike",
                        worksheet->source->name);
    Batch batch = {invocation, format, ARENA_ARRAY(&invocation->arena, Variant, count), count};
    bool written = draw_all(&batch, worksheet);
    for (size_t i = 0; written && i < count; i++) {
        progress_show("writing variant", i + 1, count);
        written = write_copy(&batch, &batch.variants[i], false) &&
                  write_copy(&batch, &batch.variants[i], true);
    }
    progress_clear();
    if (written)
        warn_of_leftovers(&batch);
    for (size_t i = 0; i < count; i++)
        variant_free(&batch.variants[i]);
    return written ? STATUS_OK : STATUS_UNUSABLE;
}

static const char *misuse(const Invocation *invocation) {
    if (invocation->operands.count != 1)
        return "worksheet takes one file: a worksheet, or a program";
    if (!option_value(invocation, "variants"))
        return NULL;
    if (!invocation->output)
        return "--variants writes many files; name a folder for them with -o";
    return option_value(invocation, "variant") ? "give --variants or --variant, not both" : NULL;
}

static Status make_worksheet(Invocation *invocation) {
    if (misuse(invocation))
        return usage_error(invocation, "%s", misuse(invocation));
    size_t count = 0;
    size_t number = 1;
    const HandoutFormat *format = choose_format(invocation);
    if (!format || !option_number(invocation, "variants", 1, MOST_VARIANTS, &count) ||
        !option_number(invocation, "variant", 1, MOST_VARIANTS, &number))
        return STATUS_UNUSABLE;
    Worksheet *worksheet = load_worksheet(invocation, invocation->operands.items[0]);
    if (!worksheet)
        return STATUS_UNUSABLE;
    if (option_value(invocation, "no-rules"))
        worksheet->shown_rules = SHOW_NO_RULES;
    Status status = count ? write_variants(invocation, worksheet, format, count)
                          : write_one(invocation, worksheet, format, number);
    worksheet_free(worksheet);
    return status;
}

const Command worksheet_command = {
    .name = "worksheet",
    .order = 70,
    .summary = "make a handout or its answer key",
    .usage = "[OPTION...] FILE\n--variants N -o FOLDER [OPTION...] FILE",
    .description = "Makes a handout from a worksheet file, or from a program file, each of whose\n"
                   "phrases is then to be derived. The text handout is a form, which\n"
                   "`vdash verify --worksheet FILE` marks once it is filled in.",
    .groups = OPTIONS_RULES | OPTIONS_ENVIRONMENT | OPTIONS_DOCUMENT | OPTIONS_PAGE,
    .formats = (const char *const[]){"text", "latex", "pdf", "html", NULL},
    .options =
        (const Option[]){
            {"answers", 0, NULL, "write the answer key, not the handout"},
            {"seed", 0, "N", "decides the generated problems (default: the file's, else 1)"},
            {"variants", 0, "N", "write N handouts and N keys into the folder that -o names"},
            {"variant", 0, "N", "write only this variant (default: 1)"},
            {"no-rules", 0, NULL, "leave the rules off the handout"},
            {0},
        },
    .run = make_worksheet,
};
