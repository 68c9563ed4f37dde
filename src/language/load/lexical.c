#include "language/load/loader.h"

#include "base/text.h"
#include "syntax/grammar/grammar_builder.h"

static bool is_one_word(const Loader *loader, const char *text, const char *key) {
    if (!strpbrk(text, " \t\n"))
        return true;
    loader_error(loader, text, "`%s` must not hold a space or a line end", key);
    return false;
}

/* A pair of brackets is spelt with its two halves, as in "[ ]". */
static bool is_bracket_pair(const char *text) {
    return strcmp(text, "( )") == 0 || strcmp(text, "[ ]") == 0 || strcmp(text, "{ }") == 0;
}

static void add_spelling(const Loader *loader, const char *of, const char *also) {
    Arena *arena = loader->arena;
    if (is_bracket_pair(of) && is_bracket_pair(also)) {
        for (size_t half = 0; half <= 2; half += 2)
            ARENA_PUSH(arena, loader->grammar->spellings,
                       (Spelling){arena_copy_text(arena, of + half, 1),
                                  arena_copy_text(arena, also + half, 1)});
    } else if (strpbrk(of, " \t\n()[]{},") || strpbrk(also, " \t\n()[]{},")) {
        loader_error(loader, also,
                     "a spelling is one word for another, or one pair of brackets for another");
        diagnostics_help(loader->diagnostics, "for brackets write {of: \"( )\", also: [\"[ ]\"]}");
    } else {
        ARENA_PUSH(arena, loader->grammar->spellings, (Spelling){of, also});
    }
}

void load_lexical_settings(const Loader *loader) {
    const RuleFile *file = loader->file;
    Grammar *grammar = loader->grammar;
    if (file->comment && is_one_word(loader, file->comment, "comment"))
        grammar->comment = file->comment;
    for (size_t i = 0; i < file->block_comments_count; i++) {
        const CommentEntry *entry = &file->block_comments[i];
        if (is_one_word(loader, entry->from, "from") && is_one_word(loader, entry->to, "to"))
            ARENA_PUSH(loader->arena, grammar->block_comments,
                       (BlockComment){entry->from, entry->to, entry->nests});
    }
    if (file->separator && is_one_word(loader, file->separator, "separator"))
        grammar->separator = file->separator;
    if (file->preamble)
        grammar->preamble = file->preamble;
    const char *separator = grammar->separator;
    if (separator && grammar->comment && (file->separator || file->comment) &&
        text_starts_with(separator, strlen(separator), grammar->comment))
        loader_error(loader, file->separator ? file->separator : file->comment,
                     "the separator `%s` would begin a comment", separator);
    for (size_t i = 0; i < file->spellings_count; i++)
        for (size_t j = 0; j < file->spellings[i].also_count; j++)
            add_spelling(loader, file->spellings[i].of, file->spellings[i].also[j]);
}

static bool offer_word(Suggestion *suggestion, const char *word) {
    if (word)
        suggestion_offer(suggestion, word);
    return word && text_equals(suggestion->text, suggestion->length, word);
}

void check_spellings(const Loader *loader) {
    const RuleFile *file = loader->file;
    for (size_t i = 0; i < file->spellings_count; i++) {
        const char *of = file->spellings[i].of;
        Suggestion suggestion = suggestion_for(of, strlen(of));
        bool found = strpbrk(of, " ()[]{},") != NULL;
        for (size_t j = 0; !found && j < loader->grammar->forms.count; j++) {
            const Form *form = loader->grammar->forms.items[j];
            for (size_t k = 0; k < form->items.count; k++) {
                const Item *item = &form->items.items[k];
                found |= offer_word(&suggestion,
                                    item->kind == ITEM_LITERAL ? item->text : item->separator);
                found |= offer_word(&suggestion, item->empty);
            }
        }
        if (found)
            continue;
        loader_error(loader, of, "no form has the word `%s`", of);
        diagnostics_suggest(loader->diagnostics, suggestion.nearest);
    }
}

static bool has_metavariable(const Rule *rule, const char *name) {
    for (size_t i = 0; i < rule->scope.count; i++)
        if (rule->scope.items[i].sort && strcmp(rule->scope.items[i].name, name) == 0)
            return true;
    return false;
}

/* What is wrong with a slip's text, or NULL. */
static const char *slip_fault(const SlipEntry *entry, const Form *text, const Rule *inside) {
    for (size_t i = 0; i < text->items.count; i++)
        if (text->items.items[i].kind == ITEM_SEQUENCE)
            return "a slip's text has no sequence: it is only the beginning of a phrase";
    if (entry->when != SLIP_UNREADABLE && text->items.count > 1)
        return "with `when`, a slip's text is one word or one metavariable";
    if (inside && (entry->when != SLIP_UNBOUND || !has_metavariable(inside, text->text)))
        return "with `inside`, a slip has `when: unbound`, and its text is a metavariable of that "
               "rule, without an index";
    return NULL;
}

void load_slips(const Loader *loader) {
    const RuleFile *file = loader->file;
    for (size_t i = 0; i < file->slips_count; i++) {
        const SlipEntry *entry = &file->slips[i];
        const Rule *inside =
            entry->inside ? language_rule_named(loader->language, entry->inside) : NULL;
        if (entry->inside && !inside) {
            language_report_no_rule(loader->language, entry->inside, loader->layer->stage,
                                    layer_text(loader->layer, entry->inside), loader->unreadable);
            continue;
        }
        for (size_t j = 0; j < entry->text_count; j++) {
            const Form *text = form_read(loader->grammar, layer_text(loader->layer, entry->text[j]),
                                         loader->diagnostics);
            const char *fault = text ? slip_fault(entry, text, inside) : NULL;
            if (fault)
                diagnostics_error(loader->diagnostics, text->place, "%s", fault);
            else if (text)
                ARENA_PUSH(loader->arena, loader->grammar->slips,
                           (Slip){entry->when, text, inside ? inside->name : NULL, entry->say});
        }
    }
}
