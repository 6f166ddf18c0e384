#include "cell/ban.h"

#include "cell/frame.h"

void
grl_ban_add (GrlCellBan *self, GrlCellDecision decision)
{
  for (int i = 0; i < self->n_decisions; i++)
    if (memcmp (&self->decisions[i], &decision, sizeof decision) == 0)
      return;
  if (self->n_decisions < GRL_MAX_DECISIONS)
    self->decisions[self->n_decisions++] = decision;
}

static void
exchange_ends (GrlCellDecision *decision)
{
  if (decision->kind == GRL_DECISION_LOW_END)
    decision->kind = GRL_DECISION_HIGH_END;
  else if (decision->kind == GRL_DECISION_HIGH_END)
    decision->kind = GRL_DECISION_LOW_END;
}

void
grl_ban_mirror (GrlCellBan *self, const GrlGrid *grid)
{
  for (GrlCellDecision *it = self->decisions; it < self->decisions + self->n_decisions; it++)
    {
      it->x = grid->x[grid->n_cols - 1] - it->x - (it->kind == GRL_DECISION_WIRE ? it->length : 0);
      if (it->layer != GRL_LAYER_M1)
        exchange_ends (it);
    }
}

gboolean
grl_ban_flip (GrlCellBan *self, const GrlGrid *grid)
{
  for (int i = 0; i < self->n_decisions; i++)
    if (grl_decision_is_of_placement (self->decisions[i]))
      return FALSE;
  for (GrlCellDecision *it = self->decisions; it < self->decisions + self->n_decisions; it++)
    {
      it->row =
          grid->n_rows - 1 - it->row - (it->kind == GRL_DECISION_WIRE && it->layer == GRL_LAYER_M1);
      if (it->layer == GRL_LAYER_M1)
        exchange_ends (it);
    }
  return TRUE;
}

static int
compare_decisions (const void *first, const void *second)
{
  const GrlCellDecision *a = first, *b = second;

  if (a->x != b->x)
    return a->x - b->x;
  if (a->row != b->row)
    return a->row - b->row;
  return a->layer != b->layer ? a->layer - b->layer : (int) a->kind - (int) b->kind;
}

/* Counts from the first decision, so that the same combination elsewhere compares equal. What
 * touches the devices keeps its rows, since those are not all alike. */
static void
normalise (GrlCellBan *self, gboolean rows_differ)
{
  qsort (self->decisions, self->n_decisions, sizeof (GrlCellDecision), compare_decisions);
  self->x = self->decisions[0].x;
  self->row = self->decisions[0].row;
  for (int i = 0; i < self->n_decisions; i++)
    if (self->decisions[i].layer == GRL_LAYER_DEVICE || rows_differ)
      self->row = 0;
  for (int i = 0; i < self->n_decisions; i++)
    {
      self->decisions[i].x -= self->x;
      self->decisions[i].row -= self->row;
    }
}

void
grl_bans_learn (GArray *bans, GrlCellBan ban, int pitch, gboolean rows_differ)
{
  normalise (&ban, rows_differ);
  for (guint i = 0; i < bans->len; i++)
    {
      GrlCellBan *known = &g_array_index (bans, GrlCellBan, i);

      if (known->n_decisions == ban.n_decisions
          && memcmp (known->decisions, ban.decisions, sizeof ban.decisions) == 0
          && (known->x - ban.x) % (known->row == 0 ? pitch : 1) == 0)
        {
          known->any_row |= known->row != ban.row;
          known->any_x |= known->x != ban.x || ban.any_x;
          return;
        }
    }
  g_array_append_val (bans, ban);
}
