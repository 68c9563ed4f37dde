/* Turns what a rule works out in passing into premises of their own, so that deriving, verifying
 * and generating need know of no such thing. */
#include "language/condition_reader.h"
#include "language/load/pattern_compiler.h"

#include <assert.h>

static Premise new_premise(const Grammar *grammar, PremiseKind kind, const Form *form,
                           const Pattern *const *parts, Place place) {
    Arena *arena = grammar->arena;
    Term *written[MAX_JUDGMENT_ARITY];
    assert(form->arity > 0);
    for (size_t i = 0; i < form->arity; i++) {
        assert(parts[i]);
        written[i] = (Term *)parts[i]->written;
    }
    Term *statement = term_node(arena, form, written);
    statement->span = place.span;
    Pattern *pattern = pattern_new(grammar, PATTERN_NODE, statement, form->arity);
    pattern->form = form;
    for (; pattern->count < form->arity; pattern->count++)
        pattern->children[pattern->count] = parts[pattern->count];
    bool gives = kind == PREMISE_JUDGMENT || (CONDITION_TABLE[kind].traits & CONDITION_GIVES);
    return (Premise){.kind = kind,
                     .implied = true,
                     .text = place_copy(arena, place),
                     .place = place,
                     .written = statement,
                     .pattern = pattern,
                     .outputs = gives ? 1U << (form->arity - 1) : 0,
                     .range.slot = NO_SLOT};
}

Premise implied_condition(const Grammar *grammar, PremiseKind kind, const Pattern *const *parts,
                          Place place) {
    return new_premise(grammar, kind, condition_form(grammar, kind), parts, place);
}

/* Within a sequence or a range, it is worked out once for each index. */
static Range range_of(PatternCompiler *compiler, const Pattern *worked, Place place, Index *index) {
    const Pattern *sequence = compiler->sequence;
    Range range = compiler->range;
    bool by_line = range.slot != NO_SLOT && !range.some && !pattern_is_fixed(worked, range.slot);
    *index = (Index){by_line ? range.slot : NO_SLOT, 0};
    if (!sequence || pattern_is_fixed(worked, sequence->slot))
        return range;
    if (by_line) {
        diagnostics_error(compiler->diagnostics, place,
                          "this cannot vary with both its sequence and the range of its line");
        diagnostics_help(compiler->diagnostics, "work it out in a premise of its own");
    }
    index->slot = sequence->slot;
    return (Range){sequence->slot, {NO_SLOT, sequence->first}, sequence->index, false};
}

const Pattern *compiler_imply(PatternCompiler *compiler, PremiseKind kind, const Pattern *worked) {
    const Grammar *grammar = compiler->grammar;
    Place place = {compiler->source, worked->written->span};
    const Sort *sort = worked->form->sort;
    const char *name = sort->vars.items[0].text;
    Term *written =
        term_meta(grammar->arena, sort, name_intern(grammar->names, name, strlen(name)));
    written->span = place.span;
    Pattern *result = pattern_new(grammar, PATTERN_META, written, 0);
    result->slot = (int)compiler->scope->count;
    Range range = range_of(compiler, worked, place, &result->index);
    bool is_family = result->index.slot != NO_SLOT;
    result->kind = is_family ? PATTERN_MEMBER : PATTERN_META;
    ARENA_PUSH(grammar->arena, *compiler->scope,
               (SlotInfo){is_family ? SLOT_FAMILY : SLOT_TERM, name, sort, place, .uses = 2,
                          .implied = true});

    const Pattern *parts[MAX_JUDGMENT_ARITY] = {worked, result};
    const Form *form =
        kind == PREMISE_JUDGMENT ? worked->form->called : condition_form(grammar, kind);
    for (size_t i = 0; kind == PREMISE_JUDGMENT && i < form->arity; i++)
        parts[i] = i < worked->count ? worked->children[i] : result;
    if (kind == PREMISE_SPLIT || kind == PREMISE_SAME) {
        parts[0] = result;
        parts[1] = worked;
    }
    Implied implied = {new_premise(grammar, kind, form, parts, place), compiler->matching,
                       compiler->line};
    implied.premise.number = compiler->line;
    implied.premise.range = range;
    ARENA_PUSH(grammar->arena, *compiler->implied, implied);

    Pattern *in_place = arena_copy(grammar->arena, result, sizeof *result);
    in_place->stands_for = worked;
    return in_place;
}
