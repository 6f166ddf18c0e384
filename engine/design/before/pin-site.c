/* A pin, and all round it that no router can move. */
#include "design/before/pin-alone.h"

#include "base/ints.h"
#include "design/window/cutout.h"
#include "model/design/source.h"
#include "model/tech/router-limits.h"

enum
{
  LARGEST_SMALL_CELL = 40, /* tracks, up and down */
  LONGEST_SMALL_CELL = 200,
  TRACKS_PAST_A_CELL = 1,
  TRACKS_PAST_A_PIN = 12
};

gboolean
grl_design_pin_needs_access (const GrlDesign *design, GrlPinRef pin)
{
  int net = grl_design_terminal_net (design, pin);

  return net != GRL_NONE && grl_design_net_needs_routing (grl_design_net (design, net));
}

gboolean
grl_design_pin_needs_a_stack (const GrlDesign *design, GrlPinRef pin)
{
  const GArray *shapes =
      pin.component == GRL_NONE ? grl_design_io_pin (design, pin.pin)->shapes : NULL;

  for (int i = 0; shapes != NULL && i < (int) shapes->len; i++)
    if (grl_shapes_at (shapes, i)->plane <= GRL_METAL_PLANE (grl_router_top (design->tech)))
      return FALSE;
  return shapes != NULL && shapes->len > 0 && grl_design_pin_needs_access (design, pin);
}

gboolean
grl_component_is_small (const GrlDesign *design, int component)
{
  const GrlMacro *macro =
      component != GRL_NONE ? grl_design_component (design, component)->macro : NULL;
  int pitch = grl_design_track_pitch (design);

  return macro != NULL && macro->height / LARGEST_SMALL_CELL <= pitch
         && macro->width / LONGEST_SMALL_CELL <= pitch
         && g_ascii_strncasecmp (macro->class, "BLOCK", strlen ("BLOCK")) != 0
         && g_ascii_strncasecmp (macro->class, "PAD", strlen ("PAD")) != 0;
}

GArray *
grl_component_list_signal_shapes (const GrlDesign *design, int component)
{
  GArray *shapes = grl_shapes_new ();

  for (int i = 0; i < (int) grl_design_component (design, component)->macro->pins->len; i++)
    if (grl_design_pin_needs_access (design, (GrlPinRef){ component, i }))
      grl_design_add_terminal_shapes (design, (GrlPinRef){ component, i }, shapes);
  return shapes;
}

GArray *
grl_macro_place_signal_shapes (const GrlMacro *macro, GrlPoint at, GrlOrient orient)
{
  GArray *shapes = grl_shapes_new ();

  for (int pin = 0; pin < (int) macro->pins->len; pin++)
    for (int i = 0; i < (int) macro->shapes->len && !grl_macro_pin (macro, pin)->supply; i++)
      {
        GrlShape shape = *grl_shapes_at (macro->shapes, i);

        if (shape.item != pin)
          continue;
        shape.box = grl_macro_place (macro, shape.box, at, orient);
        grl_shapes_add (shapes, shape);
      }
  return shapes;
}

gboolean
grl_shape_is_off_die (const GrlDesign *design, const GrlShape *shape)
{
  return shape->kind == GRL_SHAPE_BLOCKAGE && grl_design_is_outside_die (design, shape->item);
}

GrlBox
grl_design_find_die_near (const GrlDesign *design, GrlBox box)
{
  g_autoptr (GArray) parts = grl_boxes_new ();
  GrlBox best = design->die;

  grl_boxes_add (parts, design->die);
  for (guint i = 0;
       i < design->sources->len && grl_design_source (design, i)->kind == GRL_SOURCE_OUTSIDE; i++)
    for (int k = 0; k < grl_design_source (design, i)->n_items; k++)
      grl_boxes_subtract (
          parts, grl_shapes_at (design->loose, grl_design_source (design, i)->first + k)->box);
  for (guint i = 0; i < parts->len; i++)
    if (i == 0
        || grl_box_manhattan_gap (box, grl_boxes_at (parts, i)) < grl_box_manhattan_gap (box, best))
      best = grl_boxes_at (parts, i);
  return best;
}

gboolean
grl_shape_is_movable (const GrlDesign *design, const GrlShape *shape)
{
  return shape->kind == GRL_SHAPE_WIRE
         && !grl_segments_at (grl_design_net (design, shape->net)->wiring, shape->item)->locked;
}

gboolean
grl_shape_is_signal_wiring (const GrlDesign *design, const GrlShape *shape)
{
  return shape->kind == GRL_SHAPE_WIRE
         || (shape->kind == GRL_SHAPE_SPECIAL && shape->net != GRL_NONE
             && grl_design_net_needs_routing (grl_design_net (design, shape->net)));
}

void
grl_design_drop_movable_shapes (const GrlDesign *design, GArray *shapes, guint first)
{
  guint n_kept = first;

  for (guint i = first; i < shapes->len; i++)
    {
      GrlShape *shape = grl_shapes_at (shapes, (int) i);

      if (grl_shape_is_movable (design, shape))
        continue;
      shape->routed = FALSE;
      *grl_shapes_at (shapes, (int) n_kept++) = *shape;
    }
  g_array_set_size (shapes, n_kept);
}

void
grl_design_find_fixed_shapes (const GrlDesign *design, GrlBox box, int top, GArray *shapes)
{
  guint first = shapes->len;

  grl_design_find_shapes (design, box,
                          grl_planes_between (GRL_METAL_PLANE (1), GRL_METAL_PLANE (top)),
                          G_MAXUINT, shapes);
  grl_design_drop_movable_shapes (design, shapes, first);
}

static int
compare_shapes (gconstpointer a, gconstpointer b)
{
  return memcmp (a, b, sizeof (GrlShape));
}

GBytes *
grl_describe_surroundings (const GrlDesign *design, GArray *shapes, GrlBox box, int top)
{
  GrlBox die = grl_box_move (grl_box_intersection (box, design->die), -box.x0, -box.y0);
  GArray *key = g_array_append_vals (grl_ints_new (), &die, sizeof die / sizeof (int));
  gsize size;

  for (int i = 0; i < (int) shapes->len; i++)
    {
      GrlShape *shape = grl_shapes_at (shapes, i);

      shape->owner = grl_box_breadth (shape->box);
      shape->box = grl_box_move (grl_box_intersection (shape->box, box), -box.x0, -box.y0);
    }
  g_array_sort (shapes, compare_shapes);
  g_array_append_vals (key, shapes->data, shapes->len * (sizeof (GrlShape) / sizeof (int)));
  for (int layer = design->tech->router.bottom == 1 ? 1 : 2; layer <= top; layer++)
    {
      GrlDirection way = design->tech->layers[layer].direction;
      GrlBox across = way == GRL_HORIZONTAL ? box : grl_box_transpose (box);
      int first = grl_ints_len (key);

      grl_tech_list_tracks (design->tech, layer, way, across.y0, across.y1, key);
      for (int i = first; i < grl_ints_len (key); i++)
        grl_ints_data (key)[i] -= across.y0;
      grl_ints_add (key, GRL_NONE);
    }
  size = key->len * sizeof (int);
  return g_bytes_new_take (g_array_free (key, FALSE), size);
}

GrlBox
grl_component_escape_goal (const GrlDesign *design, int component)
{
  return grl_box_grow (grl_component_outline (grl_design_component (design, component)),
                       TRACKS_PAST_A_CELL * grl_design_track_pitch (design));
}

void
grl_pin_site_init (GrlPinSite *self, const GrlDesign *design, const GrlRouterTerms *terms,
                   GrlPinRef pin)
{
  GrlBox goal, box;
  int top;

  *self = (GrlPinSite){
    design, terms, pin, grl_design_terminal_net (design, pin), grl_shapes_new (), grl_shapes_new ()
  };
  grl_design_add_terminal_shapes (design, pin, self->own);
  for (int i = 0; i < (int) self->own->len; i++)
    {
      int plane = grl_shapes_at (self->own, i)->plane, layer = GRL_PLANE_LAYER (plane);

      if (layer == 0 || GRL_PLANE_IS_CUT (plane))
        continue;
      self->low = self->low == 0 ? layer : MIN (self->low, layer);
      self->high = MAX (self->high, layer);
    }
  if (self->high == 0)
    return;
  box = grl_shapes_bounds (self->own);
  goal = grl_component_is_small (design, pin.component)
             ? grl_box_union (grl_component_escape_goal (design, pin.component), box)
             : grl_box_grow (box, TRACKS_PAST_A_PIN * grl_design_track_pitch (design));
  self->query = (GrlEscapeQuery){ self->own, self->near, goal, grl_box_union (design->die, box),
                                  grl_router_terms_top_for (terms, self->high) };
  if (self->net != GRL_NONE
      && (self->query.rule = grl_design_net (design, self->net)->rule) != NULL)
    {
      self->query.top = grl_router_terms_top_for (terms, self->query.top);
      self->query.taper = grl_box_grow (box, GRL_TAPER_PITCHES * grl_design_track_pitch (design));
      self->query.goal =
          grl_box_union (goal, grl_box_grow (self->query.taper, grl_design_track_pitch (design)));
    }
  top = MAX (self->query.top, self->high);
  grl_design_find_fixed_shapes (
      design, grl_box_grow (self->query.goal, grl_escape_margin (terms, self->query.rule, top)),
      top, self->near);
}

int
grl_pin_site_reach (const GrlDesign *design, const GrlRouterTerms *terms, gboolean is_small,
                    int high)
{
  gint64 n_tracks = is_small ? TRACKS_PAST_A_CELL : TRACKS_PAST_A_PIN;
  int top = MAX (grl_router_terms_top_for (terms, high), high);
  int margin = grl_escape_margin (terms, NULL, top);

  for (guint i = 0; i < design->rules->len; i++)
    {
      n_tracks = MAX (n_tracks, GRL_TAPER_PITCHES + 1);
      margin = MAX (margin, grl_escape_margin (terms, design->rules->pdata[i], top));
    }
  return (int) MIN (n_tracks * grl_design_track_pitch (design) + margin, GRL_MAX_COORDINATE);
}

void
grl_pin_site_clear (GrlPinSite *self)
{
  g_clear_pointer (&self->own, g_array_unref);
  g_clear_pointer (&self->near, g_array_unref);
}
