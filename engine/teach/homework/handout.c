#include "teach/homework/homework.h"

#include "base/error.h"
#include "base/file.h"
#include "base/path.h"
#include "teach/homework/work-file.h"
#include "teach/progress.h"

#include <errno.h>
#include <glib/gi18n-lib.h>

#define MOST_TRIES 400 /* for one student */

/* What a lesson opens on: its class and rules, or the rules of its markers. */
static char *
describe_opening (const GrlJudgement *first)
{
  const GrlAnswer *answer = first->answer;
  GString *text = g_string_new (NULL);

  if (answer != NULL)
    g_string_append (text, grl_verdict_name (answer->verdict));
  if (answer != NULL && answer->conflict != NULL)
    g_string_append_printf (text, " %d %" G_GUINT64_FORMAT, answer->conflict->class,
                            first->markers == NULL ? answer->conflict->rules : 0);
  for (guint i = 0; first->markers != NULL && i < first->markers->len; i++)
    g_string_append_printf (text, " %s", grl_markers_at (first->markers, i)->rule);
  return g_string_free (text, FALSE);
}

/* NULL if the lesson does not hold. */
static char *
prove (const GrlLesson *lesson, double seconds, const GrlBudget *budget, GError **error)
{
  GrlBudget share = grl_budget_share (budget, seconds);
  g_autoptr (GPtrArray) judgements = grl_lesson_work_through (lesson, &share, error);

  return judgements != NULL ? describe_opening (judgements->pdata[0]) : NULL;
}

static GRand *
seed_by (const char *name)
{
  g_autofree char *sum = g_compute_checksum_for_string (G_CHECKSUM_SHA256, name, -1);

  sum[2 * sizeof (guint32)] = '\0';
  return g_rand_new_with_seed ((guint32) g_ascii_strtoull (sum, NULL, 16));
}

typedef struct
{
  const GrlLesson *lesson;
  const char *opening; /* that a variant must share; NULL if the teacher chose what varies */
  GHashTable *tried;   /* the layouts so far, handed out or not */
  double seconds;
  const GrlBudget *budget;
} Dealer;

/* A variant that time ran out on is an error and is not passed over, since grading, with another
 * amount of time, has to come to the same variants. */
static GrlLesson *
deal (Dealer *self, const GrlStudent *student, GError **error)
{
  const GrlLessonPlan *plan = self->lesson->plan;
  g_autoptr (GRand) rand = seed_by (student->name);
  GrlLessonOrigin origin = { plan->files, FALSE, student->name, rand };
  g_autoptr (GError) fault = NULL;

  for (int i = 0; i < MOST_TRIES; i++)
    {
      g_autoptr (GError) cause = NULL;
      g_autoptr (GrlLesson) variant =
          grl_lesson_parse_from (plan->source, plan->path, &origin, &cause);
      g_autofree char *opening = NULL;

      if (variant != NULL && !g_hash_table_add (self->tried, g_strdup (variant->plan->layout)))
        continue;
      if (variant != NULL)
        opening = prove (variant, self->seconds, self->budget, &cause);
      if (opening != NULL && (self->opening == NULL || g_str_equal (opening, self->opening)))
        return g_steal_pointer (&variant);
      if (variant != NULL && g_error_matches (cause, GRL_ERROR, GRL_ERROR_LIMIT))
        {
          g_propagate_prefixed_error (error, g_steal_pointer (&cause), "%s: ", plan->path);
          return NULL;
        }
      if (fault == NULL)
        fault = g_steal_pointer (&cause);
    }
  grl_fail_at (error, plan->path, 1,
               _ ("no variant that can be solved is left for “%s”; let more vary under [vary]"),
               student->name);
  if (fault != NULL)
    g_prefix_error (error, "%s\n", fault->message);
  return NULL;
}

GPtrArray *
grl_lesson_make_variants (const GrlLesson *lesson, const GPtrArray *students, double seconds,
                          const GrlBudget *budget, GError **error)
{
  g_autoptr (GPtrArray) variants =
      g_ptr_array_new_with_free_func ((GDestroyNotify) grl_lesson_unref);
  g_autoptr (GHashTable) tried = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree char *opening = prove (lesson, seconds, budget, error);
  Dealer dealer = { lesson, lesson->plan->has_variables ? NULL : opening, tried, seconds, budget };

  if (opening == NULL)
    {
      grl_locate_error (error, lesson->plan->path, 1);
      return NULL;
    }
  for (guint i = 0; students != NULL && i < students->len; i++)
    {
      GrlLesson *variant;

      grl_budget_report (budget, _ ("Proving variants"), (double) i / students->len);
      if ((variant = deal (&dealer, students->pdata[i], error)) == NULL)
        return NULL;
      g_ptr_array_add (variants, variant);
    }
  return g_steal_pointer (&variants);
}

static char *
join_solution (const GrlLesson *lesson)
{
  GString *text = g_string_new (NULL);

  for (int i = 0; i < grl_lesson_n_parts (lesson); i++)
    {
      const GPtrArray *solution = grl_lesson_part (lesson, i)->solution;

      for (guint k = 0; k < solution->len; k++)
        g_string_append_printf (text, "%s\n", (const char *) solution->pdata[k]);
    }
  return g_string_free (text, FALSE);
}

static gboolean
share_solution (const GPtrArray *variants)
{
  g_autofree char *first = join_solution (variants->pdata[0]);

  for (guint i = 1; i < variants->len; i++)
    {
      g_autofree char *other = join_solution (variants->pdata[i]);

      if (!g_str_equal (first, other))
        return FALSE;
    }
  return TRUE;
}

/* Whether all variants have this question of the first, the k-th goal of its part, with one key. */
static gboolean
share_key (const GPtrArray *variants, int part, guint k, const GrlQuiz *quiz)
{
  for (guint i = 1; i < variants->len; i++)
    {
      const GrlQuiz *other =
          grl_lesson_part_goal (grl_lesson_part (variants->pdata[i], part), k)->quiz;

      if (other == NULL || !g_str_equal (other->key, quiz->key))
        return FALSE;
    }
  return TRUE;
}

/* Values are put in line by line, so all variants have the same parts with as many goals. */
static char *
describe_shared (const GPtrArray *variants)
{
  const GrlLesson *first = variants->pdata[0];
  g_autoptr (GString) text = g_string_new (NULL);

  if (share_solution (variants))
    return g_strdup (_ ("One solution fits all variants, so students can copy it."));
  for (int i = 0; i < grl_lesson_n_parts (first); i++)
    for (guint k = 0; k < grl_lesson_part (first, i)->goals->len; k++)
      {
        const GrlQuiz *quiz = grl_lesson_part_goal (grl_lesson_part (first, i), k)->quiz;

        if (quiz != NULL && share_key (variants, i, k, quiz))
          g_string_append_printf (g_string_append_c (text, ' '),
                                  _ ("Question %d has the same answer in all variants."),
                                  quiz->number);
      }
  return text->len > 0 ? g_strdup (text->str + 1) : NULL;
}

/* Only a handout that nobody has worked on may be replaced. */
static gboolean
may_replace (const char *path, GError **error)
{
  g_autofree char *text =
      g_file_test (path, G_FILE_TEST_IS_REGULAR) ? grl_file_read_text (path, NULL) : NULL;
  g_autoptr (GrlWorkFile) old = text != NULL ? grl_work_file_parse (text, path, NULL) : NULL;

  if (g_file_test (path, G_FILE_TEST_IS_REGULAR) && !grl_file_is_blank (path)
      && (old == NULL || !old->is_handout || old->edits->len > 0))
    return grl_fail (error, GRL_ERROR_OUTPUT,
                     _ ("%s: this file holds other work, which would be lost; choose another name"),
                     path);
  return grl_path_check_writable (path, error);
}

static gboolean
write_handout (const GrlLesson *lesson, const char *path, GError **error)
{
  g_autofree char *text = grl_work_file_write (lesson, TRUE, NULL);

  return grl_file_write (path, text, -1, error);
}

static gboolean
write_folder (const GPtrArray *variants, const GPtrArray *students, const char *folder,
              GError **error)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);

  if (g_mkdir_with_parents (folder, 0777) != 0)
    return grl_fail (error, GRL_ERROR_OUTPUT, _ ("%s: cannot make the folder: %s"), folder,
                     g_strerror (errno));
  for (guint i = 0; i < students->len; i++)
    {
      g_autofree char *name =
          g_strconcat (((const GrlStudent *) students->pdata[i])->stem, GRL_HANDOUT_SUFFIX, NULL);

      g_ptr_array_add (paths, g_build_filename (folder, name, NULL));
      if (!may_replace (paths->pdata[i], error))
        return FALSE;
    }
  for (guint i = 0; i < students->len; i++)
    if (!write_handout (variants->pdata[i], paths->pdata[i], error))
      return FALSE;
  return TRUE;
}

gboolean
grl_lesson_hand_out (const GrlLesson *lesson, const GPtrArray *students, const char *path,
                     double seconds, const GrlBudget *budget, char **caveat, GError **error)
{
  g_autoptr (GPtrArray) variants =
      grl_lesson_make_variants (lesson, students, seconds, budget, error);

  if (variants == NULL)
    return FALSE;
  if (caveat != NULL)
    *caveat = variants->len > 1 ? describe_shared (variants) : NULL;
  if (students != NULL)
    return write_folder (variants, students, path, error);
  return may_replace (path, error) && write_handout (lesson, path, error);
}
