/* Where the program's own files are. They are found from the program, so its prefix may move. */
#pragma once

/* Each result is the caller's to g_free(). */
char *wh_program_path(void);
char *wh_bundled_plugin_folder(void);
char *wh_header_folder(void);       /* which holds whorl/plugin.h */
char *wh_verification_folder(void); /* which holds the cases of `plugins --verify` */
