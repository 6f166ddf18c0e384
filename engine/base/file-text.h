#pragma once

#include <glib.h>

/* Whether they are text, and nothing but white space. */
gboolean grl_bytes_are_blank (GBytes *bytes);

/* If decoding would leave the bytes as they are, replaces them with the same bytes and a NUL after
 * them, and returns those as text. That takes no copy unless they are shared. Otherwise NULL. */
const char *grl_bytes_make_text (GBytes **bytes);
