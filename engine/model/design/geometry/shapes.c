/* A design's geometry. Cells and wiring are indexed whole and unfolded on demand, so a large
 * design costs little memory. The base's indices never change: what they give is passed over if
 * it has been changed, and the changes have indices of their own. */
#include "model/design/changes.h"

#include "base/ints.h"
#include "model/design/geometry/flat.h"
#include "model/design/geometry/wiring-index.h"

GrlBox
grl_component_find_bounds (const GrlComponent *self)
{
  return self->placed && self->macro
             ? grl_macro_place (self->macro, self->macro->bounds, self->at, self->orient)
             : GRL_BOX_EMPTY;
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

/* How a component's shapes get from its library cell to their places. */
typedef struct
{
  GrlPoint origin, along_x, along_y;
} Placing;

static Placing
plan_placing (const GrlComponent *component)
{
  GrlBox origin =
      grl_macro_place (component->macro, (GrlBox){ 0 }, component->at, component->orient);
  GrlBox x = grl_box_orient ((GrlBox){ 1, 0, 1, 0 }, component->orient);
  GrlBox y = grl_box_orient ((GrlBox){ 0, 1, 0, 1 }, component->orient);

  return (Placing){ { origin.x0, origin.y0 }, { x.x0, x.y0 }, { y.x0, y.y0 } };
}

static inline GrlBox
place (const Placing *placing, GrlBox box)
{
  GrlPoint at = placing->origin, x = placing->along_x, y = placing->along_y;

  return grl_box_around (at.x + x.x * box.x0 + y.x * box.y0, at.y + x.y * box.x0 + y.y * box.y0,
                         at.x + x.x * box.x1 + y.x * box.y1, at.y + x.y * box.x1 + y.y * box.y1);
}

/* Those on `planes` that touch `box`; with a `pin` other than GRL_NONE, only that pin's. */
static void
add_component_shapes (const GrlDesign *self, int index, int pin, GrlBox box, GrlPlaneMask planes,
                      GArray *shapes)
{
  const GrlComponent *component = grl_design_component (self, index);
  const GArray *in_macro = component->macro->shapes;
  Placing placing = plan_placing (component);
  GrlShape batch[32];
  guint n = 0;

  for (guint i = 0; i < in_macro->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (in_macro, (int) i);
      GrlBox placed;

      if ((pin != GRL_NONE && shape->item != pin) || !(planes & GRL_PLANE_BIT (shape->plane)))
        continue;
      placed = place (&placing, shape->box);
      if (!grl_box_touches (placed, box))
        continue;
      batch[n] = *shape;
      batch[n].box = placed;
      batch[n].owner = index;
      if (shape->kind == GRL_SHAPE_PIN)
        batch[n].net = grl_ints_at (self->pin_nets, component->first_pin + shape->item);
      if (++n == G_N_ELEMENTS (batch))
        {
          g_array_append_vals (shapes, batch, n);
          n = 0;
        }
    }
  g_array_append_vals (shapes, batch, n);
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

  if (i < (int) self->loose->len)
    return grl_design_change (self, GRL_CHANGE_LOOSE, 0, i) != NULL;
  return grl_design_change (self, GRL_CHANGE_IO_PIN, shape->item, 0) != NULL;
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

static void
find_flat_shapes (const GrlDesign *self, GrlBox box, GrlPlaneMask planes, guint most, GArray *found,
                  GArray *shapes)
{
  grl_box_index_find (self->flat_index, box, found);
  for (int i = 0; i < grl_ints_len (found) && shapes->len <= most; i++)
    {
      const GrlShape *shape = grl_shapes_at (self->flat, grl_ints_at (found, i));

      if (is_wanted (shape, box, planes) && !is_outdated (self, grl_ints_at (found, i)))
        grl_shapes_add (shapes, *shape);
    }
  grl_wiring_index_find (self, box, planes, most, found, shapes);
  if (self->changes->shapes != NULL)
    find_changed_shapes (self, box, planes, found, shapes);
}

void
grl_design_find_flat_shapes (const GrlDesign *self, GrlBox box, GrlPlaneMask planes, GArray *shapes)
{
  g_autoptr (GArray) found = grl_ints_new ();
  guint first = shapes->len;

  find_flat_shapes (self, box, planes, G_MAXUINT, found, shapes);
  mark_supplies (self, shapes, first);
}

static void
find_cell_shapes (const GrlDesign *self, GrlBox box, GrlPlaneMask planes, guint most, GArray *found,
                  GArray *shapes)
{
  grl_box_index_find (self->component_index, box, found);
  follow_changes (self, GRL_CHANGE_COMPONENT, box, found);
  for (int i = 0; i < grl_ints_len (found) && shapes->len <= most; i++)
    if (grl_design_component (self, grl_ints_at (found, i))->macro->planes & planes)
      add_component_shapes (self, grl_ints_at (found, i), GRL_NONE, box, planes, shapes);
}

void
grl_design_find_cell_shapes (const GrlDesign *self, GrlBox box, GrlPlaneMask planes, GArray *shapes)
{
  g_autoptr (GArray) found = grl_ints_new ();
  guint first = shapes->len;

  find_cell_shapes (self, box, planes, G_MAXUINT, found, shapes);
  mark_supplies (self, shapes, first);
}

gboolean
grl_design_find_shapes (const GrlDesign *self, GrlBox box, GrlPlaneMask planes, guint most,
                        GArray *shapes)
{
  g_autoptr (GArray) found = grl_ints_new ();
  guint first = shapes->len;

  find_cell_shapes (self, box, planes, most, found, shapes);
  if (shapes->len > most)
    return FALSE;

  find_flat_shapes (self, box, planes, most, found, shapes);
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
  if (terminal.component == GRL_NONE)
    grl_io_pin_add_shapes (grl_design_io_pin (self, terminal.pin), terminal.pin, shapes);
  else if (grl_design_component (self, terminal.component)->placed)
    add_component_shapes (self, terminal.component, terminal.pin, GRL_BOX_EVERYWHERE,
                          GRL_ALL_PLANES, shapes);
}

void
grl_design_add_net_shapes (const GrlDesign *self, int net, GArray *shapes)
{
  const GrlDesignNet *whole = grl_design_net (self, net);

  for (guint i = 0; i < whole->terminals->len; i++)
    grl_design_add_terminal_shapes (self, grl_design_net_terminal (whole, i), shapes);

  /* A cell that an edit has added is among no net's terminals. */
  for (guint i = grl_design_base (self)->components->len;
       i < self->components->len && !whole->regular; i++)
    for (GrlPinRef pin = { (int) i, 0 };
         pin.pin < (int) grl_design_component (self, (int) i)->macro->pins->len; pin.pin++)
      if (grl_design_terminal_net (self, pin) == net)
        grl_design_add_terminal_shapes (self, pin, shapes);
  add_wiring_shapes (self, net, shapes);
}

GrlBox
grl_design_terminal_box (const GrlDesign *self, GrlPinRef terminal)
{
  const GrlComponent *cell;
  GrlBox box = GRL_BOX_EMPTY;

  if (terminal.component == GRL_NONE)
    return grl_shapes_bounds (grl_design_io_pin (self, terminal.pin)->shapes);
  cell = grl_design_component (self, terminal.component);
  for (guint i = 0; cell->placed && i < cell->macro->shapes->len; i++)
    if (grl_shapes_at (cell->macro->shapes, i)->item == terminal.pin)
      box = grl_box_union (box, grl_shapes_at (cell->macro->shapes, i)->box);
  return grl_box_is_empty (box) ? box : grl_macro_place (cell->macro, box, cell->at, cell->orient);
}

/* Only what lies beyond the die is looked at. */
GrlBox
grl_design_bounds (const GrlDesign *self)
{
  g_autoptr (GArray) beyond = grl_boxes_new ();
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) components = grl_ints_new ();
  GrlBox bounds = self->die;

  grl_boxes_add (beyond, GRL_BOX_EVERYWHERE);
  if (!grl_box_is_empty (self->die))
    grl_boxes_subtract (beyond, grl_box_grow (self->die, 1));
  for (guint i = 0; i < beyond->len; i++)
    {
      grl_design_find_shapes (self, grl_boxes_at (beyond, i), GRL_ALL_PLANES, G_MAXUINT, shapes);
      grl_design_find_components (self, grl_boxes_at (beyond, i), components);
      for (int k = 0; k < grl_ints_len (components); k++)
        bounds = grl_box_union (bounds,
                                grl_design_component (self, grl_ints_at (components, k))->bounds);
    }
  return grl_box_union (bounds, grl_shapes_bounds (shapes));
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
