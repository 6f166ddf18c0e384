/* Edits of nets, their pins, and the cells that carry the pins. */
#include "model/edit/draft.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>

static gboolean
name_net (GrlProblem *problem, int net, const char *name, GError **error)
{
  int holder = grl_problem_find_net (problem, name);

  if (holder != GRL_NONE && holder != net)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("there already is a net %s"), name);
  grl_problem_change_net (problem, net)->name = grl_problem_keep (problem, name);
  return TRUE;
}

gboolean
grl_edit_add_net (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  return name_net (draft->problem, grl_problem_add_net (draft->problem, (GrlNet){ .name = "" }),
                   slots->text, error);
}

gboolean
grl_edit_rename_net (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  return name_net (draft->problem, slots->net, slots->text, error);
}

/* Its pins stay, unconnected. */
gboolean
grl_edit_delete_net (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  for (int i = 0; i < grl_problem_n_fixed (draft->problem); i++)
    if (grl_problem_fixed (draft->problem, i)->net == slots->net)
      grl_draft_delete_fixed (draft, i);
  grl_draft_delete_net (draft, slots->net);
  return TRUE;
}

gboolean
grl_edit_switch_net (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  grl_problem_change_net (draft->problem, slots->net)->off = slots->choice;
  return TRUE;
}

gboolean
grl_edit_set_leaves (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  grl_problem_change_net (draft->problem, slots->net)->leaves = slots->choice;
  return TRUE;
}

static gboolean
name_pin (GrlProblem *problem, int pin, const char *name, GError **error)
{
  int holder = grl_problem_find_pin (problem, name);

  if (holder != GRL_NONE && holder != pin)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("there already is a pin %s"), name);
  grl_problem_change_pin (problem, pin)->name = grl_problem_keep (problem, name);
  return TRUE;
}

static int
find_cell_around (const GrlProblem *problem, GrlRun run)
{
  for (int i = 0; i < grl_problem_n_cells (problem); i++)
    if (grl_box_covers (grl_problem_cell (problem, i)->extent, grl_run_extent (run)))
      return i;
  return GRL_NONE;
}

/* A pin that is put down outside its cell joins the one that it is now in, if any. */
static gboolean
put_pin (GrlProblem *problem, int index, GrlRun run, GError **error)
{
  GrlPin *pin = grl_problem_change_pin (problem, index);
  const GrlGrid *grid = problem->grid;

  if (grid->tracks_per_row > 0
      && (run.layer != 1 || run.col0 != run.col1 || run.col0 < 0 || run.col0 >= grid->n_cols))
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("a pin of a clip is a vertical bar on %s, in a column from 0 to %d"),
                     grid->layers[1].name, grid->n_cols - 1);
  pin->run = run;
  if (pin->cell == GRL_NONE
      || !grl_box_touches (grl_problem_cell (problem, pin->cell)->extent, grl_run_extent (run)))
    pin->cell = find_cell_around (problem, run);
  return TRUE;
}

gboolean
grl_edit_add_pin (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  int pin = grl_problem_add_pin (
      draft->problem, (GrlPin){ .name = "",
                                .net = slots->net,
                                .cell = GRL_NONE,
                                .real = grl_draft_real_in_slots (draft, slots, GRL_SHAPE_PIN) });

  return name_pin (draft->problem, pin, slots->text, error)
         && put_pin (draft->problem, pin, slots->run, error);
}

gboolean
grl_edit_rename_pin (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  return name_pin (draft->problem, slots->pin, slots->text, error);
}

gboolean
grl_edit_delete_pin (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  grl_draft_delete_pin (draft, slots->pin);
  return TRUE;
}

gboolean
grl_edit_switch_pin (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  grl_problem_change_pin (draft->problem, slots->pin)->off = slots->choice;
  return TRUE;
}

gboolean
grl_edit_connect_pin (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  grl_problem_change_pin (draft->problem, slots->pin)->net = slots->net;
  return TRUE;
}

gboolean
grl_edit_place_pin (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  grl_problem_change_pin (draft->problem, slots->pin)->real =
      grl_draft_real_in_slots (draft, slots, GRL_SHAPE_PIN);
  return put_pin (draft->problem, slots->pin, slots->run, error);
}

gboolean
grl_edit_move_pin (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  GrlRun run = grl_problem_pin (draft->problem, slots->pin)->run;

  if (grl_problem_pin (draft->problem, slots->pin)->real.n_shapes > 0)
    return grl_edit_move_real_pin (draft, slots, error);
  return put_pin (draft->problem, slots->pin, grl_run_moved (run, slots->rows, slots->cols), error);
}

static gboolean
check_on_rails (const GrlGrid *grid, GrlBox extent, GError **error)
{
  if (grid->tracks_per_row == 0
      || (grl_grid_is_rail (grid, extent.y0) && grl_grid_is_rail (grid, extent.y1)
          && extent.y0 < extent.y1))
    return TRUE;
  return grl_fail (
      error, GRL_ERROR_EDIT,
      _ ("a cell reaches from one power rail to another, and the rails are %d rows apart"),
      grid->tracks_per_row + 1);
}

/* It takes the loose pins that lie in it. */
gboolean
grl_edit_add_cell (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  GrlProblem *problem = draft->problem;
  const char *name = grl_problem_keep (problem, slots->text);
  GrlCell cell = { name, name, name, grl_problem_keep (problem, "N"), grl_run_extent (slots->run) };

  if (grl_problem_find_cell (problem, name) != GRL_NONE)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("there already is a cell %s"), name);
  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    {
      GrlPin *pin = grl_problem_change_pin (problem, i);

      if (pin->cell == GRL_NONE && grl_box_covers (cell.extent, grl_run_extent (pin->run)))
        pin->cell = grl_problem_n_cells (problem);
    }
  grl_problem_add_cell (problem, cell);
  return check_on_rails (problem->grid, cell.extent, error);
}

gboolean
grl_edit_delete_cell (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  for (int i = 0; i < grl_problem_n_fixed (draft->problem); i++)
    if (grl_problem_fixed (draft->problem, i)->real.n_shapes > 0
        && grl_problem_fixed (draft->problem, i)->real.cell == slots->cell)
      grl_draft_delete_fixed (draft, i);
  for (int i = 0; i < grl_problem_n_pins (draft->problem); i++)
    if (grl_problem_pin (draft->problem, i)->cell == slots->cell)
      grl_draft_delete_pin (draft, i);
  grl_draft_delete_cell (draft, slots->cell);
  return TRUE;
}

gboolean
grl_edit_shift_cell (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  GrlProblem *problem = draft->problem;
  GrlBox *extent = &grl_problem_change_cell (problem, slots->cell)->extent;
  GrlRun corners = { 1, extent->y0, extent->x0, extent->y1, extent->x1 };

  if (problem->grid->tech != NULL)
    return grl_edit_shift_real_cell (draft, slots, error);
  *extent = grl_run_extent (grl_run_moved (corners, slots->rows, slots->cols));
  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    {
      const GrlPin *pin = grl_problem_pin (problem, i);

      if (pin->cell == slots->cell
          && !put_pin (problem, i, grl_run_moved (pin->run, slots->rows, slots->cols), error))
        return FALSE;
    }
  return check_on_rails (problem->grid, *extent, error);
}

/* DEF's names: a mirror image from left to right adds or drops the F. */
static const char *
mirror_orientation (const char *orientation)
{
  static const char *const pairs[] = { "N", "FN", "S", "FS" };

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    if (g_strcmp0 (orientation, pairs[i]) == 0)
      return pairs[i ^ 1];
  return orientation;
}

gboolean
grl_edit_flip_cell (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  GrlProblem *problem = draft->problem;
  GrlCell *cell = grl_problem_change_cell (problem, slots->cell);

  if (problem->grid->tech != NULL)
    return grl_edit_flip_real_cell (draft, slots, error);
  cell->orientation = grl_problem_keep (problem, mirror_orientation (cell->orientation));
  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    {
      const GrlPin *pin = grl_problem_pin (problem, i);
      int cols = cell->extent.x0 + cell->extent.x1 - pin->run.col0 - pin->run.col1;

      if (pin->cell == slots->cell
          && !put_pin (problem, i, grl_run_moved (pin->run, 0, cols), error))
        return FALSE;
    }
  return TRUE;
}
