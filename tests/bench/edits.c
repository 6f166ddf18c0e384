/* Reading, writing and editing clips of 1,000 and 10,000 pins, without solving them. */
#include "gridlock.h"

#include <time.h>

#define N_RUNS 15

typedef struct
{
  const char *title;
  void (*run) (const GrlProblem *problem, const char *argument);
  const char *argument;
} Task;

static void
edit (const GrlProblem *problem, const char *text)
{
  grl_problem_unref (grl_problem_apply (problem, text, NULL));
}

static void
write_and_read (const GrlProblem *problem, const char *suffix)
{
  g_autoptr (GPtrArray) losses = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *text = grl_format_for_path (suffix)->write (problem, losses, NULL);

  grl_problem_unref (grl_problem_parse (text, "clip", NULL));
}

/* The least of several runs, in milliseconds of processor time. */
static double
measure (const Task *task, const GrlProblem *problem)
{
  clock_t least = 0;

  for (int i = 0; i < N_RUNS; i++)
    {
      clock_t start = clock (), taken;

      task->run (problem, task->argument);
      taken = clock () - start;
      least = i == 0 ? taken : MIN (least, taken);
    }
  return 1000.0 * (double) least / CLOCKS_PER_SEC;
}

static GrlProblem *
make_clip (int n_cols, int n_pins)
{
  GrlRecipe recipe = GRL_RECIPE_INIT;

  recipe.n_cols = n_cols;
  recipe.n_placement_rows = n_cols / 10;
  recipe.n_pins = n_pins;
  return grl_generate (&recipe, NULL);
}

int
main (void)
{
  static const Task tasks[] = {
    { "Set a rule", edit, "rule vr=1.5" },
    { "Move a pin", edit, "move pin pin999 by 1 row" },
    { "Delete a net", edit, "delete net net7" },
    { "Write and read .pinLayout", write_and_read, ".pinLayout" },
    { "Write and read .gridlock", write_and_read, ".gridlock" },
  };
  g_autoptr (GrlProblem) small = make_clip (210, 1000);
  g_autoptr (GrlProblem) large = make_clip (660, 10000);

  g_print ("| Task | 1,000 pins, ms | 10,000 pins, ms | Ratio |\n|---|---|---|---|\n");
  for (guint i = 0; i < G_N_ELEMENTS (tasks); i++)
    {
      double few = measure (&tasks[i], small), many = measure (&tasks[i], large);

      g_print ("| %s | %.2f | %.2f | %.1f |\n", tasks[i].title, few, many, many / few);
    }
  return 0;
}
