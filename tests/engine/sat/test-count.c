#include "base/ints.h"
#include "solve/sat/ranked.h"
#include "support/support.h"

static void
test_counter_agrees_with_arithmetic (void)
{
  static const int weights[] = { 1, 4, 4, 2, 1, 7 };
  const int n = G_N_ELEMENTS (weights), most = 12;
  g_autoptr (GrlSat) sat = grl_sat_new ();
  g_autoptr (GArray) terms = grl_terms_new ();
  g_autoptr (GArray) counter = NULL;

  for (int i = 0; i < n; i++)
    grl_terms_add (terms, grl_sat_new_selector (sat), weights[i]);
  counter = grl_sat_count (sat, terms, most);
  for (int set = 0; set < 1 << n; set++)
    for (int bound = -1; bound <= most; bound++)
      {
        int sum = 0;

        for (int i = 0; i < n; i++)
          {
            int literal = g_array_index (terms, GrlTerm, i).literal;

            grl_sat_assume (sat, set >> i & 1 ? literal : -literal);
            sum += (set >> i & 1) * weights[i];
          }
        grl_sat_assume (sat, grl_count_at_most (counter, bound));
        g_assert_cmpint (grl_sat_solve (sat, -1, NULL), ==, sum <= bound ? GRL_SAT : GRL_UNSAT);
      }
}

static void
test_earlier_objective_wins (void)
{
  g_autoptr (GrlSat) sat = grl_sat_new ();
  g_autoptr (GArray) clauses = grl_ints_new ();
  g_autoptr (GArray) first = grl_terms_new ();
  g_autoptr (GArray) second = grl_terms_new ();
  int a = grl_sat_new_var (sat), b = grl_sat_new_var (sat), c = grl_sat_new_var (sat);
  GrlRanked result;

  grl_sat_record (sat, clauses);
  grl_sat_clause (sat, a, b, c);
  grl_terms_add (first, a, 1);
  grl_terms_add (second, b, 9);
  grl_terms_add (second, c, 5);
  result = grl_ranked_minimize (clauses, c, (GArray *[]){ first, second }, 2, NULL);
  g_assert_cmpint (result.n_optimal, ==, 2);
  g_assert_true (grl_ranked_value (&result, -a) && grl_ranked_value (&result, -b));
  g_assert_true (grl_ranked_value (&result, c));
  g_free (result.model);

  grl_sat_at_most (sat, (int[]){ a, b, c }, 3, 0);
  result = grl_ranked_minimize (clauses, grl_sat_get_n_vars (sat), &first, 1, NULL);
  g_assert_cmpint (result.outcome, ==, GRL_UNSAT);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/sat/count/arithmetic", test_counter_agrees_with_arithmetic);
  g_test_add_func ("/sat/ranked/order", test_earlier_objective_wins);
  return g_test_run ();
}
