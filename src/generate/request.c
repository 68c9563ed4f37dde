#include "generate/problem.h"

#include "base/text.h"

enum {
    LEAST_UNPOLISHED_STEPS = 4,
    MOST_UNPOLISHED_STEPS = 40,
    ELBOW_ROOM = 3,
    ROOM_TO_RECURSE = 7
};

static void refuse_rule(const DraftSearch *search, const char *name, const char *kind, Place place,
                        Diagnostics *diagnostics) {
    const Language *language = search->survey.language;
    Suggestion suggestion = suggestion_for(name, strlen(name));
    Map listed = {0};
    Buffer names = {0};
    bool is_side = false;
    for (size_t i = 0; i < language->rules.count; i++) {
        const Rule *rule = language->rules.items[i];
        is_side |= judgment_is_side(rule->judgment) && rule_answers_to(rule, name, strlen(name));
        if (!rule_is_shown(rule) || !map_add(&listed, search_traits(search, rule)->namesake))
            continue;
        suggestion_offer(&suggestion, rule->name);
        buffer_format(&names, "%s%s", names.length ? ", " : "", rule->name);
    }
    if (is_side)
        diagnostics_error(diagnostics, place,
                          "`%s` is a side condition's rule, which no tree shows", name);
    else
        diagnostics_error(diagnostics, place, "%s has no %s `%s`", language->name, kind, name);
    if (suggestion.nearest && !is_side)
        diagnostics_suggest(diagnostics, suggestion.nearest);
    else
        diagnostics_help(diagnostics, "the rules are %s", buffer_text(&names));
    map_free(&listed);
    buffer_free(&names);
}

/* Of the rules that answer to this name, the one with the fewest subtrees; NULL if there is none.
 */
static const Rule *smallest_rule(const DraftSearch *search, const char *name) {
    const Language *language = search->survey.language;
    const Rule *smallest = NULL;
    bool is_exact = false;
    for (size_t i = 0; i < language->rules.count; i++)
        is_exact |= rule_is_shown(language->rules.items[i]) &&
                    !strcmp(language->rules.items[i]->name, name);
    for (size_t i = 0; i < language->rules.count; i++) {
        const Rule *rule = language->rules.items[i];
        if (rule_is_shown(rule) &&
            (is_exact ? strcmp(rule->name, name) == 0
                      : rule_answers_to(rule, name, strlen(name))) &&
            (!smallest ||
             search_traits(search, rule)->subtrees < search_traits(search, smallest)->subtrees))
            smallest = rule;
    }
    return smallest;
}

static void add_rule_names(Buffer *out, const DraftSearch *search) {
    size_t count = search->wanted.count;
    for (size_t i = 0; i < count; i++)
        buffer_format(out, "%s`%s`",
                      i == 0          ? ""
                      : i + 1 < count ? ", "
                                      : " and ",
                      search->wanted.items[i]->name);
}

void request_describe(Buffer *out, const DraftSearch *search, const ProgramRequest *request) {
    buffer_format(out, "of %zu", request->least_steps);
    if (request->most_steps > request->least_steps)
        buffer_format(out, " to %zu", request->most_steps);
    buffer_add(out, request->most_steps == 1 ? " step" : " steps");
    buffer_add(out, search->wanted.count ? " using " : "");
    add_rule_names(out, search);
    for (size_t i = 0; i < request->avoided_count; i++)
        buffer_format(out, "%s`%s`", i ? ", " : " without ", request->avoided[i]);
    if (search->blamed)
        buffer_format(out, " that fails at `%s`", search->blamed->name);
}

static void avoid(DraftSearch *search, const char *name, Place place, Diagnostics *diagnostics) {
    const Language *language = search->survey.language;
    const Name *word = name_find(&language->names, name, strlen(name));
    const Primitive *primitive = word ? map_get(&language->primitives_by_name, word) : NULL;
    const Rule *named = primitive ? NULL : smallest_rule(search, name);
    if (primitive)
        map_add(&search->avoided, primitive);
    else if (!named)
        refuse_rule(search, name, "typing rule or primitive", place, diagnostics);
    for (size_t i = 0; named && i < language->rules.count; i++)
        if (rule_is_shown(language->rules.items[i]) &&
            search->survey.rules[i].namesake == search_traits(search, named)->namesake)
            map_add(&search->avoided, language->rules.items[i]);
}

static bool has_fewer_annotations(const Grammar *grammar) {
    for (size_t i = 0; i < grammar->forms.count; i++)
        if (grammar->forms.items[i]->sugar && !grammar->forms.items[i]->removed &&
            sugar_leaves_something_out(grammar->forms.items[i]->sugar))
            return true;
    return false;
}

static void settle_limits(DraftSearch *search, const ProgramRequest *request,
                          Diagnostics *diagnostics) {
    const Language *language = search->survey.language;
    search->exacting = request_is_exacting(request);
    search->annotations = request->annotations;
    map_free(&search->avoided);
    for (size_t i = 0; i < request->avoided_count; i++)
        avoid(search, request->avoided[i], request->place, diagnostics);
    const Rule *blamed =
        request->failing_rule ? smallest_rule(search, request->failing_rule) : NULL;
    search->blamed = blamed ? search_traits(search, blamed)->namesake : NULL;
    if (request->failing_rule && !blamed)
        refuse_rule(search, request->failing_rule, "typing rule", request->place, diagnostics);
    else if (blamed && search_avoids(search, blamed))
        diagnostics_error(diagnostics, request->place, "`%s` is both to fail and to be avoided",
                          blamed->name);
    if (request->annotations == ANNOTATIONS_FEWEST && !has_fewer_annotations(&language->grammar))
        diagnostics_error(diagnostics, request->place, "%s has no annotation that may be left out",
                          language->name);
}

static void choose_steps(ProgramRequest *request, size_t fewest) {
    bool unpolished = request->kind == PROGRAMS_UNPOLISHED;
    size_t least = unpolished ? LEAST_UNPOLISHED_STEPS : DEFAULT_LEAST_STEPS;
    size_t most = unpolished ? MOST_UNPOLISHED_STEPS : DEFAULT_MOST_STEPS;
    request->least_steps = least > fewest ? least : fewest;
    request->most_steps = most > 2 * fewest + ELBOW_ROOM ? most : 2 * fewest + ELBOW_ROOM;
}

bool request_settle(DraftSearch *search, ProgramRequest *request, Diagnostics *diagnostics) {
    size_t errors = diagnostics->errors;
    size_t fewest = 1;
    size_t spare = 0;
    while (search->wanted.count)
        search->tallies[VECTOR_POP(search->wanted)->id].is_wanted = false;
    settle_limits(search, request, diagnostics);
    for (size_t i = 0; i < request->rule_count; i++) {
        const Rule *rule = smallest_rule(search, request->rules[i]);
        const RuleTraits *traits = rule ? search_traits(search, rule) : NULL;
        if (!rule) {
            refuse_rule(search, request->rules[i], "typing rule", request->place, diagnostics);
        } else if (search_avoids(search, rule)) {
            diagnostics_error(diagnostics, request->place,
                              "`%s` is both to be used and to be avoided", rule->name);
        } else if (!search->tallies[traits->namesake->id].is_wanted) {
            if (search->exacting && rule->judgment->next_environment == NO_ARGUMENT &&
                rule_has_purpose(traits, PURPOSE_DEFINITION))
                spare = ROOM_TO_RECURSE;
            VECTOR_PUSH(search->wanted, traits->namesake);
            search->tallies[traits->namesake->id].is_wanted = true;
            fewest += traits->subtrees;
        }
    }
    if (diagnostics->errors > errors)
        return false;
    /* A tree that stops at an error may show a rule without its premises. */
    size_t roomy = fewest + spare;
    if (request->kind == PROGRAMS_FAILING || fewest < search->wanted.count)
        fewest = search->wanted.count;
    if (!request->most_steps)
        choose_steps(request, roomy > fewest ? roomy : fewest);
    if (request->most_steps >= fewest)
        return true;
    Buffer names = {0};
    add_rule_names(&names, search);
    diagnostics_error(diagnostics, request->place,
                      "too few steps: a problem that uses %s needs at least %zu, and the most "
                      "allowed is %zu",
                      buffer_text(&names), fewest, request->most_steps);
    buffer_free(&names);
    return false;
}
