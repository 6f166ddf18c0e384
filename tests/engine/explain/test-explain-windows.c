/* The steps of windows of designs: true, with their distances, and each said once. */
#include "design/write-back.h"
#include "explain/steps/steps-private.h"
#include "replay-window.h"
#include "solve/options.h"
#include "support/edited.h"
#include "support/tiny-design.h"

#define AROUND_GATES ((GrlBox){ 1500, 1500, 5300, 4500 })
#define PLACED TEST_TWO_GATES "NETS 2 ; - n ( u1 Y ) ( u2 A ) ; - m ( u1 A ) ( u2 Y ) ; END NETS\n"
#define LEF58(name, text) "PROPERTY LEF58_" name " \"" text " ;\" ;"

static GrlAnswer *
solve_design_with (const GrlDesign *design, GrlBox box, GrlSolveOptions options)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlCutout) cutout = grl_cutout_new (design, &(GrlCutoutPlan){ box }, &error);

  g_assert_no_error (error);
  return grl_solve_with (cutout->problem, &options, NULL);
}

static GrlAnswer *
solve_design (const GrlDesign *design, GrlBox box)
{
  return solve_design_with (design, box, (GrlSolveOptions){ .n_stages = 4 });
}

/* Returns the text of all steps. */
static char *
explain_and_replay (const GrlAnswer *answer, gboolean *is_argued)
{
  g_autoptr (GrlExplanation) explanation =
      grl_explain (answer->problem, answer->conflict, GRL_EXPLAIN_THOROUGHLY);
  GString *text = g_string_new (NULL);

  for (int i = 0; i < grl_explanation_n_steps (explanation); i++)
    g_string_append_printf (text, "%s\n", grl_explanation_step (explanation, i)->text);
  g_test_message ("%s%s", text->str, explanation->advice);
  g_assert_cmpstr (test_replay_window (explanation), ==, NULL);
  *is_argued = grl_explanation_is_proof (explanation);
  if (answer->conflict->holds != GRL_HOLDS_ANY_ROUTER)
    g_assert_null (strstr (explanation->advice, "No router can"));
  return g_string_free (g_string_append (text, explanation->advice), FALSE);
}

/* Rules that only the checker knows, each strict enough to matter between the blockages. */
static const char *const learnt_rules[] = {
  "AREA 0.09 ;",
  "SPACING 0.45 ENDOFLINE 0.12 WITHIN 0.05 ;",
  "AREA 0.05 ; SPACING 0.3 ENDOFLINE 0.12 WITHIN 0.05 ;",
  LEF58 ("EOLKEEPOUT", "EOLKEEPOUT 0.12 EXTENSION 0.05 0.12 0.4"),
  "AREA 0.06 ; " LEF58 ("CORNERSPACING", "CORNERSPACING CONVEXCORNER WIDTH 0 SPACING 0.35"),
};

/* Blockages above and below pin Y of u1 on m2, and perhaps beside it. */
static GrlDesign *
seeded_design (int seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autofree char *rules = g_strconcat (LEF58 ("RECTONLY", "RECTONLY")
                                            LEF58 ("RIGHTWAYONGRIDONLY", "RIGHTWAYONGRIDONLY"),
                                        learnt_rules[seed % G_N_ELEMENTS (learnt_rules)], NULL);
  int low = 2500 + 50 * g_rand_int_range (rand, 0, 5),
      high = low + 50 * g_rand_int_range (rand, 9, 22);
  int left = 2250 + 200 * g_rand_int_range (rand, 0, 3);
  g_autofree char *body =
      g_strdup_printf (PLACED "BLOCKAGES 2 ; - LAYER m2 RECT ( %d 2000 ) ( 3150 %d ) ;"
                              " - LAYER m2 RECT ( 2650 %d ) ( 3150 4200 ) ; END BLOCKAGES\n",
                       left, low, high);

  return test_design (rules, body);
}

/* The argument is sound only if it refutes nothing that has a routing. */
static void
assert_not_refuted (const GrlProblem *problem)
{
  g_autoptr (GrlGraph) graph = grl_graph_new (problem, GRL_QUESTION_ACCESS);

  g_assert_null (grl_argue_with_checker (graph, 1000000));
}

static void
test_seeded (void)
{
  int n_unroutable = 0, n_argued = 0, n_routable = 0;

  for (int seed = 0; seed < (g_test_thorough () ? 200 : 20); seed++)
    {
      g_autoptr (GrlDesign) design = seeded_design (seed);
      g_autoptr (GrlAnswer) answer = solve_design (design, AROUND_GATES);
      g_autofree char *text = NULL;
      gboolean is_argued;

      g_test_message ("seed %d: %s", seed, grl_verdict_name (answer->verdict));
      g_assert_cmpint (answer->verdict, !=, GRL_VERDICT_UNKNOWN);
      n_routable += answer->verdict == GRL_VERDICT_ROUTABLE;
      if (answer->verdict == GRL_VERDICT_ROUTABLE)
        assert_not_refuted (answer->problem);
      if (answer->conflict == NULL)
        continue;
      text = explain_and_replay (answer, &is_argued);
      g_assert_nonnull (strstr (text, " µm"));
      n_unroutable++;
      n_argued += is_argued;
    }
  g_test_message ("%d of %d conflicts argued", n_argued, n_unroutable);
  g_assert_cmpint (n_routable, >=, 3);
  g_assert_cmpint (n_unroutable, >=, 5);
  g_assert_cmpint (4 * n_argued, >=, 3 * n_unroutable);
}

/* One stage is a search alone, so it cannot refute the window on its further sites. */
static void
test_refutation_stands (void)
{
  g_autoptr (GrlDesign) design = seeded_design (7);
  g_autoptr (GrlAnswer) full = solve_design (design, AROUND_GATES);
  g_autoptr (GrlAnswer) brief =
      solve_design_with (design, AROUND_GATES, (GrlSolveOptions){ .n_stages_to_overturn = 1 });
  gboolean is_argued;

  g_assert_cmpint (brief->verdict, ==, GRL_VERDICT_UNROUTABLE);
  g_assert_cmpint (brief->conflict->holds, ==, GRL_HOLDS_THESE_TRACKS);
  g_assert_cmpint (brief->problem->grid->n_rows, <, full->problem->grid->n_rows);
  g_free (explain_and_replay (brief, &is_argued));
}

static void
assert_says (const GrlAnswer *answer, const char *const *phrases)
{
  gboolean is_argued;
  g_autofree char *text = NULL;

  g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_UNROUTABLE);
  text = explain_and_replay (answer, &is_argued);
  for (; *phrases != NULL; phrases++)
    if (strstr (text, *phrases) == NULL)
      g_error ("“%s” is not in: %s", *phrases, text);
}

#define assert_says(answer, ...) assert_says (answer, (const char *[]){ __VA_ARGS__, NULL })

static void
assert_has_fix (const GrlAnswer *answer, const char *edit)
{
  g_autoptr (GPtrArray) fixes = grl_find_fixes (answer, NULL, NULL, NULL);
  g_autoptr (GrlProblem) fixed = test_apply (answer->problem, edit);
  g_autoptr (GrlAnswer) afresh = grl_solve (fixed, NULL, NULL);
  gboolean is_listed = FALSE;

  for (guint i = 0; i < fixes->len; i++)
    {
      g_test_message ("%s", ((const GrlFix *) fixes->pdata[i])->edit);
      is_listed |= g_str_equal (((const GrlFix *) fixes->pdata[i])->edit, edit);
    }
  g_assert_true (is_listed);
  g_assert_cmpint (afresh->verdict, ==, GRL_VERDICT_ROUTABLE);
}

/* Three sites to the right the pin is clear of the metal, but the cell’s other pin lies under it.
 */
static void
test_cell_under_strap (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", "COMPONENTS 2 ; - u1 GATE + PLACED ( 2000 2000 ) N ; - u2 GATE + PLACED ( 4400 2000 ) N ;"
          " END COMPONENTS\nSPECIALNETS 1 ; - VDD + USE POWER + ROUTED m1 400 ( 2000 3000 )"
          " ( 3100 3000 ) ; END SPECIALNETS\nNETS 1 ; - n ( u1 Y ) ( u2 A ) ; END NETS\n");
  g_autoptr (GrlAnswer) answer = solve_design (design, (GrlBox){ 900, 1500, 5300, 4500 });

  assert_says (answer, "Pin u1/Y is shorted to the VDD rail on m1", "0.1 × 0.4 µm", "power grid",
               "placer can move cell u1");
  assert_has_fix (answer, "shift cell u1 by -5 sites");
}

/* The design gets the move alone: the macro's shapes go with it, and are not changed besides. */
static void
assert_moves_in_design (const GrlDesign *design, GrlBox box)
{
  g_autoptr (GrlCutout) cutout = grl_cutout_new (design, &(GrlCutoutPlan){ box }, NULL);
  g_autoptr (GrlProblem) moved = test_apply (cutout->problem, "move macro u by -0.03,0.02");
  g_autofree char *edit = grl_cutout_to_edit (cutout, moved, NULL, NULL);

  g_assert_true (g_str_has_prefix (edit, "move macro u to 2,2.02"));
  g_assert_null (strchr (edit, ';'));
}

static void
test_macro_off_track (void)
{
  g_autofree char *tech = test_tech_lef (
      LEF58 ("RECTONLY", "RECTONLY") LEF58 ("RIGHTWAYONGRIDONLY", "RIGHTWAYONGRIDONLY"), "");
  g_autofree char *def =
      test_def ("COMPONENTS 1 ; - u BLOCK + FIXED ( 2030 2000 ) N ; END COMPONENTS\n"
                "PINS 1 ; - d + NET d + LAYER m2 ( -50 -50 ) ( 50 50 ) + PLACED ( 2500 9900 ) N ;"
                " END PINS\nNETS 1 ; - d ( PIN d ) ( u D ) ; END NETS\n");
  g_autoptr (GrlDesign) design = grl_design_parse (
      (const char *[]){ "tech.lef", "block.lef", "top.def", NULL },
      (const char *[]){ tech,
                        "MACRO BLOCK CLASS BLOCK ; SIZE 1 BY 1 ;\n"
                        "PIN D PORT LAYER m2 ; RECT 0.45 0.8 0.55 1 ; END END D\n"
                        "OBS LAYER m1 ; RECT 0 0 1 1 ; LAYER m3 ; RECT 0 0 1 1 ; END END BLOCK\n",
                        def },
      NULL);
  g_autoptr (GrlAnswer) answer = solve_design (design, (GrlBox){ 2100, 2700, 2900, 3500 });

  assert_says (answer, "Pin u/D lies 0.03 µm off the nearest track of m2",
               "floorplanner to move u by 0.03 µm");
  assert_has_fix (answer, "move macro u by -0.03,0");
  assert_moves_in_design (design, (GrlBox){ 2100, 2700, 2900, 3500 });
}

/* A wall on every layer, with one gap on m1 from y = 5 µm up. */
static GrlAnswer *
solve_wall (int gap, int n_nets)
{
  g_autoptr (GString) body = g_string_new (NULL);
  g_autoptr (GrlDesign) design = NULL;

  g_string_printf (body,
                   "BLOCKAGES 5 ; - LAYER m1 RECT ( 4800 0 ) ( 5200 5000 ) ;"
                   " - LAYER m1 RECT ( 4800 %d ) ( 5200 10000 ) ;\n",
                   5000 + gap);
  for (int layer = 2; layer <= 4; layer++)
    g_string_append_printf (body, "- LAYER m%d RECT ( 0 0 ) ( 10000 10000 ) ;\n", layer);
  g_string_append_printf (body, "END BLOCKAGES\nPINS %d ;\n", 2 * n_nets);
  for (int i = 0; i < 2 * n_nets; i++)
    g_string_append_printf (
        body, "- p%d + NET n%d + LAYER m1 ( -50 -50 ) ( 50 50 ) + PLACED ( %d %d ) N ;\n", i, i / 2,
        i % 2 ? 7100 : 3100, 4100 + 600 * (i / 2));
  g_string_append_printf (body, "END PINS\nNETS %d ;\n", n_nets);
  for (int i = 0; i < n_nets; i++)
    g_string_append_printf (body, "- n%d ( PIN p%d ) ( PIN p%d ) ;\n", i, 2 * i, 2 * i + 1);
  design = test_design ("", g_string_append (body, "END NETS\n")->str);
  return solve_design (design, (GrlBox){ 0, 0, 10000, 10000 });
}

static void
test_pocket (void)
{
  g_autoptr (GrlAnswer) answer = solve_wall (280, 1);

  assert_says (
      answer, "is a pocket", "on m1 at 5,5.14, between the m1 blockage at",
      "It is 0.28 µm wide, and under “Metal spacing” a wire needs 0.3 µm. So 0.02 µm is missing.",
      "floorplanner can move or trim the m1 blockage");
}

static void
test_cut_of_gaps (void)
{
  g_autoptr (GrlAnswer) answer = solve_wall (650, 3);

  assert_says (answer, "1 gap of 0.65 µm on m1, for 2 wires", "must cross: n0, n1 and n2",
               "one more wire needs 0.7 µm. So 0.05 µm is missing.");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/explain-windows/seeded", test_seeded);
  g_test_add_func ("/explain-windows/refutation-stands", test_refutation_stands);
  g_test_add_func ("/explain-windows/cell-under-strap", test_cell_under_strap);
  g_test_add_func ("/explain-windows/macro-off-track", test_macro_off_track);
  g_test_add_func ("/explain-windows/pocket", test_pocket);
  g_test_add_func ("/explain-windows/cut-of-gaps", test_cut_of_gaps);
  return g_test_run ();
}
