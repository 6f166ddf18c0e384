#include "model/design/changes.h"

#include "base/ints.h"
#include "model/design/edit.h"
#include "model/design/floor.h"

#define MOST_SHAPES_UNINDEXED 32

void
grl_changes_free (GrlChanges *self)
{
  for (GrlChangeKind kind = 0; kind < GRL_N_CHANGE_KINDS; kind++)
    grl_change_tree_unref (self->by_kind[kind]);
  grl_change_tree_unref (self->components);
  grl_change_tree_unref (self->shapes);
  g_clear_pointer (&self->rules, g_atomic_rc_box_release);
  g_free (self);
}

void
grl_changes_note_spacings (GrlChanges *self, const GArray *shapes)
{
  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);

      self->own_spacings[shape->plane] = MAX (self->own_spacings[shape->plane], shape->spacing);
    }
}

/* All but `changes` and `macros` is borrowed from the base, until a cell is added: then
 * `components` and `pin_nets` are longer copies, which later designs share. */
GrlDesign *
grl_design_derive (const GrlDesign *self)
{
  GrlDesign *derived = g_atomic_rc_box_dup (sizeof *self, (GrlDesign *) self);
  GrlChanges *changes = g_memdup2 (self->changes, sizeof *changes);

  for (GrlChangeKind kind = 0; kind < GRL_N_CHANGE_KINDS; kind++)
    grl_change_tree_ref (changes->by_kind[kind]);
  grl_change_tree_ref (changes->components);
  grl_change_tree_ref (changes->shapes);
  if (changes->rules != NULL)
    changes->rules = g_atomic_rc_box_acquire (changes->rules);
  derived->base = grl_design_ref (grl_design_base (self));
  if (self->components != derived->base->components)
    {
      g_array_ref (self->components);
      g_array_ref (self->pin_nets);
    }
  derived->tech = grl_tech_ref (self->tech);
  derived->changes = changes;
  derived->macros = g_ptr_array_ref (self->macros);
  return derived;
}

GrlComponent *
grl_design_edited_component (const GrlDesign *self, int i)
{
  GrlChange *change = (GrlChange *) grl_design_change (self, GRL_CHANGE_COMPONENT, i, 0);

  return change ? &change->component : grl_design_component (self->base, i);
}

GrlIoPin *
grl_design_edited_io_pin (const GrlDesign *self, int i)
{
  GrlChange *change = (GrlChange *) grl_design_change (self, GRL_CHANGE_IO_PIN, i, 0);

  return change ? &change->io_pin : grl_design_io_pin (self->base, i);
}

GrlDesignNet *
grl_design_edited_net (const GrlDesign *self, int i)
{
  GrlChange *change = (GrlChange *) grl_design_change (self, GRL_CHANGE_NET, i, 0);

  return change ? &change->net : grl_design_net (self->base, i);
}

const GrlShape *
grl_design_loose_shape (const GrlDesign *self, int item)
{
  const GrlChange *change = grl_design_change (self, GRL_CHANGE_LOOSE, 0, item);

  if (change == NULL)
    return grl_shapes_at (self->loose, item);
  return change->gone ? NULL : &change->shape;
}

const GrlSegment *
grl_design_power_segment (const GrlDesign *self, int net, int item)
{
  const GrlChange *change = grl_design_change (self, GRL_CHANGE_POWER, net, item);

  if (change == NULL)
    return grl_segments_at (grl_design_net (grl_design_base (self), net)->wiring, item);
  return change->gone ? NULL : &change->segment;
}

GPtrArray *
grl_design_list_changes (const GrlDesign *self, GrlChangeKind kind, int index)
{
  GPtrArray *changes = g_ptr_array_new ();
  guint64 low = index == GRL_NONE ? 0 : (guint64) index << 32;

  grl_change_tree_list (self->changes->by_kind[kind], low,
                        index == GRL_NONE ? G_MAXUINT64 : low | G_MAXUINT32, changes);
  return changes;
}

GArray *
grl_design_list_changed_nets (const GrlDesign *self)
{
  g_autoptr (GPtrArray) changes = grl_design_list_changes (self, GRL_CHANGE_NET, GRL_NONE);
  GArray *nets = g_array_copy (self->changed_nets);

  for (guint i = 0; i < changes->len; i++)
    if (((GrlChange *) changes->pdata[i])->net.changed)
      grl_ints_add (nets, ((GrlChange *) changes->pdata[i])->index);
  grl_ints_make_set (nets);
  return nets;
}

GPtrArray *
grl_design_list_changed_macros (const GrlDesign *self)
{
  GPtrArray *list = grl_design_list_changes (self, GRL_CHANGE_MACRO, GRL_NONE);

  for (guint i = 0; i < list->len; i++)
    list->pdata[i] = ((GrlChange *) list->pdata[i])->macro;
  return list;
}

void
grl_design_sum_changes (const GrlDesign *self, GChecksum *sum)
{
  for (GrlChangeKind kind = 0; kind < GRL_N_CHANGE_KINDS; kind++)
    {
      g_autoptr (GPtrArray) changes = grl_design_list_changes (self, kind, GRL_NONE);

      for (guint i = 0; i < changes->len; i++)
        {
          const GrlChange *change = changes->pdata[i];
          const GArray *shapes = kind == GRL_CHANGE_MACRO ? change->macro->shapes
                                 : change->own_macro      ? change->own_macro->macro->shapes
                                                          : change->shapes;
          int orient = kind == GRL_CHANGE_COMPONENT ? (int) change->component.orient : 0;
          const int what[] = { (int) kind, change->index,     change->item,
                               orient,     change->bounds.x0, change->bounds.y0 };

          g_checksum_update (sum, (const guchar *) what, sizeof what);
          if (shapes != NULL && shapes->len > 0)
            g_checksum_update (sum, (const guchar *) shapes->data,
                               (gssize) (shapes->len * sizeof (GrlShape)));
        }
    }
}

const GrlRules *
grl_design_edited_rules (const GrlDesign *self)
{
  return self->changes->rules;
}

void
grl_design_get_rules (const GrlDesign *self, GrlRules *rules)
{
  if (self->changes->rules != NULL)
    *rules = *self->changes->rules;
  else
    grl_tech_rules_to_rules (&self->tech->rules, rules);
}

void
grl_design_put_rules (GrlDesign *self, const GrlRules *rules)
{
  g_clear_pointer (&self->changes->rules, g_atomic_rc_box_release);
  self->changes->rules = g_atomic_rc_box_dup (sizeof *rules, (GrlRules *) rules);
}

static GArray *
draw (const GrlDesign *self, const GrlChange *change)
{
  GArray *shapes = grl_shapes_new ();

  if (change->kind == GRL_CHANGE_LOOSE)
    grl_shapes_add (shapes, change->shape);
  else if (change->kind == GRL_CHANGE_POWER)
    grl_segment_add_shapes (&change->segment, self->tech, change->index, change->item, shapes);
  else if (change->kind == GRL_CHANGE_IO_PIN)
    grl_io_pin_add_shapes (&change->io_pin, change->index, shapes);
  for (guint i = 0; change->kind == GRL_CHANGE_NET && i < change->net.wiring->len; i++)
    if (change->with_power || !grl_segments_at (change->net.wiring, i)->special)
      grl_segment_add_shapes (grl_segments_at (change->net.wiring, i), self->tech, change->index,
                              (int) i, shapes);
  return shapes;
}

/* Enters a change, in place of an earlier one of the same thing. */
static void
put (GrlDesign *self, GrlChange like)
{
  g_autoptr (GrlChange) change = grl_change_new (like);
  const GrlChange *old = grl_design_change (self, like.kind, like.index, like.item);
  GrlChanges *changes = self->changes;
  GrlChangeTree **by_place =
      like.kind == GRL_CHANGE_COMPONENT ? &changes->components : &changes->shapes;

  if (like.kind == GRL_CHANGE_COMPONENT)
    change->bounds = change->component.bounds = grl_component_find_bounds (&like.component);
  else if (like.kind != GRL_CHANGE_MACRO && !like.gone)
    {
      change->shapes = draw (self, change);
      change->bounds = grl_shapes_bounds (change->shapes);
      grl_changes_note_spacings (changes, change->shapes);
      if (change->shapes->len > MOST_SHAPES_UNINDEXED)
        change->shape_index = grl_box_index_new (change->shapes);
    }
  if (old != NULL && !grl_box_is_empty (old->bounds))
    grl_change_tree_set (by_place, old->place, NULL);
  if (!grl_box_is_empty (change->bounds))
    {
      change->place = grl_change_tree_place (change->bounds, changes->n_made);
      grl_change_tree_set (by_place, change->place, change);
    }
  changes->n_made++;
  grl_change_tree_set (&changes->by_kind[like.kind],
                       (guint64) like.index << 32 | (guint32) like.item,
                       like.gone && like.item >= GRL_FIRST_ADDED ? NULL : change);
}

static const GrlChange *
find_own_macro (const GrlDesign *self, int component)
{
  const GrlChange *change = grl_design_change (self, GRL_CHANGE_COMPONENT, component, 0);

  return change ? change->own_macro : NULL;
}

static void
put_component (GrlDesign *self, int index, GrlComponent component, const GrlChange *own_macro)
{
  put (self, (GrlChange){ GRL_CHANGE_COMPONENT, index, .component = component,
                          .own_macro = own_macro ? grl_change_ref (own_macro) : NULL });
}

void
grl_design_put_placement (GrlDesign *self, int component, GrlPoint at, GrlOrient orient)
{
  GrlComponent moved = *grl_design_component (self, component);

  moved.at = at;
  moved.orient = orient;
  moved.moved = TRUE;
  put_component (self, component, moved, find_own_macro (self, component));
}

void
grl_design_delete_component (GrlDesign *self, int component)
{
  GrlComponent gone = *grl_design_component (self, component);

  gone.placed = gone.moved = FALSE;
  gone.macro = grl_design_find_macro (self->base, gone.macro->name);
  put (self, (GrlChange){ GRL_CHANGE_COMPONENT, component, .gone = TRUE, .component = gone });
}

/* The net that the file's cells have on a supply pin of this name; failing that, the net of that
 * name. */
static int
find_supply (const GrlDesign *base, const char *name)
{
  for (int i = 0; i < (int) base->components->len; i++)
    {
      const GrlMacro *macro = grl_design_component (base, i)->macro;
      int pin = macro != NULL ? grl_macro_find_pin (macro, name) : GRL_NONE;

      if (pin != GRL_NONE)
        return grl_design_terminal_net (base, (GrlPinRef){ i, pin });
    }
  return grl_design_find_net (base, name);
}

int
grl_design_put_new_component (GrlDesign *self, const GrlDesign *parent, GrlComponent cell)
{
  if (self->components == parent->components)
    {
      gboolean is_held = self->components != self->base->components;

      self->components = g_array_copy (parent->components);
      self->pin_nets = g_array_copy (parent->pin_nets);
      if (is_held)
        {
          g_array_unref (parent->components);
          g_array_unref (parent->pin_nets);
        }
    }
  cell.name = g_intern_string (cell.name);
  cell.first_at = cell.at;
  cell.first_pin = grl_ints_len (self->pin_nets);
  for (int i = 0; i < (int) cell.macro->pins->len; i++)
    {
      const GrlMacroPin *pin = grl_macro_pin (cell.macro, i);

      grl_ints_add (self->pin_nets, pin->supply ? find_supply (self->base, pin->name) : GRL_NONE);
    }
  g_array_append_val (self->components, cell);
  put_component (self, (int) self->components->len - 1, cell, NULL);
  return (int) self->components->len - 1;
}

static void
put_net (GrlDesign *self, int index, GArray *wiring, gboolean changed, gboolean with_power)
{
  GrlDesignNet net = *grl_design_net (self, index);

  net.wiring = wiring;
  net.changed = changed;
  put (self, (GrlChange){ GRL_CHANGE_NET, index, .net = net, .with_power = with_power });
}

void
grl_design_put_wiring (GrlDesign *self, int net, GArray *wiring)
{
  const GrlChange *old = grl_design_change (self, GRL_CHANGE_NET, net, 0);

  put_net (self, net, wiring, TRUE, old != NULL && old->with_power);
}

void
grl_design_put_io_pin (GrlDesign *self, int pin, GArray *shapes)
{
  GrlIoPin changed = *grl_design_io_pin (self, pin);

  changed.shapes = shapes;
  put (self, (GrlChange){ GRL_CHANGE_IO_PIN, pin, .io_pin = changed });
}

static GrlMacro *
reshape_macro (const GrlMacro *macro, GArray *shapes)
{
  GrlMacro *copy = g_memdup2 (macro, sizeof *macro);

  copy->pins = g_array_ref (macro->pins);
  copy->shapes = shapes;
  grl_macro_measure (copy);
  return copy;
}

void
grl_design_put_instance_shapes (GrlDesign *self, int component, GArray *shapes)
{
  GrlComponent changed = *grl_design_component (self, component);
  g_autoptr (GrlChange) own = grl_change_new (
      (GrlChange){ GRL_CHANGE_MACRO, .macro = reshape_macro (changed.macro, shapes) });

  changed.macro = own->macro;
  put_component (self, component, changed, own);
}

static void
follow_macro (GrlDesign *self, int index, const GrlMacro *changed)
{
  GrlComponent component = *grl_design_component (self, index);

  if (component.macro->name != changed->name || find_own_macro (self, index) != NULL
      || grl_design_cell_is_deleted (self, index))
    return;
  component.macro = changed;
  put_component (self, index, component, NULL);
}

/* A component borrows its macro from the design's change of it. That is safe because every
 * instance that borrows the old macro is given the new one here. */
void
grl_design_put_macro_shapes (GrlDesign *self, const GrlMacro *macro, GArray *shapes)
{
  const GArray *instances = g_hash_table_lookup (self->instances, macro->name);
  GrlMacro *changed = reshape_macro (macro, shapes);
  GPtrArray *macros = g_ptr_array_new ();
  guint index = 0;
  gboolean found = g_ptr_array_find (self->macros, macro, &index);

  g_assert (found && self->base != NULL);
  g_ptr_array_extend (macros, self->macros, NULL, NULL);
  macros->pdata[index] = changed;
  g_ptr_array_unref (self->macros);
  self->macros = macros;
  for (int i = 0; instances != NULL && i < grl_ints_len (instances); i++)
    follow_macro (self, grl_ints_at (instances, i), changed);
  for (guint i = self->base->components->len; i < self->components->len; i++)
    follow_macro (self, (int) i, changed);
  put (self, (GrlChange){ GRL_CHANGE_MACRO, (int) index, .macro = changed });
}

static void
put_pieces (GrlDesign *self, GrlChange change, const GArray *pieces)
{
  gboolean is_new = change.item == GRL_NONE;
  const GrlChange *old =
      is_new ? NULL : grl_design_change (self, change.kind, change.index, change.item);

  change.origin = old != NULL ? old->origin : change.item;
  change.gone = pieces->len == 0;
  if (change.gone && !is_new)
    put (self, change);
  for (guint i = 0; i < pieces->len; i++)
    {
      if (i > 0 || is_new)
        change.item = GRL_FIRST_ADDED + self->changes->n_made;
      if (change.kind == GRL_CHANGE_POWER)
        change.segment = *grl_segments_at (pieces, i);
      else
        change.shape = *grl_shapes_at (pieces, (int) i);
      if (change.kind == GRL_CHANGE_LOOSE && is_new)
        change.shape.item = change.item;
      put (self, change);
    }
}

void
grl_design_put_loose (GrlDesign *self, int item, const GArray *shapes)
{
  put_pieces (self, (GrlChange){ GRL_CHANGE_LOOSE, 0, item }, shapes);
}

void
grl_design_put_power (GrlDesign *self, int net, int item, const GArray *segments)
{
  put_pieces (self, (GrlChange){ GRL_CHANGE_POWER, net, item }, segments);
}

/* The functions that change a design in place enter the same changes. A base owns its arrays, which
 * its holder may read directly, so there they are brought up to date too. */

void
grl_design_restore_wiring (GrlDesign *self, int net, GArray *wiring, gboolean was_changed)
{
  GrlDesignNet *own;

  put_net (self, net, wiring, was_changed, TRUE);
  if (self->base != NULL)
    return;
  own = grl_design_net (self, net);
  if (was_changed && !own->changed)
    grl_ints_add (self->changed_nets, net);
  for (guint i = self->changed_nets->len; !was_changed && i-- > 0;)
    if (grl_ints_at (self->changed_nets, (int) i) == net)
      g_array_remove_index (self->changed_nets, i);
  g_array_unref (own->wiring);
  own->wiring = g_array_ref (wiring);
  own->changed = was_changed;
}

void
grl_design_set_wiring (GrlDesign *self, int net, GArray *wiring)
{
  grl_design_restore_wiring (self, net, wiring, TRUE);
}

void
grl_design_move_component (GrlDesign *self, int component, GrlPoint at, GrlOrient orient)
{
  grl_design_put_placement (self, component, at, orient);
  if (self->base == NULL)
    *grl_design_component (self, component) =
        grl_design_change (self, GRL_CHANGE_COMPONENT, component, 0)->component;
}
