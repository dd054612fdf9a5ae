/* Library code returns a status and describes the failure; only main() prints and exits. */
#pragma once

/** The values are the program's exit statuses. */
typedef enum wh_status { WH_OK = 0, WH_FAILED = 1, WH_BAD_INPUT = 2, WH_DIVERGED = 3 } wh_status;

typedef struct wh_error {
    wh_status status;
    char message[2048]; /* place, cause, remedy */
} wh_error;

/** Records a failure and returns `status`. */
__attribute__((format(printf, 3, 4))) wh_status wh_fail(wh_error *err, wh_status status,
                                                        const char *format, ...);

/** Returns from the calling function if `call` fails. */
#define WH_TRY(call)                                                                               \
    do {                                                                                           \
        const wh_status wh_tried = (call);                                                         \
        if (wh_tried != WH_OK) return wh_tried;                                                    \
    } while (0)

/** Tells the user, on standard error, from the first rank only. */
__attribute__((format(printf, 1, 2))) void wh_warn(const char *format, ...);
__attribute__((format(printf, 1, 2))) void wh_note(const char *format, ...);

/** Silences wh_note(); warnings always show. */
void wh_mute_notes(void);
