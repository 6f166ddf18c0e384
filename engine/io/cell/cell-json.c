#include "io/cell/cell-json.h"

#include "base/ints.h"
#include "cell/explain/cell-steps.h"
#include "cell/metal.h"
#include "cell/native.h"
#include "io/results/answer-json.h"

#include <math.h>

static void
add_rounded (GrlJson *json, const char *key, double value)
{
  grl_json_number (json, key, round (value * 1000) / 1000);
}

static void
add_rules (GrlJson *json, const GrlArchitecture *architecture)
{
  grl_json_string (json, "architecture", architecture->name);
  grl_json_string (json, "unit", architecture->in_nm ? "nm" : "steps");
  grl_json_begin_object (json, "rules");
  for (GrlOptionId id = 0; id < GRL_N_OPTIONS; id++)
    {
      const GrlOption *option = grl_option_get (id);
      const double *value = architecture->value[id];

      if (!grl_architecture_has_option (architecture, id))
        continue;
      if (option->choices != NULL)
        grl_json_string (json, option->name, option->choices[(int) value[0]]);
      else
        grl_json_number (json, option->name, value[0]);
      for (int layer = 1; layer <= GRL_N_CELL_LAYERS; layer++)
        if (option->layers >> layer & 1 && value[layer] != value[0])
          {
            g_autofree char *key = g_strjoin (".", grl_cell_layer_name (layer), option->name, NULL);

            grl_json_number (json, key, value[layer]);
          }
    }
  grl_json_end (json);
}

static void
add_finger (GrlJson *json, const GrlCellLayout *layout, GrlMosType row, int gate)
{
  const GrlNetlist *netlist = layout->spec->netlist;
  GrlSlot slot = layout->placement.slots[row][gate];

  grl_json_begin_object (json, NULL);
  grl_json_string (json, "transistor", grl_netlist_transistor (netlist, slot.transistor)->name);
  grl_json_string (json, "type", row == GRL_PMOS ? "pmos" : "nmos");
  grl_json_int (json, "gate", gate);
  grl_json_int (json, "fins", grl_cell_spec_finger_fins (layout->spec, slot.transistor));
  grl_json_bool (json, "flipped", slot.flipped);
  grl_json_begin_array (json, "nets");
  for (int column = 2 * gate - 1; column <= 2 * gate + 1; column++)
    {
      int signal = grl_placement_signal (&layout->placement, netlist, row, column);

      grl_json_string (json, NULL, grl_netlist_signal (netlist, signal)->name);
    }
  grl_json_end (json);
  grl_json_end (json);
}

static void
add_geometry (GrlJson *json, const GrlCellLayout *layout)
{
  g_auto (GrlCellMetal) metal = grl_cell_metal_make (layout);
  const GrlGrid *grid = metal.problem->grid;

  grl_json_begin_array (json, "columns");
  for (int col = 0; col < grid->n_cols; col++)
    add_rounded (json, NULL,
                 (1 + (double) grid->x[col] / layout->frame.step)
                     * grl_cell_spec_get (layout->spec, GRL_OPTION_CPP) / 2);
  grl_json_end (json);
  if (metal.is_native)
    {
      grl_json_begin_array (json, "rows");
      for (int row = 0; row < grid->n_rows; row++)
        add_rounded (json, NULL, (grid->y[grid->n_rows - 1] - grid->y[row]) / 2.0);
      grl_json_end (json);
    }
  grl_json_begin_array (json, "fingers");
  for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
    for (int gate = 0; gate < layout->placement.width; gate++)
      if (layout->placement.slots[row][gate].transistor != GRL_NONE)
        add_finger (json, layout, row, gate);
  grl_json_end (json);
  grl_json_begin_array (json, "gate_cuts");
  for (int gate = 0; gate < layout->placement.width; gate++)
    if (layout->placement.cut[gate])
      grl_json_int (json, NULL, gate);
  grl_json_end (json);
  grl_json_begin_object (json, "pins");
  for (int i = 0; i < grl_netlist_n_signals (layout->spec->netlist); i++)
    if (layout->ports[i].layer != 0)
      grl_json_run (json, grl_netlist_signal (layout->spec->netlist, i)->name, grid,
                    grl_cell_metal_run (&metal, layout->ports[i]));
  grl_json_end (json);
  grl_json_routing (json, "routing", metal.problem, metal.routing);
}

static void
add_transistors (GrlJson *json, const char *key, const GrlNetlist *netlist, const GArray *indices)
{
  grl_json_begin_array (json, key);
  for (int i = 0; i < grl_ints_len (indices); i++)
    grl_json_string (json, NULL, grl_netlist_transistor (netlist, grl_ints_at (indices, i))->name);
  grl_json_end (json);
}

static void
add_steps (GrlJson *json, const char *key, const GrlCellSteps *steps)
{
  grl_json_begin_array (json, key);
  for (int i = 0; i < grl_cell_steps_len (steps); i++)
    {
      grl_json_begin_object (json, NULL);
      grl_json_string (json, "text", grl_cell_steps_at (steps, i)->text);
      grl_json_end (json);
    }
  grl_json_end (json);
}

static void
add_conflict (GrlJson *json, const GrlSynthesis *synthesis)
{
  const GrlNetlist *netlist = synthesis->spec->netlist;
  const GrlCellConflict *conflict = synthesis->conflict;

  grl_json_begin_object (json, "conflict");
  grl_json_string (json, "class", conflict->signals->len > 0 ? "routing" : "placement");
  grl_json_int (json, "width", conflict->width);
  add_transistors (json, "transistors", netlist, conflict->transistors);
  add_transistors (json, "pinned", netlist, conflict->pinned);
  grl_json_begin_array (json, "nets");
  for (int i = 0; i < grl_ints_len (conflict->signals); i++)
    grl_json_string (json, NULL,
                     grl_netlist_signal (netlist, grl_ints_at (conflict->signals, i))->name);
  grl_json_end (json);
  grl_json_begin_array (json, "rules");
  for (int i = 0; i < grl_ints_len (conflict->rules); i++)
    grl_json_string (json, NULL, grl_option_get (grl_ints_at (conflict->rules, i))->name);
  grl_json_end (json);
  grl_json_bool (json, "minimal", conflict->minimal);
  grl_json_string (json, "text", conflict->text);
  add_steps (json, "steps", synthesis->steps);
  if (synthesis->steps != NULL && synthesis->steps->stuck != NULL)
    grl_json_int (json, "column", synthesis->steps->column);
  grl_json_end (json);

  grl_json_begin_array (json, "fixes");
  for (guint i = 0; i < conflict->fixes->len; i++)
    {
      const GrlCellFix *fix = &g_array_index (conflict->fixes, GrlCellFix, i);

      grl_json_begin_object (json, NULL);
      grl_json_begin_array (json, "edits");
      grl_json_string (json, NULL, fix->edit);
      grl_json_end (json);
      grl_json_string (json, "text", fix->text);
      grl_json_end (json);
    }
  grl_json_end (json);
}

void
grl_json_add_synthesis (GrlJson *json, const GrlSynthesis *synthesis)
{
  const GrlCellLayout *layout = synthesis->layout;

  grl_json_string (json, "name", synthesis->spec->netlist->name);
  grl_json_string (json, "verdict", grl_verdict_name (synthesis->verdict));
  if (synthesis->spec->netlist->note != NULL)
    grl_json_string (json, "note", synthesis->spec->netlist->note);
  if (layout != NULL)
    {
      grl_json_int (json, "width", layout->placement.width);
      grl_json_int (json, "m2_tracks", layout->m2_tracks);
      add_rounded (json, "length", layout->length);
      if (layout->access >= 0)
        add_rounded (json, "access", layout->access);
      add_rounded (
          json, "legal_sites",
          grl_architecture_legal_sites (&layout->spec->architecture, layout->placement.width));
    }
  grl_json_bool (json, "width_optimal", grl_synthesis_is_width_optimal (synthesis));
  grl_json_bool (json, "optimal", synthesis->all_optimal);
  grl_json_int (json, "lower_bound", synthesis->lower_bound);
  add_rounded (json, "ms", synthesis->ms);
  add_rounded (json, "cpu_ms", synthesis->cpu_ms);
  add_rules (json, &synthesis->spec->architecture);
  if (layout != NULL)
    add_geometry (json, layout);
  if (synthesis->conflict != NULL)
    add_conflict (json, synthesis);
  else if (synthesis->steps != NULL)
    add_steps (json, "why_not_narrower", synthesis->steps);
}

void
grl_json_add_via_score (GrlJson *json, GrlViaScore score)
{
  grl_json_int (json, "trained_on", score.n_trained);
  grl_json_int (json, "held_out", score.n_held_out);
  add_rounded (json, "learned_mean_nm", score.learned.mean);
  add_rounded (json, "learned_rms_nm", score.learned.rms);
  add_rounded (json, "plain_mean_nm", score.plain.mean);
  add_rounded (json, "plain_rms_nm", score.plain.rms);
}
