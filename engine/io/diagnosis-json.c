#include "io/diagnosis-json.h"

#include "io/answer-json.h"

#include <math.h>

#define DISTANCE_PRECISION 10000.0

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
add_exclusion (GrlJson *json, const GrlProblem *problem, const GrlExclusion *why)
{
  GrlMeasure measure;

  grl_json_begin_object (json, NULL);
  add_part (json, problem->grid, why->part);
  grl_json_string (json, "rule", why->rule != GRL_NO_RULE ? grl_rule_get (why->rule)->name : NULL);
  add_claim (json, "by", problem, &why->by);
  if (grl_exclusion_measure (why, problem, &measure))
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
  static const char *const needs[] = { "via", "end", "way-on", "path" };

  grl_json_string (json, "need", needs[step->need.kind]);
  add_owner (json, problem, step->need.net, step->need.pin);
  if (step->n_fresh > 0)
    add_claim (json, "suppose", problem,
               &g_array_index (step->metal, GrlClaim, step->metal->len - 1));
  grl_json_begin_array (json, "excluded");
  for (guint i = 0; i < step->excluded->len; i++)
    add_exclusion (json, problem, grl_step_exclusion (step, i));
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
add_step (GrlJson *json, const GrlProblem *problem, const GrlStep *step)
{
  grl_json_begin_object (json, NULL);
  grl_json_string (json, "text", step->text);
  grl_json_string (json, "type", grl_step_type_name (step->type));
  grl_json_int (json, "depth", step->depth);
  if (grl_step_has_need (step))
    add_deduction (json, problem, step);
  else if (step->type == GRL_STEP_NEAR_MISS)
    grl_json_violation (json, "violation", problem, &step->violation);
  else if (step->type == GRL_STEP_CUT)
    {
      grl_json_begin_array (json, "sites");
      for (guint i = 0; i < step->sites->len; i++)
        grl_json_site (json, NULL, problem->grid, g_array_index (step->sites, GrlSite, i));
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
  grl_json_bool (json, "argued", explanation->proof != NULL || explanation->conflict->by_cut);
  grl_json_begin_array (json, "steps");
  for (int i = 0; i < grl_explanation_n_steps (explanation); i++)
    add_step (json, explanation->problem, grl_explanation_step (explanation, i));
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
      grl_json_end (json);
    }
  grl_json_end (json);
}
