/* Errors in what a user gave us. */
#pragma once

#include <glib.h>

#define GRL_ERROR (grl_error_quark ())

typedef enum
{
  GRL_ERROR_INPUT, /* a file that is unreadable, foreign or malformed */
  GRL_ERROR_LIMIT, /* input that is well formed, but larger than we take */
  GRL_ERROR_EDIT,  /* an edit or option that makes no sense for this problem */
  GRL_ERROR_OUTPUT /* something that could not be written */
} GrlError;

GQuark grl_error_quark (void);

/* Both return FALSE, so that a reader can end with `return grl_fail (…)`. */
gboolean grl_fail (GError **error, GrlError code, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* Sets a GRL_ERROR_INPUT that reads "file:line: cause". Lines count from 1. */
gboolean grl_fail_at (GError **error, const char *file, int line, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* Puts "file:line: " before an error that is already set. Returns FALSE. */
gboolean grl_locate_error (GError **error, const char *file, int line);
