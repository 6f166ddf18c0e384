#include "cell/verify.h"

#include "cell/mask/spacing.h"
#include "cell/native.h"
#include "check/check.h"
#include "model/place.h"
#include "model/words/title.h"

static void
blame (const GrlCellLayout *self, GPtrArray *violations, const char *rule, GrlRun run)
{
  g_autofree char *place = grl_place_in_words (self->frame.problem->grid, run, FALSE);

  g_ptr_array_add (violations, g_strdup_printf ("%s: %s", rule, place));
}

static gboolean
face_across_cut (const GrlCellLayout *self, GrlSite a, GrlSite b)
{
  for (int gate = 0; gate < self->placement.width; gate++)
    if (self->placement.cut[gate] && a.col == b.col && a.col == self->frame.cols[2 * gate])
      return (2 * a.row <= self->frame.tracks) != (2 * b.row <= self->frame.tracks);
  return FALSE;
}

/* Where a cell is more lenient than a clip. */
static gboolean
is_allowed_in_cells (const GrlCellLayout *self, const GrlViolation *violation)
{
  const GrlGrid *grid = self->frame.problem->grid;
  GrlSite a = violation->a.part.site, b = violation->b.part.site;

  if (violation->rule == GRL_RULE_VR)
    return a.layer == GRL_LAYER_DEVICE ? face_across_cut (self, a, b)
                                       : violation->a.net == violation->b.net;
  return violation->rule == GRL_RULE_EOL && grl_grid_across (grid, a) != grl_grid_across (grid, b)
         && (self->spec->architecture.in_nm || a.layer == GRL_LAYER_M1);
}

static void
check_shared_rules (const GrlCellLayout *self, GPtrArray *violations)
{
  g_autoptr (GArray) found = grl_check_routing (self->frame.problem, self->routing);

  for (guint i = 0; i < found->len; i++)
    {
      const GrlViolation *violation = &g_array_index (found, GrlViolation, i);

      if (!is_allowed_in_cells (self, violation))
        blame (self, violations, grl_violation_name (violation), grl_violation_span (violation));
    }
}

static const GrlWire *
wire_at (const GrlCellLayout *self, GrlSite site)
{
  for (int i = 0; i < grl_routing_n_wires (self->routing); i++)
    if (grl_run_holds (grl_routing_wire (self->routing, i)->run, site))
      return grl_routing_wire (self->routing, i);
  return NULL;
}

static void
check_neighbours (const GrlCellLayout *self, const GrlWire *a, const GrlWire *b,
                  GPtrArray *violations)
{
  const GrlGrid *grid = self->frame.problem->grid;
  GrlSite a_low = grl_run_end (a->run, GRL_LOW), a_high = grl_run_end (a->run, GRL_HIGH);
  GrlSite b_low = grl_run_end (b->run, GRL_LOW), b_high = grl_run_end (b->run, GRL_HIGH);
  int layer = a->run.layer;
  int gap = grl_grid_along (grid, b_low) - grl_grid_along (grid, a_high);
  int overlap = MIN (grl_grid_along (grid, a_high), grl_grid_along (grid, b_high))
                - MAX (grl_grid_along (grid, a_low), grl_grid_along (grid, b_low));
  int limit = grl_cell_spec_get (self->spec, GRL_OPTION_CROSSTALK) * self->frame.step;

  if (b->run.layer != layer
      || ABS (grl_grid_across (grid, a_low) - grl_grid_across (grid, b_low))
             != grid->layers[layer].pitch)
    return;
  if (layer == GRL_LAYER_DEVICE)
    return;
  if (gap > 0 && gap <= self->frame.eol_adjacent[layer])
    blame (self, violations, "eol_adjacent", grl_run_between (a_high, b_low));
  if (layer != GRL_LAYER_M1 && a->net < b->net && self->spec->signals[a->net].crosstalk
      && self->spec->signals[b->net].crosstalk && limit > 0 && overlap >= limit)
    blame (self, violations, "crosstalk", a->run);
}

static void
check_metal (const GrlCellLayout *self, GPtrArray *violations)
{
  for (int i = 0; i < grl_routing_n_wires (self->routing); i++)
    {
      const GrlWire *wire = grl_routing_wire (self->routing, i);

      if (wire->run.row0 < 1 || wire->run.row1 > self->frame.tracks)
        blame (self, violations, "off-grid", wire->run);
      for (int j = 0; j < grl_routing_n_wires (self->routing); j++)
        check_neighbours (self, wire, grl_routing_wire (self->routing, j), violations);
    }
  for (int i = 0; i < grl_routing_n_vias (self->routing); i++)
    {
      GrlSite top = grl_site_above (grl_routing_via (self->routing, i)->site);

      if (grl_via_is_bend (self->spec, top) && wire_at (self, top) == NULL)
        top = grl_site_above (top);
      if (wire_at (self, top) == NULL)
        blame (self, violations, "mar", grl_run_between (top, top));
    }
}

static void
check_pin (const GrlCellLayout *self, int signal, GPtrArray *violations)
{
  GrlRun port = self->ports[signal];
  int n_open = 0, reach = grl_cell_spec_is_native (self->spec) ? 2 : 0;

  for (int i = 0; i < grl_routing_n_wires (self->routing); i++)
    if (grl_routing_wire (self->routing, i)->net == signal
        && grl_routing_wire (self->routing, i)->run.layer == GRL_LAYER_M2)
      return;
  for (int row = port.row0; row <= port.row1; row++)
    n_open += grl_frame_has_m2_row (&self->frame, row)
              && wire_at (self, (GrlSite){ GRL_LAYER_M2, row, port.col0 - reach }) == NULL
              && wire_at (self, (GrlSite){ GRL_LAYER_M2, row, port.col0 }) == NULL
              && wire_at (self, (GrlSite){ GRL_LAYER_M2, row, port.col0 + reach }) == NULL;
  if (port.layer != GRL_LAYER_M1 || n_open < grl_cell_spec_get (self->spec, GRL_OPTION_MPO))
    g_ptr_array_add (
        violations,
        g_strdup_printf ("mpo: %s", grl_netlist_signal (self->spec->netlist, signal)->name));
}

static void
blame_gate (GPtrArray *violations, const char *rule, int gate)
{
  g_ptr_array_add (violations, g_strdup_printf ("%s: gate %d", rule, gate));
}

/* For two fingers with nothing between them. */
static void
check_fingers (const GrlCellLayout *self, const GrlSlot *row, int left, int right,
               GPtrArray *violations)
{
  const GrlCellSpec *spec = self->spec;
  const GrlTransistor *a = grl_netlist_transistor (spec->netlist, row[left].transistor);
  const GrlTransistor *b = grl_netlist_transistor (spec->netlist, row[right].transistor);
  GrlBreaks breaks = grl_cell_spec_get (spec, GRL_OPTION_BREAKS);
  gboolean crosses_over =
      ((a->crossover && b->crossover) || grl_cell_spec_is_native (spec))
      && (row[left].flipped ? a->source : a->drain) == (row[right].flipped ? b->drain : b->source);

  if (right == left + 1 && !grl_cell_spec_get (spec, GRL_OPTION_FST)
      && grl_cell_spec_finger_fins (spec, row[left].transistor)
             != grl_cell_spec_finger_fins (spec, row[right].transistor))
    blame_gate (violations, "fst", right);
  if (right == left + 1 && grl_cell_spec_bars_notches (spec) && right + 1 < self->placement.width
      && row[right + 1].transistor != GRL_NONE
      && grl_cell_spec_finger_fins (spec, row[right].transistor)
             < MIN (grl_cell_spec_finger_fins (spec, row[left].transistor),
                    grl_cell_spec_finger_fins (spec, row[right + 1].transistor)))
    blame_gate (violations, "notch", right);
  if (right == left + 2
      && (breaks == GRL_BREAKS_DOUBLE || (breaks == GRL_BREAKS_MIXED && !crosses_over)))
    blame_gate (violations, "breaks", right);
}

static void
check_row (const GrlCellLayout *self, const GrlSlot *row, GPtrArray *violations)
{
  gboolean begun[GRL_MAX_TRANSISTORS] = { FALSE };
  int previous = GRL_NONE;

  for (int gate = 0; gate < self->placement.width; gate++)
    {
      int transistor = row[gate].transistor;
      const GrlTransistorSpec *wish;

      if (transistor == GRL_NONE)
        continue;
      wish = &self->spec->transistors[transistor];
      if (gate == 0 || gate == self->placement.width - 1)
        blame_gate (violations, "off-grid", gate);
      if (previous != GRL_NONE)
        check_fingers (self, row, previous, gate, violations);
      if (begun[transistor] && row[gate - 1].transistor != transistor
          && !grl_cell_spec_get (self->spec, GRL_OPTION_SPLIT))
        blame_gate (violations, "split", gate);
      if (!begun[transistor] && wish->gate != 0
          && (wish->gate != gate || wish->flipped != row[gate].flipped))
        blame_gate (violations, "place", gate);
      begun[transistor] = TRUE;
      previous = gate;
    }
}

void
grl_cell_layout_check_rules (const GrlCellLayout *self, GPtrArray *violations)
{
  if (grl_cell_spec_is_native (self->spec))
    grl_cell_layout_check_spacing (self, violations);
  else
    check_shared_rules (self, violations);
  check_metal (self, violations);
  for (int i = 0; i < grl_netlist_n_signals (self->spec->netlist); i++)
    if (self->spec->signals[i].routed
        && grl_signal_is_pin (grl_netlist_signal (self->spec->netlist, i)))
      check_pin (self, i, violations);
  for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
    check_row (self, self->placement.slots[row], violations);
  for (int gate = 0; gate < self->placement.width; gate++)
    if (self->placement.cut[gate] && !grl_cell_spec_get (self->spec, GRL_OPTION_GATE_CUT))
      blame_gate (violations, "gate_cut", gate);
}

GPtrArray *
grl_cell_layout_verify (const GrlCellLayout *self)
{
  GPtrArray *violations = g_ptr_array_new_with_free_func (g_free);

  grl_cell_layout_check_rules (self, violations);
  grl_cell_layout_check_netlist (self, violations);
  return violations;
}
