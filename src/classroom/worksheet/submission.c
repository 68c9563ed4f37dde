#include "classroom/worksheet/submission.h"

#include "base/text.h"
#include "classroom/worksheet/worksheet.h"

enum { DECIMAL = 10, MOST_PROBLEMS = 100000, LONGEST_NAME = 200 };

typedef struct {
    Submission *form;
    size_t problem_count, highest;
    FormSection head, ignored;
    FormSection *section;
    Place *field; /* the one that further lines belong to, or NULL */
    bool is_verbatim, has_problem;
    Buffer line; /* in plain characters */
} SubmissionReader;

const char *field_label(FieldKind kind) {
    static const char *const labels[] = {
        [FIELD_NAME] = "Name",       [FIELD_ID] = "ID",           [FIELD_LANGUAGE] = "Language",
        [FIELD_VARIANT] = "Variant", [FIELD_GOAL] = "Goal",       [FIELD_TYPE] = "Type",
        [FIELD_RULE] = "Rule",       [FIELD_PREMISE] = "Premise", [FIELD_DERIVATION] = "Derivation",
        [FIELD_WORKING] = "Working"};
    return labels[kind];
}

const char *field_text(Arena *arena, Place field) {
    Buffer plain = {0};
    if (field.source)
        typography_add_plain(&plain, place_text(field), place_length(field));
    char *text = arena_zeroed(arena, plain.length + 1);
    size_t length = 0;
    for (const char *at = buffer_text(&plain); *at; at++) {
        if (at[0] == '_' && at[1] == '_')
            at += strspn(at, "_") - 1;
        else if (!text_is_space(*at))
            text[length++] = *at;
        else if (length && text[length - 1] != ' ')
            text[length++] = ' ';
    }
    if (length && text[length - 1] == ' ')
        text[length - 1] = '\0';
    buffer_free(&plain);
    return text;
}

/* What follows the word, in any letter case, at the start of the text; or NULL. */
static const char *after_word(const char *text, const char *word) {
    size_t length = strlen(word);
    return text_starts_any_case(text, strnlen(text, length), word) ? text + length : NULL;
}

static const char *skip(const char *text, const char *characters) {
    return text + strspn(text, characters);
}

/* The section that the line opens, or NULL if it is no heading. */
static FormSection *section_opened(SubmissionReader *reader, const char *line) {
    const char *start = skip(line, " \t=#*");
    const char *rest = after_word(start, RULES_HEADING);
    if (rest && !*skip(rest, " \t=#*:"))
        return &reader->ignored;
    rest = after_word(start, PROBLEM_HEADING);
    if (!rest || !text_is_digit(*skip(rest, " \t")))
        return NULL;
    char *end = NULL;
    size_t number = strtoul(rest, &end, DECIMAL);
    rest = skip(end, " \t=#*:.");
    if (*rest && *rest != '(')
        return NULL;
    if (number > reader->highest && number <= MOST_PROBLEMS)
        reader->highest = number;
    if (number < 1 || number > reader->problem_count)
        return &reader->ignored;
    reader->has_problem = true;
    return &reader->form->problems[number - 1];
}

/* FIELD_KINDS if the line has no label. A goal's wrapped line may well start `type : …`. */
static FieldKind label_of(const char *line, bool in_head) {
    const char *start = skip(line, " \t");
    for (FieldKind kind = in_head ? FIELD_NAME : FIELD_GOAL; kind < FIELD_KINDS; kind++) {
        const char *rest = after_word(start, field_label(kind));
        if (rest && *(start == line ? skip(rest, " \t") : rest) == ':')
            return kind;
    }
    return FIELD_KINDS;
}

static void open_field(SubmissionReader *reader, FieldKind kind, Place line) {
    const char *colon = memchr(place_text(line), ':', place_length(line));
    Place *field = &reader->section->fields[kind];
    bool in_head = reader->section == &reader->head;
    if (!colon || (in_head && field->source))
        return;
    *field =
        place_of(line.source, (size_t)(skip(colon + 1, " \t") - line.source->text), line.span.end);
    reader->field = in_head ? NULL : field;
    reader->is_verbatim = !in_head && kind >= FIELD_DERIVATION;
}

static void read_line(SubmissionReader *reader, Place line) {
    buffer_truncate(&reader->line, 0);
    typography_add_plain(&reader->line, place_text(line), place_length(line));
    const char *text = buffer_text(&reader->line);
    FormSection *section = section_opened(reader, text);
    bool in_head = reader->section == &reader->head;
    FieldKind kind = reader->is_verbatim ? FIELD_KINDS : label_of(text, in_head);
    reader->form->is_key |= in_head && after_word(skip(text, " \t=#*"), KEY_HEADING);
    if (section) {
        section->heading = line;
        reader->section = section;
        reader->field = NULL;
        reader->is_verbatim = false;
    } else if (kind != FIELD_KINDS) {
        open_field(reader, kind, line);
    } else if (reader->field && (reader->is_verbatim || *skip(text, " \t"))) {
        reader->field->span.end = line.span.end;
    } else if (reader->field && place_length(place_trim(*reader->field)) &&
               reader->field != &reader->section->fields[FIELD_GOAL]) {
        reader->field = NULL; /* what follows a short answer and an empty line is rough work */
    } else if (*skip(text, " \t")) {
        reader->section->has_loose_text = true;
    }
}

static void read_variant(Submission *form, Arena *arena, Place field) {
    const char *text = field_text(arena, field);
    char *rest = NULL;
    form->variant = strtoul(text, &rest, DECIMAL);
    const char *seed = after_word(skip(rest, " ,;("), "seed");
    form->has_seed = seed && text_is_digit(*skip(seed, " :"));
    if (form->has_seed)
        form->seed = strtoul(skip(seed, " :"), NULL, DECIMAL);
    form->has_variant =
        form->variant >= 1 && form->variant <= MOST_VARIANTS && form->seed <= UINT32_MAX;
    form->has_seed &= form->seed <= UINT32_MAX;
}

/* A name keeps its own apostrophes and dashes. */
static const char *read_name(Arena *arena, Place field) {
    Buffer name = {0};
    bool spaced = false;
    for (size_t i = 0, size = 0;
         field.source && i < place_length(field) && name.length < LONGEST_NAME; i += size) {
        int32_t character = 0;
        size = text_decode(place_text(field) + i, place_length(field) - i, &character);
        const char *plain = typography_plain(character);
        bool is_line = character == '_' && (place_text(field)[i + 1] == '_' ||
                                            (i > 0 && place_text(field)[i - 1] == '_'));
        if (is_line || text_is_space(place_text(field)[i]) || (plain && *plain == ' ')) {
            spaced = name.length > 0;
        } else if (!plain || *plain) {
            buffer_add(&name, spaced ? " " : "");
            buffer_add_bytes(&name, place_text(field) + i, size);
            spaced = false;
        }
    }
    return arena_adopt(arena, &name);
}

static void read_lines(SubmissionReader *reader, const Source *source) {
    reader->section = &reader->head;
    for (size_t start = 0; start < source->length;) {
        size_t end = start + strcspn(source->text + start, "\n");
        read_line(reader, place_of(source, start, end));
        start = end + 1;
    }
    buffer_free(&reader->line);
}

size_t submission_problem_count(const Source *source) {
    SubmissionReader reader = {.form = &(Submission){0}};
    read_lines(&reader, source);
    return reader.highest;
}

bool submission_is_form(const Source *source) {
    return submission_problem_count(source) > 0;
}

bool submission_read(Submission *form, Arena *arena, const Source *source, size_t problem_count,
                     Diagnostics *diagnostics) {
    *form = (Submission){.problems = ARENA_ARRAY(arena, FormSection, problem_count)};
    SubmissionReader reader = {.form = form, .problem_count = problem_count};
    read_lines(&reader, source);
    form->name = read_name(arena, reader.head.fields[FIELD_NAME]);
    form->id = read_name(arena, reader.head.fields[FIELD_ID]);
    form->language = read_name(arena, reader.head.fields[FIELD_LANGUAGE]);
    if (!reader.has_problem) {
        diagnostics_file_error(diagnostics, source->name, "%s",
                               source->length ? "this is not a filled-in handout: it has no "
                                                "heading such as `" PROBLEM_HEADING " 1`"
                                              : "the file is empty");
        return false;
    }
    read_variant(form, arena, reader.head.fields[FIELD_VARIANT]);
    return true;
}
