/* Small windows in which a ban or a choice of vias could give the wrong verdict. */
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
  return g_test_run ();
}
