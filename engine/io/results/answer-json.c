#include "io/results/answer-json.h"

#include "base/ints.h"
#include "io/results/design-json.h"
#include "model/edit/model-option.h"
#include "model/proof.h"
#include "model/tech/real.h"
#include "model/via.h"

#include <math.h>

static void
add_layer (GrlJson *json, const char *key, const GrlGrid *grid, int layer)
{
  if (grid->tech != NULL)
    grl_json_string (json, key, grid->layers[layer].name);
  else
    grl_json_int (json, key, layer);
}

static void
add_xy (GrlJson *json, const GrlGrid *grid, GrlSite site)
{
  grl_json_number (
      json, NULL, grid->tech != NULL ? grl_tech_microns (grid->tech, grid->x[site.col]) : site.col);
  grl_json_number (
      json, NULL, grid->tech != NULL ? grl_tech_microns (grid->tech, grid->y[site.row]) : site.row);
}

static void
add_position (GrlJson *json, const GrlGrid *grid, GrlSite site)
{
  if (grid->tech != NULL)
    add_xy (json, grid, site);
  else
    {
      grl_json_int (json, NULL, site.row);
      grl_json_int (json, NULL, site.col);
    }
}

void
grl_json_site (GrlJson *json, const char *key, const GrlGrid *grid, GrlSite site)
{
  grl_json_begin_array (json, key);
  add_layer (json, NULL, grid, site.layer);
  add_position (json, grid, site);
  grl_json_end (json);
}

void
grl_json_run (GrlJson *json, const char *key, const GrlGrid *grid, GrlRun run)
{
  grl_json_begin_array (json, key);
  add_layer (json, NULL, grid, run.layer);
  add_position (json, grid, grl_run_end (run, GRL_LOW));
  add_position (json, grid, grl_run_end (run, GRL_HIGH));
  grl_json_end (json);
}

void
grl_json_rules (GrlJson *json, const char *key, const GrlProblem *problem)
{
  g_autoptr (GArray) settings = grl_rules_list (&problem->rules, problem->grid);

  grl_json_begin_object (json, key);
  for (guint i = 0; i < settings->len; i++)
    {
      GrlSetting setting = g_array_index (settings, GrlSetting, i);
      g_autofree char *name = grl_setting_name (setting, problem->grid);

      grl_json_number (json, name, grl_rules_get (&problem->rules, setting.rule, setting.layer));
    }
  grl_json_end (json);
}

static void
add_via (GrlJson *json, const GrlGrid *grid, const GrlVia *via)
{
  GrlViaShape shape = grl_via_shape (grid, (GrlPart){ GRL_PART_VIA + via->shape });

  grl_json_begin_array (json, NULL);
  add_layer (json, NULL, grid, via->site.layer);
  add_position (json, grid, via->site);
  if (shape != GRL_VIA_1X1)
    grl_json_string (json, NULL, grl_via_shape_name (shape));
  if (grid->tech != NULL)
    grl_json_string (
        json, NULL,
        grl_tech_via (grid->tech, grid->layers[via->site.layer].vias[via->shape].type)->name);
  grl_json_end (json);
}

/* The routing is tidy, so each net's wires and vias lie together. */
void
grl_json_routing (GrlJson *json, const char *key, const GrlProblem *problem,
                  const GrlRouting *routing)
{
  int wire = 0, via = 0;

  grl_json_begin_object (json, key);
  for (int net = 0; net < grl_problem_n_nets (problem); net++)
    {
      if (grl_problem_net (problem, net)->off)
        continue;
      grl_json_begin_object (json, grl_problem_net (problem, net)->name);
      grl_json_begin_array (json, "wires");
      for (; wire < grl_routing_n_wires (routing) && grl_routing_wire (routing, wire)->net == net;
           wire++)
        grl_json_run (json, NULL, problem->grid, grl_routing_wire (routing, wire)->run);
      grl_json_end (json);
      grl_json_begin_array (json, "vias");
      for (; via < grl_routing_n_vias (routing) && grl_routing_via (routing, via)->net == net;
           via++)
        add_via (json, problem->grid, grl_routing_via (routing, via));
      grl_json_end (json);
      grl_json_end (json);
    }
  grl_json_end (json);
  g_assert (wire == grl_routing_n_wires (routing) && via == grl_routing_n_vias (routing));
}

void
grl_json_add_answer (GrlJson *json, const GrlAnswer *answer, double ms)
{
  g_autoptr (GPtrArray) options = grl_model_options_list (answer->problem);

  grl_json_string (json, "verdict", grl_verdict_name (answer->verdict));
  grl_json_number (json, "ms", round (ms * 1000) / 1000);
  grl_json_string (json, "method", answer->method);
  grl_json_rules (json, "rules", answer->problem);
  if (options->len > 0)
    grl_json_strings (json, "options", options);
  if (answer->problem->grid->tech != NULL)
    grl_json_add_window (json, answer->problem);
  if (answer->verdict != GRL_VERDICT_ROUTABLE)
    return;
  grl_json_routing (json, "routing", answer->problem, answer->routing);
  grl_json_number (json, "cost", grl_cost_value (answer->problem->grid, answer->cost));
  if (answer->lower_bound != GRL_NONE)
    grl_json_number (json, "lower_bound",
                     grl_cost_value (answer->problem->grid, answer->lower_bound));
  grl_json_bool (json, "optimal", grl_answer_is_optimal (answer));
}

static void
add_obstacles (GrlJson *json, const GrlProblem *problem, const GArray *obstacles)
{
  grl_json_begin_array (json, "obstacles");
  for (int i = 0; i < grl_ints_len (obstacles); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (problem, grl_ints_at (obstacles, i));

      if (fixed->real.n_shapes > 0)
        grl_json_real_metal (json, NULL, problem->grid, fixed);
      else if (fixed->is_via)
        grl_json_site (json, NULL, problem->grid, grl_run_end (fixed->run, GRL_LOW));
      else
        grl_json_run (json, NULL, problem->grid, fixed->run);
    }
  grl_json_end (json);
}

static void
add_nets (GrlJson *json, const GrlProblem *problem, const GArray *nets)
{
  grl_json_begin_array (json, "nets");
  for (int i = 0; i < grl_ints_len (nets); i++)
    grl_json_string (json, NULL, grl_problem_net (problem, grl_ints_at (nets, i))->name);
  grl_json_end (json);
}

static void
begin_place (GrlJson *json, const GrlTech *tech, int plane, GrlBox box)
{
  grl_json_begin_object (json, NULL);
  grl_json_string (json, "layer", grl_tech_plane_name (tech, plane));
  grl_json_box (json, "box", tech, box);
}

static void
add_rule_name (GrlJson *json, GrlRuleId id)
{
  grl_json_string (json, "rule", id != GRL_NO_RULE ? grl_rule_get (id)->name : NULL);
}

static void
add_wall (GrlJson *json, const GrlProblem *problem, const GrlWall *wall)
{
  begin_place (json, problem->grid->tech, wall->plane, wall->box);
  grl_json_string (json, "name",
                   wall->pin != GRL_NONE     ? grl_problem_pin (problem, wall->pin)->name
                   : wall->fixed != GRL_NONE ? grl_problem_fixed (problem, wall->fixed)->name
                                             : NULL);
  grl_json_number (json, "clearance", grl_tech_microns (problem->grid->tech, wall->clearance));
  add_rule_name (json, wall->rule);
  grl_json_end (json);
}

static void
add_gap (GrlJson *json, const GrlTech *tech, const GrlGap *gap)
{
  begin_place (json, tech, gap->plane, gap->box);
  grl_json_ints (json, "walls", gap->walls, 2);
  grl_json_number (json, "width", grl_tech_microns (tech, gap->width));
  grl_json_int (json, "capacity", gap->capacity);
  grl_json_number (json, "needed", grl_tech_microns (tech, gap->needed));
  add_rule_name (json, gap->rule);
  grl_json_string (json, "via", gap->via != GRL_NONE ? grl_tech_via (tech, gap->via)->name : NULL);
  grl_json_end (json);
}

static void
add_proof (GrlJson *json, const GrlProblem *problem, const GrlProof *proof)
{
  const GrlTech *tech = problem->grid->tech;

  grl_json_begin_object (json, "proof");
  grl_json_string (json, "kind", proof->kind == GRL_PROOF_POCKET ? "pocket" : "cut");
  grl_json_begin_array (json, "layers");
  for (int layer = proof->bottom; layer <= proof->top; layer++)
    grl_json_string (json, NULL, tech->layers[layer].name);
  grl_json_end (json);
  add_nets (json, problem, proof->nets);
  grl_json_begin_array (json, "region");
  for (int i = 0; i < (int) proof->region->len; i++)
    {
      begin_place (json, tech, grl_shapes_at (proof->region, i)->plane,
                   grl_shapes_at (proof->region, i)->box);
      grl_json_end (json);
    }
  grl_json_end (json);
  grl_json_begin_array (json, "walls");
  for (int i = 0; i < (int) proof->walls->len; i++)
    add_wall (json, problem, grl_proof_wall (proof, i));
  grl_json_end (json);
  grl_json_begin_array (json, "gaps");
  for (int i = 0; i < (int) proof->gaps->len; i++)
    add_gap (json, tech, grl_proof_gap (proof, i));
  grl_json_end (json);
  grl_json_end (json);
}

void
grl_json_add_conflict (GrlJson *json, const GrlProblem *problem, const GrlConflict *conflict)
{
  grl_json_string (json, "class", grl_conflict_class_name (conflict->class));
  add_nets (json, problem, conflict->nets);
  grl_json_begin_array (json, "pins");
  for (int i = 0; i < grl_ints_len (conflict->pins); i++)
    grl_json_string (json, NULL, grl_problem_pin (problem, grl_ints_at (conflict->pins, i))->name);
  grl_json_end (json);
  add_obstacles (json, problem, conflict->obstacles);
  if (problem->grid->tech != NULL)
    grl_json_obstacle_names (json, "obstacle_names", problem, conflict->obstacles);
  grl_json_begin_array (json, "rules");
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    if (conflict->rules & GRL_RULE_BIT (id))
      grl_json_string (json, NULL, grl_rule_get (id)->name);
  grl_json_end (json);
  if (conflict->by_cut)
    {
      grl_json_begin_array (json, "cut");
      for (guint i = 0; i < conflict->cut->len; i++)
        grl_json_site (json, NULL, problem->grid, g_array_index (conflict->cut, GrlSite, i));
      grl_json_end (json);
    }
  if (problem->grid->tech != NULL)
    grl_json_string (json, "holds", grl_holds_name (conflict->holds));
  if (conflict->proof != NULL)
    add_proof (json, problem, conflict->proof);
  grl_json_bool (json, "minimal", conflict->minimal);
  grl_json_string (json, "text", conflict->text);
}

void
grl_json_violation (GrlJson *json, const char *key, const GrlProblem *problem,
                    const GrlViolation *violation)
{
  GrlRun span = grl_violation_span (violation);

  grl_json_begin_object (json, key);
  grl_json_string (json, "rule", grl_violation_name (violation));
  add_layer (json, "layer", problem->grid, MIN (span.layer, violation->b.part.site.layer));
  grl_json_begin_array (json, "nets");
  if (violation->a.net != GRL_NONE)
    grl_json_string (json, NULL, grl_problem_net (problem, violation->a.net)->name);
  if (violation->b.net != GRL_NONE && violation->b.net != violation->a.net)
    grl_json_string (json, NULL, grl_problem_net (problem, violation->b.net)->name);
  grl_json_end (json);
  if (problem->grid->tech != NULL)
    grl_json_box (json, "box", problem->grid->tech, violation->box);
  else
    grl_json_ints (json, "box", (int[]){ span.col0, span.row0, span.col1, span.row1 }, 4);
  grl_json_bool (json, "settled", violation->settled);
  grl_json_end (json);
}
