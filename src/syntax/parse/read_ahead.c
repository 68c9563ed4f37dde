/* The reader fills one batch while the caller uses the other. It has a lexicon and an automaton of
 * its own, since both learn as they are used, so the name table is all that both threads change. */
#include "syntax/parse/read_ahead.h"

#include "base/memory.h"
#include "syntax/parse/automaton.h"
#include "syntax/parse/lexicon.h"

#include <pthread.h>
#include <signal.h>
#include <unistd.h>

enum { SHORTEST_TEXT = 256 * 1024, BATCH_BYTES = 1024 * 1024, STACK_BYTES = 1024 * 1024 };

/* One kept phrase keeps its whole batch, so after this many the caller is left to parse. */
enum { MOST_KEPT = 16 };

enum { CACHE_LINE = 64, MOST_PREFETCHED = 64 * 1024 };

typedef struct {
    Term *term;
    uint32_t rest; /* where the text after it starts */
} ReadPhrase;

typedef struct {
    Arena arena;
    VECTOR(ReadPhrase) phrases;
    size_t effort; /* the lexicon's, after the last phrase */
    bool is_kept, is_last;
} Batch;

struct ReadAhead {
    Batch batches[2];
    pthread_t reader;

    /* The reader's. */
    Grammar grammar;
    Reading reading;
    Diagnostics ignored;
    Place unread;
    VECTOR(Arena) kept;

    /* Shared, under the lock. */
    pthread_mutex_t lock;
    pthread_cond_t changed;
    Batch *offered;
    bool cancelled;

    /* The caller's. */
    Lexicon *lexicon;
    Batch *in_use;
    size_t taken;
};

static void fill(ReadAhead *ahead, Batch *batch) {
    if (batch->is_kept) {
        VECTOR_PUSH(ahead->kept, batch->arena);
        batch->arena = (Arena){0};
        batch->is_kept = false;
    }
    arena_release(&batch->arena, 0);
    batch->phrases.count = 0;
    batch->is_last = ahead->kept.count >= MOST_KEPT;
    ahead->reading.arena = &batch->arena;
    do {
        Term *term = NULL;
        batch->effort = ahead->grammar.lexicon->effort;
        batch->is_last =
            batch->is_last || parse_phrase(&ahead->reading, &ahead->unread, &term) != READ_PHRASE;
        if (!batch->is_last)
            VECTOR_PUSH(batch->phrases, (ReadPhrase){term, ahead->unread.span.start});
    } while (!batch->is_last && arena_mark(&batch->arena) < BATCH_BYTES);
}

/* Waits until the caller takes the batch, and so has done with the other. False if it never will.
 */
static bool hand_over(ReadAhead *ahead, Batch *batch) {
    pthread_mutex_lock(&ahead->lock);
    ahead->offered = batch;
    pthread_cond_signal(&ahead->changed);
    while (ahead->offered && !ahead->cancelled)
        pthread_cond_wait(&ahead->changed, &ahead->lock);
    bool wanted = !ahead->cancelled;
    pthread_mutex_unlock(&ahead->lock);
    return wanted;
}

static void *read_batches(void *context) {
    ReadAhead *ahead = context;
    for (size_t turn = 0;; turn++) {
        Batch *batch = &ahead->batches[turn % COUNT_OF(ahead->batches)];
        fill(ahead, batch);
        if (!hand_over(ahead, batch) || batch->is_last)
            return NULL;
    }
}

/* The reader starts with every signal blocked, so that handlers run on the caller's thread. */
static bool start_reader(ReadAhead *ahead) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    bool started = pthread_create(&ahead->reader, &attributes, read_batches, ahead) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

static void free_parts(ReadAhead *ahead) {
    for (size_t i = 0; i < COUNT_OF(ahead->batches); i++) {
        arena_free(&ahead->batches[i].arena);
        VECTOR_FREE(ahead->batches[i].phrases);
    }
    for (size_t i = 0; i < ahead->kept.count; i++)
        arena_free(&ahead->kept.items[i]);
    VECTOR_FREE(ahead->kept);
    automaton_free(ahead->grammar.automaton);
    lexicon_free(ahead->grammar.lexicon);
    diagnostics_free(&ahead->ignored);
    pthread_cond_destroy(&ahead->changed);
    pthread_mutex_destroy(&ahead->lock);
    free(ahead);
}

ReadAhead *read_ahead_start(const Reading *reading, Place text) {
    if (text.span.end - text.span.start < SHORTEST_TEXT || sysconf(_SC_NPROCESSORS_ONLN) < 2)
        return NULL;
    ReadAhead *ahead = memory_zeroed(1, sizeof *ahead);
    ahead->grammar = *reading->grammar;
    ahead->grammar.lexicon = lexicon_new(&ahead->grammar, &ahead->ignored);
    ahead->grammar.automaton = automaton_new(&ahead->grammar);
    ahead->reading = *reading;
    ahead->reading.grammar = &ahead->grammar;
    ahead->reading.diagnostics = &ahead->ignored;
    ahead->unread = text;
    ahead->lexicon = reading->grammar->lexicon;
    pthread_mutex_init(&ahead->lock, NULL);
    pthread_cond_init(&ahead->changed, NULL);
    if (start_reader(ahead))
        return ahead;
    free_parts(ahead);
    return NULL;
}

void read_ahead_free(ReadAhead *ahead) {
    if (!ahead)
        return;
    pthread_mutex_lock(&ahead->lock);
    ahead->cancelled = true;
    pthread_cond_signal(&ahead->changed);
    pthread_mutex_unlock(&ahead->lock);
    pthread_join(ahead->reader, NULL);
    free_parts(ahead);
}

static void take_batch(ReadAhead *ahead) {
    pthread_mutex_lock(&ahead->lock);
    while (!ahead->offered)
        pthread_cond_wait(&ahead->changed, &ahead->lock);
    ahead->in_use = ahead->offered;
    ahead->offered = NULL;
    pthread_cond_signal(&ahead->changed);
    pthread_mutex_unlock(&ahead->lock);
    ahead->taken = 0;
    /* The limit on token patterns is for the whole text, whoever reads it. */
    ahead->lexicon->effort = ahead->in_use->effort;
}

/* A phrase's parts lie before it, and after the phrase before, in the other processor's cache. */
static void prefetch_between(const Term *before, const Term *phrase) {
    size_t length = (uintptr_t)phrase - (uintptr_t)before;
    for (size_t at = 0; at < length && length < MOST_PREFETCHED; at += CACHE_LINE)
        __builtin_prefetch((const char *)before + at);
}

Term *read_ahead_next(ReadAhead *ahead, Place *text) {
    while (!ahead->in_use || ahead->taken == ahead->in_use->phrases.count) {
        if (ahead->in_use && ahead->in_use->is_last)
            return NULL;
        take_batch(ahead);
    }
    ReadPhrase phrase = ahead->in_use->phrases.items[ahead->taken++];
    text->span.start = phrase.rest;
    if (ahead->taken < ahead->in_use->phrases.count)
        prefetch_between(phrase.term, ahead->in_use->phrases.items[ahead->taken].term);
    return phrase.term;
}

void read_ahead_keep(ReadAhead *ahead) {
    ahead->in_use->is_kept = true;
}
