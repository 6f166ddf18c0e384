/* Finds the pins and fixed metal that differ in an edited window, and what they are in the design.
 *
 * A window sees only the near part of a long shape. Deleting or moving it there deletes or moves
 * all of it; resizing it changes only the part that was seen. */
#include "design/write-back-private.h"

#include "base/ints.h"
#include "model/design/changes.h"
#include "model/design/names.h"
#include "model/design/source.h"

#include <glib/gi18n-lib.h>

/* A pin of the design, or with GRL_NONE for its pin, the obstructions of a component. */
typedef struct
{
  GrlPinRef ref;
  GArray *gone, *added; /* of GrlShape */
} Part;

typedef struct
{
  GrlWriteBack *back;
  GArray *parts;
  GArray *done; /* of GrlShape: those of the design that an edit has named already */
} Comparison;

static void
clear_part (gpointer data)
{
  g_array_unref (((Part *) data)->gone);
  g_array_unref (((Part *) data)->added);
}

static gboolean
is_same_place (const GrlShape *a, const GrlShape *b)
{
  return a->plane == b->plane && grl_box_equal (a->box, b->box);
}

static gboolean
are_same (const GArray *a, const GArray *b)
{
  GrlPoint offset;

  return grl_shapes_find_offset (a, b, &offset) && offset.x == 0 && offset.y == 0;
}

static const GrlCell *
cell_named_as (const GrlProblem *problem, const GrlProblem *other, int in_other)
{
  int cell = in_other == GRL_NONE
                 ? GRL_NONE
                 : grl_problem_find_cell (problem, grl_problem_cell (other, in_other)->name);

  return cell == GRL_NONE ? NULL : grl_problem_cell (problem, cell);
}

/* Takes shapes back to where they would be if a cell had been neither shifted nor flipped. */
static GArray *
move_back (GArray *shapes, const GrlCell *then, const GrlCell *now)
{
  for (int i = 0; then != NULL && now != NULL && i < (int) shapes->len; i++)
    {
      GrlBox *box = &grl_shapes_at (shapes, i)->box;

      *box = g_str_equal (then->orientation, now->orientation)
                 ? grl_box_move (*box, then->outline.x0 - now->outline.x0,
                                 then->outline.y0 - now->outline.y0)
                 : grl_box_move (grl_box_orient (*box, GRL_ORIENT_FN),
                                 then->outline.x0 + now->outline.x1, 0);
    }
  return shapes;
}

static GArray *
list_fixed (const GrlProblem *problem, const GrlFixed *fixed)
{
  GArray *shapes = grl_shapes_new ();

  grl_fixed_add_shapes (fixed, problem->grid, shapes);
  return shapes;
}

static void
add_places (GString *edit, const GrlTech *tech, const GArray *shapes)
{
  for (int i = 0; i < (int) shapes->len; i++)
    grl_edit_add_place (edit, tech, grl_shapes_at (shapes, i)->plane,
                        grl_shapes_at (shapes, i)->box);
}

static void
change_part (Comparison *self, GrlPinRef ref, const GArray *gone, const GArray *added)
{
  Part *part = NULL;

  for (guint i = 0; i < self->parts->len; i++)
    if (memcmp (&g_array_index (self->parts, Part, i).ref, &ref, sizeof ref) == 0)
      part = &g_array_index (self->parts, Part, i);
  if (part == NULL)
    {
      g_array_append_vals (self->parts, &(Part){ ref, grl_shapes_new (), grl_shapes_new () }, 1);
      part = &g_array_index (self->parts, Part, self->parts->len - 1);
    }
  g_array_append_vals (part->gone, gone->data, gone->len);
  g_array_append_vals (part->added, added->data, added->len);
}

static void
begin_part (GString *edit, const char *verb, const char *name, const char *preposition)
{
  grl_edit_begin (edit, verb);
  grl_edit_add_name (edit, name);
  g_string_append (edit, preposition);
}

static void
write_pin (GrlWriteBack *self, const Part *part)
{
  g_autofree char *name = grl_design_terminal_name (self->design, part->ref);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GrlPoint offset;

  grl_design_add_terminal_shapes (self->design, part->ref, shapes);
  for (int i = (int) shapes->len; i-- > 0;)
    for (int k = 0; k < (int) part->gone->len; k++)
      if (is_same_place (grl_shapes_at (shapes, i), grl_shapes_at (part->gone, k)))
        {
          g_array_remove_index (shapes, i);
          break;
        }
  if (shapes->len == 0 && grl_shapes_find_offset (part->gone, part->added, &offset))
    {
      begin_part (self->edit, "move pin", name, " by");
      grl_edit_add_point (self->edit, self->design->tech, offset);
    }
  else if (g_array_append_vals (shapes, part->added->data, part->added->len)->len > 0)
    {
      begin_part (self->edit, "resize pin", name, " to");
      add_places (self->edit, self->design->tech, shapes);
    }
  else
    grl_note_left_out (self->left_out, _ ("pin %s was deleted, but a design keeps its pins"), name);
}

static void
write_obstruction (GrlWriteBack *self, const Part *part)
{
  const char *name = grl_design_component (self->design, part->ref.component)->name;

  begin_part (self->edit, "trim obstruction", name, " at");
  add_places (self->edit, self->design->tech, part->gone);
  if (part->added->len > 0)
    begin_part (self->edit, "extend obstruction", name, " with");
  add_places (self->edit, self->design->tech, part->added);
}

static const char *
net_name (const GrlProblem *problem, int net)
{
  return net == GRL_NONE ? NULL : grl_problem_net (problem, net)->name;
}

static void
compare_pins (Comparison *self)
{
  const GrlProblem *before = self->back->before, *after = self->back->after;
  GPtrArray *left_out = self->back->left_out;

  for (int i = 0; i < grl_problem_n_pins (after); i++)
    if (grl_problem_find_pin (before, grl_problem_pin (after, i)->name) == GRL_NONE)
      grl_note_left_out (left_out, _ ("pin %s is not in the design’s netlist"),
                         grl_problem_pin (after, i)->name);
  for (int i = 0; i < grl_problem_n_pins (before); i++)
    {
      const GrlPin *old = grl_problem_pin (before, i), *pin;
      int index = grl_problem_find_pin (after, old->name);
      g_autoptr (GArray) then = grl_shapes_new (), now = grl_shapes_new ();
      GrlPinRef ref;

      if (index == GRL_NONE)
        {
          grl_note_left_out (left_out, _ ("pin %s was deleted, but a design keeps its pins"),
                             old->name);
          continue;
        }
      pin = grl_problem_pin (after, index);
      if (pin->off != old->off
          || g_strcmp0 (net_name (before, old->net), net_name (after, pin->net)) != 0)
        grl_note_left_out (left_out,
                           _ ("pin %s was switched or reconnected, but the netlist stays as it is"),
                           old->name);
      grl_pin_add_shapes (old, before->grid, then);
      grl_pin_add_shapes (pin, after->grid, now);
      move_back (now, old->cell == GRL_NONE ? NULL : grl_problem_cell (before, old->cell),
                 cell_named_as (after, before, old->cell));
      if (!are_same (then, now)
          && grl_design_resolve_terminal (self->back->design, old->name, &ref, NULL))
        change_part (self, ref, then, now);
    }
}

/* Whether `seen` is the shape, or as much of it as the window has. */
static gboolean
is_seen_as (const GrlShape *shape, const GrlShape *seen, GrlBox area)
{
  GrlBox a = shape->box, b = seen->box;

  return shape->kind == seen->kind && shape->net == seen->net && grl_box_covers (a, b)
         && (a.x0 == b.x0 || b.x0 < area.x0) && (a.y0 == b.y0 || b.y0 < area.y0)
         && (a.x1 == b.x1 || b.x1 > area.x1) && (a.y1 == b.y1 || b.y1 > area.y1);
}

static gboolean
is_done (const Comparison *self, const GrlShape *shape)
{
  for (int i = 0; i < (int) self->done->len; i++)
    {
      const GrlShape *other = grl_shapes_at (self->done, i);

      if (other->kind == shape->kind && other->net == shape->net && other->item == shape->item
          && (shape->net != GRL_NONE || is_same_place (other, shape)))
        return TRUE;
    }
  return FALSE;
}

/* The design's shapes behind those of an obstacle. A via is there once, and only the first time. */
static GArray *
take_originals (Comparison *self, const GArray *seen)
{
  guint first = self->done->len;

  for (int i = 0; i < (int) seen->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (seen, i);
      g_autoptr (GArray) near = grl_shapes_new ();

      grl_design_find_shapes (self->back->design, shape->box, GRL_PLANE_BIT (shape->plane),
                              G_MAXUINT, near);
      for (int k = 0; k < (int) near->len; k++)
        if (is_seen_as (grl_shapes_at (near, k), shape, grl_grid_area (self->back->before->grid))
            && !is_done (self, grl_shapes_at (near, k)))
          grl_shapes_add (self->done, *grl_shapes_at (near, k));
    }
  return g_array_append_vals (grl_shapes_new (), grl_shapes_at (self->done, (int) first),
                              self->done->len - first);
}

/* NULL unless the shape is part of a power via. */
static const GrlSegment *
power_via (const GrlDesign *design, const GrlShape *shape)
{
  const GrlSegment *segment =
      shape->net == GRL_NONE ? NULL : grl_design_power_segment (design, shape->net, shape->item);

  return segment != NULL && segment->kind == GRL_SEGMENT_VIA ? segment : NULL;
}

static void
begin_fixture (GrlWriteBack *self, const char *verb, const GrlShape *shape)
{
  grl_edit_begin (self->edit, verb);
  grl_edit_add_fixture (self->edit, self->design, shape, power_via (self->design, shape));
}

/* The new shapes take the place of the first strap or blockage. Vias stay if they are under them.
 */
static void
resize_fixtures (GrlWriteBack *self, const GArray *originals, const GArray *then, const GArray *now)
{
  gboolean placed = FALSE;

  for (int i = 0; i < (int) originals->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (originals, i);
      g_autoptr (GArray) rest = grl_shapes_new ();
      gboolean is_via = power_via (self->design, shape) != NULL;

      if (is_via && grl_shapes_at (now, 0)->plane == shape->plane
          && grl_box_covers (grl_shapes_at (now, 0)->box, shape->box))
        continue;
      if (!is_via)
        grl_shapes_add (rest, *shape);
      for (int k = 0; k < (int) then->len; k++)
        grl_shapes_cut_out (rest, shape->plane, grl_shapes_at (then, k)->box);
      if (!is_via && !placed)
        g_array_append_vals (rest, now->data, now->len);
      placed |= !is_via;
      begin_fixture (self, rest->len > 0 ? "resize" : "delete", shape);
      add_places (g_string_append (self->edit, rest->len > 0 ? " to" : ""), self->design->tech,
                  rest);
    }
  if (placed || grl_shapes_at (then, 0)->net == GRL_NONE)
    return;
  grl_edit_begin (self->edit, "add strap");
  add_places (self->edit, self->design->tech, now);
  grl_edit_add_name (g_string_append (self->edit, " on"),
                     grl_design_net (self->design, grl_shapes_at (then, 0)->net)->name);
}

/* An obstacle may be a strap with the pads of many vias, of which only some have changed. */
static void
drop_unchanged (GArray *then, GArray *now)
{
  for (int i = (int) then->len; i-- > 0;)
    {
      int k = (int) now->len - 1;

      /* A row of vias may have moved by its own pitch. */
      if (then->len == now->len)
        k = is_same_place (grl_shapes_at (then, i), grl_shapes_at (now, i)) ? i : -1;
      while (k >= 0 && !is_same_place (grl_shapes_at (then, i), grl_shapes_at (now, k)))
        k--;
      if (k < 0)
        continue;
      g_array_remove_index (then, i);
      g_array_remove_index (now, k);
    }
}

/* What `now` lacks of `then`, as boxes; NULL if it has anything more. */
static GArray *
find_holes (const GArray *then, const GArray *now)
{
  g_autoptr (GArray) holes = grl_boxes_new ();

  for (int i = 0; i < (int) then->len; i++)
    grl_boxes_add (holes, grl_shapes_at (then, i)->box);
  for (int i = 0; i < (int) now->len; i++)
    if (grl_shapes_at (now, i)->plane != grl_shapes_at (then, 0)->plane
        || !grl_boxes_cover (holes, grl_shapes_at (now, i)->box))
      return NULL;
  for (int i = 0; i < (int) now->len; i++)
    grl_boxes_subtract (holes, grl_shapes_at (now, i)->box);
  return g_steal_pointer (&holes);
}

/* Returns FALSE if a via is among them, which cannot be trimmed. */
static gboolean
trim_fixtures (GrlWriteBack *self, const GArray *originals, const GArray *holes)
{
  for (int i = 0; i < (int) originals->len; i++)
    if (power_via (self->design, grl_shapes_at (originals, i)) != NULL)
      return FALSE;
  for (int i = 0; i < (int) originals->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (originals, i);
      g_autoptr (GArray) rest = g_array_append_vals (grl_shapes_new (), shape, 1);
      g_autofree char *corners = NULL;
      gboolean took = FALSE;

      for (guint k = 0; k < holes->len; k++)
        took |= grl_shapes_cut_out (rest, shape->plane, grl_boxes_at (holes, k));
      if (!took)
        continue;
      begin_fixture (self, rest->len == 0 ? "delete" : holes->len == 1 ? "trim" : "resize", shape);
      corners = grl_box_to_microns (grl_boxes_at (holes, 0), self->design->tech);
      if (rest->len > 0 && holes->len == 1)
        g_string_append_printf (self->edit, " at %s", corners);
      else if (rest->len > 0)
        add_places (g_string_append (self->edit, " to"), self->design->tech, rest);
    }
  return TRUE;
}

static void
change_fixtures (Comparison *self, const GArray *then, const GArray *now)
{
  g_autoptr (GArray) originals = take_originals (self, then);
  g_autoptr (GArray) holes = now->len > 0 ? find_holes (then, now) : NULL;
  GrlWriteBack *back = self->back;
  GrlPoint offset = { 0 };

  if (originals->len > 0 && grl_shapes_at (originals, 0)->net == GRL_NONE
      && grl_design_is_outside_die (back->design, grl_shapes_at (originals, 0)->item))
    {
      grl_note_left_out (back->left_out, "%s", _ ("what lies outside the die stays blocked"));
      return;
    }
  if (holes != NULL && trim_fixtures (back, originals, holes))
    return;
  if (now->len > 0 && !grl_shapes_find_offset (then, now, &offset))
    {
      resize_fixtures (back, originals, then, now);
      return;
    }
  for (int i = 0; i < (int) originals->len; i++)
    {
      begin_fixture (back, now->len > 0 ? "move" : "delete", grl_shapes_at (originals, i));
      if (now->len > 0)
        grl_edit_add_point (g_string_append (back->edit, " by"), back->design->tech, offset);
    }
}

/* Returns FALSE for a net that the window routes, whose wiring is the routing's affair. */
static gboolean
delete_wiring (Comparison *self, const GArray *seen)
{
  const GrlDesign *design = self->back->design;
  int net = grl_shapes_at (seen, 0)->net;
  g_autoptr (GArray) wiring = g_array_copy (grl_design_net (design, net)->wiring);
  g_autoptr (GArray) originals = NULL;
  g_autoptr (GArray) items = grl_ints_new ();

  if (grl_ints_contain (self->back->cutout->nets, net))
    return FALSE;
  originals = take_originals (self, seen);
  for (int i = 0; i < (int) originals->len; i++)
    grl_ints_add (items, grl_shapes_at (originals, i)->item);
  grl_ints_make_set (items);
  for (int i = grl_ints_len (items); i-- > 0;)
    g_array_remove_index (wiring, grl_ints_at (items, i));
  grl_edit_add_rewiring (self->back->edit, design, net, wiring);
  return TRUE;
}

/* `fixed` is what has become of `old`, or NULL. */
static void
change_fixed (Comparison *self, const GrlFixed *old, const GrlFixed *fixed)
{
  const GrlProblem *before = self->back->before, *after = self->back->after;
  g_autoptr (GArray) then = list_fixed (before, old);
  g_autoptr (GArray) now = fixed ? list_fixed (after, fixed) : grl_shapes_new ();
  GrlShapeKind kind = grl_shapes_at (then, 0)->kind;
  int cell = old->real.cell;
  GrlPinRef ref;

  /* What goes with a deleted cell or net has been noted with that. */
  if ((cell != GRL_NONE && cell_named_as (after, before, cell) == NULL)
      || (old->net != GRL_NONE
          && grl_problem_find_net (after, net_name (before, old->net)) == GRL_NONE))
    return;
  move_back (now, cell == GRL_NONE ? NULL : grl_problem_cell (before, cell),
             cell_named_as (after, before, cell));
  if (kind == GRL_SHAPE_OBSTRUCTION)
    change_part (self, (GrlPinRef){ grl_ints_at (self->back->cutout->components, cell), GRL_NONE },
                 then, now);
  else if (kind == GRL_SHAPE_PIN
           && grl_design_resolve_terminal (self->back->design, old->name, &ref, NULL))
    change_part (self, ref, then, now);
  else if (old->net == GRL_NONE && (kind == GRL_SHAPE_BLOCKAGE || kind == GRL_SHAPE_SPECIAL))
    {
      drop_unchanged (then, now);
      if (then->len > 0)
        change_fixtures (self, then, now);
    }
  else if (old->net != GRL_NONE || kind != GRL_SHAPE_WIRE || fixed != NULL
           || !delete_wiring (self, then))
    grl_note_left_out (self->back->left_out,
                       _ ("the wiring of net %s was changed by hand, but only a routing moves it; "
                          "free the net, or grow the window"),
                       old->name);
}

static void
add_fixed (GrlWriteBack *self, const GrlFixed *fixed)
{
  const GrlGrid *grid = self->after->grid;
  const char *name = net_name (self->after, fixed->net);
  int own = name ? grl_problem_find_net (self->before, name) : GRL_NONE;
  g_autoptr (GArray) shapes = list_fixed (self->after, fixed);

  if (shapes->len == 0 || (name != NULL && own == GRL_NONE))
    return;
  grl_edit_begin (self->edit, name ? "add" : "add blockage");
  if (name == NULL)
    add_places (self->edit, grid->tech, shapes);
  else if (fixed->is_via && fixed->real.n_shapes == 0)
    {
      grl_edit_add_name (
          g_string_append (self->edit, " via"),
          grl_tech_via (grid->tech, grid->layers[fixed->run.layer].vias[0].type)->name);
      grl_edit_add_point (self->edit, grid->tech,
                          (GrlPoint){ grid->x[fixed->run.col0], grid->y[fixed->run.row0] });
    }
  else
    add_places (g_string_append (self->edit, " patch"), grid->tech, shapes);
  if (name != NULL)
    grl_edit_add_name (g_string_append (self->edit, " fixed on"), name);
}

typedef enum
{
  UNTOUCHED,
  MOVED,
  RESHAPED,
  N_LIKENESSES
} Likeness;

/* Fixed metal has no identity but its name, which edits keep, and its shapes. */
static gboolean
is_like (const GrlWriteBack *self, const GrlFixed *old, const GrlFixed *fixed, Likeness likeness)
{
  g_autoptr (GArray) then = NULL, now = NULL;
  int cell = old->real.cell;
  GrlPoint offset;

  if (fixed->off || !g_str_equal (old->name, fixed->name))
    return FALSE;
  if (likeness == RESHAPED || old->real.shapes == fixed->real.shapes)
    return TRUE;
  then = list_fixed (self->before, old);
  now = move_back (list_fixed (self->after, fixed),
                   cell == GRL_NONE ? NULL : grl_problem_cell (self->before, cell),
                   cell_named_as (self->after, self->before, cell));
  return likeness == MOVED ? grl_shapes_find_offset (then, now, &offset) : are_same (then, now);
}

/* The first metal of the edited window that is like `old` and not yet `taken`, or NULL. It has
 * the index `only`, unless that is GRL_NONE. */
static const GrlFixed *
take_like (const GrlWriteBack *self, const GrlFixed *old, int only, Likeness likeness,
           guint8 *taken)
{
  for (int i = MAX (only, 0); i < (only == GRL_NONE ? grl_problem_n_fixed (self->after) : only + 1);
       i++)
    if (!taken[i] && is_like (self, old, grl_problem_fixed (self->after, i), likeness))
      {
        taken[i] = TRUE;
        return grl_problem_fixed (self->after, i);
      }
  return NULL;
}

/* As long as none has been added or deleted, each is what it was at its index. */
static gboolean
has_same_fixed (const GrlProblem *before, const GrlProblem *after)
{
  gboolean same = grl_problem_n_fixed (before) == grl_problem_n_fixed (after);

  for (int i = 0; same && i < grl_problem_n_fixed (before); i++)
    same = g_str_equal (grl_problem_fixed (before, i)->name, grl_problem_fixed (after, i)->name);
  return same;
}

static void
compare_fixed (Comparison *self)
{
  const GrlProblem *before = self->back->before, *after = self->back->after;
  gboolean keeps_order = has_same_fixed (before, after);
  g_autofree guint8 *settled = g_new0 (guint8, grl_problem_n_fixed (before) + 1);
  g_autofree guint8 *taken = g_new0 (guint8, grl_problem_n_fixed (after) + 1);

  for (Likeness likeness = UNTOUCHED; likeness < N_LIKENESSES; likeness++)
    for (int i = 0; i < grl_problem_n_fixed (before); i++)
      {
        const GrlFixed *old = grl_problem_fixed (before, i);
        const GrlFixed *fixed =
            settled[i] ? NULL
                       : take_like (self->back, old, keeps_order ? i : GRL_NONE, likeness, taken);

        if (settled[i] || (fixed == NULL && likeness != RESHAPED))
          continue;
        settled[i] = TRUE;
        if (likeness != UNTOUCHED)
          change_fixed (self, old, fixed);
        if (fixed && g_strcmp0 (net_name (before, old->net), net_name (after, fixed->net)) != 0)
          grl_note_left_out (self->back->left_out,
                             _ ("metal of %s was reconnected, but the netlist stays as it is"),
                             old->name);
      }
  for (int i = 0; i < grl_problem_n_fixed (after); i++)
    if (!taken[i] && grl_problem_fixed_is_live (after, grl_problem_fixed (after, i)))
      add_fixed (self->back, grl_problem_fixed (after, i));
}

void
grl_write_back_metal (GrlWriteBack *self)
{
  g_autoptr (GArray) parts = g_array_new (FALSE, FALSE, sizeof (Part));
  g_autoptr (GArray) done = g_array_sized_new (FALSE, FALSE, sizeof (GrlShape), 1);
  Comparison comparison = { self, parts, done };

  g_array_set_clear_func (parts, clear_part);
  compare_pins (&comparison);
  compare_fixed (&comparison);
  for (guint i = 0; i < parts->len; i++)
    {
      const Part *part = &g_array_index (parts, Part, i);

      (part->ref.pin == GRL_NONE ? write_obstruction : write_pin) (self, part);
    }
}
