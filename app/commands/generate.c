#include "commands.h"

static gboolean
parse_recipe (GrlCli *cli, GrlRecipe *recipe, GError **error)
{
  g_autofree char *density = NULL;
  g_autofree char *rent = NULL;
  g_autofree char *leaving = NULL;
  /* clang-format off */
  const GOptionEntry entries[] = {
    { "columns", 0, 0, G_OPTION_ARG_INT, &recipe->n_cols, N_("Columns (30)"), "N" },
    { "rows", 0, 0, G_OPTION_ARG_INT, &recipe->n_placement_rows, N_("Placement rows (2)"), "N" },
    { "tracks", 0, 0, G_OPTION_ARG_INT, &recipe->tracks_per_row,
      N_("Tracks in a placement row (9)"), "N" },
    { "layers", 0, 0, G_OPTION_ARG_INT, &recipe->n_layers, N_("Layers, M1 included (4)"), "N" },
    { "density", 0, 0, G_OPTION_ARG_STRING, &density,
      N_("Share of the columns in each row that hold a pin (0.3)"), "0..1" },
    { "pins", 0, 0, G_OPTION_ARG_INT, &recipe->n_pins, N_("Pins, in place of a density"), "N" },
    { "rent", 0, 0, G_OPTION_ARG_STRING, &rent,
      N_("Rent exponent: a larger one makes longer nets (0.5)"), "0..1" },
    { "leaving", 0, 0, G_OPTION_ARG_STRING, &leaving,
      N_("Share of the nets that leave the clip (by Rent's rule)"), "0..1" },
    { "margin", 0, 0, G_OPTION_ARG_INT, &recipe->margin,
      N_("Margin columns; with a margin, nets leave by ports (0)"), "N" },
    { "obstacles", 0, 0, G_OPTION_ARG_INT, &recipe->n_obstacles,
      N_("Tries at placing an obstacle (0)"), "N" },
    { "seed", 0, 0, G_OPTION_ARG_INT, &recipe->seed, N_("Seed (1)"), "N" },
    G_OPTION_ENTRY_NULL,
  };
  /* clang-format on */

  return grl_cli_parse (cli, entries, _ ("Without -o, prints a .pinLayout clip."), error)
         && grl_cli_parse_number ("--density", density, &recipe->density, error)
         && grl_cli_parse_number ("--rent", rent, &recipe->rent, error)
         && grl_cli_parse_number ("--leaving", leaving, &recipe->leaving, error);
}

GrlExit
grl_command_generate (GrlCli *cli, GError **error)
{
  GrlRecipe recipe = GRL_RECIPE_INIT;
  g_autoptr (GrlProblem) made = NULL;
  g_autoptr (GrlProblem) edited = NULL;
  g_autoptr (GError) cause = NULL;

  if (!parse_recipe (cli, &recipe, error))
    return GRL_EXIT_ERROR;
  if (cli->files[0] != NULL)
    return grl_cli_refuse (cli, error,
                           _ ("this command reads no file; name the file to write with -o"));
  if (recipe.n_pins < GRL_RECIPE_INIT.n_pins)
    return grl_cli_refuse (cli, error, _ ("the number of pins may not be negative"));
  made = grl_generate (&recipe, &cause);
  if (made == NULL)
    return grl_cli_refuse (cli, error, "%s", cause->message);
  edited = grl_cli_apply_edits (cli, made, error);
  return edited != NULL && grl_cli_save_problem (cli, edited, error) ? GRL_EXIT_OK : GRL_EXIT_ERROR;
}
