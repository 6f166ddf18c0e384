/* Every built-in lesson: how it opens, and what it must refuse. */
#include "support/support.h"

#include "model/edit/edit.h"
#include "teach/homework/homework.h"
#include "teach/nanometres.h"
#include "teach/progress.h"

#define N_STUDENTS 12

typedef struct
{
  const char *name;
  const char
      *opens_on; /* a marker's kind, or the class of a conflict; NULL for none, "*" for any */
  const char *wrong[4]; /* edits that are refused in the first part, even with the right answers */
  gboolean may_delete;  /* the shape at fault is not needed */
  const char *shared;   /* the start of what a teacher is told that students can copy */
} Case;

static const Case cases[] = {
  { "01-routing-graph", NULL, { "delete pin q", "add layer" }, .shared = "One" },
  { "02-minimum-area", "mar", { "rule mar=1", "rule mar off", "delete net a" } },
  { "03-end-of-line", "eol", { "rule eol=1", "delete obstacle M2 row 4 col 0" } },
  { "04-via-spacing", "vr", { "rule vr=1", "rule vr off" } },
  { "05-parallel-run", "prl", { "rule prl off", "delete obstacle M2 row 4 col 0" } },
  { "06-step-height", "shr", { "rule shr off", "delete obstacle M2 row 6 col 7" } },
  { "07-stacked-vias", "nostack", { "rule nostack off", "delete obstacle M2 row 5 col 8" } },
  { "08-pin-shape-conflict", "pin-shape", { "rule vr=1", "delete pin A" } },
  { "09-three-three-three", "pin-shape", { "move pin A by -1 col", "rule vr=1" }, .shared = "One" },
  { "10-obstacle-conflict",
    "obstacle",
    { "delete obstacle M2 row 7 col 5",
      "delete obstacle M2 row 7 col 5; add obstacle M3 row 0..8 col 0" } },
  { "11-congestion", "congestion", { "delete net a" }, .shared = "One" },
  { "12-choosing-a-fix", "pin-shape", { "rule vr=1", "delete cell u1" }, .shared = "One" },
  { "13-short", "short", { "rule M2.SPACING=10nm" } },
  { "14-metal-spacing", "SPACING", { "rule M2.SPACING=10nm" } },
  { "15-wide-metal-spacing", "SPACINGTABLE" },
  { "16-end-of-line", "ENDOFLINE" },
  { "17-corner-spacing", "CORNERSPACING" },
  { "18-cut-spacing", "CUTSPACING" },
  { "19-enclosure", "ENCLOSURE" },
  { "20-minimum-area", "AREA", { "rule M2.AREA=0.0001" } },
  { "21-minimum-step", "MINSTEP", .may_delete = TRUE },
  { "22-ns-metal", "ns-metal" },
  { "23-off-grid", "off-grid" },
  { "24-off-track", "ONTRACK" },
  { "25-reading-a-report", "*" },
  { "26-routers-fault", "*", .shared = "Question 1" },
  { "27-buried-pin", "*", .shared = "Question 1" },
  { "28-bottleneck", "*", .shared = "Question 1" },
  { "29-what-a-rule-costs", NULL },
};

static gboolean
is_done (const GrlProgress *progress)
{
  g_autoptr (GrlJudgement) judgement = grl_progress_judge (progress, NULL);

  g_assert_true (judgement->is_decided);
  return judgement->is_done;
}

/* Makes the solution's answers, or its other edits. */
static void
follow_solution (GrlProgress *progress, gboolean answers)
{
  const GPtrArray *solution = grl_progress_get_part (progress)->solution;

  for (guint i = 0; i < solution->len; i++)
    if (grl_edit_is_of_lesson (solution->pdata[i]) == answers)
      g_assert_true (grl_progress_edit (progress, solution->pdata[i], NULL, NULL));
}

static void
assert_opening (const GrlProgress *progress, const char *expected)
{
  g_autoptr (GrlJudgement) judgement = grl_progress_judge (progress, NULL);
  const GrlConflict *conflict = judgement->answer != NULL ? judgement->answer->conflict : NULL;

  if (expected == NULL || *expected == '*')
    g_assert_true (
        (expected != NULL)
        == (conflict != NULL || (judgement->markers != NULL && judgement->markers->len > 0)));
  else if (judgement->markers != NULL)
    {
      g_assert_cmpuint (judgement->markers->len, >, 0);
      for (guint i = 0; i < judgement->markers->len; i++)
        g_assert_cmpstr (grl_marker_get_kind (grl_markers_at (judgement->markers, i),
                                              progress->lesson->plan->design->tech),
                         ==, expected);
    }
  else if (conflict == NULL)
    g_assert_not_reached ();
  else if (grl_rule_find (expected) == GRL_NO_RULE)
    g_assert_cmpstr (grl_conflict_class_name (conflict->class), ==, expected);
  else
    {
      g_assert_cmpuint (conflict->violations->len, >, 0);
      for (guint i = 0; i < conflict->violations->len; i++)
        g_assert_cmpstr (
            grl_rule_get (g_array_index (conflict->violations, GrlViolation, i).rule)->name, ==,
            expected);
    }
}

/* The list of findings does not print the answer to an open question. */
static void
assert_nothing_given_away (const GrlProgress *progress)
{
  const GrlLessonPart *part = grl_progress_get_part (progress);
  g_autoptr (GrlJudgement) judgement = grl_progress_judge (progress, NULL);
  g_autofree char *findings =
      grl_judgement_describe_findings (judgement, grl_progress_get_hidden (progress));

  for (guint i = 0; i < part->goals->len; i++)
    {
      const GrlQuiz *quiz = grl_lesson_part_goal (part, i)->quiz;
      g_auto (GStrv) words = g_strsplit (quiz != NULL ? quiz->key : "", " ", -1);
      g_autofree char *list = g_strjoinv (", ", words);
      g_autofree char *pattern = g_strdup_printf ("\\b\\Q%s\\E\\b", list);

      g_assert_true (quiz == NULL || !g_regex_match_simple (pattern, findings, 0, 0));
    }
}

/* Of a part that is done: any other choice, and a number that is one off. */
static void
try_wrong_answers (const GrlProgress *done, const GrlQuiz *quiz)
{
  for (guint i = 0; i < (grl_quiz_takes_number (quiz) ? 1 : quiz->words->len); i++)
    {
      g_autoptr (GrlProgress) progress = grl_progress_copy (done);
      GrlNumberText number = grl_number (g_ascii_strtod (quiz->key, NULL) + 1);
      char *word = grl_quiz_takes_number (quiz) ? number.text : quiz->words->pdata[i];
      g_autofree char *edit = grl_quiz_edit (quiz, (char *[]){ word, NULL });

      g_assert_true (grl_progress_edit (progress, edit, NULL, NULL));
      if (g_str_equal (progress->answers[quiz->number], quiz->key))
        continue;
      g_assert_false (is_done (progress));
      g_assert_cmpint (grl_progress_get_hidden (progress), ==,
                       grl_progress_get_part (progress)->hides);
    }
}

/* Half of a solution is none, and neither is one that deletes what is in the way. */
static void
try_shortcuts (const GrlProgress *start)
{
  const GPtrArray *solution = grl_progress_get_part (start)->solution;
  g_autoptr (GrlProgress) answered = grl_progress_copy (start);

  follow_solution (answered, TRUE);
  g_assert_true (answered->n_edits - start->n_edits == (int) solution->len || !is_done (answered));
  for (guint i = 0; i < solution->len; i++)
    {
      g_autoptr (GrlProgress) progress = grl_progress_copy (answered);
      g_auto (GStrv) halves = g_strsplit (solution->pdata[i], ";", 2);

      if (halves[1] != NULL && grl_progress_edit (progress, halves[0], NULL, NULL))
        g_assert_false (is_done (progress));
    }
}

static void
test_lesson (gconstpointer data)
{
  const Case *self = data;
  g_autoptr (GrlLesson) lesson = grl_lesson_open_built_in (self->name);
  g_autoptr (GrlProgress) progress = grl_progress_new (lesson);

  assert_opening (progress, self->opens_on);
  if (lesson->plan->design != NULL)
    assert_nothing_given_away (progress);
  for (const char *const *wrong = self->wrong; *wrong != NULL; wrong++)
    {
      g_autoptr (GrlProgress) attempt = grl_progress_copy (progress);
      g_autoptr (GError) error = NULL;

      g_test_message ("%s", *wrong);
      follow_solution (attempt, TRUE);
      grl_progress_edit (attempt, *wrong, NULL, &error);
      g_assert_no_error (error);
      g_assert_false (is_done (attempt));
    }
  for (int i = 0; i < grl_lesson_n_parts (lesson); i++)
    {
      const GrlLessonPart *part = grl_lesson_part (lesson, i);

      g_assert_true (i == 0 || grl_progress_edit (progress, GRL_EDIT_NEXT_PART, NULL, NULL));
      g_assert_false (is_done (progress));
      g_assert_false (grl_progress_edit (progress, GRL_EDIT_NEXT_PART, NULL, NULL));
      if (!self->may_delete)
        try_shortcuts (progress);
      follow_solution (progress, FALSE);
      follow_solution (progress, TRUE);
      g_assert_true (is_done (progress));
      for (guint j = 0; j < part->goals->len; j++)
        if (grl_lesson_part_goal (part, j)->quiz != NULL)
          try_wrong_answers (progress, grl_lesson_part_goal (part, j)->quiz);
    }
}

/* Whether the solution of one variant solves another. */
static gboolean
can_copy (const GrlLesson *from, const GrlLesson *to)
{
  g_autoptr (GrlProgress) progress = grl_progress_new (to);

  for (int i = 0; i < grl_lesson_n_parts (from); i++)
    {
      const GPtrArray *solution = grl_lesson_part (from, i)->solution;

      if (i > 0 && !grl_progress_edit (progress, GRL_EDIT_NEXT_PART, NULL, NULL))
        return FALSE;
      for (guint k = 0; k < solution->len; k++)
        if (!grl_progress_edit (progress, solution->pdata[k], NULL, NULL))
          return FALSE;
    }
  return is_done (progress);
}

/* Most students cannot copy from their neighbour, or else the teacher is told. */
static void
test_variants (gconstpointer data)
{
  const Case *self = data;
  g_autoptr (GrlLesson) lesson = grl_lesson_open_built_in (self->name);
  g_autofree char *folder = test_scratch_path (self->name), *caveat = NULL;
  g_autoptr (GString) list = g_string_new (NULL);
  g_autoptr (GPtrArray) students = NULL, variants = NULL;
  int n_copies = 0;

  for (int i = 0; i < N_STUDENTS; i++)
    g_string_append_printf (list, "Student %d\n", i);
  students = grl_class_list_parse (list->str, "class", NULL);
  g_assert_true (grl_lesson_hand_out (lesson, students, folder, 0, NULL, &caveat, NULL));
  g_test_message ("%s", caveat != NULL ? caveat : "");
  g_assert_true (self->shared != NULL ? caveat != NULL && g_str_has_prefix (caveat, self->shared)
                                      : caveat == NULL);
  variants = grl_lesson_make_variants (lesson, students, 0, NULL, NULL);
  for (guint i = 0; i < N_STUDENTS; i++)
    {
      g_autoptr (GrlProgress) progress = grl_progress_new (variants->pdata[i]);

      assert_opening (progress, self->opens_on);
      n_copies += can_copy (variants->pdata[(i + 1) % N_STUDENTS], variants->pdata[i]);
    }
  if (g_strcmp0 (self->shared, "One") == 0)
    g_assert_cmpint (n_copies, ==, N_STUDENTS);
  else
    g_assert_cmpint (n_copies, <, N_STUDENTS / 2);
}

static void
test_later_parts_refuse (void)
{
  static const struct
  {
    const char *lesson, *edit;
    gboolean is_right;
  } attempts[] = {
    { "18-cut-spacing", "add via VIA12 480,200nm on a", FALSE },
    { "22-ns-metal", "add patch M2 160,40,560,60nm on c", FALSE },
    { "22-ns-metal", "add patch M2 160,40,180,60nm on c", FALSE },
    { "22-ns-metal", "add patch M2 160,40,360,80nm on c; add patch M2 360,70,560,110nm on c",
      TRUE },
    { "28-bottleneck", "move macro upper by 0,35nm", FALSE },
    { "28-bottleneck", "move macro upper by 0,45nm", FALSE },
    { "28-bottleneck", "move macro upper by 20,40nm", FALSE },
    { "28-bottleneck", "move macro upper by 0,20nm; move macro lower by 0,-20nm", FALSE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (attempts); i++)
    {
      g_autoptr (GrlLesson) lesson = grl_lesson_open_built_in (attempts[i].lesson);
      g_autoptr (GrlProgress) progress = grl_progress_new (lesson);

      g_test_message ("%s", attempts[i].edit);
      follow_solution (progress, FALSE);
      follow_solution (progress, TRUE);
      g_assert_true (grl_progress_edit (progress, GRL_EDIT_NEXT_PART, NULL, NULL));
      g_assert_true (grl_progress_edit (progress, attempts[i].edit, NULL, NULL));
      g_assert_cmpint (is_done (progress), ==, attempts[i].is_right);
    }
}

static void
test_none_is_forgotten (void)
{
  g_autoptr (GPtrArray) lessons = grl_lessons_list_all (NULL);

  g_assert_cmpuint (lessons->len, ==, G_N_ELEMENTS (cases));
}

/* Only the edit "draw" lets metal run into another net's. */
static void
test_a_drawn_short_is_marked (void)
{
  g_autoptr (GrlLesson) lesson = grl_lesson_open_built_in ("11-congestion");
  g_autoptr (GrlProblem) first =
      grl_problem_apply (lesson->start, "add wire M2 row 1 col 0..3 on a", NULL);
  g_autoptr (GrlProblem) both = grl_problem_apply (first, "draw wire M2 row 1 col 2..4 on b", NULL);
  g_autoptr (GArray) violations = grl_check_fixed (both);
  g_autoptr (GrlAnswer) answer = grl_solve (both, NULL, NULL);

  g_assert_null (grl_problem_apply (first, "add wire M2 row 1 col 2..4 on b", NULL));
  g_assert_cmpuint (violations->len, >, 0);
  g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_UNROUTABLE);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/course/", cases[i].name, NULL);
      g_autofree char *varied = g_strconcat ("/variants/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_lesson);
      g_test_add_data_func (varied, &cases[i], test_variants);
    }
  g_test_add_func ("/course/later-parts-refuse", test_later_parts_refuse);
  g_test_add_func ("/course/none-is-forgotten", test_none_is_forgotten);
  g_test_add_func ("/course/a-drawn-short-is-marked", test_a_drawn_short_is_marked);
  return g_test_run ();
}
