/* What holds of every answer, on seeded clips under random rules and edits. */
#include "solve/cut.h"
#include "solve/decide.h"
#include "solve/live/grown-pins.h"
#include "solve/reuse.h"
#include "support/edited.h"
#include "support/support.h"

static int
n_seeds (int quick)
{
  return g_test_thorough () ? 30 * quick : quick;
}

static double
pick_value (GRand *random, GrlRuleId rule)
{
  static const double spacings[] = { 0, 1, 1.5, 2, 2.24, 3 };

  if (rule == GRL_RULE_VR)
    return spacings[g_rand_int_range (random, 0, G_N_ELEMENTS (spacings))];
  return g_rand_int_range (random, 0, rule == GRL_RULE_NOSTACK ? 2 : rule <= GRL_RULE_EOL ? 4 : 3);
}

/* Uneven columns, and a top layer that has only every other track. */
static void
warp (GrlProblem *problem, GRand *random)
{
  GrlGrid *grid = grl_grid_copy (problem->grid, problem->grid->n_layers + 1, NULL);
  GrlLayer *top = &grid->layers[grid->n_layers];

  for (int col = 1 - grid->margin; col < grid->n_cols + grid->margin; col++)
    grid->x[col] = grid->x[col - 1] + g_rand_int_range (random, 1, 3);
  for (int i = 1; i < (top->direction == GRL_HORIZONTAL ? grid->n_rows : grid->n_cols); i += 2)
    (top->direction == GRL_HORIZONTAL ? top->has_row : top->has_col)[i] = FALSE;
  grl_grid_unref (problem->grid);
  problem->grid = grid;
}

static GrlProblem *
small_clip (int seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  GrlRecipe recipe = GRL_RECIPE_INIT;
  GrlProblem *problem;

  recipe.seed = seed;
  recipe.n_cols = g_rand_int_range (random, 7, 12);
  recipe.n_placement_rows = 1;
  recipe.n_layers = seed % 3 == 0 ? 2 : 3;
  recipe.n_pins = g_rand_int_range (random, 3, 7);
  recipe.margin = seed % 2 * 2;
  recipe.n_obstacles = seed % 2 * 4;
  problem = grl_generate (&recipe, NULL);
  for (GrlRuleId rule = GRL_RULE_MAR; rule <= GRL_RULE_NOSTACK; rule++)
    grl_rules_set (&problem->rules, rule, seed % 4 == 0 ? 2 : GRL_ALL_LAYERS,
                   pick_value (random, rule));
  if (seed % 5 == 0)
    warp (problem, random);
  return problem;
}

/* By the whole formula alone, with no search, window or cut. */
static gboolean
is_possible (const GrlProblem *problem, GrlQuestion question)
{
  g_autoptr (GrlGraph) graph = grl_graph_new (problem, question);
  g_autoptr (GrlFormula) formula =
      grl_formula_new (graph, &(GrlFormulaPlan){ .window = grl_graph_extent (graph) }, NULL);

  return grl_formula_solve (formula, NULL, -1, NULL) == GRL_SAT;
}

static void
assert_minimal (const GrlProblem *problem, const GrlConflict *conflict)
{
  GrlQuestion question = grl_conflict_question (conflict);
  g_autoptr (GArray) causes = grl_conflict_causes (conflict);
  g_autoptr (GrlProblem) members = grl_problem_restrict (problem, question, causes);

  g_assert_true (conflict->minimal);
  g_assert_false (is_possible (members, question));
  for (guint i = 0; i < causes->len && !conflict->by_cut; i++)
    {
      g_autoptr (GArray) fewer = g_array_remove_index (g_array_copy (causes), i);
      g_autoptr (GrlProblem) part = grl_problem_restrict (problem, question, fewer);

      g_assert_true (is_possible (part, question));
    }
}

static void
assert_evidence (const GrlAnswer *answer)
{
  g_autoptr (GArray) violations = NULL;

  g_assert_cmpint (answer->verdict, !=, GRL_VERDICT_UNKNOWN);
  if (answer->verdict == GRL_VERDICT_UNROUTABLE)
    {
      assert_minimal (answer->problem, answer->conflict);
      g_assert_cmpint (is_possible (answer->problem, GRL_QUESTION_ACCESS), ==,
                       answer->conflict->class == GRL_CONFLICT_CONGESTION);
      return;
    }
  violations = grl_check_routing (answer->problem, answer->routing);
  g_assert_cmpuint (violations->len, ==, 0);
}

static void
test_every_answer_has_its_evidence (void)
{
  int n_routable = 0, n_of_class[3] = { 0 };

  for (int seed = 1; seed <= n_seeds (150); seed++)
    {
      g_autoptr (GrlProblem) problem = small_clip (seed);
      g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, NULL);

      g_test_message ("seed %d", seed);
      assert_evidence (answer);
      if (answer->conflict != NULL)
        n_of_class[answer->conflict->class]++;
      else
        n_routable++;
    }
  g_assert_cmpint (MIN (MIN (n_routable, n_of_class[0]), MIN (n_of_class[1], n_of_class[2])), >=,
                   3);
}

/* A formula that forbade too much would refute routable clips. */
static void
test_the_formula_admits_every_legal_routing (void)
{
  for (int seed = 1; seed <= n_seeds (80); seed++)
    {
      g_autoptr (GrlProblem) problem = small_clip (seed);
      g_autoptr (GrlDecision) decision = grl_decision_new (problem, GRL_QUESTION_WHOLE, NULL);
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);

      for (int i = 0; i < 4 && grl_decision_pursue (decision, 1, NULL) == GRL_SAT; i++)
        {
          int col = g_rand_int_range (random, 0, 6), row = g_rand_int_range (random, 0, 6);
          GrlFormulaPlan plan = { .window = { col, row, col + 2 + i, row + 5 },
                                  .start = grl_router_get_layout (decision->router),
                                  .closed = i % 2 };
          g_autoptr (GrlFormula) formula = grl_formula_new (decision->graph, &plan, NULL);
          g_autoptr (GPtrArray) other = NULL;

          g_assert_cmpint (grl_formula_solve (formula, NULL, -1, NULL), ==, GRL_SAT);
          if (!plan.closed)
            continue;
          other = grl_formula_get_layout (formula);
          grl_router_adopt (decision->router, other);
          g_assert_true (grl_router_is_legal (decision->router));
        }
    }
}

static void
test_relaxing_a_rule_never_hurts (void)
{
  for (int seed = 1; seed <= n_seeds (60); seed++)
    {
      g_autoptr (GrlProblem) problem = small_clip (seed);
      g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, NULL);

      for (GrlRuleId rule = GRL_RULE_MAR; rule <= GRL_RULE_NOSTACK && answer->routing != NULL;
           rule++)
        {
          g_autoptr (GrlProblem) relaxed = grl_problem_copy (problem);
          g_autoptr (GrlAnswer) easier = NULL;

          for (int layer = 1; layer <= problem->grid->n_layers; layer++)
            grl_rules_set (&relaxed->rules, rule, layer,
                           MAX (grl_rules_get (&problem->rules, rule, layer) - 1, 0));
          easier = grl_solve (relaxed, NULL, NULL);
          g_assert_cmpint (easier->verdict, ==, GRL_VERDICT_ROUTABLE);
        }
    }
}

static char *
random_edit (const GrlProblem *problem, GRand *random)
{
  GrlRuleId rule = g_rand_int_range (random, GRL_RULE_MAR, GRL_RULE_NOSTACK + 1);
  const GrlPin *pin =
      grl_problem_pin (problem, g_rand_int_range (random, 0, grl_problem_n_pins (problem)));
  const char *net =
      grl_problem_net (problem, g_rand_int_range (random, 0, grl_problem_n_nets (problem)))->name;
  const char *toggle = g_rand_boolean (random) ? "enable" : "disable";
  int row = g_rand_int_range (random, 1, 8), col = g_rand_int_range (random, 0, 7);

  switch (g_rand_int_range (random, 0, 17))
    {
    case 0:
      return g_strdup_printf ("%s net %s", toggle, net);
    case 1:
      return g_strdup_printf ("%s pin %s", toggle, pin->name);
    case 2:
      return g_strdup_printf ("move pin %s to M1 row %d..%d col %d", pin->name, row, row + 2, col);
    case 3:
      return g_strdup_printf ("add obstacle M2 row %d col %d..%d", row, col, col + 2);
    case 4:
      return g_strdup_printf ("add wire M2 row %d col %d..%d on %s", row, col, col + 1, net);
    case 5:
      return g_strdup_printf ("add wire via M%d row %d col %d on %s", 1 + col % 2,
                              pin->run.row0 + row % (pin->run.row1 - pin->run.row0 + 1),
                              pin->run.col0, net);
    case 6:
      return g_strdup_printf ("waive %s at M%d row 0..%d col 0..%d", grl_rule_get (rule)->name,
                              1 + col % 2, row + 2, col);
    case 7:
      return g_strdup_printf ("delete obstacle M2 row %d col %d", row, col);
    case 8:
      return g_strdup_printf ("draw wire M2 row %d col %d..%d on %s", row, col, col + 2, net);
    case 9:
      return g_strdup_printf ("disconnect pin %s", pin->name);
    case 10:
      return g_strdup_printf ("%s obstacle M2 row %d col %d", toggle, row, col);
    case 11:
      return g_strdup_printf ("rule %s %s", grl_rule_get (rule)->name, col % 2 ? "on" : "off");
    case 12:
      return g_strdup_printf ("net %s %s", net, col % 2 ? "stays" : "leaves");
    case 13:
      return g_strdup_printf ("connect pin %s to %s", pin->name, net);
    case 14:
      return g_strdup_printf ("add obstacle M%d row %d..%d col %d", 2 + row % 2, row, row + 1, col);
    default:
      return g_strdup_printf ("rule %s=%s", grl_rule_get (rule)->name,
                              grl_number (pick_value (random, rule)).text);
    }
}

static void
test_edits_give_the_verdict_of_a_fresh_solve (void)
{
  for (int seed = 1; seed <= n_seeds (25); seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (GrlProblem) first = small_clip (seed);
      g_autoptr (GrlAnswer) answer = grl_solve (first, NULL, NULL);
      g_autoptr (GrlMemory) memory = grl_memory_new ();

      for (int i = 0; i < 16; i++)
        {
          g_autofree char *edit = random_edit (answer->problem, random);
          g_autoptr (GrlProblem) problem = grl_problem_apply (answer->problem, edit, NULL);
          g_autoptr (GrlAnswer) previous = NULL;
          g_autoptr (GrlAnswer) fresh = NULL;

          if (problem == NULL)
            continue;
          g_test_message ("seed %d: %s", seed, edit);
          previous = answer;
          answer = grl_solve_with (problem, &(GrlSolveOptions){ previous, .memory = memory }, NULL);
          fresh = grl_solve (problem, NULL, NULL);
          g_assert_cmpint (answer->verdict, ==, fresh->verdict);
          if (answer->conflict != NULL)
            g_assert_cmpint (answer->conflict->class, ==, fresh->conflict->class);
          assert_evidence (answer);
        }
    }
}

/* Counts whether the conflict was kept, held all the same, or went away. */
static void
judge_resized (const GrlAnswer *before, const GrlProblem *problem, int counts[3])
{
  g_autoptr (GrlGraph) graph = grl_graph_new (problem, GRL_QUESTION_WHOLE);
  g_autoptr (GrlFormula) formula =
      grl_formula_new (graph, &(GrlFormulaPlan){ .window = grl_graph_extent (graph) }, NULL);
  gboolean is_kept = grl_reuse_keeps_verdict (before, problem);
  gboolean is_routable = is_possible (problem, GRL_QUESTION_WHOLE);

  grl_formula_recall_conflict (formula, before);
  g_assert_cmpint (grl_formula_solve (formula, NULL, -1, NULL) == GRL_SAT, ==, is_routable);
  g_assert_false (is_kept && is_routable);
  counts[!is_kept + is_routable]++;
}

static void
test_a_conflict_says_no_more_of_resized_pins_than_is_true (void)
{
  int counts[3] = { 0 };

  for (int seed = 1; seed <= n_seeds (60); seed++)
    {
      g_autoptr (GrlProblem) clip = small_clip (seed);
      g_autoptr (GrlAnswer) answer = grl_solve (clip, NULL, NULL);
      const GrlConflict *conflict = answer->conflict;

      if (conflict == NULL || conflict->class != GRL_CONFLICT_CONGESTION)
        continue;
      for (int i = 0; i < 4 * grl_ints_len (conflict->pins); i++)
        {
          const GrlPin *pin = grl_problem_pin (clip, grl_ints_at (conflict->pins, i / 4));
          g_autofree char *edit = g_strdup_printf ("resize pin %s to M1 row %d..%d col %d",
                                                   pin->name, i % 2 ? 1 : pin->run.row0 + 1,
                                                   i % 4 < 2 ? pin->run.row1 : 9, pin->run.col0);
          g_autoptr (GrlProblem) resized = grl_problem_apply (clip, edit, NULL);

          if (resized != NULL)
            judge_resized (answer, resized, counts);
        }
    }
  g_test_message ("%d kept, %d held, %d resolved", counts[0], counts[1], counts[2]);
  g_assert_true (counts[0] > 0 && counts[1] > 0 && counts[2] > 0);
}

static void
assert_no_cut (const GrlAnswer *routed, GRand *random)
{
  g_autoptr (GrlGraph) graph = grl_graph_new (routed->problem, GRL_QUESTION_WHOLE);
  g_autoptr (GPtrArray) layout = grl_layout_from_routing (graph, routed->routing);

  for (int net = 0; net < graph->n_nets; net++)
    {
      g_autoptr (GArray) troubles = g_array_new (FALSE, FALSE, sizeof (GrlTrouble));
      GrlSite site = grl_graph_site (graph, g_rand_int_range (random, 0, graph->n_vertices));
      GrlTrouble trouble = { .net = net, .part = { GRL_PART_METAL, site } };
      gboolean is_refuted;

      g_array_append_val (troubles, trouble);
      g_assert_null (grl_cut_find (graph, layout, troubles, G_MAXINT, &is_refuted, NULL));
      g_assert_false (is_refuted);
    }
}

/* A solve counts only where search fails, which would hide most faults of the count. */
static void
test_no_cut_refutes_a_routable_clip (void)
{
  for (int seed = 1; seed <= n_seeds (60); seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (GrlProblem) problem = small_clip (seed);

      for (int i = 0; i < 24; i++)
        {
          g_autofree char *edit = i == 0 && seed % 4 == 1 ? g_strdup ("rule M2.twoway=1")
                                                          : random_edit (problem, random);
          g_autoptr (GrlProblem) edited = grl_problem_apply (problem, edit, NULL);
          g_autoptr (GrlDecision) search =
              edited != NULL ? grl_decision_new (edited, GRL_QUESTION_WHOLE, NULL) : NULL;
          g_autoptr (GrlAnswer) routed = NULL;

          if (search == NULL || grl_decision_pursue (search, 1, NULL) != GRL_SAT)
            continue;
          g_test_message ("seed %d: %s", seed, edit);
          routed = grl_answer_new (edited);
          routed->routing = grl_decision_get_routing (search);
          assert_no_cut (routed, random);
          grl_problem_unref (problem);
          problem = g_steal_pointer (&edited);
        }
    }
}

/* The routing without one of its vias, or without one end edge of a wire. */
static GrlRouting *
without_piece (const GrlAnswer *answer, int piece)
{
  const GrlRouting *whole = answer->routing;
  GrlRouting *rest = grl_routing_new ();

  g_array_append_vals (rest->vias, whole->vias->data, whole->vias->len);
  g_array_append_vals (rest->wires, whole->wires->data, whole->wires->len);
  if (piece < grl_routing_n_vias (whole))
    g_array_remove_index (rest->vias, piece);
  else
    {
      int index = (piece - grl_routing_n_vias (whole)) / 2;
      GrlSide side = (piece - grl_routing_n_vias (whole)) % 2 ? GRL_HIGH : GRL_LOW;
      GrlRun *run = &g_array_index (rest->wires, GrlWire, index).run;
      GrlSite end = grl_run_end (*run, side), other = grl_run_end (*run, -side);

      grl_grid_step_along (answer->problem->grid, &end, -side);
      *run = grl_run_between (end, other);
      if (grl_site_equal (end, other))
        g_array_remove_index (rest->wires, index);
    }
  return rest;
}

static void
assert_lean (int seed)
{
  g_autoptr (GrlProblem) problem = small_clip (seed);
  g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, NULL);

  for (int piece = 0;
       answer->routing != NULL
       && piece < grl_routing_n_vias (answer->routing) + 2 * grl_routing_n_wires (answer->routing);
       piece++)
    {
      g_autoptr (GrlRouting) rest = without_piece (answer, piece);
      g_autoptr (GArray) violations = grl_check_routing (problem, rest);

      if (violations->len == 0)
        g_error ("seed %d: piece %d of a routing by %s is needless", seed, piece, answer->method);
    }
}

static void
test_no_metal_is_needless (void)
{
  const int with_two_exits = 958;

  assert_lean (with_two_exits);
  for (int seed = 1; seed <= n_seeds (150); seed++)
    assert_lean (seed);
}

static void
test_threads_do_not_change_the_answer (void)
{
  for (int seed = 1; seed <= n_seeds (100); seed++)
    {
      g_autoptr (GrlProblem) problem = small_clip (seed);
      g_autoptr (GrlAnswer) one = grl_solve (problem, NULL, &(GrlBudget){ .jobs = 1 });
      g_autoptr (GrlAnswer) two = grl_solve (problem, NULL, &(GrlBudget){ .jobs = 2 });

      g_assert_cmpstr (one->method, ==, two->method);
      if (one->routing != NULL)
        g_assert_cmpmem (one->routing->wires->data, one->routing->wires->len * sizeof (GrlWire),
                         two->routing->wires->data, two->routing->wires->len * sizeof (GrlWire));
      else
        g_assert_cmpstr (one->conflict->text, ==, two->conflict->text);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/solve/evidence", test_every_answer_has_its_evidence);
  g_test_add_func ("/solve/windows", test_the_formula_admits_every_legal_routing);
  g_test_add_func ("/solve/monotone", test_relaxing_a_rule_never_hurts);
  g_test_add_func ("/solve/edits", test_edits_give_the_verdict_of_a_fresh_solve);
  g_test_add_func ("/solve/cuts", test_no_cut_refutes_a_routable_clip);
  g_test_add_func ("/solve/lean", test_no_metal_is_needless);
  g_test_add_func ("/solve/threads", test_threads_do_not_change_the_answer);
  g_test_add_func ("/properties/resized-pins",
                   test_a_conflict_says_no_more_of_resized_pins_than_is_true);
  return g_test_run ();
}
