/* What page/worker.js calls: it asks for room, writes a request there, and has it answered. */
#include "base/memory.h"
#include "web/requests.h"

char *request_room(size_t length);
const char *request_answer(void);
size_t reply_length(void);

static char *request;
static size_t request_length;
static Buffer reply;

char *request_room(size_t length) {
    request_length = length;
    request = memory_resize(request, length + 1, 1);
    return request;
}

const char *request_answer(void) {
    buffer_truncate(&reply, 0);
    requests_answer(&reply, request, request_length);
    return reply.data;
}

size_t reply_length(void) {
    return reply.length;
}
