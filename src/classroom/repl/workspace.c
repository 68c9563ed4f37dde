#include "classroom/repl/workspace.h"

#include "derive/reduction.h"

static Language *load(const Workspace *workspace, const char *reference) {
    return language_load(reference, LOAD_WITH_EVALUATION, &workspace->limits,
                         workspace->diagnostics);
}

static bool evaluates(const Workspace *workspace) {
    return !workspace->infers &&
           (workspace->language->has_evaluation || language_has_steps(workspace->language));
}

/* NULL after reporting that the language cannot read the assumed environment. */
static Session *start(const Workspace *workspace, const Language *language, const Source *assumed) {
    Session *session = session_start(language, &workspace->limits, assumed, workspace->diagnostics);
    if (session && workspace->infers)
        session_infer_environment(session);
    return session;
}

static bool adopt(Workspace *workspace, Language *language, const Source *assumed) {
    Session *session = language ? start(workspace, language, assumed) : NULL;
    if (session)
        session_free(workspace->session);
    language_free(session ? workspace->language : language);
    if (!session)
        return false;
    workspace->language = language;
    workspace->session = session;
    workspace->assumed = assumed;
    return true;
}

bool workspace_switch(Workspace *workspace, const char *reference) {
    /* The assumed environment is written in the first language. */
    const Source *assumed = workspace->language ? NULL : workspace->assumed;
    if (!adopt(workspace, load(workspace, reference), assumed))
        return false;
    workspace->reference = arena_format(&workspace->arena, "%s", reference);
    workspace->lasting.count = 0;
    return true;
}

static void run_in(const Workspace *workspace, Session *session, PhraseRun *run,
                   const Phrase *phrase, bool evaluate, Diagnostics *diagnostics) {
    if (evaluate && !phrase->is_statement) {
        run_phrase(run, session, phrase, &(RunOptions){.interrupted = workspace->interrupted},
                   diagnostics);
        return;
    }
    DeriveOptions options = {.interrupted = workspace->interrupted};
    *run = (PhraseRun){.outcome = session_derive(session, phrase, &options, diagnostics),
                       .report.outcome = &run->outcome};
}

static bool replay(const Workspace *workspace, Session *session, const Source *text,
                   bool evaluate) {
    Diagnostics ignored = {0};
    Phrase phrase;
    session_open(session, text);
    bool holds = session_read(session, &phrase, &ignored) == READ_PHRASE;
    if (holds) {
        PhraseRun run;
        run_in(workspace, session, &run, &phrase, evaluate, &ignored);
        holds = run.outcome.verdict == VERDICT_HOLDS;
        run_finish(&run, session);
    }
    diagnostics_free(&ignored);
    return holds;
}

bool workspace_reload(Workspace *workspace) {
    if (!adopt(workspace, load(workspace, workspace->reference), workspace->assumed))
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < workspace->lasting.count; i++) {
        const Source *text = workspace->lasting.items[i];
        if (replay(workspace, workspace->session, text, evaluates(workspace)))
            workspace->lasting.items[kept++] = text;
        else
            diagnostics_add(workspace->diagnostics, SEVERITY_WARNING, place_whole(text),
                            "earlier phrase %zu no longer holds, and is dropped", i + 1);
    }
    workspace->lasting.count = kept;
    return true;
}

void workspace_reset(Workspace *workspace) {
    session_free(workspace->session);
    workspace->session = start(workspace, workspace->language, workspace->assumed);
    workspace->lasting.count = 0;
}

void workspace_free(Workspace *workspace) {
    session_free(workspace->session);
    language_free(workspace->language);
    VECTOR_FREE(workspace->lasting);
    arena_free(&workspace->arena);
}

const Source *workspace_keep(Workspace *workspace, const Phrase *phrase) {
    Arena *arena = &workspace->arena;
    return source_excerpt(arena, phrase->place, place_copy(arena, phrase->place));
}

void workspace_run(Workspace *workspace, PhraseRun *run, const Phrase *phrase) {
    run_in(workspace, workspace->session, run, phrase, evaluates(workspace),
           workspace->diagnostics);
}

bool workspace_finish(Workspace *workspace, PhraseRun *run, const Source *text, size_t floor) {
    run_finish(run, workspace->session);
    bool lasts = arena_mark(&session_store(workspace->session)->heap) > floor;
    if (lasts)
        VECTOR_PUSH(workspace->lasting, text);
    return lasts;
}

Session *workspace_rewound(const Workspace *workspace, bool with_values) {
    Session *session = start(workspace, workspace->language, workspace->assumed);
    for (size_t i = 0; i + 1 < workspace->lasting.count; i++)
        replay(workspace, session, workspace->lasting.items[i],
               with_values && evaluates(workspace));
    return session;
}
