#include "lessons.h"

#include "designs/design.h"

gboolean
grl_cli_is_lesson (GrlCli *cli, int i)
{
  return cli->files[i] != NULL && grl_input_is_lesson (grl_inputs_at (grl_cli_inputs (cli), i));
}

GrlLesson *
grl_cli_load_lesson (GrlCli *cli, int i, GError **error)
{
  return grl_input_parse_own_lesson (grl_inputs_at (grl_cli_inputs (cli), i), error);
}

GrlDocument *
grl_cli_open_lesson (GrlCli *cli, GError **error)
{
  g_autoptr (GrlDocument) document = NULL;

  if (cli->files[1] != NULL || cli->example != NULL || grl_cli_picks_window (cli))
    {
      grl_cli_refuse (cli, error, _ ("a lesson is opened by itself"));
      return NULL;
    }
  document = grl_document_parse_lesson (grl_inputs_at (grl_cli_inputs (cli), 0), error);
  return document != NULL && grl_cli_edit_document (cli, document, error)
             ? g_steal_pointer (&document)
             : NULL;
}
