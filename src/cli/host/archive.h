/* Zip archives, through minizip. Nothing is ever unpacked to the disk. */
#ifndef VDASH_CLI_HOST_ARCHIVE_H
#define VDASH_CLI_HOST_ARCHIVE_H

#include "base/buffer.h"
#include "vdash.h"

extern const VdashArchives zip_archives;

/* Writing, in memory. */

typedef struct Archive Archive;

Archive *archive_create(void);
/* False if minizip fails. */
bool archive_add(Archive *archive, VdashText member, bool is_program);
/* Frees the archive, and hands its bytes to the caller. False if minizip fails. */
bool archive_finish(Archive *archive, Buffer *out);

/* docx.c: the archives' `word_text`. Each line is indented as its paragraph is. */
bool docx_text(const char *xml, size_t length, VdashSink *sink, void *to);

#endif
