#include "language/load/pattern_compiler.h"

#include "syntax/parse/metavariable.h"

/* Patterns are walked by recursion, so both are bounded. Sugar can make a term larger than its
 * text, by repeating its parts. */
enum { DEEPEST_PATTERN = 100, LARGEST_PATTERN = 10000 };

/* A metavariable's name, taken apart. */
struct WrittenMeta {
    const Name *name;
    const Name *family; /* the name without its indexes; NULL if it has none */
    bool in_row;        /* it has two */
    WrittenIndex index; /* its only one, or that of its row */
    WrittenIndex column;
};

/* A metavariable with two indexes, such as e_i_j. */
struct RowFamily {
    const Name *name;
    char end; /* the letter that its rows end at */
    int slot; /* these are NO_SLOT until it is compiled */
    int length, extents, taken;
};

static Place place_in(const PatternCompiler *compiler, const Term *term) {
    return (Place){compiler->source, term->span};
}

static const Pattern *refuse(PatternCompiler *compiler, const Term *term, const char *message) {
    static const Pattern NOTHING = {.kind = PATTERN_LIST, .slot = NO_SLOT};
    diagnostics_error(compiler->diagnostics, place_in(compiler, term), "%s", message);
    return &NOTHING;
}

static const WrittenMeta *meta_of(PatternCompiler *compiler, const Term *term) {
    const Name *name = term->name;
    for (size_t i = 0; i < compiler->metas.count; i++)
        if (compiler->metas.items[i]->name == name)
            return compiler->metas.items[i];
    const Grammar *grammar = compiler->grammar;
    MetaSpelling read = {0};
    metavariable_read(grammar, name->text, name->length, &read);
    WrittenIndex last = {read.letter, read.offset};
    WrittenMeta *meta = ARENA_NEW(grammar->arena, WrittenMeta);
    *meta =
        (WrittenMeta){name, NULL, read.in_row,
                      read.in_row ? (WrittenIndex){read.row_letter, read.row_offset} : last, last};
    if (read.index.start < read.index.end) {
        char *text = arena_copy_text(grammar->arena, name->text, name->length);
        memcpy(text + read.index.start, name->text + read.index.end,
               name->length + 1 - read.index.end);
        meta->family = name_intern(grammar->names, text, strlen(text));
    }
    ARENA_PUSH(grammar->arena, compiler->metas, meta);
    return meta;
}

static bool is_family(const PatternCompiler *compiler, const Name *name) {
    for (size_t i = 0; i < compiler->families.count; i++)
        if (compiler->families.items[i] == name)
            return true;
    return false;
}

static uint64_t letter_bit(char letter) {
    return (uint64_t)1 << (unsigned)(letter - 'A');
}

void compiler_note_range(PatternCompiler *compiler, const WrittenRange *written) {
    if (written->letter && written->some)
        compiler->lengths |= letter_bit(written->letter);
}

static bool is_length(const PatternCompiler *compiler, char letter) {
    return (compiler->lengths & letter_bit(letter)) != 0;
}

static RowFamily *row_family(const PatternCompiler *compiler, const Name *name) {
    for (size_t i = 0; i < compiler->rows.count; i++)
        if (compiler->rows.items[i].name == name)
            return &compiler->rows.items[i];
    return NULL;
}

static bool ends_rows(const PatternCompiler *compiler, char letter) {
    for (size_t i = 0; i < compiler->rows.count; i++)
        if (compiler->rows.items[i].end == letter)
            return true;
    return false;
}

static void survey_meta(PatternCompiler *compiler, const WrittenMeta *meta, bool ends_sequence) {
    char letter = meta->index.letter;
    if (meta->in_row && meta->column.letter && ends_sequence && !row_family(compiler, meta->family))
        ARENA_PUSH(
            compiler->grammar->arena, compiler->rows,
            (RowFamily){meta->family, meta->column.letter, NO_SLOT, NO_SLOT, NO_SLOT, NO_SLOT});
    if (!meta->in_row && letter && !is_family(compiler, meta->family))
        ARENA_PUSH(compiler->grammar->arena, compiler->families, meta->family);
    if (letter && ends_sequence && letter != compiler->range_letter)
        compiler->lengths |= letter_bit(letter);
}

static bool survey(PatternCompiler *compiler, const Term *term, bool ends_sequence, size_t depth,
                   size_t *size) {
    if (depth > DEEPEST_PATTERN || ++*size > LARGEST_PATTERN)
        return false;
    if (term->kind == TERM_SUGAR)
        return survey(compiler, term->args[term->count], ends_sequence, depth + 1, size);
    if (term->kind == TERM_META)
        survey_meta(compiler, meta_of(compiler, term), ends_sequence);
    for (size_t i = 0; term_has_arguments(term) && i < term->count; i++)
        if (!survey(compiler, term->args[i],
                    ends_sequence || (i && term->args[i - 1]->kind == TERM_ELLIPSIS), depth + 1,
                    size))
            return false;
    return true;
}

bool compiler_survey(PatternCompiler *compiler, const Term *written) {
    size_t size = 0;
    if (survey(compiler, written, false, 0, &size))
        return true;
    refuse(compiler, written, "this is too large or too deeply nested for a rule");
    return false;
}

static int slot_for(PatternCompiler *compiler, SlotInfo wanted) {
    Scope *scope = compiler->scope;
    size_t slot = wanted.kind == SLOT_HIDDEN ? scope->count : 0;
    while (slot < scope->count &&
           (scope->items[slot].kind != wanted.kind || scope->items[slot].implied ||
            strcmp(scope->items[slot].name, wanted.name) != 0))
        slot++;
    if (slot == scope->count)
        ARENA_PUSH(compiler->grammar->arena, *scope, wanted);
    scope->items[slot].uses++;
    return (int)slot;
}

static int hidden_slot(PatternCompiler *compiler) {
    return slot_for(compiler, (SlotInfo){.kind = SLOT_HIDDEN, .name = ""});
}

static int index_slot_for(PatternCompiler *compiler, char letter, Place place) {
    return slot_for(compiler,
                    (SlotInfo){.kind = SLOT_INDEX,
                               .name = arena_copy_text(compiler->grammar->arena, &letter, 1),
                               .place = place});
}

static Index compile_bound(PatternCompiler *compiler, WrittenIndex bound, Place place) {
    if (!bound.letter)
        return (Index){NO_SLOT, bound.offset};
    if (ends_rows(compiler, bound.letter)) {
        diagnostics_error(compiler->diagnostics, place,
                          "a range cannot end at %c, which each row has one of", bound.letter);
        diagnostics_help(
            compiler->diagnostics,
            "give a whole row, such as e_i_1 ... e_i_%c, to a judgment whose rule has the range",
            bound.letter);
    } else if (!is_length(compiler, bound.letter)) {
        diagnostics_error(compiler->diagnostics, place,
                          "the range ends at %c, but no sequence of this rule does", bound.letter);
    }
    return (Index){index_slot_for(compiler, bound.letter, place), bound.offset};
}

void compiler_enter_range(PatternCompiler *compiler, const WrittenRange *written) {
    compiler->range_letter = written->letter;
    Range *range = &compiler->range;
    *range = (Range){.slot = NO_SLOT};
    if (!written->letter)
        return;
    if (!written->some && is_length(compiler, written->letter))
        diagnostics_error(compiler->diagnostics, written->place,
                          "%c ends a sequence, so it cannot also run over a range",
                          written->letter);
    range->slot = index_slot_for(compiler, written->letter, written->place);
    range->some = written->some;
    range->first = compile_bound(compiler, written->first, written->place);
    range->last = compile_bound(compiler, written->last, written->place);
}

Pattern *pattern_new(const Grammar *grammar, PatternKind kind, const Term *written, size_t room) {
    Pattern *pattern = ARENA_NEW(grammar->arena, Pattern);
    *pattern = (Pattern){.kind = kind,
                         .slot = NO_SLOT,
                         .index.slot = NO_SLOT,
                         .written = written,
                         .sort = grammar->sorts.items[written->sort]};
    pattern->children = ARENA_ARRAY(grammar->arena, const Pattern *, room);
    return pattern;
}

static bool same_index(WrittenIndex a, WrittenIndex b) {
    return a.letter == b.letter && a.offset == b.offset;
}

static Index fixed_index(PatternCompiler *compiler, const Term *meta, WrittenIndex index) {
    if (!index.letter)
        return (Index){NO_SLOT, index.offset};
    if (index.letter != compiler->range_letter && !is_length(compiler, index.letter)) {
        diagnostics_error(compiler->diagnostics, place_in(compiler, meta),
                          "the index %c of %s has no range", index.letter, meta->name->text);
        diagnostics_help(
            compiler->diagnostics,
            "end a premise with `for all %c = 1..n`, or write a sequence such as e_1 ... e_%c",
            index.letter, index.letter);
    }
    return (Index){index_slot_for(compiler, index.letter, place_in(compiler, meta)), index.offset};
}

/* An index that differs at the two ends of a sequence. The first such one says where the sequence
 * starts and ends, and the others must keep in step with it. */
static bool run_along(Pattern *sequence, WrittenIndex from, Index end, Index *index) {
    if (from.letter || end.slot == NO_SLOT)
        return false;
    if (sequence->index.slot == NO_SLOT) {
        sequence->first = from.offset;
        sequence->index = end;
    }
    *index = (Index){sequence->slot, from.offset - sequence->first};
    return end.slot == sequence->index.slot && end.offset - sequence->index.offset == index->offset;
}

/* The same part of the last element of the sequence around the one in hand; else itself. */
static const Term *twin_of(const PatternCompiler *compiler, const Term *meta) {
    for (size_t i = 0; compiler->outer && i < compiler->twins.count; i += 2)
        if (compiler->twins.items[i] == meta)
            return compiler->twins.items[i + 1];
    return meta;
}

static bool is_same_family(PatternCompiler *compiler, const Term *a, const Term *b) {
    const WrittenMeta *first = meta_of(compiler, a);
    const WrittenMeta *second = meta_of(compiler, b);
    return first == second ||
           (first->family && first->family == second->family && first->in_row == second->in_row);
}

/* A metavariable's only index, or its row. It runs along whichever sequence's ends differ in it. */
static bool compile_index(PatternCompiler *compiler, const Term *meta, const Term *last,
                          Index *index) {
    WrittenIndex from = meta_of(compiler, meta)->index;
    Pattern *sequence = compiler->sequence;
    if (same_index(from, meta_of(compiler, last)->index)) {
        last = twin_of(compiler, meta);
        sequence = compiler->outer;
    }
    WrittenIndex to = meta_of(compiler, last)->index;
    if (!same_index(from, to))
        return run_along(sequence, from, fixed_index(compiler, last, to), index);
    *index = fixed_index(compiler, meta, from);
    return true;
}

static int family_slot(PatternCompiler *compiler, SlotInfo info) {
    info.kind = SLOT_FAMILY;
    info.implied = true; /* its members are not numbered as they are written */
    info.uses = 1;
    ARENA_PUSH(compiler->grammar->arena, *compiler->scope, info);
    return (int)compiler->scope->count - 1;
}

/* Families whose rows end at the same letter share their lengths. */
static void give_slots(PatternCompiler *compiler, RowFamily *family, const Pattern *member) {
    Place place = place_in(compiler, member->written);
    const char *end = arena_copy_text(compiler->grammar->arena, &family->end, 1);
    if (family->slot != NO_SLOT) {
        compiler->scope->items[family->slot].uses++;
        return;
    }
    for (size_t i = 0; i < compiler->rows.count; i++) {
        const RowFamily *other = &compiler->rows.items[i];
        if (other->end == family->end && other->slot != NO_SLOT)
            *family = (RowFamily){family->name,  family->end,    NO_SLOT,
                                  other->length, other->extents, other->taken};
    }
    family->slot = family_slot(
        compiler, (SlotInfo){.name = family->name->text, .sort = member->sort, .place = place});
    if (family->length != NO_SLOT)
        return;
    family->length = slot_for(compiler, (SlotInfo){.kind = SLOT_HIDDEN, .name = end});
    family->extents = family_slot(
        compiler, (SlotInfo){.name = end, .sort = compiler->grammar->statements, .place = place});
    family->taken = hidden_slot(compiler);
}

static const Pattern *refuse_ends(PatternCompiler *compiler, const Term *last) {
    return refuse(compiler, last,
                  "the two ends of a sequence must be alike but for their indexes, as in (x_1 e_1) "
                  "... (x_n e_n)");
}

static const Pattern *compile_in_row(PatternCompiler *compiler, Pattern *member, const Term *last) {
    const Term *meta = member->written;
    RowFamily *family = row_family(compiler, meta_of(compiler, meta)->family);
    WrittenIndex from = meta_of(compiler, meta)->column;
    WrittenIndex to = meta_of(compiler, last)->column;
    if (!family || (to.letter && to.letter != family->end) || is_length(compiler, family->end))
        return refuse(
            compiler, last,
            "a second index is a number, or the letter that the rows of this metavariable "
            "always end at, as m in e_i_1 ... e_i_m; no other sequence may end at that");
    give_slots(compiler, family, member);
    RowPlace *row = ARENA_NEW(compiler->grammar->arena, RowPlace);
    *row = (RowPlace){.column = {NO_SLOT, from.offset},
                      .from_end = from.letter != '\0',
                      .extents = family->extents,
                      .taken = family->taken};
    member->slot = family->slot;
    member->index.slot = family->length;
    member->row = row;
    if (!compile_index(compiler, meta, last, &row->row) ||
        !same_index(from, meta_of(compiler, twin_of(compiler, meta))->column))
        return refuse_ends(compiler, last);
    if (same_index(from, to))
        return member;
    Pattern *sequence = compiler->sequence;
    if (!sequence->row)
        sequence->row = row;
    bool in_step = run_along(
        sequence, from, (Index){to.letter ? family->length : NO_SLOT, to.offset}, &row->column);
    return in_step && row->row.slot != sequence->slot && row->row.slot == sequence->row->row.slot &&
                   row->row.offset == sequence->row->row.offset
               ? member
               : refuse_ends(compiler, last);
}

static const Pattern *compile_meta(PatternCompiler *compiler, const Term *meta, const Term *last,
                                   const Sort *position) {
    const Name *family = meta_of(compiler, meta)->family;
    bool in_row = meta_of(compiler, meta)->in_row;
    bool member = family && (in_row || is_family(compiler, family));
    Pattern *pattern =
        pattern_new(compiler->grammar, member ? PATTERN_MEMBER : PATTERN_META, meta, 0);
    pattern->narrows = !position || !sort_includes(pattern->sort, position->id);
    last = last ? last : meta;
    if (!is_same_family(compiler, meta, last) ||
        !is_same_family(compiler, meta, twin_of(compiler, meta)))
        return refuse_ends(compiler, last);
    if (in_row)
        return compile_in_row(compiler, pattern, last);
    pattern->slot = slot_for(
        compiler, (SlotInfo){member ? SLOT_FAMILY : SLOT_TERM, (member ? family : meta->name)->text,
                             pattern->sort, .place = place_in(compiler, meta)});
    bool sound =
        member ? compile_index(compiler, meta, last, &pattern->index) : last->name == meta->name;
    return sound ? pattern : refuse_ends(compiler, last);
}

static const Pattern *compile(PatternCompiler *compiler, const Term *term, const Term *last,
                              const Sort *position);

static const Pattern *compile_sequence(PatternCompiler *compiler, const Term *first,
                                       const Term *last, const Sort *position) {
    Pattern *sequence = pattern_new(compiler->grammar, PATTERN_SEQUENCE, first, 1);
    Pattern *outer = compiler->outer = compiler->sequence;
    size_t errors = compiler->diagnostics->errors;
    sequence->slot = hidden_slot(compiler);
    compiler->sequence = sequence;
    sequence->children[sequence->count++] = compile(compiler, first, last, position);
    compiler->sequence = outer;
    compiler->outer = NULL;
    if (sequence->index.slot == NO_SLOT && compiler->diagnostics->errors == errors)
        return refuse_ends(compiler, last);
    return sequence;
}

static bool pair_twins(PatternCompiler *compiler, const Term *first, const Term *last) {
    first = term_meaning(first);
    last = term_meaning(last);
    bool alike = written_alike(first, last);
    if (first->kind == TERM_META) {
        ARENA_PUSH(compiler->grammar->arena, compiler->twins, first);
        ARENA_PUSH(compiler->grammar->arena, compiler->twins, last);
    }
    for (size_t i = 0; alike && term_has_arguments(first) && i < first->count; i++)
        alike = pair_twins(compiler, first->args[i], last->args[i]);
    return alike;
}

/* Whether the inner sequence ends alike in the first and the last element of the outer one. */
static bool ends_alike(PatternCompiler *compiler, const Term *first, const Term *last) {
    compiler->twins.count = 0;
    bool alike = pair_twins(compiler, first, last);
    for (size_t i = 0; alike && i < compiler->twins.count; i += 2) {
        const Term *const *pair = &compiler->twins.items[i];
        alike =
            is_same_family(compiler, pair[0], pair[1]) &&
            (!meta_of(compiler, pair[0])->in_row ||
             same_index(meta_of(compiler, pair[0])->column, meta_of(compiler, pair[1])->column));
    }
    return alike;
}

static const Pattern *compile_list(PatternCompiler *compiler, const Term *list, const Term *last,
                                   const Sort *position) {
    Pattern *pattern = pattern_new(compiler->grammar, PATTERN_LIST, list, list->count);
    for (size_t i = 0; i < list->count; i++) {
        const Term *element = list->args[i];
        if (i + 2 < list->count && list->args[i + 1]->kind == TERM_ELLIPSIS) {
            if (compiler->outer)
                return refuse(
                    compiler, list->args[i + 1],
                    "sequences nest only two deep: use a metavariable for the whole element");
            if (last && (last->args[i + 1]->kind != TERM_ELLIPSIS ||
                         !ends_alike(compiler, list->args[i + 2], last->args[i + 2]) ||
                         !pair_twins(compiler, element, last->args[i])))
                return refuse_ends(compiler, last->args[i]);
            pattern->children[pattern->count++] =
                compile_sequence(compiler, element, list->args[i + 2], position);
            i += 2;
        } else {
            pattern->children[pattern->count++] =
                compile(compiler, element, last ? last->args[i] : NULL, position);
        }
    }
    return pattern;
}

static Pattern *compile_node(PatternCompiler *compiler, const Term *node, const Term *last) {
    Pattern *pattern = pattern_new(compiler->grammar, PATTERN_NODE, node, node->count);
    pattern->form = node->form;
    for (; pattern->count < node->count; pattern->count++) {
        size_t i = pattern->count;
        pattern->children[i] = compile(compiler, node->args[i], last ? last->args[i] : NULL,
                                       form_argument(node->form, i)->sort);
    }
    return pattern;
}

/* Equal environments in one rule are built once, so that its premises share them. */
static int kept_slot(PatternCompiler *compiler, const Pattern *environment) {
    for (size_t i = 0; i < compiler->environments.count; i++)
        if (written_same(compiler->environments.items[i]->written, environment->written))
            return compiler->environments.items[i]->slot;
    ARENA_PUSH(compiler->grammar->arena, compiler->environments, environment);
    return hidden_slot(compiler);
}

static bool uses_index(const Pattern *part, const void *context) {
    int slot = *(const int *)context;
    return part->index.slot == slot ||
           (part->row && (part->row->row.slot == slot || part->row->column.slot == slot));
}

bool pattern_is_fixed(const Pattern *pattern, int index_slot) {
    return index_slot == NO_SLOT || !pattern_any(pattern, uses_index, &index_slot);
}

static bool is_operation(const Term *term) {
    return term->kind == TERM_NODE &&
           (term->form->role == FORM_SUBSTITUTION || term->form->role == FORM_CALL);
}

static bool is_extension(const Term *term) {
    return term->kind == TERM_NODE && (term->form->role == FORM_ENVIRONMENT_EXTENDED ||
                                       term->form->role == FORM_ENVIRONMENT_SINGLE);
}

/* Takes what was added last off an environment as written: a list in braces, an entry, or three
 * pieces `first, ..., last`. It leaves the base, or NULL if that is empty. */
static const Term *take_additions(Arena *arena, const Term **environment) {
    Term *pieces[3];
    size_t count = 0;
    for (bool more = true; more;) {
        const Term *node = *environment;
        *environment = node->count == 2 ? node->args[0] : NULL;
        if (!is_extension(node))
            return node->count ? node->args[node->count - 1] : term_list(arena, NULL, 0);
        pieces[2 - count++] = node->args[node->count - 1];
        more =
            count < 3 && *environment && is_extension(*environment) &&
            (count == 2 || (*environment)->args[(*environment)->count - 1]->kind == TERM_ELLIPSIS);
    }
    return term_list(arena, &pieces[3 - count], count);
}

/* How many parts a split has. A sequence cannot be shared out, and counts as too many. */
static size_t count_parts(const Pattern *pattern, size_t *environments) {
    if (pattern->kind != PATTERN_ENVIRONMENT && pattern->kind != PATTERN_LIST) {
        *environments += pattern_is_metavariable(pattern);
        return pattern->kind == PATTERN_SEQUENCE ? LARGEST_PATTERN
                                                 : pattern->kind != PATTERN_CONSTANT;
    }
    size_t count = 0;
    for (size_t i = 0; i < pattern->count; i++)
        count += count_parts(pattern->children[i], environments);
    return count;
}

/* Matching takes the newest entries off. Where that is not the only way, a split tries each. */
static const Pattern *compile_matched(PatternCompiler *compiler, const Pattern *environment) {
    size_t environments = 0;
    size_t parts = count_parts(environment, &environments);
    bool is_ordered = environment->sort->structure == STRUCTURE_MAP ||
                      environment->sort->structure == STRUCTURE_LIST;
    bool is_lone = parts == 1 && environment->sort->structure == STRUCTURE_MULTISET;
    if (!parts || is_lone || (is_ordered && environments < 2))
        return environment;
    if (parts <= MAX_SPLIT_PARTS)
        return compiler_imply(compiler, PREMISE_SPLIT, environment);
    return environments ? refuse(compiler, environment->written,
                                 "an environment can be split into at most 8 parts, and none of "
                                 "them a sequence")
                        : environment;
}

static const Pattern *compile_environment(PatternCompiler *compiler, const Term *node,
                                          const Term *last) {
    const Sort *sort = node->form->sort;
    const Term *base = node;
    const Term *additions = take_additions(compiler->grammar->arena, &base);
    const Term *last_base = last;
    const Term *last_additions = last ? take_additions(compiler->grammar->arena, &last_base) : NULL;
    Pattern *empty = pattern_new(compiler->grammar, PATTERN_CONSTANT, node, 0);
    empty->constant = sort->empty;
    if (!base && !additions->count)
        return empty;
    bool matching = compiler->matching;
    compiler->matching = matching && !(base && base->kind == TERM_NODE && !is_operation(base));
    Pattern *pattern = pattern_new(compiler->grammar, PATTERN_ENVIRONMENT, node, 2);
    pattern->form = node->form;
    pattern->children[pattern->count++] = base ? compile(compiler, base, last_base, sort) : empty;
    compiler->matching = matching;
    pattern->children[pattern->count++] = compile(compiler, additions, last_additions, sort);
    int range_slot = compiler->range_letter ? index_slot_for(compiler, compiler->range_letter,
                                                             place_in(compiler, node))
                                            : NO_SLOT;
    if (!last && pattern_is_fixed(pattern, range_slot))
        pattern->slot = kept_slot(compiler, pattern);
    return matching && compiler->implied ? compile_matched(compiler, pattern) : pattern;
}

static bool varies(const Pattern *part, const void *unused) {
    (void)unused;
    return part->kind != PATTERN_CONSTANT && part->kind != PATTERN_NODE &&
           part->kind != PATTERN_LIST;
}

/* The constant is made anew, so that it has no place in the rule file to be blamed. */
static const Pattern *fold(const PatternCompiler *compiler, const Pattern *node) {
    if (pattern_any(node, varies, NULL) || node->form->role == FORM_BINDING)
        return node;
    Arena *arena = compiler->grammar->arena;
    Pattern *folded = pattern_new(compiler->grammar, PATTERN_CONSTANT, node->written, 0);
    folded->constant = node->form->constant
                           ? node->form->constant
                           : pattern_build_any(node, &(Bindings){NULL, arena, arena});
    return folded;
}

static const Pattern *compile_operation(PatternCompiler *compiler, const Term *node,
                                        const Term *last) {
    if (!compiler->implied)
        return refuse(compiler, node, "a substitution or a call can stand only in a rule");
    bool matching = compiler->matching;
    size_t first = compiler->implied->count;
    compiler->matching = false;
    const Pattern *operation = compile_node(compiler, node, last);
    compiler->matching = matching;
    if (compiler->outer || (compiler->sequence && compiler->sequence->row))
        return refuse(compiler, node,
                      "a substitution or a call cannot stand in the element of an inner sequence");
    for (size_t i = first; i < compiler->implied->count; i++)
        compiler->implied->items[i].is_matched = matching;
    return compiler_imply(compiler, node->form->called ? PREMISE_JUDGMENT : PREMISE_SUBSTITUTE,
                          operation);
}

/* Inside a sequence, `last` is the same part of its last element. */
static const Pattern *compile(PatternCompiler *compiler, const Term *term, const Term *last,
                              const Sort *position) {
    const Term *written = term;
    term = term_meaning(term);
    last = last ? term_meaning(last) : NULL;
    if (last && !written_alike(term, last))
        return refuse_ends(compiler, last);
    if (term->kind == TERM_META)
        return compile_meta(compiler, term, last, position);
    if (term->kind == TERM_LIST)
        return compile_list(compiler, term, last, position);
    if (term->kind == TERM_UNKNOWN)
        return pattern_new(compiler->grammar, PATTERN_ANY, term, 0);
    if (is_operation(term))
        return compile_operation(compiler, term, last);
    if (term->kind == TERM_NODE && term->form->sort->binding)
        return compile_environment(compiler, term, last);
    if (term->kind == TERM_NODE)
        return fold(compiler, compile_node(compiler, term, last));
    if (term->kind != TERM_TOKEN)
        return refuse(compiler, written,
                      written->kind == TERM_SUGAR
                          ? "this sugar has no meaning yet: sugar can use only the sugar above it"
                          : "`...` stands between two ends, as in e_1 ... e_n");
    Pattern *token = pattern_new(compiler->grammar, PATTERN_CONSTANT, term, 0);
    token->constant =
        term_token(compiler->grammar->arena, compiler->grammar, token->sort, term->name);
    return token;
}

const Pattern *compiler_compile(PatternCompiler *compiler, const Term *written,
                                const Sort *position) {
    return compile(compiler, written, NULL, position);
}

/* Whether a list in it has two sequences, and only the other argument tells where they meet. */
static bool awaits_length(const Pattern *pattern, const Pattern *other) {
    size_t sequences = 0;
    size_t told = 0;
    for (size_t i = 0; i < pattern->count; i++) {
        const Pattern *child = pattern->children[i];
        if (awaits_length(child, other))
            return true;
        sequences += child->kind == PATTERN_SEQUENCE;
        told += child->kind == PATTERN_SEQUENCE && !pattern_is_fixed(other, child->index.slot);
    }
    return sequences == 2 && told == 1;
}

/* Such an input of a conclusion is compared after the others. */
static void put_off_lengths(PatternCompiler *compiler, Pattern *conclusion, unsigned inputs) {
    compiler->matching = true;
    for (size_t i = 0; i < conclusion->count; i++)
        for (size_t later = i + 1; later < conclusion->count; later++)
            if ((inputs >> i) & (inputs >> later) & 1U &&
                conclusion->children[i]->kind == PATTERN_NODE &&
                awaits_length(conclusion->children[i], conclusion->children[later]))
                conclusion->children[i] =
                    compiler_imply(compiler, PREMISE_SAME, conclusion->children[i]);
}

const Pattern *compiler_compile_statement(PatternCompiler *compiler, const Term *written,
                                          unsigned matched) {
    Pattern *pattern = pattern_new(compiler->grammar, PATTERN_NODE, written, written->count);
    pattern->form = written->form;
    for (size_t i = 0; i < written->count; i++) {
        compiler->matching = i < MAX_JUDGMENT_ARITY && ((matched >> i) & 1U);
        pattern->children[pattern->count++] =
            compile(compiler, written->args[i], NULL, form_argument(written->form, i)->sort);
    }
    if (compiler->implied && compiler->line == 0)
        put_off_lengths(compiler, pattern, matched);
    compiler->matching = false;
    return pattern;
}
