/* A submission is solved only if its edits, made again on the teacher's own lesson, meet the
 * teacher's own goals. The rest of what it says is compared, to explain a miss, and never used. */
#include "teach/homework/homework.h"

#include "base/error.h"
#include "base/file.h"
#include "io/csv.h"
#include "io/format.h"
#include "model/edit/edit.h"
#include "teach/homework/work-file.h"
#include "teach/progress.h"
#include "teach/source.h"

#include <glib/gi18n-lib.h>

#define MOST_DEPTH 4 /* of folders in a folder of work */

static const struct
{
  const char *name, *title;
} statuses[] = {
  [GRL_GRADE_SOLVED] = { "solved", N_ ("Solved") },
  [GRL_GRADE_UNSOLVED] = { "unsolved", N_ ("Not solved") },
  [GRL_GRADE_UNTOUCHED] = { "untouched", N_ ("Untouched") },
  [GRL_GRADE_SWAPPED] = { "swapped", N_ ("Another student’s") },
  [GRL_GRADE_FOREIGN] = { "foreign", N_ ("Another task") },
  [GRL_GRADE_BROKEN] = { "broken", N_ ("Unreadable") },
  [GRL_GRADE_UNDECIDED] = { "undecided", N_ ("Undecided") },
  [GRL_GRADE_MISSING] = { "missing", N_ ("Not handed in") },
};

const char *
grl_grade_status_name (GrlGradeStatus status)
{
  return statuses[status].name;
}

const char *
grl_grade_status_title (GrlGradeStatus status)
{
  return _ (statuses[status].title);
}

typedef struct
{
  const GrlLesson *lesson;
  const GPtrArray *students, *variants;
  double seconds;
  const GrlBudget *budget;
} Grader;

static void
free_grade (gpointer data)
{
  GrlGrade *grade = data;

  g_free (grade->file);
  g_free (grade->student);
  g_free (grade->reason);
  g_free (grade);
}

G_GNUC_PRINTF (3, 4)
static void
conclude (GrlGrade *grade, GrlGradeStatus status, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  grade->status = status;
  grade->reason = g_strdup_vprintf (format, args);
  va_end (args);
}

static gboolean
misses_only_answers (const GrlJudgement *judgement)
{
  const GrlLessonPart *part = grl_progress_get_part (judgement->progress);

  for (guint i = 0; i < part->goals->len; i++)
    if (!judgement->met[i] && grl_lesson_part_goal (part, i)->quiz == NULL)
      return FALSE;
  return TRUE;
}

/* A student cannot tell whether the answers in a handout are right, and so goes on to the next part
 * with wrong ones too. Each part is therefore judged by itself. No handout goes on from a wrong
 * layout, which could make the later parts easier, so that ends the work. */
static void
replay (const Grader *self, GrlGrade *grade, const GrlLesson *lesson, const GPtrArray *edits)
{
  GrlBudget budget = grl_budget_share (self->budget, self->seconds);
  g_autoptr (GrlProgress) progress = grl_progress_new (lesson);
  g_autoptr (GString) misses = g_string_new (NULL);
  gboolean is_decided = TRUE, goes_on = FALSE;

  for (guint i = 0; i <= edits->len; i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (GrlJudgement) judgement = NULL;
      g_autofree char *miss = NULL;

      if (i < edits->len
          && (!grl_edit_is_word (edits->pdata[i], GRL_EDIT_NEXT_PART)
              || grl_progress_is_at_last_part (progress)))
        {
          if (grl_budget_is_spent (&budget))
            conclude (grade, GRL_GRADE_UNDECIDED, "%s",
                      _ ("It was not decided in the time allowed."));
          else if (!grl_progress_edit (progress, edits->pdata[i], &budget, &error))
            conclude (grade, GRL_GRADE_UNSOLVED, _ ("Edit %u cannot be made on this task: %s"),
                      i + 1, error->message);
          if (grade->reason != NULL)
            return;
          continue;
        }
      judgement = grl_progress_judge (progress, &budget);
      grade->n_parts_done += judgement->is_done;
      is_decided &= judgement->is_decided;
      if (!judgement->is_done)
        g_string_append_printf (misses, " %s", miss = grl_judgement_describe_miss (judgement));
      goes_on = i < edits->len;
      if (!misses_only_answers (judgement))
        break;
      if (goes_on)
        grl_progress_recall (progress, GRL_EDIT_NEXT_PART, NULL);
    }
  if (is_decided && !goes_on && !grl_progress_is_at_last_part (progress))
    g_string_append_printf (g_string_append_c (misses, ' '), _ ("Part %d was not begun."),
                            progress->part + 2);
  g_assert ((misses->len == 0) == (grade->n_parts_done == grl_lesson_n_parts (lesson)));
  conclude (grade,
            misses->len == 0 ? GRL_GRADE_SOLVED
            : is_decided     ? GRL_GRADE_UNSOLVED
                             : GRL_GRADE_UNDECIDED,
            "%s", g_strchug (misses->str));
}

/* Whether the file starts from the layout that was handed out. */
static gboolean
starts_as (const GrlWorkFile *work, const GrlLesson *lesson)
{
  g_autoptr (GrlLessonSource) source = grl_lesson_source_new (work->text, "", NULL);
  g_autofree char *layout = source != NULL && grl_lesson_source_vary (source, NULL, NULL)
                                ? grl_lesson_source_write_start (source)
                                : NULL;

  return g_strcmp0 (layout, lesson->plan->layout) == 0;
}

static const GrlStudent *
find_owner (const Grader *self, const GrlWorkFile *work)
{
  for (guint i = 0; self->students != NULL && i < self->students->len; i++)
    if (starts_as (work, self->variants->pdata[i]))
      return self->students->pdata[i];
  return NULL;
}

/* `student` is the one whom the file's path names, if any. */
static void
judge (const Grader *self, GrlGrade *grade, const GrlWorkFile *work, const GrlStudent *student)
{
  const GrlLesson *lesson = self->lesson;
  const GrlStudent *owner = NULL;
  guint index = 0;

  if (student == NULL && (student = find_owner (self, work)) != NULL)
    grade->student = g_strdup (student->name);
  if (student != NULL && g_ptr_array_find ((GPtrArray *) self->students, student, &index))
    lesson = self->variants->pdata[index];
  grade->n_edits = (int) work->edits->len;
  if (self->students == NULL && work->student != NULL)
    conclude (grade, GRL_GRADE_FOREIGN, "%s",
              _ ("This is a student’s own variant, which can be graded only with the class list."));
  else if (self->students != NULL && student == NULL)
    conclude (grade, GRL_GRADE_FOREIGN, "%s",
              _ ("This was handed out to nobody on the class list."));
  else if (starts_as (work, lesson) && work->edits->len == 0)
    conclude (grade, GRL_GRADE_UNTOUCHED, "%s", _ ("No edit was made."));
  else if (starts_as (work, lesson))
    replay (self, grade, lesson, work->edits);
  else if ((owner = find_owner (self, work)) != NULL)
    conclude (grade, GRL_GRADE_SWAPPED, _ ("This is the variant of %s."), owner->name);
  else
    conclude (grade, GRL_GRADE_FOREIGN, "%s",
              _ ("This does not start from the layout that was handed out."));
}

static GrlGrade *
grade_file (const Grader *self, const char *path, const GrlStudent *student)
{
  GrlGrade *grade = g_new0 (GrlGrade, 1);
  g_autoptr (GrlInput) input = grl_input_read (path);
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlWorkFile) work = NULL;

  grade->file = g_strdup (path);
  grade->student = student != NULL ? g_strdup (student->name) : NULL;
  if (grl_input_get_text (input, &error) != NULL && grl_input_is_work (input))
    work = grl_work_file_parse (input->text, path, &error);
  if (work != NULL)
    judge (self, grade, work, student);
  else if (error != NULL)
    conclude (grade, GRL_GRADE_BROKEN, "%s", error->message);
  else
    conclude (grade, GRL_GRADE_FOREIGN, "%s", _ ("This is not saved work on a lesson."));
  return grade;
}

typedef struct
{
  char *path;
  const GrlStudent *student; /* whom the path names, or NULL */
} Submission;

static void
clear_submission (gpointer data)
{
  g_free (((Submission *) data)->path);
}

static void
add_file (GArray *files, const GPtrArray *students, const char *path, const GrlStudent *student)
{
  g_autofree char *stem = grl_path_stem (path);
  Submission file = { g_strdup (path),
                      student != NULL ? student : grl_class_list_find_in (students, stem) };

  g_array_append_val (files, file);
}

/* A course platform gives each student a folder, whose name the student cannot choose, and which so
 * counts for more than the file's. A pipe would keep the reader waiting for ever. */
static void
add_folder (GArray *files, const GPtrArray *students, const char *folder, const GrlStudent *student,
            int depth)
{
  g_auto (GStrv) names = grl_folder_list (folder, "");

  for (char **name = names; *name != NULL; name++)
    {
      g_autofree char *path = g_build_filename (folder, *name, NULL);
      gboolean is_folder = g_file_test (path, G_FILE_TEST_IS_DIR);

      if (**name == '.')
        continue;
      if (is_folder && depth < MOST_DEPTH && !g_file_test (path, G_FILE_TEST_IS_SYMLINK))
        add_folder (files, students, path,
                    student != NULL ? student : grl_class_list_find_in (students, *name),
                    depth + 1);
      else if (is_folder || g_file_test (path, G_FILE_TEST_IS_REGULAR))
        add_file (files, students, path, student);
    }
}

static GArray *
list_files (const GPtrArray *students, const char *const *paths)
{
  GArray *files = g_array_new (FALSE, FALSE, sizeof (Submission));

  g_array_set_clear_func (files, clear_submission);
  for (; *paths != NULL; paths++)
    if (g_file_test (*paths, G_FILE_TEST_IS_DIR))
      add_folder (files, students, *paths, NULL, 0);
    else
      add_file (files, students, *paths, NULL);
  return files;
}

static void
add_missing (GPtrArray *grades, const GrlStudent *student)
{
  GrlGrade *grade;

  for (guint i = 0; i < grades->len; i++)
    if (g_strcmp0 (((const GrlGrade *) grades->pdata[i])->student, student->name) == 0)
      return;
  grade = g_new0 (GrlGrade, 1);
  grade->student = g_strdup (student->name);
  conclude (grade, GRL_GRADE_MISSING, "%s", _ ("No file was handed in."));
  g_ptr_array_add (grades, grade);
}

GPtrArray *
grl_lesson_grade (const GrlLesson *lesson, const GPtrArray *students, const char *const *paths,
                  double seconds, const GrlBudget *budget, GError **error)
{
  g_autoptr (GPtrArray) variants =
      grl_lesson_make_variants (lesson, students, seconds, budget, error);
  g_autoptr (GArray) files = list_files (students, paths);
  Grader grader = { lesson, students, variants, seconds, budget };
  GPtrArray *grades;

  if (variants == NULL)
    return NULL;
  grades = g_ptr_array_new_with_free_func (free_grade);
  for (guint i = 0; i < files->len; i++)
    {
      const Submission *file = &g_array_index (files, Submission, i);

      grl_budget_report (budget, _ ("Grading"), (double) i / files->len);
      g_ptr_array_add (grades, grade_file (&grader, file->path, file->student));
    }
  for (guint i = 0; students != NULL && i < students->len; i++)
    add_missing (grades, students->pdata[i]);
  return grades;
}

char *
grl_grades_to_csv (const GPtrArray *grades, const GrlLesson *lesson)
{
  GString *csv = g_string_new ("student,file,solved,status,parts_done,parts,edits,reason\n");

  for (guint i = 0; i < grades->len; i++)
    {
      const GrlGrade *grade = grades->pdata[i];

      grl_csv_add_text (csv, grade->student);
      grl_csv_add_text (g_string_append_c (csv, ','), grade->file);
      g_string_append_printf (csv, ",%s,%s,%d,%d,%d,",
                              grade->status == GRL_GRADE_SOLVED ? "true" : "false",
                              grl_grade_status_name (grade->status), grade->n_parts_done,
                              grl_lesson_n_parts (lesson), grade->n_edits);
      grl_csv_add_text (csv, grade->reason);
      g_string_append_c (csv, '\n');
    }
  return g_string_free (csv, FALSE);
}
