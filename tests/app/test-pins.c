/* `gridlock pins`, as a user runs it. */
#include "support/program.h"
#include "support/support.h"

static char *
fixture (const char *name)
{
  return g_test_build_filename (G_TEST_DIST, "tests/engine/access", name, NULL);
}

static void
test_json_has_the_fixed_keys (void)
{
  g_autofree char *lef = fixture ("faults.lef");
  g_autoptr (TestRun) run = test_run (NULL, "pins", lef, "--json", NULL);
  g_autoptr (JsonObject) root = test_run_json (run, 0);
  JsonArray *cells = json_object_get_array_member (root, "cells");
  JsonObject *good = json_array_get_object_element (cells, 0);

  g_assert_cmpint (run->status, ==, 1);
  g_assert_cmpuint (json_array_get_length (cells), ==, 8);
  g_assert_cmpstr (json_object_get_string_member (good, "name"), ==, "GOOD");
  g_assert_true (json_object_get_boolean_member (good, "accessible"));
  g_assert_cmpfloat (json_object_get_double_member (good, "score"), >, 1.8);
  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (good, "pins")), ==, 2);
}

static void
test_suggestions_repair_the_library (void)
{
  g_autofree char *lef = fixture ("faults.lef");
  g_autofree char *out = test_scratch_path ("out.lef");
  g_autoptr (TestRun) before = test_run (NULL, "pins", lef, "--suggest", "--lef", out, NULL);
  g_autoptr (TestRun) after = test_run (NULL, "pins", out, NULL);

  assert_run (before, 1, "*--extend 'OFFTRACK/A M1 0.13,0.19,0.17,0.25'*4 accessible, 4 not*");
  assert_run (after, 0, "*8 accessible, 0 not*");
}

static void
test_extensions (void)
{
  static const struct
  {
    const char *text;
    int status;
    const char *pattern;
  } cases[] = {
    { "SMALL/A M1 0.13,0.05,0.17,0.17", 0, "SMALL  1.83  accessible*" },
    { "SMALL/A M1 0.13,0.13,0.17,0.19", 2, "*breaks the rule SPACING*" },
    { "SMALL/A M1 0.13,0.13,0.17,0.25", 2, "*touches other metal*" },
    { "SMALL/A M1 0.13,0,0.17,0.17", 2, "*too near the edge*" },
    { "SMALL/A M1 0.13,0.051,0.17,0.17", 2, "*off the manufacturing grid*" },
    { "SMALL/A M2 0.13,0.05,0.17,0.17", 2, "*does not join its pin*" },
    { "SMALL/Z M1 0,0,1,1", 2, "*has no pin Z*" },
    { "SMALL/A V1 0,0,1,1", 2, "*no routing layer V1*" },
    { "GOOD/A M1 0,0,1,1", 2, "*not among those to check*" },
    { "", 2, "*an extension is*" },
  };
  g_autofree char *lef = fixture ("faults.lef");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TestRun) run =
          test_run (NULL, "pins", lef, "--cell", "SMALL", "--extend", cases[i].text, NULL);

      assert_run (run, cases[i].status, cases[i].pattern);
    }
}

static void
test_rules_and_pairs (void)
{
  g_autofree char *lef = fixture ("faults.lef");
  g_autofree char *csv = test_scratch_path ("pairs.csv");
  g_autoptr (TestRun) strict = test_run (NULL, "pins", lef, "-c", "LEANING", "--table", csv, NULL);
  g_autoptr (TestRun) lax =
      test_run (NULL, "pins", lef, "-c", "LEANING", "--pairs", "-r", "AREA=0", NULL);
  g_autofree char *table = grl_file_read_text (csv, NULL);

  assert_run (strict, 1, "*LEANING (N) | LEANING (FN): * A gap of 2 sites (0.2 µm) fixes it.*");
  assert_run (lax, 0, "*4 tried, 0 lose access*");
  g_assert_true (g_str_has_prefix (table, "left,left_orient,right,right_orient,"));
}

static void
test_solve_says_when_ends_leave_the_grid (void)
{
  g_autofree char *lef = fixture ("faults.lef"), *def = fixture ("tight.def");
  g_autoptr (TestRun) run = test_run (NULL, "solve", lef, def, "--box", "0,0,1.2,1.2", NULL);

  assert_run (run, 0, "*line ends off the grid*");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/pins/json", test_json_has_the_fixed_keys);
  g_test_add_func ("/pins/suggest", test_suggestions_repair_the_library);
  g_test_add_func ("/pins/extend", test_extensions);
  g_test_add_func ("/pins/rules-and-pairs", test_rules_and_pairs);
  g_test_add_func ("/pins/solve-off-grid", test_solve_says_when_ends_leave_the_grid);
  return g_test_run ();
}
