#include "io/json-parse.h"
#include "support/edited.h"
#include "support/seeds.h"
#include "support/support.h"
#include "support/tiny-design.h"

#include "io/clip/document.h"

#define FIXTURE "tests/engine/io/format-1.gridlock"

/* Something of everything that a document holds. format-1.gridlock was saved from it. */
#define EVERYTHING                                                                                 \
  "rename clip to \"µ clip\"; notes \"two\\nlines, \\\"quoted\\\"\"; add layer;"                  \
  "rule vr=1.5 M3.eol=4; rule mar off; waive vr at M1 row 2..5 col 1..2;"                          \
  "add net a; add net \"b c\"; net a leaves; disable net \"b c\";"                                 \
  "add pin p at M1 row 2..4 col 1 on a; add pin q at M1 row 3..5 col 2; disable pin p;"            \
  "add cell u at row 0..10 col 1..4; flip cell u; add port M2 row 7 col -2..0 on \"b c\";"         \
  "add obstacle via M3 row 4 col 8; disable obstacle via M3 row 4 col 8"

static char *
to_text (const GrlProblem *problem)
{
  return grl_document_write (problem, NULL, NULL);
}

static GrlProblem *
parse (const char *text)
{
  g_autoptr (GError) error = NULL;
  GrlProblem *problem = grl_problem_parse (text, "x", &error);

  g_assert_no_error (error);
  return problem;
}

static void
test_old_documents_still_open (void)
{
  g_autofree char *fixture = test_read_source (FIXTURE);
  g_autoptr (GrlProblem) old = parse (fixture);
  g_autoptr (GrlProblem) made = test_clip_edited (10, EVERYTHING);
  g_autofree char *actual = to_text (old);
  g_autofree char *expected = to_text (made);

  g_assert_cmpstr (actual, ==, expected);
  g_assert_cmpstr (old->notes, ==, "two\nlines, \"quoted\"");
  g_assert_true (grl_rules_equal (&old->rules, &made->rules, old->grid));
  g_assert_cmpfloat (old->rules.value[GRL_RULE_MAR][2], ==, 2);
  g_assert_true (grl_problem_pin (old, 0)->off && grl_problem_net (old, 1)->off
                 && grl_problem_fixed (old, 1)->off);
  g_assert_cmpstr (grl_problem_cell (old, grl_problem_pin (old, 1)->cell)->orientation, ==, "FN");
  g_assert_true (
      grl_problem_is_waived (old, GRL_RULE_VR, (GrlSite){ 1, 2, 1 }, (GrlSite){ 1, 5, 2 }));
}

static void
test_general_grid (void)
{
  g_autoptr (GrlGrid) grid = grl_grid_new (3, 4, 5, 1, NULL);
  g_autoptr (GrlProblem) problem = grl_problem_new (grid, "geared");
  g_autoptr (GrlProblem) again = NULL;
  g_autofree char *text = NULL;

  grid->x[-1] = -30;
  grid->y[3] = 17;
  grid->layers[3].has_col[-1] = grid->layers[2].has_row[2] = FALSE;
  grid->layers[2].two_way = TRUE;
  grid->layers[3].pitch = 2;
  text = to_text (problem);
  again = parse (text);
  g_assert_cmpmem (again->grid->x - 1, 7 * sizeof (int), grid->x - 1, 7 * sizeof (int));
  g_assert_cmpint (again->grid->y[3], ==, 17);
  g_assert_false (grl_grid_has_site (again->grid, (GrlSite){ 3, 0, -1 }));
  g_assert_false (grl_grid_has_site (again->grid, (GrlSite){ 2, 2, 0 }));
  g_assert_true (grl_grid_has_site (again->grid, (GrlSite){ 3, 2, 0 }));
  g_assert_true (again->grid->layers[2].two_way && again->grid->layers[1].pins_only);
  g_assert_cmpint (again->grid->layers[3].pitch, ==, 2);
}

static void
assert_same_real (GrlReal a, GrlReal b)
{
  g_assert_cmpmem (a.shapes, a.n_shapes * sizeof (GrlShape), b.shapes,
                   b.n_shapes * sizeof (GrlShape));
  g_assert_true (a.cell == b.cell && a.bond == b.bond);
}

static void
test_window_of_a_design (void)
{
  g_autoptr (GrlProblem) cut = test_seed_window ();
  g_autoptr (GrlProblem) window =
      test_apply (cut, "rule m2.area=0.02; add obstacle m3 1,2,1.5,2.1");
  g_autofree char *text = to_text (window);
  g_autoptr (GrlProblem) again = parse (text);
  g_autoptr (GrlProblem) unwired = grl_problem_copy (window);
  g_autoptr (GrlAnswer) answer = NULL;
  g_autoptr (GrlAnswer) answer_again = grl_solve (again, NULL, NULL);

  /* A window's answer starts from the design's wiring, which a document does not hold. */
  unwired->n_old_segments = 0;
  answer = grl_solve (unwired, NULL, NULL);
  g_assert_cmpmem (&again->grid->tech->rules, sizeof (GrlTechRules), &window->grid->tech->rules,
                   sizeof (GrlTechRules));
  g_assert_true (grl_rules_equal (&again->rules, &window->rules, window->grid));
  g_assert_cmpuint (again->grid->tech->unmodelled->len, ==, window->grid->tech->unmodelled->len);
  for (int i = 0; i < grl_problem_n_pins (window); i++)
    assert_same_real (grl_problem_pin (again, i)->real, grl_problem_pin (window, i)->real);
  for (int i = 0; i < grl_problem_n_fixed (window); i++)
    assert_same_real (grl_problem_fixed (again, i)->real, grl_problem_fixed (window, i)->real);
  g_assert_true (
      grl_box_equal (grl_problem_cell (again, 0)->outline, grl_problem_cell (window, 0)->outline));
  g_assert_cmpint (answer_again->verdict, ==, GRL_VERDICT_ROUTABLE);
  g_assert_cmpint (answer_again->cost, ==, answer->cost);
}

/* The cut below the first layer has no parts that such a shape could ban. */
static void
test_shape_below_the_first_layer (void)
{
  g_autoptr (GrlProblem) window = test_seed_window ();
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *saved = to_text (window);
  g_autoptr (GrlProblem) problem = NULL;
  g_autoptr (GrlAnswer) answer = NULL;

  g_string_assign (text, saved);
  g_assert_cmpuint (
      g_string_replace (text, "\"plane\": 5, \"box\": [2060", "\"plane\": 1, \"box\": [2060", 1),
      ==, 1);
  problem = parse (text->str);
  answer = grl_solve (problem, NULL, NULL);
  g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_ROUTABLE);
}

static void
test_via_without_shapes (void)
{
  g_autoptr (GrlDesign) design = test_design ("", "VIAS 1 ; - bare ; END VIAS\n");
  g_autoptr (GrlCutout) cutout =
      grl_cutout_new (design, &(GrlCutoutPlan){ .box = { 0, 0, 2000, 2000 } }, NULL);
  g_autofree char *text = to_text (cutout->problem);
  g_autoptr (GrlProblem) again = parse (text);

  g_assert_cmpuint (again->grid->tech->vias->len, ==, design->tech->vias->len);
}

static void
test_faults_name_their_line (void)
{
  static const char *const faults[][3] = {
    { "\"format\": 1", "\"format\": 7",
      "x:1: the document has format 7, written by Gridlock 0.1.0; *" },
    { "gridlock-document", "other", "x:1: this is JSON, but not a Gridlock document*" },
    { "\"columns\": 10", "\"columns\": 19999999", "x:7: the grid has more than the limit*" },
    { "\"value\": 1.5", "\"value\": -1", "x:13: rule vr takes a number from 0*" },
    { "\"M3\": 4", "\"M7\": 4", "x:10: \"M7\" means nothing here" },
    { "\"leaves\"", "\"leafs\"", "x:20: \"leafs\" means nothing here" },
    { "\"leaves\": true", "\"leaves\": 1", "x:20: \"leaves\" should be true or false" },
    { "\"leaves\": true", "\"leaves\" true", "x:20: this is not valid JSON*" },
    { "\"net\": \"a\"", "\"net\": \"z\"", "x:27: there is no net z" },
    { "\"name\": \"q\"", "\"name\": \"p\"", "x:28: two pins have the same name: p" },
    { "[1, 3, 3, 5, 3]", "[1, 3, 4, 5, 4]", "x:28: pin q overlaps pin p" },
    { "[3, 4, 8]", "[3, 4]", "x:32: \"via\" should list 3 numbers" },
    { "[3, 4, 8]", "[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[", "x:32: brackets are nested deeper*" },
  };
  g_autofree char *fixture = test_read_source (FIXTURE);

  for (guint i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      g_autoptr (GString) text = g_string_new (fixture);
      g_autoptr (GError) error = NULL;

      g_assert_cmpuint (g_string_replace (text, faults[i][0], faults[i][1], 1), ==, 1);
      g_assert_null (grl_problem_parse (text->str, "x", &error));
      assert_error_like (error, faults[i][2]);
    }
  for (gsize length = 1; length < strlen (fixture) - 1; length++)
    {
      g_autofree char *cut = g_strndup (fixture, length);
      g_autoptr (GError) error = NULL;

      g_assert_null (grl_problem_parse (cut, "x", &error));
      assert_error_like (error, "x:*: *not closed*");
    }
}

static void
test_rule_sets (void)
{
  g_autoptr (GrlProblem) problem = test_clip_edited (10, "rule vr=1.5 M3.eol=4; rule mar off");
  g_autofree char *typed =
      test_scratch_file ("typed.rules", "# mine\r\nVR = 1.5\r\n\r\nM3.eol=4 # wide\r\nmar  OFF");
  g_autofree char *bad = test_scratch_file ("bad.rules", "vr=1.5\neol=1,5\n");
  const char *names[] = { "dense", typed };
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) listed = NULL;

  g_assert_true (grl_rule_set_save (problem, "dense", NULL));
  listed = grl_rule_sets_list ();
  g_assert_cmpstrv (listed, ((const char *[]){ "dense", NULL }));
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *edit = grl_rule_set_load (names[i], &error);
      g_autoptr (GrlProblem) other = test_clip_edited (4, edit);

      g_assert_no_error (error);
      g_assert_true (grl_rules_equal (&other->rules, &problem->rules, other->grid));
    }
  g_assert_null (grl_rule_set_load (bad, &error));
  assert_error_like (error, "*bad.rules:2: rule eol takes a number*");
}

static void
test_json_holds_one_value (void)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (grl_json_parse ("[1]\n{}", "f", &error));
  assert_error_like (error, "f:1: there is more after*");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/document/old-documents-still-open", test_old_documents_still_open);
  g_test_add_func ("/document/general-grid", test_general_grid);
  g_test_add_func ("/document/window-of-a-design", test_window_of_a_design);
  g_test_add_func ("/document/faults-name-their-line", test_faults_name_their_line);
  g_test_add_func ("/document/rule-sets", test_rule_sets);
  g_test_add_func ("/document/one-value", test_json_holds_one_value);
  g_test_add_func ("/document/via-without-shapes", test_via_without_shapes);
  g_test_add_func ("/document/shape-below-the-first-layer", test_shape_below_the_first_layer);
  return g_test_run ();
}
