/* Finds the rule that a person means by a name. */
#include "base/text.h"
#include "language/language.h"

#include <utf8proc.h>

enum { MOST_WORDS = 8, LEAST_PREFIX_BEFORE_REMARK = 3, SUBSCRIPT_ZERO = 0x2080 };

typedef struct {
    const char *text;
    size_t length;
} Slice;

/* Reads a name a character at a time: plain, in lower case, with `-` for a space or `_`. */
typedef struct {
    Slice rest;
    const char *plain; /* what is left of a character that stands for several */
    bool joins;        /* it passes over each `-` */
} Folding;

/* How a text can stand for a name, the closest way first. */
typedef enum { LIKE_SAME, LIKE_FOLDED, LIKE_UNTAGGED, LIKE_JOINED, LIKE_SHORTENED } Likeness;

static Slice slice_from(Slice slice, size_t start) {
    return (Slice){slice.text + start, slice.length - start};
}

/* 0 at the end. */
static int32_t next_folded(Folding *folding) {
    for (;;) {
        int32_t character = 0;
        if (folding->plain && *folding->plain) {
            character = (unsigned char)*folding->plain++;
        } else if (folding->rest.length) {
            size_t size = text_decode(folding->rest.text, folding->rest.length, &character);
            folding->rest = slice_from(folding->rest, size);
            folding->plain = typography_plain(character);
            if (folding->plain)
                continue;
        }
        if (character >= SUBSCRIPT_ZERO && character <= SUBSCRIPT_ZERO + 9)
            return '0' + (character - SUBSCRIPT_ZERO);
        if (character != ' ' && character != '_' && character != '-')
            return utf8proc_tolower(character);
        if (!folding->joins)
            return '-';
    }
}

static bool folds_alike(Slice typed, Slice name, Likeness likeness) {
    Folding a = {typed, NULL, likeness >= LIKE_JOINED};
    Folding b = {name, NULL, likeness >= LIKE_JOINED};
    for (bool begun = false;; begun = true) {
        int32_t next = next_folded(&a);
        if (!next)
            return begun && (likeness == LIKE_SHORTENED || !next_folded(&b));
        if (next != next_folded(&b))
            return false;
    }
}

/* The length of the capitals and the hyphen with which books mark a family of rules; or 0. */
static size_t tag_length(Slice name) {
    size_t at = 0;
    while (at < name.length && name.text[at] >= 'A' && name.text[at] <= 'Z')
        at++;
    return at && at + 1 < name.length && name.text[at] == '-' ? at + 1 : 0;
}

static bool is_like(Slice typed, const char *text, Stage stage, Likeness likeness) {
    Slice name = {text, strlen(text)};
    if (likeness == LIKE_SAME)
        return text_equals(typed.text, typed.length, text);
    if (folds_alike(typed, name, likeness))
        return true;
    if (likeness == LIKE_FOLDED)
        return false;
    if (tag_length(name))
        return folds_alike(typed, slice_from(name, tag_length(name)), likeness);
    const char *usual_tag = stage == STAGE_EVALUATION ? "E-" : "T-";
    return text_starts_any_case(typed.text, typed.length, usual_tag) &&
           folds_alike(slice_from(typed, strlen(usual_tag)), name, likeness);
}

static bool answers(const Rule *rule, Slice typed, Likeness likeness) {
    bool found = is_like(typed, rule->name, rule->judgment->stage, likeness);
    for (size_t i = 0; !found && likeness != LIKE_SAME && i < rule->also.count; i++)
        found = is_like(typed, rule->also.items[i], rule->judgment->stage, likeness);
    return found;
}

bool rule_answers_to(const Rule *rule, const char *text, size_t length) {
    return answers(rule, (Slice){text, length}, LIKE_FOLDED);
}

typedef enum { AMONG_OWN, AMONG_PEERS, AMONG_ALL } Among;

typedef struct {
    const Language *language;
    const Judgment *judgment;
    RuleVector *rules;
} RuleLookup;

static bool is_among(const Judgment *own, const Judgment *other, Among among) {
    return !own || own == other || among == AMONG_ALL ||
           (among == AMONG_PEERS && own->stage == other->stage && !judgment_is_side(other));
}

static bool collect(const RuleLookup *lookup, Slice typed, Among among, Likeness likeness) {
    lookup->rules->count = 0;
    for (size_t i = 0; i < lookup->language->rules.count; i++) {
        const Rule *rule = lookup->language->rules.items[i];
        if (is_among(lookup->judgment, rule->judgment, among) && answers(rule, typed, likeness))
            VECTOR_PUSH(*lookup->rules, rule);
    }
    return lookup->rules->count != 0;
}

/* The full name of a peer's rule is never taken for the start of one of the judgment's own. */
static RuleNaming look_up(const RuleLookup *lookup, Slice typed, bool may_shorten) {
    for (Likeness likeness = LIKE_SAME; likeness < LIKE_SHORTENED; likeness++)
        if (collect(lookup, typed, AMONG_OWN, likeness))
            return NAMES_EXACTLY;
    if (collect(lookup, typed, AMONG_PEERS, LIKE_FOLDED))
        return NAMES_EXACTLY;
    if (!may_shorten || !collect(lookup, typed, AMONG_OWN, LIKE_SHORTENED))
        return collect(lookup, typed, AMONG_ALL, LIKE_UNTAGGED) ? NAMES_EXACTLY : NAMES_NONE;
    for (size_t i = 1; i < lookup->rules->count; i++)
        if (strcmp(lookup->rules->items[i]->name, lookup->rules->items[0]->name) != 0)
            return NAMES_SEVERAL;
    return NAMES_LOOSELY;
}

static bool parts_words(char byte) {
    return text_is_space(byte) || strchr("()[]{},;:.`\"", byte);
}

static bool is_word(Slice word, const char *text) {
    return text_equals_any_case(word.text, word.length, text);
}

/* Line numbers and filler before the name are left out. A slash is a word of its own. */
static size_t split_words(Slice text, Slice *words) {
    size_t count = 0;
    for (size_t at = 0; at < text.length && count < MOST_WORDS;) {
        Slice word = {text.text + at, text.text[at] == '/'};
        while (word.text[0] != '/' && at + word.length < text.length &&
               !parts_words(word.text[word.length]) && word.text[word.length] != '/')
            word.length++;
        at += word.length ? word.length : 1;
        bool is_filler = strspn(word.text, "0123456789-") >= word.length || is_word(word, "the") ||
                         is_word(word, "by") || is_word(word, "and");
        if (word.length && (count || !is_filler))
            words[count++] = word;
    }
    return count;
}

/* A remark that goes on to another rule is a second guess, which is added to the rules. */
static bool is_hedge(const RuleLookup *lookup, const Slice *remark, size_t count) {
    bool offers = count > 1 && (is_word(remark[0], "or") || is_word(remark[0], "/"));
    RuleVector others = {0};
    RuleLookup second = {lookup->language, lookup->judgment, &others};
    bool hedges = (offers ? look_up(&second, remark[1], true) != NAMES_NONE
                          : collect(&second, remark[0], AMONG_OWN, LIKE_SAME)) &&
                  others.items[0] != lookup->rules->items[0];
    if (hedges)
        VECTOR_PUSH(*lookup->rules, others.items[0]);
    VECTOR_FREE(others);
    return hedges;
}

/* The name is the longest run of the first words that is one. */
static RuleNaming look_up_words(const RuleLookup *lookup, const Slice *words, size_t count) {
    for (size_t taken = count; taken > 0; taken--) {
        const Slice *last = &words[taken - 1];
        Slice name = {words->text, (size_t)(last->text - words->text) + last->length};
        RuleNaming naming = look_up(lookup, name,
                                    taken == count || name.length >= LEAST_PREFIX_BEFORE_REMARK ||
                                        text_is_digit(words[taken].text[0]));
        if (naming == NAMES_NONE)
            continue;
        if (taken == count || naming == NAMES_SEVERAL)
            return naming;
        return is_hedge(lookup, words + taken, count - taken) ? NAMES_SEVERAL : NAMES_LOOSELY;
    }
    return NAMES_NONE;
}

RuleNaming language_rules_meant(const Language *language, const Judgment *judgment,
                                const char *text, size_t length, RuleVector *rules) {
    RuleLookup lookup = {language, judgment, rules};
    Slice whole = {text, length};
    if (collect(&lookup, whole, AMONG_OWN, LIKE_SAME) ||
        collect(&lookup, whole, AMONG_OWN, LIKE_FOLDED))
        return NAMES_EXACTLY;
    Buffer plain = {0};
    typography_add_plain(&plain, text, length);
    Slice words[MOST_WORDS] = {{0}};
    size_t count = split_words((Slice){buffer_text(&plain), plain.length}, words);
    RuleNaming naming = look_up_words(&lookup, words, count);
    for (size_t i = 0; naming == NAMES_NONE && i < count; i++)
        if (is_word(words[i], "rule") || is_word(words[i], "axiom"))
            naming = look_up_words(&lookup, words + i + 1, count - i - 1);
    buffer_free(&plain);
    return naming;
}

const Rule *language_rule_named(const Language *language, const char *name) {
    for (size_t i = 0; i < language->rules.count; i++)
        if (strcmp(language->rules.items[i]->name, name) == 0)
            return language->rules.items[i];
    for (size_t i = 0; i < language->rules.count; i++)
        if (rule_answers_to(language->rules.items[i], name, strlen(name)))
            return language->rules.items[i];
    return NULL;
}

Suggestion language_suggest_rule(const Language *language, const char *text, size_t length) {
    Suggestion suggestion = suggestion_for(text, length);
    for (size_t i = 0; i < language->rules.count; i++)
        suggestion_offer(&suggestion, language->rules.items[i]->name);
    return suggestion;
}

void language_report_no_rule(const Language *language, const char *name, Stage stage, Place place,
                             Diagnostics *diagnostics) {
    Suggestion suggestion = suggestion_for(name, strlen(name));
    for (size_t i = 0; i < language->rules.count; i++)
        if (language->rules.items[i]->judgment->stage == stage)
            suggestion_offer(&suggestion, language->rules.items[i]->name);
    diagnostics_error(diagnostics, place, "%s has no %srule named `%s`", language->name,
                      stage == STAGE_EVALUATION ? "evaluation " : "", name);
    diagnostics_suggest(diagnostics, suggestion.nearest);
}
