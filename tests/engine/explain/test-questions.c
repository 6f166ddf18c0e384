/* Asking why, the what-if map, and formulas for other solvers. */
#include "replay.h"
#include "seeded.h"

#include "solve/graph/layout.h"
#include "support/edited.h"
#include "support/support.h"

#define N_SEEDS 40
#define ROUTABLE                                                                                   \
  TEST_CLASH "; rule vr=2; add obstacle M2 row 14 col 3..8; add obstacle via M2 row 17 col 6"

static GPtrArray *
ask (const GrlAnswer *answer, const char *text)
{
  g_autoptr (GError) error = NULL;
  GrlTopic topic;

  grl_topic_parse (answer->problem, text, &topic, &error);
  g_assert_no_error (error);
  return grl_ask (answer, topic, NULL);
}

static void
assert_has_evidence (const GrlReply *reply)
{
  g_autoptr (GrlGraph) graph = grl_graph_new (reply->problem, GRL_QUESTION_WHOLE);
  g_autoptr (GPtrArray) layout = NULL;
  g_autoptr (GArray) violations = NULL;

  g_assert_cmpint (reply->verdict, !=, GRL_VERDICT_UNKNOWN);
  for (guint i = 0; i < reply->reasons->len; i++)
    g_assert_cmpstr (test_replay (reply->reasons->pdata[i]), ==, NULL);
  if (reply->verdict == GRL_VERDICT_UNROUTABLE)
    return;
  layout = grl_layout_from_routing (graph, reply->routing);
  violations = grl_check_routing (reply->problem, reply->routing);
  g_assert_cmpuint (violations->len, ==, 0);
  g_assert_true (grl_ints_contain (layout->pdata[reply->net], grl_graph_pack (graph, reply->part)));
}

static void
test_edges_and_vias (void)
{
  static const char *const cases[][2] = {
    { "M3 row 11..12 col 1", "Net ? can use M3 row 11..12 col 1, *" },
    { "via M2 row 12 col 10", "Net ? can use *" },
    { "M2 row 14 col 2..3", "*the obstacle at M2 row 14 col 3..8 is in the way." },
    { "via M2 row 16 col 6", "“Via spacing” rules out *the distance is 1, and must be over 2." },
    { "M2 row 14 col 1..2", "*whichever net takes it*" },
    { "via M1 row 5 col 4", "*only one net could take it*" },
    { "via M1 row 12 col 4", "*no net has a pin there." },
    { "M2 row 3 col -2..-1", "*no such edge." },
  };
  g_autoptr (GrlAnswer) answer = test_answer (ROUTABLE, GRL_VERDICT_ROUTABLE);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GPtrArray) replies = ask (answer, cases[i][0]);
      const GrlReply *reply = replies->pdata[0];

      g_test_message ("%s", reply->text);
      g_assert_true (g_pattern_match_simple (cases[i][1], reply->text));
      g_assert_cmpint (reply->verdict == GRL_VERDICT_ROUTABLE, ==,
                       g_str_has_prefix (reply->text, "Net"));
      assert_has_evidence (reply);
    }
}

static void
test_access_points (void)
{
  g_autoptr (GrlAnswer) answer = test_answer (ROUTABLE, GRL_VERDICT_ROUTABLE);
  g_autoptr (GPtrArray) replies = ask (answer, "pin a1");
  g_autofree char *text = grl_pin_replies_sum_up (answer->problem, 0, replies);

  g_assert_cmpstr (text, ==, "Pin a1 of a can be reached at 2 of its 3 access points.");
  g_assert_cmpuint (((const GrlReply *) replies->pdata[1])->reasons->len, ==, 1);
  for (guint i = 0; i < replies->len; i++)
    assert_has_evidence (replies->pdata[i]);
}

static void
test_topics_that_are_refused (void)
{
  static const char *const texts[] = { "",
                                       "pin z",
                                       "M2 row 4 col 1..3",
                                       "M2 row 4 col 1",
                                       "M9 row 4 col 1..2",
                                       "via M3 row 4 col 1",
                                       "M2 row 4 col 98..99",
                                       "M2 row 4..5 col 1",
                                       "M2 row 4 col 1..2; add obstacle M2 row 6 col 1..2" };
  g_autoptr (GrlProblem) problem = test_clip_edited (12, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (GError) error = NULL;
      GrlTopic topic;

      g_assert_false (grl_topic_parse (problem, texts[i], &topic, &error));
      assert_error_like (error, "* no *");
    }
}

static GrlVerdict
verdict_after (const GrlProblem *problem, const char *edit)
{
  g_autoptr (GrlProblem) edited = test_apply (problem, edit);
  g_autoptr (GrlAnswer) answer = grl_solve (edited, NULL, NULL);

  return answer->verdict;
}

static void
test_map_agrees_with_solving_every_cell (void)
{
  g_autoptr (GrlAnswer) answer = test_answer (TEST_CLASH, GRL_VERDICT_UNROUTABLE);
  GrlSetting x = { GRL_RULE_MAR, 2 }, y = { GRL_NO_RULE };
  g_autoptr (GrlMap) map = NULL;

  g_assert_true (grl_map_choose_axes (answer, &x, &y));
  g_assert_cmpint (y.rule, ==, GRL_RULE_VR);
  map = grl_map_rules (answer, x, y, NULL, NULL, NULL);
  g_assert_cmpfloat (grl_axis_value (&map->y, map->y.current), ==, 2.24);
  g_assert_cmpint (map->n_solves, <, grl_axis_len (&map->x) + grl_axis_len (&map->y));
  for (int i = 0; i < grl_axis_len (&map->x); i++)
    for (int k = 0; k < grl_axis_len (&map->y); k++)
      {
        g_autofree char *edit = grl_map_get_edit (map, i, k);

        g_assert_cmpint (grl_map_cell (map, i, k)->verdict, ==,
                         verdict_after (answer->problem, edit));
      }
}

static void
test_headroom (void)
{
  g_autoptr (GrlAnswer) answer = test_answer (TEST_CLASH "; rule vr=1", GRL_VERDICT_ROUTABLE);
  GrlHeadroom spacing = grl_find_headroom (answer, (GrlSetting){ GRL_RULE_VR }, NULL);
  GrlHeadroom stacking = grl_find_headroom (answer, (GrlSetting){ GRL_RULE_NOSTACK }, NULL);
  g_autofree char *of_spacing = grl_headroom_describe (&spacing);
  g_autofree char *of_stacking = grl_headroom_describe (&stacking);

  g_assert_cmpstr (of_spacing, ==, "Up to 2; unroutable at 2.3");
  g_assert_cmpstr (of_stacking, ==, "At its strictest already");
}

static char *
run_solver (const char *program, const char *formula)
{
  g_autofree char *path =
      test_scratch_file (g_str_equal (program, "z3") ? "conflict.smt2" : "conflict.cnf", formula);
  g_autoptr (GError) error = NULL;
  char *output = NULL;

  g_spawn_sync (NULL, (char *[]){ (char *) program, path, NULL }, NULL, G_SPAWN_SEARCH_PATH, NULL,
                NULL, &output, NULL, NULL, &error);
  g_assert_no_error (error);
  return output;
}

static void
assert_solvers_agree (const GrlAnswer *answer)
{
  g_autofree char *dimacs =
      grl_evidence_write (answer->problem, answer->conflict, GRL_EVIDENCE_DIMACS, NULL);
  g_autofree char *smtlib =
      grl_evidence_write (answer->problem, answer->conflict, GRL_EVIDENCE_SMTLIB, NULL);
  g_autofree char *of_cadical = run_solver ("cadical", dimacs);
  g_autofree char *of_z3 = run_solver ("z3", smtlib);
  g_autofree char *without_last = NULL;

  g_assert_nonnull (strstr (of_cadical, "\ns UNSATISFIABLE\n"));
  g_assert_cmpstr (of_z3, ==, "unsat\n");

  /* The last assertion switches a member on, and the conflict is minimal. */
  if (answer->conflict->by_cut || answer->conflict->class == GRL_CONFLICT_CONGESTION)
    return;
  strcpy (g_strrstr (smtlib, "(assert"), "(check-sat)\n");
  without_last = run_solver ("z3", smtlib);
  g_assert_cmpstr (without_last, ==, "sat\n");
}

static void
test_formulas_of_seeded_conflicts (void)
{
  g_autoptr (GrlAnswer) odd = test_answer (
      TEST_CLASH "; rename net a to \"a\\n1 0\\n(assert\"; rename clip to \"x\\np cnf\"",
      GRL_VERDICT_UNROUTABLE);

  assert_solvers_agree (odd);
  for (int seed = 1; seed <= N_SEEDS; seed++)
    {
      g_autoptr (GrlProblem) problem = test_seeded_clip (seed);
      g_autoptr (GrlAnswer) answer = test_refute (problem);

      if (answer != NULL)
        assert_solvers_agree (answer);
    }
}

/* One net more than there are gaps in a wall down the middle, for none, few and many gaps. */
static void
test_formulas_of_cuts (void)
{
  for (int n_gaps = 0; n_gaps <= 14; n_gaps += 7)
    {
      g_autoptr (GString) edit = g_string_new ("rule vr=0 eol=0 prl=0 mar=0");
      g_autoptr (GrlAnswer) answer = NULL;

      for (int track = 0; track < 18; track++)
        {
          int row = 1 + track + track / 9;

          if (track <= n_gaps)
            g_string_append_printf (edit,
                                    "; add net n%d; add port M2 row %d col -2..0 on n%d; add port "
                                    "M2 row %d col 11..13 on n%d",
                                    row, row, row, row, row);
          if (track >= n_gaps)
            g_string_append_printf (edit, "; add obstacle M2 row %d col 5..6", row);
        }
      answer = test_answer (edit->str, GRL_VERDICT_UNROUTABLE);
      g_assert_cmpuint (answer->conflict->cut->len, ==, n_gaps);
      assert_solvers_agree (answer);
    }
}

static void
test_formulas_of_real_clips (void)
{
  g_autoptr (GPtrArray) answers = test_real_conflicts ();

  for (guint i = 0; answers != NULL && i < answers->len; i++)
    assert_solvers_agree (answers->pdata[i]);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/ask/parts", test_edges_and_vias);
  g_test_add_func ("/ask/pin", test_access_points);
  g_test_add_func ("/ask/refused", test_topics_that_are_refused);
  g_test_add_func ("/whatif/map", test_map_agrees_with_solving_every_cell);
  g_test_add_func ("/whatif/headroom", test_headroom);
  g_test_add_func ("/evidence/cuts", test_formulas_of_cuts);
  g_test_add_func ("/evidence/real", test_formulas_of_real_clips);
  g_test_add_func ("/evidence/seeded", test_formulas_of_seeded_conflicts);
  return g_test_run ();
}
