/* Small windows in which a ban or a choice of vias could give the wrong verdict. */
#include "solve/options.h"
#include "support/edited.h"
#include "support/tiny-design.h"

#define RIGHT_WAY "PROPERTY LEF58_RIGHTWAYONGRIDONLY \"RIGHTWAYONGRIDONLY ;\" ;"
#define SMALL_M1_PAD "LAYER m1 ; RECT -0.05 -0.05 0.05 0.05 ;\n  LAYER v1"

/* Net n joins an IO pin with these shapes to one on m2, further up. */
#define NET_FROM(shapes)                                                                           \
  "PINS 2 ;\n- a + NET n " shapes " + PLACED ( 2000 2000 ) N ;\n"                                  \
  "- b + NET n + LAYER m2 ( 250 1700 ) ( 350 1900 ) + PLACED ( 2000 2000 ) N ;\nEND PINS\n"        \
  "NETS 1 ;\n- n ( PIN a ) ( PIN b ) ;\nEND NETS\n"

typedef struct
{
  const char *m2_rules, *cut_rules;
  const char *old, *new; /* a further change to the technology's text, or NULL */
  const char *body;
  const char *end_of_m1; /* with its further rules, or NULL */
} Case;

static GrlAnswer *
solve (Case self)
{
  g_autofree char *plain = test_tech_lef (self.m2_rules, self.cut_rules);
  g_autofree char *def = test_def (self.body);
  g_autoptr (GString) tech = g_string_new (plain);
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlDesign) design = NULL;
  g_autoptr (GrlCutout) cutout = NULL;
  GrlBudget budget = grl_budget_share (NULL, 60);

  if (self.old != NULL)
    g_assert_cmpuint (g_string_replace (tech, self.old, self.new, 1), ==, 1);
  if (self.end_of_m1 != NULL)
    g_string_replace (tech, "END m1", self.end_of_m1, 1);
  design = grl_design_parse ((const char *[]){ "tech.lef", "cells.lef", "top.def", NULL },
                             (const char *[]){ tech->str, test_cells_lef, def }, &error);
  g_assert_no_error (error);
  cutout =
      grl_cutout_new (design, &(GrlCutoutPlan){ { 1900, 2300, 4900, 3900 }, .top = 3 }, &error);
  g_assert_no_error (error);
  return grl_solve (cutout->problem, NULL, &budget);
}

/* The pin is a U over two tracks. A pad on either leaves a notch beside the far arm. */
static void
test_a_second_pad_fills_a_notch (void)
{
  g_autoptr (GrlAnswer) answer = solve (
      (Case){ RIGHT_WAY, "", SMALL_M1_PAD, "LAYER m1 ; RECT -0.22 -0.4 0.22 0.4 ;\n  LAYER v1",
              NET_FROM ("+ LAYER m1 ( 110 850 ) ( 690 950 ) + LAYER m1 ( 110 850 ) ( 210 1200 ) "
                        "+ LAYER m1 ( 590 850 ) ( 690 1200 )") });

  g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_ROUTABLE);
  g_assert_cmpint (grl_routing_n_vias (answer->routing), ==, 2);
}

static void
test_a_via_stands_on_a_pin_between_the_tracks (void)
{
  g_autoptr (GrlAnswer) answer =
      solve ((Case){ RIGHT_WAY, "", .body = NET_FROM ("+ LAYER m2 ( 720 800 ) ( 880 1200 )") });

  g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_ROUTABLE);
}

static void
test_the_via_that_meets_the_enclosure_is_offered (void)
{
  g_autoptr (GrlAnswer) answer =
      solve ((Case){ RIGHT_WAY, "ENCLOSURE ABOVE 0.01 0.01 ;", "END LIBRARY",
                     "VIA wide " SMALL_M1_PAD " ; RECT -0.05 -0.05 0.05 0.05 ;\n"
                     "  LAYER m2 ; RECT -0.06 -0.06 0.06 0.06 ;\nEND wide\nEND LIBRARY",
                     TEST_TWO_GATES "NETS 1 ;\n- n ( u1 Y ) ( u2 A ) ;\nEND NETS\n" });

  g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_ROUTABLE);
}

/* The pin is a U on m1. Only its tips can take a via, whose pad then bridges them. */
static void
test_a_pad_does_not_close_a_small_hole (void)
{
  for (int is_small = FALSE; is_small <= TRUE; is_small++)
    {
      g_autoptr (GrlAnswer) answer = solve ((Case){
          RIGHT_WAY, "", SMALL_M1_PAD, "LAYER m1 ; RECT -0.35 -0.05 0.35 0.05 ;\n  LAYER v1",
          "BLOCKAGES 3 ;\n- LAYER m2 RECT ( 0 0 ) ( 9000 3150 ) ;\n"
          "- LAYER m2 RECT ( 0 0 ) ( 2150 9000 ) ;\n- LAYER m2 RECT ( 2450 0 ) ( 9000 9000 ) ;\n"
          "END BLOCKAGES\n" NET_FROM (
              "+ LAYER m1 ( 250 500 ) ( 650 600 ) + LAYER m1 ( 250 500 ) ( 350 1350 ) "
              "+ LAYER m1 ( 550 500 ) ( 650 1350 )"),
          is_small ? "MINENCLOSEDAREA 0.2 ; END m1" : "MINENCLOSEDAREA 0.1 ; END m1" });

      g_assert_cmpint (answer->verdict, ==,
                       is_small ? GRL_VERDICT_UNROUTABLE : GRL_VERDICT_ROUTABLE);
      g_assert_true (!is_small
                     || answer->conflict->rules & GRL_RULE_BIT (GRL_RULE_MIN_ENCLOSED_AREA));
    }
}

/* No via fits on either pin, and none is needed. */
static void
test_pins_that_are_moved_together_are_joined (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", TEST_TWO_GATES "BLOCKAGES 1 ;\n- LAYER m2 RECT ( 0 0 ) ( 9000 9000 ) ;\nEND BLOCKAGES\n"
                         "NETS 1 ;\n- n ( u1 A ) ( u1 Y ) ;\nEND NETS\n");
  g_autoptr (GrlCutout) cutout =
      grl_cutout_new (design, &(GrlCutoutPlan){ { 1900, 2300, 2900, 3700 } }, NULL);
  g_autoptr (GrlProblem) moved =
      grl_problem_apply (cutout->problem, "move pin u1/A by 0.3,0", NULL);
  g_autoptr (GrlAnswer) answer = grl_solve (moved, NULL, NULL);

  g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_ROUTABLE);
  g_assert_cmpint (grl_routing_n_vias (answer->routing) + grl_routing_n_wires (answer->routing), ==,
                   0);
}

/* The pins of this cell are too near each other, which is its library's affair. */
static void
test_a_via_in_a_pin_is_not_blamed_for_its_cell (void)
{
  g_autofree char *tech = test_tech_lef ("", "");
  g_autofree char *def =
      test_def ("COMPONENTS 1 ;\n- u TIGHT + PLACED ( 0 0 ) N ;\nEND COMPONENTS\n"
                "NETS 2 ;\n- a ( u A ) + ROUTED m1 ( 300 900 ) via1 ;\n- b ( u B ) ;\nEND NETS\n");
  const char *cells = "MACRO TIGHT SIZE 0.8 BY 2 ;\n"
                      "  PIN A PORT LAYER m1 ; RECT 0.1 0.85 0.35 0.95 ; END END A\n"
                      "  PIN B PORT LAYER m1 ; RECT 0.4 0.6 0.5 1.4 ; END END B\nEND TIGHT\n";
  g_autoptr (GrlDesign) design =
      grl_design_parse ((const char *[]){ "tech.lef", "cells.lef", "top.def", NULL },
                        (const char *[]){ tech, cells, def }, NULL);

  assert_violations (design, "");
}

/* The blockage's overlap with each strap covers theirs with each other, and is not reported. */
static void
test_an_old_short_keeps_its_nets (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", "BLOCKAGES 1 ;\n- LAYER m2 RECT ( 1000 1000 ) ( 2000 2000 ) ;\nEND BLOCKAGES\n"
          "SPECIALNETS 2 ;\n- p + RECT m2 ( 1000 1000 ) ( 1600 2000 ) ;\n"
          "- q + RECT m2 ( 1400 1000 ) ( 2000 2000 ) ;\nEND SPECIALNETS\n"
          "NETS 1 ;\n- n + ROUTED m2 ( 3100 1000 ) ( * 2000 ) ;\nEND NETS\n");

  assert_violations (design, "short p q");
}

static void
count_verdict (GrlVerdict verdict, gpointer n_told)
{
  ++*(int *) n_told;
}

#define ONE_PLACE_LEFT "add obstacle m2 2.5,2.6,3.4,3.2"

/* After ONE_PLACE_LEFT, the via of net a faces the place where `nets` or `power` may have a line
 * end, at 2.3,2.55 on m2. A pad is too wide to be one. `pin` is the shape of the IO pin b. */
static GrlProblem *
face_a_line_end (const char *pin, const char *nets, const char *power)
{
  g_autofree char *plain = test_tech_lef ("SPACING 0.5 ENDOFLINE 0.12 WITHIN 0.05 ;", "");
  g_autoptr (GString) tech = g_string_new (plain);
  g_autofree char *body = g_strdup_printf (
      "PINS 4 ;\n- a + NET a + LAYER m1 ( 2250 2850 ) ( 2750 2950 ) + PLACED ( 0 0 ) N ;\n"
      "- a2 + NET a + LAYER m3 ( 3050 3650 ) ( 3350 3750 ) + PLACED ( 0 0 ) N ;\n"
      "- b2 + NET b + LAYER m3 ( 2250 1650 ) ( 2750 1750 ) + PLACED ( 0 0 ) N ;\n"
      "- b + NET b %s + PLACED ( 0 0 ) N ;\nEND PINS\n%s"
      "NETS 2 ;\n- a ( PIN a ) ( PIN a2 ) ;\n%sEND NETS\n",
      pin, power, nets);
  g_autofree char *def = test_def (body);
  g_autoptr (GrlDesign) design = NULL;
  g_autoptr (GrlCutout) cutout = NULL;

  g_string_replace (tech, "m2 ; RECT -0.05 -0.05 0.05 0.05", "m2 ; RECT -0.08 -0.08 0.08 0.08", 0);
  design = grl_design_parse ((const char *[]){ "tech.lef", "top.def", NULL },
                             (const char *[]){ tech->str, def }, NULL);
  cutout = grl_cutout_new (
      design, &(GrlCutoutPlan){ { 1900, 1300, 3900, 3900 }, .bottom = 2, .top = 3 }, NULL);
  return grl_problem_ref (cutout->problem);
}

static void
assert_is_never_refuted (const GrlProblem *problem, const GrlAnswer *before, GrlMemory *memory)
{
  for (GrlDetail detail = GRL_DETAIL_FULL; detail <= GRL_DETAIL_VERDICT; detail++)
    {
      int n_told = 0;
      GrlSolveOptions options = { before, .detail = detail, .memory = memory,
                                  .on_verdict = count_verdict, .on_verdict_data = &n_told };
      g_autoptr (GrlAnswer) after = grl_solve_with (problem, &options, NULL);

      g_assert_cmpint (after->verdict, ==, GRL_VERDICT_ROUTABLE);
      g_assert_cmpint (n_told, ==, 0);
    }
}

static void
test_a_net_nearby_may_cover_its_line_end (void)
{
  g_autoptr (GrlProblem) problem =
      face_a_line_end ("+ LAYER m2 ( 2250 1650 ) ( 2350 1750 )",
                       "- b ( PIN b ) ( PIN b2 ) + FIXED m2 ( 2300 1700 ) ( * 2500 ) ;\n", "");
  g_autoptr (GrlAnswer) before = grl_solve (problem, NULL, NULL);
  g_autoptr (GrlProblem) edited = test_apply (problem, ONE_PLACE_LEFT);

  g_assert_nonnull (before->routing);
  assert_is_never_refuted (edited, before, NULL);
}

static void
test_an_obstacle_may_cover_a_line_end (void)
{
  g_autoptr (GrlProblem) problem =
      face_a_line_end ("+ SPECIAL + USE POWER + LAYER m2 ( 2220 2390 ) ( 2380 2550 )", "",
                       "SPECIALNETS 1 ;\n- b ( PIN b ) ( PIN b2 ) + USE POWER + RECT m2 ( 2250 "
                       "1650 ) ( 2350 2550 ) ;\n"
                       "END SPECIALNETS\n");
  g_autoptr (GrlProblem) covered = test_apply (problem, ONE_PLACE_LEFT);
  g_autoptr (GrlProblem) bare = test_apply (covered, "disable obstacle m2 2.22,2.39,2.38,2.55");
  g_autoptr (GrlMemory) memory = grl_memory_new ();
  g_autoptr (GrlAnswer) before =
      grl_solve_with (bare, &(GrlSolveOptions){ .memory = memory }, NULL);

  g_assert_nonnull (before->conflict);
  assert_is_never_refuted (covered, before, memory);
}

static void
cancel_at_verdict (GrlVerdict verdict, gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
}

/* Each edit leaves no routing: the first refutes anew, and the second asks more of the conflict. */
static void
assert_told_verdicts_stand (const GrlProblem *start, const char *const edits[2])
{
  g_autoptr (GrlProblem) problem = grl_problem_ref (start);
  g_autoptr (GrlAnswer) last = grl_solve (problem, NULL, NULL);

  g_assert_nonnull (last->routing);
  for (int i = 0; i < 2; i++)
    {
      g_autoptr (GrlProblem) old = problem;
      g_autoptr (GrlAnswer) before = last;
      g_autoptr (GCancellable) stop = g_cancellable_new ();
      GrlSolveOptions options = { before, .on_verdict = cancel_at_verdict,
                                  .on_verdict_data = stop };
      g_autoptr (GrlAnswer) cut_short = NULL;

      problem = test_apply (old, edits[i]);
      cut_short = grl_solve_with (problem, &options, &(GrlBudget){ .cancellable = stop });
      g_assert_true (g_cancellable_is_cancelled (stop));
      g_assert_cmpint (cut_short->verdict, ==, GRL_VERDICT_UNROUTABLE);
      last = grl_solve (problem, before, NULL);
    }
}

static void
test_a_told_verdict_outlasts_the_budget (void)
{
  g_autoptr (GrlDesign) design =
      test_design ("", TEST_TWO_GATES "NETS 1 ;\n- n ( u1 Y ) ( u2 A ) ;\nEND NETS\n");
  g_autoptr (GrlCutout) cutout = grl_cutout_new (
      design, &(GrlCutoutPlan){ { 1900, 2300, 4900, 3900 }, .bottom = 2, .top = 3 }, NULL);
  g_autoptr (GrlProblem) clip = test_clip_edited (
      20, "add net a; net a leaves; add pin a at M1 row 3..5 col 4 on a;"
          "add net b; net b leaves; add pin b at M1 row 3..5 col 5 on b; rule vr=1");

  assert_told_verdicts_stand (
      cutout->problem, (const char *[]){ "add obstacle m2 2.8,2,3.4,4; add obstacle m2 2,2,2.6,4",
                                         "rule m2.SPACING=0.11" });
  assert_told_verdicts_stand (clip, (const char *[]){ "rule vr=2.5", "rule vr=3" });
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/lef/second-pad", test_a_second_pad_fills_a_notch);
  g_test_add_func ("/lef/pin-off-track", test_a_via_stands_on_a_pin_between_the_tracks);
  g_test_add_func ("/lef/enclosure", test_the_via_that_meets_the_enclosure_is_offered);
  g_test_add_func ("/lef/hole", test_a_pad_does_not_close_a_small_hole);
  g_test_add_func ("/lef/old-fault", test_a_via_in_a_pin_is_not_blamed_for_its_cell);
  g_test_add_func ("/lef/pins-touch", test_pins_that_are_moved_together_are_joined);
  g_test_add_func ("/lef/old-short", test_an_old_short_keeps_its_nets);
  g_test_add_func ("/lef/covered-line-end", test_a_net_nearby_may_cover_its_line_end);
  g_test_add_func ("/lef/covering-obstacle", test_an_obstacle_may_cover_a_line_end);
  g_test_add_func ("/lef/told-verdict", test_a_told_verdict_outlasts_the_budget);
  return g_test_run ();
}
