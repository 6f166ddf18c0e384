#include "model/design/warnings.h"

#include <glib/gi18n-lib.h>

#define MOST_OF_A_KIND 3

typedef struct
{
  const char *format;
  GrlRemark remark; /* its count is of those that followed and were not kept */
} Warning;

void
grl_design_warn (GrlDesign *self, const char *file, int line, const char *format, ...)
{
  g_autofree char *cause = NULL;
  va_list arguments;
  int n_alike = 0;

  if (self->warnings == NULL)
    self->warnings = g_array_new (FALSE, FALSE, sizeof (Warning));
  for (guint i = 0; i < self->warnings->len; i++)
    if (g_array_index (self->warnings, Warning, i).format == format && ++n_alike == MOST_OF_A_KIND)
      {
        g_array_index (self->warnings, Warning, i).remark.count++;
        return;
      }
  va_start (arguments, format);
  cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_array_append_vals (
      self->warnings,
      &(Warning){ format, { grl_design_keep (self, cause), grl_design_keep (self, file), line } },
      1);
}

GPtrArray *
grl_design_list_warnings (const GrlDesign *self)
{
  GPtrArray *lines = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; self->warnings != NULL && i < self->warnings->len; i++)
    {
      const GrlRemark *remark = &g_array_index (self->warnings, Warning, i).remark;
      GString *line = g_string_new (NULL);

      g_string_printf (line, _ ("%s:%d: warning: %s"), remark->file, remark->line, remark->name);
      if (remark->count > 0)
        g_string_append_printf (
            line, ngettext (" (and %d more like it)", " (and %d more like it)", remark->count),
            remark->count);
      g_ptr_array_add (lines, g_string_free (line, FALSE));
    }
  return lines;
}
