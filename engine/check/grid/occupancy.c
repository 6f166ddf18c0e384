#include "check/grid/occupancy.h"

#include "base/table.h"

static int *
slot (const GrlOccupancy *self, GrlSite site)
{
  const GrlGrid *grid = self->problem->grid;
  int width = grid->n_cols + 2 * grid->margin;

  return &self->index[((site.layer - 1) * grid->n_rows + site.row) * width + site.col
                      + grid->margin];
}

static GrlSpot *
spot_at (const GrlOccupancy *self, int i)
{
  return &g_array_index (self->spots, GrlSpot, i);
}

GrlSpot *
grl_occupancy_find (const GrlOccupancy *self, GrlSite site)
{
  int number = grl_grid_has_site (self->problem->grid, site) ? *slot (self, site) : 0;

  return number > 0 ? spot_at (self, number - 1) : NULL;
}

/* The pointer holds until the next spot is made. */
static GrlSpot *
make_spot (GrlOccupancy *self, GrlSite site)
{
  int *number = slot (self, site);

  if (*number == 0)
    {
      GrlSpot spot = { site, GRL_NONE, GRL_NONE, GRL_NONE, GRL_NONE, (int) self->spots->len };

      *number = (int) g_array_append_val (self->spots, spot)->len;
    }
  return spot_at (self, *number - 1);
}

int
grl_occupancy_piece (GrlOccupancy *self, const GrlSpot *spot)
{
  int i = spot->joined_to;

  while (spot_at (self, i)->joined_to != i)
    i = spot_at (self, i)->joined_to = spot_at (self, spot_at (self, i)->joined_to)->joined_to;
  return i;
}

static void
join (GrlOccupancy *self, GrlSite a, GrlSite b)
{
  int piece = grl_occupancy_piece (self, grl_occupancy_find (self, a));

  spot_at (self, grl_occupancy_piece (self, grl_occupancy_find (self, b)))->joined_to = piece;
}

void
grl_occupancy_blame (GrlOccupancy *self, GrlViolationKind kind, int net, GrlSite site)
{
  GrlCulprit culprit = { { GRL_PART_METAL, site }, net, GRL_NONE };
  GrlViolation violation = { kind, GRL_NO_RULE, culprit, culprit, FALSE };

  g_array_append_val (self->violations, violation);
}

void
grl_occupancy_note_short (GrlOccupancy *self, GrlSite site, GrlCulprit newcomer, int net, int fixed)
{
  GrlViolation violation = {
    GRL_VIOLATION_SHORT, GRL_NO_RULE, newcomer, { { GRL_PART_METAL, site }, net, fixed }
  };

  violation.a.part = violation.b.part;
  g_array_append_val (self->violations, violation);
}

/* `who.fixed` is GRL_NONE for routed metal. */
static GrlSpot *
take (GrlOccupancy *self, GrlSite site, GrlCulprit who)
{
  const GrlGrid *grid = self->problem->grid;
  GrlSpot *spot = make_spot (self, site);
  int pin_net = spot->pin != GRL_NONE ? grl_problem_pin (self->problem, spot->pin)->net : GRL_NONE;

  if (who.fixed == GRL_NONE && pin_net == GRL_NONE && !grl_grid_is_usable (grid, site))
    grl_occupancy_blame (self, GRL_VIOLATION_OFF_GRID, who.net, site);
  if (who.net != GRL_NONE && pin_net != GRL_NONE && pin_net != who.net)
    grl_occupancy_note_short (self, site, who, pin_net, GRL_NONE);
  /* In the margin, vias of the world outside stand on the tails of ports. */
  if (spot->taken && spot->net != who.net && site.col >= 0 && site.col < grid->n_cols)
    grl_occupancy_note_short (self, site, who, spot->net, spot->fixed);
  if (!spot->taken)
    {
      spot->net = who.net;
      spot->fixed = who.fixed;
    }
  spot->taken = TRUE;
  return spot;
}

static void
lay_run (GrlOccupancy *self, GrlRun run, GrlCulprit who)
{
  const GrlGrid *grid = self->problem->grid;
  GrlSite low = grl_run_end (run, GRL_LOW), high = grl_run_end (run, GRL_HIGH);
  gboolean jog = grl_grid_across (grid, low) != grl_grid_across (grid, high);

  for (GrlSite site = { 0 }; grl_grid_next_in_run (grid, run, &site);)
    {
      GrlSpot *spot = take (self, site, who);

      spot->in_run = TRUE;
      spot->jogs |= jog;
      spot->edge_low |= !jog && !grl_site_equal (site, low);
      spot->edge_high |= !jog && !grl_site_equal (site, high);
      if (who.net != GRL_NONE)
        join (self, low, site);
    }
}

static void
lay_via (GrlOccupancy *self, GrlCulprit via)
{
  GrlSite foot = via.part.site;

  /* The landings of an obstacle have no ends of their own. */
  take (self, grl_site_above (foot), via)->in_run |= via.net != GRL_NONE;
  take (self, foot, via)->in_run |= via.net != GRL_NONE;
  grl_occupancy_find (self, foot)->via = (int) self->vias->len;
  g_array_append_val (self->vias, via);
  if (via.net != GRL_NONE)
    join (self, foot, grl_site_above (foot));
}

static void
lay_pins (GrlOccupancy *self)
{
  for (int i = 0; i < grl_problem_n_pins (self->problem); i++)
    {
      const GrlPin *pin = grl_problem_pin (self->problem, i);

      if (!grl_problem_pin_is_live (self->problem, pin))
        continue;
      for (GrlSite site = { 0 }; grl_grid_next_in_run (self->problem->grid, pin->run, &site);)
        {
          make_spot (self, site)->pin = i;
          join (self, grl_run_end (pin->run, GRL_LOW), site);
        }
    }
}

static void
lay_fixed (GrlOccupancy *self, gboolean vias)
{
  for (int i = 0; i < grl_problem_n_fixed (self->problem); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (self->problem, i);
      GrlCulprit who = { { GRL_PART_VIA, grl_run_end (fixed->run, GRL_LOW) }, fixed->net, i };

      if (fixed->is_via != vias || !grl_problem_fixed_is_live (self->problem, fixed))
        continue;
      if (vias)
        lay_via (self, who);
      else
        lay_run (self, fixed->run, who);
    }
}

static gboolean
wire_fits (const GrlGrid *grid, GrlRun run)
{
  return grl_grid_has_run (grid, run) && !grid->layers[run.layer].pins_only
         && (grid->layers[run.layer].two_way
             || grl_grid_across (grid, grl_run_end (run, GRL_LOW))
                    == grl_grid_across (grid, grl_run_end (run, GRL_HIGH)));
}

static gboolean
via_fits (const GrlOccupancy *self, const GrlVia *via)
{
  const GrlGrid *grid = self->problem->grid;
  const GrlSpot *foot = grl_occupancy_find (self, via->site);

  return grl_grid_has_site (grid, via->site) && grl_grid_has_site (grid, grl_site_above (via->site))
         && via->shape >= 0 && via->shape < grid->layers[via->site.layer].n_via_shapes
         && (foot == NULL || foot->via == GRL_NONE || foot->net != via->net);
}

static void
lay_routing (GrlOccupancy *self, const GrlRouting *routing)
{
  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    {
      const GrlWire *wire = grl_routing_wire (routing, i);

      if (wire_fits (self->problem->grid, wire->run))
        lay_run (self, wire->run, (GrlCulprit){ .net = wire->net, .fixed = GRL_NONE });
      else
        grl_occupancy_blame (self, GRL_VIOLATION_OFF_GRID, wire->net,
                             grl_run_end (wire->run, GRL_LOW));
    }
  for (int i = 0; i < grl_routing_n_vias (routing); i++)
    {
      const GrlVia *via = grl_routing_via (routing, i);

      if (via_fits (self, via))
        lay_via (self,
                 (GrlCulprit){ { GRL_PART_VIA + via->shape, via->site }, via->net, GRL_NONE });
      else
        grl_occupancy_blame (self, GRL_VIOLATION_OFF_GRID, via->net, via->site);
    }
}

void
grl_occupancy_init (GrlOccupancy *self, const GrlProblem *problem, const GrlRouting *routing)
{
  const GrlGrid *grid = problem->grid;

  *self = (GrlOccupancy){
    .problem = problem,
    .index = grl_table_new (int, (gsize) grid->n_layers * grid->n_rows
                                     * (grid->n_cols + 2 * grid->margin)),
    .spots = g_array_new (FALSE, FALSE, sizeof (GrlSpot)),
    .vias = g_array_new (FALSE, FALSE, sizeof (GrlCulprit)),
    .violations = g_array_new (FALSE, FALSE, sizeof (GrlViolation)),
  };
  lay_pins (self);
  lay_fixed (self, FALSE);
  lay_fixed (self, TRUE);
  if (routing != NULL)
    lay_routing (self, routing);
}

void
grl_occupancy_clear (GrlOccupancy *self)
{
  g_free (self->index);
  g_clear_pointer (&self->spots, g_array_unref);
  g_clear_pointer (&self->vias, g_array_unref);
  g_clear_pointer (&self->violations, g_array_unref);
}
