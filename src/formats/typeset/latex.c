/* An article is set as a column, whose rows become boxes as wide as the page. */
#include "formats/typeset/latex.h"
#include "base/memory.h"
#include "base/text.h"
#include "view/signs.h"

static void add_texts(Buffer *out, const Row *row) {
    if (row->texts.count && row->texts.items[0].x) {
        buffer_add(out, "\\vdcell");
        latex_length(out, row->texts.items[0].x);
        buffer_add(out, "{}");
    }
    for (size_t i = 0; i < row->texts.count; i++) {
        const PlacedText *text = &row->texts.items[i];
        if (i + 1 < row->texts.count) {
            buffer_add(out, "\\vdcell");
            latex_length(out, text[1].x - text->x);
        }
        buffer_add(out, i > 0 && row->is_framed ? "\\hfill\\vdboxed{" : "{");
        latex_line(out, text->text);
        buffer_add_char(out, '}');
    }
}

static void add_placed_figures(Buffer *out, const Measure *measure, const Row *row,
                               ProofPackage package) {
    buffer_add(out, "\\vdpicture{0}");
    latex_length(out, row->height - LINE_DEPTH);
    buffer_add(out, "{%\n");
    for (size_t i = 0; i < row->figures.count; i++) {
        const Figure *figure = &row->figures.items[i];
        buffer_add(out, "\\vdput");
        latex_length(out, row->places[i]);
        latex_length(out, less_by(row->height, figure_scaled(figure, figure->root->height)) / 2);
        buffer_add_char(out, '{');
        latex_figure(out, figure, measure, package);
        buffer_add(out, "}%\n");
    }
    buffer_add_char(out, '}');
}

static void add_figures(Buffer *out, const Column *column, const Row *row, ProofPackage package) {
    Measure measure = column->measure;
    measure.line_height = row->line_height;
    if (row->line_height != LINE_HEIGHT) {
        buffer_add(out, "\\def\\vdascent");
        latex_length(out, row->line_height - LINE_DEPTH);
    }
    if (row->places) {
        add_placed_figures(out, &measure, row, package);
        return;
    }
    for (size_t i = 0; i < row->figures.count; i++) {
        const Figure *figure = &row->figures.items[i];
        buffer_add(out, i == 0 && figure->number ? "%\n" : "\\hfil\n");
        if (figure->name.count) {
            buffer_add(out, "\\vdcell");
            latex_length(out, column_name_width(column, figure));
            buffer_add_char(out, '{');
            latex_line(out, figure->name);
            buffer_add(out, "}%\n");
        }
        latex_figure(out, figure, &measure, package);
    }
}

static void add_row(Buffer *out, const Column *column, const Row *row, ProofPackage package) {
    static const char *const commands[] = {[ROW_TEXT] = "\\vdrow{",
                                           [ROW_HEADING] = "\\vdheading{",
                                           [ROW_TITLE] = "\\vdtitle{",
                                           [ROW_FIGURES] = "\\vdrow{"};
    if (row->kind == ROW_PAGE_BREAK) {
        buffer_add(out, "\\newpage");
        return;
    }
    if (row->gap) {
        buffer_add(out, "\\vdgap");
        latex_length(out, row->gap);
    }
    if (row->kind == ROW_FRAME) {
        buffer_add(out, "\\vdframe");
        latex_length(out, row->height);
        return;
    }
    buffer_add(out, commands[row->kind]);
    add_texts(out, row);
    if (row->kind == ROW_FIGURES)
        add_figures(out, column, row, package);
    buffer_add_char(out, '}');
}

static void define_signs(Buffer *out, const Language *language) {
    for (size_t i = 0; i < language->symbols.count; i++) {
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

void latex_article(Buffer *out, const Article *article, const FormatOptions *options) {
    Column column = latex_column_new(options);
    column_skip(&column, options->fragment ? LARGE_GAP : 0);
    column_add(&column, article);
    buffer_add(out, "\\vdbegin\n");
    if (article->language)
        define_signs(out, article->language);
    for (size_t i = 0; i < column.rows.count; i++) {
        const Row *row = &column.rows.items[i];
        add_row(out, &column, row, options->package);
        buffer_add(out, row->keeps_with_next && i + 1 < column.rows.count ? "\\nobreak\n" : "\n");
    }
    buffer_add(out, "\\vdend\n");
    column_free(&column);
}
