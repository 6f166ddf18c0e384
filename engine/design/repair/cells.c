#include "design/repair/cells.h"

#include "base/ints.h"
#include "design/fillers.h"
#include "explain/fixes/row.h"
#include "model/design/changes.h"
#include "model/design/edit.h"
#include "model/tech/real.h"

static GArray *
list_changed_cells (const GrlDesign *before, const GrlDesign *after)
{
  g_autoptr (GPtrArray) changes = g_ptr_array_new ();
  GArray *cells = grl_ints_new ();

  grl_change_tree_compare (before->changes->by_kind[GRL_CHANGE_COMPONENT],
                           after->changes->by_kind[GRL_CHANGE_COMPONENT], changes);
  for (guint i = 0; i < changes->len; i++)
    grl_ints_add (cells, ((const GrlChange *) changes->pdata[i])->index);
  grl_ints_make_set (cells);
  return cells;
}

static gboolean
stands_alike (const GrlComponent *a, const GrlComponent *b)
{
  return a->at.x == b->at.x && a->at.y == b->at.y && a->orient == b->orient;
}

static void
add_deletion (GString *edit, const GrlComponent *cell)
{
  grl_edit_begin (edit, "delete cell");
  grl_edit_add_name (edit, cell->name);
}

/* With `is_new` it is added, and otherwise moved. */
static void
add_placement (GString *edit, const GrlTech *tech, const GrlComponent *cell, gboolean is_new)
{
  grl_edit_begin (edit, is_new ? "add cell" : "move cell");
  grl_edit_add_name (edit, cell->name);
  if (is_new)
    grl_edit_add_name (g_string_append (edit, " of"), cell->macro->name);
  grl_edit_add_point (g_string_append (edit, is_new ? " at" : " to"), tech, cell->at);
  grl_edit_add_name (edit, grl_orient_name (cell->orient));
}

static void
add_changes (GString *edit, const GrlDesign *before, const GrlDesign *after, gboolean with_new)
{
  g_autoptr (GArray) cells = list_changed_cells (before, after);

  for (int i = 0; i < grl_ints_len (cells); i++)
    {
      int index = grl_ints_at (cells, i);
      const GrlComponent *now = grl_design_component (after, index);
      const GrlComponent *old =
          index < (int) before->components->len ? grl_design_component (before, index) : NULL;

      if (old != NULL && old->placed && !now->placed)
        add_deletion (edit, old);
      else if (now->placed && (old == NULL ? with_new : !stands_alike (old, now)))
        add_placement (edit, after->tech, now, old == NULL);
    }
}

void
grl_edit_add_cell_changes (GString *edit, const GrlDesign *before, const GrlDesign *after)
{
  add_changes (edit, before, after, TRUE);
}

GrlDesign *
grl_design_move_and_fill (const GrlDesign *design, const char *edit)
{
  g_autoptr (GrlDesign) moved = grl_design_apply (design, edit, NULL);
  g_autoptr (GString) filling = g_string_new (NULL);

  if (moved != NULL)
    grl_edit_add_fillers (filling, design, moved);
  return filling->len > 0 ? grl_design_apply (moved, filling->str, NULL) : g_steal_pointer (&moved);
}

/* The new fillers are made again, since another task may have taken their names. */
GrlDesign *
grl_design_follow_cells (const GrlDesign *design, const GrlDesign *before, const GrlDesign *after)
{
  g_autoptr (GString) edit = g_string_new (NULL);

  add_changes (edit, before, after, FALSE);
  return edit->len > 0 ? grl_design_move_and_fill (design, edit->str) : grl_design_derive (design);
}

GArray *
grl_design_list_moved_cells (const GrlDesign *before, const GrlDesign *after)
{
  GArray *cells = list_changed_cells (before, after);

  for (int i = grl_ints_len (cells); i-- > 0;)
    {
      int index = grl_ints_at (cells, i);

      if (index >= (int) before->components->len || !grl_design_component (after, index)->placed
          || stands_alike (grl_design_component (before, index),
                           grl_design_component (after, index)))
        g_array_remove_index (cells, i);
    }
  return cells;
}

/* The cells of one stretch of a row. */
typedef struct
{
  const GrlDesign *design;
  const GrlFloorPart *sites;
  GrlBox region;
  GrlRow row; /* its room is the part in the region, as high as its cells */
  GArray
      *components; /* of GrlComponent: its cells, from left to right, with outlines for `bounds` */
  GArray *moves;
} Stretch;

static GrlComponent *
cell_at (const GArray *cells, int i)
{
  return &g_array_index (cells, GrlComponent, i);
}

static gboolean
is_loose (const GrlDesign *design, int index)
{
  const GrlComponent *cell = grl_design_component (design, index);

  for (int pin = 0; pin < (int) cell->macro->pins->len; pin++)
    {
      int net = grl_design_terminal_net (design, (GrlPinRef){ index, pin });

      if (net != GRL_NONE && !grl_macro_pin (cell->macro, pin)->supply
          && grl_design_net (design, net)->special && !grl_design_net (design, net)->signal)
        return FALSE;
    }
  return !cell->locked && !grl_design_cell_is_unconnected (design, index) && cell->orient % 2 == 0;
}

static gboolean
may_move (const GrlDesign *design, int index, const GrlFloorPart *row, int height)
{
  const GrlComponent *cell = grl_design_component (design, index);

  return is_loose (design, index) && cell->at.y == row->box.y0 && cell->macro->height == height
         && (cell->at.x - row->box.x0) % row->step == 0;
}

static int
compare_cells (gconstpointer a, gconstpointer b)
{
  return ((const GrlComponent *) a)->bounds.x0 - ((const GrlComponent *) b)->bounds.x0;
}

static void
gather (Stretch *self)
{
  GrlBox room = self->row.room;
  g_autoptr (GArray) near = grl_ints_new ();

  grl_design_find_components (self->design, room, near);
  for (int i = 0; i < grl_ints_len (near); i++)
    {
      GrlComponent cell = *grl_design_component (self->design, grl_ints_at (near, i));

      cell.bounds = grl_component_outline (&cell);
      if (grl_box_overlaps (cell.bounds, room)
          && g_ascii_strcasecmp (cell.macro->class, "COVER") != 0)
        g_array_append_val (self->components, cell);
    }
  g_array_sort (self->components, compare_cells);
  for (int i = 0; i < (int) self->components->len; i++)
    {
      const GrlComponent *cell = cell_at (self->components, i);
      gboolean moves = may_move (self->design, grl_design_find_component (self->design, cell->name),
                                 self->sites, grl_box_height (room));
      GrlRowCell seen = { cell->bounds, moves ? self->sites->step : 0,
                          grl_component_may_flip (cell),
                          grl_component_is_filler (cell) && grl_box_covers (room, cell->bounds) };

      g_array_append_val (self->row.cells, seen);
    }
}

/* Takes the steps, which are NULL for a move that is not legal. */
static void
offer (Stretch *self, GArray *steps)
{
  GrlCellMove move = { .box = GRL_BOX_EMPTY };
  GString *edit;

  if (steps == NULL)
    return;
  edit = g_string_new (NULL);
  for (guint i = 0; i < steps->len; i++)
    {
      const GrlRowStep *step = grl_row_steps_at (steps, i);
      GrlComponent cell = *cell_at (self->components, step->cell);

      if (step->goes)
        {
          add_deletion (edit, &cell);
          continue;
        }
      cell.at.x += step->dx;
      cell.orient = step->flips ? grl_orient_flipped (cell.orient) : cell.orient;
      add_placement (edit, self->design->tech, &cell, FALSE);
      move.displacement += ABS (step->dx) + step->flips * self->sites->step;
      move.box =
          grl_box_union (move.box, grl_box_union (cell.bounds, grl_component_outline (&cell)));
    }
  move.edit = g_string_free (edit, FALSE);
  g_array_append_val (self->moves, move);
  g_array_unref (steps);
}

/* A cell changes places with one of its size in the row above or below. Each takes the other's
 * orientation, which suits that row. */
static void
offer_swaps_across (Stretch *self, const GrlComponent *cell)
{
  int height = grl_box_height (cell->bounds);
  g_autoptr (GArray) near = grl_ints_new ();

  grl_design_find_components (self->design, grl_box_grow (cell->bounds, height), near);
  for (int i = 0; i < grl_ints_len (near); i++)
    {
      GrlComponent one = *cell, other = *grl_design_component (self->design, grl_ints_at (near, i));
      GrlBox there = grl_component_outline (&other);
      GrlCellMove move = { .box = grl_box_union (cell->bounds, there) };
      GString *edit;

      if (ABS (there.y0 - cell->bounds.y0) != height || grl_box_height (there) != height
          || grl_box_width (there) != grl_box_width (cell->bounds)
          || !is_loose (self->design, grl_ints_at (near, i))
          || !grl_component_may_lie (&one, other.orient)
          || !grl_component_may_lie (&other, one.orient) || !grl_box_covers (self->region, there)
          || !grl_design_floor_allows (self->design, cell->bounds, there)
          || !grl_design_floor_allows (self->design, there, cell->bounds))
        continue;
      one.at = other.at;
      one.orient = other.orient;
      other.at = cell->at;
      other.orient = cell->orient;
      add_placement (edit = g_string_new (NULL), self->design->tech, &one, FALSE);
      add_placement (edit, self->design->tech, &other, FALSE);
      move.edit = g_string_free (edit, FALSE);
      move.displacement = 2 * ((gint64) ABS (there.x0 - cell->bounds.x0) + height);
      g_array_append_val (self->moves, move);
    }
}

static void
offer_all (Stretch *self, GrlBox box)
{
  gboolean last_was_at_box = FALSE;

  gather (self);
  for (int i = 0, last = GRL_NONE; i < (int) self->components->len; i++)
    {
      const GrlRowCell *cell = grl_row_cell (&self->row, i);
      gboolean is_at_box = cell->step > 0 && grl_box_touches (cell->outline, box);

      if (cell->is_filler)
        continue;
      if (last != GRL_NONE && (is_at_box || last_was_at_box))
        offer (self, grl_row_swap (&self->row, last, i));
      for (int k = 0; k < GRL_N_NEAR_SHIFTS && is_at_box; k++)
        offer (self, grl_row_shift (&self->row, i, grl_near_shifts[k]));
      for (int n = -GRL_MAX_CELL_SHIFT; n <= GRL_MAX_CELL_SHIFT && is_at_box; n++)
        if (ABS (n) > ABS (grl_near_shifts[GRL_N_NEAR_SHIFTS - 1].n_sites))
          offer (self, grl_row_shift (&self->row, i, (GrlShift){ n }));
      if (is_at_box && grl_box_covers (self->row.room, cell->outline))
        offer_swaps_across (self, cell_at (self->components, i));
      last = i;
      last_was_at_box = is_at_box;
    }
}

/* The least height of the cells that stand on the row at `box`; 0 if there are none. */
static int
row_height (const GrlDesign *design, const GrlFloorPart *row, const GArray *near)
{
  int height = 0;

  for (int i = 0; i < grl_ints_len (near); i++)
    {
      const GrlComponent *cell = grl_design_component (design, grl_ints_at (near, i));

      if (cell->at.y == row->box.y0 && (height == 0 || cell->macro->height < height))
        height = cell->macro->height;
    }
  return height;
}

static int
compare_moves (gconstpointer left, gconstpointer right)
{
  const GrlCellMove *a = left, *b = right;

  return (a->displacement > b->displacement) - (a->displacement < b->displacement);
}

static void
clear_move (gpointer data)
{
  g_free (((GrlCellMove *) data)->edit);
}

static void
add_moves (const GrlDesign *design, GrlBox box, GrlBox region, GArray *moves)
{
  g_autoptr (GArray) near = grl_ints_new ();

  grl_design_find_components (design, box, near);
  for (guint i = 0; i < design->floor->len; i++)
    {
      const GrlFloorPart *row = grl_design_floor_part (design, i);
      int height = row->kind == GRL_FLOOR_ROW ? row_height (design, row, near) : 0;
      GrlBox room = { MAX (row->box.x0, region.x0), row->box.y0, MIN (row->box.x1, region.x1),
                      row->box.y0 + height };
      g_autoptr (GArray) components = g_array_new (FALSE, FALSE, sizeof (GrlComponent));
      g_autoptr (GArray) cells = g_array_new (FALSE, FALSE, sizeof (GrlRowCell));
      GrlRow part = { cells, room, grl_design_floor_part (design, 0), (int) design->floor->len };

      if (height > 0 && room.x0 < room.x1 && grl_box_covers (region, room))
        offer_all (&(Stretch){ design, row, region, part, components, moves }, box);
    }
}

GArray *
grl_design_list_cell_moves (const GrlDesign *design, const GArray *places, int reach, GrlBox region)
{
  GArray *moves = g_array_new (FALSE, FALSE, sizeof (GrlCellMove));

  g_array_set_clear_func (moves, clear_move);
  for (guint i = 0; i < places->len; i++)
    add_moves (design, grl_box_grow (grl_boxes_at (places, i), reach), region, moves);
  g_array_sort (moves, compare_moves);
  return moves;
}
