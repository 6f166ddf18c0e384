/* An edit of a design in a few words, for a list of the history. */
#pragma once

#include <glib.h>

/* Its first few parts, with those that only change signal wiring counted and not listed: "shift
 * cell u7 by 2 sites; reroute 3 nets". */
char *grl_design_edit_summarise (const char *edit);
