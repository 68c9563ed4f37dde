/* Makes terms of what the parser has recognized. */
#include "syntax/parse/parse_stack.h"
#include "term/binder.h"
#include "term/environment.h"
#include "term/pattern.h"

static Term *placed(const Parser *parser, Term *term, Span span) {
    term->span = span;
    term->source = parser->reading->source;
    return term;
}

Term *build_leaf(Parser *parser, Symbol terminal) {
    const Reading *reading = parser->reading;
    const Lexeme *lexeme = &parser->lexeme;
    if (terminal == SYMBOL_END)
        return NULL;
    if (terminal == SYMBOL_ELLIPSIS)
        return placed(parser, term_new(reading->arena, TERM_ELLIPSIS, 0, 0), lexeme->span);
    if (terminal < SYMBOL_FIRST_META) {
        const Sort *sort = terminal == SYMBOL_VARIABLE
                               ? reading->grammar->unknowns
                               : reading->grammar->sorts.items[terminal - SYMBOL_FIRST_TOKEN];
        return placed(parser, term_token(reading->arena, reading->grammar, sort, lexeme->name),
                      lexeme->span);
    }
    const Sort *sort = reading->grammar->sorts.items[terminal - SYMBOL_FIRST_META];
    if (reading->notation == NOTATION_RULE)
        return placed(parser, term_meta(reading->arena, sort, lexeme->name), lexeme->span);
    if (sort->binding)
        return map_get(reading->environments, lexeme->name);
    Term *hole = term_unknown(reading->arena, sort->id);
    hole->flags |= lexeme->name->text[0] == '?' ? TERM_HOLE : TERM_ELIDED;
    return placed(parser, hole, lexeme->span);
}

static Term *build_environment(Arena *arena, const Form *form, Term *const *args) {
    Term *environment = form->arity == 2 ? term_meaning(args[0]) : form->sort->empty;
    if (form->role == FORM_ENVIRONMENT_EMPTY)
        return environment;
    const Term *added = args[form->arity - 1];
    if (added->kind != TERM_LIST)
        return environment_add(arena, environment, added);
    for (size_t i = 0; i < added->count; i++)
        environment = environment_add(arena, environment, added->args[i]);
    return environment;
}

/* What a `?` keeps from being worked out is open too. */
static Term *build_substitution(const Reading *reading, const Term *node) {
    Rewriter rewriter = {reading->grammar, .arena = reading->arena};
    Term *result = substitution_apply(&rewriter, node);
    if (node->form->sort->binding)
        return result;
    if (rewriter.undetermined) {
        result = term_unknown(reading->arena, node->sort);
        result->flags |= TERM_HOLE;
    }
    return sugar_with_meaning(reading->arena, node->form, node->args, result);
}

/* A `?` may have been read by way of a narrower sort, but stands for all that its slot takes. */
static Term *widened(Arena *arena, const Term *hole, const Sort *slot) {
    Term *wide = arena_copy(arena, hole, sizeof *hole);
    wide->sort = (uint8_t)slot->id;
    return wide;
}

Term *build_form(Parser *parser, const Form *form, const StackEntry *entries, Span span) {
    if (form->role == FORM_GROUPING)
        return entries[1].term;
    Arena *arena = parser->reading->arena;
    Term *term = term_new(arena, TERM_NODE, form->sort->id, form->arity);
    term->form = form;
    unsigned flags = 0;
    Term **argument = term->args;
    for (uint64_t rest = form->argument_items; rest; rest &= rest - 1) {
        int i = __builtin_ctzll(rest);
        *argument = (form->sequence_items >> i) & 1U
                        ? build_list(arena, parser->reading->source, &entries[i])
                        : entries[i].term;
        if (!*argument) { /* an environment that was left out */
            *argument = form->items.items[i].sort->empty;
            span.start = i ? span.start : entries[1].span.start;
        }
        if ((*argument)->kind == TERM_UNKNOWN && ((*argument)->flags & TERM_HOLE))
            *argument = widened(arena, *argument, form->items.items[i].sort);
        flags |= (*argument++)->flags;
    }
    term->flags = flags & TERM_INHERITED;
    if (form->role <= FORM_OPERATOR)
        return placed(parser, term, span);
    /* A context is looked up by name, so an elided name stays a name. */
    const Sort *key =
        form->role == FORM_BINDING && form->arity ? form_argument(form, 0)->sort : NULL;
    if (key && key->token && !key->forms.count && term->args[0]->kind == TERM_UNKNOWN) {
        const Grammar *grammar = parser->reading->grammar;
        term->args[0] =
            term_token(arena, grammar, key, name_intern(grammar->names, "…", strlen("…")));
    }
    if (form->sugar && form->sort->built_in) /* a statement is always of its judgment's form */
        term = term_meaning(sugar_apply(arena, form, term->args));
    else if (form->role == FORM_SUGAR)
        term = sugar_apply(arena, form, term->args);
    else if (parser->reading->notation == NOTATION_RULE)
        return placed(parser, term, span);
    else if (form->role == FORM_SUBSTITUTION)
        term = build_substitution(parser->reading, term);
    else if (form->sort->binding)
        term = build_environment(arena, form, term->args);
    return term->kind == TERM_ENVIRONMENT ? term : placed(parser, term, span);
}

Term *build_bare(Parser *parser, const Form *form, const StackEntry *entries, Span span) {
    StackEntry all[MAX_FORM_ITEMS];
    memcpy(all + 1, entries, (form->items.count - 2) * sizeof *entries);
    all[0] = all[form->items.count - 1] = (StackEntry){0};
    return build_form(parser, form, all, span);
}
