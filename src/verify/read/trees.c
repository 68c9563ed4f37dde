/* Hangs the steps together by their citations, and lists them tree by tree. */
#include "verify/read/reader.h"

typedef struct {
    OutlineReader *reader;
    Map cited, placed, finished; /* sets of steps */
} Joiner;

/* Gives the step that now stands at `*link`. */
static WrittenStep *follow_citation(Joiner *joiner, WrittenStep **link) {
    Outline *outline = joiner->reader->outline;
    for (WrittenStep *citation; (citation = *link)->repeats;) {
        WrittenStep *cited = citation->repeats;
        if (map_get(&joiner->finished, cited))
            break;
        if (!map_add(&joiner->placed, cited)) {
            diagnostics_error(&outline->syntax_errors, citation->place,
                              "`%.*s` itself rests on the step that cites it",
                              (int)place_length(citation->place), place_text(citation->place));
            written_reject(outline, citation, WRITTEN_UNREADABLE);
            break;
        }
        cited->parent = citation->parent;
        cited->next_premise = citation->next_premise;
        if (cited->parent && cited->parent->last_premise == citation)
            cited->parent->last_premise = cited;
        *link = cited;
    }
    return *link;
}

/* Gives the root, which is another if this one was a citation. */
static WrittenStep *join_tree(Joiner *joiner, WrittenStep *root) {
    for (WrittenStep **link = &root; link;) {
        WrittenStep *step = follow_citation(joiner, link);
        link = step->first_premise ? &step->first_premise : NULL;
        for (; !link && step; step = step->parent) {
            if (map_get(&joiner->cited, step))
                map_add(&joiner->finished, step);
            link = step->next_premise ? &step->next_premise : NULL;
        }
    }
    return root;
}

static WrittenSteps join_trees(Joiner *joiner) {
    WrittenSteps steps = joiner->reader->steps;
    WrittenSteps roots = {0};
    for (size_t i = 0; i < steps.count; i++)
        if (steps.items[i]->repeats)
            map_add(&joiner->cited, steps.items[i]->repeats);
    for (size_t i = 0; i < steps.count; i++) {
        WrittenStep *step = steps.items[i];
        if (step->place.source && !step->parent && !map_get(&joiner->cited, step))
            VECTOR_PUSH(roots, join_tree(joiner, step));
    }
    /* What is left cites itself, in a circle. */
    for (size_t i = steps.count; i > 0; i--) {
        WrittenStep *step = steps.items[i - 1];
        if (!step->parent && map_get(&joiner->cited, step) && map_add(&joiner->placed, step))
            VECTOR_PUSH(roots, join_tree(joiner, step));
    }
    return roots;
}

static void list_faults(OutlineReader *reader, size_t *next, size_t before) {
    Outline *outline = reader->outline;
    for (; *next < reader->definitions.count &&
           reader->definitions.items[*next].line.span.start < before;
         ++*next)
        if (reader->definitions.items[*next].fault)
            ARENA_PUSH(&outline->arena, outline->steps, reader->definitions.items[*next].fault);
}

void reader_list_trees(OutlineReader *reader) {
    Outline *outline = reader->outline;
    Joiner joiner = {.reader = reader};
    WrittenSteps roots = join_trees(&joiner);
    Map root_of = {0}; /* of the steps that are cited */
    size_t definition = 0;
    for (size_t i = 0; i < roots.count; i++) {
        WrittenTree tree = {.root = roots.items[i], .first = outline->steps.count};
        list_faults(reader, &definition, tree.root->place.span.start);
        for (WrittenStep *step = tree.root; step; step = written_next(step, tree.root)) {
            if (map_get(&joiner.cited, step))
                map_put(&root_of, step, tree.root);
            if (!step->is_citation || map_get(&root_of, step->repeats) != tree.root)
                ARENA_PUSH(&outline->arena, outline->steps, step);
        }
        list_faults(reader, &definition,
                    i + 1 < roots.count ? roots.items[i + 1]->place.span.start : SIZE_MAX);
        tree.end = outline->steps.count;
        ARENA_PUSH(&outline->arena, outline->derivations, tree);
    }
    map_free(&joiner.cited);
    map_free(&joiner.placed);
    map_free(&joiner.finished);
    map_free(&root_of);
    VECTOR_FREE(roots);
}
