/* The rules about cuts and widths: what is listed as not checked, and routing under them. Their
 * limits are tried in cut-cases.inc. */
#include "support/tiny-design.h"

#define LEF58(name, text) "PROPERTY LEF58_" name " \"" text " ;\" ; "
#define AROUND_GATES ((GrlBox){ 1500, 1500, 5300, 4500 })
#define PLACED TEST_TWO_GATES "NETS 2 ; - n ( u1 Y ) ( u2 A ) ; - m ( u1 A ) ( u2 Y ) ; END NETS\n"

/* `more` is a further LEF file. */
static GrlDesign *
design_with (const char *m2_rules, const char *cut_rules, const char *more, const char *body)
{
  g_autofree char *tech = test_tech_lef (m2_rules, cut_rules), *def = test_def (body);
  g_autofree char *cells = g_strconcat (test_cells_lef, more, NULL);
  g_autoptr (GError) error = NULL;
  GrlDesign *design = grl_design_parse ((const char *[]){ "tech", "cells", "def", NULL },
                                        (const char *[]){ tech, cells, def }, &error);

  g_assert_no_error (error);
  return design;
}

#define assert_unchecked(design, expected)                                                         \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *list_ = grl_text_list ((design)->tech->unmodelled, G_MAXUINT);                \
    g_assert_cmpstr (list_, ==, expected);                                                         \
  }                                                                                                \
  G_STMT_END

static void
test_no_rule_is_dropped_in_silence (void)
{
  g_autoptr (GrlDesign) design = design_with (
      "ANTENNAAREARATIO 400 ; MINIMUMDENSITY 20 ; DCCURRENTDENSITY AVERAGE 2 ; SLOTWIREWIDTH 9 ;",
      "ARRAYSPACING CUTSPACING 0.1 ARRAYCUTS 3 SPACING 1 ARRAYCUTS 4 SPACING 2 ;",
      "PROPERTYDEFINITIONS LIBRARY LEF58_MAXVIASTACK STRING \"MAXVIASTACK 2 ;\" ;\n"
      "  LIBRARY LEF58_UNUSED STRING ; END PROPERTYDEFINITIONS\n"
      "MACRO X SIZE 1 BY 1 ; PIN A " LEF58 ("VIAINPINONLY", "VIAINPINONLY") "END A END X\n",
      "");

  assert_unchecked (design,
                    "ARRAYSPACING on v1, ANTENNA rules, DENSITY rules, CURRENTDENSITY rules, "
                    "SLOTWIREWIDTH on m2, LEF58_VIAINPINONLY and LEF58_MAXVIASTACK");
}

static void
test_what_may_relax_a_rule_takes_it_along (void)
{
  static const struct
  {
    const char *strict, *unknown, *violations;
  } cases[] = {
    { "ENCLOSURE ABOVE 0.03 0.03 ;", LEF58 ("ENCLOSURE", "ENCLOSURE ABOVE 0 0 REDUNDANTCUT 0.2"),
      "ENCLOSURE a; ENCLOSURE a" },
    { "SPACING 0.3 ;", LEF58 ("SPACING", "SPACING 0.1 SAMEMETAL"), "CUTSPACING a" },
    { LEF58 ("SPACINGTABLE", "SPACINGTABLE CUTCLASS ALL ALL 0.3 0.3"),
      LEF58 ("SPACINGTABLE", "SPACINGTABLE SAMEMETAL CUTCLASS ALL ALL 0.1 0.1"), "CUTTABLE a" },
  };
  const char *body = "NETS 1 ; - a + ROUTED m1 ( 1100 1100 ) via1 ( * 1300 ) via1 ; END NETS\n";

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *both = g_strconcat (cases[i].strict, cases[i].unknown, NULL);
      g_autoptr (GrlDesign) strict = design_with ("", cases[i].strict, "", body);
      g_autoptr (GrlDesign) relaxed = design_with ("", both, "", body);

      assert_violations (strict, cases[i].violations);
      assert_violations (relaxed, "");
      g_assert_cmpuint (relaxed->tech->unmodelled->len, ==, 1);
    }
}

static void
test_wires_are_wider_the_wrong_way (void)
{
  for (int y = 1295; y <= 1300; y += 5)
    {
      g_autofree char *body =
          g_strdup_printf ("NETS 2 ; - a + ROUTED m2 ( 1000 1000 ) ( 2000 * ) ;\n"
                           "- b + ROUTED m2 ( 1000 %d ) ( 2000 * ) ; END NETS\n",
                           y);
      g_autoptr (GrlDesign) design =
          test_design (LEF58 ("WIDTH", "WIDTH 0.2 WRONGDIRECTION"), body);

      assert_violations (design, y < 1300 ? "SPACING a b" : "");
    }
}

/* Routes the gates on m1 and m2 or more. The design must then pass its check. */
static GrlAnswer *
route (GrlDesign *design, int top)
{
  g_autoptr (GrlCutout) cutout =
      grl_cutout_new (design, &(GrlCutoutPlan){ AROUND_GATES, .top = top }, NULL);
  GrlAnswer *answer = grl_solve (cutout->problem, NULL, NULL);

  if (answer->verdict == GRL_VERDICT_ROUTABLE)
    {
      grl_cutout_apply (cutout, answer->problem, answer->routing, design);
      g_assert_true (grl_design_is_routed (design));
      assert_violations (design, "");
    }
  return answer;
}

/* On m2 alone, both nets must run against its direction. */
static void
test_jogs_are_wider_too (void)
{
  g_autoptr (GrlDesign) design = test_design (LEF58 ("WIDTH", "WIDTH 0.24 WRONGDIRECTION"), PLACED);
  g_autoptr (GrlAnswer) answer = route (design, 2);

  g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_ROUTABLE);
}

#define TWO_CUTS "MINIMUMCUT 2 WIDTH 0.05 WITHIN 0.11 FROMBELOW ;"
#define DOUBLE_VIA                                                                                 \
  "VIA double LAYER m1 ; RECT -0.05 -0.05 0.05 0.25 ; LAYER m2 ; RECT -0.05 -0.05 0.05 0.25 ;\n"   \
  "  LAYER v1 ; RECT -0.05 -0.05 0.05 0.05 ; RECT -0.05 0.15 0.05 0.25 ; END double\n"

static void
test_a_via_with_two_cuts_is_used (void)
{
  g_autoptr (GrlDesign) design = design_with (TWO_CUTS, "", DOUBLE_VIA, PLACED);
  g_autoptr (GrlAnswer) answer = route (design, 3);
  gboolean used = FALSE;

  g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_ROUTABLE);
  for (int i = 0; i < grl_routing_n_vias (answer->routing); i++)
    used |= grl_routing_via (answer->routing, i)->shape > 0;
  g_assert_true (used);
}

/* No two cuts can be near enough to count together. */
static void
test_too_few_cuts_are_blamed (void)
{
  g_autoptr (GrlDesign) design =
      design_with ("MINIMUMCUT 2 WIDTH 0.05 WITHIN 0.1 FROMBELOW ;", "", "", PLACED);
  g_autoptr (GrlAnswer) answer = route (design, 3);

  g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_UNROUTABLE);
  g_assert_true (answer->conflict->rules & GRL_RULE_BIT (GRL_RULE_MINIMUM_CUT));
}

static void
test_routes_under_the_other_rules (void)
{
  static const char *const rules[] = {
    "SPACING 0.7 ADJACENTCUTS 2 WITHIN 2 ;",
    "SPACING 0.5 PARALLELOVERLAP ;",
    "SPACING 0.5 AREA 0.01 ;",
    LEF58 ("SPACINGTABLE", "SPACINGTABLE CUTCLASS ALL ALL 0.4 0.6"),
    LEF58 ("EOLENCLOSURE", "EOLENCLOSURE 0.15 0.08"),
  };

  for (guint i = 0; i < G_N_ELEMENTS (rules); i++)
    {
      g_autoptr (GrlDesign) design = design_with ("", rules[i], "", PLACED);
      g_autoptr (GrlAnswer) answer = route (design, 3);

      g_assert_cmpuint (design->tech->unmodelled->len, ==, 0);
      g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_ROUTABLE);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/cuts/no-rule-is-dropped-in-silence", test_no_rule_is_dropped_in_silence);
  g_test_add_func ("/cuts/what-may-relax-a-rule", test_what_may_relax_a_rule_takes_it_along);
  g_test_add_func ("/cuts/wires-are-wider-the-wrong-way", test_wires_are_wider_the_wrong_way);
  g_test_add_func ("/cuts/jogs-are-wider-too", test_jogs_are_wider_too);
  g_test_add_func ("/cuts/a-via-with-two-cuts-is-used", test_a_via_with_two_cuts_is_used);
  g_test_add_func ("/cuts/too-few-cuts-are-blamed", test_too_few_cuts_are_blamed);
  g_test_add_func ("/cuts/routes-under-the-other-rules", test_routes_under_the_other_rules);
  return g_test_run ();
}
