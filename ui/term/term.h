/* The terminal view: the same session as in the window, over ssh. */
#pragma once

#include "gridlock.h"
#include "session/design/design-session.h"

/* Whether standard input and output are a terminal that can be drawn on. */
gboolean grl_term_is_possible (void);

/* Each runs until the user quits, or the terminal goes away. `greeting` is shown until the first
 * key, and may be NULL. */
gboolean grl_term_run (GrlSession *session, const char *greeting, GError **error);
gboolean grl_term_run_design (GrlDesignSession *session, const char *greeting, GError **error);
gboolean grl_term_run_lesson (GrlDocument *lesson, GError **error);
