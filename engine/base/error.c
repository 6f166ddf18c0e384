#include "base/error.h"

G_DEFINE_QUARK (GrlError, grl_error)

gboolean
grl_fail (GError **error, GrlError code, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_propagate_error (error, g_error_new_valist (GRL_ERROR, code, format, args));
  va_end (args);
  return FALSE;
}

gboolean
grl_fail_at (GError **error, const char *file, int line, const char *format, ...)
{
  g_autofree char *cause = NULL;
  va_list args;

  va_start (args, format);
  cause = g_strdup_vprintf (format, args);
  va_end (args);
  return grl_fail (error, GRL_ERROR_INPUT, "%s:%d: %s", file, line, cause);
}

gboolean
grl_locate_error (GError **error, const char *file, int line)
{
  g_prefix_error (error, "%s:%d: ", file, line);
  return FALSE;
}
