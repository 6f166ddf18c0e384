/* What the moves in a window of a design set out from, and what they share. */
#include "explain/fixes/real-moves.h"

#include "base/ints.h"
#include "base/string-list.h"
#include "check/check.h"
#include "model/proof.h"
#include "model/tech/names.h"

#include <glib/gi18n-lib.h>

GrlBlame
grl_blame_new (void)
{
  return (GrlBlame){ g_ptr_array_new_with_free_func (g_free),
                     g_ptr_array_new_with_free_func (g_free), grl_shapes_new (),
                     grl_shapes_new () };
}

void
grl_blame_clear (GrlBlame *self)
{
  g_clear_pointer (&self->pins, g_ptr_array_unref);
  g_clear_pointer (&self->cells, g_ptr_array_unref);
  g_clear_pointer (&self->victims, g_array_unref);
  g_clear_pointer (&self->obstacles, g_array_unref);
}

static void
blame_cell (GrlBlame *self, const GrlProblem *problem, int cell)
{
  if (cell != GRL_NONE)
    grl_strings_add_once (self->cells, grl_problem_cell (problem, cell)->name);
}

/* Nets that lack no access lack a way: through a gap of the proof, or on from where they enter. */
static void
blame_passages (GrlBlame *self, const GrlProblem *problem, const GrlConflict *conflict)
{
  for (int i = 0; conflict->proof != NULL && i < (int) conflict->proof->gaps->len; i++)
    grl_shapes_add (self->victims,
                    grl_shape_on (grl_proof_gap (conflict->proof, i)->plane,
                                  grl_proof_gap (conflict->proof, i)->box, GRL_SHAPE_WIRE));
  for (int i = 0; i < grl_problem_n_fixed (problem) && self->victims->len == 0; i++)
    if (grl_ints_contain (conflict->nets, grl_problem_fixed (problem, i)->net))
      grl_fixed_add_shapes (grl_problem_fixed (problem, i), problem->grid, self->victims);
}

static gboolean
has_wall_of_a_pin (const GrlProof *proof)
{
  for (int i = 0; i < 2 * (int) proof->gaps->len; i++)
    if (grl_proof_wall (proof, grl_proof_gap (proof, i / 2)->walls[i % 2])->pin != GRL_NONE)
      return TRUE;
  return FALSE;
}

GrlBlame
grl_blame_of_conflict (const GrlProblem *problem, const GrlConflict *conflict)
{
  g_autoptr (GArray) pins = grl_conflict_pick_pins (conflict, problem);
  GrlBlame self = grl_blame_new ();

  /* Where too many nets have to cross a line, it is of no matter just where their pins lie. */
  if (conflict->proof != NULL && conflict->proof->kind == GRL_PROOF_CUT
      && conflict->obstacles->len > 0 && !has_wall_of_a_pin (conflict->proof))
    g_array_set_size (pins, 0);
  for (int i = 0; i < grl_ints_len (pins); i++)
    {
      const GrlPin *pin = grl_problem_pin (problem, grl_ints_at (pins, i));

      grl_strings_add_once (self.pins, pin->name);
      blame_cell (&self, problem, pin->cell);
      grl_pin_add_shapes (pin, problem->grid, self.victims);
    }
  if (conflict->class == GRL_CONFLICT_CONGESTION || pins->len == 0)
    blame_passages (&self, problem, conflict);
  for (int i = 0; i < grl_ints_len (conflict->obstacles); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (problem, grl_ints_at (conflict->obstacles, i));

      if (grl_fixed_is_of_cell (fixed))
        blame_cell (&self, problem, fixed->real.cell);
      g_array_append_vals (self.obstacles, fixed->real.shapes, fixed->real.n_shapes);
    }
  return self;
}

int
grl_problem_find_obstacle (const GrlProblem *self, const GrlShape *shape, int *index)
{
  int found = GRL_NONE;
  double most = 0;

  for (int i = 0; i < grl_problem_n_fixed (self); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (self, i);

      for (int k = 0; k < fixed->real.n_shapes && fixed->net == GRL_NONE && !fixed->off; k++)
        {
          const GrlShape *own = &fixed->real.shapes[k];
          double likeness;

          if (own->plane != shape->plane || own->kind != shape->kind || own->net != shape->net
              || !grl_box_overlaps (own->box, shape->box))
            continue;
          likeness = (double) grl_box_area (grl_box_intersection (own->box, shape->box))
                     / (double) grl_box_area (grl_box_union (own->box, shape->box));
          if (likeness <= most)
            continue;
          most = likeness;
          found = i;
          *index = k;
        }
    }
  return found;
}

char *
grl_describe_move (const GrlTech *tech, const char *what, GrlPoint by)
{
  g_autofree char *both = grl_point_phrase (by, tech);

  if (by.x != 0 && by.y != 0)
    return g_strdup_printf (_ ("Move %s by %s µm."), what, both);
  return g_strdup_printf (by.x < 0   ? _ ("Move %s left by %s µm.")
                          : by.x > 0 ? _ ("Move %s right by %s µm.")
                          : by.y < 0 ? _ ("Move %s down by %s µm.")
                                     : _ ("Move %s up by %s µm."),
                          what, grl_tech_length (tech, ABS (by.x + by.y)).text);
}

static gboolean
is_of_a_cell (const GrlProblem *problem, GrlCulprit culprit)
{
  return culprit.fixed == GRL_NONE
         || grl_fixed_is_of_cell (grl_problem_fixed (problem, culprit.fixed));
}

static gboolean
is_within_a_cell (const GrlProblem *problem, const GrlViolation *violation)
{
  for (int i = 0; i < grl_problem_n_cells (problem); i++)
    if (grl_box_covers (grl_box_grow (grl_problem_cell (problem, i)->outline, -1), violation->box))
      return is_of_a_cell (problem, violation->a) && is_of_a_cell (problem, violation->b);
  return FALSE;
}

gboolean
grl_problem_has_new_faults (const GrlProblem *after, const GArray *before)
{
  g_autoptr (GArray) violations = grl_check_fixed (after);

  for (guint i = 0; i < violations->len; i++)
    {
      const GrlViolation *now = &g_array_index (violations, GrlViolation, i);

      /* What lies within one cell goes along with it. */
      gboolean is_old = !now->settled || is_within_a_cell (after, now);

      for (guint k = 0; k < before->len && !is_old; k++)
        is_old = g_array_index (before, GrlViolation, k).rule == now->rule
                 && grl_box_touches (g_array_index (before, GrlViolation, k).box, now->box);
      if (!is_old)
        return TRUE;
    }
  return FALSE;
}
