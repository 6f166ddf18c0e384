/* A design's document as a project, or as a file for other tools. */
#include "session/design/design-session.h"

#include "base/error.h"
#include "base/path.h"
#include "io/design/design-export.h"
#include "io/overwrite.h"

#include <glib/gi18n-lib.h>

/* The history starts from the input files, so it could not be made again without them. */
static gboolean
check_no_input (GrlDocument *document, const char *path, GError **error)
{
  const GPtrArray *inputs = grl_document_get_inputs (document);

  for (guint i = 0; i < inputs->len; i++)
    if (grl_paths_are_one_file (((const GrlProjectInput *) inputs->pdata[i])->path, path))
      return grl_fail (error, GRL_ERROR_OUTPUT,
                       _ ("%s: the edits start from this file; choose another name"), path);
  return TRUE;
}

gboolean
grl_design_session_save (GrlDesignSession *self, const char *path, GPtrArray *left_out,
                         GError **error)
{
  GrlDocument *document = grl_design_session_get_document (self);
  gboolean as_project = grl_path_has_format (path, "." GRL_DOCUMENT_SUFFIX);

  if (!as_project && !grl_path_is_design_export (path))
    return grl_fail (error, GRL_ERROR_OUTPUT,
                     _ ("%s: the suffix names no format; the formats are %s"), path,
                     ".gridlock, .def, .lef, .tcl");
  if (!check_no_input (document, path, error)
      || !grl_path_check_replaceable (path, (const char *[]){ "def", "lef", NULL }, as_project,
                                      error))
    return FALSE;
  return as_project
             ? grl_document_save (document, path, error)
             : grl_design_export (grl_design_session_get_design (self), path, left_out, error);
}
