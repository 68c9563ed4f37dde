#include "cli/worksheets/course_files.h"

#include "base/text.h"
#include "cli/options.h"
#include "cli/worksheets/archive.h"
#include "host/host.h"

/* What an archive may unpack to: a class's, and one student's. */
typedef struct {
    size_t files, bytes;
} Allowance;

static const Allowance FOR_A_CLASS = {.files = 20000, .bytes = 1024 * MEBIBYTE};
static const Allowance FOR_A_STUDENT = {.files = 16, .bytes = 32 * MEBIBYTE};

/* Word's markup is far longer than its text. */
enum { XML_PER_TEXT = 32, DEEPEST_ARCHIVE = 3 };

typedef struct {
    Invocation *invocation;
    const Limits *limits;
    ReturnVisitor *visit;
    void *context;
    size_t own_inputs; /* how many of the invocation's inputs are no returns */
    VECTOR(VdashFileStatus) folders;
    size_t visited;
} Walk;

/* A file, a folder or a member of an archive. */
typedef struct {
    const char *name, *inner; /* as in a Return */
    size_t depth;             /* the archives around it */
    bool is_class;            /* nothing stands beside it, so it may hold the whole class */
    Allowance *left;          /* of the student's archive around it, or NULL */
} Found;

static void deliver(Walk *walk, const Found *item, const Source *source) {
    walk->visited++;
    walk->visit(walk->context, &(Return){item->name, item->inner, source});
}

static void refuse(Walk *walk, const Found *item, const char *reason) {
    diagnostics_file_error(&walk->invocation->diagnostics, item->name, "%s", reason);
    deliver(walk, item, NULL);
}

static Found item_in(Arena *arena, const Found *outer, const char *name) {
    const char *slash = outer->name[strlen(outer->name) - 1] == '/' ? "" : "/";
    return (Found){.name = arena_format(arena, "%s%s%s", outer->name, slash, name),
                   .inner =
                       outer->is_class ? name : arena_format(arena, "%s/%s", outer->inner, name),
                   .depth = outer->depth};
}

/* What file managers and Word leave about. */
static bool is_litter(const char *path) {
    for (const char *part = path; *part; part += strspn(part, "/")) {
        size_t length = strcspn(part, "/");
        if ((*part == '.' && strspn(part, ".") < length) || text_starts_with(part, length, "~$") ||
            text_equals(part, length, "__MACOSX") || text_equals(part, length, "Thumbs.db") ||
            text_equals(part, length, "desktop.ini"))
            return true;
        part += length;
    }
    return false;
}

static void take_document(Walk *walk, const Found *item, Archive *archive) {
    Diagnostics *diagnostics = &walk->invocation->diagnostics;
    Arena arena = {0};
    Buffer text = {0};
    Bytes xml;
    size_t most = walk->limits->file_size;
    Limits limits = {.file_size = most < SIZE_MAX / XML_PER_TEXT ? most * XML_PER_TEXT : most};
    if (!archive_read(archive, &arena, item->name, &limits, &xml, diagnostics))
        deliver(walk, item, NULL);
    else if (!docx_text(&text, xml))
        refuse(walk, item, "this Word document is damaged");
    else
        deliver(walk, item,
                input_from_bytes(&arena, item->name, buffer_text(&text), text.length, diagnostics));
    buffer_free(&text);
    arena_free(&arena);
}

static void take_archive(Walk *walk, const Found *item, Archive *archive);

static void take_bytes(Walk *walk, const Found *item, Arena *arena, Bytes bytes) {
    Diagnostics *diagnostics = &walk->invocation->diagnostics;
    Archive archive;
    if (archive_open_bytes(&archive, bytes))
        take_archive(walk, item, &archive);
    else if (text_starts_with(bytes.data, bytes.length, "PK\x03\x04"))
        refuse(walk, item, "this archive or Word document is damaged or cut short");
    else if (!input_fits(item->name, bytes.length, walk->limits, diagnostics))
        deliver(walk, item, NULL);
    else
        deliver(walk, item,
                input_from_bytes(arena, item->name, bytes.data, bytes.length, diagnostics));
}

static bool may_be_packed(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot && (text_equals_any_case(dot, strlen(dot), ".zip") ||
                   text_equals_any_case(dot, strlen(dot), ".docx"));
}

static void take_member(Walk *walk, const Found *member, Archive *archive, Allowance *left) {
    Arena arena = {0};
    Bytes bytes;
    Limits limits = {.file_size = may_be_packed(member->name) ? FOR_A_STUDENT.bytes
                                                              : walk->limits->file_size};
    bool read = archive_read(archive, &arena, member->name, &limits, &bytes,
                             &walk->invocation->diagnostics);
    left->files--;
    left->bytes -= bytes.length < left->bytes ? bytes.length : left->bytes;
    if (read)
        take_bytes(walk, member, &arena, bytes);
    else
        deliver(walk, member, NULL);
    arena_free(&arena);
}

static void take_members(Walk *walk, const Found *item, Archive *archive) {
    Allowance own = item->is_class ? FOR_A_CLASS : FOR_A_STUDENT;
    Allowance *left = item->left ? item->left : &own;
    size_t visited = walk->visited;
    Arena arena = {0};
    for (const char *name; (name = archive_next(archive, &arena)); arena_release(&arena, 0)) {
        if (!*name || name[strlen(name) - 1] == '/' || is_litter(name))
            continue;
        if (!left->files || !left->bytes) {
            refuse(walk, item, "this archive unpacks to too much, so the rest of it is not read");
            break;
        }
        Found member = item_in(&arena, item, name);
        const char *slash = item->is_class ? strrchr(item->inner, '/') : NULL;
        member.inner = arena_format(&arena, "%s/%s", slash ? slash + 1 : item->inner, name);
        member.depth++;
        member.left = item->is_class ? NULL : left;
        take_member(walk, &member, archive, left);
    }
    if (archive->is_damaged || walk->visited == visited)
        refuse(walk, item, "this archive is empty or damaged");
    arena_free(&arena);
}

static void take_archive(Walk *walk, const Found *item, Archive *archive) {
    if (archive_find(archive, DOCX_TEXT))
        take_document(walk, item, archive);
    else if (archive_find(archive, "[Content_Types].xml") || archive_find(archive, "mimetype"))
        refuse(walk, item, "this is an office document, but neither text nor Word's .docx");
    else if (item->depth == DEEPEST_ARCHIVE)
        refuse(walk, item, "this archive lies inside too many others");
    else
        take_members(walk, item, archive);
    archive_close(archive);
}

static void take_file(Walk *walk, const Found *item, VdashFileKind kind) {
    Invocation *invocation = walk->invocation;
    bool is_piped = strcmp(item->name, "-") == 0;
    ARENA_PUSH(&invocation->arena, invocation->inputs,
               arena_format(&invocation->arena, "%s", item->name));
    Archive archive;
    Arena arena = {0};
    Bytes bytes;
    if (kind == VDASH_FILE && !is_piped && archive_open_file(&archive, item->name))
        take_archive(walk, item, &archive);
    else if (input_bytes(&arena, is_piped ? NULL : item->name, walk->limits, &bytes,
                         &invocation->diagnostics))
        take_bytes(walk, item, &arena, bytes);
    else
        deliver(walk, item, NULL);
    arena_free(&arena);
}

static bool is_own(const Walk *walk, const char *path) {
    const Invocation *invocation = walk->invocation;
    const char *feedback = option_value(invocation, "feedback");
    for (size_t i = 0; i < walk->own_inputs; i++)
        if (host_same_file(path, invocation->inputs.items[i]))
            return true;
    return feedback && host_same_file(path, feedback);
}

/* A link may lead back to a folder that was seen. */
static bool is_new_folder(Walk *walk, VdashFileStatus folder) {
    for (size_t i = 0; i < walk->folders.count; i++)
        if (walk->folders.items[i].device == folder.device &&
            walk->folders.items[i].number == folder.number)
            return false;
    VECTOR_PUSH(walk->folders, folder);
    return true;
}

static void take_folder(Walk *walk, const Found *folder) {
    Arena arena = {0};
    FileNames listed = input_list_folder(&arena, folder->name);
    VECTOR(Found) items = {0};
    for (size_t i = 0; i < listed.count; i++) {
        Found item = item_in(&arena, folder, listed.items[i]);
        if (listed.items[i][0] != '.' && !is_litter(listed.items[i]) && !is_own(walk, item.name))
            ARENA_PUSH(&arena, items, item);
    }
    for (size_t i = 0; i < items.count; i++) {
        Found *item = &items.items[i];
        VdashFileStatus status = host_inspect(item->name);
        item->is_class = folder->is_class && items.count == 1 && status.kind == VDASH_FILE;
        if (status.kind == VDASH_SPECIAL)
            refuse(walk, item, "this is not a plain file");
        else if (status.kind != VDASH_FOLDER)
            take_file(walk, item, status.kind);
        else if (is_new_folder(walk, status))
            take_folder(walk, item);
    }
    arena_free(&arena);
}

void visit_returns(Invocation *invocation, const Limits *limits, ReturnVisitor *visit,
                   void *context) {
    Walk walk = {invocation, limits, visit, context, .own_inputs = invocation->inputs.count};
    for (size_t i = 0; i < invocation->operands.count; i++) {
        const char *path = invocation->operands.items[i];
        VdashFileStatus status = host_inspect(path);
        Found item = {.name = path, .inner = path, .is_class = true};
        size_t visited = walk.visited;
        walk.folders.count = 0;
        if (status.kind != VDASH_FOLDER || strcmp(path, "-") == 0) {
            /* Its own folder may be named after the student, but those further up are not. */
            for (const char *at = path, *last = path; (at = strchr(at, '/')); last = ++at)
                item.inner = last;
            take_file(&walk, &item, status.kind);
        } else if (is_new_folder(&walk, status)) {
            take_folder(&walk, &item);
        }
        if (walk.visited == visited)
            refuse(&walk, &item, "this folder holds no file");
    }
    VECTOR_FREE(walk.folders);
}
