#include "commands.h"

static GPtrArray *
load_lessons (GrlCli *cli, GError **error)
{
  g_autoptr (GPtrArray) lessons =
      g_ptr_array_new_with_free_func ((GDestroyNotify) grl_lesson_unref);

  for (int i = 0; cli->files[i] != NULL; i++)
    {
      const char *text = grl_input_get_text (grl_inputs_at (grl_cli_inputs (cli), i), error);
      GrlLesson *lesson = text != NULL ? grl_lesson_parse (text, cli->files[i], error) : NULL;

      if (lesson == NULL)
        return NULL;
      g_ptr_array_add (lessons, lesson);
    }
  return g_steal_pointer (&lessons);
}

static GrlExit
try_lesson (GrlCli *cli, const GrlLesson *lesson)
{
  g_autoptr (GrlWork) work = NULL;
  g_autoptr (GError) fault = NULL;

  grl_cli_start_answer (cli);
  work = grl_work_begin (cli);
  grl_lesson_verify (lesson, grl_work_budget (work), &fault);
  g_clear_pointer (&work, grl_work_end);
  grl_cli_print (cli, "%-26s %s\n", lesson->name, lesson->title);
  if (fault == NULL)
    return GRL_EXIT_OK;
  grl_cli_print (cli, "    %s\n", fault->message);
  return fault->code == GRL_ERROR_LIMIT ? GRL_EXIT_UNDECIDED : GRL_EXIT_FOUND;
}

GrlExit
grl_command_lessons (GrlCli *cli, GError **error)
{
  g_autoptr (GPtrArray) faults = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) lessons = NULL;
  GrlExit worst = GRL_EXIT_OK;

  if (!grl_cli_parse (
          cli, NULL,
          _ ("Each must start unsolved, and be solved by its own solution. With no file, tries\n"
             "the lessons that are built in, and those in ~/.local/share/gridlock/lessons."),
          error))
    return GRL_EXIT_ERROR;
  lessons = cli->files[0] != NULL ? load_lessons (cli, error) : grl_lessons_list (faults);
  if (lessons == NULL)
    return GRL_EXIT_ERROR;
  for (guint i = 0; i < lessons->len && !cli->interrupted; i++)
    {
      GrlExit status = try_lesson (cli, lessons->pdata[i]);

      worst = MAX (worst, status);
    }
  for (guint i = 0; i < faults->len; i++)
    grl_cli_warn ("%s", (const char *) faults->pdata[i]);
  return faults->len > 0 ? GRL_EXIT_ERROR : worst;
}
