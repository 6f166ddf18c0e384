/* Small designs in which a shortcut could give the wrong verdict: an old violation that excuses, a
 * check of only the surroundings, or a routing or a conflict that is kept. */
#include "check/check.h"
#include "check/region.h"
#include "check/update.h"
#include "model/design/edit.h"
#include "model/tech/surroundings.h"
#include "solve/graph/graph.h"
#include "solve/live/memory.h"
#include "solve/route/router.h"
#include "support/edited.h"
#include "support/tiny-design.h"

#define SQUARE " ( -50 -50 ) ( 50 50 ) + PLACED "
#define TWO_PINS                                                                                   \
  "- a + NET n + LAYER m1" SQUARE "( 2100 2100 ) N ;\n"                                            \
  "- b + NET n + LAYER m1" SQUARE "( 2100 4100 ) N ;\n"

/* Net n runs straight up on m2, at x = 2.1 µm. */
#define ONE_WIRE                                                                                   \
  "PINS 2 ;\n" TWO_PINS "END PINS\n"                                                               \
  "SPECIALNETS 1 ;\n- p + USE POWER + RECT m4 ( 9000 9000 ) ( 9500 9500 ) ;\nEND SPECIALNETS\n"    \
  "NETS 1 ;\n- n ( PIN a ) ( PIN b ) + ROUTED m1 ( 2100 2100 ) via1\n"                             \
  "  NEW m2 ( 2100 2100 ) ( * 4100 ) NEW m1 ( 2100 4100 ) via1 ;\nEND NETS\n"

static const GrlBox around_wire = { 1500, 1500, 2900, 4700 };

/* In the technology's text, `old` is replaced. */
static GrlDesign *
design_with (const char *m2_rules, const char *old, const char *new, const char *body)
{
  g_autofree char *plain = test_tech_lef (m2_rules, "");
  g_autofree char *def = test_def (body);
  g_autoptr (GString) tech = g_string_new (plain);
  g_autoptr (GError) error = NULL;
  GrlDesign *design;

  g_assert_cmpuint (g_string_replace (tech, old, new, 1), ==, 1);
  design = grl_design_parse ((const char *[]){ "tech.lef", "top.def", NULL },
                             (const char *[]){ tech->str, def }, &error);
  g_assert_no_error (error);
  return design;
}

static GrlDesign *
edit_design (const GrlDesign *design, const char *edit)
{
  g_autoptr (GError) error = NULL;
  GrlDesign *edited = grl_design_apply (design, edit, &error);

  g_assert_no_error (error);
  return edited;
}

static GrlProblem *
cut (const GrlDesign *design, const char *edit, GrlBox box)
{
  g_autoptr (GrlDesign) edited = edit_design (design, edit);
  g_autoptr (GrlCutout) cutout = grl_cutout_new (edited, &(GrlCutoutPlan){ box }, NULL);

  return grl_problem_ref (cutout->problem);
}

static void
assert_verdict (const GrlProblem *problem, GrlVerdict verdict)
{
  g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, NULL);

  g_assert_cmpint (answer->verdict, ==, verdict);
}

static void
never_told (GrlVerdict verdict, gpointer data)
{
  g_assert_not_reached ();
}

/* A solve asks them only where its search fails, which would hide their faults. */
static void
assert_no_solver_refutes (GrlMemory *memory, const GrlProblem *problem, GrlQuestion question)
{
  g_autoptr (GrlGraph) graph = grl_graph_new (problem, question);
  g_autoptr (GArray) everywhere = g_array_new (FALSE, FALSE, sizeof (GrlTrouble));

  for (int vertex = 0; vertex < graph->n_vertices; vertex++)
    g_array_append_vals (everywhere, &(GrlTrouble){ .part.site = grl_graph_site (graph, vertex) },
                         1);
  for (;;)
    {
      g_autoptr (GArray) causes = NULL;
      g_autoptr (GrlFormula) formula = grl_memory_take (memory, graph, everywhere, &causes);

      if (formula == NULL)
        return;
      g_assert_cmpint (grl_formula_solve (formula, causes, -1, NULL), ==, GRL_SAT);
    }
}

/* Neither the conflict nor the solvers that found it may outlast the edit. */
static void
assert_edit_resolves (const GrlProblem *problem, const char *edit)
{
  g_autoptr (GrlMemory) memory = grl_memory_new ();
  g_autoptr (GrlProblem) edited = test_apply (problem, edit);
  g_autoptr (GrlAnswer) before =
      grl_solve_with (problem, &(GrlSolveOptions){ .memory = memory }, NULL);
  g_autoptr (GrlAnswer) after = grl_solve_with (
      edited, &(GrlSolveOptions){ before, .memory = memory, .on_verdict = never_told }, NULL);

  g_assert_cmpint (before->verdict, ==, GRL_VERDICT_UNROUTABLE);
  g_assert_cmpint (after->verdict, ==, GRL_VERDICT_ROUTABLE);
  assert_no_solver_refutes (memory, after->problem, GRL_QUESTION_ACCESS);
  assert_no_solver_refutes (memory, edited, GRL_QUESTION_ACCESS);
  assert_no_solver_refutes (memory, edited, GRL_QUESTION_WHOLE);
}

/* The edit brings one violation, which the checks of a change and of `box` find too. */
static void
assert_edit_is_seen (const GrlDesign *design, const char *edit, GrlBox box)
{
  g_autoptr (GrlDesign) edited = edit_design (design, edit);
  g_autoptr (GArray) before = grl_design_check_all (design, NULL);
  g_autoptr (GArray) after = grl_design_check_update (edited, design, before, NULL);
  g_autoptr (GArray) undone = grl_design_check_update (design, edited, after, NULL);
  g_autoptr (GArray) in_box = grl_design_check_region (edited, box, NULL);

  g_assert_cmpuint (before->len, ==, 0);
  g_assert_cmpuint (after->len, ==, 1);
  g_assert_cmpuint (undone->len, ==, 0);
  g_assert_cmpuint (in_box->len, ==, 1);
}

static void
test_an_old_short_excuses_no_other_net (void)
{
  g_autoptr (GrlDesign) design = test_design ("", ONE_WIRE);
  g_autoptr (GrlDesign) crossed =
      edit_design (design, "add blockage m2 1,3,3,3.2; add strap m2 1,3,3,3.2 on p");
  g_autoptr (GrlProblem) window = cut (design, "layers m2:m2", around_wire);
  g_autoptr (GrlProblem) walled =
      test_apply (window, "add obstacle m2 1,3,3.4,3.2; add obstacle m2 1,3,3.4,3.2");

  assert_violations (crossed, "short BLOCKAGE n; short n p");
  assert_verdict (walled, GRL_VERDICT_UNROUTABLE);
}

static void
test_a_spacing_of_its_own_reaches_far (void)
{
  g_autoptr (GrlDesign) design = test_design ("", ONE_WIRE);
  g_autoptr (GrlProblem) window =
      cut (design, "layers m2:m2; add blockage m2 3.9,2,4,4 spacing 2.5", around_wire);

  assert_edit_is_seen (design, "add blockage m2 3.9,2,4,4 spacing 2", around_wire);
  assert_verdict (window, GRL_VERDICT_UNROUTABLE);
}

static void
test_a_window_sees_as_far_as_an_edited_rule (void)
{
  g_autoptr (GrlDesign) design = test_design ("", ONE_WIRE);
  g_autoptr (GrlProblem) window =
      cut (design, "layers m2:m2; add strap m2 3.9,2,4,4 on p; rule m2.SPACING=2.5", around_wire);

  assert_verdict (window, GRL_VERDICT_UNROUTABLE);
}

static void
test_a_window_tells_of_a_rule_that_outgrows_it (void)
{
  g_autoptr (GrlDesign) design = test_design ("", ONE_WIRE);
  g_autoptr (GrlProblem) window =
      cut (design, "layers m2:m2; add strap m2 3.9,2,4,4 on p", around_wire);
  g_autoptr (GrlProblem) wide = cut (design, "rule m2.SPACING=2.5", around_wire);
  g_autoptr (GrlProblem) by_a_pitch = test_apply (window, "rule m2.SPACING=0.3");
  g_autoptr (GrlProblem) outgrown = test_apply (window, "rule m2.SPACING=2.5");
  g_autoptr (GrlProblem) wider = test_apply (wide, "rule m2.SPACING=3");
  g_autofree char *limits = grl_problem_describe_limits (outgrown);

  assert_verdict (outgrown, GRL_VERDICT_ROUTABLE);
  g_assert_true (g_pattern_match_simple ("“Routable” may be wrong*on m2 reach*", limits));
  g_assert_cmpint (grl_problem_overreach (by_a_pitch, NULL), ==, 0);
  g_assert_cmpint (grl_problem_overreach (wide, NULL), ==, 0);
  g_assert_cmpint (grl_problem_overreach (wider, NULL), ==, 2);
}

/* Obstacles cover pin a. The new pins shut each other in without any, which changes the class. */
static void
test_a_class_kept_for_lack_of_time_says_so (void)
{
  g_autoptr (GrlProblem) clip = test_clip_edited (
      10, "add net n; add pin a at M1 row 2..3 col 2 on n; add pin b at M1 row 2..7 col 7 on n;"
          "add obstacle M2 row 2 col 1..3; add obstacle M2 row 3 col 1..3");
  g_autoptr (GrlProblem) edited = test_apply (
      clip, "add net m; add pin c at M1 row 13..13 col 4 on m;"
            "add net k; add pin d at M1 row 13..13 col 5 on k;"
            "add pin e at M1 row 16..19 col 1 on m; add pin f at M1 row 16..19 col 8 on k");
  g_autoptr (GrlAnswer) before = grl_solve (clip, NULL, NULL);
  g_autoptr (GrlAnswer) in_time = grl_solve (edited, before, NULL);
  g_autoptr (GrlAnswer) late = grl_solve (edited, before, &(GrlBudget){ .deadline = 1 });

  g_assert_cmpint (before->conflict->class, ==, GRL_CONFLICT_OBSTACLE);
  g_assert_cmpint (in_time->conflict->class, ==, GRL_CONFLICT_PIN_SHAPE);
  g_assert_null (strstr (in_time->conflict->text, "Time ran out"));
  g_assert_cmpint (late->verdict, ==, GRL_VERDICT_UNROUTABLE);
  g_assert_nonnull (strstr (late->conflict->text, "Time ran out before the class"));
}

static void
test_a_small_piece_is_seen_without_a_least_width (void)
{
  g_autoptr (GrlDesign) plain = test_design ("AREA 0.2 ;", ONE_WIRE);
  g_autoptr (GrlDesign) design = edit_design (plain, "rule MINWIDTH off");
  g_autoptr (GrlDesign) longer =
      edit_design (design, "add wire m2 5.1,2.1 5.1,3.9 on n; add wire m2 5.1,3.9 5.1,4.1 on n");

  assert_edit_is_seen (longer, "delete wire m2 5.1,3.9 5.1,4.1 on n",
                       (GrlBox){ 5000, 3800, 5200, 4000 });
}

static void
test_old_wiring_below_the_routers_layers_is_no_routing (void)
{
  g_autoptr (GrlDesign) design = test_design ("", ONE_WIRE);
  g_autoptr (GrlProblem) window = cut (design, "layers m3:m4", around_wire);
  g_autoptr (GrlProblem) without_m4 = test_apply (window, "add obstacle m3 1,2.8,3.4,3.4;"
                                                          "add obstacle m4 1,2.8,3.4,3.4");

  assert_verdict (window, GRL_VERDICT_ROUTABLE);
  assert_verdict (without_m4, GRL_VERDICT_UNROUTABLE);
}

/* Pin a needs a patch on m2 to get out from under the blockage, and pin c is nearer to those sites.
 */
static void
test_a_pin_that_goes_frees_its_sites (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", "PINS 4 ;\n" TWO_PINS
          "- c + NET m + LAYER m1 ( 1600 2250 ) ( 2600 2350 ) + PLACED ( 0 0 ) N ;\n"
          "- d + NET m + LAYER m1 ( 2600 3650 ) ( 2700 3750 ) + PLACED ( 0 0 ) N ;\nEND PINS\n"
          "BLOCKAGES 1 ;\n- LAYER m3 RECT ( 0 0 ) ( 9000 2150 ) ;\nEND BLOCKAGES\n"
          "NETS 2 ;\n- n ( PIN a ) ( PIN b ) ;\n- m ( PIN c ) ( PIN d ) ;\nEND NETS\n");
  g_autoptr (GrlProblem) window = cut (design, "layers m3:m4", around_wire);

  assert_edit_resolves (window, "move pin PIN/c by 0,1");
}

/* The pad on m2 can have its area in no other way: the blockages leave no room for a wire. */
static void
test_a_larger_pad_is_tried_after_a_lemma (void)
{
  g_autoptr (GrlDesign) design = design_with (
      "AREA 0.0144 ;", "END LIBRARY",
      "VIA big LAYER m1 ; RECT -0.05 -0.05 0.05 0.05 ; LAYER v1 ; RECT -0.05 -0.05 0.05 0.05 ;\n"
      "  LAYER m2 ; RECT -0.06 -0.06 0.06 0.06 ;\nEND big\nEND LIBRARY",
      "PINS 2 ;\n"
      "- a + NET n + LAYER m1" SQUARE "( 2100 2100 ) N ;\n"
      "- b + NET n + LAYER m3" SQUARE "( 2300 2100 ) N ;\n"
      "END PINS\nBLOCKAGES 4 ;\n"
      "- LAYER m2 RECT ( 0 0 ) ( 1940 9000 ) ;\n- LAYER m2 RECT ( 2260 0 ) ( 9000 9000 ) ;\n"
      "- LAYER m2 RECT ( 0 0 ) ( 9000 1940 ) ;\n- LAYER m2 RECT ( 0 2260 ) ( 9000 9000 ) ;\n"
      "END BLOCKAGES\nNETS 1 ;\n- n ( PIN a ) ( PIN b ) ;\nEND NETS\n");
  g_autoptr (GrlProblem) window = cut (design, "layers m1:m3", (GrlBox){ 2100, 2100, 2300, 2300 });

  assert_verdict (window, GRL_VERDICT_ROUTABLE);
}

/* Any pad sticks out of the thin pin, and leaves a step. */
static void
test_a_longer_least_step_can_allow_more (void)
{
  g_autoptr (GrlDesign) design =
      design_with ("", "END m1", "MINSTEP 0.05 MAXEDGES 0 ; END m1",
                   "PINS 2 ;\n- a + NET n + LAYER m1 ( 1950 2070 ) ( 2250 2130 ) + PLACED ( 0 0 ) "
                   "N ;\n"
                   "- b + NET n + LAYER m2" SQUARE "( 2100 2700 ) N ;\n"
                   "END PINS\n"
                   "NETS 1 ;\n- n ( PIN a ) ( PIN b ) ;\nEND NETS\n");
  g_autoptr (GrlProblem) window = cut (design, "layers m2:m2", (GrlBox){ 1900, 1900, 2300, 2700 });

  assert_edit_resolves (window, "rule m1.MINSTEP=1");
}

/* The via on pin a faces the end of a strap. Its pad is too wide to be a line end itself. */
static void
test_an_obstacle_may_hide_a_line_end (void)
{
  g_autoptr (GrlDesign) design = design_with (
      "SPACING 0.5 ENDOFLINE 0.12 WITHIN 0.05 ;", "m2 ; RECT -0.05 -0.05 0.05 0.05",
      "m2 ; RECT -0.08 -0.08 0.08 0.08",
      "PINS 2 ;\n"
      "- a + NET n + LAYER m1" SQUARE "( 2300 2900 ) N ;\n"
      "- b + NET n + LAYER m3" SQUARE "( 2300 3700 ) N ;\n"
      "END PINS\n"
      "SPECIALNETS 1 ;\n- p + USE POWER + RECT m2 ( 2250 1650 ) ( 2350 2550 ) ;\nEND SPECIALNETS\n"
      "NETS 1 ;\n- n ( PIN a ) ( PIN b ) ;\nEND NETS\n");
  g_autoptr (GrlProblem) window = cut (design, "layers m2:m3", (GrlBox){ 1900, 2300, 2700, 3900 });

  assert_edit_resolves (window, "add obstacle m2 2.2,2.57,2.4,2.7");
}

/* On m1, which has no wires, every pad on pin a comes too near the end of a strap. That is a ban
 * and no lemma. The pin of the same power net covers that end with a wider one. */
static void
test_an_obstacle_may_cover_the_end_that_bans_a_pad (void)
{
  g_autoptr (GrlDesign) design = design_with (
      "", "END m1", "SPACING 0.3 ENDOFLINE 0.08 WITHIN 0.05 ; END m1",
      "PINS 3 ;\n- a + NET n + LAYER m1 ( -10 -10 ) ( 10 10 ) + PLACED ( 2100 2100 ) N ;\n"
      "- b + NET n + LAYER m2" SQUARE "( 2100 2700 ) N ;\n"
      "- p + NET p + SPECIAL + USE POWER + LAYER m1" SQUARE "( 2100 1750 ) N ;\nEND PINS\n"
      "SPECIALNETS 1 ;\n- p ( PIN p ) + USE POWER + RECT m1 ( 2070 1400 ) ( 2130 1800 ) ;\n"
      "END SPECIALNETS\nNETS 1 ;\n- n ( PIN a ) ( PIN b ) ;\nEND NETS\n");
  g_autoptr (GrlProblem) window = cut (design, "layers m2:m2", (GrlBox){ 1900, 1900, 2300, 2700 });
  g_autoptr (GrlProblem) bare = test_apply (window, "disable obstacle m1 2.05,1.7,2.15,1.8");

  assert_edit_resolves (bare, "enable obstacle m1 2.05,1.7,2.15,1.8");
}

/* A pad of the via to m3 is so wide that the via within pin a would need a second cut. */
static void
test_a_new_pad_can_spoil_the_via_of_a_pin (void)
{
  g_autoptr (GrlDesign) design = design_with (
      "MINIMUMCUT 2 WIDTH 0.15 FROMBELOW ;",
      "via2 DEFAULT\n  LAYER m2 ; RECT -0.05 -0.05 0.05 0.05",
      "via2 DEFAULT\n  LAYER m2 ; RECT -0.1 -0.1 0.1 0.1",
      "PINS 2 ;\n- a + NET n + LAYER m1 ( -50 -50 ) ( 50 50 ) + LAYER v1 ( -50 -50 ) ( 50 50 )\n"
      "  + LAYER m2" SQUARE "( 2100 2100 ) N ;\n"
      "- b + NET n + LAYER m3" SQUARE "( 2100 2100 ) N ;\nEND PINS\n"
      "NETS 1 ;\n- n ( PIN a ) ( PIN b ) + ROUTED m2 ( 2100 2100 ) via2 ;\nEND NETS\n");
  g_autoptr (GrlCutout) cutout = grl_cutout_new (design, &(GrlCutoutPlan){ around_wire }, NULL);
  g_autoptr (GArray) violations = grl_check_routing (cutout->problem, cutout->old);

  assert_violations (design, "MINIMUMCUT n");
  g_assert_cmpuint (violations->len, ==, 1);
}

static void
test_a_net_leaves_though_its_pin_touches_a_port (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", "PINS 2 ;\n" TWO_PINS "END PINS\nNETS 1 ;\n- n ( PIN a ) ( PIN b ) ;\nEND NETS\n");
  g_autoptr (GrlProblem) window = cut (design, "layers m1:m2", (GrlBox){ 1500, 1500, 2700, 2700 });
  g_autoptr (GrlProblem) joined = test_apply (window, "add wire m1 2.05,2.05,2.35,2.15 on n");

  assert_verdict (joined, GRL_VERDICT_ROUTABLE);
}

/* Both new wires lie beyond the edge, and one site is nearest to both. */
static void
test_metal_beyond_the_sites_is_not_taken_for_joined (void)
{
  g_autoptr (GrlDesign) design = test_design ("", ONE_WIRE);
  g_autoptr (GrlProblem) window = cut (design, "layers m1:m2", (GrlBox){ 2100, 1500, 2900, 4700 });
  g_autoptr (GrlProblem) apart =
      test_apply (window, "disable pin PIN/a; disable pin PIN/b;"
                          "add wire m1 1.5,3.05,1.6,3.15 on n; add wire m1 1.2,3.05,1.3,3.15 on n");

  assert_verdict (apart, GRL_VERDICT_UNROUTABLE);
}

/* A shorter pin asks for more, unless it was in the way of something. */
static void
test_a_shorter_pin_can_clear_a_short (void)
{
  g_autoptr (GrlProblem) clip = test_clip_edited (
      10, "add net n; add pin a at M1 row 2..7 col 2 on n; add pin b at M1 row 2..7 col 7 on n;"
          "add net m; add pin c at M1 row 12..17 col 7 on m; add wire via M1 row 7 col 2 on m");

  assert_edit_resolves (clip, "resize pin a to M1 row 2..4 col 2");
}

/* Pin a is too near to the strap already. Metal within it adds nothing to that, but a wire that
 * runs on beside the strap does, and the solver must not have to learn that for each length. */
static void
test_an_old_violation_may_not_grow (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", "PINS 2 ;\n- a + NET n + LAYER m2 ( 2050 2000 ) ( 2150 2400 ) + PLACED ( 0 0 ) N ;\n"
          "- b + NET n + LAYER m2" SQUARE "( 2100 4100 ) N ;\nEND PINS\n"
          "NETS 1 ;\n- n ( PIN a ) ( PIN b ) ;\nEND NETS\n");
  g_autoptr (GrlProblem) window = cut (design, "layers m2:m3", around_wire);
  g_autoptr (GrlProblem) near = test_apply (window, "add obstacle m2 2.2,1.6,2.3,3");
  g_autoptr (GrlGraph) graph = grl_graph_new (near, GRL_QUESTION_WHOLE);
  gboolean bans_beside_pin = FALSE, bans_beyond = FALSE;

  for (guint i = 0; i < graph->bans->len; i++)
    {
      const GrlBan *ban = &g_array_index (graph->bans, GrlBan, i);
      GrlPart part = grl_graph_unpack (graph, ban->part);
      GrlPoint at = { near->grid->x[part.site.col], near->grid->y[part.site.row] };

      if (ban->cause.kind != GRL_CAUSE_OBSTACLE || part.kind != GRL_PART_METAL
          || part.site.layer != 2 || at.x != 2100)
        continue;
      bans_beside_pin |= at.y >= 2050 && at.y <= 2350;
      bans_beyond |= at.y == 2700;
    }
  g_assert_false (bans_beside_pin);
  g_assert_true (bans_beyond);
}

/* Pin a is moved too near a strap, whose far end is narrower. That gives the strap a second maximal
 * rectangle, and the pad that sticks out of the pin a violation which no old one covers. */
static void
test_far_metal_decides_what_is_excused (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", "PINS 2 ;\n- a + NET n + LAYER m1 ( 2020 2070 ) ( 2300 2200 ) + PLACED ( 0 0 ) N ;\n"
          "- b + NET n + LAYER m2" SQUARE "( 2100 1700 ) N ;\nEND PINS\n"
          "SPECIALNETS 1 ;\n- p + USE POWER + RECT m1 ( 1850 2300 ) ( 2050 3300 )\n"
          "  + RECT m1 ( 1850 3300 ) ( 2000 3800 ) ;\nEND SPECIALNETS\n"
          "NETS 1 ;\n- n ( PIN a ) ( PIN b ) + ROUTED m1 ( 2100 2100 ) via1\n"
          "  NEW m2 ( 2100 2100 ) ( * 1700 ) ;\nEND NETS\n");
  g_autoptr (GrlProblem) window = cut (design, "layers m2:m2", around_wire);
  g_autoptr (GrlProblem) moved = test_apply (window, "move pin PIN/a by 0,0.03");
  g_autoptr (GrlAnswer) before = grl_solve (window, NULL, NULL);
  g_autoptr (GrlAnswer) after = grl_solve (moved, before, NULL);
  g_autoptr (GArray) violations = NULL;

  g_assert_nonnull (after->routing);
  violations = grl_check_routing (after->problem, after->routing);
  g_assert_cmpuint (violations->len, ==, 0);
}

/* The same within a cell, where the old fault is the library's and is not reported. The far end of
 * the obstruction is in the tile of the whole check, and not in the others. A pad that comes nearer
 * than the pin is a violation for all of them. */
static void
test_far_metal_decides_no_marker (void)
{
  g_autoptr (GrlDesign) design =
      design_with ("", "END LIBRARY",
                   "MACRO TIGHT CLASS BLOCK ; SIZE 4 BY 4 ;\n"
                   "  PIN A PORT LAYER m1 ; RECT 2.02 2.1 2.3 2.23 ; END END A\n"
                   "  OBS LAYER m1 ; RECT 1.85 2.3 2.05 3.3 ; RECT 1.85 3.3 2 3.8 ; END\n"
                   "END TIGHT\nEND LIBRARY",
                   "COMPONENTS 1 ;\n- u TIGHT + PLACED ( 0 0 ) N ;\nEND COMPONENTS\n"
                   "NETS 1 ;\n- n ( u A ) + ROUTED m1 ( 2100 2100 ) via1 ;\nEND NETS\n");
  GrlBox box = { 2000, 2200, 2100, 2300 };
  g_autoptr (GArray) in_box = grl_design_check_region (design, box, NULL);

  g_assert_cmpuint (in_box->len, ==, 0);
  assert_edit_is_seen (design, "add wire m1 2.1,2.2 2.2,2.2 on n", box);
}

/* The pin is a narrow U, and wires make an H of it. One pair of rectangles then has two notches,
 * of which only the first is old. */
static void
test_an_old_notch_hides_no_other (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", "PINS 2 ;\n- a + NET n + LAYER m1 ( 1000 2050 ) ( 2000 2150 )\n"
          "  + LAYER m1 ( 1000 2200 ) ( 2000 2300 ) + LAYER m1 ( 1900 2050 ) ( 2000 2300 )\n"
          "  + PLACED ( 0 0 ) N ;\n"
          "- b + NET n + LAYER m1" SQUARE "( 3000 2100 ) N ;\nEND PINS\n"
          "NETS 1 ;\n- n ( PIN a ) ( PIN b ) + ROUTED m1 ( 1950 2100 ) ( 3000 * )\n"
          "  NEW m1 ( 1950 2250 ) ( 3000 * ) ;\nEND NETS\n");
  g_autoptr (GrlCutout) cutout =
      grl_cutout_new (design, &(GrlCutoutPlan){ { 500, 1500, 3500, 2900 } }, NULL);
  g_autoptr (GArray) violations = grl_check_routing (cutout->problem, cutout->old);

  assert_violations (design, "SPACING n");
  g_assert_cmpuint (violations->len, ==, 1);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/shortcuts/old-short", test_an_old_short_excuses_no_other_net);
  g_test_add_func ("/shortcuts/own-spacing", test_a_spacing_of_its_own_reaches_far);
  g_test_add_func ("/shortcuts/edited-rule", test_a_window_sees_as_far_as_an_edited_rule);
  g_test_add_func ("/shortcuts/outgrown", test_a_window_tells_of_a_rule_that_outgrows_it);
  g_test_add_func ("/shortcuts/late-class", test_a_class_kept_for_lack_of_time_says_so);
  g_test_add_func ("/shortcuts/small-piece", test_a_small_piece_is_seen_without_a_least_width);
  g_test_add_func ("/shortcuts/low-wiring", test_old_wiring_below_the_routers_layers_is_no_routing);
  g_test_add_func ("/shortcuts/freed-sites", test_a_pin_that_goes_frees_its_sites);
  g_test_add_func ("/shortcuts/larger-pad", test_a_larger_pad_is_tried_after_a_lemma);
  g_test_add_func ("/shortcuts/least-step", test_a_longer_least_step_can_allow_more);
  g_test_add_func ("/shortcuts/hidden-end", test_an_obstacle_may_hide_a_line_end);
  g_test_add_func ("/shortcuts/covered-ban", test_an_obstacle_may_cover_the_end_that_bans_a_pad);
  g_test_add_func ("/shortcuts/via-of-pin", test_a_new_pad_can_spoil_the_via_of_a_pin);
  g_test_add_func ("/shortcuts/pin-at-port", test_a_net_leaves_though_its_pin_touches_a_port);
  g_test_add_func ("/shortcuts/stranded", test_metal_beyond_the_sites_is_not_taken_for_joined);
  g_test_add_func ("/shortcuts/shorter-pin", test_a_shorter_pin_can_clear_a_short);
  g_test_add_func ("/shortcuts/growing-violation", test_an_old_violation_may_not_grow);
  g_test_add_func ("/shortcuts/far-metal", test_far_metal_decides_what_is_excused);
  g_test_add_func ("/shortcuts/far-marker", test_far_metal_decides_no_marker);
  g_test_add_func ("/shortcuts/second-notch", test_an_old_notch_hides_no_other);
  return g_test_run ();
}
