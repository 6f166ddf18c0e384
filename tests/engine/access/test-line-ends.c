/* Exact line ends, against an exhaustive search over the manufacturing grid. */
#include "support/support.h"

#include "check/lef/inspector.h"
#include "solve/decide.h"
#include "solve/exact/search.h"
#include "solve/options.h"

enum
{
  N_SEEDS = 60,
  STEP = 10, /* the manufacturing grid */
  HALF_WIDTH = 20
};

static int
pick (GRand *rand, int low, int high)
{
  return g_rand_int_range (rand, low, high + 1);
}

static void
add_rules (GString *lef, GRand *rand)
{
  g_string_append_printf (lef, "AREA %de-4 ;\n", 4 * pick (rand, 7, 16));
  if (g_rand_boolean (rand))
    g_string_append_printf (lef, "SPACING %de-2 ENDOFLINE 0.05 WITHIN %de-2 %s ;\n",
                            pick (rand, 5, 8), pick (rand, 1, 7),
                            g_rand_boolean (rand) ? "PARALLELEDGE 0.07 WITHIN 0.03" : "");
  if (g_rand_boolean (rand))
    g_string_append_printf (
        lef,
        "PROPERTY LEF58_EOLKEEPOUT \"EOLKEEPOUT 0.05 EXTENSION %de-2 0.07 %de-2 CORNERONLY ;\" ;\n",
        pick (rand, 0, 2), pick (rand, 2, 6));
  if (g_rand_boolean (rand))
    g_string_append (lef, "PROPERTY LEF58_CORNERSPACING "
                          "\"CORNERSPACING CONVEXCORNER WIDTH 0 SPACING 0.07 ;\" ;\n");
}

static char *
make_lef (GRand *rand)
{
  int pad = pick (rand, 0, 3) == 0 ? 3 : 2; /* half its width */
  GString *lef = g_string_new (
      "UNITS DATABASE MICRONS 1000 ; END UNITS MANUFACTURINGGRID 0.01 ;\n"
      "LAYER M1 TYPE ROUTING ; DIRECTION VERTICAL ; PITCH 0.1 ; WIDTH 0.04 ; END M1\n");

  g_string_append_printf (lef,
                          "LAYER V1 TYPE CUT ; SPACING 0.04 ; ENCLOSURE ABOVE %de-2 0 ; END V1\n",
                          pick (rand, 0, 3));
  g_string_append (lef,
                   "LAYER M2 TYPE ROUTING ; DIRECTION HORIZONTAL ; PITCH 0.1 ; WIDTH 0.04 ;\n"
                   "SPACING 0.04 ; PROPERTY LEF58_RIGHTWAYONGRIDONLY \"RIGHTWAYONGRIDONLY ;\" ;\n");
  add_rules (lef, rand);
  g_string_append_printf (lef,
                          "END M2\nVIA V DEFAULT LAYER M1 ; RECT -0.02 -0.02 0.02 0.02 ;\n"
                          "LAYER V1 ; RECT -0.02 -0.02 0.02 0.02 ;\n"
                          "LAYER M2 ; RECT -0.03 -%de-2 0.03 %de-2 ; END V\n",
                          pad, pad);
  return g_string_free (lef, FALSE);
}

/* Two pins, each on one or two tracks, with a blockage before and after them on each track. */
static char *
make_def (GRand *rand)
{
  GString *def = g_string_new ("DESIGN d ; UNITS DISTANCE MICRONS 1000 ;\n"
                               "DIEAREA ( 0 0 ) ( 3000 3000 ) ; PINS 4 ;\n");

  for (int net = 0; net < 2; net++)
    g_string_append_printf (
        def,
        "- p%d + NET n%d + LAYER M1 ( -20 -20 ) ( 20 %d ) + PLACED ( %d %d ) N ;\n"
        "- far%d + NET n%d + LAYER M1 ( 0 0 ) ( 40 40 ) + PLACED ( 2900 %d ) N ;\n",
        net, net, 20 + 100 * pick (rand, 0, 1), 250 + 100 * net * pick (rand, 1, 2),
        150 + 100 * pick (rand, 0, 1), net, net, 2000 + 500 * net);
  g_string_append (def, "END PINS BLOCKAGES 6 ;\n");
  for (int y = 150; y <= 350; y += 100)
    g_string_append_printf (
        def, "- LAYER M2 RECT ( 0 %d ) ( %d %d ) ;\n- LAYER M2 RECT ( %d %d ) ( 900 %d ) ;\n",
        y - HALF_WIDTH, STEP * pick (rand, 10, 18), y + HALF_WIDTH, STEP * pick (rand, 48, 60),
        y - HALF_WIDTH, y + HALF_WIDTH);
  g_string_append (def, "END BLOCKAGES NETS 2 ;\n- n0 ( PIN p0 ) ( PIN far0 ) ;\n"
                        "- n1 ( PIN p1 ) ( PIN far1 ) ;\nEND NETS END DESIGN\n");
  return g_string_free (def, FALSE);
}

static GrlDesign *
parse (const char *lef, const char *def)
{
  g_autoptr (GError) error = NULL;
  GrlDesign *design = grl_design_parse ((const char *[]){ "a.lef", "a.def", NULL },
                                        (const char *[]){ lef, def, NULL }, &error);

  g_assert_no_error (error);
  return design;
}

static gboolean
is_legal (GrlInspector *inspector, const GArray *a, const GArray *b)
{
  g_array_append_vals (grl_inspector_reset (inspector), a->data, a->len);
  if (b != NULL)
    g_array_append_vals (inspector->shapes, b->data, b->len);
  return grl_inspector_run (inspector, GRL_METAL_PLANE (2))->len == 0;
}

/* Adds each wire through a via on this site that is legal while no other net is routed. */
static void
add_ways (GrlInspector *inspector, int net, GrlSite site, GPtrArray *ways)
{
  const GrlGrid *grid = inspector->problem->grid;
  GrlBox area = grl_box_intersection (grl_grid_area (grid), (GrlBox){ 160, 0, 540, 1000 });
  int x = grid->x[site.col], y = grid->y[site.row];

  for (int low = x; low >= area.x0; low -= STEP)
    for (int high = x; high <= area.x1; high += STEP)
      {
        g_autoptr (GArray) shapes = grl_shapes_new ();
        GrlShape wire =
            grl_shape_on (GRL_METAL_PLANE (2),
                          grl_box_grow ((GrlBox){ low, y, high, y }, HALF_WIDTH), GRL_SHAPE_WIRE);

        wire.net = net;
        wire.routed = TRUE;
        grl_shapes_add (shapes, wire);
        grl_grid_add_part_shapes (grid, (GrlPart){ GRL_PART_VIA, site }, net, GRL_NONE, shapes);
        if (is_legal (inspector, shapes, NULL))
          g_ptr_array_add (ways, g_steal_pointer (&shapes));
      }
}

static GPtrArray *
list_ways (GrlInspector *inspector, int index)
{
  const GrlPin *pin = grl_problem_pin (inspector->problem, index);
  const GrlGrid *grid = inspector->problem->grid;
  GPtrArray *ways = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  for (GrlSite site = { 0 }; grl_grid_next_in_extent (
           grid, 1, grl_grid_extent_in (grid, pin->real.shapes[0].box), &site);)
    add_ways (inspector, pin->net, site, ways);
  return ways;
}

static gboolean
search_exhaustively (const GrlProblem *problem)
{
  g_autoptr (GrlInspector) inspector = grl_inspector_new (problem);
  g_autoptr (GPtrArray) first = list_ways (inspector, 0);
  g_autoptr (GPtrArray) second = list_ways (inspector, 1);

  for (guint i = 0; i < first->len * second->len; i++)
    if (is_legal (inspector, first->pdata[i / second->len], second->pdata[i % second->len]))
      return TRUE;
  return FALSE;
}

static void
test_agrees_with_exhaustive_search (void)
{
  g_autoptr (GrlLinear) linear = grl_linear_new ();
  int n_seeds = g_test_slow () ? 10 * N_SEEDS : N_SEEDS;
  int n_impossible = 0, n_only_off_grid = 0;

  for (int seed = 0; seed < n_seeds; seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      g_autofree char *lef = make_lef (rand), *def = make_def (rand);
      g_autoptr (GrlDesign) design = parse (lef, def);
      g_autoptr (GrlCutout) window =
          grl_cutout_new (design, &(GrlCutoutPlan){ { 100, 100, 600, 400 } }, NULL);
      g_autoptr (GrlDecision) on_grid =
          grl_decision_new (window->problem, GRL_QUESTION_ACCESS, NULL);
      g_auto (GrlExactRouting) exact =
          grl_route_exactly (window->problem, GRL_QUESTION_ACCESS, linear, NULL);
      gboolean possible = search_exhaustively (window->problem);

      g_assert_cmpint (grl_problem_n_pins (window->problem), ==, 2);
      if (exact.outcome != (possible ? GRL_SAT : GRL_UNSAT))
        g_test_fail_printf ("seed %d: outcome %d, but possible is %d", seed, exact.outcome,
                            possible);
      n_impossible += !possible;
      n_only_off_grid +=
          possible && grl_decision_pursue (on_grid, GRL_ALL_STAGES, NULL) == GRL_UNSAT;
    }
  g_test_message ("of %d cases, %d are impossible, and %d possible only off the grid", n_seeds,
                  n_impossible, n_only_off_grid);
  g_assert_cmpint (n_impossible, >=, n_seeds / 12);
  g_assert_cmpint (n_only_off_grid, >=, n_seeds / 12);
}

static GrlVerdict
judge_access (const GrlProblem *problem, const GArray *causes)
{
  g_autoptr (GrlProblem) part = grl_problem_restrict (problem, GRL_QUESTION_ACCESS, causes);
  g_autoptr (GrlAnswer) answer = grl_solve_with (
      part, &(GrlSolveOptions){ .scope = GRL_SCOPE_ACCESS_ONLY, .detail = GRL_DETAIL_VERDICT },
      NULL);

  return answer->verdict;
}

static void
test_conflicts_hold_off_the_grid (void)
{
  int n_conflicts = 0;

  for (int seed = 0; seed < N_SEEDS; seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      g_autofree char *lef = make_lef (rand), *def = make_def (rand);
      g_autoptr (GrlDesign) design = parse (lef, def);
      g_autoptr (GrlCutout) window =
          grl_cutout_new (design, &(GrlCutoutPlan){ { 100, 100, 600, 400 } }, NULL);
      g_autoptr (GrlAnswer) answer = grl_solve_with (
          window->problem, &(GrlSolveOptions){ .scope = GRL_SCOPE_ACCESS_ONLY }, NULL);
      g_autoptr (GArray) causes =
          answer->conflict != NULL ? grl_conflict_causes (answer->conflict) : NULL;

      g_assert_cmpint (answer->verdict, !=, GRL_VERDICT_UNKNOWN);
      if (causes == NULL)
        continue;
      n_conflicts++;
      if (judge_access (answer->problem, causes) != GRL_VERDICT_UNROUTABLE)
        g_test_fail_printf ("seed %d: the members can be routed", seed);
      for (guint i = 0; i < causes->len; i++)
        {
          g_autoptr (GArray) fewer = g_array_remove_index (g_array_copy (causes), i);

          g_assert_cmpint (judge_access (answer->problem, fewer), ==, GRL_VERDICT_ROUTABLE);
        }
    }
  g_assert_cmpint (n_conflicts, >=, N_SEEDS / 12);
}

static GrlDesign *
load_tight (void)
{
  g_autofree char *lef =
      g_test_build_filename (G_TEST_DIST, "tests/engine/access/faults.lef", NULL);
  g_autofree char *def = g_test_build_filename (G_TEST_DIST, "tests/engine/access/tight.def", NULL);

  return grl_design_load ((const char *[]){ lef, def, NULL }, NULL);
}

static void
test_window_routes_only_off_the_grid (void)
{
  g_autoptr (GrlDesign) design = load_tight ();
  GrlCutoutPlan plan = { design->die, .thorough = TRUE };
  g_autoptr (GrlCutout) window = grl_cutout_new (design, &plan, NULL);
  g_autoptr (GrlDecision) on_grid = grl_decision_new (window->problem, GRL_QUESTION_WHOLE, NULL);
  g_autoptr (GrlAnswer) exact = grl_solve (window->problem, NULL, NULL);
  g_autoptr (GrlAnswer) again = grl_answer_refine (exact, NULL);

  g_assert_cmpint (grl_decision_pursue (on_grid, GRL_ALL_STAGES, NULL), ==, GRL_UNSAT);
  g_assert_true (again == exact);
  g_assert_cmpint (exact->verdict, ==, GRL_VERDICT_ROUTABLE);
  g_assert_nonnull (strstr (exact->problem->notes, "line ends off the grid"));
}

static void
test_its_wiring_passes_the_design_check (void)
{
  g_autoptr (GrlDesign) design = load_tight ();
  g_autoptr (GrlCutout) window =
      grl_cutout_new_with_care (design, &(GrlCutoutPlan){ design->die }, NULL, NULL);
  g_autoptr (GrlAnswer) answer = grl_solve (window->problem, NULL, NULL);
  g_autoptr (GArray) markers = NULL;

  g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_ROUTABLE);
  grl_design_set_wiring (
      design, grl_ints_at (window->nets, 0),
      grl_routing_to_wiring (answer->routing, window->problem->grid, 0, window->kept->pdata[0]));
  markers = grl_design_check (design, &window->problem->rules, NULL);
  g_assert_cmpuint (markers->len, ==, 0);
}

static void
test_session_keeps_what_was_asked (void)
{
  g_autoptr (GrlDesign) design = load_tight ();
  g_autoptr (GrlCutout) window = grl_cutout_new (design, &(GrlCutoutPlan){ design->die }, NULL);
  g_autoptr (GrlSession) session = grl_session_new (window->problem, NULL);
  g_autoptr (GrlAnswer) first = grl_answer_ref (grl_session_wait (session, NULL));
  GrlBudget brief = grl_budget_share (NULL, 0.2);
  g_autoptr (GrlAnswer) best = grl_optimize (first, NULL, NULL, &brief);

  g_assert_true (first->problem->grid != window->problem->grid);
  grl_session_improve (session, best);
  g_assert_true (grl_session_get_answer (session) == best);

  g_assert_true (grl_session_edit (session, "rule M3.SPACING=0.035", NULL));
  g_assert_true (grl_session_wait (session, NULL)->problem->grid == first->problem->grid);
  g_assert_cmpstr (grl_session_get_answer (session)->method, ==, "reuse");
  g_assert_true (grl_session_get_problem (session)->grid == window->problem->grid);

  g_assert_true (grl_session_edit (session, "rule M2.AREA=0.002", NULL));
  g_assert_true (grl_session_get_problem (session)->grid == window->problem->grid);
  g_assert_cmpstr (grl_session_wait (session, NULL)->method, ==, "reuse");
  g_assert_nonnull (grl_session_get_answer (session)->routing);
}

/* Such a pin is in the way, though no conflict can name it. */
static void
test_conflict_goes_with_an_unconnected_pin (void)
{
  g_autoptr (GrlDesign) design = load_tight ();
  g_autoptr (GrlCutout) window = grl_cutout_new (design, &(GrlCutoutPlan){ design->die }, NULL);
  g_autoptr (GrlProblem) lax = grl_problem_apply (window->problem, "rule M2.AREA=0.002", NULL);
  g_autoptr (GrlProblem) covered = grl_problem_copy (lax);
  g_autoptr (GArray) lid = grl_shapes_new ();
  g_autoptr (GrlAnswer) before = NULL;
  g_autoptr (GrlAnswer) after = NULL;

  grl_shapes_add (
      lid, grl_shape_on (GRL_METAL_PLANE (2), (GrlBox){ 400, 100, 500, 200 }, GRL_SHAPE_PIN));
  grl_problem_add_pin (covered,
                       (GrlPin){ "lid", .net = GRL_NONE, .cell = GRL_NONE,
                                 .run = grl_grid_run_of_shapes (covered->grid, lid),
                                 .real = grl_problem_keep_real (covered, lid, GRL_NONE, 0) });
  before = grl_solve (covered, NULL, NULL);
  after = grl_solve (lax, before, NULL);
  g_assert_cmpint (before->verdict, ==, GRL_VERDICT_UNROUTABLE);
  g_assert_cmpint (after->verdict, ==, GRL_VERDICT_ROUTABLE);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/line-ends/exhaustive", test_agrees_with_exhaustive_search);
  g_test_add_func ("/line-ends/conflicts", test_conflicts_hold_off_the_grid);
  g_test_add_func ("/line-ends/session", test_session_keeps_what_was_asked);
  g_test_add_func ("/line-ends/unconnected-pin", test_conflict_goes_with_an_unconnected_pin);
  g_test_add_func ("/line-ends/window", test_window_routes_only_off_the_grid);
  g_test_add_func ("/line-ends/design-check", test_its_wiring_passes_the_design_check);
  return g_test_run ();
}
