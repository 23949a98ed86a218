/*
 * The C interface of FairCut, version 1. docs/c-interface.md lists the operations and their keys.
 *
 * Start a call, wait for it, read its reply, and release it. Every function may be called from any thread.
 * A handle that is not live is an error, never a crash. A process that was forked after the library
 * was loaded must not use it.
 */
#ifndef FAIRCUT_H
#define FAIRCUT_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define FAIRCUT_VERSION 1

enum faircut_type { FAIRCUT_BYTES, FAIRCUT_INT32, FAIRCUT_INT64, FAIRCUT_FLOAT32, FAIRCUT_FLOAT64 };

/* Contiguous items in the machine's byte order. The length counts items. */
typedef struct faircut_array {
    const char *name;
    const void *data;
    int64_t length;
    int32_t type;
} faircut_array;

/* The FAIRCUT_VERSION that the library was built with. */
int32_t faircut_version(void);

/* Names the folder that holds the native files of OR-Tools and ParquetSharp. Call it once, before a call that needs them. */
void faircut_locate(const char *folder);

/* Starts an operation on a thread of its own and returns the call's handle. The request is a JSON object
 * in UTF-8. The arrays are copied before this returns. */
int64_t faircut_start(const char *operation, const char *request, const faircut_array *arrays, int32_t count);

/* Waits up to so long. Returns 1 if the call has ended, 0 if it goes on, and -1 for a handle that is no call. */
int32_t faircut_wait(int64_t call, int32_t milliseconds);

/* Asks a call to end soon. A solve then replies with the best clustering so far. */
void faircut_cancel(int64_t call);

/* Fills in the array of the reply that has array->name, and returns 1, or 0 if there is none. The reply itself is
 * the bytes named "json", and has the key "error" if the call failed. While the call goes on, "progress" is JSON too,
 * and valid until it is asked for again. Anything else is valid until the call is released. */
int32_t faircut_reply(int64_t call, faircut_array *array);

/* Frees a call, a graph or a result. A call that still goes on is cancelled. */
void faircut_release(int64_t handle);

/* Runs the faircut command, and returns its exit status. The arguments are UTF-8, without the program's name.
 * It takes over the standard streams, SIGINT and SIGTERM, so it is for a process that does nothing else. */
int32_t faircut_main(int32_t count, const char *const *arguments);

#ifdef __cplusplus
}
#endif

#endif
