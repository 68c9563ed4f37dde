/* Subtrees that look the same get the same name in a table, from the leaves down. */
#include "layout/box.h"

/* A smaller one is read sooner than it is looked for. */
enum { LEAST_REPEATED_STEPS = 3 };

static void add_text(Buffer *key, Styled text) {
    for (size_t i = 0; i < text.count; i++) {
        buffer_add(key, text.items[i].text);
        buffer_add_char(key, '\t');
    }
    buffer_add_char(key, '\n');
}

static bool is_large(const ViewNode *root) {
    size_t steps = 0;
    for (const ViewNode *node = root; node && steps < LEAST_REPEATED_STEPS;
         node = view_next(node, root))
        steps += node->rule.count > 0;
    return steps == LEAST_REPEATED_STEPS;
}

void find_repeats(const ViewNode *root, Map *repeats) {
    NameTable looks = {0};
    Map look_of = {0};
    Map seen = {0};
    Buffer key = {0};
    for (const ViewNode *node = view_first_leaf(root); node; node = view_next_upward(node, root)) {
        buffer_truncate(&key, 0);
        buffer_add_char(&key, (char)('0' + node->state));
        add_text(&key, node->judgment);
        add_text(&key, node->rule);
        for (const ViewNode *premise = node->first_premise; premise;
             premise = premise->next_premise) {
            const Name *look = map_get(&look_of, premise);
            buffer_add_bytes(&key, (const char *)&look->id, sizeof look->id);
        }
        const Name *look = name_intern(&looks, key.data, key.length);
        map_put(&look_of, node, look);
        if (!map_add(&seen, look) && node->state == NODE_HOLDS && is_large(node))
            map_add(repeats, node);
    }
    buffer_free(&key);
    map_free(&seen);
    map_free(&look_of);
    name_table_free(&looks);
}
