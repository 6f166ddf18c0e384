/* A saved project stands for its input files and its edits. */
#include "cli.h"

/* Adds the project's files to `inputs`, and says which have changed. */
static gboolean
unfold (GrlCli *cli, const GrlInput *file, GrlInputs *inputs, GError **error)
{
  g_auto (GStrv) paths = NULL;
  g_autoptr (GrlInputs) own = NULL;
  g_autoptr (GPtrArray) now = NULL;
  g_autofree char *changes = NULL;

  if (cli->project != NULL)
    return grl_fail_at (error, file->path, 1, _ ("a command takes one project at a time"));
  if ((cli->project = grl_project_parse (file, error)) == NULL)
    return FALSE;
  if (grl_kind_find (cli->project->kind) == NULL)
    return grl_fail_at (error, file->path, 1, _ ("there is no kind of project called “%s”"),
                        cli->project->kind);
  cli->project_file = grl_input_ref (file);
  g_ptr_array_add (cli->sources, g_strdup (file->path));
  paths = grl_project_inputs_get_paths (cli->project->inputs);
  own = grl_inputs_read ((const char *const *) paths);
  now = grl_project_inputs_new (own);
  if ((changes = grl_project_inputs_compare (cli->project->inputs, now)) != NULL)
    grl_cli_warn (_ ("warning: %s"), changes);
  for (int i = 0; i < grl_inputs_len (own); i++)
    grl_inputs_add (inputs, grl_inputs_at (own, i));
  return TRUE;
}

gboolean
grl_cli_unfold_project (GrlCli *cli, GError **error)
{
  const GrlInputs *given = grl_cli_inputs (cli);
  g_autoptr (GrlInputs) inputs = grl_inputs_new ();

  if (!grl_inputs_hold (given, GRL_INPUT_PROJECT))
    return TRUE;
  for (int i = 0; i < grl_inputs_len (given); i++)
    if (grl_inputs_at (given, i)->kind != GRL_INPUT_PROJECT)
      grl_inputs_add (inputs, grl_inputs_at (given, i));
    else if (!unfold (cli, grl_inputs_at (given, i), inputs, error))
      return FALSE;
  g_strfreev (cli->files);
  cli->files = g_new0 (char *, grl_inputs_len (inputs) + 1);
  for (int i = 0; i < grl_inputs_len (inputs); i++)
    cli->files[i] = g_strdup (grl_inputs_at (inputs, i)->path);
  grl_inputs_unref (cli->inputs);
  cli->inputs = g_steal_pointer (&inputs);
  return TRUE;
}

gboolean
grl_cli_has_project (const GrlCli *cli, const GrlKind *kind)
{
  return cli->project != NULL && grl_kind_find (cli->project->kind)->apply == kind->apply;
}

GPtrArray *
grl_cli_list_project_edits (const GrlCli *cli, const GrlKind *kind)
{
  GPtrArray *edits = g_ptr_array_new ();

  if (!grl_cli_has_project (cli, kind))
    return edits;
  g_ptr_array_extend (edits, cli->project->base_edits, NULL, NULL);
  g_ptr_array_extend (edits, cli->project->edits, NULL, NULL);
  return edits;
}

gpointer
grl_cli_replay_project (const GrlCli *cli, const GrlKind *kind, gpointer state, GError **error)
{
  return grl_cli_has_project (cli, kind) ? grl_project_replay (
             cli->project, cli->project_file->path, state, kind->apply, kind->unref, error)
                                         : state;
}

gpointer
grl_cli_read_project (GrlCli *cli, const GrlKind *kind, GError **error)
{
  return grl_cli_replay_project (cli, kind, kind->read (grl_cli_inputs (cli), error), error);
}
