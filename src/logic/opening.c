#include "logic/match.h"

/* What an unknown may yet turn out to hold is no reason to rename. */
static bool would_capture(Store *store, const Term *name, Term *const *around, size_t count) {
    Rewriter rewriter = store_rewriter(store);
    bool is_free = false;
    for (size_t i = 0; !is_free && i < count; i++)
        is_free = binder_is_free(&rewriter, name, around[i]);
    store_account(store, &rewriter);
    return is_free;
}

Fault binders_open(Store *store, const Term **node, TermVector *names, bool given,
                   Term *const *around, size_t count) {
    TermVector own = {0};
    binder_names(*node, &own);
    Rewriter rewriter = store_rewriter(store);
    Map taken = {0};
    bool differ = false;
    bool renamable = own.count == names->count;
    bool refused = false;
    for (size_t i = 0; renamable && i < own.count; i++) {
        Term **name = &names->items[i];
        renamable = own.items[i]->kind == TERM_TOKEN && (*name)->kind == TERM_TOKEN;
        if (renamable && would_capture(store, *name, around, count)) {
            refused |= given;
            for (size_t j = 0, had = taken.count; !had && j < count; j++)
                names_take(&taken, around[j]);
            *name = name_variant(&rewriter, *name, &taken);
        }
        differ |= renamable && own.items[i]->name != (*name)->name;
    }
    if (renamable && differ && !refused)
        *node = binder_rename(&rewriter, *node, names->items);
    store->work += taken.count;
    VECTOR_FREE(own);
    map_free(&taken);
    Fault fault = store_account(store, &rewriter);
    return refused || !*node ? FAULT_MISMATCH : fault;
}
