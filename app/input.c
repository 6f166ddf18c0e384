/* From the files and edits on the command line to problems. */
#include "designs/design.h"
#include "lessons.h"

#include "session/session-private.h"
#include "session/study-kind.h"
#include "teach/example-design.h"
#include "teach/homework/work-file.h"

/* A problem as it was read, before any edit. */
typedef struct
{
  GrlProblem *problem;
  const char *path; /* of the file that it can be saved to, or NULL */
} Input;

static void
clear_input (gpointer data)
{
  grl_problem_unref (((Input *) data)->problem);
}

const GrlInputs *
grl_cli_inputs (GrlCli *cli)
{
  g_assert (!cli->has_given_inputs_away);
  if (cli->inputs == NULL)
    {
      cli->inputs = grl_inputs_read ((const char *const *) cli->files);
      grl_inputs_limit_router (cli->inputs, cli->layers);
    }
  return cli->inputs;
}

GrlInputs *
grl_cli_take_inputs (GrlCli *cli)
{
  grl_cli_inputs (cli);
  cli->has_given_inputs_away = TRUE;
  return g_steal_pointer (&cli->inputs);
}

/* A file of another kind is not blamed for being a malformed clip. */
static gpointer
point_elsewhere (const GrlInput *file, GError **error)
{
  static const char *const kinds[] = {
    [GRL_INPUT_NETLIST] = N_ ("this is a netlist of transistors, which is for “gridlock cell”"),
    [GRL_INPUT_STUDY] = N_ ("this is a study, which opens in the window"),
    [GRL_INPUT_LESSON] = N_ (
        "this is a lesson, which opens in the window or a terminal; “gridlock lessons” checks it"),
  };
  const char *kind = kinds[grl_input_is_lesson (file) ? GRL_INPUT_LESSON : file->kind];

  if (kind != NULL)
    {
      g_clear_error (error);
      grl_fail_at (error, file->path, 1, "%s", _ (kind));
    }
  return NULL;
}

/* A study of one clip may hold that clip in place of a file. */
static gboolean
add_studied_clip (GrlCli *cli, GArray *inputs, GError **error)
{
  GrlStudyState *state = grl_cli_read_project (cli, &grl_study_kind, error);

  if (state == NULL)
    return FALSE;
  if (state->clip != NULL)
    g_array_append_vals (inputs, &(Input){ grl_problem_ref (state->clip) }, 1);
  grl_study_kind.unref (state);
  return TRUE;
}

static GArray *
read_inputs (GrlCli *cli, GError **error)
{
  g_autoptr (GArray) inputs = g_array_new (FALSE, FALSE, sizeof (Input));

  g_array_set_clear_func (inputs, clear_input);
  if (cli->example != NULL)
    {
      Input input = { grl_example_open (cli->example, error), NULL };

      if (input.problem == NULL)
        return NULL;
      g_array_append_val (inputs, input);
    }
  if (grl_cli_has_project (cli, &grl_study_kind) && !add_studied_clip (cli, inputs, error))
    return NULL;
  if (grl_cli_has_design (cli) || grl_cli_picks_window (cli))
    {
      g_autoptr (GrlCutout) window = grl_cli_load_window (cli, error);

      if (window == NULL)
        return NULL;
      g_array_append_vals (inputs, &(Input){ grl_problem_ref (window->problem) }, 1);
      return g_steal_pointer (&inputs);
    }
  if (cli->layers != NULL || cli->free_nets != NULL)
    grl_cli_warn (_ ("warning: --layers and --free apply to a window of a design, not to a clip; "
                     "for a clip, use --edit 'layers N'"));
  for (int i = 0; i < grl_inputs_len (grl_cli_inputs (cli)); i++)
    {
      const GrlInput *file = grl_inputs_at (grl_cli_inputs (cli), i);
      Input input = { grl_input_parse_problem (file, error), file->is_file ? file->path : NULL };

      if (input.problem == NULL)
        return point_elsewhere (file, error);
      g_array_append_val (inputs, input);
    }
  if (inputs->len > 0)
    return g_steal_pointer (&inputs);
  grl_cli_refuse (cli, error, _ ("name a file to read"));
  return NULL;
}

gboolean
grl_cli_blame_edit (const GrlCli *cli, guint i, GError **error)
{
  g_prefix_error (error, _ ("%s:%u: “%s”: "), _ ("command line"), i + 1,
                  (char *) cli->edits->pdata[i]);
  return FALSE;
}

gboolean
grl_cli_edit_document (GrlCli *cli, GrlDocument *document, GError **error)
{
  for (guint i = 0; i < cli->edits->len; i++)
    if (!grl_document_edit (document, cli->edits->pdata[i], error))
      return grl_cli_blame_edit (cli, i, error);
  return TRUE;
}

GrlProblem *
grl_cli_apply_edits (GrlCli *cli, const GrlProblem *problem, GError **error)
{
  g_autoptr (GrlSession) session = grl_session_new (problem, NULL);

  return grl_cli_edit_document (cli, grl_session_get_document (session), error)
             ? grl_problem_ref (grl_session_get_problem (session))
             : NULL;
}

GrlSession *
grl_cli_open_lesson_session (GrlCli *cli, GrlDocument *document, GError **error)
{
  static const char *const discreet[] = { "",      "tui",  "solve",   "session",
                                          "check", "info", "convert", NULL };
  GrlSession *session;

  cli->hidden = (int) grl_document_get_hidden (document);
  if (grl_document_get_kind (document) != &grl_clip_kind)
    return point_elsewhere (grl_inputs_at (grl_cli_inputs (cli), 0), error);
  if (cli->hidden != 0 && !g_strv_contains (discreet, cli->command->name))
    {
      grl_fail_at (error, cli->files[0], 1, _ ("this command would show what the lesson hides"));
      return NULL;
    }
  session = grl_session_new (grl_document_get_state (document), NULL);
  grl_session_set_limits (session, cli->timeout, cli->jobs);
  grl_document_replace (grl_session_get_document (session), document);
  return session;
}

/* Saved work on a lesson stands for its clip. */
static GPtrArray *
open_work (GrlCli *cli, GPtrArray *sessions, GError **error)
{
  g_autoptr (GrlDocument) document = grl_cli_open_lesson (cli, error);
  GrlSession *session =
      document != NULL ? grl_cli_open_lesson_session (cli, document, error) : NULL;

  if (session == NULL)
    return NULL;
  g_ptr_array_add (sessions, session);
  return g_ptr_array_ref (sessions);
}

GPtrArray *
grl_cli_open_sessions (GrlCli *cli, GError **error)
{
  g_autoptr (GPtrArray) sessions = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GArray) inputs = NULL;

  if (cli->files[0] != NULL && grl_input_is_work (grl_inputs_at (grl_cli_inputs (cli), 0)))
    return open_work (cli, sessions, error);
  if ((inputs = read_inputs (cli, error)) == NULL)
    return NULL;
  for (guint i = 0; i < inputs->len; i++)
    {
      const Input *input = &g_array_index (inputs, Input, i);
      GrlSession *session = grl_session_new (input->problem, input->path);

      g_ptr_array_add (sessions, session);
      grl_session_set_limits (session, cli->timeout, cli->jobs);
      if (!grl_cli_edit_document (cli, grl_session_get_document (session), error))
        return NULL;
    }
  return g_steal_pointer (&sessions);
}

GrlSession *
grl_cli_open_session (GrlCli *cli, GError **error)
{
  g_autoptr (GPtrArray) sessions = grl_cli_open_sessions (cli, error);

  if (sessions != NULL && sessions->len > 1)
    grl_cli_refuse (cli, error, _ ("this command takes one clip at a time"));
  return sessions != NULL && sessions->len == 1 ? g_object_ref (sessions->pdata[0]) : NULL;
}

GrlProblem *
grl_cli_load_problem (GrlCli *cli, GError **error)
{
  g_autoptr (GrlSession) session = grl_cli_open_session (cli, error);

  return session != NULL ? grl_problem_ref (grl_session_get_problem (session)) : NULL;
}

GrlExit
grl_cli_for_each_session (GrlCli *cli, const GPtrArray *sessions, GrlProblemFunc *func,
                          gpointer data, GError **error)
{
  GrlExit worst = GRL_EXIT_OK;

  for (guint i = 0; i < sessions->len && !cli->interrupted; i++)
    {
      GrlExit status;

      if (i > 0 && !cli->json)
        grl_cli_print (cli, "\n");
      if (i > 0)
        grl_cli_start_answer (cli);
      status = func (cli, grl_session_get_problem (sessions->pdata[i]), data, error);
      if (status == GRL_EXIT_ERROR)
        return status;
      worst = MAX (worst, status);
    }
  return worst;
}

GrlExit
grl_cli_for_each_problem (GrlCli *cli, GrlProblemFunc *func, gpointer data, GError **error)
{
  g_autoptr (GPtrArray) sessions = grl_cli_open_sessions (cli, error);

  return sessions != NULL ? grl_cli_for_each_session (cli, sessions, func, data, error)
                          : GRL_EXIT_ERROR;
}

void
grl_cli_add_example_design (GrlCli *cli)
{
  g_autoptr (GStrvBuilder) files = g_strv_builder_new ();

  g_strv_builder_addv (files, (const char **) grl_example_design_paths ());
  g_strv_builder_addv (files, (const char **) cli->files);
  g_strfreev (cli->files);
  cli->files = g_strv_builder_end (files);
  g_clear_pointer (&cli->example, g_free);
  g_clear_pointer (&cli->inputs, grl_inputs_unref);
}

void
grl_cli_default_to_design (GrlCli *cli)
{
  if (cli->files[0] == NULL && cli->example == NULL && cli->edits->len == 0)
    grl_cli_add_example_design (cli);
}

void
grl_cli_default_to_example (GrlCli *cli)
{
  if (cli->files[0] == NULL && cli->example == NULL)
    cli->example = g_strdup (grl_example_get (0)->name);
}
