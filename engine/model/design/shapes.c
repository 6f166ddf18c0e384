/* A design's geometry. Cells and large vias are indexed whole and unfolded on demand, so a large
 * placement costs little memory. The base's indices never change: what they give is passed over if
 * it has been changed, and the changes have indices of their own. */
#include "model/design/changes.h"

#include "base/ints.h"

#define LARGE_VIA 16 /* shapes */

GrlBox
grl_component_find_bounds (const GrlComponent *self)
{
  return self->placed && self->macro
             ? grl_macro_place (self->macro, self->macro->bounds, self->at, self->orient)
             : GRL_BOX_EMPTY;
}

static void
index_components (GrlDesign *self)
{
  g_hash_table_remove_all (self->instances);
  for (guint i = 0; i < self->components->len; i++)
    {
      GrlComponent *component = grl_design_component (self, i);
      const char *type = component->macro ? component->macro->name : NULL;
      GArray *instances = g_hash_table_lookup (self->instances, type);

      if (instances == NULL)
        g_hash_table_insert (self->instances, (char *) type, instances = grl_ints_new ());
      grl_ints_add (instances, (int) i);
      component->bounds = grl_component_find_bounds (component);
    }
  g_clear_pointer (&self->component_index, grl_box_index_free);
  self->component_index = grl_box_index_new (self->components);
}

static void
add_wiring_shapes (const GrlDesign *self, int net, GArray *shapes)
{
  const GArray *wiring = grl_design_net (self, net)->wiring;
  const GArray *read = grl_design_net (grl_design_base (self), net)->wiring;
  g_autoptr (GPtrArray) power = self->changes->by_kind[GRL_CHANGE_POWER] != NULL
                                    ? grl_design_list_changes (self, GRL_CHANGE_POWER, net)
                                    : NULL;
  gboolean has_new_power = power != NULL && power->len > 0;

  for (guint i = 0; i < wiring->len; i++)
    if (!has_new_power || !grl_segments_at (wiring, i)->special)
      grl_segment_add_shapes (grl_segments_at (wiring, i), self->tech, net, (int) i, shapes);
  for (guint i = 0; has_new_power && i < read->len; i++)
    if (grl_segments_at (read, i)->special
        && grl_design_change (self, GRL_CHANGE_POWER, net, (int) i) == NULL)
      grl_segment_add_shapes (grl_segments_at (read, i), self->tech, net, (int) i, shapes);
  for (guint i = 0; has_new_power && i < power->len; i++)
    {
      const GrlChange *change = power->pdata[i];

      if (!change->gone)
        g_array_append_vals (shapes, change->shapes->data, change->shapes->len);
    }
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

  g_assert (self->base == NULL);
  grl_changes_free (self->changes);
  self->changes = g_new0 (GrlChanges, 1);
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

static GrlShape
component_shape (const GrlDesign *self, const GrlComponent *component, int index,
                 const GrlShape *in_macro)
{
  GrlShape shape = *in_macro;

  shape.box = grl_macro_place (component->macro, shape.box, component->at, component->orient);
  shape.owner = index;
  if (shape.kind == GRL_SHAPE_PIN)
    shape.net = grl_ints_at (self->pin_nets, component->first_pin + shape.item);
  return shape;
}

static gboolean
is_wanted (const GrlShape *shape, GrlBox box, GrlPlaneMask planes)
{
  return planes & GRL_PLANE_BIT (shape->plane) && grl_box_touches (shape->box, box);
}

static gboolean
is_changed_power (const GrlDesign *self, const GrlShape *shape)
{
  return shape->kind == GRL_SHAPE_SPECIAL
         && grl_design_change (self, GRL_CHANGE_POWER, shape->net, shape->item) != NULL;
}

/* Whether a change stands in the place of `flat[i]`. That begins with the loose shapes. */
static gboolean
is_outdated (const GrlDesign *self, int i)
{
  const GrlShape *shape = grl_shapes_at (self->flat, i);
  const GrlChange *net;

  if (shape->kind == GRL_SHAPE_PIN)
    return grl_design_change (self, GRL_CHANGE_IO_PIN, shape->item, 0) != NULL;
  if (shape->net == GRL_NONE)
    return grl_design_change (self, GRL_CHANGE_LOOSE, 0, i) != NULL;
  net = grl_design_change (self, GRL_CHANGE_NET, shape->net, 0);
  return (net != NULL && (net->with_power || shape->kind != GRL_SHAPE_SPECIAL))
         || is_changed_power (self, shape);
}

/* `found` is room to work in. */
static void
find_changed_shapes (const GrlDesign *self, GrlBox box, GrlPlaneMask planes, GArray *found,
                     GArray *shapes)
{
  g_autoptr (GPtrArray) changes = g_ptr_array_new ();

  grl_change_tree_find (self->changes->shapes, box, changes);
  for (guint i = 0; i < changes->len; i++)
    {
      const GrlChange *change = changes->pdata[i];
      gboolean indexed = change->shape_index != NULL;

      if (indexed)
        grl_box_index_find (change->shape_index, box, found);
      for (int k = 0; k < (int) (indexed ? found : change->shapes)->len; k++)
        {
          const GrlShape *shape =
              grl_shapes_at (change->shapes, indexed ? grl_ints_at (found, k) : k);

          if (is_wanted (shape, box, planes)
              && !(change->with_power && is_changed_power (self, shape)))
            grl_shapes_add (shapes, *shape);
        }
    }
}

/* Drops from a list of ints what has a change of this kind, and adds the changes in `box`. */
static void
follow_changes (const GrlDesign *self, GrlChangeKind kind, GrlBox box, GArray *found)
{
  gboolean is_loose = kind == GRL_CHANGE_LOOSE;
  g_autoptr (GPtrArray) changes = NULL;
  guint n_kept = 0;

  if (self->changes->by_kind[kind] == NULL)
    return;
  for (int i = 0; i < grl_ints_len (found); i++)
    {
      int n = grl_ints_at (found, i);

      if (grl_design_change (self, kind, is_loose ? 0 : n, is_loose ? n : 0) == NULL)
        grl_ints_data (found)[n_kept++] = n;
    }
  g_array_set_size (found, n_kept);
  changes = g_ptr_array_new ();
  grl_change_tree_find (is_loose ? self->changes->shapes : self->changes->components, box, changes);
  for (guint i = 0; i < changes->len; i++)
    {
      const GrlChange *change = changes->pdata[i];

      if (change->kind == kind)
        grl_ints_add (found, is_loose ? change->item : change->index);
    }
}

static void
find_in_via (const GrlDesign *self, GrlShape whole, GrlBox box, GrlPlaneMask planes, GArray *shapes)
{
  const GrlSegment *via = grl_design_power_segment (self, whole.net, whole.item);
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

/* The DEF may say what a net is for after it has drawn it. No edit changes that. */
static void
mark_supplies (const GrlDesign *self, GArray *shapes, guint first)
{
  const GArray *nets = grl_design_base (self)->nets;

  for (guint i = first; i < shapes->len; i++)
    {
      GrlShape *shape = grl_shapes_at (shapes, i);

      if (shape->net != GRL_NONE && shape->net < (int) nets->len)
        shape->supply |= g_array_index (nets, GrlDesignNet, shape->net).supply;
    }
}

gboolean
grl_design_find_shapes (const GrlDesign *self, GrlBox box, GrlPlaneMask planes, guint most,
                        GArray *shapes)
{
  g_autoptr (GArray) found = grl_ints_new ();
  guint first = shapes->len;

  grl_box_index_find (self->component_index, box, found);
  follow_changes (self, GRL_CHANGE_COMPONENT, box, found);
  for (int i = 0; i < grl_ints_len (found) && shapes->len <= most; i++)
    {
      const GrlComponent *component = grl_design_component (self, grl_ints_at (found, i));
      const GrlMacro *macro = component->macro;

      for (guint k = 0; k < macro->shapes->len && macro->planes & planes; k++)
        if (planes & GRL_PLANE_BIT (grl_shapes_at (macro->shapes, k)->plane))
          {
            GrlShape shape = component_shape (self, component, grl_ints_at (found, i),
                                              grl_shapes_at (macro->shapes, k));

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

      if ((shape->plane != 0 && !is_wanted (shape, box, planes))
          || is_outdated (self, grl_ints_at (found, i)))
        continue;
      if (shape->plane == 0)
        find_in_via (self, *shape, box, planes, shapes);
      else
        grl_shapes_add (shapes, *shape);
    }
  if (self->changes->shapes != NULL)
    find_changed_shapes (self, box, planes, found, shapes);
  mark_supplies (self, shapes, first);
  return shapes->len <= most;
}

void
grl_design_find_components (const GrlDesign *self, GrlBox box, GArray *components)
{
  grl_box_index_find (self->component_index, box, components);
  follow_changes (self, GRL_CHANGE_COMPONENT, box, components);
  grl_ints_make_set (components);
}

void
grl_design_find_loose (const GrlDesign *self, GrlBox box, GArray *items)
{
  grl_box_index_find (self->flat_index, box, items);
  grl_ints_make_set (items);
  g_array_set_size (items, grl_ints_rank (items, (int) self->loose->len));
  follow_changes (self, GRL_CHANGE_LOOSE, box, items);
}

void
grl_io_pin_add_shapes (const GrlIoPin *self, int index, GArray *shapes)
{
  for (guint i = 0; i < self->shapes->len; i++)
    {
      GrlShape shape = *grl_shapes_at (self->shapes, i);

      shape.net = self->net;
      shape.item = index;
      grl_shapes_add (shapes, shape);
    }
}

void
grl_design_add_terminal_shapes (const GrlDesign *self, GrlPinRef terminal, GArray *shapes)
{
  const GrlComponent *component;

  if (terminal.component == GRL_NONE)
    {
      grl_io_pin_add_shapes (grl_design_io_pin (self, terminal.pin), terminal.pin, shapes);
      return;
    }
  component = grl_design_component (self, terminal.component);
  for (guint i = 0; component->placed && i < component->macro->shapes->len; i++)
    if (grl_shapes_at (component->macro->shapes, i)->item == terminal.pin)
      grl_shapes_add (shapes, component_shape (self, component, terminal.component,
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
  g_autoptr (GPtrArray) changes = g_ptr_array_new ();
  GrlBox bounds = self->die;

  grl_change_tree_find (self->changes->shapes, GRL_BOX_EVERYWHERE, changes);
  for (guint i = 0; i < changes->len; i++)
    bounds = grl_box_union (bounds, ((GrlChange *) changes->pdata[i])->bounds);
  for (int i = 0; i < (int) self->flat->len; i++)
    if (!is_outdated (self, i))
      bounds = grl_box_union (bounds, grl_shapes_at (self->flat, i)->box);
  for (guint i = 0; i < self->components->len; i++)
    bounds = grl_box_union (bounds, grl_design_component (self, i)->bounds);
  return bounds;
}

gboolean
grl_shapes_cut_out (GArray *shapes, int plane, GrlBox hole)
{
  g_autoptr (GArray) rest = grl_boxes_new ();
  gboolean took = FALSE;

  for (int i = (int) shapes->len; i-- > 0;)
    {
      GrlShape shape = *grl_shapes_at (shapes, i);

      if (shape.plane != plane || !grl_box_overlaps (shape.box, hole))
        continue;
      took = TRUE;
      grl_boxes_add (g_array_set_size (rest, 0), shape.box);
      grl_boxes_subtract (rest, hole);
      g_array_remove_index (shapes, i);
      for (guint k = 0; k < rest->len; k++)
        {
          shape.box = grl_boxes_at (rest, k);
          grl_shapes_add (shapes, shape);
        }
    }
  return took;
}

gboolean
grl_shapes_find_offset (const GArray *from, const GArray *to, GrlPoint *offset)
{
  GrlBox a = grl_shapes_bounds (from), b = grl_shapes_bounds (to);

  if (from->len != to->len || from->len == 0)
    return FALSE;
  *offset = (GrlPoint){ b.x0 - a.x0, b.y0 - a.y0 };
  for (int i = 0; i < (int) from->len; i++)
    {
      const GrlShape *then = grl_shapes_at (from, i), *now = grl_shapes_at (to, i);

      if (then->plane != now->plane
          || !grl_box_equal (grl_box_move (then->box, offset->x, offset->y), now->box))
        return FALSE;
    }
  return TRUE;
}
