#include "io/results/diagnosis-json.h"

#include "explain/window/miss.h"
#include "io/results/answer-json.h"

#include <math.h>

#define DISTANCE_PRECISION 10000.0
#define MS_PRECISION 1000.0

static void
add_part (GrlJson *json, const GrlGrid *grid, GrlPart part)
{
  static const char *const kinds[] = { "metal", "low-tip", "high-tip", "wire", "jog", "via" };

  grl_json_string (json, "part", kinds[MIN (part.kind, GRL_PART_VIA)]);
  grl_json_site (json, "at", grid, part.site);
}

static void
add_owner (GrlJson *json, const GrlProblem *problem, int net, int pin)
{
  if (net != GRL_NONE)
    grl_json_string (json, "net", grl_problem_net (problem, net)->name);
  if (pin != GRL_NONE)
    grl_json_string (json, "pin", grl_problem_pin (problem, pin)->name);
}

static void
add_claim (GrlJson *json, const char *key, const GrlProblem *problem, const GrlClaim *claim)
{
  grl_json_begin_object (json, key);
  add_part (json, problem->grid, claim->part);
  add_owner (json, problem, claim->net, claim->pin);
  grl_json_end (json);
}

static void
add_box (GrlJson *json, const char *key, const GrlTech *tech, GrlBox box)
{
  const int corners[] = { box.x0, box.y0, box.x1, box.y1 };

  grl_json_begin_array (json, key);
  for (guint i = 0; i < G_N_ELEMENTS (corners); i++)
    grl_json_number (json, NULL, grl_tech_microns (tech, corners[i]));
  grl_json_end (json);
}

static void
add_measure (GrlJson *json, const GrlMiss *miss)
{
  if (!grl_miss_is_measured (miss))
    return;
  grl_json_number (json, "actual", miss->measure.actual);
  grl_json_number (json, "needed", miss->measure.needed);
}

static void
add_party (GrlJson *json, const GrlProblem *problem, const GrlMiss *miss, const GrlParty *party)
{
  g_autofree char *name = grl_party_name (party, problem, miss->plane, miss->box);

  grl_json_begin_object (json, NULL);
  grl_json_string (json, "name", name);
  add_owner (json, problem, party->net, party->pin);
  grl_json_bool (json, "fixed", !grl_party_is_new (party));
  add_box (json, "box", problem->grid->tech, party->box);
  grl_json_end (json);
}

static void
add_reason (GrlJson *json, const GrlProblem *problem, const GrlReason *reason)
{
  const GrlMiss *miss = &reason->miss;

  grl_json_begin_object (json, NULL);
  grl_json_string (json, "rule",
                   miss->rule != GRL_NO_RULE ? grl_rule_get (miss->rule)->name : NULL);
  grl_json_string (json, "layer", grl_tech_plane_name (problem->grid->tech, miss->plane));
  add_box (json, "box", problem->grid->tech, miss->box);
  add_measure (json, miss);
  grl_json_int (json, "count", reason->n_ways);
  grl_json_bool (json, "follows", reason->follows);
  grl_json_begin_array (json, "shapes");
  add_party (json, problem, miss, &miss->a);
  if (!miss->is_of_one)
    add_party (json, problem, miss, &miss->b);
  grl_json_end (json);
  grl_json_end (json);
}

/* `miss` may be NULL. */
static void
add_exclusion (GrlJson *json, const char *key, const GrlProblem *problem, const GrlExclusion *why,
               const GrlMiss *miss)
{
  GrlRuleId rule = miss != NULL ? miss->rule : why->rule;
  GrlMeasure measure;

  grl_json_begin_object (json, key);
  add_part (json, problem->grid, why->part);
  grl_json_string (json, "rule", rule != GRL_NO_RULE ? grl_rule_get (rule)->name : NULL);
  add_claim (json, "by", problem, &why->by);
  if (miss != NULL)
    add_measure (json, miss);
  else if (grl_exclusion_measure (why, problem, &measure))
    {
      grl_json_number (json, "actual",
                       round (measure.actual * DISTANCE_PRECISION) / DISTANCE_PRECISION);
      grl_json_number (json, "needed", measure.needed);
    }
  grl_json_end (json);
}

static void
add_deduction (GrlJson *json, const GrlProblem *problem, const GrlStep *step)
{
  static const char *const needs[] = { "via", "end", "way-on", "path", "cure" };

  grl_json_string (json, "need", needs[step->need.kind]);
  add_owner (json, problem, step->need.net, step->need.pin);
  if (step->n_fresh > 0)
    add_claim (json, "suppose", problem,
               &g_array_index (step->metal, GrlClaim, step->metal->len - 1));
  grl_json_begin_array (json, "excluded");
  for (guint i = 0; i < step->excluded->len; i++)
    add_exclusion (json, NULL, problem, grl_step_exclusion (step, i), grl_step_miss (step, i));
  grl_json_end (json);
  grl_json_begin_array (json, "choices");
  for (guint i = 0; i < step->choices->len; i++)
    {
      grl_json_begin_object (json, NULL);
      add_part (json, problem->grid, grl_step_choice (step, i));
      grl_json_end (json);
    }
  grl_json_end (json);
}

static void
add_wall (GrlJson *json, const GrlProblem *problem, const GrlWall *wall, GrlBox near)
{
  g_autofree char *name = grl_wall_name (wall, problem, near);

  grl_json_begin_object (json, NULL);
  grl_json_string (json, "name", name);
  grl_json_string (json, "layer", grl_tech_plane_name (problem->grid->tech, wall->plane));
  add_box (json, "box", problem->grid->tech, wall->box);
  grl_json_end (json);
}

static void
add_gap (GrlJson *json, const char *key, const GrlProblem *problem, const GrlProof *proof,
         const GrlGap *gap)
{
  const GrlTech *tech = problem->grid->tech;

  grl_json_begin_object (json, key);
  grl_json_string (json, "layer", grl_tech_plane_name (tech, gap->plane));
  add_box (json, "box", tech, gap->box);
  grl_json_int (json, "capacity", gap->capacity);
  grl_json_number (json, "actual", grl_tech_microns (tech, gap->width));
  grl_json_number (json, "needed", grl_tech_microns (tech, gap->needed));
  grl_json_string (json, "rule", gap->rule != GRL_NO_RULE ? grl_rule_get (gap->rule)->name : NULL);
  grl_json_begin_array (json, "walls");
  for (guint i = 0; i < G_N_ELEMENTS (gap->walls); i++)
    add_wall (json, problem, grl_proof_wall (proof, gap->walls[i]), gap->box);
  grl_json_end (json);
  grl_json_end (json);
}

static void
add_pocket (GrlJson *json, const GrlProblem *problem, const GrlProof *proof)
{
  grl_json_begin_array (json, "region");
  for (int i = 0; i < (int) proof->region->len; i++)
    {
      const GrlShape *piece = grl_shapes_at (proof->region, i);

      grl_json_begin_object (json, NULL);
      grl_json_string (json, "layer", grl_tech_plane_name (problem->grid->tech, piece->plane));
      add_box (json, "box", problem->grid->tech, piece->box);
      grl_json_end (json);
    }
  grl_json_end (json);
  grl_json_begin_array (json, "walls");
  for (int i = 0; i < (int) proof->walls->len; i++)
    add_wall (json, problem, grl_proof_wall (proof, i), GRL_BOX_EMPTY);
  grl_json_end (json);
}

static void
add_flaw (GrlJson *json, const GrlProblem *problem, GrlFlaw flaw)
{
  static const char *const kinds[] = { "short", "above-top-layer", "off-track", "width" };
  const GrlTech *tech = problem->grid->tech;
  gboolean is_width = flaw.kind == GRL_FLAW_WIDTH;

  grl_json_string (json, "fault", kinds[flaw.kind]);
  if (flaw.kind == GRL_FLAW_NONE)
    return;
  add_owner (json, problem, GRL_NONE, flaw.pin);
  grl_json_string (json, "layer", tech->layers[flaw.layer].name);
  if (flaw.kind == GRL_FLAW_TOO_HIGH)
    return;
  grl_json_number (json, "actual",
                   grl_tech_microns (tech, is_width ? flaw.breadth : ABS (flaw.offset)));
  grl_json_number (json, "needed",
                   grl_tech_microns (tech, is_width ? tech->layers[flaw.layer].width : 0));
}

static void
add_step (GrlJson *json, const GrlProblem *problem, const GrlProof *proof, const GrlStep *step)
{
  grl_json_begin_object (json, NULL);
  grl_json_string (json, "text", step->text);
  grl_json_string (json, "type", grl_step_type_name (step->type));
  grl_json_int (json, "depth", step->depth);
  if (grl_step_has_need (step))
    add_deduction (json, problem, step);
  else if (step->type == GRL_STEP_NEAR_MISS)
    grl_json_violation (json, "violation", problem, &step->violation);
  else if (step->type == GRL_STEP_FAULT)
    add_flaw (json, problem, step->detail->flaw);
  else if (step->type == GRL_STEP_POCKET)
    add_pocket (json, problem, proof);
  else if (step->type == GRL_STEP_EXIT)
    add_gap (json, "gap", problem, proof, grl_proof_nearest_miss (proof));
  else if (step->type == GRL_STEP_GAPS)
    {
      grl_json_begin_array (json, "gaps");
      for (int i = 0; i < (int) proof->gaps->len; i++)
        add_gap (json, NULL, problem, proof, grl_proof_gap (proof, i));
      grl_json_end (json);
    }
  else if (step->type == GRL_STEP_CUT)
    {
      grl_json_begin_array (json, "sites");
      for (guint i = 0; i < step->sites->len; i++)
        grl_json_site (json, NULL, problem->grid, g_array_index (step->sites, GrlSite, i));
      grl_json_end (json);
    }
  if (grl_step_n_reasons (step) > 0)
    {
      grl_json_begin_array (json, "reasons");
      for (guint i = 0; i < grl_step_n_reasons (step); i++)
        add_reason (json, problem, grl_step_reason (step, i));
      grl_json_end (json);
    }
  grl_json_end (json);
}

void
grl_json_explanation (GrlJson *json, const char *key, const GrlExplanation *explanation)
{
  grl_json_begin_object (json, key);
  grl_json_add_conflict (json, explanation->problem, explanation->conflict);
  if (explanation->pattern != NULL)
    grl_json_string (json, "pattern", explanation->pattern);
  grl_json_string (json, "advice", explanation->advice);
  grl_json_bool (json, "argued", grl_explanation_is_proof (explanation));
  grl_json_begin_array (json, "steps");
  for (int i = 0; i < grl_explanation_n_steps (explanation); i++)
    add_step (json, explanation->problem, explanation->conflict->proof,
              grl_explanation_step (explanation, i));
  grl_json_end (json);
  grl_json_end (json);
}

void
grl_json_fixes (GrlJson *json, const char *key, const GPtrArray *fixes)
{
  grl_json_begin_array (json, key);
  for (guint i = 0; i < fixes->len; i++)
    {
      const GrlFix *fix = fixes->pdata[i];

      grl_json_begin_object (json, NULL);
      grl_json_strings (json, "edits", fix->edits);
      grl_json_string (json, "text", fix->text);
      grl_json_string (json, "kind", grl_fix_kind_name (fix->kind));
      grl_json_int (json, "size", fix->size);
      grl_json_bool (json, "changes_rules", fix->changes_rules);
      grl_json_bool (json, "tight", fix->tight);
      grl_json_number (json, "ms", round (fix->ms * MS_PRECISION) / MS_PRECISION);
      grl_json_end (json);
    }
  grl_json_end (json);
}

void
grl_json_add_reply (GrlJson *json, const GrlReply *reply)
{
  add_part (json, reply->problem->grid, reply->part);
  grl_json_string (json, "verdict", grl_verdict_name (reply->verdict));
  grl_json_string (json, "text", reply->text);
  add_owner (json, reply->problem, reply->net, GRL_NONE);
  if (reply->routing != NULL)
    grl_json_routing (json, "routing", reply->problem, reply->routing);
  if (reply->is_banned)
    {
      GrlMiss miss = grl_miss_of_ban (reply->problem, &reply->ban);

      add_exclusion (json, "excluded", reply->problem, &reply->ban, miss.plane != 0 ? &miss : NULL);
    }
  grl_json_begin_array (json, "conflicts");
  for (guint i = 0; i < reply->reasons->len; i++)
    grl_json_explanation (json, NULL, reply->reasons->pdata[i]);
  grl_json_end (json);
}

static void
add_setting (GrlJson *json, const GrlGrid *grid, GrlSetting setting)
{
  g_autofree char *name = grl_setting_name (setting, grid);

  grl_json_string (json, "rule", name);
}

static void
add_axis (GrlJson *json, const char *key, const GrlGrid *grid, const GrlAxis *axis)
{
  grl_json_begin_object (json, key);
  add_setting (json, grid, axis->setting);
  grl_json_begin_array (json, "values");
  for (int i = 0; i < grl_axis_len (axis); i++)
    grl_json_number (json, NULL, grl_axis_value (axis, i));
  grl_json_end (json);
  grl_json_end (json);
}

void
grl_json_map (GrlJson *json, const char *key, const GrlMap *map)
{
  grl_json_begin_object (json, key);
  add_axis (json, "x", map->problem->grid, &map->x);
  add_axis (json, "y", map->problem->grid, &map->y);
  grl_json_begin_array (json, "verdicts");
  for (int y = 0; y < grl_axis_len (&map->y); y++)
    {
      grl_json_begin_array (json, NULL);
      for (int x = 0; x < grl_axis_len (&map->x); x++)
        grl_json_string (json, NULL, grl_verdict_name (grl_map_cell (map, x, y)->verdict));
      grl_json_end (json);
    }
  grl_json_end (json);
  grl_json_int (json, "solves", map->n_solves);
  grl_json_end (json);
}

void
grl_json_headroom (GrlJson *json, const char *key, const GrlGrid *grid, const GArray *rooms)
{
  grl_json_begin_array (json, key);
  for (guint i = 0; i < rooms->len; i++)
    {
      const GrlHeadroom *room = &g_array_index (rooms, GrlHeadroom, i);

      grl_json_begin_object (json, NULL);
      add_setting (json, grid, room->setting);
      grl_json_number (json, "now", room->now);
      grl_json_number (json, "most", room->most);
      if (room->next != room->most)
        {
          grl_json_number (json, "next", room->next);
          grl_json_string (json, "next_verdict", grl_verdict_name (room->next_verdict));
        }
      grl_json_end (json);
    }
  grl_json_end (json);
}
