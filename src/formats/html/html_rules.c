/* A rule set as a handout. */
#include "formats/html/html.h"

static void add_code(Buffer *out, const char *before, const char *text) {
    buffer_format(out, "%s<code>", before);
    html_text(out, text);
    buffer_add(out, "</code>");
}

static void add_alternatives(Buffer *out, const Sort *sort) {
    static const char bar[] = " <span class=\"faint\">|</span> ";
    const char *before = "";
    if (sort->token) {
        add_code(out, "<span class=\"faint\">text that matches</span> ", sort->token);
        before = bar;
    }
    if (sort->binding) {
        add_code(out, "<span class=\"faint\">a map of bindings</span> ", sort->binding->text);
        return;
    }
    for (size_t i = 0; i < sort->parts.count; i++) {
        if (sort->parts.items[i]->vars.count == 0)
            continue;
        add_code(out, before, sort->parts.items[i]->vars.items[0].text);
        before = bar;
    }
    for (size_t i = 0; i < sort->forms.count; i++, before = bar)
        add_code(out, before, sort->forms.items[i]->text);
}

static void add_grammar(Buffer *out, const Grammar *grammar) {
    buffer_add(out, "<h2>Syntax</h2>\n<table class=\"grammar\">\n");
    for (size_t i = 0; i < grammar->sorts.count; i++) {
        const Sort *sort = grammar->sorts.items[i];
        if (sort->built_in || sort->vars.count == 0)
            continue;
        buffer_add(out, "<tr><th>");
        html_text(out, sort->name);
        buffer_add(out, "</th><td class=\"meta\">");
        for (size_t j = 0; j < sort->vars.count; j++)
            add_code(out, j ? ", " : "", sort->vars.items[j].text);
        buffer_add(out, "</td><td class=\"faint\">::=</td><td>");
        add_alternatives(out, sort);
        buffer_add(out, "</td></tr>\n");
    }
    buffer_add(out, "</table>\n");
}

static void add_primitives(Buffer *out, Styler *styler) {
    const Language *language = styler->language;
    buffer_add(out, "<h2>Primitives</h2>\n<table class=\"grammar\">\n");
    for (size_t i = 0; i < language->primitives.count;) {
        const Term *type = language->primitives.items[i]->type;
        for (const char *before = "<tr><td>";
             i < language->primitives.count && language->primitives.items[i]->type == type;
             i++, before = " &nbsp;")
            add_code(out, before, language->primitives.items[i]->name->text);
        buffer_add(out, "</td><td class=\"faint\">:</td><td class=\"output\">");
        html_styled(out, styler_term(styler, type));
        buffer_add(out, "</td></tr>\n");
    }
    buffer_add(out, "</table>\n");
}

static void add_card(Buffer *out, Styler *styler, const Rule *rule) {
    RuleText text = rule_text(styler, rule, NULL);
    buffer_add(out, "<div class=\"card\">");
    html_rule(out, &text);
    if (rule->about || rule->error) {
        buffer_add(out, "<p class=\"about\">");
        html_prose(out, rule->about ? rule->about : "");
        if (rule->error) {
            buffer_add(out, " Run-time error: ");
            html_prose(out, rule->error);
        }
        buffer_add(out, "</p>");
    }
    buffer_add(out, "</div>\n");
}

void html_rules(Buffer *out, const RuleSelection *selection, const Limits *limits) {
    Styler styler;
    styler_init(&styler, selection->language, limits);
    if (selection->with_grammar) {
        add_grammar(out, &selection->language->grammar);
        if (selection->language->primitives.count)
            add_primitives(out, &styler);
        buffer_add(out, "<h2>Rules</h2>\n");
    }
    buffer_add(out, "<div class=\"rules\">\n");
    for (size_t i = 0; i < selection->count; i++)
        add_card(out, &styler, selection->rules[i]);
    buffer_add(out, "</div>\n");
    styler_free(&styler);
}
