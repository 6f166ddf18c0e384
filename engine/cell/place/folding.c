#include "cell/place/folding.h"

#include "cell/native.h"

static gboolean
has_ends (const GrlTransistor *transistor, int a, int b)
{
  return (transistor->source == a && transistor->drain == b)
         || (transistor->source == b && transistor->drain == a);
}

/* Exchanging two such transistors turns a layout into another that is just as good. */
static gboolean
are_twins (const GrlCellSpec *spec, int i, int j)
{
  const GrlTransistor *a = grl_netlist_transistor (spec->netlist, i);
  const GrlTransistor *b = grl_netlist_transistor (spec->netlist, j);

  return a->fins == b->fins && a->gate == b->gate && a->crossover == b->crossover
         && has_ends (a, b->source, b->drain) && spec->transistors[i].gate == 0
         && spec->transistors[j].gate == 0;
}

static void
fold (GrlRow *row, int index)
{
  const GrlCellSpec *spec = row->spec;
  const GrlTransistor *transistor = grl_netlist_transistor (spec->netlist, index);
  GrlFinger finger = {
    .transistor = index,
    .fins = grl_cell_spec_finger_fins (spec, index),
    .gate = transistor->gate,
    .ends = { transistor->source, transistor->drain },
    .crossover = grl_cell_spec_is_crossover (spec, index),
    .after = GRL_NONE,
    .pinned_gate = spec->transistors[index].gate,
    .pinned_flip = spec->transistors[index].flipped,
  };

  for (int i = 0; i < row->n_fingers; i++)
    if (are_twins (spec, row->fingers[i].transistor, index))
      finger.after = i;
  for (int i = 0; i < grl_cell_spec_n_fingers (spec, index); i++)
    {
      row->fingers[row->n_fingers] = finger;
      finger.after = row->n_fingers++;
      finger.joined = !grl_cell_spec_get (spec, GRL_OPTION_SPLIT);
      finger.pinned_gate = 0;
    }
}

void
grl_folding_init (GrlFolding *self, const GrlCellSpec *spec)
{
  int least_break = grl_cell_spec_get (spec, GRL_OPTION_BREAKS) == GRL_BREAKS_SINGLE ? 1 : 2;

  *self = (GrlFolding){ .spec = spec };
  for (GrlMosType type = 0; type < GRL_N_ROWS; type++)
    self->rows[type] = (GrlRow){ .spec = spec, .type = type, .least_break = least_break };
  for (int i = 0; i < grl_netlist_n_transistors (spec->netlist); i++)
    {
      GrlRow *row = &self->rows[grl_netlist_transistor (spec->netlist, i)->type];

      if (spec->transistors[i].dropped)
        row->least_break = 1;
      else
        fold (row, i);
      self->has_pinned |= spec->transistors[i].gate != 0;
    }
}

gboolean
grl_row_has_pose (const GrlRow *self, GrlPose pose)
{
  const GrlFinger *finger = &self->fingers[pose.finger];

  return finger->pinned_gate == 0 || finger->pinned_flip == pose.flipped;
}

/* A transistor that was dropped could still fill the gap between two nets. Allowing for that keeps
 * every layout of the whole cell a layout of what is left, so that a conflict holds for both. */
static gboolean
is_bridged (const GrlRow *self, int a, int b)
{
  for (int i = 0; i < grl_netlist_n_transistors (self->spec->netlist); i++)
    {
      const GrlTransistor *transistor = grl_netlist_transistor (self->spec->netlist, i);

      if (self->spec->transistors[i].dropped && transistor->type == self->type
          && has_ends (transistor, a, b))
        return TRUE;
    }
  return FALSE;
}

gboolean
grl_row_may_follow (const GrlRow *self, GrlPose left, GrlPose right, int gap)
{
  const GrlFinger *a = &self->fingers[left.finger], *b = &self->fingers[right.finger];
  int facing_a = grl_row_right_net (self, left), facing_b = grl_row_left_net (self, right);
  GrlBreaks breaks = grl_cell_spec_get (self->spec, GRL_OPTION_BREAKS);

  if (gap == 0)
    return facing_a == facing_b
           && (a->fins == b->fins || grl_cell_spec_get (self->spec, GRL_OPTION_FST));
  if (gap > 1 || breaks == GRL_BREAKS_SINGLE)
    return TRUE;
  if (breaks == GRL_BREAKS_MIXED && a->crossover && b->crossover && facing_a == facing_b)
    return TRUE;
  return self->least_break == 1 && is_bridged (self, facing_a, facing_b);
}
