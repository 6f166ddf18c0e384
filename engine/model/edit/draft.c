#include "model/edit/draft.h"

#include "base/error.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>

/* The mark of a deleted net, pin or cell is an empty name, which no edit can give or ask for; that
 * of fixed metal is layer 0. */

void
grl_draft_delete_net (GrlDraft *self, int net)
{
  grl_problem_change_net (self->problem, net)->name = "";
  self->has_deleted = TRUE;
}

void
grl_draft_delete_pin (GrlDraft *self, int pin)
{
  grl_problem_change_pin (self->problem, pin)->name = "";
  self->has_deleted = TRUE;
}

void
grl_draft_delete_cell (GrlDraft *self, int cell)
{
  grl_problem_change_cell (self->problem, cell)->name = "";
  self->has_deleted = TRUE;
}

void
grl_draft_delete_fixed (GrlDraft *self, int fixed)
{
  grl_problem_change_fixed (self->problem, fixed)->run.layer = 0;
  self->has_deleted = TRUE;
}

/* For nets, pins and cells, which all begin with their name. Returns each one's new index. */
static int *
drop_unnamed (GArray *list)
{
  gsize size = g_array_get_element_size (list);
  int *new_index = g_new (int, list->len + 1);
  int n_kept = 0;

  for (guint i = 0; i < list->len; i++)
    {
      char *item = list->data + i * size;

      new_index[i] = **(const char **) (gpointer) item != '\0' ? n_kept : GRL_NONE;
      if (new_index[i] != GRL_NONE)
        memmove (list->data + n_kept++ * size, item, size);
    }
  g_array_set_size (list, n_kept);
  return new_index;
}

static void
renumber (int *index, const int *new_index)
{
  if (*index != GRL_NONE)
    *index = new_index[*index];
}

static void
drop_deleted (GrlProblem *problem)
{
  g_autofree int *nets = drop_unnamed (problem->nets);
  g_autofree int *cells = drop_unnamed (problem->cells);
  int n_kept = 0;

  g_free (drop_unnamed (problem->pins));
  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    {
      renumber (&grl_problem_change_pin (problem, i)->net, nets);
      renumber (&grl_problem_change_pin (problem, i)->cell, cells);
    }
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    {
      GrlFixed fixed = *grl_problem_fixed (problem, i);

      renumber (&fixed.net, nets);
      if (fixed.real.n_shapes > 0)
        renumber (&fixed.real.cell, cells);
      if (fixed.run.layer != 0)
        *grl_problem_change_fixed (problem, n_kept++) = fixed;
    }
  g_array_set_size (problem->fixed, n_kept);
}

/* Cells in neighbouring placement rows share the rail between them. */
static gboolean
cells_overlap (const GrlCell *a, const GrlCell *b)
{
  GrlBox shared = grl_box_intersection (a->extent, b->extent);

  return shared.x0 <= shared.x1 && shared.y0 < shared.y1;
}

static gboolean
refuse_outside (const GrlCell *cell, GError **error)
{
  return grl_fail (error, GRL_ERROR_EDIT, _ ("cell %s would lie outside the clip"), cell->name);
}

/* Only a cell that was placed by this line is held to this: a file's own placement is its affair.
 */
static gboolean
check_cell (const GrlDraft *self, int i, GError **error)
{
  const GrlCell *cell = grl_problem_cell (self->problem, i);

  if (cell->name[0] == '\0'
      || (i < grl_problem_n_cells (self->before)
          && memcmp (&cell->extent, &grl_problem_cell (self->before, i)->extent, sizeof (GrlBox))
                 == 0))
    return TRUE;
  if (cell->extent.x1 < 0 || cell->extent.x0 >= self->problem->grid->n_cols || cell->extent.y0 < 0
      || cell->extent.y1 >= self->problem->grid->n_rows)
    return refuse_outside (cell, error);
  for (int k = 0; k < grl_problem_n_cells (self->problem); k++)
    {
      const GrlCell *other = grl_problem_cell (self->problem, k);

      if (k != i && other->name[0] != '\0' && cells_overlap (cell, other))
        return grl_fail (error, GRL_ERROR_EDIT, _ ("cell %s would overlap cell %s"), cell->name,
                         other->name);
    }
  return TRUE;
}

gboolean
grl_draft_finish (GrlDraft *self, GError **error)
{
  GrlBadItem fault;

  for (int i = 0; i < grl_problem_n_cells (self->problem); i++)
    {
      const GrlCell *cell = grl_problem_cell (self->problem, i);

      if (cell->name[0] != '\0' && !grl_grid_admits (self->problem->grid, cell->extent))
        return refuse_outside (cell, error);
      if (!(self->problem->grid->tech ? grl_draft_check_real_cell : check_cell) (self, i, error))
        return FALSE;
    }
  if (self->has_deleted)
    drop_deleted (self->problem);
  if (grl_problem_validate_shapes (self->problem, &fault, error))
    return TRUE;
  if (error != NULL)
    (*error)->code = GRL_ERROR_EDIT;
  return FALSE;
}
