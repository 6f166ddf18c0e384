#include "cell/mask/problem-gds.h"

#include "model/tech/real.h"

#define CLIP_UNITS 1000 /* to the micron */
#define CLIP_PITCH 100
#define CLIP_HALF_WIDTH 25
#define CLIP_HALF_CUT 20

enum
{
  TYPE_ROUTED,
  TYPE_PIN,
  TYPE_FIXED
};

/* A clip's rows count downwards. */
static void
add_clip_shape (GArray *shapes, const GrlGrid *grid, GrlRun run, int plane, int half_width)
{
  GrlBox box = grl_grid_run_box (grid, run);
  int bottom = grid->y[grid->n_rows - 1];

  box = (GrlBox){ box.x0 * CLIP_PITCH, (bottom - box.y1) * CLIP_PITCH, box.x1 * CLIP_PITCH,
                  (bottom - box.y0) * CLIP_PITCH };
  grl_shapes_add (shapes, grl_shape_on (plane, grl_box_grow (box, half_width), GRL_SHAPE_WIRE));
}

static void
add_clip_metal (GArray *shapes, const GrlGrid *grid, GrlRun run, gboolean is_via)
{
  add_clip_shape (shapes, grid, run, GRL_METAL_PLANE (run.layer), CLIP_HALF_WIDTH);
  if (!is_via)
    return;
  add_clip_shape (shapes, grid, run, GRL_CUT_PLANE (run.layer), CLIP_HALF_CUT);
  add_clip_shape (shapes, grid, run, GRL_METAL_PLANE (run.layer + 1), CLIP_HALF_WIDTH);
}

/* Empties `shapes`. */
static void
flush (GrlGdsCell *cell, GArray *shapes, int datatype)
{
  for (int i = 0; i < (int) shapes->len; i++)
    grl_gds_add_box (cell, (GrlGdsLayer){ grl_shapes_at (shapes, i)->plane, datatype },
                     grl_shapes_at (shapes, i)->box);
  g_array_set_size (shapes, 0);
}

static void
add_pins (GrlGdsCell *cell, const GrlProblem *problem, GArray *shapes)
{
  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    {
      const GrlPin *pin = grl_problem_pin (problem, i);

      if (problem->grid->tech != NULL)
        grl_pin_add_shapes (pin, problem->grid, shapes);
      else
        add_clip_metal (shapes, problem->grid, pin->run, FALSE);
      if (pin->net != GRL_NONE && shapes->len > 0)
        grl_gds_add_label (cell, (GrlGdsLayer){ grl_shapes_at (shapes, 0)->plane, TYPE_PIN },
                           grl_box_centre (grl_shapes_at (shapes, 0)->box),
                           grl_problem_net (problem, pin->net)->name);
      flush (cell, shapes, TYPE_PIN);
    }
}

static void
list_routing (GArray *shapes, const GrlGrid *grid, const GrlRouting *routing)
{
  if (grid->tech != NULL)
    {
      grl_routing_add_shapes (routing, grid, shapes);
      return;
    }
  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    add_clip_metal (shapes, grid, grl_routing_wire (routing, i)->run, FALSE);
  for (int i = 0; i < grl_routing_n_vias (routing); i++)
    add_clip_metal (
        shapes, grid,
        grl_run_between (grl_routing_via (routing, i)->site, grl_routing_via (routing, i)->site),
        TRUE);
}

GrlGds *
grl_problem_to_gds (const GrlProblem *problem, const GrlRouting *routing)
{
  const GrlGrid *grid = problem->grid;
  GrlGds *gds =
      grl_gds_new (problem->name, grid->tech != NULL ? grid->tech->rules.units : CLIP_UNITS);
  GrlGdsCell *cell = grl_gds_add_cell (gds, problem->name);
  g_autoptr (GArray) shapes = grl_shapes_new ();

  add_pins (cell, problem, shapes);
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (problem, i);

      if (!grl_problem_fixed_is_live (problem, fixed))
        continue;
      if (grid->tech != NULL)
        grl_fixed_add_shapes (fixed, grid, shapes);
      else
        add_clip_metal (shapes, grid, fixed->run, fixed->is_via);
    }
  flush (cell, shapes, TYPE_FIXED);
  if (routing != NULL)
    list_routing (shapes, grid, routing);
  flush (cell, shapes, TYPE_ROUTED);
  return gds;
}
