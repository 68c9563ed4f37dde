/* A finished recording as JSON, for the page's script to replay. */
#ifndef VDASH_WEB_RECORDING_JSON_H
#define VDASH_WEB_RECORDING_JSON_H

#include "recording/recording.h"

/* Lines, nodes, trials and rules are named by their ids, and a text is a list of pairs of CSS
 * classes and characters. It stops early, unfinished, once `out` is longer than `limit`. */
void recording_add_json(Buffer *out, const Recording *recording, size_t limit);

#endif
