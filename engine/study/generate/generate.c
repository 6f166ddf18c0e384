#include "study/generate/generate.h"

#include "base/error.h"
#include "study/generate/rent.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum
{
  MIN_CELL_WIDTH = 3,
  MAX_CELL_WIDTH = 8,
  MIN_PIN_LENGTH = 3,
  MAX_PIN_LENGTH = 6,
  MAX_OBSTACLE_LENGTH = 12,
  CLEARANCE = 3, /* between two pieces of fixed metal on one track */
  PORT_TRIES = 8,
  MAX_OBSTACLES = 1000000
};

typedef struct
{
  const GrlRecipe *recipe;
  GrlProblem *problem;
  GRand *random;
  guint8 *taken; /* by site: fixed metal stands on it */
} Maker;

const char *
grl_generate_name (GrlProblem *problem, const char *stem, int number)
{
  g_autofree char *name = g_strdup_printf ("%s%d", stem, number);

  return grl_problem_keep (problem, name);
}

/* Both ends included. */
static int
pick (Maker *self, int low, int high)
{
  return g_rand_int_range (self->random, low, high + 1);
}

static void
add_cell (Maker *self, int placement_row, int col)
{
  GrlProblem *problem = self->problem;
  int period = self->recipe->tracks_per_row + 1;
  int width = pick (self, MIN_CELL_WIDTH, MAX_CELL_WIDTH);
  const char *name = grl_generate_name (problem, "cell", grl_problem_n_cells (problem));

  grl_problem_add_cell (
      problem,
      (GrlCell){
          .name = name,
          .type = grl_generate_name (problem, "WIDTH", width),
          .instance = name,
          .orientation = grl_problem_keep (problem, placement_row % 2 == 0 ? "N" : "FS"),
          .extent = { col, placement_row * period, MIN (col + width, self->recipe->n_cols) - 1,
                      (placement_row + 1) * period },
      });
}

/* A pin keeps off the tracks beside the rails, where the row is high enough for that. */
static void
add_pin (Maker *self, int placement_row, int col)
{
  int tracks = self->recipe->tracks_per_row;
  int spare = tracks >= MAX_PIN_LENGTH + 2 ? 1 : 0;
  int length = pick (self, MIN (MIN_PIN_LENGTH, tracks), MIN (MAX_PIN_LENGTH, tracks));
  int row = placement_row * (tracks + 1) + pick (self, 1 + spare, tracks - spare - length + 1);

  grl_problem_add_pin (
      self->problem,
      (GrlPin){
          .name = grl_generate_name (self->problem, "pin", grl_problem_n_pins (self->problem)),
          .net = GRL_NONE,
          .cell = grl_problem_n_cells (self->problem) - 1,
          .run = { 1, row, col, row + length - 1, col },
      });
}

/* Each slot takes a pin with the chance that leaves exactly `n_pins` in the end. A cell starts at
 * the first pin that no cell holds, so some have a gap beside them. */
static void
place_pins (Maker *self, int n_pins)
{
  int n_slots = self->recipe->n_cols * self->recipe->n_placement_rows;

  for (int row = 0; row < self->recipe->n_placement_rows; row++)
    for (int col = 0, cell_end = -1; col < self->recipe->n_cols; col++, n_slots--)
      if (pick (self, 1, n_slots) <= n_pins - grl_problem_n_pins (self->problem))
        {
          if (col > cell_end)
            add_cell (self, row, col);
          cell_end =
              grl_problem_cell (self->problem, grl_problem_n_cells (self->problem) - 1)->extent.x1;
          add_pin (self, row, col);
        }
}

static guint8 *
taken_at (Maker *self, GrlSite site)
{
  const GrlGrid *grid = self->problem->grid;

  return &self->taken[((site.layer - 1) * grid->n_rows + site.row)
                          * (grid->n_cols + 2 * grid->margin)
                      + site.col + grid->margin];
}

/* Stops at the frame. */
static GrlSite
walk (const GrlGrid *grid, GrlSite site, GrlSide side, int n_steps)
{
  while (n_steps-- > 0 && grl_grid_step_along (grid, &site, side))
    continue;
  return site;
}

static gboolean
try_run (Maker *self, GrlSite low, GrlSite high, int net, const char *name)
{
  const GrlGrid *grid = self->problem->grid;
  GrlRun run = grl_run_between (low, high);
  GrlRun room = grl_run_between (walk (grid, low, GRL_LOW, CLEARANCE),
                                 walk (grid, high, GRL_HIGH, CLEARANCE));

  if (grl_site_equal (low, high))
    return FALSE;
  for (GrlSite site = { 0 }; grl_grid_next_in_run (grid, room, &site);)
    if (*taken_at (self, site))
      return FALSE;
  for (GrlSite site = { 0 }; grl_grid_next_in_run (grid, run, &site);)
    *taken_at (self, site) = TRUE;
  grl_problem_add_fixed (self->problem, (GrlFixed){ .name = name, .net = net, .run = run });
  return TRUE;
}

/* A site that may be routed, on a layer up to `top`. */
static GrlSite
pick_site (Maker *self, int top)
{
  const GrlGrid *grid = self->problem->grid;
  GrlSite site;

  do
    {
      site.layer = pick (self, 2, top);
      site.row = pick (self, 0, grid->n_rows - 1);
      site.col = pick (self, 0, grid->n_cols - 1);
    }
  while (!grl_grid_is_usable (grid, site));
  return site;
}

/* A stub that comes in through the frame, on M2 or M3. */
static gboolean
try_port (Maker *self, int net)
{
  const GrlGrid *grid = self->problem->grid;
  GrlSite site = pick_site (self, MIN (3, grid->n_layers));
  GrlSide side = g_rand_boolean (self->random) ? GRL_HIGH : GRL_LOW;
  GrlSite frame = walk (grid, site, side, G_MAXINT);
  GrlSite inner =
      walk (grid, frame, -side, grl_grid_is_horizontal (grid, site.layer) ? grid->margin : 1);

  return try_run (self, side == GRL_LOW ? frame : inner, side == GRL_LOW ? inner : frame, net,
                  grl_problem_net (self->problem, net)->name);
}

static void
add_fixed_metal (Maker *self)
{
  const GrlGrid *grid = self->problem->grid;

  for (int net = 0; net < grl_problem_n_nets (self->problem) && grid->margin > 0; net++)
    for (int i = 0; i < PORT_TRIES && grl_problem_net (self->problem, net)->leaves; i++)
      if (try_port (self, net))
        break;
  for (int i = 0; i < self->recipe->n_obstacles; i++)
    {
      GrlSite low = pick_site (self, grid->n_layers);

      try_run (self, low, walk (grid, low, GRL_HIGH, pick (self, 2, MAX_OBSTACLE_LENGTH)), GRL_NONE,
               grl_problem_keep (self->problem, "obstacle"));
    }
}

static gboolean
check_recipe (const GrlRecipe *recipe, GError **error)
{
  int n_slots = recipe->n_cols * recipe->n_placement_rows;

  if (recipe->density < 0 || recipe->density > 1 || recipe->rent < 0 || recipe->rent > 1
      || recipe->leaving > 1)
    return grl_fail (
        error, GRL_ERROR_EDIT,
        _ ("the density, the Rent exponent and the share of leaving nets lie between 0 and 1"));
  if (recipe->n_pins > n_slots)
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("%d pins do not fit: the clip has room for %d, one in each column of each "
                        "placement row"),
                     recipe->n_pins, n_slots);
  if (recipe->n_obstacles < 0 || recipe->n_obstacles > MAX_OBSTACLES)
    return grl_fail (error, GRL_ERROR_LIMIT, _ ("the number of obstacles lies between 0 and %d"),
                     MAX_OBSTACLES);
  return TRUE;
}

GrlProblem *
grl_generate (const GrlRecipe *recipe, GError **error)
{
  g_autoptr (GrlGrid) grid =
      grl_grid_new_clip (recipe->n_layers, recipe->n_placement_rows, recipe->tracks_per_row,
                         recipe->n_cols, recipe->margin, error);
  g_autoptr (GRand) random = g_rand_new_with_seed (recipe->seed);
  g_autofree char *name = g_strdup_printf ("seed%d", recipe->seed);
  Maker maker = { .recipe = recipe, .random = random };

  if (grid == NULL || !check_recipe (recipe, error))
    return NULL;
  maker.problem = grl_problem_new (grid, name);
  maker.taken =
      g_malloc0 ((gsize) grid->n_layers * grid->n_rows * (grid->n_cols + 2 * grid->margin));
  place_pins (&maker, recipe->n_pins >= 0 ? recipe->n_pins
                                          : (int) lround (recipe->density * recipe->n_cols
                                                          * recipe->n_placement_rows));
  grl_rent_add_nets (maker.problem, recipe, random);
  add_fixed_metal (&maker);
  g_free (maker.taken);
  return maker.problem;
}
