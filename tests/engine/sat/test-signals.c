/* z3 leaves Ctrl-C to the program. A second thread looks at the signal's handler while it works. */
#include "support/support.h"

#include "solve/exact/linear.h"
#include "solve/sat/ranked.h"

#include <signal.h>

#define N_HOLES 7
#define PIGEON_IN(pigeon, hole) (GRL_TRUE + 1 + N_HOLES * (pigeon) + (hole))

static int is_over; /* atomic */

static gpointer
watch_handler (gpointer unused)
{
  struct sigaction now = { .sa_handler = SIG_DFL };

  while (now.sa_handler == SIG_DFL && !g_atomic_int_get (&is_over))
    sigaction (SIGINT, NULL, &now);
  return GINT_TO_POINTER (now.sa_handler != SIG_DFL);
}

static void
optimise (void)
{
  g_autoptr (GArray) clauses = grl_ints_new (), terms = grl_terms_new ();

  for (int pigeon = 0; pigeon <= N_HOLES; pigeon++)
    {
      for (int hole = 0; hole < N_HOLES; hole++)
        grl_ints_add (clauses, PIGEON_IN (pigeon, hole));
      grl_ints_add (clauses, 0);
      for (int i = 0; i < pigeon * N_HOLES; i++)
        g_array_append_vals (
            clauses, ((int[]){ -PIGEON_IN (pigeon, i % N_HOLES), -PIGEON_IN (0, i), 0 }), 3);
    }
  grl_terms_add (terms, PIGEON_IN (0, 0), 1);
  g_assert_cmpint (
      grl_ranked_minimize (clauses, PIGEON_IN (N_HOLES, N_HOLES - 1), &terms, 1, NULL).outcome, ==,
      GRL_UNSAT);
}

static void
solve_inequalities (void)
{
  g_autoptr (GrlLinear) linear = grl_linear_new ();

  for (int round = 0; round < 200; round++)
    {
      grl_linear_reset (linear);
      grl_linear_add_term (linear, grl_linear_new_var (linear, 9), 1);
      grl_linear_or_at_least (linear, 5);
      grl_linear_end_clause (linear);
      g_assert_cmpint (grl_linear_solve (linear), ==, GRL_SAT);
    }
}

static void
test_handler_stays (void)
{
  GThread *watcher;

  signal (SIGINT, SIG_DFL);
  watcher = g_thread_new ("watch", watch_handler, NULL);
  optimise ();
  solve_inequalities ();
  g_atomic_int_set (&is_over, TRUE);
  g_assert_null (g_thread_join (watcher));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/signals/handler-stays", test_handler_stays);
  return g_test_run ();
}
