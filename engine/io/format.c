#include "io/format.h"

#include "base/error.h"
#include "base/file.h"
#include "base/path.h"
#include "base/text.h"
#include "io/clip/document.h"
#include "io/clip/pinlayout.h"

#include <glib/gi18n-lib.h>

static const GrlFormat formats[] = {
  { ".gridlock", grl_document_recognise, grl_document_read, grl_document_write },
  { ".pinLayout", grl_pinlayout_recognise, grl_pinlayout_read, grl_pinlayout_write },
};

const GrlFormat *
grl_format_for_text (const char *text)
{
  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    if (formats[i].recognise (text))
      return &formats[i];
  return NULL;
}

const GrlFormat *
grl_format_for_path (const char *path)
{
  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    if (grl_path_has_format (path, formats[i].suffix))
      return &formats[i];
  return NULL;
}

static char *
list_suffixes (void)
{
  g_autoptr (GPtrArray) suffixes = g_ptr_array_new ();

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    g_ptr_array_add (suffixes, (char *) formats[i].suffix);
  return grl_text_list (suffixes, suffixes->len);
}

GrlProblem *
grl_problem_parse (const char *text, const char *path, GError **error)
{
  const GrlFormat *format = grl_format_for_text (text);
  g_autofree char *known = NULL;

  if (format != NULL)
    return format->read (text, path, error);
  known = list_suffixes ();
  grl_fail_at (error, path, 1, _ ("this is not a clip in a known format (%s)"), known);
  return NULL;
}

GrlProblem *
grl_problem_load (const char *path, GError **error)
{
  g_autofree char *text = grl_file_read_text (path, error);

  return text != NULL ? grl_problem_parse (text, path, error) : NULL;
}

gboolean
grl_problem_save (const GrlProblem *self, const char *path, GPtrArray *losses, GError **error)
{
  const GrlFormat *format = grl_format_for_path (path);
  g_autoptr (GPtrArray) refused = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *text = NULL;

  if (format == NULL)
    {
      text = list_suffixes ();
      return grl_fail (error, GRL_ERROR_OUTPUT,
                       _ ("%s: the suffix names no format; the formats are %s"), path, text);
    }
  text = format->write (self, losses != NULL ? losses : refused, error);
  if (text == NULL)
    {
      g_prefix_error (error, "%s: ", path);
      return FALSE;
    }
  if (refused->len > 0)
    return grl_fail (error, GRL_ERROR_OUTPUT, _ ("%s: %s; save it as a .gridlock document"), path,
                     (const char *) refused->pdata[0]);
  return grl_file_write (path, text, -1, error);
}

char *
grl_path_stem (const char *path)
{
  char *stem = g_filename_display_basename (path);
  char *suffix;

  if (grl_path_has_suffix (stem, ".gz") && strlen (stem) > strlen (".gz"))
    *strrchr (stem, '.') = '\0';
  suffix = strrchr (stem, '.');
  if (suffix != NULL && suffix != stem)
    *suffix = '\0';
  return stem;
}
