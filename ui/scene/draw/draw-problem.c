#include "scene/draw/draw.h"

/* In pitches. */
#define METAL_HALF_WIDTH 0.31
#define VIA_HALF_WIDTH 0.24
#define LINE_END_THICKNESS 0.02
#define LABEL_CLEARANCE 0.36 /* between the middle of a via and a label */
#define PIN_LABEL_HEIGHT 0.82
#define PIN_LABEL_HALF_WIDTH 0.62
#define CELL_INSET 0.05

#define MOST_MARKED 64 /* violations of drawn metal */

/* A clip's rail lies on its own row and on the unit before it. */
#define RAIL_MIDDLE 0.5
#define RAIL_HALF_WIDTH 0.85

GrlRect
grl_run_rect (const GrlScene *scene, GrlRun run)
{
  if (scene->grid->tech != NULL)
    return grl_rect_from_box (grl_grid_wire_box (scene->grid, run));
  return grl_rect_grow (grl_rect_from_box (grl_grid_run_box (scene->grid, run)),
                        METAL_HALF_WIDTH * scene->pitch);
}

GrlRect
grl_via_rect (const GrlScene *scene, GrlSite site)
{
  return grl_rect_grow (grl_site_point (scene->grid, site), VIA_HALF_WIDTH * scene->pitch);
}

static GrlFigure
metal_figure (const GrlScene *scene, GrlRun run, gboolean is_via, GrlInk ink, int net)
{
  return (GrlFigure){
    .kind = is_via ? GRL_FIGURE_VIA : GRL_FIGURE_RECT,
    .ink = ink,
    .layer = run.layer,
    .at = is_via ? grl_via_rect (scene, grl_run_end (run, GRL_LOW)) : grl_run_rect (scene, run),
    .object = grl_object_net (net),
    .owner = grl_object_net (net),
  };
}

void
grl_draw_run (GrlScene *scene, GrlRun run, GrlInk ink, int net)
{
  grl_scene_add (scene, metal_figure (scene, run, FALSE, ink, net));
}

static GrlRect
line_end_rect (const GrlScene *scene, GrlPart line_end)
{
  GrlRect rect = grl_run_rect (scene, grl_run_between (line_end.site, line_end.site));
  gboolean horizontal = grl_grid_is_horizontal (scene->grid, line_end.site.layer);
  double *low = horizontal ? &rect.x0 : &rect.y0, *high = horizontal ? &rect.x1 : &rect.y1;

  if (grl_part_side (line_end) == GRL_LOW)
    *high = *low + LINE_END_THICKNESS * scene->pitch;
  else
    *low = *high - LINE_END_THICKNESS * scene->pitch;
  return rect;
}

void
grl_draw_part (GrlScene *scene, GrlPart part, GrlInk ink, int net)
{
  GrlFigure figure =
      metal_figure (scene, grl_part_run (scene->grid, part), grl_part_is_via (part), ink, net);

  if (grl_part_is_line_end (part))
    figure.at = line_end_rect (scene, part);
  if (grl_part_is_via (part) && grl_via_shape (scene->grid, part) != GRL_VIA_1X1)
    figure.at = grl_rect_grow (grl_rect_from_box (grl_via_box (scene->grid, part)),
                               VIA_HALF_WIDTH * scene->pitch);
  grl_scene_add (scene, figure);
}

static gpointer
site_key (const GrlGrid *grid, GrlSite site)
{
  int width = grid->n_cols + 2 * grid->margin;

  return GINT_TO_POINTER ((site.layer * grid->n_rows + site.row) * width + site.col + grid->margin);
}

static void
add_landings (GHashTable *landings, const GrlGrid *grid, GrlSite via)
{
  g_hash_table_add (landings, site_key (grid, via));
  g_hash_table_add (landings, site_key (grid, grl_site_above (via)));
}

/* The set of sites that a via covers. */
static GHashTable *
find_landings (const GrlProblem *problem, const GrlRouting *routing)
{
  GHashTable *landings = g_hash_table_new (NULL, NULL);

  for (int i = 0; routing != NULL && i < grl_routing_n_vias (routing); i++)
    add_landings (landings, problem->grid, grl_routing_via (routing, i)->site);
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    if (grl_problem_fixed (problem, i)->is_via)
      add_landings (landings, problem->grid,
                    grl_run_end (grl_problem_fixed (problem, i)->run, GRL_LOW));
  return landings;
}

/* Writes `name` on the longest stretch of the metal that no via covers. */
static void
inscribe (GrlScene *scene, GrlFigure metal, GrlRun run, const char *name, GHashTable *landings)
{
  const GrlGrid *grid = scene->grid;
  gboolean along_x = run.col0 != run.col1;
  double *low = along_x ? &metal.at.x0 : &metal.at.y0,
         *high = along_x ? &metal.at.x1 : &metal.at.y1;
  double clearance = LABEL_CLEARANCE * scene->pitch, start = *low, end = *high;

  *high = *low;
  for (GrlSite site = { 0 }; grl_grid_next_in_run (grid, run, &site);)
    if (g_hash_table_contains (landings, site_key (grid, site)))
      {
        double via = along_x ? grid->x[site.col] : grid->y[site.row];

        if (via - clearance - start > *high - *low)
          {
            *low = start;
            *high = via - clearance;
          }
        start = via + clearance;
      }
  if (end - start > *high - *low)
    {
      *low = start;
      *high = end;
    }
  if (*high - *low < scene->pitch)
    return;
  metal.kind = GRL_FIGURE_LABEL;
  metal.text = name;
  metal.alone = TRUE;
  grl_scene_add (scene, metal);
}

/* A via that no wire covers has a run of no length. */
static void
draw_pads (GrlScene *scene, const GrlRouting *routing)
{
  g_autoptr (GHashTable) covered = g_hash_table_new (NULL, NULL);

  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    for (GrlSite site = { 0 };
         grl_grid_next_in_run (scene->grid, grl_routing_wire (routing, i)->run, &site);)
      g_hash_table_add (covered, site_key (scene->grid, site));
  for (int i = 0; i < grl_routing_n_vias (routing); i++)
    {
      const GrlVia *via = grl_routing_via (routing, i);

      for (GrlSite pad = via->site; pad.layer <= via->site.layer + 1; pad.layer++)
        if (grl_grid_is_usable (scene->grid, pad)
            && g_hash_table_add (covered, site_key (scene->grid, pad)))
          grl_draw_run (scene, grl_run_between (pad, pad), GRL_INK_WIRE, via->net);
    }
}

static void
draw_routing (GrlScene *scene, const GrlProblem *problem, const GrlRouting *routing,
              GHashTable *landings)
{
  draw_pads (scene, routing);
  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    {
      const GrlWire *wire = grl_routing_wire (routing, i);
      GrlFigure figure = metal_figure (scene, wire->run, FALSE, GRL_INK_WIRE, wire->net);

      grl_scene_add (scene, figure);
      if (wire->net != GRL_NONE)
        inscribe (scene, figure, wire->run, grl_problem_net (problem, wire->net)->name, landings);
    }
  for (int i = 0; i < grl_routing_n_vias (routing); i++)
    {
      const GrlVia *via = grl_routing_via (routing, i);

      grl_draw_part (scene, (GrlPart){ GRL_PART_VIA + via->shape, via->site }, GRL_INK_WIRE,
                     via->net);
    }
}

void
grl_draw_named_run (GrlScene *scene, const GrlProblem *problem, const GrlRouting *routing,
                    GrlRun run, GrlFigure figure)
{
  g_autoptr (GHashTable) landings = find_landings (problem, routing);

  grl_scene_add (scene, figure);
  inscribe (scene, figure, run, grl_problem_net (problem, figure.owner.index)->name, landings);
}

void
grl_draw_routing (GrlScene *scene, const GrlProblem *problem, const GrlRouting *routing)
{
  g_autoptr (GHashTable) landings = find_landings (problem, routing);

  if (problem->grid->tech != NULL)
    grl_draw_real_routing (scene, problem, routing);
  else
    draw_routing (scene, problem, routing, landings);
}

static void
draw_shade (GrlScene *scene, GrlRect rect)
{
  grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_SHADE, GRL_ALL_LAYERS, rect });
}

static void
draw_rails_and_margins (GrlScene *scene)
{
  const GrlGrid *grid = scene->grid;
  GrlRect world = scene->bounds;

  for (int row = 0; row < grid->n_rows; row++)
    if (grl_grid_is_rail (grid, row))
      draw_shade (scene, (GrlRect){ world.x0, grid->y[row] - RAIL_MIDDLE - RAIL_HALF_WIDTH,
                                    world.x1, grid->y[row] - RAIL_MIDDLE + RAIL_HALF_WIDTH });
  if (grid->margin == 0)
    return;
  draw_shade (scene, (GrlRect){ world.x0, world.y0, (grid->x[-1] + grid->x[0]) / 2.0, world.y1 });
  draw_shade (scene, (GrlRect){ (grid->x[grid->n_cols - 1] + grid->x[grid->n_cols]) / 2.0, world.y0,
                                world.x1, world.y1 });
}

static void
draw_cell (GrlScene *scene, const GrlProblem *problem, int index)
{
  const GrlGrid *grid = scene->grid;
  const GrlCell *cell = grl_problem_cell (problem, index);
  GrlBox sites = grl_box_intersection (
      cell->extent,
      (GrlBox){ -grid->margin, 0, grid->n_cols + grid->margin - 1, grid->n_rows - 1 });
  GrlFigure figure = { GRL_FIGURE_RECT, GRL_INK_CELL, 1, .object = { GRL_OBJECT_CELL, index } };

  if (grl_box_is_empty (sites))
    return;
  figure.at = grl_rect_grow (
      (GrlRect){ grid->x[sites.x0], grid->y[sites.y0], grid->x[sites.x1], grid->y[sites.y1] },
      (0.5 - CELL_INSET) * scene->pitch);
  if (grid->tracks_per_row > 0)
    {
      figure.at.y0 = grid->y[sites.y0] - RAIL_MIDDLE + CELL_INSET;
      figure.at.y1 = grid->y[sites.y1] - RAIL_MIDDLE - CELL_INSET;
    }
  grl_scene_add (scene, figure);

  figure.kind = GRL_FIGURE_LABEL;
  figure.text = cell->type != NULL ? cell->type : cell->name;
  figure.alone = TRUE;
  figure.at.y0 = figure.at.y1 - PIN_LABEL_HEIGHT * scene->pitch;
  grl_scene_add (scene, figure);
}

static void
draw_pin (GrlScene *scene, const GrlProblem *problem, int index, GHashTable *landings)
{
  const GrlPin *pin = grl_problem_pin (problem, index);
  gboolean wanted = grl_problem_pin_is_live (problem, pin) && !pin->off;
  GrlFigure figure =
      metal_figure (scene, pin->run, FALSE, wanted ? GRL_INK_TERMINAL : GRL_INK_OFF, pin->net);
  GrlFigure ghost;
  double middle = grl_rect_centre_x (figure.at), height = PIN_LABEL_HEIGHT * scene->pitch;
  double top = scene->y_up ? figure.at.y1 : figure.at.y0 - height;

  figure.object = (GrlObject){ GRL_OBJECT_PIN, index };
  grl_scene_add (scene, figure);
  if (pin->net != GRL_NONE)
    inscribe (scene, figure, pin->run, grl_problem_net (problem, pin->net)->name, landings);

  /* The layer above shows where the pins are that its vias must reach. */
  ghost = figure;
  ghost.ink = GRL_INK_GHOST;
  ghost.hue = (guint8) ghost.layer++;
  ghost.alone = TRUE;
  if (wanted && ghost.layer <= scene->n_layers)
    grl_scene_add (scene, ghost);

  figure.kind = GRL_FIGURE_LABEL;
  figure.ink = wanted ? GRL_INK_TEXT : GRL_INK_MUTED;
  figure.text = pin->label != NULL ? pin->label : pin->name;
  figure.alone = TRUE;
  figure.at = (GrlRect){ middle - PIN_LABEL_HALF_WIDTH * scene->pitch, top,
                         middle + PIN_LABEL_HALF_WIDTH * scene->pitch, top + height };
  grl_scene_add (scene, figure);
}

static void
draw_fixed (GrlScene *scene, const GrlProblem *problem, int index, GHashTable *landings)
{
  const GrlFixed *fixed = grl_problem_fixed (problem, index);
  GrlInk ink = fixed->net == GRL_NONE ? GRL_INK_OBSTACLE : GRL_INK_TERMINAL;
  GrlFigure figure =
      metal_figure (scene, fixed->run, fixed->is_via,
                    grl_problem_fixed_is_live (problem, fixed) ? ink : GRL_INK_OFF, fixed->net);

  figure.object = (GrlObject){ GRL_OBJECT_FIXED, index };
  grl_scene_add (scene, figure);
  if (fixed->net != GRL_NONE && !fixed->is_via)
    inscribe (scene, figure, fixed->run, grl_problem_net (problem, fixed->net)->name, landings);
}

static gboolean
is_drawn (const GrlProblem *problem, int fixed)
{
  return fixed != GRL_NONE && grl_problem_fixed (problem, fixed)->drawn;
}

/* A routing has cured what it could, by making wires longer. */
static void
mark_drawn_metal (GrlScene *scene, const GrlProblem *problem, const GrlRouting *routing)
{
  g_autoptr (GArray) violations = NULL;
  const GrlViolation *last = NULL;
  int n_marked = 0;

  for (int i = 0; violations == NULL && i < grl_problem_n_fixed (problem); i++)
    if (is_drawn (problem, i))
      violations = grl_check_fixed (problem);
  for (guint i = 0; violations != NULL && i < violations->len && n_marked < MOST_MARKED; i++)
    {
      const GrlViolation *violation = &g_array_index (violations, GrlViolation, i);

      if ((routing != NULL && !violation->settled)
          || (!is_drawn (problem, violation->a.fixed) && !is_drawn (problem, violation->b.fixed)))
        continue;

      /* A short is reported for each vertex that two wires share, and named once. */
      if (last != NULL && last->kind == GRL_VIOLATION_SHORT && violation->kind == last->kind
          && violation->a.fixed == last->a.fixed && violation->b.fixed == last->b.fixed)
        grl_draw_mark (scene, violation->a.part, GRL_FIGURE_CROSS, GRL_INK_CONFLICT);
      else
        grl_draw_violation (scene, problem, NULL, violation);
      last = violation;
      n_marked++;
    }
}

static GrlScene *
draw_clip (const GrlProblem *problem, const GrlRouting *routing)
{
  g_autoptr (GHashTable) landings = find_landings (problem, routing);
  GrlScene *scene = grl_scene_new_for_grid (problem->grid);

  draw_rails_and_margins (scene);
  for (int i = 0; i < grl_problem_n_cells (problem); i++)
    draw_cell (scene, problem, i);
  if (routing != NULL)
    draw_routing (scene, problem, routing, landings);
  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    draw_pin (scene, problem, i, landings);
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    draw_fixed (scene, problem, i, landings);
  mark_drawn_metal (scene, problem, routing);
  return scene;
}

GrlScene *
grl_draw_problem (const GrlProblem *problem, const GrlRouting *routing)
{
  return (problem->grid->tech != NULL ? grl_draw_real_problem : draw_clip) (problem, routing);
}
