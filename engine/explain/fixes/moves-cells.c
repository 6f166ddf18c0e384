/* Flips and shifts of cells on legal sites, and moves of macros and IO pins onto the tracks. */
#include "explain/fixes/real-moves.h"

#include "explain/fixes/row.h"
#include "model/design/edit.h"
#include "model/edit/reshape.h"
#include "model/tech/lef-rule.h"
#include "model/tech/snap.h"

#include <glib/gi18n-lib.h>

enum
{
  CLEAR_PLACES = 3, /* that are tried each way, once the cell is out from under an obstacle */
  FARTHEST_SITES = 200,
  MOST_IO_TRACKS = 4,
  EXTENT_OF_A_FLIP = 2,
  EXTENT_OF_A_PUSH = 2,
  EXTENT_OF_AN_IO_MOVE = 15 /* to another track: more than most trims, since the pin has a user */
};

/* Free its `cells`. */
static GrlRow
find_row (const GrlProblem *problem)
{
  const GrlSurroundings *around = problem->surroundings;
  GArray *cells = g_array_new (FALSE, FALSE, sizeof (GrlRowCell));

  for (int i = 0; i < grl_problem_n_cells (problem); i++)
    {
      const GrlCell *cell = grl_problem_cell (problem, i);
      GrlRowCell seen = { cell->outline, cell->step,
                          around == NULL || !g_strv_contains (around->unflippable, cell->name),
                          around != NULL && g_strv_contains (around->fillers, cell->name) };

      g_array_append_val (cells, seen);
    }
  return around != NULL ? (GrlRow){ cells, around->die, around->floor, around->n_floor }
                        : (GrlRow){ cells, GRL_BOX_EVERYWHERE };
}

static char *
write_steps (const GrlProblem *problem, const GArray *steps)
{
  GString *edit = g_string_new (NULL);

  for (guint i = 0; i < steps->len; i++)
    {
      const GrlRowStep *step = grl_row_steps_at (steps, i);
      const GrlCell *cell = grl_problem_cell (problem, step->cell);

      if (step->goes || step->flips)
        {
          grl_edit_begin (edit, step->goes ? "delete cell" : "flip cell");
          grl_edit_add_name (edit, cell->name);
        }
      if (step->dx == 0)
        continue;
      grl_edit_begin (edit, "shift cell");
      grl_edit_add_name (edit, cell->name);
      g_string_append_printf (edit, " by %d %s", step->dx / cell->step,
                              ABS (step->dx) == cell->step ? "site" : "sites");
    }
  return g_string_free (edit, FALSE);
}

char *
grl_edit_for_a_shift (const GrlProblem *problem, int cell, GrlShift shift)
{
  GrlRow row = find_row (problem);
  g_autoptr (GArray) steps = grl_row_shift (&row, cell, shift);

  g_array_unref (row.cells);
  return steps != NULL ? write_steps (problem, steps) : NULL;
}

/* The cell of the blame that this one abuts on the side that it leaves, or NULL. */
static const char *
find_left_behind (const GrlProblem *problem, const GrlBlame *blame, const GrlCell *cell, int way)
{
  for (guint i = 0; i < blame->cells->len; i++)
    {
      int index = grl_problem_find_cell (problem, blame->cells->pdata[i]);
      const GrlCell *other = index == GRL_NONE ? NULL : grl_problem_cell (problem, index);

      if (other != NULL && other->outline.y0 == cell->outline.y0
          && (way > 0 ? other->outline.x1 == cell->outline.x0
                      : other->outline.x0 == cell->outline.x1))
        return other->name;
    }
  return NULL;
}

static void
describe_shift (GString *text, const GrlProblem *problem, const GrlBlame *blame,
                const GrlRowStep *step)
{
  const GrlCell *cell = grl_problem_cell (problem, step->cell);
  const char *neighbour = find_left_behind (problem, blame, cell, step->dx);
  GrlNumberText length = grl_tech_length (problem->grid->tech, ABS (step->dx));

  if (step->dx == 0)
    g_string_printf (text, _ ("Flip cell %s from left to right."), cell->name);
  else if (step->flips)
    g_string_printf (text,
                     step->dx < 0 ? _ ("Flip cell %s, and shift it left by %s µm.")
                                  : _ ("Flip cell %s, and shift it right by %s µm."),
                     cell->name, length.text);
  else if (neighbour != NULL)
    g_string_printf (text,
                     step->dx < 0 ? _ ("Shift cell %s left by %s µm, which pads it from %s.")
                                  : _ ("Shift cell %s right by %s µm, which pads it from %s."),
                     cell->name, length.text, neighbour);
  else
    g_string_printf (text,
                     step->dx < 0 ? _ ("Shift cell %s left by %s µm.")
                                  : _ ("Shift cell %s right by %s µm."),
                     cell->name, length.text);
}

static gboolean
add_shift (GPtrArray *moves, const GrlProblem *problem, const GrlBlame *blame, const GrlRow *row,
           int index, GrlShift shift)
{
  g_autoptr (GArray) steps = grl_row_shift (row, index, shift);
  int n_pushed = 0, n_fillers = 0, extent;
  GString *text;

  if (steps == NULL)
    return FALSE;
  for (guint i = 1; i < steps->len; i++)
    ++*(grl_row_steps_at (steps, i)->goes ? &n_fillers : &n_pushed);
  describe_shift (text = g_string_new (NULL), problem, blame, grl_row_steps_at (steps, 0));
  if (n_pushed > 0)
    g_string_append_printf (g_string_append_c (text, ' '),
                            g_dngettext (GETTEXT_PACKAGE, "That pushes %d more cell along.",
                                         "That pushes %d more cells along.", n_pushed),
                            n_pushed);
  if (n_fillers > 0)
    g_string_append_printf (
        g_string_append_c (text, ' '),
        g_dngettext (GETTEXT_PACKAGE, "%d filler makes way.", "%d fillers make way.", n_fillers),
        n_fillers);
  extent = ABS (shift.n_sites) + EXTENT_OF_A_FLIP * shift.flips + EXTENT_OF_A_PUSH * n_pushed;
  grl_moves_add (moves, (GrlMove){ GRL_FIX_CELL, index, 0,
                                   grl_design_fix_size (GRL_DESIGN_FIX_CELL, extent),
                                   write_steps (problem, steps), g_string_free (text, FALSE) });
  return TRUE;
}

/* The shapes of the cell's signal pins, each with its pin for its `item`. */
static GArray *
list_own_shapes (const GrlProblem *problem, const GrlBlame *blame, int index, gboolean only_blamed)
{
  GArray *shapes = grl_shapes_new ();

  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    {
      const GrlPin *pin = grl_problem_pin (problem, i);
      guint first = shapes->len;

      if (pin->cell != index
          || (only_blamed
              && !g_ptr_array_find_with_equal_func (blame->pins, pin->name, g_str_equal, NULL)))
        continue;
      grl_pin_add_shapes (pin, problem->grid, shapes);
      for (guint k = first; k < shapes->len; k++)
        grl_shapes_at (shapes, (int) k)->item = i;
    }
  return shapes;
}

/* Whether the pins keep their spacing from what is in the way and is no part of a cell. */
static gboolean
is_clear_after (const GrlProblem *problem, const GrlBlame *blame, const GArray *pins, int dx)
{
  for (int i = 0; i < (int) blame->obstacles->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (blame->obstacles, i);
      int spacing = grl_tech_rules_least_spacing (&problem->grid->tech->rules, shape->plane);

      for (int k = 0; k < (int) pins->len && shape->kind > GRL_SHAPE_OBSTRUCTION; k++)
        if (grl_box_overlaps (grl_box_grow (shape->box, spacing),
                              grl_box_move (grl_shapes_at (pins, k)->box, dx, 0)))
          return FALSE;
    }
  return TRUE;
}

/* Out from under a strap is as far as it takes: first for the pins that are to blame, and then for
 * all, since the next pin may come to lie where the last one did. */
static void
add_cell_moves (GPtrArray *moves, const GrlProblem *problem, const GrlBlame *blame, int index)
{
  const GrlCell *cell = grl_problem_cell (problem, index);
  GrlRow row = find_row (problem);

  for (int i = 0; i < GRL_N_NEAR_SHIFTS; i++)
    add_shift (moves, problem, blame, &row, index, grl_near_shifts[i]);
  for (int only_blamed = TRUE; only_blamed >= FALSE; only_blamed--)
    {
      g_autoptr (GArray) pins = list_own_shapes (problem, blame, index, only_blamed);
      GrlBox area =
          grl_box_grow_xy (grl_grid_area (problem->grid), GRL_MAX_CELL_SHIFT * cell->step, 0);

      for (int way = -1; way <= 1 && !is_clear_after (problem, blame, pins, 0); way += 2)
        for (int by = way, n_clear = 0;
             n_clear < CLEAR_PLACES && ABS (by) <= FARTHEST_SITES
             && grl_box_touches (area, grl_box_move (cell->outline, by * cell->step, 0));
             by += way)
          n_clear += is_clear_after (problem, blame, pins, by * cell->step)
                     && add_shift (moves, problem, blame, &row, index, (GrlShift){ by });
    }
  g_array_unref (row.cells);
}

static void
add_offset (GPtrArray *moves, const GrlProblem *problem, GrlMove move, const char *name,
            GrlPoint by, gboolean snaps)
{
  gboolean is_macro = move.kind == GRL_FIX_CELL;
  GString *edit = g_string_new (is_macro ? "move macro" : "move pin");
  g_autofree char *what = g_strdup_printf (is_macro ? _ ("macro %s") : _ ("pin %s"), name);
  g_autofree char *text = grl_describe_move (problem->grid->tech, what, by);

  grl_edit_add_name (edit, name);
  grl_edit_add_point (g_string_append (edit, " by"), problem->grid->tech, by);
  move.edit = g_string_free (edit, FALSE);
  move.text = g_strjoin (
      " ", text, snaps ? _ ("That puts it on the tracks.") : NULL,
      is_macro ? _ ("Its pins beyond the window move too, and are not checked.") : NULL, NULL);
  grl_moves_add (moves, move);
}

static void
add_macro_snap (GPtrArray *moves, const GrlProblem *problem, const GrlBlame *blame, int index)
{
  for (int only_blamed = FALSE; only_blamed <= TRUE; only_blamed++)
    {
      g_autoptr (GArray) pins = list_own_shapes (problem, blame, index, only_blamed);
      GrlPoint by = grl_snap_pins (problem->grid->tech, pins).by;

      if (by.x != 0 || by.y != 0)
        add_offset (moves, problem,
                    (GrlMove){ GRL_FIX_CELL, index, 0,
                               grl_design_fix_size (GRL_DESIGN_FIX_SNAP, only_blamed) },
                    grl_problem_cell (problem, index)->name, by, TRUE);
    }
}

/* An IO pin goes onto its track, or along the die's edge to one nearby. */
static void
add_io_moves (GPtrArray *moves, const GrlProblem *problem, int index)
{
  const GrlPin *pin = grl_problem_pin (problem, index);
  const GrlTech *tech = problem->grid->tech;
  g_autoptr (GArray) shapes = grl_shapes_new ();
  int pitch = grl_tech_pitch (tech, pin->run.layer);
  GrlMove move = { GRL_FIX_PIN, index, 0, grl_design_fix_size (GRL_DESIGN_FIX_SNAP, 0) };
  GrlPoint snap;

  grl_pin_add_shapes (pin, problem->grid, shapes);
  snap = grl_snap_pins (tech, shapes).by;
  if (snap.x != 0 || snap.y != 0)
    add_offset (moves, problem, move, pin->name, snap, TRUE);
  for (int i = 2; i <= 2 * MOST_IO_TRACKS + 1; i++)
    {
      int step = (i % 2 ? pitch : -pitch) * (i / 2);
      GrlPoint by = grl_grid_is_horizontal (problem->grid, pin->run.layer)
                        ? (GrlPoint){ snap.x, snap.y + step }
                        : (GrlPoint){ snap.x + step, snap.y };
      GrlPoint to = grl_box_centre (grl_box_move (grl_shapes_bounds (shapes), by.x, by.y));

      move.size = grl_design_fix_size (GRL_DESIGN_FIX_OBSTACLE, EXTENT_OF_AN_IO_MOVE + i / 2);
      if (grl_box_holds (grl_grid_area (problem->grid), to.x, to.y))
        add_offset (moves, problem, move, pin->name, by, FALSE);
    }
}

void
grl_moves_add_for_cell (GPtrArray *moves, const GrlProblem *problem, const GrlBlame *blame,
                        const char *name)
{
  int index = grl_problem_find_cell (problem, name);

  if (index != GRL_NONE && grl_problem_cell (problem, index)->play > 0)
    add_macro_snap (moves, problem, blame, index);
  else if (index != GRL_NONE && grl_problem_cell (problem, index)->step > 0)
    add_cell_moves (moves, problem, blame, index);
}

void
grl_moves_add_for_io_pins (GPtrArray *moves, const GrlProblem *problem, const GrlBlame *blame)
{
  for (guint i = 0; i < blame->pins->len; i++)
    {
      int index = grl_problem_find_pin (problem, blame->pins->pdata[i]);

      if (index != GRL_NONE && grl_problem_pin (problem, index)->cell == GRL_NONE
          && grl_problem_pin (problem, index)->real.n_shapes > 0)
        add_io_moves (moves, problem, index);
    }
}
