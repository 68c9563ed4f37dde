/* Blocks: each is put on a sheet, whose rows become boxes as wide as the page. */
#include "formats/typeset/latex_sheet.h"
#include "formats/typeset/sheet_content.h"

static void add_texts(Buffer *out, const SheetRow *row) {
    if (row->texts.count && row->texts.items[0].x) {
        buffer_add(out, "\\vdcell");
        latex_length(out, row->texts.items[0].x);
        buffer_add(out, "{}");
    }
    for (size_t i = 0; i < row->texts.count; i++) {
        const Phrasing *text = &row->texts.items[i];
        if (i + 1 < row->texts.count) {
            buffer_add(out, "\\vdcell");
            latex_length(out, text[1].x - text->x);
        }
        buffer_add_char(out, '{');
        latex_line(out, text->text);
        buffer_add_char(out, '}');
    }
}

static void add_figures(Buffer *out, const Sheet *sheet, const SheetRow *row,
                        ProofPackage package) {
    Measure measure = sheet->measure;
    measure.line_height = row->line_height;
    if (row->line_height != LINE_HEIGHT) {
        buffer_add(out, "\\def\\vdascent");
        latex_length(out, row->line_height - LINE_DEPTH);
    }
    for (size_t i = 0; i < row->figures.count; i++) {
        const Figure *figure = &row->figures.items[i];
        buffer_add(out, i == 0 && figure->number ? "%\n" : "\\hfil\n");
        if (figure->name.count) {
            buffer_add(out, "\\vdcell");
            latex_length(out, sheet_name_width(sheet, figure));
            buffer_add_char(out, '{');
            latex_line(out, figure->name);
            buffer_add(out, "}%\n");
        }
        latex_tree(out, figure->root, &measure, package);
    }
}

void latex_sheet_finish(Buffer *out, Sheet *sheet, const FormatOptions *options) {
    static const char *const commands[] = {[ROW_TEXT] = "\\vdrow{",
                                           [ROW_HEADING] = "\\vdheading{",
                                           [ROW_TITLE] = "\\vdtitle{",
                                           [ROW_FIGURES] = "\\vdrow{"};
    buffer_add(out, "\\vdbegin\n");
    for (size_t i = 0; i < sheet->rows.count; i++) {
        const SheetRow *row = &sheet->rows.items[i];
        if (row->gap) {
            buffer_add(out, "\\vdgap");
            latex_length(out, row->gap);
        }
        buffer_add(out, commands[row->kind]);
        add_texts(out, row);
        if (row->kind == ROW_FIGURES)
            add_figures(out, sheet, row, options->package);
        buffer_add(out, row->keeps_with_next && i + 1 < sheet->rows.count ? "}\\nobreak\n" : "}\n");
    }
    buffer_add(out, "\\vdend\n");
    sheet_free(sheet);
}

void latex_display(Buffer *out, Styled text, const FormatOptions *options) {
    Sheet sheet = latex_sheet_new(options);
    sheet_add_text(&sheet, (Phrasing){0}, SHEET_INDENT, text);
    latex_sheet_finish(out, &sheet, options);
}

void latex_view(Buffer *out, const View *view, const FormatOptions *options) {
    Sheet sheet = latex_sheet_new(options);
    sheet_add_view(&sheet, view);
    latex_sheet_finish(out, &sheet, options);
}

size_t latex_view_height(const View *view, const FormatOptions *options) {
    Sheet sheet = latex_sheet_new(options);
    sheet_add_view(&sheet, view);
    size_t height = 0;
    for (size_t i = 0; i < sheet.rows.count; i++)
        height += sheet.rows.items[i].gap + sheet_row_height(&sheet.rows.items[i]);
    sheet_free(&sheet);
    return height / POINT;
}

void latex_rules(Buffer *out, const RuleSelection *selection, const FormatOptions *options) {
    Styler styler;
    styler_init(&styler, selection->language, &options->limits);
    Sheet sheet = latex_sheet_new(options);
    for (size_t i = 0; i < selection->count; i++) {
        RuleText rule = rule_text(&styler, selection->rules[i], NULL);
        sheet_add_rule(&sheet, &rule, true);
    }
    latex_sheet_finish(out, &sheet, options);
    styler_free(&styler);
}
