#include "run/signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>

/* Launchers and `timeout` may deliver one request twice in quick succession. */
enum { ECHO_MILLISECONDS = 2000 };

static atomic_int caught;
static atomic_llong caught_at;

static void note_signal(int number) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    const long long milliseconds = now.tv_sec * 1000LL + now.tv_nsec / 1000000;
    if (!caught) {
        caught_at = milliseconds;
        caught = number;
    } else if (number == caught && milliseconds - caught_at >= ECHO_MILLISECONDS) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

void wh_catch_signals(void) {
    struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
    sigfillset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGUSR1, &action, NULL);
    signal(SIGXFSZ, SIG_IGN);
}

int wh_caught_signal(void) { return caught; }
