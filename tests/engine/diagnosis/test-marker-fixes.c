/* One marker of a design: as it is, whether a router could have avoided it, and its fixes. */
#include "applying.h"

#include "check/update.h"
#include "model/tech/router-limits.h"
#include "session/design/finding-diagnosis.h"

#define GATES_AND(rest) TEST_TWO_GATES rest
#define NET_N "- n ( u1 Y ) ( u2 A ) + ROUTED m1 ( 2700 3100 ) ( 4300 3100 ) ;"

static void
assert_like (const char *text, const char *pattern)
{
  if (!g_pattern_match_simple (pattern, text))
    g_assert_cmpstr (text, ==, pattern);
}

static void
test_example_has_each_class (void)
{
  static const struct
  {
    const char *name;
    GrlRemedyKind remedy;
    const char *offence, *fix;
  } cases[] = {
    { "q0", GRL_REMEDY_REROUTE, "*wire of q0 * carry1_n via at 2.9,1.7 is 0.12 µm*least 0.14 µm.",
      "Reroute net q0." },
    { "next3", GRL_REMEDY_REROUTE, "Nothing joins pin reg3/D to pin mux3/Y.",
      "Reroute net next3." },
    { "VDD", GRL_REMEDY_OBSTACLE, "*touches the VDD strap on M2 at *",
      "Shift cell inv1 right by 0.2 µm." },
    { "reg2/OBS", GRL_REMEDY_OBSTACLE, "*obstruction of reg2 is 0.05 µm*",
      "Shift cell buf2 *pads it from reg2." },
    { "gate/OBS", GRL_REMEDY_PIN_SHAPE, "*obstruction of gate.", "Lengthen pin CK of CLKGATE *" },
    { "load", GRL_REMEDY_OBSTACLE, "*the M3 blockage at 0.4,5.5.", "Trim * off the M3 blockage *" },
    { "count[2]", GRL_REMEDY_CONGESTION, "*the M3 blockage at 13.7,1.85.",
      "Trim * off the M3 blockage *" },
    { "rom_out", GRL_REMEDY_PIN_SHAPE, "*Pin rom/DO lies 0.04 µm off the nearest track.",
      "Move macro rom down by 0.04 µm.*" },
  };
  g_autoptr (GrlDesign) design = test_example_design ();

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GrlMarkerDiagnosis) diagnosis = test_diagnose (design, cases[i].name, 1);
      g_autoptr (GrlDesign) fixed = test_apply_fix (diagnosis, 0);

      g_assert_cmpstr (grl_remedy_name (diagnosis->remedy), ==, grl_remedy_name (cases[i].remedy));
      assert_like (diagnosis->offence->text, cases[i].offence);
      assert_like (grl_marker_diagnosis_fix (diagnosis, 0)->text, cases[i].fix);
    }
}

static void
test_example_closes (void)
{
  g_autoptr (GrlDesign) design = test_example_design ();
  int counts[GRL_N_DESIGN_FIX_KINDS] = { 0 };
  g_autoptr (GrlDesign) closed = test_close_design (design, counts);

  g_assert_cmpint (counts[GRL_DESIGN_FIX_REROUTE], ==, 3);
  g_assert_cmpint (counts[GRL_DESIGN_FIX_CELL], ==, 2);
  g_assert_cmpint (counts[GRL_DESIGN_FIX_SNAP], ==, 1);
  g_assert_cmpint (counts[GRL_DESIGN_FIX_OBSTACLE], ==, 2);
  g_assert_cmpint (counts[GRL_DESIGN_FIX_LIBRARY], ==, 1);
}

static void
count_call (const GrlMarkerDiagnosis *so_far, gpointer seen)
{
  g_assert_cmpuint (so_far->fixes->len, ==, ((GPtrArray *) seen)->len);
  g_ptr_array_add (seen, grl_marker_diagnosis_ref (so_far));
}

/* The verdict comes first, and what was handed on earlier stays as it was. */
static void
test_every_fix_works_in_its_order (void)
{
  g_autoptr (GrlDesign) design = test_example_design ();
  g_autoptr (GrlMarkerDiagnosis) first = test_diagnose (design, "VDD", 1);
  g_autoptr (GPtrArray) seen =
      g_ptr_array_new_with_free_func ((GDestroyNotify) grl_marker_diagnosis_unref);
  g_autoptr (GrlMarkerDiagnosis) all = grl_marker_diagnose (
      design, grl_markers_at (first->offence->markers, 0), 0, count_call, seen, NULL);

  g_assert_cmpuint (all->fixes->len, >, 1);
  g_assert_cmpuint (((GrlMarkerDiagnosis *) seen->pdata[0])->fixes->len, ==, 0);
  for (guint i = 0; i < all->fixes->len; i++)
    {
      g_autoptr (GrlDesign) fixed = test_apply_fix (all, i);

      g_assert_cmpint (grl_marker_diagnosis_fix (all, i)->kind, >=,
                       grl_marker_diagnosis_fix (all, i - (i > 0))->kind);
    }
}

/* Either net could give way, but q0 only has to lose a stub. */
static void
test_the_least_reroute_is_chosen (void)
{
  g_autoptr (GrlDesign) design = test_example_design ();
  g_autoptr (GrlMarkerDiagnosis) diagnosis = test_diagnose (design, "carry1_n", 0);
  const GrlDesignFix *fix = grl_marker_diagnosis_fix (diagnosis, 0);

  g_assert_cmpuint (diagnosis->fixes->len, ==, 1);
  assert_like (fix->cost, "1 net rerouted, −0.?? µm of wire");
  g_assert_cmpint (fix->length_added + fix->n_vias_added + fix->n_vias_removed, ==, 0);
  g_assert_nonnull (diagnosis->answer->routing);
  g_assert_true (grl_box_covers (diagnosis->box, diagnosis->offence->miss.box));
}

static void
test_fixed_metal (void)
{
  static const struct
  {
    const char *fault, *name;
    GrlDesignFixKind kind;
  } cases[] = {
    { "add strap M1 10.2,9.4,10.4,10 on VDD", "tone", GRL_DESIGN_FIX_CELL },
    { "move pin PIN/preset by 0,-1.05", "preset", GRL_DESIGN_FIX_SNAP },
    { "add strap M2 6.8,10.9,7.3,11.3 on VSS; add strap M2 7.35,10.3,7.6,11.3 on VDD", "VSS",
      GRL_DESIGN_FIX_OBSTACLE },
  };
  g_autoptr (GrlDesign) design = test_example_design ();

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GrlDesign) faulty =
          test_edit (design, "unroute net tone; unroute net preset; %s", cases[i].fault);
      g_autoptr (GArray) markers = grl_design_check_all (faulty, NULL);
      int n_settled = 0;

      for (guint k = 0; k < markers->len; k++)
        {
          g_autoptr (GrlOffence) offence = grl_offence_new (faulty, grl_markers_at (markers, k));
          g_autoptr (GrlMarkerDiagnosis) diagnosis = NULL;
          g_autoptr (GrlDesign) fixed = NULL;

          if (!offence->is_settled)
            continue;
          diagnosis =
              grl_marker_diagnose (faulty, grl_markers_at (markers, k), 1, NULL, NULL, NULL);
          fixed = test_apply_fix (diagnosis, 0);
          g_assert_cmpint (diagnosis->remedy, ==, GRL_REMEDY_FIXED);
          g_assert_cmpint (grl_marker_diagnosis_fix (diagnosis, 0)->kind, ==, cases[i].kind);
          n_settled++;
        }
      g_assert_cmpint (n_settled, >, 0);
    }
}

/* A wall on the router's layers crosses the whole die, and is power, which is not cut through. */
static void
test_a_layer_more (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", GATES_AND ("SPECIALNETS 1 ; - VDD + USE POWER + ROUTED m1 200 ( 3400 0 ) ( 3400 10000 )"
                     " NEW m2 200 ( 3400 0 ) ( 3400 10000 ) ; END SPECIALNETS\nNETS 1 ; " NET_N
                     " END NETS\n"));
  g_autoptr (GrlDesign) limited = test_edit (design, "layers m1:m2");
  g_autoptr (GrlMarkerDiagnosis) diagnosis = test_diagnose (limited, "n", 0);
  guint i = 0;

  g_assert_cmpint (grl_router_top (design->tech), ==, 4);
  g_assert_cmpint (grl_router_top (limited->tech), ==, 2);
  while (i < diagnosis->fixes->len
         && grl_marker_diagnosis_fix (diagnosis, i)->kind != GRL_DESIGN_FIX_LAYER)
    i++;
  grl_design_unref (test_apply_fix (diagnosis, i));
  g_assert_cmpstr (grl_marker_diagnosis_fix (diagnosis, i)->change, ==, "layers m1:m3");
}

/* The scan itself pushes no neighbour, and cuts no strap. */
static void
test_power_over_a_pin_before_routing (void)
{
  g_autoptr (GrlDesign) placed = test_design (
      "",
      "COMPONENTS 3 ; - u1 GATE + PLACED ( 3200 2000 ) N ; - u2 GATE + PLACED ( 4000 2000 ) N ;\n"
      "- u3 GATE + PLACED ( 4800 2000 ) N ; END COMPONENTS\n"
      "SPECIALNETS 1 ; - VDD + USE POWER + ROUTED m2 200 ( 4300 0 ) ( * 9000 ) ; END SPECIALNETS\n"
      "NETS 1 ; - n ( u1 A ) ( u2 A ) ; END NETS\n");
  g_autoptr (GrlDesign) design = test_edit (placed, "layers m2:m4");
  g_autoptr (GrlFindings) before = grl_findings_find (design, GRL_FINDINGS_QUICK, NULL);
  g_autoptr (GrlMarkerDiagnosis) diagnosis = grl_finding_diagnose (
      design, before, grl_markers_at (before->markers, 0), 0, NULL, NULL, NULL);

  g_assert_cmpuint (diagnosis->fixes->len, >, 0);
  g_assert_cmpint (grl_marker_diagnosis_fix (diagnosis, 0)->kind, ==, GRL_DESIGN_FIX_CELL);
  for (guint i = 0; i < diagnosis->fixes->len; i++)
    {
      g_autoptr (GrlDesign) fixed =
          test_edit (design, "%s", grl_marker_diagnosis_fix (diagnosis, i)->edit);
      g_autoptr (GrlFindings) after = grl_findings_find (fixed, GRL_FINDINGS_QUICK, NULL);

      g_test_message ("%s", grl_marker_diagnosis_fix (diagnosis, i)->text);
      g_assert_cmpuint (after->markers->len, ==, 0);
      test_assert_keeps_power (design, fixed);
    }
}

/* OpenROAD's checker finds the corners where the rectangles of a trimmed blockage meet. */
static void
test_a_trimmed_blockage_has_seams (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "PROPERTY LEF58_EOLKEEPOUT \"EOLKEEPOUT 0.12 EXTENSION 0 0.1 0.2 CORNERONLY ;\" ;",
      "BLOCKAGES 1 ; - LAYER m2 RECT ( 1000 3200 ) ( 3100 4000 ) RECT ( 3100 3200 ) ( 5000 4000 ) "
      ";\n"
      "END BLOCKAGES NETS 1 ; - n + ROUTED m2 ( 3100 2000 ) ( * 3000 ) ; END NETS\n");

  assert_violations (design, "EOLKEEPOUT BLOCKAGE n");
}

static void
test_markers_of_a_report (void)
{
  g_autoptr (GrlDesign) design = test_example_design ();
  g_autoptr (GArray) reported = grl_markers_new ();
  g_autoptr (GrlMarkerDiagnosis) known = NULL, unknown = NULL;

  grl_markers_add (reported, "Metal Short", GRL_METAL_PLANE (3),
                   (GrlBox){ 10500, 9650, 10600, 9750 },
                   (const char *[]){ "net:tone", "net:wrap", NULL });
  grl_markers_add (reported, "Antenna", 0, (GrlBox){ 100, 100, 200, 200 },
                   (const char *[]){ NULL });
  known = grl_marker_diagnose (design, grl_markers_at (reported, 0), 0, NULL, NULL, NULL);
  unknown = grl_marker_diagnose (design, grl_markers_at (reported, 1), 0, NULL, NULL, NULL);
  grl_design_unref (test_apply_fix (known, 0));
  g_assert_cmpuint (unknown->fixes->len, ==, 0);
  assert_like (unknown->offence->text, "*finds no violation here*");
}

static void
test_a_spent_budget_claims_nothing (void)
{
  g_autoptr (GrlDesign) design = test_example_design ();
  g_autoptr (GArray) markers = grl_design_check_all (design, NULL);
  GrlBudget spent = { .deadline = 1 };

  for (guint i = 0; i < markers->len; i++)
    {
      g_autoptr (GrlMarkerDiagnosis) diagnosis =
          grl_marker_diagnose (design, grl_markers_at (markers, i), 0, NULL, NULL, &spent);

      g_assert_cmpint (diagnosis->remedy, ==, GRL_REMEDY_UNKNOWN);
      g_assert_cmpuint (diagnosis->fixes->len, ==, 0);
    }
}

static void
test_real_design_closes (void)
{
  g_autoptr (GrlDesign) design = test_shared_design ("nangate45/drc_test.def");
  int counts[GRL_N_DESIGN_FIX_KINDS] = { 0 };

  if (design == NULL)
    return;
  grl_design_unref (test_close_design (design, counts));
  g_assert_cmpint (counts[GRL_DESIGN_FIX_REROUTE], >, 15);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/marker-fixes/example-has-each-class", test_example_has_each_class);
  g_test_add_func ("/marker-fixes/example-closes", test_example_closes);
  g_test_add_func ("/marker-fixes/every-fix-works-in-its-order", test_every_fix_works_in_its_order);
  g_test_add_func ("/marker-fixes/the-least-reroute-is-chosen", test_the_least_reroute_is_chosen);
  g_test_add_func ("/marker-fixes/fixed-metal", test_fixed_metal);
  g_test_add_func ("/marker-fixes/a-layer-more", test_a_layer_more);
  g_test_add_func ("/marker-fixes/power-over-a-pin-before-routing",
                   test_power_over_a_pin_before_routing);
  g_test_add_func ("/marker-fixes/a-trimmed-blockage-has-seams", test_a_trimmed_blockage_has_seams);
  g_test_add_func ("/marker-fixes/markers-of-a-report", test_markers_of_a_report);
  g_test_add_func ("/marker-fixes/a-spent-budget-claims-nothing",
                   test_a_spent_budget_claims_nothing);
  g_test_add_func ("/marker-fixes/real-design-closes", test_real_design_closes);
  return g_test_run ();
}
