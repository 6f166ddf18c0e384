/* Edits that move the real rectangles of a window of a design. */
#include "model/edit/draft.h"

#include "base/error.h"
#include "base/ints.h"
#include "model/tech/real.h"

#include <glib/gi18n-lib.h>

/* x goes to `sign` times x plus `dx`, and y to y plus `dy`. */
typedef struct
{
  int sign, dx, dy;
} Motion;

static GrlBox
moved (GrlBox box, Motion motion)
{
  return grl_box_move (grl_box_orient (box, motion.sign < 0 ? GRL_ORIENT_FN : GRL_ORIENT_N),
                       motion.dx, motion.dy);
}

GrlReal
grl_draft_real_in_slots (GrlDraft *self, const GrlSlots *slots, GrlShapeKind kind)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  if (slots->plane == 0 || grl_box_breadth (slots->box) == 0)
    return (GrlReal){ 0 };
  grl_shapes_add (shapes, grl_shape_on (slots->plane, slots->box, kind));
  return grl_problem_keep_real (self->problem, shapes, GRL_NONE, 0);
}

static gboolean
move_real (GrlProblem *problem, GrlReal *real, GrlRun *run, Motion motion, GError **error)
{
  g_autoptr (GArray) shapes = g_array_append_vals (grl_shapes_new (), real->shapes, real->n_shapes);

  for (guint i = 0; i < shapes->len; i++)
    grl_shapes_at (shapes, i)->box = moved (grl_shapes_at (shapes, i)->box, motion);
  if (!grl_box_covers (grl_box_grow ((GrlBox){ 0 }, GRL_MAX_COORDINATE),
                       grl_shapes_bounds (shapes)))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("that is too far to move anything"));
  *real = grl_problem_keep_real (problem, shapes, real->cell, 0);
  *run = grl_grid_run_of_shapes (problem->grid, shapes);
  return TRUE;
}

/* The pin takes its access points along, so the lines that crossed it are repeated where it goes.
 */
static gboolean
move_pin (GrlProblem *problem, int index, Motion motion, GError **error)
{
  const GrlGrid *grid = problem->grid;
  GrlPin *pin = grl_problem_change_pin (problem, index);
  g_autoptr (GArray) points = grl_shapes_new ();

  for (int i = 0; i < pin->real.n_shapes; i++)
    {
      const GrlShape *shape = &pin->real.shapes[i];
      int layer = GRL_PLANE_LAYER (shape->plane);
      GrlBox extent = grl_grid_extent_in (grid, shape->box);

      for (GrlSite site = { 0 }; grl_grid_next_in_extent (grid, layer, extent, &site);)
        grl_shapes_add (
            points,
            grl_shape_on (shape->plane,
                          moved (grl_grid_run_box (grid, grl_run_between (site, site)), motion),
                          GRL_SHAPE_PIN));
    }
  return grl_problem_add_sites (problem, points, error)
         && move_real (problem, &pin->real, &pin->run, motion, error);
}

/* Rows and columns are counted from the low end of `run`, on its layer. */
static gboolean
find_motion (const GrlGrid *grid, const GrlSlots *slots, GrlRun run, Motion *motion, GError **error)
{
  int row = run.row0 + slots->rows, col = run.col0 + slots->cols;

  if (row < 0 || row >= grid->n_rows || col < 0 || col >= grid->n_cols)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("that would move it out of the window"));
  *motion = (Motion){ 1, slots->shift.x + grid->x[col] - grid->x[run.col0],
                      slots->shift.y + grid->y[row] - grid->y[run.row0] };
  return TRUE;
}

gboolean
grl_edit_move_real_pin (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  Motion motion = { 0 };

  return find_motion (draft->problem->grid, slots,
                      grl_problem_pin (draft->problem, slots->pin)->run, &motion, error)
         && move_pin (draft->problem, slots->pin, motion, error);
}

gboolean
grl_edit_move_real_metal (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  GrlFixed *fixed = grl_problem_change_fixed (draft->problem, slots->fixed);
  Motion motion = { 0 };

  return find_motion (draft->problem->grid, slots, fixed->run, &motion, error)
         && move_real (draft->problem, &fixed->real, &fixed->run, motion, error);
}

static gboolean
move_cell (GrlProblem *problem, int index, Motion motion, gboolean is_macro, GError **error)
{
  GrlCell *cell = grl_problem_change_cell (problem, index);

  if (cell->step == 0 && !is_macro)
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("cell %s cannot move: it is fixed, or has wires or pins beyond the window"),
                     cell->name);
  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    if (grl_problem_pin (problem, i)->cell == index
        && grl_problem_pin (problem, i)->real.n_shapes > 0 && !move_pin (problem, i, motion, error))
      return FALSE;
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    {
      GrlFixed *fixed = grl_problem_change_fixed (problem, i);

      if (grl_fixed_is_of_cell (fixed) && fixed->real.cell == index && fixed->run.layer != 0
          && !move_real (problem, &fixed->real, &fixed->run, motion, error))
        return FALSE;
    }
  cell->outline = moved (cell->outline, motion);
  cell->extent = grl_grid_extent_near (problem->grid, cell->outline);
  return TRUE;
}

/* The window knows the cells within it, and those that are a few sites from one of its own. */
static gboolean
is_known_ground (const GrlGrid *grid, const GrlCell *cell, gint64 dx)
{
  return ABS (dx) / cell->step <= GRL_MAX_CELL_SHIFT
         || (dx < 0 ? cell->outline.x0 + dx >= grl_grid_area (grid).x0
                    : cell->outline.x1 + dx <= grl_grid_area (grid).x1);
}

/* For a cell, a column is a placement site. */
gboolean
grl_edit_shift_real_cell (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  const GrlCell *cell = grl_problem_cell (draft->problem, slots->cell);
  gint64 dx = slots->shift.x + (gint64) slots->cols * cell->step;

  if (slots->rows != 0 || slots->shift.y != 0
      || (cell->step > 0
          && (dx % cell->step != 0 || !is_known_ground (draft->problem->grid, cell, dx))))
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("a cell shifts along its row, by up to %d sites of %s µm, or as far as the "
                        "window reaches"),
                     GRL_MAX_CELL_SHIFT,
                     grl_tech_length (draft->problem->grid->tech, cell->step).text);
  return move_cell (draft->problem, slots->cell, (Motion){ 1, (int) dx }, FALSE, error);
}

/* Each move uses up some of the play, since the window knows no more of the macro than it did. */
gboolean
grl_edit_shift_macro (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  GrlCell *cell = grl_problem_change_cell (draft->problem, slots->cell);
  int distance = MAX (ABS (slots->shift.x), ABS (slots->shift.y));

  if (cell->play == 0 || draft->problem->grid->tech == NULL)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("%s cannot move so: it is no macro of a design"),
                     cell->name);
  if (slots->rows != 0 || slots->cols != 0 || distance > cell->play)
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("in a window, this macro moves by up to %s µm; move it in the design"),
                     grl_tech_length (draft->problem->grid->tech, cell->play).text);
  cell->play -= distance;
  return move_cell (draft->problem, slots->cell, (Motion){ 1, slots->shift.x, slots->shift.y },
                    TRUE, error);
}

gboolean
grl_edit_flip_real_cell (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  GrlCell *cell = grl_problem_change_cell (draft->problem, slots->cell);
  GrlOrient orient;

  if (cell->orientation && grl_orient_parse (cell->orientation, &orient))
    cell->orientation = grl_orient_name (grl_orient_flipped (orient));
  return move_cell (draft->problem, slots->cell,
                    (Motion){ -1, cell->outline.x0 + cell->outline.x1 }, FALSE, error);
}

gboolean
grl_draft_check_real_cell (const GrlDraft *self, int i, GError **error)
{
  const GrlCell *cell = grl_problem_cell (self->problem, i);

  if (cell->name[0] == '\0' || i >= grl_problem_n_cells (self->before)
      || grl_box_equal (cell->outline, grl_problem_cell (self->before, i)->outline))
    return TRUE;
  for (int k = 0; k < grl_problem_n_cells (self->problem); k++)
    {
      const GrlCell *other = grl_problem_cell (self->problem, k);

      if (k != i && other->name[0] != '\0' && grl_box_overlaps (cell->outline, other->outline))
        return grl_fail (error, GRL_ERROR_EDIT, _ ("cell %s would overlap cell %s"), cell->name,
                         other->name);
    }
  return TRUE;
}

/* Metal whose bounds are the box comes before metal that only touches it. */
int
grl_draft_find_real_metal (const GrlDraft *self, int plane, GrlBox box)
{
  int found = GRL_NONE;

  for (int i = 0; i < grl_problem_n_fixed (self->problem); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (self->problem, i);
      g_autoptr (GArray) shapes = grl_shapes_new ();

      if (fixed->run.layer == 0)
        continue;
      grl_fixed_add_shapes (fixed, self->problem->grid, shapes);
      if (grl_fixed_plane (fixed) == plane && grl_box_equal (grl_shapes_bounds (shapes), box))
        return i;
      for (guint k = 0; k < shapes->len && found == GRL_NONE; k++)
        if (grl_shapes_at (shapes, k)->plane == plane
            && grl_box_touches (grl_shapes_at (shapes, k)->box, box))
          found = i;
    }
  return found;
}
