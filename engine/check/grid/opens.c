#include "check/grid/occupancy.h"

typedef struct
{
  const GrlSpot *first;
  gboolean has_pin, exits, open;
} Tally;

/* The net that has to reach this spot, or GRL_NONE. */
static int
claimant (const GrlOccupancy *self, const GrlSpot *spot)
{
  const GrlPin *pin = spot->pin != GRL_NONE ? grl_problem_pin (self->problem, spot->pin) : NULL;

  return pin != NULL && !pin->off ? pin->net : spot->net;
}

void
grl_occupancy_find_opens (GrlOccupancy *self)
{
  const GrlProblem *problem = self->problem;
  g_autofree Tally *tallies = g_new0 (Tally, grl_problem_n_nets (problem));

  for (guint i = 0; i < self->spots->len; i++)
    {
      const GrlSpot *spot = &g_array_index (self->spots, GrlSpot, i);
      int net = claimant (self, spot);
      Tally *tally;

      if (net == GRL_NONE)
        continue;
      tally = &tallies[net];
      if (tally->first == NULL)
        tally->first = spot;
      tally->has_pin |= spot->pin != GRL_NONE && !grl_problem_pin (problem, spot->pin)->off;
      if (grl_problem_net (problem, net)->leaves && !tally->exits)
        tally->exits = grl_grid_is_exit (problem->grid, spot->site);
      if (!tally->open
          && grl_occupancy_piece (self, spot) != grl_occupancy_piece (self, tally->first))
        {
          tally->open = TRUE;
          grl_occupancy_blame (self, GRL_VIOLATION_OPEN, net, spot->site);
        }
    }
  for (int net = 0; net < grl_problem_n_nets (problem); net++)
    if (grl_problem_net (problem, net)->leaves && tallies[net].has_pin && !tallies[net].exits
        && !tallies[net].open)
      grl_occupancy_blame (self, GRL_VIOLATION_OPEN, net, tallies[net].first->site);
}
