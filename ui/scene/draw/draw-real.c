/* A window of a design, in its real rectangles. */
#include "scene/draw/draw-misses.h"

/* Of pitches: the part of the surroundings that is shown. */
#define HALO 1.5

void
grl_draw_shapes (GrlScene *scene, const GArray *shapes, GrlFigure like, const char *name)
{
  GrlFigure label = { 0 };

  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);

      like.kind = GRL_PLANE_IS_CUT (shape->plane) ? GRL_FIGURE_VIA : GRL_FIGURE_RECT;
      like.layer = GRL_PLANE_LAYER (shape->plane);
      like.at = grl_rect_intersection (grl_rect_from_box (shape->box), scene->bounds);
      if (grl_rect_is_empty (like.at) || like.layer < 1
          || like.layer + (like.kind == GRL_FIGURE_VIA) > scene->n_layers)
        continue;
      grl_scene_add (scene, like);
      if (like.kind == GRL_FIGURE_RECT
          && grl_rect_width (like.at) * grl_rect_height (like.at)
                 > grl_rect_width (label.at) * grl_rect_height (label.at))
        label = like;
    }
  if (name == NULL || label.layer == 0)
    return;
  label.kind = GRL_FIGURE_LABEL;
  label.text = name;
  label.alone = TRUE;
  grl_scene_add (scene, label);
}

void
grl_draw_real_routing (GrlScene *scene, const GrlProblem *problem, const GrlRouting *routing)
{
  g_autoptr (GArray) all = grl_shapes_new ();

  grl_routing_add_shapes (routing, problem->grid, all);
  for (guint i = 0; i < all->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (all, i);
      g_autoptr (GArray) one = g_array_append_vals (grl_shapes_new (), shape, 1);
      GrlObject net = grl_object_net (shape->net);

      grl_draw_shapes (scene, one, (GrlFigure){ .ink = GRL_INK_WIRE, .object = net, .owner = net },
                       shape->item == GRL_NONE && shape->net != GRL_NONE
                           ? grl_problem_net (problem, shape->net)->name
                           : NULL);
    }
}

static void
draw_pin (GrlScene *scene, const GrlProblem *problem, int index)
{
  const GrlPin *pin = grl_problem_pin (problem, index);
  gboolean wanted = grl_problem_pin_is_live (problem, pin) && !pin->off;
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GrlFigure like = { .ink = wanted ? GRL_INK_TERMINAL : GRL_INK_OFF,
                     .object = { GRL_OBJECT_PIN, index },
                     .owner = grl_object_net (pin->net) };

  grl_pin_add_shapes (pin, problem->grid, shapes);
  grl_draw_shapes (scene, shapes, like, pin->label != NULL ? pin->label : pin->name);

  /* The layer above shows where the pins are that its vias must reach. */
  like.ink = GRL_INK_GHOST;
  like.hue = (guint8) pin->run.layer;
  like.alone = TRUE;
  for (guint i = shapes->len; i-- > 0;)
    if (grl_shapes_at (shapes, i)->plane == GRL_METAL_PLANE (pin->run.layer))
      grl_shapes_at (shapes, i)->plane = GRL_METAL_PLANE (pin->run.layer + 1);
    else
      g_array_remove_index (shapes, i);
  if (wanted)
    grl_draw_shapes (scene, shapes, like, NULL);
}

/* As in the picture of the whole design: power is a wash, a blockage is grey, and a cell's
 * obstruction has its layer's colour. */
static GrlFigure
style_fixed (const GrlProblem *problem, const GrlFixed *fixed)
{
  const GrlShape *shape = fixed->real.n_shapes > 0 ? fixed->real.shapes : NULL;

  if (!grl_problem_fixed_is_live (problem, fixed))
    return (GrlFigure){ .ink = GRL_INK_OFF };
  if (fixed->net != GRL_NONE)
    return (GrlFigure){ .ink = GRL_INK_TERMINAL };
  if (shape != NULL && shape->kind == GRL_SHAPE_OBSTRUCTION)
    return (GrlFigure){ .ink = GRL_INK_OBSTACLE, .hue = (guint8) fixed->run.layer };
  if (shape != NULL && shape->supply && !grl_shape_is_keepout (shape) && !fixed->is_via)
    return (GrlFigure){ .ink = GRL_INK_TINT };
  return (GrlFigure){ .ink = GRL_INK_OBSTACLE };
}

static void
draw_fixed (GrlScene *scene, const GrlProblem *problem, int index)
{
  const GrlFixed *fixed = grl_problem_fixed (problem, index);
  GrlFigure like = style_fixed (problem, fixed);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  gboolean is_named;

  /* The rails of cells lie on each other, and so would their names. That of a keep-out would
   * cover the pin that is buried in it. */
  grl_fixed_add_shapes (fixed, problem->grid, shapes);
  is_named = shapes->len > 0 && !grl_shape_is_keepout (grl_shapes_at (shapes, 0))
             && (fixed->net != GRL_NONE || grl_shapes_at (shapes, 0)->kind != GRL_SHAPE_PIN);
  like.text = fixed->name;
  like.object = (GrlObject){ GRL_OBJECT_FIXED, index };
  like.owner = grl_object_net (fixed->net);
  grl_draw_shapes (scene, shapes, like, is_named ? fixed->name : NULL);
}

/* Nothing may be routed in the shade. */
static void
draw_surroundings (GrlScene *scene)
{
  g_autoptr (GArray) frame = grl_boxes_new ();
  GrlRect world = scene->bounds;

  grl_boxes_add (frame, (GrlBox){ (int) world.x0, (int) world.y0, (int) world.x1, (int) world.y1 });
  grl_boxes_subtract (frame, grl_box_grow (grl_grid_area (scene->grid), (int) (scene->pitch / 2)));
  for (guint i = 0; i < frame->len; i++)
    grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_SHADE, GRL_ALL_LAYERS,
                                       grl_rect_from_box (grl_boxes_at (frame, i)) });
}

GrlScene *
grl_draw_real_problem (const GrlProblem *problem, const GrlRouting *routing)
{
  GrlScene *scene = grl_scene_new_for_grid (problem->grid);

  scene->bounds = grl_rect_grow (scene->bounds, HALO * scene->pitch);
  draw_surroundings (scene);
  for (int i = 0; i < grl_problem_n_cells (problem); i++)
    {
      const GrlCell *cell = grl_problem_cell (problem, i);
      GrlRect outline = grl_rect_intersection (grl_rect_from_box (cell->outline), scene->bounds);

      if (!grl_rect_is_empty (outline))
        grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_CELL, 1, outline, cell->type,
                                           .object = { GRL_OBJECT_CELL, i } });
    }
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    draw_fixed (scene, problem, i);
  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    draw_pin (scene, problem, i);
  if (routing != NULL)
    grl_draw_real_routing (scene, problem, routing);
  grl_draw_old_violations (scene, problem);
  return scene;
}
