/* Windows of designs: that what is legal is found, and that what is not is blamed rightly. */
#include "support/routed.h"

#include "solve/sat/formula.h"

#define LEF58(name, text) "PROPERTY LEF58_" name " \"" text " ;\" ; "
#define ON_TRACK LEF58 ("RIGHTWAYONGRIDONLY", "RIGHTWAYONGRIDONLY")
#define AROUND_GATES ((GrlBox){ 1500, 1500, 5300, 4500 })
#define PLACED TEST_TWO_GATES "NETS 2 ; - n ( u1 Y ) ( u2 A ) ; - m ( u1 A ) ( u2 Y ) ; END NETS\n"

static GrlAnswer *
solve (const GrlDesign *design, GrlCutoutPlan plan, const char *edit)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlCutout) cutout = grl_cutout_new_with_care (design, &plan, NULL, &error);
  g_autoptr (GrlProblem) edited =
      cutout && edit ? grl_problem_apply (cutout->problem, edit, &error) : NULL;

  g_assert_no_error (error);
  g_assert (cutout != NULL);
  return grl_solve (edited ? edited : cutout->problem, NULL, NULL);
}

/* "class: pins; obstacles; rules", or the verdict. */
static char *
summarise (const GrlAnswer *answer)
{
  const GrlConflict *conflict = answer->conflict;
  GString *text = g_string_new (conflict ? grl_conflict_class_name (conflict->class)
                                         : grl_verdict_name (answer->verdict));

  if (conflict == NULL)
    return g_string_free (text, FALSE);
  g_string_append (text, ":");
  for (int i = 0; i < grl_ints_len (conflict->pins); i++)
    g_string_append_printf (
        text, " %s", grl_problem_pin (answer->problem, grl_ints_at (conflict->pins, i))->name);
  g_string_append (text, ";");
  for (int i = 0; i < grl_ints_len (conflict->obstacles); i++)
    g_string_append_printf (
        text, " %s",
        grl_problem_fixed (answer->problem, grl_ints_at (conflict->obstacles, i))->name);
  g_string_append (text, ";");
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    if (conflict->rules & GRL_RULE_BIT (id))
      g_string_append_printf (text, " %s", grl_rule_get (id)->name);
  return g_string_free (text, FALSE);
}

#define assert_answer(design, box, edit, expected)                                                 \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autoptr (GrlAnswer) answer_ = solve (design, (GrlCutoutPlan){ box }, edit);                  \
    g_autofree char *summary_ = summarise (answer_);                                               \
    g_assert_cmpstr (summary_, ==, expected);                                                      \
  }                                                                                                \
  G_STMT_END

static void
test_blockage_over_a_pin (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", PLACED "BLOCKAGES 1 ; - LAYER m2 RECT ( 2100 2400 ) ( 2400 3600 ) ; END BLOCKAGES\n");

  assert_answer (design, AROUND_GATES, NULL, "obstacle: u1/A; BLOCKAGE;");
  assert_answer (design, AROUND_GATES, "delete obstacle m2 2.2,3", "routable");
  assert_answer (design, AROUND_GATES, "shift cell u1 by 2 sites", "routable");
  assert_answer (design, AROUND_GATES, "flip cell u1", "obstacle: u1/Y; BLOCKAGE; SPACING");
}

/* A document with such a cell would not open again. */
static void
test_no_cell_is_added_outside (void)
{
  g_autoptr (GrlDesign) design = test_design ("", PLACED);
  g_autoptr (GrlCutout) cutout = grl_cutout_new (design, &(GrlCutoutPlan){ AROUND_GATES }, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_null (grl_problem_apply (cutout->problem, "add cell w at row 500 col 0..7", &error));
  g_assert_cmpstr (error->message, ==, "cell w would lie outside the clip");
}

/* The smallest via would be chosen, but its cut misses its pads. */
static void
test_a_via_that_does_not_conduct_is_not_used (void)
{
  g_autofree char *tech = test_tech_lef ("", ""), *def = test_def (PLACED);
  g_autoptr (GrlDesign) design = grl_design_parse (
      (const char *[]){ "tech", "cells", "dud", "def", NULL },
      (const char *[]){ tech, test_cells_lef,
                        "VIA dud LAYER m1 ; RECT -0.05 -0.05 0 0.05 ; LAYER v1 ; RECT 0 -0.05 0.05 "
                        "0.05 ; LAYER m2 ; RECT -0.05 -0.05 0.05 0.05 ; END dud",
                        def, NULL },
      NULL);

  assert_answer (design, AROUND_GATES, NULL, "routable");
}

static void
test_strap_too_close (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", PLACED "SPECIALNETS 1 ; - VDD + ROUTED m2 480 ( 2000 0 ) ( * 9000 ) ; END SPECIALNETS\n");

  assert_answer (design, AROUND_GATES, NULL, "obstacle: u1/A; VDD; SPACING");
  assert_answer (design, AROUND_GATES, "rule m2.SPACING=0.05", "routable");
  assert_answer (design, AROUND_GATES, "move pin u1/A by 0.05,0", "routable");
}

#define DOTS                                                                                       \
  "COMPONENTS 1 ; - d DOTS + PLACED ( 2000 2000 ) N ; END COMPONENTS\n"                            \
  "PINS 1 ; - o + NET q + LAYER m3 ( 0 0 ) ( 300 100 ) + PLACED ( 9000 9050 ) N ; END PINS\n"

static void
test_pin_off_its_tracks (void)
{
  g_autoptr (GrlDesign) design =
      test_design (ON_TRACK, DOTS "NETS 1 ; - q ( d Q ) ( PIN o ) ; END NETS\n");
  g_autoptr (GrlAnswer) answer = solve (design, (GrlCutoutPlan){ AROUND_GATES }, NULL);

  assert_answer (design, AROUND_GATES, NULL, "pin-shape: d/Q;; RIGHTWAYONGRIDONLY");
  g_assert_nonnull (strstr (answer->conflict->text, "off the tracks of m2"));
  assert_answer (design, AROUND_GATES, "rule RIGHTWAYONGRIDONLY off", "routable");
}

/* Pin P lies at (2.1, 2.9) in a pocket of blockages that holds a wire of 0.5 µm. So the verdict
 * rests on a rule that only the checker knows. */
static void
test_lazy_rules_decide (void)
{
  static const char *const cases[] = {
    "AREA 0.05 ;",
    "AREA 0.0501 ;",
    "AREA 0.05 ; SPACING 0.1 ENDOFLINE 0.11 WITHIN 0.01 ;",
    "AREA 0.05 ; SPACING 0.101 ENDOFLINE 0.11 WITHIN 0.01 ;",
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GrlDesign) design = test_design (
          cases[i], DOTS
          "NETS 1 ; - q ( d P ) ( PIN o ) ; END NETS\n"
          "BLOCKAGES 1 ; - LAYER m2 RECT ( 1000 2000 ) ( 1950 4000 ) RECT ( 2250 2000 ) ( 3000 "
          "4000 )\n"
          "RECT ( 1000 2000 ) ( 3000 2550 ) RECT ( 1000 3250 ) ( 3000 4000 ) ; END BLOCKAGES\n");
      g_autoptr (GrlAnswer) answer =
          solve (design, (GrlCutoutPlan){ { 1700, 2500, 2500, 3300 } }, NULL);

      g_assert_cmpstr (grl_verdict_name (answer->verdict), ==, i % 2 ? "unroutable" : "routable");
      if (answer->conflict)
        g_assert_true (answer->conflict->rules
                       & GRL_RULE_BIT (i == 1 ? GRL_RULE_AREA : GRL_RULE_END_OF_LINE));
    }
}

/* The pin is too near to the strap as it is, and a wire that leads away makes that no worse. */
static void
test_pin_that_breaks_a_rule_itself (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", "PINS 2 ; - a + NET n + LAYER m3 ( 0 0 ) ( 100 100 ) + PLACED ( 3050 3050 ) N ;\n"
          "- b + NET n + LAYER m3 ( 0 0 ) ( 100 100 ) + PLACED ( 9050 3050 ) N ; END PINS\n"
          "SPECIALNETS 1 ; - VDD + RECT m3 ( 3200 2000 ) ( 4000 3000 ) ; END SPECIALNETS\n"
          "NETS 1 ; - n ( PIN a ) ( PIN b ) ; END NETS\n");

  assert_answer (design, AROUND_GATES, NULL, "routable");
}

/* Pins a and b are squares of side `size` whose centres are one track apart. */
static GrlDesign *
design_with_close_pins (const char *layer, int size)
{
  static const char *const pins[] = { "a + NET n", "b + NET m", "c + NET n", "d + NET m" };
  static const GrlPoint at[] = { { 2300, 2900 }, { 2500, 2900 }, { 1900, 3900 }, { 2900, 3900 } };
  g_autoptr (GString) body = g_string_new ("PINS 4 ;\n");

  for (gsize i = 0; i < G_N_ELEMENTS (pins); i++)
    g_string_append_printf (body, "- %s + LAYER %s ( %d %d ) ( %d %d ) + PLACED ( %d %d ) N ;\n",
                            pins[i], layer, -size / 2, -size / 2, size / 2, size / 2, at[i].x,
                            at[i].y);
  g_string_append (body, "END PINS\nNETS 2 ; - n ( PIN a ) ( PIN c ) ; - m ( PIN b ) ( PIN d ) ;\n"
                         "END NETS\n");
  return test_design ("", body->str);
}

/* A pad within its pin adds nothing to what the pins break already; one that sticks out does. */
static void
test_pins_too_near_each_other (void)
{
  g_autoptr (GrlDesign) below = design_with_close_pins ("m1", 100);
  g_autoptr (GrlDesign) on_routed_layer = design_with_close_pins ("m3", 100);
  g_autoptr (GrlDesign) tiny = design_with_close_pins ("m1", 10);

  assert_answer (below, AROUND_GATES, "rule m1.spacing=0.12", "routable");
  assert_answer (on_routed_layer, AROUND_GATES, "rule m3.spacing=0.12", "routable");
  assert_answer (tiny, AROUND_GATES, "rule m1.spacing=0.25", "obstacle: PIN/a;; SPACING");
}

static void
test_guides_give_ports (void)
{
  g_autofree char *tech = test_tech_lef ("", "");
  g_autofree char *def = test_def (
      "PINS 2 ; - a + NET far + LAYER m3 ( 0 0 ) ( 100 100 ) + PLACED ( 0 3050 ) N ;\n"
      "- b + NET far + LAYER m3 ( 0 0 ) ( 100 100 ) + PLACED ( 9900 3050 ) N ; END PINS\n" PLACED
      "NETS 1 ; - far ( PIN a ) ( PIN b ) ; END NETS\n");
  g_autoptr (GrlDesign) design = grl_design_parse (
      (const char *[]){ "t", "c", "g", "d", NULL },
      (const char *[]){ tech, test_cells_lef, "far\n(\n0 2500 10000 3500 m3\n)\n", def }, NULL);

  assert_answer (design, AROUND_GATES, NULL, "routable");
  assert_answer (
      design, AROUND_GATES,
      "disable net n; disable net m; add obstacle m2 3.3,0,3.4,9; add obstacle m3 3.3,0,3.4,9;"
      "add obstacle m4 3.3,0,3.4,9",
      "obstacle:; obstacle obstacle obstacle;");
}

/* Whatever the formula learns from the checker, it must still allow a legal routing. */
static void
assert_formula_allows (const GrlProblem *problem, const GrlRouting *routing)
{
  const int most_conflicts = 200;
  g_autoptr (GrlGraph) graph = grl_graph_new (problem, GRL_QUESTION_WHOLE);
  g_autoptr (GrlFormula) formula =
      grl_formula_new (graph, &(GrlFormulaPlan){ grl_graph_extent (graph) }, NULL);
  g_autoptr (GPtrArray) layout = grl_layout_from_routing (graph, routing);

  g_assert_cmpint (grl_formula_solve (formula, NULL, most_conflicts, NULL), !=, GRL_UNSAT);
  for (int part = 0; part < graph->n_vertices * graph->n_kinds; part++)
    {
      gboolean used = FALSE;

      for (int net = 0; net < graph->n_nets; net++)
        used |= layout->pdata[net] != NULL && grl_ints_contain (layout->pdata[net], part);
      if (grl_graph_part_kind (graph, part) >= GRL_PART_WIRE)
        grl_sat_assume (grl_formula_get_sat (formula),
                        grl_formula_get_literal (formula, part) * (used ? 1 : -1));
    }
  g_assert_cmpint (grl_formula_solve (formula, NULL, -1, NULL), ==, GRL_SAT);
}

/* Each window's routing goes into the design, so later windows are cut from our own wiring too. */
static void
assert_windows_reroute (GrlDesign *design, guint32 n_windows, guint32 n_formulas)
{
  gboolean routed = grl_design_is_routed (design);

  for (guint32 seed = 0; seed < n_windows + n_formulas; seed++)
    {
      GrlCutoutPlan plan = { test_seeded_box (design, seed,
                                              seed < n_windows ? GRL_WINDOW_TRACKS : 4) };
      g_autoptr (GrlCutout) cutout = grl_cutout_new (design, &plan, NULL);
      g_autoptr (GrlAnswer) answer = grl_solve (cutout->problem, NULL, NULL);
      g_autoptr (GArray) old_faults = grl_check_routing (cutout->problem, cutout->old);

      g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_ROUTABLE);
      g_assert_true (!routed || old_faults->len == 0);
      if (seed >= n_windows)
        assert_formula_allows (cutout->problem, routed ? cutout->old : answer->routing);
      if (routed)
        grl_cutout_apply (cutout, cutout->problem, answer->routing, design);
    }
  assert_violations (design, "");
}

static void
test_own_design_reroutes (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "AREA 0.04 ; SPACING 0.15 ENDOFLINE 0.11 WITHIN 0.02 ; MINSTEP 0.05 STEP ;", PLACED);
  g_autoptr (GrlCutout) all = grl_cutout_new (design, &(GrlCutoutPlan){ AROUND_GATES }, NULL);
  g_autoptr (GrlAnswer) answer = grl_solve (all->problem, NULL, NULL);

  g_assert_true (all->optimistic);
  grl_cutout_apply (all, all->problem, answer->routing, design);
  g_assert_true (grl_design_is_routed (design));
  assert_windows_reroute (design, 20, 20);
}

static void
test_shared_design_reroutes (gconstpointer relative)
{
  g_autoptr (GrlDesign) design = test_shared_design (relative);

  if (design != NULL)
    assert_windows_reroute (design, 25, g_test_thorough () ? 40 : 3);
}

/* The design with `from` replaced in its DEF. */
static GrlDesign *
plant (const char *relative, const char *from, const char *to)
{
  g_auto (GStrv) paths = test_shared_design_paths (relative);
  char **def = paths ? &paths[g_strv_length (paths) - 1] : NULL;
  g_autofree char *contents = def ? grl_file_read_text (*def, NULL) : NULL;
  g_autoptr (GString) text = g_string_new (contents);

  if (paths == NULL)
    return NULL;
  g_assert_cmpuint (g_string_replace (text, from, to, 1), ==, 1);
  g_free (*def);
  *def = test_scratch_file ("planted.def", text->str);
  return grl_design_load ((const char *const *) paths, NULL);
}

static GrlBox
around (const GrlDesign *design, const char *name)
{
  GrlBox box;

  g_assert_true (grl_design_locate (design, name, &box, NULL));
  return grl_design_box_around (design, box, GRL_WINDOW_TRACKS);
}

static void
test_planted_faults (void)
{
  g_autoptr (GrlDesign) blocked = plant ("nangate45/gcd_nangate45.def", "END DESIGN",
                                         "BLOCKAGES 1 ; - LAYER metal2 RECT ( 37600 15000 ) ( "
                                         "37900 15450 ) ; END BLOCKAGES END DESIGN");
  g_autoptr (GrlDesign) strapped = plant ("nangate45/gcd_nangate45.def", "END DESIGN",
                                          "SPECIALNETS 1 ; - VDD + ROUTED metal2 400 ( 38030 14000 "
                                          ") ( * 17000 ) ; END SPECIALNETS END DESIGN");
  g_autoptr (GrlDesign) moved =
      plant ("asap7/gcd_asap7_placed.def", "( 47436 99958 )", "( 47460 99958 )");

  if (blocked == NULL)
    return;
  assert_answer (blocked, around (blocked, "_347_/A1"), NULL,
                 "obstacle: _347_/A1; BLOCKAGE; SPACING");
  assert_answer (strapped, around (strapped, "_347_/A1"), NULL,
                 "obstacle: _347_/A1; _347_/VDD _441_/VDD _441_/VSS VDD; SPACING");
  assert_answer (moved, around (moved, "PIN/clk"), NULL, "pin-shape: PIN/clk;; RIGHTWAYONGRIDONLY");
}

/* via1 fits inside each of the further vias. Only the last of them encloses its cut all round. */
static GrlCutout *
cut_with_larger_vias (int n_vias)
{
  g_autofree char *tech = test_tech_lef ("", "ENCLOSURE BELOW 0.01 0.01 ;"),
                  *def = test_def (PLACED);
  g_autoptr (GString) vias = g_string_new (NULL);
  g_autoptr (GrlDesign) design = NULL;

  for (int i = 1; i <= n_vias; i++)
    g_string_append_printf (vias,
                            "VIA large%d LAYER m1 ; RECT %s -0.06 0.06 0.%d ; LAYER v1 ; RECT "
                            "-0.05 -0.05 0.05 0.05 ; "
                            "LAYER m2 ; RECT -0.05 -0.05 0.05 0.05 ; END large%d\n",
                            i, i == n_vias ? "-0.06" : "-0.05", 105 + 5 * i, i);
  design = grl_design_parse ((const char *[]){ "tech", "cells", "vias", "def", NULL },
                             (const char *[]){ tech, test_cells_lef, vias->str, def, NULL }, NULL);
  return grl_cutout_new (design, &(GrlCutoutPlan){ AROUND_GATES }, NULL);
}

static void
test_a_larger_via_may_be_needed (void)
{
  g_autoptr (GrlCutout) within = cut_with_larger_vias (1);
  g_autoptr (GrlCutout) beyond = cut_with_larger_vias (GRL_MAX_VIA_SHAPES);
  g_autoptr (GrlAnswer) found = grl_solve (within->problem, NULL, NULL);

  g_assert_cmpint (found->verdict, ==, GRL_VERDICT_ROUTABLE);
  g_assert_null (strstr (found->problem->notes, "not tried"));
  g_assert_nonnull (strstr (beyond->problem->notes, "Vias that are not tried: large19."));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/windows/blockage-over-a-pin", test_blockage_over_a_pin);
  g_test_add_func ("/windows/strap-too-close", test_strap_too_close);
  g_test_add_func ("/windows/pin-off-its-tracks", test_pin_off_its_tracks);
  g_test_add_func ("/windows/lazy-rules-decide", test_lazy_rules_decide);
  g_test_add_func ("/windows/pins-too-near-each-other", test_pins_too_near_each_other);
  g_test_add_func ("/windows/pin-that-breaks-a-rule-itself", test_pin_that_breaks_a_rule_itself);
  g_test_add_func ("/windows/guides-give-ports", test_guides_give_ports);
  g_test_add_func ("/windows/own-design-reroutes", test_own_design_reroutes);
  g_test_add_data_func ("/windows/nangate45", "nangate45/gcd_nangate45.def",
                        test_shared_design_reroutes);
  g_test_add_data_func ("/windows/sky130", "sky130hd/gcd_prefill.def", test_shared_design_reroutes);
  g_test_add_data_func ("/windows/ispd18", "ispd18/ispd18_sample.routed.def",
                        test_shared_design_reroutes);
  g_test_add_data_func ("/windows/asap7", "asap7/gcd_asap7_placed.def",
                        test_shared_design_reroutes);
  g_test_add_func ("/windows/planted-faults", test_planted_faults);
  g_test_add_func ("/windows/no-cell-outside", test_no_cell_is_added_outside);
  g_test_add_func ("/windows/dud-via", test_a_via_that_does_not_conduct_is_not_used);
  g_test_add_func ("/windows/larger-via", test_a_larger_via_may_be_needed);
  return g_test_run ();
}
