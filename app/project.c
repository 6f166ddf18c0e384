/* A saved project stands for its input files and its edits. */
#include "cli.h"

#include "model/design/edit.h"

static gboolean
read_project (GrlCli *cli, const GrlInput *file, GError **error)
{
  if (cli->project != NULL)
    return grl_fail_at (error, file->path, 1, _ ("a command takes one project at a time"));
  if ((cli->project = grl_project_parse (file, cli->inputs, error)) == NULL)
    return FALSE;
  if (grl_kind_find (cli->project->kind) == NULL)
    return grl_fail_at (error, file->path, 1, _ ("there is no kind of project called “%s”"),
                        cli->project->kind);
  cli->project_file = grl_input_ref (file);
  g_ptr_array_add (cli->sources, g_strdup (file->path));
  return TRUE;
}

/* An edit of the project may have set the router's layers, and --layers has the last word. */
static void
override_layers (GrlCli *cli)
{
  const GPtrArray *lists[] = { cli->project->base_edits, cli->project->edits };
  gboolean are_edited = FALSE;
  GString *edit;

  for (guint k = 0; k < G_N_ELEMENTS (lists); k++)
    for (guint i = 0; i < lists[k]->len; i++)
      are_edited |=
          g_regex_match_simple ("(^|;)\\s*layers\\s", lists[k]->pdata[i], G_REGEX_CASELESS, 0);
  if (!are_edited || cli->layers == NULL || !grl_cli_has_project (cli, &grl_design_kind))
    return;
  grl_edit_add_name (edit = g_string_new ("layers"), cli->layers);
  g_ptr_array_add (cli->project->edits, g_string_free (edit, FALSE));
  g_ptr_array_set_size (cli->project->undone, 0);
  cli->differs_from_project = TRUE;
}

/* Says which have changed or moved. */
static void
add_own_files (GrlCli *cli, GrlInputs *inputs)
{
  g_autofree char *changes = NULL;
  g_autoptr (GrlInputs) own = grl_project_read_inputs (cli->project, NULL, &changes);

  if (changes != NULL)
    grl_cli_warn (_ ("warning: %s"), changes);
  cli->differs_from_project =
      changes != NULL
      || (cli->layers != NULL && g_strcmp0 (cli->layers, cli->project->layers) != 0);
  override_layers (cli);
  cli->project_changes = g_steal_pointer (&changes);
  grl_inputs_copy_limits (inputs, own);
  for (int i = 0; i < grl_inputs_len (own); i++)
    grl_inputs_add (inputs, grl_inputs_at (own, i));
}

gboolean
grl_cli_unfold_project (GrlCli *cli, GError **error)
{
  const GrlInputs *given = grl_cli_inputs (cli);
  g_autoptr (GrlInputs) inputs = grl_inputs_new ();

  if (!grl_inputs_hold (given, GRL_INPUT_PROJECT))
    return TRUE;
  for (int i = 0; i < grl_inputs_len (given); i++)
    if (grl_inputs_at (given, i)->kind == GRL_INPUT_PROJECT
        && !read_project (cli, grl_inputs_at (given, i), error))
      return FALSE;
  for (int i = 0; i < grl_inputs_len (given); i++)
    if (grl_inputs_at (given, i)->kind == GRL_INPUT_PROJECT)
      add_own_files (cli, inputs);
    else if (!grl_project_names (cli->project, grl_inputs_at (given, i)->path))
      grl_inputs_add (inputs, grl_inputs_at (given, i));
  grl_inputs_copy_limits (inputs, given);
  cli->differs_from_project |= grl_inputs_len (inputs) > (int) cli->project->inputs->len;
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
