/* Each step of the engine settles the kind of problem that it is there for. */
#include "solve/cut.h"
#include "solve/nearby.h"
#include "solve/options.h"
#include "solve/rule-room.h"
#include "support/edited.h"
#include "support/support.h"

#define CROWDED_PINS                                                                               \
  "add net a; net a leaves; add pin a at M1 row 3..5 col 4 on a;"                                  \
  "add net b; net b leaves; add pin b at M1 row 3..5 col 5 on b;"                                  \
  "add net c; net c leaves; add pin c at M1 row 3..5 col 15 on c"

static GrlAnswer *
solve_edited (const GrlAnswer *previous, const char *edit)
{
  g_autoptr (GrlProblem) problem =
      previous != NULL ? test_apply (previous->problem, edit) : test_clip_edited (20, edit);

  return grl_solve (problem, previous, NULL);
}

static void
test_access_names_pins_and_rule (void)
{
  g_autoptr (GrlAnswer) answer = solve_edited (NULL, CROWDED_PINS);

  g_assert_cmpstr (answer->method, ==, "access");
  g_assert_cmpint (answer->conflict->class, ==, GRL_CONFLICT_PIN_SHAPE);
  g_assert_cmpstr (answer->conflict->text, ==,
                   "Pins a of a and b of b cannot each get a via and a wire without breaking “Via "
                   "spacing” (vr 2.24).");
  g_assert_cmpuint (answer->conflict->violations->len, ==, 1);
  g_assert_cmpint (g_array_index (answer->conflict->violations, GrlViolation, 0).rule, ==,
                   GRL_RULE_VR);
}

static void
test_pin_shape_outranks_an_obstacle (void)
{
  g_autoptr (GrlAnswer) covered = solve_edited (
      NULL, CROWDED_PINS
      "; resize pin c to M1 row 4 col 15; add obstacle M2 row 4 col 13..17; rule vr=2");
  g_autoptr (GrlAnswer) both = solve_edited (covered, "rule vr=2.24");

  g_assert_cmpint (covered->conflict->class, ==, GRL_CONFLICT_OBSTACLE);
  g_assert_cmpstr (
      covered->conflict->text, ==,
      "Pin c of c has no room for a via. The obstacle at M2 row 4 col 13..17 is in the way.");
  g_assert_cmpint (both->conflict->class, ==, GRL_CONFLICT_PIN_SHAPE);
}

static void
test_an_untouched_answer_is_reused (void)
{
  g_autoptr (GrlAnswer) first = solve_edited (NULL, CROWDED_PINS);
  g_autoptr (GrlAnswer) elsewhere = solve_edited (first, "move pin c by 1 row; rule eol=1");
  g_autoptr (GrlAnswer) repaired = solve_edited (elsewhere, "resize pin a to M1 row 2..5 col 4");
  g_autoptr (GrlAnswer) longer = solve_edited (repaired, "resize pin c to M1 row 1..9 col 15");

  g_assert_true (elsewhere->conflict == first->conflict);
  g_assert_cmpint (repaired->verdict, ==, GRL_VERDICT_ROUTABLE);
  g_assert_cmpstr (longer->method, ==, "reuse");
  g_assert_cmpint (longer->cost, ==, repaired->cost);
}

static void
test_a_pin_edit_stays_local (void)
{
  GrlRecipe recipe = GRL_RECIPE_INIT;
  g_autoptr (GrlProblem) problem = NULL;
  g_autoptr (GrlAnswer) before = NULL;
  int n_local = 0;

  recipe.n_cols = 200;
  recipe.n_placement_rows = 12;
  recipe.density = 0.1;
  recipe.rent = 0.1;
  problem = grl_generate (&recipe, NULL);
  grl_rules_set (&problem->rules, GRL_RULE_VR, GRL_ALL_LAYERS, 1.5);
  before = grl_solve (problem, NULL, NULL);
  for (int i = 0; i < 20; i++)
    {
      g_autoptr (GrlProblem) edited = grl_problem_copy (problem);
      GrlRun *run = &grl_problem_change_pin (edited, i)->run;
      g_autoptr (GrlRouting) routing = NULL;
      g_autoptr (GArray) violations = NULL;
      const char *method;

      run->row0 = run->row1 - 1;
      routing = grl_reroute_nearby (before, edited, &method, NULL);
      if (routing == NULL)
        continue;
      violations = grl_check_routing (edited, routing);
      g_assert_cmpuint (violations->len, ==, 0);
      n_local += g_str_equal (method, "search");
    }
  g_assert_cmpint (n_local, >=, 3);
}

/* A pen in the middle of a two-row clip, walled on M2 and M3, with gaps in its left side. */
static GrlProblem *
penned_nets (int n_nets, int n_gaps)
{
  g_autoptr (GString) edit = g_string_new ("rule mar=0 eol=0 prl=0 vr=0 nostack=0");

  for (int row = 2; row <= 9; row++)
    {
      g_string_append_printf (edit, "; add obstacle M2 row %d col 24..25", row);
      if (row > 1 + n_gaps)
        g_string_append_printf (edit, "; add obstacle M2 row %d col 10..11", row);
    }
  for (int col = 11; col <= 24; col++)
    g_string_append_printf (
        edit, "; add obstacle M3 row 0..1 col %d; add obstacle M3 row 10..11 col %d", col, col);
  for (int i = 0; i < n_nets; i++)
    g_string_append_printf (edit,
                            "; add net n%d; add pin in%d at M1 row 3..8 col %d on n%d; add pin "
                            "out%d at M1 row 13..18 col %d on n%d",
                            i, i, 14 + i, i, i, 4 * i, i);
  return test_clip_edited (34, edit->str);
}

static void
test_a_cut_may_be_any_shape (void)
{
  for (int n_gaps = 0; n_gaps <= 6; n_gaps++)
    {
      g_autoptr (GrlProblem) roomy = penned_nets (n_gaps, n_gaps);
      g_autoptr (GrlProblem) tight = penned_nets (n_gaps + 2, n_gaps);
      g_autoptr (GrlAnswer) fits = grl_solve (roomy, NULL, NULL);
      g_autoptr (GrlAnswer) answer = grl_solve (tight, NULL, NULL);

      g_assert_cmpint (fits->verdict, ==, GRL_VERDICT_ROUTABLE);
      g_assert_cmpstr (answer->method, ==, "cut");
      g_assert_cmpuint (answer->conflict->cut->len, ==, n_gaps);
      g_assert_cmpuint (answer->conflict->nets->len, ==, n_gaps + 1);
      g_assert_cmpuint (answer->conflict->rules, ==, 0);
    }
}

/* Nets come in on M2 and must go up on M3, past a wall on M2 that leaves them few columns. */
static GrlProblem *
nets_that_turn (int n_nets, const char *rules)
{
  g_autoptr (GString) edit = g_string_new (rules);

  for (int row = 1; row <= 9; row++)
    g_string_append_printf (edit, "; add obstacle M2 row %d col %d..19", row, row <= 8 ? 4 : 0);
  for (int i = 0; i < n_nets; i++)
    g_string_append_printf (edit,
                            "; add net n%d; add port M2 row %d col -2..0 on n%d; add pin p%d at M1 "
                            "row 12..18 col %d on n%d",
                            i, 1 + i, i, i, 3 * i + 2, i);
  return test_clip_edited (20, edit->str);
}

static void
test_a_cut_counts_vias (void)
{
  g_autoptr (GrlProblem) roomy = nets_that_turn (3, "rule mar=0 eol=0 prl=0 vr=1.5 nostack=0");
  g_autoptr (GrlProblem) tight =
      nets_that_turn (4, "rule mar=0 eol=0 prl=0 vr=0 M2.vr=5 nostack=0");
  g_autoptr (GrlAnswer) fits = grl_solve (roomy, NULL, NULL);
  g_autoptr (GrlAnswer) answer = grl_solve (tight, NULL, NULL);

  g_assert_cmpint (fits->verdict, ==, GRL_VERDICT_ROUTABLE);
  g_assert_cmpstr (answer->method, ==, "cut");
  g_assert_true (answer->conflict->minimal);
  g_assert_cmpuint (answer->conflict->rules, ==, GRL_RULE_BIT (GRL_RULE_VR));
}

static void
test_a_cut_counts_line_ends (void)
{
  g_autoptr (GrlProblem) problem = test_clip_edited (
      20, "rule mar=4 eol=2; add obstacle M2 row 3 col 2..3; add obstacle M2 row 3 col 11..12;"
          "add obstacle M2 row 6 col 2..3; add obstacle M2 row 6 col 14..15");
  g_autoptr (GrlGraph) graph = grl_graph_new (problem, GRL_QUESTION_WHOLE);
  g_autofree guint8 *passable = g_new (guint8, graph->n_vertices);
  g_auto (GrlRuleRoom) room = { 0 };

  for (int vertex = 0; vertex < graph->n_vertices; vertex++)
    passable[vertex] =
        grl_problem_find_fixed (problem, grl_graph_site (graph, vertex), FALSE) == GRL_NONE;
  room = grl_rule_room_of (graph, passable);
  for (int col = 4; col <= 10; col++)
    g_assert_true (room.is_dead[grl_graph_vertex (graph, (GrlSite){ 2, 3, col })]);
  for (int col = 4; col <= 13; col++)
    g_assert_cmpint (room.is_dead[grl_graph_vertex (graph, (GrlSite){ 2, 6, col })], ==,
                     col < 6 || col > 11);
}

static void
count_verdict (GrlVerdict verdict, gpointer n_told)
{
  g_assert_cmpint (verdict, ==, GRL_VERDICT_UNROUTABLE);
  ++*(int *) n_told;
}

#define HEMMED_IN                                                                                  \
  "add net a; net a leaves; add pin a at M1 row 5 col 40 on a; rule mar=0 eol=0 prl=0; add "       \
  "obstacle M2 row 5 col 37..39; add obstacle M2 row 5 col 41..43"

/* No answer is handed on here, so only the solver that is kept can know. */
static void
test_a_switch_is_an_assumption (void)
{
  static const struct
  {
    const char *edit, *method;
  } turns[] = {
    { "rule vr=2", "window" },
    { "rule nostack off", "search" },
    { "rule nostack on; rule vr=3", "reuse" },
    { "disable obstacle M2 row 5 col 38", "search" },
    { "enable obstacle M2 row 5 col 38", "reuse" },
    { "disable net a", "reuse" },
    { "enable net a", "reuse" },
  };
  g_autoptr (GrlMemory) memory = grl_memory_new ();
  g_autoptr (GrlProblem) problem = test_clip_edited (80, HEMMED_IN);

  for (guint i = 0; i < G_N_ELEMENTS (turns); i++)
    {
      g_autoptr (GrlProblem) before = g_steal_pointer (&problem);
      g_autoptr (GrlAnswer) live = NULL;
      g_autoptr (GrlAnswer) fresh = NULL;
      int n_told = 0;

      problem = test_apply (before, turns[i].edit);
      live = grl_solve_with (problem,
                             &(GrlSolveOptions){ .memory = memory,
                                                 .on_verdict = count_verdict,
                                                 .on_verdict_data = &n_told },
                             NULL);
      fresh = grl_solve (problem, NULL, NULL);
      g_assert_cmpint (live->verdict, ==, fresh->verdict);
      g_assert_cmpstr (live->method, ==, turns[i].method);
      g_assert_cmpint (n_told > 0, ==, live->conflict != NULL);
    }
}

static GrlAnswer *
answer_edit (const GrlAnswer *previous, const char *edit, GrlMemory *memory)
{
  g_autoptr (GrlProblem) problem = test_apply (previous->problem, edit);

  return grl_solve_with (problem, &(GrlSolveOptions){ previous, .memory = memory }, NULL);
}

static void
test_a_conflict_that_comes_back_is_known (void)
{
  g_autoptr (GrlMemory) memory = grl_memory_new ();
  g_autoptr (GrlProblem) problem = test_clip_edited (80, HEMMED_IN);
  g_autoptr (GrlAnswer) first = grl_solve (problem, NULL, NULL);
  g_autoptr (GrlAnswer) off = answer_edit (first, "rule nostack off", memory);
  g_autoptr (GrlAnswer) on = answer_edit (off, "rule nostack on; rule vr=3", memory);
  g_autoptr (GrlAnswer) off_again = answer_edit (on, "rule nostack off", memory);
  g_autoptr (GrlAnswer) moved =
      answer_edit (off_again, "rule nostack on; move pin a by 1 row", memory);

  g_assert_cmpint (off->verdict, ==, GRL_VERDICT_ROUTABLE);
  g_assert_true (first->conflict != NULL && on->conflict == first->conflict);
  g_assert_true (on->last_routable == off);
  g_assert_cmpint (moved->verdict, ==, GRL_VERDICT_ROUTABLE);
}

static void
test_a_locked_via_is_no_wall (void)
{
  g_autoptr (GrlProblem) problem = test_clip_edited (
      20, "add net a; add pin a at M1 row 3..5 col 4 on a; add wire via M1 row 4 col 12 on a");
  g_autoptr (GrlGraph) graph = grl_graph_new (problem, GRL_QUESTION_WHOLE);
  g_autoptr (GArray) no_vertices = grl_ints_new ();

  g_assert_null (grl_cut_prove (graph, no_vertices));
}

/* The pin has a via and a legal run, but no via up from that run is legal. */
static void
test_a_window_proves_local_congestion (void)
{
  g_autoptr (GrlProblem) problem = test_clip_edited (80, HEMMED_IN);
  g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, NULL);

  g_assert_cmpstr (answer->method, ==, "window");
  g_assert_cmpint (answer->conflict->class, ==, GRL_CONFLICT_CONGESTION);
  g_assert_cmpuint (answer->conflict->rules, ==, GRL_RULE_BIT (GRL_RULE_NOSTACK));
  g_assert_cmpuint (answer->conflict->obstacles->len, ==, 2);
}

static void
cancel_at_report (const char *phase, double fraction, gpointer data)
{
  int *countdown = g_object_get_data (data, "countdown");

  if (--*countdown == 0)
    g_cancellable_cancel (data);
}

/* Wherever the work is cut short, the answer is unknown, or right and honest about minimality. */
static void
test_giving_up_is_honest (void)
{
  g_autoptr (GrlProblem) problem = test_clip_edited (20, CROWDED_PINS);
  int n_unknown = 0, n_rough = 0;

  for (int reports = 1; reports <= 6; reports++)
    {
      g_autoptr (GCancellable) cancellable = g_cancellable_new ();
      GrlBudget budget = { cancellable, .progress = cancel_at_report,
                           .progress_data = cancellable };
      g_autoptr (GrlAnswer) answer = NULL;
      int countdown = reports;

      g_object_set_data (G_OBJECT (cancellable), "countdown", &countdown);
      answer = grl_solve (problem, NULL, &budget);
      g_assert_cmpint (answer->verdict, !=, GRL_VERDICT_ROUTABLE);
      n_unknown += answer->verdict == GRL_VERDICT_UNKNOWN;
      n_rough += answer->conflict != NULL && !answer->conflict->minimal;
    }
  g_assert_cmpint (n_unknown, >, 0);
  g_assert_cmpint (n_rough, >, 0);
}

/* Via spacing leaves the other pin one site, at the far end. The via that is there takes no room in
 * the count of vias. */
static void
test_a_locked_via_conducts_from_its_pin (void)
{
  for (int row = 4; row <= 6; row += 2)
    {
      g_autofree char *edit = g_strdup_printf (
          "add net a; add net b; add pin a1 at M1 row 4..6 col 4 on a; "
          "add pin b1 at M1 row 4..6 col 5 on b; add pin a2 at M1 row 2..8 col 0 on a; "
          "add pin b2 at M1 row 2..8 col 10 on b; rule vr=2; add wire via M1 row %d col 4 on a",
          row);
      g_autoptr (GrlProblem) problem = test_clip_edited (12, edit);
      g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, NULL);

      g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_ROUTABLE);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/steps/access", test_access_names_pins_and_rule);
  g_test_add_func ("/steps/class", test_pin_shape_outranks_an_obstacle);
  g_test_add_func ("/steps/reuse", test_an_untouched_answer_is_reused);
  g_test_add_func ("/steps/nearby", test_a_pin_edit_stays_local);
  g_test_add_func ("/steps/cut", test_a_cut_may_be_any_shape);
  g_test_add_func ("/steps/cut-vias", test_a_cut_counts_vias);
  g_test_add_func ("/steps/cut-line-ends", test_a_cut_counts_line_ends);
  g_test_add_func ("/steps/memory", test_a_switch_is_an_assumption);
  g_test_add_func ("/steps/conflict-comes-back", test_a_conflict_that_comes_back_is_known);
  g_test_add_func ("/steps/locked-via", test_a_locked_via_is_no_wall);
  g_test_add_func ("/steps/window", test_a_window_proves_local_congestion);
  g_test_add_func ("/steps/cancel", test_giving_up_is_honest);
  g_test_add_func ("/steps/locked-via-on-a-pin", test_a_locked_via_conducts_from_its_pin);
  return g_test_run ();
}
