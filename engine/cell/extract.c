/* Layout against schematic. The conductors are found from the shapes alone. Each finger then says
 * which transistor it stands for, and the two circuits are the same if that gives every conductor
 * one signal and every signal one conductor. */
#include "base/sets.h"
#include "cell/verify.h"

typedef struct
{
  const GrlCellLayout *layout;
  const GrlGrid *grid;
  int *conductors;   /* sets of sites */
  int *signal_of;    /* by conductor, counted from 1 */
  int *conductor_of; /* by signal, counted from 1 */
  GPtrArray *violations;
} Extraction;

static int
number (const Extraction *self, GrlSite site)
{
  return ((site.layer - 1) * self->grid->n_rows + site.row) * self->grid->n_cols + site.col;
}

static void
conduct (Extraction *self, GrlRun run)
{
  int first = number (self, grl_run_end (run, GRL_LOW));

  for (int row = run.row0; row <= run.row1; row++)
    for (int col = run.col0; col <= run.col1; col++)
      grl_sets_join (self->conductors, first, number (self, (GrlSite){ run.layer, row, col }));
}

static void
find_conductors (Extraction *self)
{
  const GrlCellLayout *layout = self->layout;

  for (int gate = 0; gate < layout->placement.width; gate++)
    for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
      {
        conduct (self, layout->placement.cut[gate] ? grl_frame_half_gate (&layout->frame, row, gate)
                                                   : grl_frame_gate (&layout->frame, gate));
        if (gate > 0)
          conduct (self, grl_frame_diffusion (&layout->frame, layout->spec, row, 2 * gate - 1));
      }
  for (int i = 0; i < grl_routing_n_wires (layout->routing); i++)
    {
      GrlRun run = grl_routing_wire (layout->routing, i)->run;

      /* Local interconnect passes over the columns of the other kind. */
      if (run.layer != GRL_LAYER_DEVICE)
        conduct (self, run);
      for (int col = run.col0; run.layer == GRL_LAYER_DEVICE && col < run.col1; col += 2)
        grl_sets_join (self->conductors, number (self, (GrlSite){ run.layer, run.row0, col }),
                       number (self, (GrlSite){ run.layer, run.row0, col + 2 }));
    }
  for (int i = 0; i < grl_routing_n_vias (layout->routing); i++)
    {
      GrlSite foot = grl_routing_via (layout->routing, i)->site;

      grl_sets_join (self->conductors, number (self, foot), number (self, grl_site_above (foot)));
    }
}

static void
blame (Extraction *self, const char *fault, const char *name)
{
  g_ptr_array_add (self->violations, g_strdup_printf ("%s: %s", fault, name));
}

/* A supply reaches each of its terminals from a rail, so they may be apart. */
static void
match (Extraction *self, GrlSite site, int signal)
{
  const GrlCellSpec *spec = self->layout->spec;
  const char *name = grl_netlist_signal (spec->netlist, signal)->name;
  int conductor = grl_sets_find (self->conductors, number (self, site));

  if (self->signal_of[conductor] != 0 && self->signal_of[conductor] != signal + 1)
    blame (self, "short", name);
  if (self->conductor_of[signal] != 0 && self->conductor_of[signal] != conductor + 1
      && spec->signals[signal].routed)
    blame (self, "open", name);
  self->signal_of[conductor] = signal + 1;
  self->conductor_of[signal] = conductor + 1;
}

static void
match_transistor (Extraction *self, int index)
{
  const GrlCellLayout *layout = self->layout;
  const GrlTransistor *transistor = grl_netlist_transistor (layout->spec->netlist, index);
  int row = transistor->type == GRL_PMOS ? 1 : layout->frame.tracks;
  int fins = 0;

  for (int gate = 1; gate < layout->placement.width - 1; gate++)
    {
      GrlSlot slot = layout->placement.slots[transistor->type][gate];
      const int *col = &layout->frame.cols[2 * gate];
      int to_drain = slot.flipped ? -1 : 1;

      if (slot.transistor != index)
        continue;
      match (self, (GrlSite){ GRL_LAYER_DEVICE, row, col[-to_drain] }, transistor->source);
      match (self, (GrlSite){ GRL_LAYER_DEVICE, row, col[0] }, transistor->gate);
      match (self, (GrlSite){ GRL_LAYER_DEVICE, row, col[to_drain] }, transistor->drain);
      fins += grl_cell_spec_finger_fins (layout->spec, index);
    }
  if (fins != transistor->fins)
    blame (self, "netlist", transistor->name);
}

/* A finger in the row of the other type would be a transistor too many. */
static void
find_strays (Extraction *self)
{
  for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
    for (int gate = 0; gate < self->layout->placement.width; gate++)
      {
        int index = self->layout->placement.slots[row][gate].transistor;
        const GrlNetlist *netlist = self->layout->spec->netlist;

        if (index != GRL_NONE && grl_netlist_transistor (netlist, index)->type != row)
          blame (self, "netlist", grl_netlist_transistor (netlist, index)->name);
      }
}

void
grl_cell_layout_check_netlist (const GrlCellLayout *self, GPtrArray *violations)
{
  const GrlNetlist *netlist = self->spec->netlist;
  const GrlGrid *grid = self->frame.problem->grid;
  int n_sites = grid->n_layers * grid->n_rows * grid->n_cols;
  g_autofree int *conductors = grl_sets_new (n_sites);
  g_autofree int *signal_of = g_new0 (int, n_sites);
  g_autofree int *conductor_of = g_new0 (int, grl_netlist_n_signals (netlist));
  Extraction extraction = { self, grid, conductors, signal_of, conductor_of, violations };

  find_conductors (&extraction);
  find_strays (&extraction);
  for (int i = 0; i < grl_netlist_n_transistors (netlist); i++)
    match_transistor (&extraction, i);
  for (int i = 0; i < grl_netlist_n_signals (netlist); i++)
    if (self->ports[i].layer != 0)
      match (&extraction, grl_run_end (self->ports[i], GRL_LOW), i);
    else if (self->spec->signals[i].routed && grl_signal_is_pin (grl_netlist_signal (netlist, i)))
      blame (&extraction, "open", grl_netlist_signal (netlist, i)->name);
}
