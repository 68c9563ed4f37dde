/* A figure in the commands of ebproof or bussproofs. Both centre a conclusion under its premises as
 * the layout does, so the tree comes out as large as it was measured. Neither can stack premises in
 * rows, so those are drawn as a picture that stands as one premise. */
#include "formats/typeset/figure_parts.h"
#include "formats/typeset/latex_parts.h"

typedef struct {
    Buffer *out;
    const Measure *measure;
    ProofPackage package;
    size_t left, bottom; /* of the picture being drawn */
} TreeWriter;

static void start_put(const TreeWriter *writer, size_t x, size_t y) {
    buffer_add(writer->out, "    \\vdput");
    latex_length(writer->out, x - writer->left);
    if (y > writer->bottom)
        buffer_format(writer->out, "{-%zu.%02zu}", (y - writer->bottom) / POINT,
                      (y - writer->bottom) % POINT);
    else
        latex_length(writer->out, writer->bottom - y);
}

static void put_text(void *context, size_t x, size_t base_line, Styled text) {
    const TreeWriter *writer = context;
    start_put(writer, x, base_line);
    buffer_add_char(writer->out, '{');
    latex_line(writer->out, text);
    buffer_add(writer->out, "}%\n");
}

static void put_line(void *context, Rectangle line) {
    const TreeWriter *writer = context;
    start_put(writer, line.x, line.y + line.height);
    buffer_add(writer->out, "{\\vdbar");
    latex_length(writer->out, line.width);
    latex_length(writer->out, line.height);
    buffer_add(writer->out, "}%\n");
}

static void add_picture(TreeWriter *writer, const Box *box) {
    const Measure *measure = writer->measure;
    writer->left = box->first_premise->x - (box_is_stacked(box) ? measure->indent : 0);
    writer->bottom = box->y + box->bar_y;
    size_t middle = box->x + box->text_x + box->text.width / 2;
    buffer_add(writer->out, "\\vdpicture");
    latex_length(writer->out, box->kind == BOX_BUNDLE ? box->width : 2 * (middle - writer->left));
    latex_length(writer->out, box->bar_y);
    buffer_add(writer->out, "{%\n");
    figure_draw_premises(&(FigureOutput){writer, put_text, put_line, measure, measure->line_height},
                         box);
    buffer_add(writer->out, "  }");
}

static void add_judgment(Buffer *out, const Box *box) {
    const Paragraph *text = &box->text;
    if (text->lines.count == 1 && !box->note.count) {
        buffer_add(out, "{\\vdstrut");
        latex_line(out, text->lines.items[0]);
        buffer_add(out, "}\n");
        return;
    }
    buffer_add(out, "{\\vdlines");
    latex_length(out, text->width);
    buffer_add(out, "{%\n");
    if (box->note.count) {
        buffer_add(out, "    \\vdline{0}{\\rlap{");
        latex_line(out, box->note);
        buffer_add(out, "}}%\n");
    }
    for (size_t i = 0; i < text->lines.count; i++) {
        buffer_add(out, "    \\vdline");
        latex_length(out, i ? text->indent : 0);
        buffer_add_char(out, '{');
        latex_line(out, text->lines.items[i]);
        buffer_add(out, "}%\n");
    }
    buffer_add(out, "  }}\n");
}

/* The last row of a picture may reach past the bar, so the label keeps that room clear. */
static void add_label(const TreeWriter *writer, const Box *box) {
    size_t start = box->bar_x + box->bar_width + writer->measure->label_gap;
    bool is_padded = box_is_stacked(box) && box->width > start;
    if (is_padded) {
        buffer_add(writer->out, "\\vdcell");
        latex_length(writer->out, box->width - start);
    }
    buffer_add_char(writer->out, '{');
    latex_line(writer->out, box->label);
    buffer_add_char(writer->out, '}');
}

static void add_inference(const TreeWriter *writer, const Box *box, size_t premises) {
    static const char *const arities[] = {"Unary",   "Unary",      "Binary",
                                          "Trinary", "Quaternary", "Quinary"};
    Buffer *out = writer->out;
    bool has_label = box->label.count || box_is_stacked(box);
    if (writer->package == PACKAGE_EBPROOF) {
        buffer_format(out, "  \\infer%s%zu%s", premises > 9 ? "{" : "", premises,
                      premises > 9 ? "}" : "");
        if (has_label) {
            buffer_add_char(out, '[');
            add_label(writer, box);
            buffer_add_char(out, ']');
        }
        return;
    }
    buffer_add(out, premises ? "  " : "  \\AxiomC{}");
    if (has_label) {
        buffer_add(out, "\\RightLabel{\\vdlabel{");
        add_label(writer, box);
        buffer_add(out, "}}");
    }
    buffer_format(out, "\\%sInfC", arities[premises]);
}

static void add_step(TreeWriter *writer, const Box *box) {
    const char *axiom = writer->package == PACKAGE_EBPROOF ? "  \\hypo" : "  \\AxiomC";
    size_t premises = 0;
    if (box_is_stacked(box)) {
        buffer_format(writer->out, "%s{", axiom);
        add_picture(writer, box);
        buffer_add(writer->out, "}\n");
        premises = 1;
    } else {
        for (const Box *premise = box->first_premise; premise; premise = premise->next_premise)
            premises++;
    }
    if (box->has_bar)
        add_inference(writer, box, premises);
    else
        buffer_add(writer->out, axiom);
    add_judgment(writer->out, box);
}

/* As box_first_leaf, where a picture is a leaf. */
static const Box *first_step(const Box *box) {
    while (box->first_premise && !box_is_stacked(box))
        box = box->first_premise;
    return box;
}

void latex_tree(Buffer *out, const Box *root, const Measure *measure, ProofPackage package) {
    TreeWriter writer = {.out = out, .measure = measure, .package = package};
    if (root->kind == BOX_BUNDLE) {
        add_picture(&writer, root);
        return;
    }
    /* The commands of bussproofs leave spaces behind, except in vertical mode. */
    buffer_add(out, package == PACKAGE_EBPROOF ? "\\begin{prooftree}\n" : "\\vbox{\n");
    for (const Box *box = first_step(root); box;
         box = box->next_premise ? first_step(box->next_premise) : box->parent)
        add_step(&writer, box);
    buffer_add(out, package == PACKAGE_EBPROOF
                        ? "\\end{prooftree}"
                        : "\\bottomAlignProof\\hbox{\\DisplayProof\\unskip}}");
}
