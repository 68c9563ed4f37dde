#include "view/signs.h"

#include "base/memory.h"
#include "base/text.h"

enum { RIGHT_ARROW = 0x2192 };

/* In order of character. */
// clang-format off
static const MathSymbol symbols[] = {
    {"¬", 667, "\\neg"}, {"×", 778, "\\times"}, {"Γ", 625, "\\Gamma"}, {"Δ", 834, "\\Delta"},
    {"Θ", 778, "\\Theta"}, {"Λ", 695, "\\Lambda"}, {"Ξ", 667, "\\Xi"}, {"Π", 750, "\\Pi"},
    {"Σ", 723, "\\Sigma"}, {"Υ", 778, "\\Upsilon"}, {"Φ", 723, "\\Phi"}, {"Ψ", 778, "\\Psi"},
    {"Ω", 723, "\\Omega"}, {"α", 644, "\\alpha"}, {"β", 619, "\\beta"}, {"γ", 574, "\\gamma"},
    {"δ", 483, "\\delta"}, {"ε", 467, "\\varepsilon"}, {"ζ", 512, "\\zeta"}, {"η", 533, "\\eta"},
    {"θ", 498, "\\theta"}, {"ι", 354, "\\iota"}, {"κ", 577, "\\kappa"}, {"λ", 584, "\\lambda"},
    {"μ", 603, "\\mu"}, {"ν", 558, "\\nu"}, {"ξ", 484, "\\xi"}, {"π", 606, "\\pi"},
    {"ρ", 518, "\\rho"}, {"ς", 443, "\\varsigma"}, {"σ", 608, "\\sigma"}, {"τ", 551, "\\tau"},
    {"υ", 577, "\\upsilon"}, {"φ", 655, "\\varphi"}, {"χ", 626, "\\chi"}, {"ψ", 688, "\\psi"},
    {"ω", 659, "\\omega"}, {"ϑ", 592, "\\vartheta"}, {"ϕ", 596, "\\phi"}, {"ϵ", 406, "\\epsilon"},
    {"…", 1034, "\\vddots"}, {"′", 282, "{}'"}, {"ℓ", 417, "\\ell"}, {"ℕ", 723, "\\mathbb{N}"},
    {"ℤ", 667, "\\mathbb{Z}"}, {"←", 1000, "\\leftarrow"}, {"↑", 500, "\\uparrow"},
    {"→", 1000, "\\rightarrow"}, {"↓", 500, "\\downarrow"}, {"↔", 1000, "\\leftrightarrow"},
    {"↝", 1000, "\\rightsquigarrow"}, {"↠", 1000, "\\twoheadrightarrow"}, {"↦", 1000, "\\mapsto"},
    {"↪", 1112, "\\hookrightarrow"}, {"⇀", 1000, "\\rightharpoonup"}, {"⇐", 1000, "\\Leftarrow"},
    {"⇑", 612, "\\Uparrow"}, {"⇒", 1000, "\\Rightarrow"}, {"⇓", 612, "\\Downarrow"},
    {"⇔", 1000, "\\Leftrightarrow"}, {"⇝", 1000, "\\rightsquigarrow"}, {"∀", 556, "\\forall"},
    {"∂", 587, "\\partial"}, {"∃", 556, "\\exists"}, {"∅", 500, "\\emptyset"}, {"∈", 667, "\\in"},
    {"∉", 667, "\\notin"}, {"∋", 667, "\\ni"}, {"∏", 750, "\\Pi"}, {"∑", 723, "\\Sigma"},
    {"−", 778, "-"}, {"∖", 500, "\\setminus"}, {"∗", 500, "\\ast"}, {"∘", 500, "\\circ"},
    {"∙", 500, "\\bullet"}, {"∞", 1000, "\\infty"}, {"∣", 278, "\\mid"}, {"∥", 500, "\\parallel"},
    {"∧", 667, "\\wedge"}, {"∨", 667, "\\vee"}, {"∩", 667, "\\cap"}, {"∪", 667, "\\cup"},
    {"∷", 556, "{:}{:}"}, {"∼", 778, "\\sim"}, {"≃", 778, "\\simeq"}, {"≅", 778, "\\cong"},
    {"≈", 778, "\\approx"}, {"≔", 1056, "{:}{=}"}, {"≜", 778, "\\triangleq"}, {"≠", 778, "\\neq"},
    {"≡", 778, "\\equiv"}, {"≤", 778, "\\leq"}, {"≥", 778, "\\geq"}, {"≺", 778, "\\prec"},
    {"≻", 778, "\\succ"}, {"⊂", 778, "\\subset"}, {"⊃", 778, "\\supset"}, {"⊆", 778, "\\subseteq"},
    {"⊇", 778, "\\supseteq"}, {"⊎", 667, "\\uplus"}, {"⊑", 778, "\\sqsubseteq"},
    {"⊒", 778, "\\sqsupseteq"}, {"⊓", 667, "\\sqcap"}, {"⊔", 667, "\\sqcup"}, {"⊕", 778, "\\oplus"},
    {"⊗", 778, "\\otimes"}, {"⊙", 778, "\\odot"}, {"⊢", 612, "\\vdash"}, {"⊣", 612, "\\dashv"},
    {"⊤", 778, "\\top"}, {"⊥", 778, "\\bot"}, {"⊧", 889, "\\models"}, {"⊨", 889, "\\models"},
    {"⊩", 723, "\\Vdash"}, {"⊬", 612, "\\nvdash"}, {"⊲", 500, "\\triangleleft"},
    {"⊳", 500, "\\triangleright"}, {"⊸", 1112, "\\multimap"}, {"⋄", 500, "\\diamond"},
    {"⋅", 278, "\\cdot"}, {"⋆", 500, "\\star"}, {"⋯", 1167, "\\cdots"}, {"⌈", 445, "\\lceil"},
    {"⌉", 445, "\\rceil"}, {"⌊", 445, "\\lfloor"}, {"⌋", 445, "\\rfloor"}, {"□", 778, "\\square"},
    {"▷", 500, "\\triangleright"}, {"◁", 500, "\\triangleleft"}, {"◇", 667, "\\lozenge"},
    {"✓", 834, "\\checkmark"}, {"✗", 572, "\\vdcross"}, {"⟦", 399, "[\\!["}, {"⟧", 389, "]\\!]"},
    {"⟨", 389, "\\langle"}, {"⟩", 389, "\\rangle"}, {"⟵", 1612, "\\longleftarrow"},
    {"⟶", 1612, "\\longrightarrow"}, {"⟷", 1834, "\\longleftrightarrow"},
    {"⟸", 1612, "\\Longleftarrow"}, {"⟹", 1612, "\\Longrightarrow"},
    {"⟺", 1834, "\\Longleftrightarrow"}, {"⟼", 1612, "\\longmapsto"}, {"⪯", 778, "\\preceq"},
};
// clang-format on

static int32_t character_of(const MathSymbol *symbol) {
    int32_t character = 0;
    text_decode(symbol->text, strlen(symbol->text), &character);
    return character;
}

static int compare_symbols(const void *character, const void *symbol) {
    return *(const int32_t *)character - character_of(symbol);
}

const MathSymbol *math_symbol(int32_t character) {
    return bsearch(&character, symbols, COUNT_OF(symbols), sizeof *symbols, compare_symbols);
}

uint16_t language_sign(const Language *language, size_t index) {
    const char *command = language->symbols.items[index].latex;
    for (size_t i = 0; i < COUNT_OF(symbols); i++)
        if (strcmp(symbols[i].command, command) == 0)
            return (uint16_t)character_of(&symbols[i]);
    return index < OWN_SIGNS ? (uint16_t)(FIRST_OWN_SIGN + index) : 0;
}

size_t run_stem(const Run *run) {
    bool has_index = run->style.role == ROLE_META || run->style.role == ROLE_ENVIRONMENT ||
                     run->style.role == ROLE_UNKNOWN || run->style.role == ROLE_CUT;
    return has_index && *run->text ? 1 + strcspn(run->text + 1, "0123456789'_") : strlen(run->text);
}

void styled_mark_signs(const Language *language, Styled text) {
    for (size_t i = 0; language->symbols.count && i < text.count; i++) {
        Run *run = &text.items[i];
        if (run->style.role == ROLE_TOKEN || run->style.role == ROLE_PROSE)
            continue;
        size_t stem = run_stem(run);
        if (strcmp(run->text, "->") == 0) /* it would look odd among the others */
            run->sign = RIGHT_ARROW;
        for (size_t j = 0; j < language->symbols.count; j++)
            if (text_equals(run->text, stem, language->symbols.items[j].sign))
                run->sign = language_sign(language, j);
    }
}

void run_add_signed(Buffer *out, const Run *run) {
    const MathSymbol *symbol = run->sign ? math_symbol(run->sign) : NULL;
    if (symbol)
        buffer_add(out, symbol->text);
    buffer_add(out, run->text + (symbol ? run_stem(run) : 0));
}
