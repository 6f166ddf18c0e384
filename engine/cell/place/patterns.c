#include "cell/place/patterns.h"

#include "cell/native.h"

#define N_BITS 64

/* Its decisions are in order, from 0. */
static gboolean
is_pattern (const GrlCellBan *ban, GrlMosType row, int pitch)
{
  for (int i = 0; i < ban->n_decisions; i++)
    if (!grl_decision_is_of_placement (ban->decisions[i]) || ban->decisions[i].row != (int) row
        || ban->decisions[i].x != i * pitch)
      return FALSE;
  return ban->any_x && ban->decisions[ban->n_decisions - 1].kind != GRL_DECISION_BREAK;
}

void
grl_patterns_init (GrlPatterns *self, const GrlRow *row)
{
  const GrlCellSpec *spec = row->spec;
  int n_bits = 0;

  *self = (GrlPatterns){ 0 };
  for (guint i = 0; i < spec->bans->len && grl_cell_spec_is_native (spec); i++)
    {
      const GrlCellBan *ban = &g_array_index (spec->bans, GrlCellBan, i);

      if (!is_pattern (ban, row->type, 2 * grl_cell_spec_get (spec, GRL_OPTION_CPP))
          || n_bits + ban->n_decisions > N_BITS)
        continue;
      self->firsts |= (guint64) 1 << n_bits;
      for (int j = 0; j < ban->n_decisions; j++)
        {
          guint64 bit = (guint64) 1 << n_bits++;

          self->lasts |= j == ban->n_decisions - 1 ? bit : 0;
          self->empty |= grl_decision_takes (ban->decisions[j], spec, GRL_NONE) ? bit : 0;
          self->after_break |= ban->decisions[j].kind == GRL_DECISION_BREAK ? bit << 1 : 0;
          for (int k = 0; k < row->n_fingers; k++)
            if (grl_decision_takes (ban->decisions[j], spec, row->fingers[k].transistor))
              self->fingers[k] |= bit;
        }
    }
}
