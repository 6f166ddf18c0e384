#include "support/program.h"
#include "support/support.h"

#define CLASH "--example", "pin-shape"

static void
test_text_and_json_tell_the_same_steps (void)
{
  g_autoptr (TestRun) text = test_run (NULL, "solve", CLASH, NULL);
  g_autoptr (TestRun) json = test_run (NULL, "solve", CLASH, "--json", NULL);
  g_autoptr (JsonObject) answer = test_run_json (json, 0);
  JsonArray *steps =
      json_object_get_array_member (json_object_get_object_member (answer, "conflict"), "steps");
  g_autoptr (GRegex) blanks = g_regex_new ("\\s+", 0, 0, NULL);
  g_autofree char *unwrapped = g_regex_replace_literal (blanks, text->out, -1, 0, " ", 0, NULL);

  assert_run (text, 1, "*Pattern*Why*1. *");
  g_assert_false (json_object_has_member (answer, "fixes"));
  g_assert_cmpuint (json_array_get_length (steps), >=, 2);
  for (guint i = 0; i < json_array_get_length (steps); i++)
    g_assert_nonnull (strstr (unwrapped, json_object_get_string_member (
                                             json_array_get_object_element (steps, i), "text")));
}

static void
test_fixes_are_edits (void)
{
  g_autoptr (TestRun) run = test_run (NULL, "solve", CLASH, "--fixes", "--all", "--json", NULL);
  g_autoptr (JsonObject) answer = test_run_json (run, 0);
  JsonObject *fix =
      json_array_get_object_element (json_object_get_array_member (answer, "fixes"), 0);
  const char *edit = json_array_get_string_element (json_object_get_array_member (fix, "edits"), 0);
  g_autoptr (TestRun) repaired =
      test_run (NULL, "solve", CLASH, "--edit", edit, "--fixes", "--all", NULL);
  g_autoptr (TestRun) routable =
      test_run (NULL, "solve", CLASH, "--edit", edit, "--fixes", "--all", "--json", NULL);

  assert_run (run, 1, "*\"conflicts\": [{\"class\": \"pin-shape\"*\"rest\": \"routable\"*");
  assert_run (repaired, 0, "*Routable*");
  assert_run (routable, 0, "*\"conflicts\": [], \"rest\": \"routable\", \"fixes\": []*");
}

static void
test_why (void)
{
  g_autoptr (TestRun) can =
      test_run (NULL, "why", "--example", "routable", "-a", "M3 row 3..4 col 1", "--json", NULL);
  g_autoptr (TestRun) cannot = test_run (NULL, "why", CLASH, "-a", "M3 row 3..4 col 1", NULL);
  g_autoptr (TestRun) bad = test_run (NULL, "why", CLASH, "-a", "pin nobody", NULL);
  g_autoptr (TestRun) bare = test_run (NULL, "why", CLASH, NULL);

  assert_run (can, 0,
              "*\"part\": \"wire\", \"at\": [3, 3, 1], \"verdict\": \"routable\"*\"routing\"*");
  assert_run (cannot, 1, "*no routing at all*");
  assert_run (bad, 2, "*--about: there is no pin nobody*");
  assert_run (bare, 2, "*with --about*");
}

static void
test_whatif (void)
{
  g_autoptr (TestRun) text = test_run (NULL, "whatif", CLASH, "-x", "nostack", NULL);
  g_autoptr (TestRun) json = test_run (NULL, "whatif", CLASH, "-x", "m2.NOSTACK", "--json", NULL);
  g_autoptr (TestRun) twice = test_run (NULL, "whatif", CLASH, "-x", "vr", "-y", "M1.vr", NULL);
  g_autoptr (TestRun) unknown = test_run (NULL, "whatif", CLASH, "-x", "M1.eol", NULL);

  assert_run (text, 0, "*2.24 │     .     [.]\n*0 │     +      + \n*nostack*");
  assert_run (
      json, 0,
      "*\"x\": {\"rule\": \"M2.nostack\", \"values\": [0, 1]}*\"verdicts\": [[\"routable\"*");
  assert_run (twice, 2, "*two different rules*");
  assert_run (unknown, 2, "*no rule “M1.eol”*");
}

static void
test_evidence (void)
{
  g_autofree char *path = test_scratch_path ("conflict.smt2");
  g_autoptr (TestRun) routable =
      test_run (NULL, "evidence", "--example", "routable", "-o", path, NULL);
  gboolean was_touched = g_file_test (path, G_FILE_TEST_EXISTS);
  g_autoptr (TestRun) dimacs = test_run (NULL, "evidence", CLASH, NULL);
  g_autoptr (TestRun) smtlib = test_run (NULL, "evidence", CLASH, "-o", path, NULL);
  g_autofree char *formula = grl_file_read_text (path, NULL);

  assert_run (routable, 2, "*is routable*");
  g_assert_false (was_touched);
  assert_run (dimacs, 0, "c Gridlock*: rule vr is on\n*\np cnf *");
  assert_run (smtlib, 0, "");
  g_assert_true (g_str_has_suffix (formula, "(check-sat)\n"));
}

static void
test_report_stands_alone (void)
{
  g_autofree char *path = test_scratch_path ("report.html");
  g_autofree char *picture = test_scratch_path ("step.png");
  g_autoptr (TestRun) run =
      test_run (NULL, "render", CLASH, "-e", "rename clip to <script>", "-o", path, NULL);
  g_autoptr (TestRun) past = test_run (NULL, "render", CLASH, "--step", "99", "-o", picture, NULL);
  g_autofree char *html = grl_file_read_text (path, NULL);

  assert_run (run, 0, "");
  g_assert_true (g_pattern_match_simple (
      "<!DOCTYPE "
      "html>*<h1>&lt;script&gt;</h1>*Unroutable*<h2>Why</h2>*<img*<h2>Fixes</h2>*<code>rule vr=*",
      html));
  g_assert_false (g_regex_match_simple ("<script|href=|src=\"(?!data:)", html, 0, 0));
  assert_run (past, 2, "*there is no step 99*");
  g_assert_false (g_file_test (picture, G_FILE_TEST_EXISTS));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/diagnosis/steps", test_text_and_json_tell_the_same_steps);
  g_test_add_func ("/diagnosis/fixes", test_fixes_are_edits);
  g_test_add_func ("/diagnosis/why", test_why);
  g_test_add_func ("/diagnosis/whatif", test_whatif);
  g_test_add_func ("/diagnosis/evidence", test_evidence);
  g_test_add_func ("/diagnosis/report", test_report_stands_alone);
  return g_test_run ();
}
