#include "support/support.h"

static char *
generate_text (const GrlRecipe *recipe)
{
  g_autoptr (GrlProblem) problem = grl_generate (recipe, NULL);
  g_autoptr (GPtrArray) losses = g_ptr_array_new ();

  return grl_format_for_path (".pinLayout")->write (problem, losses, NULL);
}

static void
test_the_seed_decides (void)
{
  GrlRecipe recipe = GRL_RECIPE_INIT;
  g_autofree char *first = generate_text (&recipe);
  g_autofree char *again = generate_text (&recipe);
  g_autofree char *other = NULL;

  recipe.seed++;
  other = generate_text (&recipe);
  g_assert_cmpstr (first, ==, again);
  g_assert_cmpstr (first, !=, other);
}

static void
test_every_recipe_gives_a_clip (void)
{
  for (int seed = 0; seed < 400; seed++)
    {
      GrlRecipe recipe = { .seed = seed,
                           .n_cols = 1 + seed % 23,
                           .n_placement_rows = 1 + seed % 3,
                           .tracks_per_row = 1 + seed % 11,
                           .n_layers = 2 + seed % 4,
                           .rent = seed % 5 / 4.0,
                           .leaving = seed % 7 / 3.0 - 1,
                           .margin = seed % 2 * 3,
                           .n_obstacles = seed % 13 };
      g_autoptr (GrlProblem) problem = NULL;
      g_autoptr (GError) error = NULL;
      int terminals[70] = { 0 };

      recipe.n_pins = seed * 7 % (recipe.n_cols * recipe.n_placement_rows + 1);
      problem = grl_generate (&recipe, NULL);
      grl_problem_validate (problem, &error);
      g_assert_no_error (error);
      g_assert_cmpint (grl_problem_n_pins (problem), ==, recipe.n_pins);
      for (int i = 0; i < recipe.n_pins; i++)
        terminals[grl_problem_pin (problem, i)->net]++;
      for (int i = 0; i < grl_problem_n_nets (problem); i++)
        g_assert_cmpint (terminals[i] + grl_problem_net (problem, i)->leaves, >=, 2);
    }
}

static int
count_leaving (double rent, double share)
{
  GrlRecipe recipe = GRL_RECIPE_INIT;
  g_autoptr (GrlProblem) problem = NULL;
  int count = 0;

  recipe.n_cols = 300;
  recipe.n_placement_rows = 30;
  recipe.n_pins = 3000;
  recipe.rent = rent;
  recipe.leaving = share;
  problem = grl_generate (&recipe, NULL);
  for (int i = 0; i < grl_problem_n_nets (problem); i++)
    count += grl_problem_net (problem, i)->leaves;
  return share < 0 ? count : 100 * count / MAX (grl_problem_n_nets (problem), 1);
}

/* 3 (3000 / 3)^p */
static void
test_rents_rule_holds (void)
{
  g_assert_cmpfloat_with_epsilon (count_leaving (1 / 3.0, -1), 30, 3);
  g_assert_cmpfloat_with_epsilon (count_leaving (2 / 3.0, -1), 300, 3);
  g_assert_cmpint (count_leaving (0.5, 0), ==, 0);
  g_assert_cmpfloat_with_epsilon (count_leaving (0.5, 0.6), 60, 2);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/generate/the-seed-decides", test_the_seed_decides);
  g_test_add_func ("/generate/every-recipe-gives-a-clip", test_every_recipe_gives_a_clip);
  g_test_add_func ("/generate/rents-rule-holds", test_rents_rule_holds);
  return g_test_run ();
}
