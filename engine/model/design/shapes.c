/* A design's geometry. Cells and large vias are indexed whole and unfolded on demand, so a large
 * placement costs little memory. */
#include "model/design/design.h"

#include "base/ints.h"

#define LARGE_VIA 16 /* shapes */

static void
index_components (GrlDesign *self)
{
  for (guint i = 0; i < self->components->len; i++)
    {
      GrlComponent *component = grl_design_component (self, i);

      component->bounds = component->placed && component->macro
                              ? grl_macro_place (component->macro, component->macro->bounds,
                                                 component->at, component->orient)
                              : GRL_BOX_EMPTY;
    }
  g_clear_pointer (&self->component_index, grl_box_index_free);
  self->component_index = grl_box_index_new (self->components);
}

static void
add_wiring_shapes (const GrlDesign *self, int net, GArray *shapes)
{
  const GArray *wiring = grl_design_net (self, net)->wiring;

  for (guint i = 0; i < wiring->len; i++)
    grl_segment_add_shapes (grl_segments_at (wiring, i), self->tech, net, (int) i, shapes);
}

static void
flatten_net (GrlDesign *self, int net, const GArray *via_bounds)
{
  const GArray *wiring = grl_design_net (self, net)->wiring;

  for (guint i = 0; i < wiring->len; i++)
    {
      const GrlSegment *segment = grl_segments_at (wiring, i);

      if (segment->kind == GRL_SEGMENT_VIA && segment->special && segment->orient == GRL_ORIENT_N
          && self->via_indices->pdata[segment->via] != NULL)
        grl_shapes_add (self->flat,
                        (GrlShape){ grl_box_move (grl_boxes_at (via_bounds, segment->via),
                                                  segment->from.x, segment->from.y),
                                    0, GRL_SHAPE_SPECIAL, net, GRL_NONE, (int) i,
                                    GRL_LAYER_SPACING });
      else
        grl_segment_add_shapes (segment, self->tech, net, (int) i, self->flat);
    }
}

void
grl_design_index (GrlDesign *self)
{
  g_autoptr (GArray) via_bounds = grl_boxes_new ();

  g_ptr_array_set_size (self->via_indices, 0);
  for (guint i = 0; i < self->tech->vias->len; i++)
    {
      const GArray *shapes = grl_tech_via (self->tech, i)->shapes;

      g_ptr_array_add (self->via_indices,
                       shapes->len > LARGE_VIA ? grl_box_index_new (shapes) : NULL);
      grl_boxes_add (via_bounds, grl_shapes_bounds (shapes));
    }
  g_array_set_size (self->flat, 0);
  g_array_append_vals (self->flat, self->loose->data, self->loose->len);
  for (guint i = 0; i < self->io_pins->len; i++)
    grl_design_add_terminal_shapes (self, (GrlPinRef){ GRL_NONE, (int) i }, self->flat);
  for (guint i = 0; i < self->nets->len; i++)
    flatten_net (self, (int) i, via_bounds);
  g_clear_pointer (&self->flat_index, grl_box_index_free);
  self->flat_index = grl_box_index_new (self->flat);
  index_components (self);
}

void
grl_design_set_wiring (GrlDesign *self, int net, GArray *wiring)
{
  GrlDesignNet *changed = grl_design_net (self, net);

  if (!changed->changed)
    grl_ints_add (self->changed_nets, net);
  changed->changed = TRUE;
  g_array_unref (changed->wiring);
  changed->wiring = wiring;
}

void
grl_design_restore_wiring (GrlDesign *self, int net, GArray *wiring, gboolean was_changed)
{
  grl_design_set_wiring (self, net, wiring);
  grl_design_net (self, net)->changed = was_changed;
  for (guint i = self->changed_nets->len; !was_changed && i-- > 0;)
    if (grl_ints_at (self->changed_nets, i) == net)
      g_array_remove_index (self->changed_nets, i);
}

void
grl_design_move_component (GrlDesign *self, int component, GrlPoint at, GrlOrient orient)
{
  GrlComponent *moved = grl_design_component (self, component);

  moved->at = at;
  moved->orient = orient;
  moved->moved = TRUE;
  index_components (self);
}

static GrlShape
component_shape (const GrlDesign *self, int index, const GrlShape *in_macro)
{
  const GrlComponent *component = grl_design_component (self, index);
  GrlShape shape = *in_macro;

  shape.box = grl_macro_place (component->macro, shape.box, component->at, component->orient);
  shape.owner = index;
  if (shape.kind == GRL_SHAPE_PIN)
    shape.net = grl_design_terminal_net (self, (GrlPinRef){ index, shape.item });
  return shape;
}

static gboolean
is_wanted (const GrlShape *shape, GrlBox box, GrlPlaneMask planes)
{
  return planes & GRL_PLANE_BIT (shape->plane) && grl_box_touches (shape->box, box);
}

/* The index still holds the old wiring of the nets that have changed. */
static gboolean
is_outdated (const GrlDesign *self, const GrlShape *shape)
{
  return shape->net >= 0 && shape->kind != GRL_SHAPE_PIN
         && grl_design_net (self, shape->net)->changed;
}

static void
find_changed_wiring (const GrlDesign *self, GrlBox box, GrlPlaneMask planes, GArray *shapes)
{
  g_autoptr (GArray) wiring = grl_shapes_new ();

  for (int i = 0; i < grl_ints_len (self->changed_nets); i++)
    add_wiring_shapes (self, grl_ints_at (self->changed_nets, i), wiring);
  for (guint i = 0; i < wiring->len; i++)
    if (is_wanted (grl_shapes_at (wiring, i), box, planes))
      grl_shapes_add (shapes, *grl_shapes_at (wiring, i));
}

static void
find_in_via (const GrlDesign *self, GrlShape whole, GrlBox box, GrlPlaneMask planes, GArray *shapes)
{
  const GrlSegment *via = grl_segments_at (grl_design_net (self, whole.net)->wiring, whole.item);
  g_autoptr (GArray) found = grl_ints_new ();

  grl_box_index_find (self->via_indices->pdata[via->via],
                      grl_box_move (box, -via->from.x, -via->from.y), found);
  for (int i = 0; i < grl_ints_len (found); i++)
    {
      const GrlShape *part =
          grl_shapes_at (grl_tech_via (self->tech, via->via)->shapes, grl_ints_at (found, i));

      whole.plane = part->plane;
      whole.box = grl_box_move (part->box, via->from.x, via->from.y);
      if (planes & GRL_PLANE_BIT (whole.plane))
        grl_shapes_add (shapes, whole);
    }
}

gboolean
grl_design_find_shapes (const GrlDesign *self, GrlBox box, GrlPlaneMask planes, guint most,
                        GArray *shapes)
{
  g_autoptr (GArray) found = grl_ints_new ();

  grl_box_index_find (self->component_index, box, found);
  for (int i = 0; i < grl_ints_len (found) && shapes->len <= most; i++)
    {
      const GrlMacro *macro = grl_design_component (self, grl_ints_at (found, i))->macro;

      for (guint k = 0; k < macro->shapes->len && macro->planes & planes; k++)
        if (planes & GRL_PLANE_BIT (grl_shapes_at (macro->shapes, k)->plane))
          {
            GrlShape shape =
                component_shape (self, grl_ints_at (found, i), grl_shapes_at (macro->shapes, k));

            if (grl_box_touches (shape.box, box))
              grl_shapes_add (shapes, shape);
          }
    }
  if (shapes->len > most)
    return FALSE;

  grl_box_index_find (self->flat_index, box, found);
  for (int i = 0; i < grl_ints_len (found) && shapes->len <= most; i++)
    {
      const GrlShape *shape = grl_shapes_at (self->flat, grl_ints_at (found, i));

      if (is_outdated (self, shape))
        continue;
      if (shape->plane == 0)
        find_in_via (self, *shape, box, planes, shapes);
      else if (is_wanted (shape, box, planes))
        grl_shapes_add (shapes, *shape);
    }
  find_changed_wiring (self, box, planes, shapes);
  return shapes->len <= most;
}

void
grl_design_find_components (const GrlDesign *self, GrlBox box, GArray *components)
{
  grl_box_index_find (self->component_index, box, components);
  grl_ints_make_set (components);
}

void
grl_design_add_terminal_shapes (const GrlDesign *self, GrlPinRef terminal, GArray *shapes)
{
  const GrlComponent *component;

  if (terminal.component == GRL_NONE)
    {
      const GrlIoPin *pin = grl_design_io_pin (self, terminal.pin);

      for (guint i = 0; i < pin->shapes->len; i++)
        {
          GrlShape shape = *grl_shapes_at (pin->shapes, i);

          shape.net = pin->net;
          shape.item = terminal.pin;
          grl_shapes_add (shapes, shape);
        }
      return;
    }
  component = grl_design_component (self, terminal.component);
  for (guint i = 0; component->placed && i < component->macro->shapes->len; i++)
    if (grl_shapes_at (component->macro->shapes, i)->item == terminal.pin)
      grl_shapes_add (shapes, component_shape (self, terminal.component,
                                               grl_shapes_at (component->macro->shapes, i)));
}

void
grl_design_add_net_shapes (const GrlDesign *self, int net, GArray *shapes)
{
  const GrlDesignNet *whole = grl_design_net (self, net);

  for (guint i = 0; i < whole->terminals->len; i++)
    grl_design_add_terminal_shapes (self, grl_design_net_terminal (whole, i), shapes);
  add_wiring_shapes (self, net, shapes);
}

GrlBox
grl_design_terminal_box (const GrlDesign *self, GrlPinRef terminal)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  grl_design_add_terminal_shapes (self, terminal, shapes);
  return grl_shapes_bounds (shapes);
}

GrlBox
grl_design_bounds (const GrlDesign *self)
{
  GrlBox bounds = grl_box_union (self->die, grl_shapes_bounds (self->flat));

  for (guint i = 0; i < self->components->len; i++)
    bounds = grl_box_union (bounds, grl_design_component (self, i)->bounds);
  return bounds;
}
