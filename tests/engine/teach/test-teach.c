#include "support/edited.h"
#include "support/support.h"

static const char homework[] = "[title]\nMine\n"
                               "[text]\nOne\nparagraph.\n\n# unseen\nAnd\tanother.\n"
                               "[task]\nFix it.\n"
                               "[grid]\ncolumns 10\n"
                               "[setup]\n"
                               "add net a; add net b; net a leaves; net b leaves\n"
                               "add cell u at row 0..10 col 4..6\n"
                               "add pin p at M1 row 3..5 col 3 on a\n"
                               "add pin q at M1 row 3..5 col 4 on b\n"
                               "[goal]\nroutable\nchange only cells\n"
                               "[solution]\nflip cell u # first\nshift cell u by 1 col\n";

static GrlLesson *
parse_with (const char *old, const char *new, GError **error)
{
  g_autoptr (GString) text = g_string_new (homework);

  g_assert_cmpuint (g_string_replace (text, old, new, 1), ==, 1);
  return grl_lesson_parse (text->str, "x", error);
}

static void
test_examples_show_what_they_are_named_for (void)
{
  for (guint i = 0; grl_example_get (i) != NULL; i++)
    {
      g_autoptr (GrlProblem) problem = grl_example_open (grl_example_get (i)->name, NULL);
      g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, NULL);

      g_assert_cmpstr (grl_example_get (i)->name, ==,
                       answer->conflict != NULL ? grl_conflict_class_name (answer->conflict->class)
                                                : grl_verdict_name (answer->verdict));
    }
}

static void
test_each_lesson_starts_unsolved_and_can_be_solved (void)
{
  g_autofree char *folder = g_test_build_filename (G_TEST_DIST, "data", "lessons", NULL);
  g_auto (GStrv) files = grl_folder_list (folder, GRL_LESSON_SUFFIX);
  g_autoptr (GPtrArray) lessons = grl_lessons_list (NULL);

  g_assert_cmpuint (lessons->len, >=, 10);
  g_assert_cmpuint (lessons->len, ==, g_strv_length (files));
  for (guint i = 0; i < lessons->len; i++)
    {
      const GrlLesson *lesson = lessons->pdata[i];
      g_autoptr (GError) error = NULL;

      g_test_message ("%s", lesson->name);
      grl_lesson_verify (lesson, NULL, &error);
      g_assert_no_error (error);
    }
}

static gboolean
solves (const char *goal, const char *edit)
{
  g_autoptr (GrlLesson) lesson = parse_with ("routable\nchange only cells", goal, NULL);
  g_autoptr (GrlProblem) problem = test_apply (lesson->start, edit);
  g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, NULL);

  return grl_lesson_is_solved (lesson, answer);
}

static void
test_goals_see_through_shortcuts (void)
{
  static const char *const shortcuts[] = {
    "rule vr=2",
    "rule M1.vr=2",
    "rule vr off",
    "disable net a",
    "disable pin p",
    "delete pin p",
    "net a stays",
    "move pin q by 1 col",
    "waive vr at M1 row 0..9 col 0..9",
    "flip cell u; add layer",
    "flip cell u; add obstacle M3 row 0..3 col 0",
  };

  g_assert_true (solves ("routable\nchange only cells", "flip cell u"));
  for (guint i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    {
      g_assert_true (solves ("routable", shortcuts[i]));
      g_assert_false (solves ("routable\nchange only cells", shortcuts[i]));
    }
  g_assert_true (solves ("change at most 2 vertices", "move pin p by 1 row"));
  g_assert_false (solves ("change at most 2 vertices", "move pin p by 2 rows"));
  g_assert_true (solves ("keep lengths", "move pin p by 2 rows"));
  g_assert_false (solves ("keep lengths", "resize pin p to M1 row 2..5 col 3"));
  g_assert_false (solves ("keep lengths", "add obstacle M3 row 0..3 col 0"));
  g_assert_false (solves ("rule vr at least 2", "rule M2.vr=1"));
  g_assert_false (solves ("change only vr", "rule vr=1 eol=1"));
  g_assert_true (solves ("conflict pin-shape", "add layer"));
  g_assert_false (solves ("conflict congestion", "add layer"));
  g_assert_false (solves ("join p to q", "disconnect pin p; disconnect pin q"));
}

static void
test_faults_name_their_line (void)
{
  static const char *const faults[][3] = {
    { "[task]", "[tusk]", "x:9: section [tusk] is unknown*" },
    { "Fix it.", "", "x:9: section [task] is missing or empty" },
    { "columns 10", "columns ten", "x:12: expected one of: columns N*" },
    { "col 3 on a", "col 3 on z", "x:16: there is no net z" },
    { "only cells", "only cows", "x:20: expected one of: nets*" },
    { "routable", "join p to z", "x:19: there is no pin z" },
    { "by 1 col", "by 9 cols", "x:23: a pin of a clip*" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (parse_with (faults[i][0], faults[i][1], &error));
      assert_error_like (error, faults[i][2]);
    }
}

static void
test_a_teachers_own_lessons (void)
{
  g_autofree char *folder = grl_lessons_get_folder ();
  g_autofree char *good = g_build_filename (folder, "homework.lesson", NULL);
  g_autofree char *bad = g_build_filename (folder, "draft.lesson", NULL);
  g_autoptr (GPtrArray) faults = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GrlLesson) hopeless = parse_with ("only cells", "only pins", NULL);
  g_autoptr (GPtrArray) lessons = NULL;
  const GrlLesson *lesson;

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  g_assert_true (grl_file_write (good, homework, -1, NULL)
                 && grl_file_write (bad, "[title]", -1, NULL));
  lessons = grl_lessons_list (faults);
  lesson = lessons->pdata[lessons->len - 1];
  g_assert_cmpuint (faults->len, ==, 1);
  g_assert_cmpstr (lesson->text, ==, "One paragraph.\n\nAnd another.");
  g_assert_cmpstr (lesson->solution, ==, "flip cell u; shift cell u by 1 col");
  g_assert_true (grl_lesson_verify (lesson, NULL, NULL));
  g_assert_false (grl_lesson_verify (hopeless, NULL, NULL));
  g_assert_false (grl_lesson_was_solved (lesson));
  grl_lesson_mark_solved (lesson);
  g_assert_true (grl_lesson_was_solved (lesson));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/teach/examples", test_examples_show_what_they_are_named_for);
  g_test_add_func ("/teach/lessons", test_each_lesson_starts_unsolved_and_can_be_solved);
  g_test_add_func ("/teach/goals-see-through-shortcuts", test_goals_see_through_shortcuts);
  g_test_add_func ("/teach/faults-name-their-line", test_faults_name_their_line);
  g_test_add_func ("/teach/a-teachers-own-lessons", test_a_teachers_own_lessons);
  return g_test_run ();
}
