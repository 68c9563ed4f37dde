/* The page, and the macros that all other LaTeX is written in. Their lengths are in points, and
 * agree with those of column.h and glyph.c. */
#include "base/memory.h"
#include "formats/typeset/latex.h"

enum {
    FRAGMENT_WIDTH = 345 * POINT, /* the text of a plain 10pt article */
    FRAGMENT_HEIGHT = 550 * POINT,
};

/* What is left inside margins of 20mm. */
static const struct {
    const char *name;
    size_t width, height;
} papers[] = {
    [PAPER_A4] = {"a4paper", 48369, 73123}, [PAPER_LETTER] = {"letterpaper", 50048, 68115}};

/* Each follows \providecommand, so that several fragments can stand in one document. */
static const char *const macros[] = {
    "\\vdfont[3]{\\usefont{T1}{#1}{#2}{#3}}",
    "\\vdrm[1]{{\\vdfont{lmr}{m}{n}#1}}",
    "\\vdbf[1]{{\\vdfont{lmr}{bx}{n}#1}}",
    "\\vdit[1]{{\\vdfont{lmr}{m}{it}#1\\kern.6pt}}",
    "\\vdtt[1]{{\\vdfont{lmtt}{m}{n}#1}}",
    "\\vdname[1]{{\\fontsize{9}{12}\\vdfont{lmr}{m}{sc}#1}}",
    "\\vdindex[2]{\\leavevmode\\lower1.7pt\\hbox{\\fontsize{7}{7}\\vdfont{lmr}{m}{#1}#2}}",
    "\\vdsub[1]{\\vdindex{n}{#1}}",
    "\\vdsubit[1]{\\vdindex{it}{#1}}",
    "\\vdaccent[1]{\\textcolor{vdaccent}{#1}}",
    "\\vdfaint[1]{\\textcolor{vdfaint}{#1}}",
    "\\vdfails[1]{\\textcolor{vdfails}{#1}}",
    ("\\vddiffers[1]{\\vdfails{\\setbox0\\hbox{#1}"
     "\\rlap{\\vrule width\\wd0 height-2.6pt depth3.2pt}\\box0}}"),
    /* Dotted, so that it is not taken for a bar of the tree. */
    ("\\vdblank[1]{\\leavevmode\\hbox to#1pt{\\cleaders\\hbox to2.4pt{\\hss\\vdfaint{"
     "\\vrule width.7pt height-1.3pt depth2pt}\\hss}\\hfill}}"),
    "\\vddots{\\hbox{\\vdrm{.\\kern.1em.\\kern.1em.}}}",
    "\\vdcross{\\hbox{\\usefont{U}{pzd}{m}{n}\\symbol{55}}}",
    "\\vddefine[2]{\\expandafter\\def\\csname vd#1\\endcsname{\\(#2\\)}}",
    "\\vdsign[2]{\\hbox to#2pt{\\hss\\csname vd#1\\endcsname\\hss}}",
    ("\\vdmissing[1]{\\ifcsname "
     "vd#1\\endcsname\\vdsign{#1}{10}\\else{\\fboxsep.9pt\\fboxrule.3pt%\n"
     "  \\kern.8pt\\raise1pt\\hbox{\\fbox{\\fontsize{6}{6}\\vdtt{U+#1}}}\\kern.8pt}\\fi}"),
    "\\vdmark[1]{\\ifdefined\\pdfliteral\\ifnum\\pdfoutput>0 \\pdfliteral page{#1}\\fi\\fi}",
    "\\vdchar[2]{\\mbox{\\vdmark{/Span<</ActualText<FEFF#1>>>BDC}#2\\vdmark{EMC}}}",
    "\\vdascent{8.4}",
    "\\vdspaced{\\spaceskip3.6pt\\relax}",
    "\\vdstrut{\\vdspaced\\vrule width0pt height\\vdascent pt depth3.6pt\\relax}",
    "\\vdcell[2]{\\hbox to#1pt{#2\\hfil}}",
    "\\vdline[2]{\\hbox to\\hsize{\\vdstrut\\kern#1pt#2\\hfil}}",
    "\\vdlines[2]{\\vbox{\\hsize#1pt\\offinterlineskip#2}}",
    "\\vdpicture[3]{\\hbox to#1pt{\\vrule width0pt height#2pt#3\\hss}}",
    "\\vdput[3]{\\rlap{\\kern#1pt\\smash{\\raise#2pt\\hbox{\\vdspaced#3}}}}",
    "\\vdbar[2]{\\vrule width#1pt height#2pt depth0pt}",
    "\\vdlabel[1]{\\smash{\\lower2pt\\hbox{#1}}}",
    ("\\vdfraction[2]{\\hbox{$\\displaystyle{\\lower4pt\\vbox{#1\\kern.8pt}\\csname "
     "@@over\\endcsname"
     "\\vbox{\\kern.8pt#2}}$}}"),
    /* A document that takes a fragment may not have loaded graphicx. */
    ("\\vdscale[2]{\\ifdefined\\scalebox\\scalebox{#1}{#2}\\else{\\setbox0\\hbox{#2}\\hbox "
     "to#1\\wd0{%\n"
     "  \\vrule width0pt height#1\\ht0\\pdfsave\\pdfsetmatrix{#1 0 0 #1}\\rlap{\\smash{\\box0}}"
     "\\pdfrestore\\hss}}\\fi}"),
    "\\vdboxed[1]{{\\fboxsep2pt\\llap{\\smash{\\raise3pt\\hbox{\\fbox{#1}}}}}}",
    "\\vdgap[1]{\\vskip#1pt\\relax}",
    "\\vdrow[1]{\\noindent\\hbox to\\linewidth{\\vdstrut#1\\hfil}\\par}",
    "\\vdheading[1]{\\vdrow{#1}\\nobreak\\vskip1pt{\\color{vdfaint}\\nobreak\\hrule}\\nobreak}",
    "\\vdtitle[1]{\\vdrow{\\fontsize{14.4}{17}\\selectfont\\spaceskip5pt#1}}",
    ("\\vdframe[1]{\\noindent{\\color{black!25}\\fboxsep0pt\\fbox{\\vbox to#1pt{}"
     "\\hspace{\\dimexpr\\linewidth-2\\fboxrule}}}\\par}"),
    /* The characters that babel may have made active are plain ones here. */
    ("\\vdbegin{\\par\\begingroup\\fontsize{10}{12}\\vdfont{lmr}{m}{n}\\frenchspacing\n"
     "  \\spaceskip3.6pt\\parskip0pt\\lineskip0pt\\mathsurround0pt\n"
     "  \\catcode33=12 \\catcode39=12 \\catcode44=12 \\catcode45=12 \\catcode46=12 \\catcode58=12\n"
     "  \\catcode59=12 \\catcode60=12 \\catcode61=12 \\catcode62=12 \\catcode63=12 \\vdtrees}"),
    "\\vdend{\\par\\endgroup}",
};

static const struct {
    const char *name, *settings;
} packages[] = {
    [PACKAGE_EBPROOF] = {"ebproof",
                         "\\ebproofset{center=false,template=\\inserttext,separation=15pt,\n"
                         "  rule margin=2pt,label separation=3pt,label axis=2.2pt,"
                         "right label template=\\inserttext}"},
    [PACKAGE_BUSSPROOFS] = {"bussproofs", "\\def\\ScoreOverhang{0pt}\\def\\extraVskip{2pt}"
                                          "\\def\\labelSpacing{3pt}\n"
                                          "  \\def\\defaultHypSeparation{\\hskip15pt}"},
    [PACKAGE_MATHPARTIR] = {"mathpartir",
                            "\\nulldelimiterspace0pt\\mprset{myfraction=\\vdfraction}"},
};

Column latex_column_new(const FormatOptions *options) {
    size_t width = papers[options->paper].width;
    size_t height = papers[options->paper].height;
    if (options->fragment) {
        width = FRAGMENT_WIDTH;
        height = FRAGMENT_HEIGHT;
    }
    if (options->landscape)
        return column_new(MEDIUM_PAPER, height, width - HEADING_ROOM);
    return column_new(MEDIUM_PAPER, width, height - HEADING_ROOM);
}

void latex_preamble(Buffer *out, const FormatOptions *options) {
    const char *package = packages[options->package].name;
    if (options->fragment)
        buffer_format(out,
                      "%% This needs \\usepackage{xcolor,%s} in the preamble.\n"
                      "%% Signs such as \\multimap need amssymb too.\n",
                      package);
    else
        buffer_format(out,
                      "\\documentclass[10pt]{article}\n"
                      "\\usepackage[T1]{fontenc}\n"
                      "\\usepackage[%s%s,margin=20mm,footskip=9mm]{geometry}\n"
                      "\\usepackage{lmodern,xcolor,graphicx,amssymb,%s}\n"
                      "\\setlength{\\parindent}{0pt}\n"
                      "\\setlength{\\emergencystretch}{10em}\n"
                      "\\ifdefined\\pdftrailerid\\pdftrailerid{}\\pdfinfoomitdate=1 \\fi\n",
                      papers[options->paper].name, options->landscape ? ",landscape" : "", package);
    buffer_format(out,
                  "\\providecolor{vdaccent}{HTML}{%s}%%\n"
                  "\\providecolor{vdfaint}{HTML}{%s}%%\n"
                  "\\providecolor{vdfails}{HTML}{%s}%%\n",
                  ink_color(INK_ACCENT), ink_color(INK_FAINT), ink_color(INK_FAILS));
    buffer_format(out, "\\providecommand\\vdtrees{%s}%%\n", packages[options->package].settings);
    for (size_t i = 0; i < COUNT_OF(macros); i++)
        buffer_format(out, "\\providecommand%s%%\n", macros[i]);
}
