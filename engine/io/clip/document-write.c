#include "io/clip/document.h"

static void
write_text (GrlJson *json, const char *key, const char *text)
{
  if (text != NULL)
    grl_json_string (json, key, text);
}

static void
write_run (GrlJson *json, GrlRun run)
{
  grl_json_ints (json, "run", (int[]){ run.layer, run.row0, run.col0, run.row1, run.col1 }, 5);
}

static void
write_area (GrlJson *json, GrlBox extent)
{
  grl_json_ints (json, "rows", (int[]){ extent.y0, extent.y1 }, 2);
  grl_json_ints (json, "columns", (int[]){ extent.x0, extent.x1 }, 2);
}

static void
write_owner (GrlJson *json, const GrlProblem *problem, int net)
{
  write_text (json, "net", net != GRL_NONE ? grl_problem_net (problem, net)->name : NULL);
}

static void
write_net (GrlJson *json, const GrlProblem *problem, int i)
{
  const GrlNet *net = grl_problem_net (problem, i);

  write_text (json, "name", net->name);
  write_text (json, "id", net->id);
  grl_json_flag (json, "leaves", net->leaves);
  grl_json_flag (json, "off", net->off);
}

static void
write_cell (GrlJson *json, const GrlProblem *problem, int i)
{
  const GrlCell *cell = grl_problem_cell (problem, i);

  write_text (json, "name", cell->name);
  write_text (json, "type", cell->type);
  write_text (json, "instance", cell->instance);
  write_text (json, "orientation", cell->orientation);
  write_area (json, cell->extent);
  grl_document_write_placement (json, cell);
}

static void
write_pin (GrlJson *json, const GrlProblem *problem, int i)
{
  const GrlPin *pin = grl_problem_pin (problem, i);

  write_text (json, "name", pin->name);
  write_text (json, "label", pin->label);
  write_owner (json, problem, pin->net);
  write_text (json, "cell",
              pin->cell != GRL_NONE ? grl_problem_cell (problem, pin->cell)->name : NULL);
  write_run (json, pin->run);
  grl_json_flag (json, "off", pin->off);
  grl_document_write_real (json, &pin->real);
}

static void
write_fixed (GrlJson *json, const GrlProblem *problem, int i)
{
  const GrlFixed *fixed = grl_problem_fixed (problem, i);

  write_text (json, "name", fixed->name);
  write_owner (json, problem, fixed->net);
  if (fixed->is_via)
    grl_json_ints (json, "via", (int[]){ fixed->run.layer, fixed->run.row0, fixed->run.col0 }, 3);
  else
    write_run (json, fixed->run);
  grl_json_flag (json, "off", fixed->off);
  grl_json_flag (json, "drawn", fixed->drawn);
  grl_document_write_real (json, &fixed->real);
}

static void
write_waiver (GrlJson *json, const GrlProblem *problem, int i)
{
  const GrlWaiver *waiver = grl_problem_waiver (problem, i);

  write_text (json, "rule", grl_rule_get (waiver->rule)->name);
  grl_json_int (json, "layer", waiver->layer);
  write_area (json, waiver->extent);
}

static void
write_list (GrlJson *json, const char *key, const GrlProblem *problem, const GArray *list,
            void (*write) (GrlJson *json, const GrlProblem *problem, int i))
{
  grl_json_begin_array (json, key);
  grl_json_spread (json);
  for (int i = 0; i < (int) list->len; i++)
    {
      grl_json_begin_object (json, NULL);
      write (json, problem, i);
      grl_json_end (json);
    }
  grl_json_end (json);
}

/* A rule that is off keeps its values, so these are not the values in force. */
static void
write_rule (GrlJson *json, const GrlProblem *problem, GrlRuleId id)
{
  const double *values = problem->rules.value[id];
  gboolean differs = FALSE;
  const char *name;

  grl_json_begin_object (json, NULL);
  grl_json_string (json, "name", grl_rule_get (id)->name);
  grl_json_number (json, "value", values[GRL_ALL_LAYERS]);
  for (int layer = 1; layer <= GRL_MAX_LAYERS; layer++)
    if ((name = grl_document_rule_layer (problem, id, layer)) != NULL
        && values[layer] != values[GRL_ALL_LAYERS])
      {
        if (!differs)
          grl_json_begin_object (json, "layers");
        differs = TRUE;
        grl_json_number (json, name, values[layer]);
      }
  if (differs)
    grl_json_end (json);
  grl_json_flag (json, "off", (problem->rules.off & GRL_RULE_BIT (id)) != 0);
  grl_json_end (json);
}

static void
write_costs (GrlJson *json, const GrlCosts *costs)
{
  grl_json_begin_object (json, "costs");
  for (GrlCostId id = 0; id < GRL_N_COSTS; id++)
    grl_json_int (json, grl_cost_name (id), costs->value[id]);
  grl_json_end (json);
}

char *
grl_document_write (const GrlProblem *problem, GPtrArray *losses, GError **error)
{
  g_autoptr (GrlJson) json = grl_json_new_spread (GRL_DOCUMENT_FORMAT);

  grl_json_string (json, "type", GRL_DOCUMENT_TYPE);
  grl_json_string (json, "written_by", "Gridlock " GRL_VERSION);
  grl_json_string (json, "name", problem->name);
  grl_json_string (json, "notes", problem->notes);
  if (problem->grid->tech != NULL)
    grl_document_write_tech (json, problem->grid->tech);
  grl_document_write_grid (json, problem->grid);
  grl_json_begin_array (json, "rules");
  grl_json_spread (json);
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    if (grl_rule_applies (id, problem->grid))
      write_rule (json, problem, id);
  grl_json_end (json);
  write_costs (json, &problem->costs);
  write_list (json, "waivers", problem, problem->waivers, write_waiver);
  write_list (json, "nets", problem, problem->nets, write_net);
  write_list (json, "cells", problem, problem->cells, write_cell);
  write_list (json, "pins", problem, problem->pins, write_pin);
  write_list (json, "metal", problem, problem->fixed, write_fixed);
  if (problem->surroundings != NULL)
    grl_document_write_surroundings (json, problem->surroundings);
  return g_strdup (grl_json_finish (json));
}
