#include "classroom/marking/marker.h"

#include "base/text.h"
#include "classroom/marking/grading.h"
#include "verify/verify.h"

static const char *line_remark(Arena *arena, Place place, const char *remark) {
    return arena_format(arena, "line %zu: %s", place_position(place).line, remark);
}

/* Only what reading finds is told: the rulings would give the marks away. */
static void read_derivation(Arena *arena, Session *session, Place answer, Remarks *complaints,
                            bool *has_blanks) {
    Outline outline = {0};
    Diagnostics limits = {0};
    if (!outline_verify(&outline, session, answer, &limits))
        ARENA_PUSH(arena, *complaints, arena_format(arena, "%s", limits.list.items[0].message));
    for (size_t i = 0; i < outline.syntax_errors.list.count; i++) {
        const Diagnostic *error = &outline.syntax_errors.list.items[i];
        ARENA_PUSH(arena, *complaints,
                   arena_format(arena, "line %zu: %s", error->position.line, error->message));
    }
    for (size_t i = 0, roots = 0; !limits.errors && i < outline.steps.count; i++) {
        const WrittenStep *step = outline.steps.items[i];
        Place name = step->rule_place;
        bool is_named = written_names_rule(step);
        *has_blanks |=
            step->kind == WRITTEN_GAP || (step->has_hole && !step->vagueness) ||
            (step->kind == WRITTEN_JUDGMENT && !is_named && !step->is_assumed && !step->repeats);
        if (step->kind != WRITTEN_JUDGMENT)
            continue;
        if (is_named && !step->rule && !step->is_assumed)
            ARENA_PUSH(arena, *complaints,
                       line_remark(arena, step->place,
                                   arena_format(arena, "no rule is called `%.*s`",
                                                (int)place_length(name), place_text(name))));
        if (written_is_root(step) && ++roots == 2)
            ARENA_PUSH(arena, *complaints,
                       line_remark(arena, step->place,
                                   "a second derivation starts here; is its indentation right?"));
    }
    outline_free(&outline);
    diagnostics_free(&limits);
}

/* What there is to say of an answer that has no complaints. */
static const char *read_answer(Arena *arena, Session *session, const FormSection *section,
                               Remarks *complaints) {
    FieldKind kind = section->fields[FIELD_DERIVATION].source ? FIELD_DERIVATION
                     : section->fields[FIELD_RULE].source     ? FIELD_RULE
                                                              : FIELD_TYPE;
    Place field = section->fields[kind];
    const char *text = field_text(arena, field);
    const char *complaint = NULL;
    bool has_blanks = false;
    if (!section->heading.source)
        ARENA_PUSH(arena, *complaints, "its heading is gone");
    else if (!field.source)
        complaint = "the label of its answer is gone";
    else if (!*text)
        return "no answer";
    else if (kind == FIELD_DERIVATION)
        read_derivation(arena, session, field, complaints, &has_blanks);
    else if (kind == FIELD_TYPE)
        complaint = type_complaint(arena, session, field, text);
    else
        complaint = rule_complaint(arena, session_store(session)->language, text);
    if (complaint)
        ARENA_PUSH(arena, *complaints,
                   line_remark(arena, field.source ? field : section->heading, complaint));
    has_blanks |= kind == FIELD_RULE && !*field_text(arena, section->fields[FIELD_PREMISE]);
    return has_blanks ? "readable, but not finished" : "readable";
}

bool readability_write(Buffer *out, const Submission *form, size_t problem_count,
                       const Language *language, const Limits *limits) {
    bool is_readable = true;
    if (!*form->name && !*form->id)
        buffer_add(out, "  it gives no name\n");
    for (size_t i = 0; i < problem_count; i++) {
        Arena arena = {0};
        Remarks complaints = {0};
        Session *session = session_new(language, limits);
        const char *state = read_answer(&arena, session, &form->problems[i], &complaints);
        buffer_format(out, "  %2zu  %s\n", i + 1, complaints.count ? "cannot be read" : state);
        for (size_t j = 0; j < complaints.count; j++) {
            buffer_add(out, "        ");
            text_add_visible(out, complaints.items[j], strlen(complaints.items[j]));
            buffer_add_char(out, '\n');
        }
        is_readable &= !complaints.count;
        session_free(session);
        arena_free(&arena);
    }
    return is_readable;
}
