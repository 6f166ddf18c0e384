/* Steps, fixes and questions in windows of designs, where nothing has unit pitch. */
#include "explain/fixes/moves.h"
#include "explain/window/miss.h"
#include "model/regrid.h"
#include "support/edited.h"
#include "support/tiny-design.h"

#define AROUND_GATES ((GrlBox){ 1500, 1500, 5300, 4500 })
#define PLACED TEST_TWO_GATES "NETS 2 ; - n ( u1 Y ) ( u2 A ) ; - m ( u1 A ) ( u2 Y ) ; END NETS\n"
#define OVER_PIN_Y "BLOCKAGES 1 ; - LAYER m2 RECT ( 2600 2400 ) ( 2800 3600 ) ; END BLOCKAGES\n"

static GrlAnswer *
solve (const char *body, const char *edit, GrlVerdict verdict)
{
  g_autoptr (GrlDesign) design = test_design ("", body);
  g_autoptr (GrlCutout) cutout = grl_cutout_new (design, &(GrlCutoutPlan){ AROUND_GATES }, NULL);
  g_autoptr (GrlProblem) problem =
      edit != NULL ? test_apply (cutout->problem, edit) : grl_problem_ref (cutout->problem);
  GrlAnswer *answer = grl_solve (problem, NULL, NULL);

  g_assert_cmpint (answer->verdict, ==, verdict);
  return answer;
}

/* Returns the fixes' edits, a line for each. */
static char *
find_and_verify (const GrlAnswer *answer)
{
  g_autoptr (GPtrArray) fixes = grl_find_fixes (answer, NULL, NULL, NULL);
  GString *edits = g_string_new ("\n");

  for (guint i = 0; i < fixes->len; i++)
    {
      const GrlFix *fix = fixes->pdata[i];
      g_autoptr (GrlProblem) repaired = test_apply (answer->problem, fix->edit);
      g_autoptr (GArray) violations = NULL;

      grl_problem_move_to_grid (repaired, fix->answer->problem->grid);
      violations = grl_check_routing (repaired, fix->answer->routing);
      g_assert_cmpuint (violations->len, ==, 0);
      g_string_append_printf (edits, "%s\n", fix->edit);
    }
  g_test_message ("%s", edits->str);
  return g_string_free (edits, FALSE);
}

static void
test_blockage (void)
{
  g_autoptr (GrlAnswer) answer = solve (PLACED OVER_PIN_Y, NULL, GRL_VERDICT_UNROUTABLE);
  g_autoptr (GrlExplanation) explanation =
      grl_explain (answer->problem, answer->conflict, GRL_EXPLAIN_QUICKLY);
  g_autofree char *edits = find_and_verify (answer);

  g_assert_true (grl_explanation_is_proof (explanation));
  g_assert_nonnull (
      strstr (grl_explanation_step (explanation, 0)->text, "the m2 blockage at 2.7,"));
  g_assert_nonnull (strstr (explanation->advice, "floorplanner"));
  g_assert_nonnull (strstr (edits, "\ntrim obstacle m2 2.6,2.4,2.8,3.6 at "));
  g_assert_nonnull (strstr (edits, " cell u1"));
  g_assert_null (strstr (edits, "delete"));
}

static void
test_rule_is_relaxed_in_microns (void)
{
  g_autoptr (GrlAnswer) answer = solve (PLACED, "rule m1.CUTSPACING=1", GRL_VERDICT_UNROUTABLE);
  g_autoptr (GrlExplanation) explanation =
      grl_explain (answer->problem, answer->conflict, GRL_EXPLAIN_THOROUGHLY);
  g_autofree char *edits = find_and_verify (answer);

  g_assert_true (grl_explanation_is_proof (explanation));
  g_assert_null (explanation->pattern);
  g_assert_nonnull (strstr (edits, "\nrule m1.CUTSPACING=0."));
}

static void
test_tightened_layer_goes_first (void)
{
  g_autoptr (GrlAnswer) answer = solve (
      PLACED, "rule m2.SPACING=1.5; add obstacle m2 3.2,2.4,3.3,3.6", GRL_VERDICT_UNROUTABLE);
  g_autoptr (GPtrArray) moves =
      grl_moves_list (answer->problem, answer, GRL_FIX_BIT (GRL_FIX_LAYER_RULE));

  g_assert_cmpuint (moves->len, >, 1);
  g_assert_cmpstr (((const GrlMove *) moves->pdata[0])->edit, ==, "rule m2.SPACING=0");
}

static void
test_parts_are_named_as_they_are_read (void)
{
  g_autoptr (GrlAnswer) answer = solve (PLACED, NULL, GRL_VERDICT_ROUTABLE);
  const GrlGrid *grid = answer->problem->grid;
  GrlSite site = grl_grid_site_near (grid, 2, (GrlPoint){ 3500, 3900 });
  const GrlPart parts[] = { { GRL_PART_WIRE, site }, { GRL_PART_VIA, site } };

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      g_autofree char *text = grl_part_to_text (grid, parts[i]);
      g_autoptr (GError) error = NULL;
      g_autoptr (GPtrArray) replies = NULL;
      GrlTopic topic;

      grl_topic_parse (answer->problem, text, &topic, &error);
      g_assert_no_error (error);
      g_assert_true (grl_part_equal (topic.part, parts[i]));
      replies = grl_ask (answer, topic, NULL);
      g_assert_cmpint (((const GrlReply *) replies->pdata[0])->verdict, ==, GRL_VERDICT_ROUTABLE);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/explain-designs/blockage", test_blockage);
  g_test_add_func ("/explain-designs/rule", test_rule_is_relaxed_in_microns);
  g_test_add_func ("/explain-designs/tightened-first", test_tightened_layer_goes_first);
  g_test_add_func ("/explain-designs/ask", test_parts_are_named_as_they_are_read);
  return g_test_run ();
}
