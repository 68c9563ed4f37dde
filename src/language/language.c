#include "language/language.h"

const Sort *language_type_sort(const Language *language) {
    for (size_t i = 0; i < language->judgments.count; i++) {
        const Judgment *judgment = language->judgments.items[i];
        if (judgment->takes_phrases && judgment->result != NO_ARGUMENT)
            return form_argument(judgment->form, (size_t)judgment->result)->sort;
    }
    return NULL;
}

const Judgment *language_judgment(const Language *language, const Form *form) {
    for (size_t i = 0; i < language->judgments.count; i++)
        if (language->judgments.items[i]->form == form)
            return language->judgments.items[i];
    return NULL;
}

bool language_has_steps(const Language *language) {
    for (size_t i = 0; i < language->judgments.count; i++)
        if (language->judgments.items[i]->role == JUDGMENT_STEP)
            return true;
    return false;
}

const Judgment *language_step_for(const Language *language, const Term *phrase) {
    const Term *meaning = term_meaning(phrase);
    for (size_t i = language->judgments.count; i > 0; i--) {
        const Judgment *step = language->judgments.items[i - 1];
        if (step->role == JUDGMENT_STEP && step->takes_phrases &&
            (sort_includes(judgment_subject_sort(step), phrase->sort) ||
             (meaning->kind == TERM_NODE && meaning->form == step->defines)))
            return step;
    }
    return NULL;
}

const Judgment *language_judgment_for(const Language *language, size_t sort, Stage stage) {
    const Judgment *step = NULL;
    for (size_t i = 0; i < language->judgments.count; i++) {
        const Judgment *judgment = language->judgments.items[i];
        if (judgment->takes_phrases && judgment->stage == stage &&
            sort_includes(judgment_subject_sort(judgment), sort)) {
            if (judgment->role != JUDGMENT_STEP)
                return judgment;
            step = step ? step : judgment;
        }
    }
    return step;
}
