#include "seeded.h"

#include "explain/trial.h"
#include "support/edited.h"
#include "support/support.h"

#define QUICK_STAGES 3

GrlProblem *
test_seeded_clip (int seed)
{
  static const char *const rules[] = {
    "rule vr=2.24",
    "rule vr=1.5 eol=4 mar=3",
    "rule vr=3",
    "rule vr=1 prl=3 mar=4",
    "rule vr=2 shr=4 eol=3",
    "rule vr=2.24 M2.mar=5",
    "rule vr=1.5 shr=3 prl=3",
  };
  GrlRecipe recipe = GRL_RECIPE_INIT;
  g_autoptr (GrlProblem) problem = NULL;

  recipe.seed = seed;
  recipe.n_cols = 12;
  recipe.n_placement_rows = 1;
  recipe.tracks_per_row = 5 + seed % 3;
  recipe.n_layers = 3 + seed % 2;
  recipe.density = 0.5;
  recipe.margin = seed % 4 < 2 ? 2 : 0;
  recipe.n_obstacles = seed % 5 * 3;
  problem = grl_generate (&recipe, NULL);
  g_assert_nonnull (problem);
  return test_apply (problem, rules[seed % G_N_ELEMENTS (rules)]);
}

GrlAnswer *
test_refute (const GrlProblem *problem)
{
  GrlBudget alone = { .jobs = 1 };
  g_auto (GrlTrials) trials = grl_trials_begin (NULL, QUICK_STAGES, &alone);

  return grl_trials_judge (&trials, problem) == GRL_VERDICT_UNROUTABLE
             ? grl_solve (problem, NULL, &alone)
             : NULL;
}

GPtrArray *
test_real_conflicts (void)
{
  static const char *const places[] = { "x114300_y86000", "x83200_y104000" };
  g_autoptr (GPtrArray) answers =
      g_ptr_array_new_with_free_func ((GDestroyNotify) grl_answer_unref);

  for (guint i = 0; i < G_N_ELEMENTS (places); i++)
    {
      g_autofree char *name =
          g_strdup_printf ("data/clips/ispd19_test1_%s_w28_h2_t9_d100.pinLayout", places[i]);
      g_autofree char *path = test_shared_path (name);
      g_autoptr (GrlProblem) problem = path != NULL ? grl_problem_load (path, NULL) : NULL;

      if (path == NULL)
        return NULL;
      g_ptr_array_add (answers, grl_solve (problem, NULL, NULL));
    }
  return g_steal_pointer (&answers);
}

GrlAnswer *
test_answer (const char *edit, GrlVerdict verdict)
{
  g_autoptr (GrlProblem) problem = test_clip_edited (12, edit);
  GrlAnswer *answer = grl_solve (problem, NULL, NULL);

  g_assert_cmpstr (grl_verdict_name (answer->verdict), ==, grl_verdict_name (verdict));
  return answer;
}
