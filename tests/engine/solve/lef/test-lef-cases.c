/* Small windows in which a ban or a choice of vias could lose the only routing. */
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

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/lef/second-pad", test_a_second_pad_fills_a_notch);
  g_test_add_func ("/lef/pin-off-track", test_a_via_stands_on_a_pin_between_the_tracks);
  g_test_add_func ("/lef/enclosure", test_the_via_that_meets_the_enclosure_is_offered);
  return g_test_run ();
}
