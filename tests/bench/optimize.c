/* How fast the optimiser proves clips of 7×10 tracks, against z3's optimiser and a SAT descent on
 * the same constraints; and the real clips, if they are named. Times are CPU seconds.
 *
 *   optimize [BASELINE-SECONDS [CLIP…]] */
#include "support/edited.h"
#include "support/exact.h"

#include <stdio.h>
#include <time.h>

enum
{
  N_CLIPS = 30,
  BASELINE_EVERY = 6, /* of the clips, since each takes the baselines so long */
  BASELINE_SECONDS = 20,
  FEWEST_NETS = 4,
  MOST_NETS = 8
};

static double
cpu_seconds (void)
{
  return (double) clock () / CLOCKS_PER_SEC;
}

static GrlAnswer *
optimize (const GrlProblem *problem, GrlAnswerFunc improved, gpointer data)
{
  GrlBudget budget = { .jobs = 1 };
  g_autoptr (GrlAnswer) first = grl_solve (problem, NULL, &budget);

  return grl_optimize (first, improved, data, &budget);
}

/* 7 columns and 10 tracks, with M2 to M5 to route on and a via's four neighbours blocked. */
static GrlProblem *
generate (int seed)
{
  GrlRecipe recipe = GRL_RECIPE_INIT;
  g_autoptr (GrlProblem) clip = NULL;

  recipe.seed = seed;
  recipe.n_cols = recipe.n_pins = 7;
  recipe.n_placement_rows = 1;
  recipe.tracks_per_row = 10;
  recipe.n_layers = 5;
  clip = grl_generate (&recipe, NULL);
  return test_apply (clip, "rule sadp=2 vr=0 vblock=4");
}

typedef struct
{
  const char *name;
  TestOptimum (*minimise) (const GrlProblem *problem, const GrlBudget *budget);
  double seconds;
  int n_proved;
} Baseline;

static void
run_baseline (Baseline *baseline, const GrlAnswer *answer, double limit)
{
  GrlBudget budget = grl_budget_share (NULL, limit);
  double start = cpu_seconds ();
  TestOptimum optimum = baseline->minimise (answer->problem, &budget);

  baseline->seconds += cpu_seconds () - start;
  baseline->n_proved += optimum.proved;
  if (optimum.proved ? optimum.cost != answer->cost
                     : optimum.cost != GRL_NONE && optimum.cost < answer->cost)
    g_error ("%s finds %d on %s, not %d", baseline->name, optimum.cost, answer->problem->name,
             answer->cost);
}

static void
measure_small_clips (double limit)
{
  Baseline baselines[] = { { "z3", test_minimise_by_z3 },
                           { "CaDiCaL and a totalizer", test_minimise_by_sat } };
  double total = 0, worst = 0, compared = 0;

  for (int seed = 1, n_clips = 0; n_clips < N_CLIPS; seed++)
    {
      g_autoptr (GrlProblem) problem = generate (seed);
      double seconds = -cpu_seconds ();
      g_autoptr (GrlAnswer) answer = optimize (problem, NULL, NULL);

      seconds += cpu_seconds ();
      if (answer->routing == NULL || grl_problem_n_nets (problem) < FEWEST_NETS
          || grl_problem_n_nets (problem) > MOST_NETS)
        continue;
      if (!grl_answer_is_optimal (answer))
        g_error ("%s is not proved", problem->name);
      total += seconds;
      worst = MAX (worst, seconds);
      if (n_clips++ % BASELINE_EVERY != 0)
        continue;
      compared += seconds;
      for (guint i = 0; i < G_N_ELEMENTS (baselines); i++)
        run_baseline (&baselines[i], answer, limit);
    }
  printf ("%d clips of 7x10 tracks: all proved, mean %.3f s (target 1 s), worst %.3f s\n", N_CLIPS,
          total / N_CLIPS, worst);
  for (guint i = 0; i < G_N_ELEMENTS (baselines); i++)
    printf ("%s, stopped after %g s: %d of %d proved, %.1f s against %.3f s, at least %.0f times "
            "slower\n",
            baselines[i].name, limit, baselines[i].n_proved, N_CLIPS / BASELINE_EVERY,
            baselines[i].seconds, compared, baselines[i].seconds / compared);
}

typedef struct
{
  int cost;
  double found_at;
} Best;

static void
note_cost (const GrlAnswer *answer, gpointer data)
{
  Best *best = data;

  if (answer->cost != best->cost)
    *best = (Best){ answer->cost, cpu_seconds () };
}

static void
measure_file (const char *path)
{
  g_autoptr (GrlProblem) problem = grl_problem_load (path, NULL);
  double start = cpu_seconds ();
  Best best = { GRL_NONE };
  g_autoptr (GrlAnswer) answer = problem != NULL ? optimize (problem, note_cost, &best) : NULL;

  if (answer == NULL || !grl_answer_is_optimal (answer))
    printf ("%s: skipped, as it is absent or has no proved optimum\n", path);
  else
    printf ("%s: cost %d found in %.2f s, proved in %.2f s (target 30 s)\n", problem->name,
            answer->cost, best.found_at - start, cpu_seconds () - start);
}

int
main (int argc, char **argv)
{
  double limit = BASELINE_SECONDS;

  if (argc > 1 && !grl_parse_number (argv[1], &limit))
    return 2;
  for (int i = 2; i < argc; i++)
    measure_file (argv[i]);
  measure_small_clips (limit);
  return 0;
}
