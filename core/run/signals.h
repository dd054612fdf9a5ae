/* Requests to stop: Ctrl-C, and the warnings of batch systems. */
#pragma once

/** From now on SIGINT, SIGTERM and SIGUSR1 are only noted, and a limit on file size gives an error
 *  rather than a signal. One that is repeated after two seconds or more ends the process. */
void wh_catch_signals(void);

/** The first one that this process caught, or zero. */
int wh_caught_signal(void);
