/* Derivations and failures, as members of the object at hand. */
#ifndef VDASH_FORMATS_JSON_JSON_VIEW_H
#define VDASH_FORMATS_JSON_JSON_VIEW_H

#include "formats/json/json.h"
#include "view/view.h"

/* "derivation", "environments" and "renamed", so far as the view has them. */
void json_add_derivation(Json *json, const View *view);
/* "failure" */
void json_add_failure(Json *json, const Failure *failure, const Explanation *explanation);

#endif
