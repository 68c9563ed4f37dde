#include "cli/reporter.h"

#include "base/memory.h"
#include "base/text.h"
#include "cli/inputs.h"
#include "cli/options.h"

static const char *const *format_names(Invocation *invocation) {
    if (invocation->command->formats)
        return invocation->command->formats;
    VECTOR(const char *) names = {0};
    for (const Format *const *format = all_formats; *format; format++)
        ARENA_PUSH(&invocation->arena, names, (*format)->name);
    ARENA_PUSH(&invocation->arena, names, NULL);
    return names.items;
}

/* The format that the name of -o asks for, which vdash may not have; NULL for plain text, and where
 * the suffix says nothing. */
static const char *format_of_suffix(const char *path) {
    static const char *const others[] = {"csv",  "png", "jpg", "jpeg", "gif",  "doc",
                                         "docx", "odt", "rtf", "xls",  "xlsx", "xml"};
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < COUNT_OF(others); i++)
        if (text_equals_any_case(dot + 1, strlen(dot + 1), others[i]))
            return others[i];
    const Format *format = format_for_path(path);
    return dot && format && !text_equals_any_case(dot, strlen(dot), ".txt") ? format->name : NULL;
}

const char *format_for_output(Invocation *invocation, const char *const *names,
                              const char *fallback) {
    const char *wanted = invocation->output ? format_of_suffix(invocation->output) : NULL;
    const char *dot = invocation->output ? strrchr(invocation->output, '.') : NULL;
    for (const char *const *name = names; dot && *name; name++)
        if (strcmp(*name, wanted ? wanted : dot + 1) == 0)
            return *name;
    if (!wanted || (strcmp(wanted, "tree") == 0 && strcmp(fallback, "text") == 0))
        return fallback;
    usage_error(invocation, "`vdash %s` does not write %s, which the name %s asks for",
                invocation->command->name, wanted, invocation->output);
    return NULL;
}

const char *choose_format_name(Invocation *invocation, const char *fallback) {
    if (!invocation->format)
        return format_for_output(invocation, format_names(invocation), fallback);
    if (strcmp(invocation->format, "text") == 0)
        return fallback;
    const char *const *names = format_names(invocation);
    size_t index = 0;
    return option_choice(invocation, "format", names, &index) ? names[index] : NULL;
}

bool reporter_open(Reporter *reporter, Invocation *invocation, const char *fallback) {
    const char *name = choose_format_name(invocation, fallback);
    const Format *format = name ? format_named(name) : NULL;
    if (name && !format)
        usage_error(invocation, "this build has no format `%s`", name);
    if (!format)
        return false;
    *reporter = (Reporter){.document = {.format = format,
                                        .options = invocation->options,
                                        .diagnostics = &invocation->diagnostics}};
    return destination_open(&reporter->destination, invocation, format->is_binary);
}

Outcome reporter_derive(Reporter *reporter, Session *session, const Phrase *phrase,
                        DeriveOptions options) {
    Document *document = &reporter->document;
    reporter->broken =
        document->format->observe && !document_begin(document, session_store(session)->language);
    return reporter->broken ? (Outcome){.verdict = VERDICT_STOPPED}
                            : derive_for_document(document, session, phrase, options);
}

Status reporter_show(Reporter *reporter, const Report *report) {
    Verdict verdict = report->outcome->verdict;
    if (verdict == VERDICT_STOPPED || !document_add_phrase(&reporter->document, report)) {
        reporter->broken = reporter->broken || reporter->document.is_full;
        return STATUS_UNUSABLE;
    }
    reporter->broken = !destination_write(&reporter->destination, &reporter->document.out);
    return status_of_verdict(verdict);
}

Status reporter_close(Reporter *reporter, Status status) {
    bool discarded = status == STATUS_UNUSABLE && reporter->destination.invocation->output;
    if (!discarded && !reporter->broken) {
        if (document_end(&reporter->document))
            destination_write(&reporter->destination, &reporter->document.out);
        else
            status = STATUS_UNUSABLE;
    }
    document_free(&reporter->document);
    return destination_close(&reporter->destination, status);
}

static Status report_phrase(void *context, Session *session, const Phrase *phrase) {
    Outcome outcome = reporter_derive(context, session, phrase, (DeriveOptions){0});
    Status status = reporter_show(context, &(Report){.outcome = &outcome});
    session_finish(session, outcome.verdict == VERDICT_HOLDS);
    return status;
}

Status report_phrases(Invocation *invocation, const char *fallback) {
    Reporter reporter;
    if (!reporter_open(&reporter, invocation, fallback))
        return STATUS_UNUSABLE;
    PhraseLoop loop = {LOAD_TYPING, report_phrase, &reporter, &reporter.broken};
    return reporter_close(&reporter, for_each_phrase(invocation, &loop));
}
