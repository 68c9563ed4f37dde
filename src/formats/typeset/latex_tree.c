/* A figure in the commands of a proof package. Each centres a conclusion under its premises as the
 * layout does, so the tree comes out as it was measured. Premises that a package cannot place, such
 * as rows, are put into a picture that stands as one premise. A page bounds the recursion. */
#include "formats/typeset/figure_parts.h"
#include "formats/typeset/latex.h"

enum {
    MOST_BUSSPROOFS_PREMISES = 5,
    MOST_NESTED_RULES = 12, /* of mathpartir, within the 255 groups that TeX can have open */
};

typedef struct {
    Buffer *out;
    const Measure *measure;
    ProofPackage package;
    size_t depth;        /* trees within trees */
    size_t left, bottom; /* of the picture being drawn */
} TreeWriter;

/* Where the box that the package makes of a step begins and ends. What is tucked reaches outside.
 */
typedef struct {
    size_t left, right;
    ptrdiff_t gap; /* between its premises' boxes */
    bool is_picture;
} Extent;

static Extent extent_of(const TreeWriter *writer, const Box *box) {
    size_t bar = box->x + box->bar_x;
    Extent own = {bar, bar + box->bar_width, (ptrdiff_t)writer->measure->premise_gap,
                  box->arrangement != PREMISES_ABREAST};
    if (writer->package == PACKAGE_MATHPARTIR) {
        own.is_picture =
            own.is_picture || (box->first_premise && writer->depth >= MOST_NESTED_RULES);
        return own;
    }
    own.right += box->label_width;
    own.is_picture = own.is_picture || (writer->package == PACKAGE_BUSSPROOFS &&
                                        box->premise_count > MOST_BUSSPROOFS_PREMISES);
    if (own.is_picture || !box->first_premise)
        return own;
    Extent row = extent_of(writer, box->first_premise);
    for (const Box *premise = box->first_premise->next_premise; premise;
         premise = premise->next_premise) {
        Extent next = extent_of(writer, premise);
        ptrdiff_t gap = (ptrdiff_t)next.left - (ptrdiff_t)row.right;
        own.is_picture = premise != box->first_premise->next_premise && gap != own.gap;
        if (own.is_picture) /* a package has one gap for all premises of a step */
            return own;
        own.gap = gap;
        row.right = next.right;
    }
    return (Extent){smaller(own.left, row.left), larger(own.right, row.right), own.gap, false};
}

static void add_points(Buffer *out, const char *before, ptrdiff_t length, const char *after) {
    size_t size = (size_t)(length < 0 ? -length : length);
    buffer_format(out, "%s%s%s%s", before, length < 0 ? "-" : "", hundredths(size).text, after);
}

/* Pictures */

static void add_tree(const TreeWriter *writer, const Box *root);

static void start_put(const TreeWriter *writer, size_t x, size_t y) {
    add_points(writer->out, "    \\vdput{", (ptrdiff_t)x - (ptrdiff_t)writer->left, "}");
    add_points(writer->out, "{", (ptrdiff_t)writer->bottom - (ptrdiff_t)y, "}{");
}

static void put_text(void *context, size_t x, size_t base_line, Styled text) {
    const TreeWriter *writer = context;
    start_put(writer, x, base_line);
    latex_line(writer->out, "", text, "}%\n");
}

static void put_line(void *context, Rectangle line) {
    const TreeWriter *writer = context;
    start_put(writer, line.x, line.y + line.height);
    latex_length(writer->out, "\\vdbar", line.width);
    latex_length(writer->out, "", line.height);
    buffer_add(writer->out, "}%\n");
}

/* bussproofs cannot set one tree inside another, so there a picture is all texts and lines. */
static void add_picture(const TreeWriter *outer, const Box *box, size_t width) {
    TreeWriter writer = *outer;
    writer.left = box->x + box->bar_x;
    writer.bottom = box->y + box->bar_y;
    writer.depth += 2;
    FigureOutput output = {&writer, put_text, put_line, writer.measure};
    bool nests = writer.package != PACKAGE_BUSSPROOFS && writer.depth <= MOST_NESTED_RULES;
    latex_length(writer.out, "\\vdpicture", width);
    latex_length(writer.out, "", box->bar_y);
    buffer_add(writer.out, "{%\n");
    figure_draw_rail(&output, box);
    for (const Box *premise = box->first_premise; premise; premise = premise->next_premise) {
        if (!nests || !premise->has_bar) {
            figure_draw(&output, premise);
            continue;
        }
        start_put(&writer, extent_of(&writer, premise).left,
                  premise->y + premise->height - LINE_DEPTH);
        add_tree(&writer, premise);
        buffer_add(writer.out, "}%\n");
    }
    buffer_add(writer.out, "  }");
}

/* Steps */

static void add_judgment(Buffer *out, const Box *box) {
    const Paragraph *text = &box->text;
    if (text->lines.count == 1 && !box->note.count && box->kind == BOX_NODE) {
        latex_line(out, "{\\vdstrut", text->lines.items[0], "}");
        return;
    }
    latex_length(out, "{\\vdlines", text->width);
    buffer_add(out, "{%\n");
    if (box->note.count)
        latex_line(out, "    \\vdline{0}{", box->note, "}%\n");
    for (size_t i = 0; i < text->lines.count; i++) {
        latex_length(out, "    \\vdline", i ? text->indent : 0);
        latex_line(out, "{", text->lines.items[i], "}%\n");
    }
    buffer_add(out, "  }}");
}

static void add_label(Buffer *out, const char *before, const Box *box, const char *after) {
    if (box->label.count)
        latex_line(out, before, box->label, after);
}

static void add_inference(const TreeWriter *writer, const Box *box, Extent extent) {
    static const char *const arities[] = {"Unary",   "Unary",      "Binary",
                                          "Trinary", "Quaternary", "Quinary"};
    Buffer *out = writer->out;
    size_t premises = extent.is_picture ? 1 : box->premise_count;
    bool is_tucked = premises > 1 && extent.gap != (ptrdiff_t)writer->measure->premise_gap;
    if (writer->package == PACKAGE_EBPROOF) {
        buffer_add(out, "  \\infer");
        if (is_tucked)
            add_points(out, "[separation=", extent.gap, "pt]");
        buffer_format(out, premises > 9 ? "{%zu}" : "%zu", premises);
        add_label(out, "[{", box, "}]");
        return;
    }
    buffer_add(out, premises ? "  " : "  \\AxiomC{}");
    if (is_tucked)
        add_points(out, "\\insertBetweenHyps{\\kern", extent.gap, "pt}");
    add_label(out, "\\RightLabel{\\vdlabel{", box, "}}");
    buffer_format(out, "\\%sInfC", arities[premises]);
}

/* For ebproof and bussproofs, which take each step after its premises. */
static void add_steps(const TreeWriter *writer, const Box *box) {
    const char *axiom = writer->package == PACKAGE_EBPROOF ? "  \\hypo" : "  \\AxiomC";
    Extent extent = extent_of(writer, box);
    if (extent.is_picture) {
        buffer_format(writer->out, "%s{", axiom);
        add_picture(writer, box, box->bar_width);
        buffer_add(writer->out, "}\n");
    }
    for (const Box *premise = box->first_premise; premise && !extent.is_picture;
         premise = premise->next_premise)
        add_steps(writer, premise);
    if (box->has_bar)
        add_inference(writer, box, extent);
    else
        buffer_add(writer->out, axiom);
    add_judgment(writer->out, box);
    buffer_add_char(writer->out, '\n');
}

/* A premise is made as wide as its conclusion, so that the bar under it reaches no further. */
static void add_inferrule(const TreeWriter *writer, const Box *box, bool is_premise) {
    Buffer *out = writer->out;
    if (box->has_bar) {
        ptrdiff_t overhang = is_premise ? (ptrdiff_t)(box->text_x - box->bar_x) : 0;
        buffer_add(out, "\\inferrule*[");
        add_label(out, "Right={\\vdspaced", box, overhang ? "}," : "}");
        if (overhang) {
            add_points(out, "leftskip=", overhang, "pt,");
            add_points(out, "rightskip=", overhang, "pt");
        }
        buffer_add(out, "]\n  {");
        TreeWriter inner = *writer;
        inner.depth++;
        bool is_picture = extent_of(writer, box).is_picture;
        if (is_picture) {
            add_points(out, "\\lower", LINE_DEPTH, "pt"); /* as deep as the strut beside it */
            add_picture(writer, box, box->bar_width);
        }
        for (const Box *premise = box->first_premise; premise && !is_picture;
             premise = premise->next_premise) {
            add_inferrule(&inner, premise, true);
            const Box *next = premise->next_premise;
            if (next)
                add_points(out, "\n  \\kern",
                           (ptrdiff_t)(next->x + next->text_x - premise->x - premise->text_x -
                                       premise->text.width),
                           "pt ");
        }
        buffer_add(out, box->first_premise ? "}\n  {" : " }\n  {");
    }
    buffer_add(out, "\\hbox");
    add_judgment(out, box);
    buffer_add(out, box->has_bar ? "}" : "");
}

static void add_tree(const TreeWriter *writer, const Box *root) {
    /* The commands of bussproofs leave spaces behind, except in vertical mode, and so does
     * \inferrule*. */
    static const char *const frames[][2] = {
        [PACKAGE_EBPROOF] = {"\\begin{prooftree}\n", "\\end{prooftree}"},
        [PACKAGE_BUSSPROOFS] = {"\\vbox{\n", "\\bottomAlignProof\\hbox{\\DisplayProof\\unskip}}"},
        [PACKAGE_MATHPARTIR] = {"\\(\\spaceskip1sp", "\\)"}};
    buffer_add(writer->out, frames[writer->package][0]);
    if (writer->package == PACKAGE_MATHPARTIR)
        add_inferrule(writer, root, false);
    else
        add_steps(writer, root);
    buffer_add(writer->out, frames[writer->package][1]);
}

void latex_figure(Buffer *out, const Figure *figure, const Measure *measure, ProofPackage package) {
    TreeWriter writer = {.out = out, .measure = measure, .package = package};
    const Box *root = figure->root;
    if (figure->percent != 100)
        buffer_format(out, "\\vdscale{0.%zu}{", figure->percent);
    Extent extent = extent_of(&writer, root);
    if (root->kind == BOX_BUNDLE) {
        add_picture(&writer, root, root->width);
    } else if (!root->has_bar) {
        buffer_add(out, "\\hbox");
        add_judgment(out, root);
    } else {
        if (extent.left)
            add_points(out, "\\kern", (ptrdiff_t)extent.left, "pt");
        add_tree(&writer, root);
        if (extent.right < root->width)
            add_points(out, "\\kern", (ptrdiff_t)(root->width - extent.right), "pt");
    }
    if (figure->percent != 100)
        buffer_add_char(out, '}');
}
