/* The handout and its key on paper. */
#include "classroom/worksheet/handout.h"
#include "formats/typeset/latex.h"

/* In points. */
enum { ROOM_PER_STEP = 17, MOST_ROOM = 540, TALLEST_KEPT_WHOLE = 400, LEAST_START = 200 };

static const char MACROS[] =
    "\\makeatletter\n"
    "% Starts a new page unless this much room is left.\n"
    "\\providecommand\\vdneed[1]{\\par\\penalty0\n"
    "  \\ifdim\\dimexpr\\pagegoal-\\pagetotal\\relax<#1\\relax\\newpage\\fi}\n"
    "% What stands between these two is kept on one page, if one can hold it.\n"
    "\\ifdefined\\vdbox\\else\\newsavebox\\vdbox\\fi\n"
    "\\providecommand\\vdkeep{\\par\\setbox\\vdbox\\vbox\\bgroup}\n"
    "\\providecommand\\vdkept{\\par\\egroup\n"
    "  \\ifdim\\ht\\vdbox<\\textheight\\vdneed{\\ht\\vdbox}\\else\\vdneed{.3\\textheight}\\fi"
    "\\unvbox\\vdbox}\n"
    "\\providecommand\\vdfooter[1]{\\def\\@oddfoot{\\footnotesize\\color{vdfaint}#1\\hfil"
    "\\thepage}}\n"
    "\\makeatother\n"
    "\\providecommand\\vdsection[2]{\\noindent{\\large\\bfseries\\color{vdaccent}#1}\\hfill"
    "{\\small\\color{vdfaint}#2}\\par\\nobreak\\vskip3pt\\noindent\\ignorespaces}\n"
    "\\providecommand\\vdspace[1]{\\par\\nobreak\\vskip#1pt\\relax}\n"
    "\\providecommand\\vdwriteon{\\leaders\\hrule height-1.6pt depth2pt\\hskip}\n"
    "\\providecommand\\vdroom[1]{\\noindent{\\color{black!25}\\fboxsep=0pt"
    "\\fbox{\\vbox to#1pt{}\\hspace{\\dimexpr\\linewidth-2\\fboxrule}}}\\par}\n";

static void add_head(Buffer *out, const Handout *handout) {
    buffer_add(out, "{\\raggedright\\Large\\bfseries ");
    latex_prose(out, handout->title);
    buffer_add(out, "\\par}\n");
    if (handout->is_key)
        buffer_add(out,
                   "\\vspace{6pt}\\noindent{\\large\\bfseries\\color{vdfails}Answer key}\\hfill ");
    else
        buffer_format(out, "\\vspace{20pt}\\noindent %s:~\\vdwriteon 0.45\\linewidth\\hfill ",
                      field_label(FIELD_NAME));
    if (handout->variant)
        buffer_format(out, "%s %s\\qquad ", field_label(FIELD_VARIANT), handout->variant);
    buffer_format(out, "%s\\par\n\\vspace{7pt}\\hrule height0.8pt\\vspace{8pt}\n", handout->points);
    for (size_t i = 0; i < handout->instructions.count; i++) {
        buffer_add(out, "\\noindent ");
        latex_prose(out, handout->instructions.items[i]);
        buffer_add(out, "\\par\\smallskip\n");
    }
}

static size_t room_height(const Exercise *exercise) {
    size_t height = exercise->room * ROOM_PER_STEP;
    return height < MOST_ROOM ? height : MOST_ROOM;
}

static void add_fields(Buffer *out, const Exercise *exercise, bool is_key) {
    buffer_add(out, is_key ? "\\vdspace{5}{\\raggedright " : "\\vdspace{15}{\\noindent");
    for (size_t i = 0; i < exercise->fields.count; i++) {
        const Field *field = &exercise->fields.items[i];
        buffer_format(out, "%s\\textbf{%s:}~", i ? "\\qquad" : "", field_label(field->kind));
        if (is_key)
            latex_styled(out, field->answer);
        else
            buffer_format(out, "\\vdwriteon %s\\linewidth\\null",
                          field->kind == FIELD_TYPE   ? "0.7"
                          : field->kind == FIELD_RULE ? "0.35"
                                                      : "0.12");
    }
    buffer_add(out, "\\par}\n");
}

static void add_exercise(Buffer *out, const Handout *handout, size_t index,
                         const FormatOptions *options) {
    const Exercise *exercise = &handout->exercises.items[index];
    bool is_kept =
        !exercise->tree || latex_view_height(exercise->tree, options) <= TALLEST_KEPT_WHOLE;
    buffer_add(out, "\n\\vskip16pt");
    if (is_kept)
        buffer_add(out, "\\vdkeep\n");
    else
        buffer_format(out, "\\vdneed{%dpt}\n", LEAST_START);
    buffer_format(out, "\\vdsection{%s %zu}{%s}\n", PROBLEM_HEADING, index + 1, exercise->points);
    latex_prose(out, exercise->prompt);
    buffer_add(out, "\\vdspace{5}\n");
    latex_display(out, exercise->goal, options);
    if (exercise->fields.count)
        add_fields(out, exercise, handout->is_key);
    if (exercise->tree) {
        buffer_add(out, handout->is_key ? "\\vdspace{11}\n" : "\\vdspace{18}\n");
        latex_view(out, exercise->tree, options);
    }
    if (exercise->room)
        buffer_format(out, "\\vdspace{6}\\vdroom{%zu}\n", room_height(exercise));
    if (is_kept)
        buffer_add(out, "\\vdkept\n");
}

static void add_rules(Buffer *out, const Handout *handout, const FormatOptions *options) {
    buffer_add(out, "\n\\vskip16pt\\vdkeep\n\\vdsection{" RULES_HEADING "}{}\\vdspace{8}\n");
    latex_rules(out, &handout->rules, options);
    if (handout->primitives.count)
        buffer_add(out, "\\bigskip\\noindent\\textbf{" PRIMITIVES_HEADING "}\\vdspace{3}\n");
    for (size_t i = 0; i < handout->primitives.count; i++)
        latex_display(out, handout->primitives.items[i], options);
    buffer_add(out, "\\vdkept\n");
}

static void add_document(Buffer *out, const Handout *handout, const FormatOptions *options) {
    latex_preamble(out, options);
    buffer_add(out, MACROS);
    if (!options->fragment)
        buffer_format(out, "\\vdfooter{%s%s%s}\n\\raggedbottom\n\\begin{document}\n",
                      handout->is_key ? "Answer key\\quad " : "",
                      handout->variant ? "Variant " : "", handout->variant ? handout->variant : "");
    add_head(out, handout);
    for (size_t i = 0; i < handout->exercises.count; i++)
        add_exercise(out, handout, i, options);
    if (handout->rules.count)
        add_rules(out, handout, options);
    if (!options->fragment)
        buffer_add(out, "\\end{document}\n");
}

bool handout_write_latex(Buffer *out, const Variant *variant, bool is_key,
                         const FormatOptions *options, Diagnostics *diagnostics) {
    Handout handout;
    HandoutOptions wanted = {.is_key = is_key, .phrase_width = LATEX_PHRASE_WIDTH};
    bool built = handout_build(&handout, variant, &wanted, diagnostics);
    if (built)
        add_document(out, &handout, options);
    handout_free(&handout);
    return built;
}

bool handout_write_pdf(Buffer *out, const Variant *variant, bool is_key,
                       const FormatOptions *options, Diagnostics *diagnostics) {
    FormatOptions whole = *options;
    whole.fragment = false;
    Buffer source = {0};
    bool written = handout_write_latex(&source, variant, is_key, &whole, diagnostics) &&
                   latex_compile(out, &source, diagnostics);
    buffer_free(&source);
    return written;
}
