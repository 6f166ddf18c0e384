#include "io/overwrite.h"

#include "base/error.h"
#include "base/path.h"
#include "io/cell/gds-file.h"
#include "io/format.h"
#include "io/rule-set.h"

#include <glib/gi18n-lib.h>

const char *
grl_input_get_format (const GrlInput *self)
{
  const GrlFormat *clip = self->text != NULL ? grl_format_for_text (self->text) : NULL;

  switch (self->kind)
    {
    case GRL_INPUT_OTHER:
      if (clip != NULL)
        return clip->suffix;
      return grl_path_has_format (self->path, GRL_RULE_SET_SUFFIX) ? GRL_RULE_SET_SUFFIX : NULL;
    case GRL_INPUT_DESIGN:
      if (self->design_kind == GRL_DESIGN_FILE_DEF)
        return ".def";
      if (self->design_kind == GRL_DESIGN_FILE_LYRDB)
        return ".lyrdb";

      /* We write cells, and never a technology alone. */
      return self->design_kind < GRL_DESIGN_FILE_DEF
                     && g_regex_match_simple ("^\\s*MACRO\\s", self->text,
                                              G_REGEX_MULTILINE | G_REGEX_CASELESS, 0)
                 ? ".lef"
                 : "";
    case GRL_INPUT_GDS:
      return GRL_GDS_SUFFIX;
    case GRL_INPUT_PROJECT:
      return GRL_PROJECT_FORMAT;
    case GRL_INPUT_STUDY:
      return ".json";
    case GRL_INPUT_LESSON:
      return clip != NULL ? clip->suffix : "";
    default:
      return "";
    }
}

gboolean
grl_refuse_overwrite (const char *path, const char *input, GError **error)
{
  if (g_str_equal (path, input))
    return grl_fail (
        error, GRL_ERROR_OUTPUT,
        _ ("%s: this would replace the input with another kind of file; choose another name"),
        path);
  return grl_fail (error, GRL_ERROR_OUTPUT,
                   _ ("%s: this would replace the input %s with another kind of file; choose "
                      "another name"),
                   path, input);
}

gboolean
grl_path_check_replaceable (const char *path, const char *const *suffixes, gboolean as_project,
                            GError **error)
{
  g_autoptr (GrlInput) old =
      g_file_test (path, G_FILE_TEST_IS_REGULAR) ? grl_input_read (path) : NULL;
  const char *format = old != NULL ? grl_input_get_format (old) : NULL;

  if (format == NULL)
    return TRUE;
  if (as_project)
    return g_str_equal (format, GRL_PROJECT_FORMAT) || grl_refuse_overwrite (path, path, error);
  return (*format == '.' && grl_path_has_format (path, format)
          && g_strv_contains (suffixes, format + 1))
         || grl_refuse_overwrite (path, path, error);
}
