/* The files in files/ were saved by commit 39c7598. Each opens whole. They are never saved anew. */
#include "support/program.h"
#include "support/support.h"

static char *
released (const char *name)
{
  return g_test_build_filename (G_TEST_DIST, "tests", "released", "files", name, NULL);
}

static char *
read_file (const char *path)
{
  char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return text;
}

/* A later version may add members, and words its sentences in its own way. */
static void
assert_node_holds (JsonNode *now, JsonNode *then, const char *key)
{
  static const char *const free_keys[] = { "written_by", "advice", NULL };

  if (g_strv_contains (free_keys, key))
    return;
  if (now == NULL || JSON_NODE_TYPE (now) != JSON_NODE_TYPE (then))
    g_error ("\"%s\" is lost", key);
  if (JSON_NODE_HOLDS_OBJECT (then))
    {
      g_autoptr (GList) members = json_object_get_members (json_node_get_object (then));

      for (GList *member = members; member != NULL; member = member->next)
        assert_node_holds (json_object_get_member (json_node_get_object (now), member->data),
                           json_object_get_member (json_node_get_object (then), member->data),
                           member->data);
    }
  else if (JSON_NODE_HOLDS_ARRAY (then))
    {
      JsonArray *old = json_node_get_array (then), *new = json_node_get_array (now);

      g_assert_cmpuint (json_array_get_length (new), >=, json_array_get_length (old));
      for (guint i = 0; i < json_array_get_length (old); i++)
        assert_node_holds (json_array_get_element (new, i), json_array_get_element (old, i), key);
    }
  else if (!json_node_equal (now, then))
    g_error ("\"%s\" was %s, and is %s", key, json_to_string (then, FALSE),
             json_to_string (now, FALSE));
}

static void
assert_holds_all_of (const char *json, const char *path)
{
  g_autofree char *saved = read_file (path);
  g_autoptr (JsonNode) then = json_from_string (saved, NULL), now = json_from_string (json, NULL);

  assert_node_holds (now, then, path);
}

static void
test_document (gconstpointer name)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = released (name), *copy = test_scratch_path ("copy.gridlock");
  g_autoptr (GrlProblem) problem = grl_problem_load (path, &error);
  g_autofree char *text = NULL;

  g_assert_no_error (error);
  g_assert_true (grl_problem_save (problem, copy, NULL, NULL));
  text = read_file (copy);
  assert_holds_all_of (text, path);
}

static void
test_study (void)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = released ("study.json");
  g_autoptr (GrlStudy) study = grl_study_load (path, &error);
  g_autoptr (GrlJson) json = NULL;

  g_assert_no_error (error);
  json = grl_study_to_json (study);
  assert_holds_all_of (grl_json_finish (json), path);
}

/* A result that was not found in the journal would be worked out, and added to it. Those
 * of windows are, since their bounds are no longer trusted; the lines about clips come first. */
static void
test_journal (void)
{
  g_autofree char *path = released ("sweep.journal"), *before = read_file (path);
  g_autofree char *journal = test_scratch_file ("sweep.journal", before);
  g_autofree char *a = released ("clip.gridlock"), *b = released ("waived.gridlock");
  g_autofree char *c = released ("window.gridlock");
  g_autoptr (TestRun) run =
      test_run (NULL, "sweep", a, b, c, "--vary", "eol=1,3", "--journal", journal, NULL);
  g_autofree char *after = read_file (journal);
  const char *windows = strstr (after, "\nw");

  assert_run (run, 0, "*eol=3*");
  g_assert_nonnull (windows);
  g_assert_cmpmem (after, windows - after, before, windows - after);
  g_assert_nonnull (strstr (windows, " 800 1 0 0 1 2 1 2 7\n"));
}

static void
test_shards (void)
{
  g_autofree char *a = released ("shard1.json"), *b = released ("shard2.json");
  g_autofree char *merged = released ("merged.json");
  g_autoptr (TestRun) run = test_run (NULL, "merge", a, b, "--json", NULL);

  g_assert_cmpint (run->status, ==, 1);
  assert_holds_all_of (run->out, merged);
}

static void
test_lesson (void)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = released ("end-of-line.lesson");
  g_autoptr (GrlLesson) lesson = grl_lesson_load (path, &error);

  g_assert_no_error (error);
  grl_lesson_verify (lesson, NULL, &error);
  g_assert_no_error (error);
}

static void
test_rule_set (void)
{
  g_autofree char *set = released ("relaxed.rules"), *path = released ("clip.gridlock");
  g_autofree char *edit = grl_rule_set_load (set, NULL);
  g_autoptr (GrlProblem) source = grl_problem_load (path, NULL);
  g_autoptr (GrlProblem) plain = grl_example_open ("obstacle", NULL);
  g_autoptr (GrlProblem) edited = grl_problem_applyf (plain, NULL, "%s", edit);

  g_assert_false (grl_rules_equal (&plain->rules, &source->rules, source->grid));
  g_assert_true (grl_rules_equal (&edited->rules, &source->rules, source->grid));
}

static void
test_architecture (void)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = released ("architecture.json");
  GrlArchitecture architecture;

  grl_architecture_load (&architecture, path, &error);
  g_assert_no_error (error);
  g_assert_cmpint (grl_architecture_get (&architecture, GRL_OPTION_HEIGHT), ==, 176);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_data_func ("/released/clip", "clip.gridlock", test_document);
  g_test_add_data_func ("/released/clip-with-waivers", "waived.gridlock", test_document);
  g_test_add_data_func ("/released/window", "window.gridlock", test_document);
  g_test_add_func ("/released/study", test_study);
  g_test_add_func ("/released/journal", test_journal);
  g_test_add_func ("/released/shards", test_shards);
  g_test_add_func ("/released/lesson", test_lesson);
  g_test_add_func ("/released/rule-set", test_rule_set);
  g_test_add_func ("/released/architecture", test_architecture);
  return g_test_run ();
}
