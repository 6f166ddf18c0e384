#include "commands.h"
#include "lessons.h"

#include "teach/homework/homework.h"

static void
print_json (GrlCli *cli, const GrlLesson *lesson, const GPtrArray *grades)
{
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);

  grl_json_string (json, "lesson", lesson->name);
  grl_json_int (json, "parts", grl_lesson_n_parts (lesson));
  grl_json_begin_array (json, "submissions");
  for (guint i = 0; i < grades->len; i++)
    {
      const GrlGrade *grade = grades->pdata[i];

      if (grade->file == NULL)
        continue;
      grl_json_begin_object (json, NULL);
      grl_json_string (json, "file", grade->file);
      grl_json_bool (json, "solved", grade->status == GRL_GRADE_SOLVED);
      grl_json_string (json, "student", grade->student);
      grl_json_string (json, "status", grl_grade_status_name (grade->status));
      grl_json_int (json, "parts_done", grade->n_parts_done);
      grl_json_int (json, "edits", grade->n_edits);
      grl_json_string (json, "reason", grade->reason);
      grl_json_end (json);
    }
  grl_json_end (json);
  grl_json_begin_array (json, "missing");
  for (guint i = 0; i < grades->len; i++)
    if (((const GrlGrade *) grades->pdata[i])->file == NULL)
      grl_json_string (json, NULL, ((const GrlGrade *) grades->pdata[i])->student);
  grl_json_end (json);
  grl_cli_print_json (cli, json);
}

static void
print_text (GrlCli *cli, const GPtrArray *grades, guint n_solved)
{
  for (guint i = 0; i < grades->len; i++)
    {
      const GrlGrade *grade = grades->pdata[i];

      if (grade->student != NULL && grade->file != NULL)
        grl_cli_print (cli, "%s (%s): ", grade->student, grade->file);
      else
        grl_cli_print (cli, "%s: ", grade->file != NULL ? grade->file : grade->student);
      grl_cli_print (cli, "%s\n", grl_grade_status_title (grade->status));
      if (*grade->reason != '\0')
        grl_cli_print (cli, "    %s\n", grade->reason);
    }
  grl_cli_print (cli, _ ("\nSolved: %u of %u\n"), n_solved, grades->len);
}

static GrlExit
report (GrlCli *cli, const GrlLesson *lesson, const GPtrArray *grades, const char *csv_path,
        GError **error)
{
  g_autofree char *csv = grl_grades_to_csv (grades, lesson);
  gboolean prints_csv = g_strcmp0 (csv_path, "-") == 0, is_decided = TRUE;
  guint n_solved = 0;

  for (guint i = 0; i < grades->len; i++)
    {
      n_solved += ((const GrlGrade *) grades->pdata[i])->status == GRL_GRADE_SOLVED;
      is_decided &= ((const GrlGrade *) grades->pdata[i])->status != GRL_GRADE_UNDECIDED;
    }
  if (csv_path != NULL && !prints_csv && !cli->interrupted
      && !grl_file_write (csv_path, csv, -1, error))
    return GRL_EXIT_ERROR;
  if (prints_csv)
    grl_cli_print (cli, "%s", csv);
  else if (cli->json)
    print_json (cli, lesson, grades);
  else
    print_text (cli, grades, n_solved);
  return is_decided ? GRL_EXIT_OK : GRL_EXIT_UNDECIDED;
}

/* "--csv" before another option, or at the end, stands for "--csv=-". */
static gboolean
parse (GrlCli *cli, const GOptionEntry *entries, const char *details, GError **error)
{
  char **given = cli->arguments;
  g_auto (GStrv) words = g_strdupv (given);
  gboolean is_parsed;

  for (char **word = words; *word != NULL && !g_str_equal (*word, "--"); word++)
    if (g_str_equal (*word, "--csv")
        && (word[1] == NULL || (*word[1] == '-' && word[1][1] != '\0')))
      {
        g_free (*word);
        *word = g_strdup ("--csv=-");
      }
  cli->arguments = words;
  is_parsed = grl_cli_parse (cli, entries, details, error);
  cli->arguments = given;
  return is_parsed;
}

GrlExit
grl_command_grade (GrlCli *cli, GError **error)
{
  g_autofree char *class_list = NULL, *csv = NULL;
  const GOptionEntry entries[] = {
    GRL_CLASS_OPTION (&class_list),
    { "csv", 0, 0, G_OPTION_ARG_FILENAME, &csv, N_ ("Write the table as CSV"), "OUT.csv" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GrlLesson) lesson = NULL;
  g_autoptr (GPtrArray) students = NULL, grades = NULL;
  g_autoptr (GrlWork) work = NULL;
  g_auto (GStrv) submissions = NULL;
  double seconds;

  if (!parse (cli, entries,
              _ ("Makes the edits of each file again on the teacher’s own lesson. A folder stands\n"
                 "for the files in it. --timeout holds for each file."),
              error))
    return GRL_EXIT_ERROR;
  if (cli->files[0] == NULL || cli->files[1] == NULL)
    return grl_cli_refuse (cli, error,
                           _ ("name the lesson, and then the files or the folder to grade"));

  /* Submissions are read one by one, and not with the lesson. */
  submissions = g_strdupv (cli->files + 1);
  for (guint i = g_strv_length (cli->files); i-- > 1;)
    g_clear_pointer (&cli->files[i], g_free);
  if ((lesson = grl_cli_load_lesson (cli, 0, error)) == NULL
      || (class_list != NULL && (students = grl_class_list_load (class_list, error)) == NULL))
    return GRL_EXIT_ERROR;
  seconds = cli->timeout;
  cli->timeout = 0;
  work = grl_work_begin (cli);
  grades = grl_lesson_grade (lesson, students, (const char *const *) submissions, seconds,
                             grl_work_budget (work), error);
  g_clear_pointer (&work, grl_work_end);
  if (grades == NULL)
    return (*error)->code == GRL_ERROR_LIMIT ? GRL_EXIT_UNDECIDED : GRL_EXIT_ERROR;
  return report (cli, lesson, grades, csv, error);
}
