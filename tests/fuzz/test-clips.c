/* Damaged clips, documents, edits, rule sets and lessons are refused with a place and a cause, or
 * give a problem that is valid, survives saving, and can be solved. */
#include "fuzz.h"
#include "support/seeds.h"
#include "support/support.h"

#include "io/clip/document.h"

#define MOST_SITES_TO_SOLVE 20000
#define MOST_LINES 24
#define SOLVE_SECONDS 0.02

static void
exercise (const GrlProblem *problem)
{
  const GrlGrid *grid = problem->grid;
  g_autoptr (GPtrArray) losses = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *document = grl_document_write (problem, losses, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlProblem) reopened = grl_problem_parse (document, "saved", &error);
  g_autofree char *again = reopened != NULL ? grl_document_write (reopened, losses, NULL) : NULL;
  g_autofree char *clip = NULL;
  GrlBudget budget = grl_budget_share (NULL, SOLVE_SECONDS);

  g_assert_no_error (error);
  g_assert_cmpstr (again, ==, document);
  if (grid->n_layers * grid->n_rows * (grid->n_cols + 2 * grid->margin) > MOST_SITES_TO_SOLVE)
    return;
  clip = grl_format_for_path (".pinLayout")->write (problem, losses, NULL);
  if (clip != NULL)
    {
      g_autoptr (GrlProblem) exported = grl_problem_parse (clip, "exported", &error);

      g_assert_no_error (error);
      g_assert_cmpint (grl_problem_n_pins (exported), ==, grl_problem_n_pins (problem));
    }
  g_array_unref (grl_check_fixed (problem));
  grl_answer_unref (grl_solve (problem, NULL, &budget));
}

static void
try_file (const char *text, gpointer data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlProblem) problem = grl_problem_parse (text, "x", &error);

  if (problem != NULL)
    exercise (problem);
  else
    assert_error_like (error, "x:*: *");
}

static void
test_clips (void)
{
  g_autofree char *sample = test_read_source ("data/examples/obstacle.pinLayout");

  test_fuzz ((const char *[]){ sample, NULL }, 300, try_file, NULL);
}

static void
test_documents (void)
{
  g_autoptr (GrlProblem) window = test_seed_window ();
  g_autofree char *of_window = grl_document_write (window, NULL, NULL);
  g_autofree char *of_clip = test_read_source ("tests/engine/io/format-1.gridlock");

  test_fuzz ((const char *[]){ of_clip, of_window, NULL }, 450, try_file, NULL);
}

/* The lines pile up, so that they meet each other's results. */
static void
try_edits_on (const GrlProblem *problem, char **lines)
{
  g_autoptr (GrlSession) session = grl_session_new (problem, NULL);

  for (; *lines != NULL; lines++)
    {
      g_autoptr (GError) error = NULL;

      if (!grl_session_edit (session, *lines, &error))
        assert_error_like (error, "?*");
    }
  if (grl_session_get_position (session) > 0)
    exercise (grl_session_get_problem (session));
}

static void
try_edits (const char *text, gpointer problems)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", MOST_LINES);

  for (GrlProblem **problem = problems; *problem != NULL; problem++)
    try_edits_on (*problem, lines);
}

/* For a clip, and then in microns for a window of a design. Each is tried on both. */
static void
test_edits (void)
{
  static const char *const edits[] = {
    "rule vr=1.5 M2.eol=3; rule mar off\n"
    "waive vr at M1 row 4..7 col 7..9\n"
    "unwaive vr at M1 row 4 col 7",

    "add net x; net x leaves; add pin p at M1 row 12..15 col 16 on x\n"
    "delete net a; delete pin u2/A\n"
    "disable net b; disable pin u2/B; enable net c",

    "connect pin u1/A to c; disconnect pin u1/Y\n"
    "move pin u2/A by 1 row -1 col\n"
    "resize pin u2/C to M1 row 2..7 col 9\n"
    "undo\n"
    "redo",

    "add obstacle via M2 row 8 col 3\n"
    "add obstacle M3 row 2..9 col 12\n"
    "add wire M2 row 3 col 0..4 on a\n"
    "add wire via M1 row 3 col 1 on a",

    "draw wire M2 row 3 col 0..6 on a\n"
    "draw wire M2 row 3 col 4..9 on b\n"
    "draw wire via M1 row 5 col 8 on c",

    "move port M2 row 3 col 0 by 1 row\n"
    "disconnect port M2 row 16 col 0; delete port M3 row 0 col 10\n"
    "resize port M3 row 19 col 8 to M3 row 12..20 col 8",

    "flip cell u2; shift cell u3 by 1 col\n"
    "delete cell u4; add cell w at row 10..20 col 0..7\n"
    "layers 4; notes \"a\\nb\"; rename net d to \"d 2\"",

    "add obstacle m2 1.0,0.4,1.1,1.2\n"
    "move pin u2/A by 0.05,0\n"
    "shift cell u2 by 1 site\n"
    "flip cell u1\n"
    "rule spacing=0.1 m2.area=0.02",

    "add wire m2 row 2..4 col 3 on n1\n"
    "add pin p at m1 1.2,1.0,1.3,1.4 on n1\n"
    "delete obstacle m1 0.5,0\n"
    "waive spacing at m1 row 0..9 col 0..9\n"
    "delete cell u2; delete net n1; disable net in",

    NULL,
  };
  g_autoptr (GrlProblem) clip = grl_example_open ("pin-shape", NULL);
  g_autoptr (GrlProblem) window = test_seed_window ();

  test_fuzz (edits, 600, try_edits, (GrlProblem *[]){ clip, window, NULL });
}

static void
try_rule_set (const char *text, gpointer path)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *edit = NULL;

  test_write_quickly (path, text);
  edit = grl_rule_set_load (path, &error);
  if (edit == NULL)
    assert_error_like (error, "*x.rules:*: *");
}

static void
test_rule_sets (void)
{
  g_autofree char *path = test_scratch_path ("x.rules");

  test_fuzz ((const char *[]){ "# mine\nvr = 1.5\nM3.eol=4\nmar off\n", NULL }, 1000, try_rule_set,
             path);
}

static void
try_lesson (const char *text, gpointer data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlLesson) lesson = grl_lesson_parse (text, "x", &error);
  GrlBudget budget = grl_budget_share (NULL, SOLVE_SECONDS);

  if (lesson == NULL)
    assert_error_like (error, "x:*: *");
  else if (lesson->start != NULL
           && lesson->start->grid->n_cols * lesson->start->grid->n_rows < MOST_SITES_TO_SOLVE
           && lesson->start->grid->margin < MOST_SITES_TO_SOLVE)
    grl_lesson_verify (lesson, &budget, NULL);
}

static void
test_lessons (void)
{
  g_autofree char *first = test_read_source ("data/lessons/01-routing-graph.lesson");
  g_autofree char *second = test_read_source ("data/lessons/06-step-height.lesson");

  test_fuzz ((const char *[]){ first, second, NULL }, 300, try_lesson, NULL);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/fuzz/clips", test_clips);
  g_test_add_func ("/fuzz/documents", test_documents);
  g_test_add_func ("/fuzz/edits", test_edits);
  g_test_add_func ("/fuzz/rule-sets", test_rule_sets);
  g_test_add_func ("/fuzz/lessons", test_lessons);
  return g_test_run ();
}
