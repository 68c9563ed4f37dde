/* Zip archives, through minizip. Nothing is ever unpacked to the disk. */
#ifndef VDASH_CLI_WORKSHEETS_ARCHIVE_H
#define VDASH_CLI_WORKSHEETS_ARCHIVE_H

#include "base/input.h"

/* It must stay where it is while it is open. */
typedef struct {
    void *handle;
    Buffer bytes; /* of one that is in memory */
    size_t position;
    bool has_begun, is_damaged;
} Archive;

/* Each is false if that is no archive; it then needs no closing. */
bool archive_open_file(Archive *archive, const char *path);
bool archive_open_bytes(Archive *archive, Bytes bytes);
void archive_close(Archive *archive);

/* Moves to the next member, and returns its name. NULL at the end, or at damage. */
const char *archive_next(Archive *archive, Arena *arena);
/* Moves to the member of this name. Without one, archive_next starts again. */
bool archive_find(Archive *archive, const char *name);
/* The member in hand, whatever size the archive claims for it. False after reporting, under `name`,
 * that it is damaged or larger than the limit on files. */
bool archive_read(Archive *archive, Arena *arena, const char *name, const Limits *limits,
                  Bytes *bytes, Diagnostics *diagnostics);

/* Writing, in memory. Each is false if minizip fails. */
bool archive_create(Archive *archive);
bool archive_add(Archive *archive, const char *name, Bytes bytes, bool is_program);
/* Ends the archive, and hands its bytes to the caller. */
bool archive_finish(Archive *archive, Buffer *out);

/* docx.c. Adds the text of a Word document, from its member DOCX_TEXT: a line for each paragraph,
 * indented as that is. False if the XML is damaged. */
#define DOCX_TEXT "word/document.xml"
bool docx_text(Buffer *out, Bytes xml);

#endif
