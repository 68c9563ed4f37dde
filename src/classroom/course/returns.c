#include "classroom/course/returns.h"

#include "base/text.h"
#include "host/host.h"

#define WORD_TEXT "word/document.xml"

/* What an archive may unpack to: a class's, and one student's. */
typedef struct {
    size_t files, bytes;
} Allowance;

static const Allowance FOR_A_CLASS = {.files = 20000, .bytes = 1024 * MEBIBYTE};
static const Allowance FOR_A_STUDENT = {.files = 16, .bytes = 32 * MEBIBYTE};

/* Word's markup is far longer than its text. */
enum { XML_PER_TEXT = 32, DEEPEST_ARCHIVE = 3 };

typedef struct {
    const ReturnWalk *wanted;
    Diagnostics *diagnostics;
    const VdashArchives *archives; /* or NULL */
    VECTOR(VdashFileStatus) folders;
    size_t visited;
} ReturnFinder;

/* A file, a folder or a member of an archive. */
typedef struct {
    const char *name, *inner; /* as in a Return */
    size_t depth;             /* the archives around it */
    bool is_class;            /* nothing stands beside it, so it may hold the whole class */
    Allowance *left;          /* of the student's archive around it, or NULL */
} Found;

static void deliver(ReturnFinder *walk, const Found *item, const Source *source) {
    walk->visited++;
    walk->wanted->visit(walk->wanted->context, &(Return){item->name, item->inner, source});
}

static void refuse(ReturnFinder *walk, const Found *item, const char *reason) {
    diagnostics_file_error(walk->diagnostics, item->name, "%s", reason);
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

/* The member in hand, whatever size the archive claims for it. False after reporting why not. */
static bool unpack(ReturnFinder *walk, const Found *item, void *archive, size_t most,
                   Buffer *content) {
    bool is_whole = walk->archives->read(archive, most, buffer_sink, content);
    if (!input_fits(item->name, content->length, &(Limits){.file_size = most}, walk->diagnostics))
        deliver(walk, item, NULL);
    else if (!is_whole)
        refuse(walk, item, "this cannot be unpacked: it is damaged, or locked by a password");
    else
        return true;
    return false;
}

static void take_text(ReturnFinder *walk, const Found *item, Bytes text) {
    Arena arena = {0};
    deliver(walk, item,
            input_from_bytes(&arena, item->name, text.data, text.length, walk->diagnostics));
    arena_free(&arena);
}

static void take_document(ReturnFinder *walk, const Found *item, void *archive) {
    Buffer xml = {0};
    Buffer text = {0};
    size_t most = walk->wanted->limits->file_size;
    if (unpack(walk, item, archive, most < SIZE_MAX / XML_PER_TEXT ? most * XML_PER_TEXT : most,
               &xml)) {
        if (walk->archives->word_text(buffer_text(&xml), xml.length, buffer_sink, &text))
            take_text(walk, item, (Bytes){buffer_text(&text), text.length});
        else
            refuse(walk, item, "this Word document is damaged");
    }
    buffer_free(&text);
    buffer_free(&xml);
}

static bool take_archive(ReturnFinder *walk, const Found *item, VdashText packed);

static void take_bytes(ReturnFinder *walk, const Found *item, Bytes bytes) {
    if (text_starts_with(bytes.data, bytes.length, "PK") &&
        take_archive(walk, item, (VdashText){item->name, bytes.data, bytes.length}))
        return;
    if (walk->archives && text_starts_with(bytes.data, bytes.length, "PK\x03\x04"))
        refuse(walk, item, "this archive or Word document is damaged or cut short");
    else if (!input_fits(item->name, bytes.length, walk->wanted->limits, walk->diagnostics))
        deliver(walk, item, NULL);
    else
        take_text(walk, item, bytes);
}

static bool may_be_packed(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot && (text_equals_any_case(dot, strlen(dot), ".zip") ||
                   text_equals_any_case(dot, strlen(dot), ".docx"));
}

static void take_member(ReturnFinder *walk, const Found *member, void *archive, Allowance *left) {
    Buffer content = {0};
    size_t most =
        may_be_packed(member->name) ? FOR_A_STUDENT.bytes : walk->wanted->limits->file_size;
    bool is_read = unpack(walk, member, archive, most, &content);
    left->files--;
    left->bytes -= content.length < left->bytes ? content.length : left->bytes;
    if (is_read)
        take_bytes(walk, member, (Bytes){buffer_text(&content), content.length});
    buffer_free(&content);
}

/* NULL at the end, or at damage. Windows writes names in its own encoding, and with backslashes. */
static const char *next_name(ReturnFinder *walk, void *archive, Arena *arena,
                             VdashMemberStatus *status) {
    Buffer raw = {0};
    Buffer text = {0};
    *status = walk->archives->next(archive, buffer_sink, &raw);
    char *name = encoding_decode(&text, buffer_text(&raw), raw.length)
                     ? arena_copy_text(arena, buffer_text(&text), text.length)
                     : arena_format(arena, "?");
    for (char *slash = strchr(name, '\\'); slash; slash = strchr(slash, '\\'))
        *slash = '/';
    buffer_free(&raw);
    buffer_free(&text);
    return *status == VDASH_MEMBER ? name : NULL;
}

static void take_members(ReturnFinder *walk, const Found *item, void *archive) {
    Allowance own = item->is_class ? FOR_A_CLASS : FOR_A_STUDENT;
    Allowance *left = item->left ? item->left : &own;
    size_t visited = walk->visited;
    Arena arena = {0};
    VdashMemberStatus status = VDASH_MEMBER;
    for (const char *name; (name = next_name(walk, archive, &arena, &status));
         arena_release(&arena, 0)) {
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
    if (status == VDASH_DAMAGED || walk->visited == visited)
        refuse(walk, item, "this archive is empty or damaged");
    arena_free(&arena);
}

/* False if it is none. */
static bool take_archive(ReturnFinder *walk, const Found *item, VdashText packed) {
    void *archive = walk->archives ? walk->archives->open(packed) : NULL;
    if (!archive)
        return false;
    if (walk->archives->find(archive, WORD_TEXT))
        take_document(walk, item, archive);
    else if (walk->archives->find(archive, "[Content_Types].xml") ||
             walk->archives->find(archive, "mimetype"))
        refuse(walk, item, "this is an office document, but neither text nor Word's .docx");
    else if (item->depth == DEEPEST_ARCHIVE)
        refuse(walk, item, "this archive lies inside too many others");
    else
        take_members(walk, item, archive);
    walk->archives->close(archive);
    return true;
}

static void take_file(ReturnFinder *walk, const Found *item, VdashFileKind kind) {
    const ReturnWalk *wanted = walk->wanted;
    bool is_piped = strcmp(item->name, "-") == 0;
    ARENA_PUSH(wanted->arena, *wanted->files, arena_format(wanted->arena, "%s", item->name));
    if (kind == VDASH_FILE && !is_piped &&
        take_archive(walk, item, (VdashText){.name = item->name}))
        return;
    Arena arena = {0};
    Bytes bytes;
    if (input_bytes(&arena, is_piped ? NULL : item->name, wanted->limits, &bytes,
                    walk->diagnostics))
        take_bytes(walk, item, bytes);
    else
        deliver(walk, item, NULL);
    arena_free(&arena);
}

static bool is_own(const ReturnFinder *walk, const char *path) {
    for (size_t i = 0; i < walk->wanted->passed_over.count; i++)
        if (host_same_file(path, walk->wanted->passed_over.items[i]))
            return true;
    return false;
}

/* A link may lead back to a folder that was seen. */
static bool is_new_folder(ReturnFinder *walk, VdashFileStatus folder) {
    for (size_t i = 0; i < walk->folders.count; i++)
        if (walk->folders.items[i].device == folder.device &&
            walk->folders.items[i].number == folder.number)
            return false;
    VECTOR_PUSH(walk->folders, folder);
    return true;
}

static void take_folder(ReturnFinder *walk, const Found *folder) {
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

void returns_visit(const ReturnWalk *wanted, VdashText input) {
    ReturnFinder walk = {wanted, wanted->diagnostics, .archives = host_archives()};
    const char *path = input.name ? input.name : "<text>";
    bool is_given = input.bytes || !input.name;
    VdashFileStatus status = is_given ? (VdashFileStatus){0} : host_inspect(path);
    Found item = {.name = path, .inner = path, .is_class = true};
    if (status.kind == VDASH_FOLDER && strcmp(path, "-") != 0) {
        VECTOR_PUSH(walk.folders, status);
        take_folder(&walk, &item);
    } else {
        /* Its own folder may be named after the student, but those further up are not. */
        for (const char *at = path, *last = path; (at = strchr(at, '/')); last = ++at)
            item.inner = last;
        if (is_given)
            take_bytes(&walk, &item,
                       input.bytes ? (Bytes){input.bytes, input.length} : (Bytes){"", 0});
        else
            take_file(&walk, &item, status.kind);
    }
    if (!walk.visited)
        refuse(&walk, &item, "this folder holds no file");
    VECTOR_FREE(walk.folders);
}
