/* The terminal view: the same session as in the window, over ssh. */
#pragma once

#include "gridlock.h"

/* Whether standard input and output are a terminal that can be drawn on. */
gboolean grl_term_is_possible (void);

/* Runs until the user quits, or the terminal goes away. */
gboolean grl_term_run (GrlSession *session, GError **error);
