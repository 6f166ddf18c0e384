#include "cell/layout.h"

#include "cell/native.h"

#define LENGTH_NOISE 1e-6

static int
contacted_net (const GrlCellLayout *self, GrlRun run)
{
  for (int i = 0; i < grl_routing_n_vias (self->routing); i++)
    if (grl_run_holds (run, grl_routing_via (self->routing, i)->site))
      return grl_routing_via (self->routing, i)->net;
  for (int i = 0; i < grl_routing_n_wires (self->routing) && run.row1 == self->frame.tracks; i++)
    if (grl_run_holds (grl_routing_wire (self->routing, i)->run,
                       (GrlSite){ run.layer, grl_frame_middle_row (&self->frame), run.col0 }))
      return grl_routing_wire (self->routing, i)->net;
  return GRL_NONE;
}

/* A dummy gate that carries a net across the cell conducts, but need not be reached. */
static void
add_pin (GrlCellLayout *self, GrlRun run, int signal)
{
  GrlProblem *problem = self->frame.problem;
  int net = signal != GRL_NONE ? signal : contacted_net (self, run);
  g_autofree char *name = g_strdup_printf ("r%dc%d", run.row0, run.col0);

  if (net != GRL_NONE && self->spec->signals[net].routed)
    grl_problem_add_pin (problem, (GrlPin){ .name = grl_problem_keep (problem, name),
                                            .net = net,
                                            .cell = GRL_NONE,
                                            .run = run,
                                            .off = signal == GRL_NONE });
}

static void
add_pins (GrlCellLayout *self, int column)
{
  int signals[GRL_N_ROWS];

  for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
    {
      signals[row] = grl_placement_signal (&self->placement, self->spec->netlist, row, column);
      if (column % 2 == 1 && signals[row] != GRL_NONE)
        add_pin (self, grl_frame_diffusion (&self->frame, self->spec, row, column), signals[row]);
      if (column % 2 == 0 && self->placement.cut[column / 2])
        add_pin (self, grl_frame_half_gate (&self->frame, row, column / 2), signals[row]);
    }
  if (column % 2 == 0 && !self->placement.cut[column / 2])
    add_pin (self, grl_frame_gate (&self->frame, column / 2),
             MAX (signals[GRL_PMOS], signals[GRL_NMOS]));
}

/* How good a pin the M1 wire makes: by its sites that no other net's M2 covers. */
static int
count_openings (const GrlCellLayout *self, const GrlWire *m1)
{
  GrlBox reach =
      grl_box_grow_xy (grl_run_extent (m1->run), grl_cell_spec_is_native (self->spec) ? 2 : 0, 0);
  guint32 covered = 0;
  int n = 0;

  for (int i = 0; i < grl_routing_n_wires (self->routing); i++)
    {
      const GrlWire *m2 = grl_routing_wire (self->routing, i);

      if (m2->run.layer == GRL_LAYER_M2 && m2->net != m1->net
          && grl_box_touches (reach, grl_run_extent (m2->run)))
        covered |= 1u << m2->run.row0;
    }
  for (int row = m1->run.row0; row <= m1->run.row1; row++)
    n += grl_frame_has_m2_row (&self->frame, row) && !(covered >> row & 1);
  return n;
}

static void
measure (GrlCellLayout *self)
{
  g_autofree int *openings = g_new0 (int, grl_netlist_n_signals (self->spec->netlist));
  guint m2_rows = 0;

  for (int i = 0; i < grl_routing_n_vias (self->routing); i++)
    if (!grl_via_is_bend (self->spec, grl_routing_via (self->routing, i)->site))
      self->length += GRL_VIA_COST;
  for (int i = 0; i < grl_routing_n_wires (self->routing); i++)
    {
      const GrlWire *wire = grl_routing_wire (self->routing, i);

      self->length += grl_frame_length (&self->frame, wire->run);
      if (wire->run.layer == GRL_LAYER_M2)
        m2_rows |= 1u << wire->run.row0;
      if (wire->run.layer == GRL_LAYER_M1
          && grl_signal_is_pin (grl_netlist_signal (self->spec->netlist, wire->net))
          && count_openings (self, wire) >= openings[wire->net])
        {
          openings[wire->net] = count_openings (self, wire);
          self->ports[wire->net] = wire->run;
        }
    }
  self->m2_tracks = __builtin_popcount (m2_rows);
}

GrlCellLayout *
grl_cell_layout_new (const GrlCellSpec *spec, const GrlPlacement *placement,
                     const GrlRouting *routing)
{
  GrlCellLayout *self = g_atomic_rc_box_new0 (GrlCellLayout);

  self->spec = grl_cell_spec_ref (spec);
  self->placement = *placement;
  self->routing = grl_routing_ref (routing);
  self->ports = g_new0 (GrlRun, grl_netlist_n_signals (spec->netlist));
  self->access = -1;
  grl_frame_init (&self->frame, spec, placement->width);
  for (int column = 0; column < grl_placement_n_columns (placement); column++)
    add_pins (self, column);
  measure (self);
  return self;
}

GrlCellLayout *
grl_cell_layout_ref (const GrlCellLayout *self)
{
  return g_atomic_rc_box_acquire ((GrlCellLayout *) self);
}

static void
clear (gpointer data)
{
  GrlCellLayout *self = data;

  grl_cell_spec_unref (self->spec);
  grl_frame_clear (&self->frame);
  grl_routing_unref (self->routing);
  g_free (self->ports);
}

void
grl_cell_layout_unref (GrlCellLayout *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

gboolean
grl_cell_layout_is_better (const GrlCellLayout *self, const GrlCellLayout *other)
{
  if (self->placement.width != other->placement.width)
    return self->placement.width < other->placement.width;
  if (self->access != other->access
      && (self->m2_tracks == other->m2_tracks || !grl_cell_spec_is_native (self->spec)))
    return self->access > other->access;
  if (self->m2_tracks != other->m2_tracks)
    return self->m2_tracks < other->m2_tracks;
  return self->length < other->length - LENGTH_NOISE;
}
