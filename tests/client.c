/* Solves a graph through the C interface, and prints the reply.
 *
 *     client LIBRARY_FOLDER GRAPH_PATH '"key": value, ...'
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "faircut.h"

/* Runs an operation and copies its JSON. The caller frees that. */
static char *call(const char *operation, const char *request) {
    int64_t handle = faircut_start(operation, request, NULL, 0);
    while (faircut_wait(handle, 1000) == 0) {
    }

    faircut_array json = {.name = "json"};
    char *reply = faircut_reply(handle, &json) ? strndup(json.data, (size_t)json.length) : NULL;
    faircut_release(handle);
    return reply;
}

int main(int count, char **arguments) {
    if (count != 4 || faircut_version() != FAIRCUT_VERSION) {
        return 2;
    }

    char request[4096];
    const char *comma = arguments[3][0] ? "," : "";
    faircut_locate(arguments[1]);
    snprintf(request, sizeof request, "{\"path\": \"%s\"%s %s}", arguments[2], comma, arguments[3]);
    char *reply = call("read", request);

    long long graph;
    if (sscanf(reply, "{\"graph\":%lld", &graph) == 1) {
        free(reply);
        snprintf(request, sizeof request, "{\"graph\": %lld%s %s}", graph, comma, arguments[3]);
        reply = call("solve", request);
        faircut_release(graph);
    }

    puts(reply);
    free(reply);
    return 0;
}
