/* One clause for each place at which a ban holds. */
#include "cell/encode/encode.h"

static int
find_col (const GrlGrid *grid, int x)
{
  for (int col = 0; col < grid->n_cols; col++)
    if (grid->x[col] == x)
      return col;
  return GRL_NONE;
}

static int
finger_literal (GrlCellFormula *self, GrlCellDecision finger, int gate)
{
  GrlMosType type = finger.row;
  const GrlRow *row = &self->folding->rows[type];
  g_autoptr (GArray) any = grl_ints_new ();
  int there;

  if (self->scope.placement != NULL)
    return grl_decision_takes (finger, self->spec, self->placement.slots[type][gate].transistor)
               ? GRL_TRUE
               : GRL_FALSE;
  there = grl_sat_new_var (self->sat);
  grl_ints_add (any, there);
  for (int i = 0; i < row->n_fingers; i++)
    for (GrlPose pose = { i, FALSE }; pose.flipped <= TRUE; pose.flipped++)
      {
        grl_ints_add (any, *grl_pose_literal (self, type, pose, gate));
        if (grl_decision_takes (finger, self->spec, row->fingers[i].transistor))
          grl_sat_clause (self->sat, -*grl_pose_literal (self, type, pose, gate), there);
      }
  if (grl_decision_takes (finger, self->spec, GRL_NONE))
    grl_encode_clause (self, any);
  return there;
}

static int
break_literal (GrlCellFormula *self, GrlCellDecision decision, int gate)
{
  int empty, left, right, there;

  if (gate == 0 || gate == self->frame.width - 1)
    return GRL_FALSE;
  empty = finger_literal (self, decision, gate);
  left = grl_cell_graph_find_terminal (&self->graph, decision.row, 2 * gate - 1);
  right = grl_cell_graph_find_terminal (&self->graph, decision.row, 2 * gate + 1);
  there = grl_sat_new_var (self->sat);
  for (int signal = 0; signal < self->n_signals; signal++)
    grl_sat_clause (self->sat, -empty, -*grl_owner_literal (self, signal, left),
                    *grl_owner_literal (self, signal, right), there);
  return there;
}

static int
metal_literal (GrlCellFormula *self, GrlSite site)
{
  int last = site.layer, there = GRL_FALSE;

  for (site.layer -= last == GRL_LAYER_M1; site.layer <= last; site.layer++)
    for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
      if (grl_cell_graph_find_node (&self->graph, site) != GRL_NONE
          && grl_wire_literal (self, site, side) != GRL_FALSE)
        {
          if (there == GRL_FALSE)
            there = grl_sat_new_var (self->sat);
          grl_sat_clause (self->sat, -grl_wire_literal (self, site, side), there);
        }
  return there;
}

/* False where the cell has no such place. */
static int
decision_literal (GrlCellFormula *self, GrlCellDecision decision, int row, int x)
{
  const GrlGrid *grid = self->frame.problem->grid;
  GrlSite site = { decision.layer, row + decision.row, find_col (grid, x + decision.x) },
          next = site;

  if (site.col == GRL_NONE)
    return GRL_FALSE;
  switch (decision.kind)
    {
    case GRL_DECISION_FINGER:
      return finger_literal (self, decision, grid->x[site.col] / (2 * self->frame.step));
    case GRL_DECISION_BREAK:
      return break_literal (self, decision, grid->x[site.col] / (2 * self->frame.step));
    case GRL_DECISION_METAL:
      return metal_literal (self, site);
    case GRL_DECISION_VIA:
      return grl_part_literal (self, GRL_PART_VIA, site);
    case GRL_DECISION_WIRE:
      if (decision.layer == GRL_LAYER_DEVICE)
        return grl_part_literal (self, GRL_PART_JOG, site);
      grl_grid_step_along (grid, &next, GRL_HIGH);
      return grid->x[next.col] - grid->x[site.col] == decision.length
                 ? grl_part_literal (self, GRL_PART_WIRE, site)
                 : GRL_FALSE;
    default:
      return -grl_wire_literal (self, site,
                                decision.kind == GRL_DECISION_LOW_END ? GRL_LOW : GRL_HIGH);
    }
}

static void
encode_ban (GrlCellFormula *self, const GrlCellBan *ban, int row, int x)
{
  int clause[GRL_MAX_DECISIONS];

  for (int i = 0; i < ban->n_decisions; i++)
    {
      /* Gates and diffusions alternate, and what is wrong on one need not be on the other. */
      if ((ban->decisions[i].layer == GRL_LAYER_DEVICE || grl_cell_spec_is_native (self->spec))
          && (x - ban->x) % (2 * self->frame.step) != 0)
        return;
      clause[i] = -decision_literal (self, ban->decisions[i], row, x);
    }
  grl_sat_add (self->sat, clause, ban->n_decisions);
}

void
grl_encode_bans (GrlCellFormula *self)
{
  const GrlGrid *grid = self->frame.problem->grid;

  for (guint i = 0; i < self->spec->bans->len; i++)
    {
      const GrlCellBan *ban = &g_array_index (self->spec->bans, GrlCellBan, i);

      for (int row = 0; row <= self->frame.tracks; row++)
        for (int col = 0; col < grid->n_cols; col++)
          if ((ban->any_row || row == ban->row) && (ban->any_x || grid->x[col] == ban->x))
            encode_ban (self, ban, row, grid->x[col]);
    }
}
