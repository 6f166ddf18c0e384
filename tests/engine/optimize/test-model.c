/* Via neighbours, large vias and the other options of the routing model. */
#include "io/clip/document.h"
#include "support/edited.h"
#include "support/support.h"

#define BARE "rule mar=0 eol=0 prl=0 shr=0 vr=0 nostack=0; layers 4; add net a; add net b; "

/* The name of what is wrong with two vias, or NULL. */
static const char *
judge (const char *edit, GrlVia first, GrlVia second)
{
  g_autoptr (GrlProblem) problem = test_clip_edited (12, edit);
  g_autoptr (GrlRouting) routing = grl_routing_new ();
  g_autoptr (GArray) violations = NULL;

  grl_routing_add_via (routing, first.net, first.site, first.shape);
  grl_routing_add_via (routing, second.net, second.site, second.shape);
  violations = grl_check_rules (problem, routing);
  return violations->len > 0 ? grl_violation_name (&g_array_index (violations, GrlViolation, 0))
                             : NULL;
}

static GrlVia
via (int net, int layer, int row, int col, GrlViaShape shape)
{
  return (GrlVia){ net, { layer, row, col }, shape };
}

static void
test_via_neighbours (void)
{
  GrlVia centre = via (0, 2, 4, 4, GRL_VIA_1X1);

  g_assert_cmpstr (judge (BARE, centre, via (1, 2, 4, 5, 0)), ==, NULL);
  g_assert_cmpstr (judge (BARE "rule vblock=4", centre, via (1, 2, 4, 5, 0)), ==, "vblock");
  g_assert_cmpstr (judge (BARE "rule vblock=4", centre, via (0, 2, 3, 4, 0)), ==, "vblock");
  g_assert_cmpstr (judge (BARE "rule vblock=4", centre, via (1, 2, 5, 5, 0)), ==, NULL);
  g_assert_cmpstr (judge (BARE "rule vblock=8", centre, via (1, 2, 5, 3, 0)), ==, "vblock");
  g_assert_cmpstr (judge (BARE "rule vblock=8", centre, via (1, 2, 4, 6, 0)), ==, NULL);
  g_assert_cmpstr (judge (BARE "rule vblock=8", centre, via (1, 3, 4, 5, 0)), ==, NULL);
}

static void
test_large_vias_take_room (void)
{
#define LARGE BARE "rule viashapes=3; "
  GrlVia bar = via (0, 2, 4, 4, GRL_VIA_2X1), square = via (0, 2, 4, 4, GRL_VIA_2X2),
         far = via (1, 2, 15, 9, 0);

  g_assert_cmpstr (judge (BARE, bar, far), ==, "off-grid");
  g_assert_cmpstr (judge (LARGE, bar, via (1, 3, 4, 5, 0)), ==, "short");
  g_assert_cmpstr (judge (LARGE, bar, via (0, 3, 4, 5, 0)), ==, NULL);
  g_assert_cmpstr (judge (LARGE, bar, via (1, 3, 5, 5, 0)), ==, NULL);
  g_assert_cmpstr (judge (LARGE, square, via (1, 3, 5, 5, 0)), ==, "short");
  g_assert_cmpstr (judge (LARGE, square, via (1, 3, 3, 5, GRL_VIA_2X2)), ==, "short");
  g_assert_cmpstr (judge (LARGE "add obstacle M2 row 5 col 5..8", square, far), ==, "short");
  g_assert_cmpstr (judge (LARGE, via (0, 2, 9, 4, GRL_VIA_2X2), far), ==, "off-grid");
  g_assert_cmpstr (judge (LARGE, via (0, 2, 4, 11, GRL_VIA_2X1), far), ==, "off-grid");
  g_assert_cmpstr (judge (LARGE "rule vr=2", bar, via (1, 2, 4, 7, 0)), ==, "vr");
  g_assert_cmpstr (judge (LARGE "rule vr=2", bar, via (1, 2, 4, 8, 0)), ==, NULL);
  g_assert_cmpstr (judge (LARGE "rule nostack=1", bar, via (0, 3, 4, 5, 0)), ==, "nostack");
}

static void
test_via_neighbours_are_explained (void)
{
  g_autoptr (GrlProblem) problem =
      test_clip_edited (12, "rule vr=0 vblock=8; add net a; add net b; net a leaves; net b leaves;"
                            "add pin p at M1 row 4 col 4 on a; add pin q at M1 row 5 col 5 on b");
  g_autoptr (GrlProblem) relaxed = test_apply (problem, "rule vblock=4");
  g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, NULL);
  g_autoptr (GrlAnswer) after = grl_solve (relaxed, answer, NULL);

  g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_UNROUTABLE);
  g_assert_cmphex (answer->conflict->rules, ==, GRL_RULE_BIT (GRL_RULE_VBLOCK));
  g_assert_cmpint (after->verdict, ==, GRL_VERDICT_ROUTABLE);
}

static void
test_two_way_layer_needs_no_other (void)
{
  g_autoptr (GrlProblem) problem = test_clip_edited (
      12,
      "layers 2; add net a; add pin p at M1 row 2 col 2 on a; add pin q at M1 row 7 col 8 on a");
  g_autoptr (GrlProblem) two_way = test_apply (problem, "rule M2.twoway=1");
  g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, NULL);
  g_autoptr (GrlAnswer) after = grl_solve (two_way, answer, NULL);

  g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_UNROUTABLE);
  g_assert_cmpint (after->verdict, ==, GRL_VERDICT_ROUTABLE);
}

static void
test_sadp_from_a_layer_up (void)
{
  g_autofree char *edit = grl_rule_set_load ("sadp-m4-via8", NULL);
  g_autoptr (GrlProblem) clip = test_clip_edited (12, "rule layers=8 twoway=1");
  g_autoptr (GrlProblem) problem = test_apply (clip, edit);

  for (int layer = 2; layer <= 8; layer++)
    {
      g_assert_cmpfloat (grl_rules_get (&problem->rules, GRL_RULE_EOL, layer), ==,
                         layer >= 4 ? 2 : 0);
      g_assert_cmpfloat (grl_rules_get (&problem->rules, GRL_RULE_SHR, layer), ==,
                         layer >= 4 ? 2 : 0);
      g_assert_cmpfloat (grl_rules_get (&problem->rules, GRL_RULE_VBLOCK, layer), ==, 8);
      g_assert_cmpint (problem->grid->layers[layer].two_way, ==, layer < 4);
      g_assert_true (clip->grid->layers[layer].two_way);
    }
  g_assert_cmpint (
      grl_model_option_get_value (grl_model_option_find ("sadp"), problem, GRL_ALL_LAYERS), ==, 4);
}

static void
assert_options (const GrlProblem *problem, const char *expected)
{
  g_autoptr (GPtrArray) options = grl_model_options_list (problem);
  g_autofree char *text = grl_text_list (options, options->len);

  g_assert_cmpstr (text, ==, expected);
}

static void
test_options_are_saved_and_reset (void)
{
  const char *expected = "M3.twoway=1, M2.viashapes=3 and viacost=7";
  g_autoptr (GrlProblem) problem = test_clip_edited (12, "rule viacost=7 M3.twoway=1 viashapes=3");
  g_autoptr (GrlProblem) reset = test_apply (problem, "reset rules");
  g_autofree char *text = grl_document_write (problem, NULL, NULL);
  g_autoptr (GrlProblem) read = grl_problem_parse (text, "saved", NULL);
  g_autofree char *path = test_scratch_path ("mine.rules");
  g_autofree char *edit =
      grl_rule_set_save (problem, path, NULL) ? grl_rule_set_load (path, NULL) : NULL;
  g_autoptr (GrlProblem) again = test_apply (reset, edit);

  assert_options (problem, expected);
  assert_options (read, expected);
  assert_options (reset, "");
  assert_options (again, expected);
}

static void
test_bad_values_are_refused (void)
{
  static const char *const cases[][2] = {
    { "rule vblock=5", "*multiple of 4 from 0 to 8*" },
    { "rule viacost=0", "*from 1 to 100*" },
    { "rule M1.twoway=1", "*cannot be set on M1*" },
    { "rule M2.viacost=3", "*cannot be set on M2*" },
    { "rule M3.viashapes=2", "*cannot be set on M3*" },
    { "rule layers=two", "*not “two”*" },
  };
  g_autoptr (GrlProblem) problem = test_clip_edited (12, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (grl_problem_apply (problem, cases[i][0], &error));
      assert_error_like (error, cases[i][1]);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/model/via-neighbours", test_via_neighbours);
  g_test_add_func ("/model/via-neighbours-explained", test_via_neighbours_are_explained);
  g_test_add_func ("/model/large-vias", test_large_vias_take_room);
  g_test_add_func ("/model/two-way", test_two_way_layer_needs_no_other);
  g_test_add_func ("/model/sadp", test_sadp_from_a_layer_up);
  g_test_add_func ("/model/saved-and-reset", test_options_are_saved_and_reset);
  g_test_add_func ("/model/bad-values", test_bad_values_are_refused);
  return g_test_run ();
}
