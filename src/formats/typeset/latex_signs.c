/* The LaTeX that a rule file gives for its own signs. */
#include "base/memory.h"
#include "base/text.h"
#include "formats/typeset/latex.h"
#include "view/signs.h"

void latex_define_signs(Buffer *out, const Language *language) {
    for (size_t i = 0; language && i < language->symbols.count; i++) {
        const Typesetting *entry = &language->symbols.items[i];
        unsigned sign = language_sign(language, i);
        int32_t character = 0;
        size_t length = strlen(entry->sign);
        if (sign >= FIRST_OWN_SIGN)
            buffer_format(out, "\\vddefine{%04X}{%s}%%\n", sign, entry->latex);
        /* The character may stand inside a word too, as in the name of a rule. */
        if (length > 1 && text_decode(entry->sign, length, &character) == length &&
            !math_symbol(character))
            buffer_format(out, "\\vddefine{%04X}{%s}%%\n", (unsigned)character, entry->latex);
    }
}

/* Why a rule file's LaTeX is more than a formula, or NULL. */
static const char *fault_of(const char *latex) {
    static const char *const refused[] = {
        "input",   "include", "open", "write",   "read", "def",    "csname",    "catcode",
        "special", "pdf",     "lua",  "file",    "scan", "case",   "command",   "package",
        "begin",   "end",     "loop", "shipout", "expl", "makeat", "futurelet", "name"};
    size_t depth = 0;
    for (const char *at = latex; *at; at++) {
        if (*at < ' ' || *at > '~' || strchr("%#$&", *at) || (at[0] == '^' && at[1] == '^'))
            return "it may hold only ASCII, and none of % # $ & or ^^";
        if (*at == '}' && depth == 0)
            return "its braces do not match";
        depth += (size_t)(*at == '{') - (size_t)(*at == '}');
        if (*at != '\\')
            continue;
        size_t length = 0;
        while (text_is_letter(at[1 + length]))
            length++;
        bool is_refused = !at[1] || strchr("()[]\\", at[1]) || text_equals(at + 1, length, "let");
        for (size_t i = 0; i < COUNT_OF(refused) && !text_equals(at + 1, length, "operatorname");
             i++)
            for (size_t j = 0; j < length; j++)
                is_refused = is_refused || text_starts_any_case(at + 1 + j, length - j, refused[i]);
        if (is_refused)
            return "it has a command that does more than draw";
        at += length ? length : at[1] >= ' ' && at[1] <= '~';
    }
    return depth ? "its braces do not match" : NULL;
}

bool latex_check_signs(const Language *language, Diagnostics *diagnostics) {
    for (size_t i = 0; language && i < language->symbols.count; i++) {
        const Typesetting *entry = &language->symbols.items[i];
        const char *fault = fault_of(entry->latex);
        if (fault) {
            diagnostics_error(diagnostics, entry->place, "this LaTeX cannot stand for a sign: %s",
                              fault);
            diagnostics_help(diagnostics,
                             "write what would stand between two dollar signs, such as \\multimap");
            return false;
        }
    }
    return true;
}
