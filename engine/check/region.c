#include "check/region.h"

#include "base/ints.h"
#include "model/design/geometry/flat.h"
#include "model/tech/router-limits.h"

static void
keep_touching (GArray *markers, GrlBox box)
{
  for (guint i = markers->len; i-- > 0;)
    if (!grl_box_touches (grl_markers_at (markers, i)->box, box))
      g_array_remove_index (markers, i);
}

/* A check of a box cuts markers off at its edge, so it grows until none of ours reaches that. */
static GArray *
check_whole_markers (const GrlDesign *self, GrlBox box, const GrlBudget *budget)
{
  GrlBox bounds = grl_box_grow (grl_design_bounds (self), 1);

  for (gint64 margin = grl_tech_pitch (self->tech, 1) + 1; !grl_budget_is_spent (budget);
       margin *= 4)
    {
      GrlBox seen =
          grl_box_intersection (grl_box_grow (box, (int) MIN (margin, GRL_MAX_COORDINATE)), bounds);
      g_autoptr (GArray) markers = grl_design_check_box (self, NULL, seen);
      gboolean are_whole = TRUE;

      keep_touching (markers, box);
      for (guint i = 0; i < markers->len; i++)
        are_whole &= grl_box_covers (grl_box_grow (seen, -1), grl_markers_at (markers, i)->box);
      if (are_whole || grl_box_covers (seen, bounds) || margin >= GRL_MAX_COORDINATE)
        return g_steal_pointer (&markers);
    }
  return NULL;
}

GArray *
grl_design_check_region (const GrlDesign *self, GrlBox box, const GrlBudget *budget)
{
  g_autoptr (GArray) markers = check_whole_markers (self, box, budget);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  gboolean routed = grl_design_is_routed (self);

  for (int i = 0; routed && i < (int) self->nets->len && !grl_budget_is_spent (budget); i++)
    if (grl_design_net_needs_routing (grl_design_net (self, i)))
      {
        grl_design_add_net_shapes (self, i, g_array_set_size (shapes, 0));
        if (grl_box_touches (grl_shapes_bounds (shapes), box))
          grl_design_check_net (self, i, markers);
      }
  if (grl_budget_is_spent (budget))
    return NULL;
  grl_markers_tidy (markers);
  keep_touching (markers, box);
  return g_steal_pointer (&markers);
}

/* A router stacks vias and patches to reach a pin outside its layers. */
static gboolean
is_outside (const GrlTech *tech, const GrlSegment *segment, int plane, int highest_pin)
{
  int layer = GRL_PLANE_LAYER (plane);

  if (segment->locked || GRL_PLANE_IS_CUT (plane))
    return FALSE;
  if (segment->kind == GRL_SEGMENT_WIRE)
    return layer < tech->router.bottom || layer > grl_router_top (tech);
  return layer > MAX (grl_router_top (tech), highest_pin);
}

/* Tells most nets from those that need their shapes looked at. */
static gboolean
may_be_outside (const GrlTech *tech, const GArray *wiring)
{
  for (guint i = 0; i < wiring->len; i++)
    {
      const GrlSegment *segment = grl_segments_at (wiring, i);
      const GArray *parts =
          segment->kind == GRL_SEGMENT_VIA ? grl_tech_via (tech, segment->via)->shapes : NULL;

      if (parts == NULL && is_outside (tech, segment, segment->plane, 0))
        return TRUE;
      for (guint k = 0; parts != NULL && k < parts->len; k++)
        if (is_outside (tech, segment, grl_shapes_at (parts, k)->plane, 0))
          return TRUE;
    }
  return FALSE;
}

void
grl_design_check_net_layers (const GrlDesign *self, int net, GArray *markers)
{
  const GrlDesignNet *whole = grl_design_net (self, net);
  g_autoptr (GArray) shapes = NULL;
  int highest_pin = 0;

  if (self->tech->router.top == 0 || !grl_design_net_needs_routing (whole)
      || !may_be_outside (self->tech, whole->wiring))
    return;

  /* Pins come first. */
  shapes = grl_shapes_new ();
  grl_design_add_net_shapes (self, net, shapes);
  for (guint k = 0; k < shapes->len; k++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, k);

      if (shape->kind == GRL_SHAPE_PIN)
        highest_pin = MAX (highest_pin, GRL_PLANE_LAYER (shape->plane));
      else if (shape->routed
               && is_outside (self->tech, grl_segments_at (whole->wiring, shape->item),
                              shape->plane, highest_pin))
        grl_markers_add (markers, "layers", shape->plane, shape->box,
                         (const char *[]){ whole->name, NULL });
    }
}

/* A set: those that have wiring in the box, or all if it covers the die. */
static GArray *
list_nets (const GrlDesign *self, GrlBox box)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GArray *nets = grl_ints_new ();

  if (grl_box_covers (box, self->die))
    {
      for (int i = 0; i < (int) self->nets->len; i++)
        grl_ints_add (nets, i);
      return nets;
    }
  grl_design_find_flat_shapes (self, box, GRL_ALL_PLANES, shapes);
  for (guint i = 0; i < shapes->len; i++)
    if (grl_shapes_at (shapes, i)->routed)
      grl_ints_add (nets, grl_shapes_at (shapes, i)->net);
  grl_ints_make_set (nets);
  return nets;
}

void
grl_design_check_layers (const GrlDesign *self, GrlBox box, GArray *markers)
{
  g_autoptr (GArray) found = grl_markers_new ();
  g_autoptr (GArray) nets = self->tech->router.top > 0 ? list_nets (self, box) : grl_ints_new ();

  for (int i = 0; i < grl_ints_len (nets); i++)
    grl_design_check_net_layers (self, grl_ints_at (nets, i), found);
  grl_markers_tidy (found);
  keep_touching (found, box);
  for (guint i = 0; i < found->len; i++)
    grl_markers_add_copy (markers, grl_markers_at (found, i));
}
