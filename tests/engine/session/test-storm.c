/* Sessions under a storm of edits, cancels and closes. `build-aux/test --threads` runs this under
 * ThreadSanitizer. */
#include "support/support.h"

static void
check_answer_is_current (GrlSession *session, int *n_answers)
{
  g_assert_true (grl_session_get_answer (session)->problem == grl_session_get_problem (session));
  ++*n_answers;
}

static void
act (GrlSession *session, GRand *random)
{
  static const char *const edits[] = { "rule vr=1.5", "rule vr=2.24", "rule vr=3",
                                       "rule eol=1",  "rule eol=3",   "rule mar=3",
                                       "reset rules", "layers 3",     "layers 4" };
  const char *edit = edits[g_rand_int_range (random, 0, G_N_ELEMENTS (edits))];

  switch (g_rand_int_range (random, 0, 10))
    {
    case 0:
      grl_session_undo (session);
      break;
    case 1:
      grl_session_redo (session);
      break;
    case 2:
      g_assert_true (grl_session_preview (session, edit, NULL));
      break;
    case 3:
      grl_session_cancel_preview (session);
      break;
    case 4:
      grl_session_stop (session);
      break;
    case 5:
      grl_session_resume (session);
      break;
    default:
      g_assert_true (grl_session_edit (session, edit, NULL));
    }
}

static void
test_storm (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  int n_answers = 0;

  for (int seed = 1; seed <= (g_test_thorough () ? 200 : 20); seed++)
    {
      GrlRecipe recipe = GRL_RECIPE_INIT;
      g_autoptr (GrlProblem) problem = NULL;
      g_autoptr (GrlSession) session = NULL;
      g_autoptr (GrlAdviser) adviser = NULL;
      g_autoptr (GrlOptimiser) optimiser = NULL;

      recipe.seed = seed;
      recipe.n_layers = 3;
      recipe.density = 0.4;
      problem = grl_generate (&recipe, NULL);
      session = grl_session_new (problem, NULL);
      adviser = grl_adviser_new (session);
      optimiser = grl_optimiser_new (session);
      grl_optimiser_set_enabled (optimiser, seed % 3 == 0);
      grl_session_set_limits (session, 0, 2);
      g_signal_connect (session, "answered", G_CALLBACK (check_answer_is_current), &n_answers);
      for (int i = 0; i < 30; i++)
        {
          act (session, random);
          for (int pauses = g_rand_int_range (random, 0, 6); pauses > 0; pauses--)
            {
              g_main_context_iteration (NULL, FALSE);
              g_usleep (g_rand_int_range (random, 0, 2000));
            }
        }
      /* Every other session is closed in the middle of its work. */
      if (seed % 2 == 0)
        continue;
      g_assert_true (grl_session_edit (session, "rule mar=0 eol=0 prl=0 vr=0; layers 6", NULL));
      while (grl_session_get_answer (session) == NULL)
        g_main_context_iteration (NULL, TRUE);
      g_assert_cmpint (grl_session_get_answer (session)->verdict, ==, GRL_VERDICT_ROUTABLE);
    }
  g_assert_cmpint (n_answers, >, 0);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/session/storm", test_storm);
  return g_test_run ();
}
