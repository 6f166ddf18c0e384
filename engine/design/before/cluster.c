/* The pins take their escapes in turn, and one that finds none goes first the next time. They keep
 * well clear of each other, so that one run of the checker nearly always settles it. If not, each
 * escape is checked as it is found, which lets them come as near as the rules allow. They stand in
 * for a window, so like its wires they have the usual width. */
#include "design/before/cluster.h"

#include "design/before/pin-alone.h"
#include "design/window/cutting.h"

enum
{
  ROOM_AROUND_PINS = 3, /* tracks: a window's, and one for its snapping outwards */
  LARGEST_WHOLE_PIN = 24,
  MOST_ORDERS = 4,
  MOST_PINS = 64
};

static gboolean
is_listed (const GArray *pins, GrlPinRef pin)
{
  for (guint i = pins->len; i-- > 0;)
    if (memcmp (&g_array_index (pins, GrlPinRef, i), &pin, sizeof pin) == 0)
      return TRUE;
  return FALSE;
}

GArray *
grl_design_list_pins_in (const GrlDesign *design, GrlBox box)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GArray *pins = g_array_new (FALSE, FALSE, sizeof (GrlPinRef));

  grl_design_find_shapes (design, box, GRL_ALL_PLANES, G_MAXUINT, shapes);
  for (int i = 0; i < (int) shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);
      GrlPinRef pin = { shape->owner, shape->item };

      if (shape->kind == GRL_SHAPE_PIN && grl_design_pin_needs_access (design, pin)
          && !grl_design_pin_needs_a_stack (design, pin) && !is_listed (pins, pin)
          && grl_design_window_wants_pin (design, box, shape))
        g_array_append_val (pins, pin);
    }
  return pins;
}

typedef struct
{
  const GrlRouterTerms *terms;
  GPtrArray *pins; /* the shapes of each, in the order in which they go */
  GArray *shapes;  /* the fixed ones, and then the escapes */
  guint n_fixed;
  GrlEscapeQuery query;
} Cluster;

/* Returns the first pin that has none, or the number of pins. */
static guint
take_turns (Cluster *self, GrlPlaneMask *planes)
{
  const GrlPlaneMask first_layer = GRL_PLANE_BIT (GRL_METAL_PLANE (1));

  g_array_set_size (self->shapes, self->n_fixed);
  *planes = 0;
  for (guint i = 0; i < self->pins->len; i++)
    {
      GrlEscape escape;

      self->query.pin = self->pins->pdata[i];
      if (!grl_find_escape (self->terms, &self->query, &escape))
        return i;
      g_array_append_vals (self->shapes, escape.shapes, escape.n_shapes);
      for (int k = 0; k < escape.n_shapes; k++)
        *planes |= GRL_PLANE_BIT (escape.shapes[k].plane) & ~(escape.hidden & first_layer);
    }
  return self->pins->len;
}

static gboolean
find_order (Cluster *self)
{
  GrlPlaneMask planes;

  for (int i = 0; i < MOST_ORDERS; i++)
    {
      guint stuck = take_turns (self, &planes);

      if (stuck == self->pins->len)
        return grl_routed_shapes_are_legal (self->terms, self->shapes, planes, 0);
      if (stuck == 0)
        return FALSE;
      g_ptr_array_insert (self->pins, 0, g_ptr_array_steal_index (self->pins, stuck));
    }
  return FALSE;
}

/* Pins that are to be reached are told from the rest, and numbered by their nets. */
static GBytes *
describe (const Cluster *self, const GrlDesign *design, const GArray *pins, GrlBox seen)
{
  g_autoptr (GArray) shapes = g_array_copy (self->shapes);

  for (int i = 0; i < (int) shapes->len; i++)
    {
      GrlShape *shape = grl_shapes_at (shapes, i);
      guint k = 0;

      while (k < pins->len && grl_shapes_at (self->pins->pdata[k], 0)->net != shape->net)
        k++;
      shape->item = shape->kind == GRL_SHAPE_PIN
                    && is_listed (pins, (GrlPinRef){ shape->owner, shape->item });
      shape->net = (int) k;
    }
  return grl_describe_surroundings (design, shapes, seen, self->query.top);
}

gboolean
grl_pins_escape_together (const GrlDesign *design, const GrlRouterTerms *terms, GrlBox box,
                          const GArray *pins, GHashTable *settled)
{
  g_autoptr (GPtrArray) own = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  Cluster self = { terms, own, shapes,
                   .query = { .near = shapes, .goal = box, .die = design->die, .shares = TRUE } };
  int pitch = grl_design_track_pitch (design), high = 1;
  g_autoptr (GBytes) key = NULL;
  GrlBox seen;

  for (guint i = 0; i < pins->len; i++)
    {
      GArray *metal = grl_shapes_new ();
      GrlBox bounds;

      g_ptr_array_add (own, metal);
      grl_design_add_terminal_shapes (design, g_array_index (pins, GrlPinRef, i), metal);
      bounds = grl_shapes_bounds (metal);
      if (MAX (grl_box_width (bounds), grl_box_height (bounds)) / LARGEST_WHOLE_PIN > pitch)
        bounds = grl_box_intersection (bounds, box);
      self.query.goal =
          grl_box_union (self.query.goal, grl_box_grow (bounds, ROOM_AROUND_PINS * pitch));
      for (int k = 0; k < (int) metal->len; k++)
        high = MAX (high, GRL_PLANE_LAYER (grl_shapes_at (metal, k)->plane));
      if (!grl_box_covers (self.query.goal, grl_shapes_bounds (metal)))
        return FALSE;
    }
  if (high > terms->top || pins->len > MOST_PINS)
    return FALSE;
  self.query.top = MIN (MAX (high + 2, terms->bottom + 1), terms->top);
  seen = grl_box_grow (self.query.goal, grl_escape_margin (terms, NULL, self.query.top));
  grl_design_find_fixed_shapes (design, seen, self.query.top, shapes);
  self.n_fixed = shapes->len;
  if (g_hash_table_contains (settled, key = describe (&self, design, pins, seen)))
    return TRUE;
  for (self.query.unchecked = TRUE; !find_order (&self); self.query.unchecked = FALSE)
    if (!self.query.unchecked)
      return FALSE;
  g_hash_table_add (settled, g_steal_pointer (&key));
  return TRUE;
}
