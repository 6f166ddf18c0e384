#include "explain/fixes/row.h"

#define MOST_PUSHED 4

const GrlShift grl_near_shifts[GRL_N_NEAR_SHIFTS] = {
  { 0, TRUE }, { -1 }, { 1 }, { -1, TRUE }, { 1, TRUE }, { -2 }, { 2 }, { -3 }, { 3 },
};

static GrlBox
outline_after (const GrlRow *self, const GrlRowStep *step)
{
  return grl_box_move (grl_row_cell (self, step->cell)->outline, step->dx, 0);
}

static gboolean
add_step (const GrlRow *self, GArray *steps, GrlRowStep step)
{
  const GrlRowCell *cell = grl_row_cell (self, step.cell);

  g_array_append_val (steps, step);
  return cell->step > 0 && (cell->may_flip || !step.flips)
         && grl_box_covers (self->room, outline_after (self, &step))
         && grl_floor_allows (self->floor, self->n_floor, cell->outline,
                              outline_after (self, &step));
}

/* Whether it has no step yet, and one that has comes down on it. */
static gboolean
is_in_the_way (const GrlRow *self, const GArray *steps, int cell)
{
  gboolean is_hit = FALSE;

  for (guint i = 0; i < steps->len; i++)
    {
      const GrlRowStep *step = grl_row_steps_at (steps, i);

      if (step->cell == cell)
        return FALSE;
      is_hit |=
          step->dx != 0
          && grl_box_overlaps (outline_after (self, step), grl_row_cell (self, cell)->outline);
    }
  return is_hit;
}

/* The first cell in the way, going left (-1) or right (1); or GRL_NONE. */
static int
find_next_pushed (const GrlRow *self, const GArray *steps, int way)
{
  int first = GRL_NONE;

  for (int i = 0; i < (int) self->cells->len; i++)
    if (!grl_row_cell (self, i)->is_filler && is_in_the_way (self, steps, i)
        && (first == GRL_NONE
            || way * grl_row_cell (self, i)->outline.x0
                   < way * grl_row_cell (self, first)->outline.x0))
      first = i;
  return first;
}

/* By whole sites, past all that have moved at its height. */
static gboolean
push (const GrlRow *self, GArray *steps, int index, int way)
{
  const GrlRowCell *cell = grl_row_cell (self, index);
  int overlap = 0;

  for (guint i = 0; i < steps->len; i++)
    {
      GrlBox to = outline_after (self, grl_row_steps_at (steps, i));

      if (to.y0 < cell->outline.y1 && cell->outline.y0 < to.y1)
        overlap = MAX (overlap, way > 0 ? to.x1 - cell->outline.x0 : cell->outline.x1 - to.x0);
    }
  return cell->step > 0
         && add_step (
             self, steps,
             (GrlRowStep){ index, way * ((overlap + cell->step - 1) / cell->step) * cell->step });
}

static GArray *
drop_fillers (const GrlRow *self, GArray *steps)
{
  for (int i = 0; i < (int) self->cells->len; i++)
    if (grl_row_cell (self, i)->is_filler && is_in_the_way (self, steps, i))
      g_array_append_vals (steps, &(GrlRowStep){ i, .goes = TRUE }, 1);
  return steps;
}

GArray *
grl_row_shift (const GrlRow *self, int cell, GrlShift shift)
{
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (GrlRowStep));
  int way = shift.n_sites < 0 ? -1 : 1;

  if (!add_step (
          self, steps,
          (GrlRowStep){ cell, shift.n_sites * grl_row_cell (self, cell)->step, shift.flips }))
    return NULL;
  for (int next; (next = find_next_pushed (self, steps, way)) != GRL_NONE;)
    if (steps->len > MOST_PUSHED || !push (self, steps, next, way))
      return NULL;
  return drop_fillers (self, g_steal_pointer (&steps));
}

/* The two take up the same stretch as before, so only fillers between them can be in the way. */
GArray *
grl_row_swap (const GrlRow *self, int left, int right)
{
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (GrlRowStep));
  GrlBox a = grl_row_cell (self, left)->outline, b = grl_row_cell (self, right)->outline;

  if (!add_step (self, steps, (GrlRowStep){ left, b.x1 - a.x1 })
      || !add_step (self, steps, (GrlRowStep){ right, a.x0 - b.x0 }))
    return NULL;
  return drop_fillers (self, g_steal_pointer (&steps));
}
