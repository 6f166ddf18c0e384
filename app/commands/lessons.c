#include "lessons.h"
#include "commands.h"

#include "base/path.h"
#include "teach/homework/homework.h"

static GPtrArray *
load_lessons (GrlCli *cli, GError **error)
{
  g_autoptr (GPtrArray) lessons =
      g_ptr_array_new_with_free_func ((GDestroyNotify) grl_lesson_unref);

  for (int i = 0; cli->files[i] != NULL; i++)
    {
      GrlLesson *lesson = grl_cli_load_lesson (cli, i, error);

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

static GrlExit
hand_out (GrlCli *cli, const char *path, const char *class_list, GError **error)
{
  g_autoptr (GrlLesson) lesson = NULL;
  g_autoptr (GPtrArray) students = NULL;
  g_autoptr (GrlWork) work = NULL;
  g_autofree char *caveat = NULL;
  double seconds = cli->timeout;

  if (cli->files[0] == NULL || cli->files[1] != NULL)
    return grl_cli_refuse (cli, error, _ ("name one lesson to hand out"));
  if (class_list == NULL && !grl_path_has_format (path, GRL_HANDOUT_SUFFIX))
    return grl_cli_refuse (cli, error, _ ("%s: the name of a handout ends with %s"), path,
                           GRL_HANDOUT_SUFFIX);
  if ((lesson = grl_cli_load_lesson (cli, 0, error)) == NULL
      || (class_list != NULL && (students = grl_class_list_load (class_list, error)) == NULL))
    return GRL_EXIT_ERROR;
  cli->timeout = 0; /* it holds for each variant */
  work = grl_work_begin (cli);
  if (!grl_lesson_hand_out (lesson, students, path, seconds, grl_work_budget (work), &caveat,
                            error))
    return (*error)->code == GRL_ERROR_LIMIT ? GRL_EXIT_UNDECIDED : GRL_EXIT_ERROR;
  g_clear_pointer (&work, grl_work_end);
  for (guint i = 0; students != NULL && i < students->len; i++)
    {
      const GrlStudent *student = students->pdata[i];
      g_autofree char *file = g_build_filename (path, student->stem, NULL);

      grl_cli_print (cli, "%s%s  %s\n", file, GRL_HANDOUT_SUFFIX, student->name);
    }
  if (caveat != NULL)
    grl_cli_warn (_ ("warning: %s"), caveat);
  return GRL_EXIT_OK;
}

GrlExit
grl_command_lessons (GrlCli *cli, GError **error)
{
  g_autofree char *handout = NULL, *class_list = NULL;

  /* The value is not called OUT, since with a class list it is a folder. */
  const GOptionEntry entries[] = {
    { "handout", 0, 0, G_OPTION_ARG_FILENAME, &handout,
      N_ ("Write a student’s copy, with no solution; with --class, a folder of them"),
      N_ ("PATH") },
    GRL_CLASS_OPTION (&class_list),
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GPtrArray) faults = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) lessons = NULL;
  GrlExit worst = GRL_EXIT_OK;

  if (!grl_cli_parse (
          cli, entries,
          _ ("Each must start unsolved, and be solved by its own solution. With no file, tries\n"
             "the lessons that are built in, and those in ~/.local/share/gridlock/lessons."),
          error))
    return GRL_EXIT_ERROR;
  if (handout != NULL)
    return hand_out (cli, handout, class_list, error);
  if (class_list != NULL)
    return grl_cli_refuse (cli, error, _ ("name the folder for the handouts with --handout"));
  lessons = cli->files[0] != NULL ? load_lessons (cli, error) : grl_lessons_list_all (faults);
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
