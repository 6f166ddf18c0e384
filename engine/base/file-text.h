#pragma once

#include <glib.h>

/* Whether they are text, and nothing but white space. */
gboolean grl_bytes_are_blank (GBytes *bytes);
