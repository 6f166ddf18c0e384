/* Edits of fixed metal: obstacles, ports and locked wires. */
#include "model/edit/draft.h"
#include "model/edit/edit.h"

#include "model/tech/real.h"
#include "model/validate.h"

char *
grl_fixed_to_text (const GrlProblem *problem, const GrlFixed *fixed)
{
  const GrlGrid *grid = problem->grid;
  g_autofree char *place = fixed->real.n_shapes > 0
                               ? grl_fixed_real_place (fixed, grid)
                               : grl_place_to_text (grid, fixed->run, fixed->is_via);
  gboolean at_edge = FALSE;

  for (GrlSide side = GRL_LOW; side <= GRL_HIGH && !fixed->is_via; side += 2)
    at_edge |= grl_grid_is_exit (grid, grl_run_end (fixed->run, side))
               || !grl_grid_is_usable (grid, grl_run_end (fixed->run, side));
  return g_strconcat (fixed->net == GRL_NONE ? "obstacle "
                      : at_edge              ? "port "
                                             : "wire ",
                      place, NULL);
}

static gboolean
continues (const GrlFixed *a, const GrlFixed *b)
{
  GrlBox both = grl_box_union (grl_run_extent (a->run), grl_run_extent (b->run));

  return a->real.n_shapes + b->real.n_shapes == 0 && a->net == b->net && a->is_via == b->is_via
         && a->off == b->off && a->run.layer == b->run.layer
         && grl_box_touches (grl_run_extent (a->run), grl_run_extent (b->run))
         && (both.x0 == both.x1 || both.y0 == both.y1);
}

/* Metal that is drawn onto its owner's becomes one run with it. */
static gboolean
add_metal (GrlDraft *draft, const GrlSlots *slots, gboolean drawn, GError **error)
{
  GrlProblem *problem = draft->problem;
  GrlFixed added = {
    .net = slots->net, .is_via = slots->is_via, .run = slots->run, .drawn = drawn
  };

  added.real = grl_draft_real_in_slots (draft, slots, GRL_SHAPE_SPECIAL);
  if (!grl_fixed_check_place (&added, problem->grid, error))
    return FALSE;
  added.name = added.net != GRL_NONE ? grl_problem_net (problem, added.net)->name
                                     : grl_problem_keep (problem, "obstacle");
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    if (continues (&added, grl_problem_fixed (problem, i)))
      {
        GrlBox both = grl_box_union (grl_run_extent (added.run),
                                     grl_run_extent (grl_problem_fixed (problem, i)->run));

        added.run = (GrlRun){ added.run.layer, both.y0, both.x0, both.y1, both.x1 };
        added.drawn |= grl_problem_fixed (problem, i)->drawn;
        grl_draft_delete_fixed (draft, i);
      }
  grl_problem_add_fixed (problem, added);
  return TRUE;
}

gboolean
grl_edit_add_metal (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  return add_metal (draft, slots, FALSE, error);
}

gboolean
grl_edit_draw_wire (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  return add_metal (draft, slots, TRUE, error);
}

gboolean
grl_edit_delete_metal (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  grl_draft_delete_fixed (draft, slots->fixed);
  return TRUE;
}

gboolean
grl_edit_switch_metal (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  grl_problem_change_fixed (draft->problem, slots->fixed)->off = slots->choice;
  return TRUE;
}

gboolean
grl_edit_connect_metal (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  grl_problem_change_fixed (draft->problem, slots->fixed)->net = slots->net;
  return TRUE;
}

gboolean
grl_edit_place_metal (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  GrlFixed *fixed = grl_problem_change_fixed (draft->problem, slots->fixed);

  fixed->run = slots->run;
  fixed->is_via = slots->is_via;
  fixed->real = grl_draft_real_in_slots (draft, slots, GRL_SHAPE_SPECIAL);
  return TRUE;
}

gboolean
grl_edit_move_metal (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  GrlFixed *fixed = grl_problem_change_fixed (draft->problem, slots->fixed);

  if (fixed->real.n_shapes > 0)
    return grl_edit_move_real_metal (draft, slots, error);
  fixed->run = grl_run_moved (fixed->run, slots->rows, slots->cols);
  return TRUE;
}
