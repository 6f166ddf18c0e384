/* From the proof of a window to steps that a designer can follow. A choice that breaks a rule, and
 * whose every cure fails too, is simply ruled out; and what one rule rules out is told once, with a
 * count and its nearest miss. */
#include "explain/steps/steps-private.h"

#include <math.h>

static gboolean
is_all_cures (const GPtrArray *line, guint first)
{
  for (guint i = first; i < line->len; i++)
    {
      const GrlStep *step = line->pdata[i];

      if (step->need.kind != GRL_NEED_CURE)
        return FALSE;
      for (guint k = 0; k < step->cases->len; k++)
        if (!is_all_cures (step->cases->pdata[k], 0))
          return FALSE;
    }
  return TRUE;
}

static GrlStep *
start_copy (const GrlStep *step)
{
  GrlStep *copy = grl_step_new (GRL_STEP_DEAD_END);

  copy->need = step->need;
  g_array_append_vals (copy->sites, step->sites->data, step->sites->len);
  grl_step_detail (copy);
  if (step->need.kind == GRL_NEED_CURE)
    {
      copy->detail->violation = step->detail->violation;
      copy->detail->at_most = step->detail->at_most;
    }
  return copy;
}

static void
exclude (GrlStep *step, GrlExclusion why, int net, GPtrArray *doomed)
{
  g_array_append_val (step->excluded, why);
  grl_ints_add (step->detail->excluded_nets, net);
  g_ptr_array_add (step->detail->doomed, doomed != NULL ? g_ptr_array_ref (doomed) : NULL);
}

static GrlExclusion
doom (GrlPart choice, int net, const GrlStep *cure)
{
  const GrlMiss *found = &cure->detail->violation;
  const GrlParty *other = found->b.net == net && found->a.net != net ? &found->a : &found->b;

  return (GrlExclusion){
    choice,
    found->rule,
    { { GRL_PART_METAL, cure->need.site }, other->net, other->pin, other->fixed }
  };
}

static GPtrArray *
rest_of (const GPtrArray *line, guint first)
{
  GPtrArray *rest = grl_steps_new ();

  for (guint i = first; i < line->len; i++)
    g_ptr_array_add (rest, grl_step_ref (line->pdata[i]));
  return rest;
}

static void
fold_line (const GPtrArray *line, GPtrArray *folded)
{
  const GrlStep *step = line->pdata[0];
  GrlStep *copy = start_copy (step);
  g_autoptr (GPtrArray) rest = rest_of (line, 1);
  g_autoptr (GPtrArray) open = g_ptr_array_new ();

  g_ptr_array_add (folded, copy);
  if (is_all_cures (line, 0))
    {
      copy->detail->hopeless = rest_of (line, 0);
      return;
    }
  for (guint i = 0; i < step->excluded->len; i++)
    exclude (copy, *grl_step_exclusion (step, i), grl_step_excluded_net (step, i), NULL);
  for (guint i = 0; i < step->choices->len; i++)
    {
      GPtrArray *then = step->type == GRL_STEP_FORCED ? rest : step->cases->pdata[i];
      GrlPart choice = grl_step_choice (step, i);
      int net = grl_step_choice_net (step, i);

      if (step->need.kind != GRL_NEED_END && is_all_cures (then, 0))
        {
          exclude (copy, doom (choice, net, then->pdata[0]), net, then);
          continue;
        }
      g_array_append_val (copy->choices, choice);
      grl_ints_add (copy->detail->choice_nets, net);
      g_ptr_array_add (open, then);
    }
  copy->type = grl_step_type_for (open->len);
  for (guint i = 0; i < open->len; i++)
    if (copy->type == GRL_STEP_FORCED)
      fold_line (open->pdata[i], folded);
    else
      g_ptr_array_add (copy->cases, grl_fold_cures (open->pdata[i]));
}

GPtrArray *
grl_fold_cures (const GPtrArray *line)
{
  GPtrArray *folded = grl_steps_new ();

  fold_line (line, folded);
  return folded;
}

typedef struct
{
  GrlInspector *inspector;
  GrlStep *told;
  GArray *metal; /* of GrlClaim: the step's, and then what is being tried */

} Survey;

static GArray *
copy_tried (const Survey *self)
{
  guint n_own = self->told->metal->len;

  return g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (GrlClaim)),
                              self->metal->data + n_own * sizeof (GrlClaim),
                              self->metal->len - n_own);
}

static gboolean
is_nearer_miss (const GrlMiss *a, const GrlMiss *b)
{
  return fabs (a->measure.needed - a->measure.actual)
         < fabs (b->measure.needed - b->measure.actual);
}

/* The metal in hand is what the miss takes. */
static void
note (Survey *self, GrlMiss miss, const GPtrArray *line)
{
  GArray *reasons = self->told->detail->reasons;

  for (guint i = 0; i < reasons->len; i++)
    {
      GrlReason *old = &g_array_index (reasons, GrlReason, i);

      if (old->miss.rule != miss.rule || old->miss.plane != miss.plane || old->n_ways == 0)
        continue;
      old->n_ways++;
      if (is_nearer_miss (&miss, &old->miss))
        {
          g_array_unref (old->tried);
          *old = (GrlReason){ miss, copy_tried (self), old->n_ways, .line = line };
        }
      return;
    }
  g_array_append_vals (reasons, &(GrlReason){ miss, copy_tried (self), 1, .line = line }, 1);
}

static void
suppose_excluded (Survey *self, const GrlStep *step, guint i)
{
  GrlClaim claim = { grl_step_exclusion (step, i)->part, grl_step_excluded_net (step, i), GRL_NONE,
                     GRL_NONE };

  g_array_append_val (self->metal, claim);
}

/* Leaves the excluded part among the metal in hand. */
static GrlMiss
try_exclusion (Survey *self, const GrlStep *step, guint i)
{
  GrlMiss miss = { 0 };

  if (!grl_step_is_covered (step, i))
    miss = grl_miss_of_exclusion (self->inspector, self->metal, grl_step_exclusion (step, i),
                                  grl_step_excluded_net (step, i));
  suppose_excluded (self, step, i);
  return miss;
}

/* Of what stops a cure of `rule`, a distance tells more than a short. That a wire may not leave its
 * track is no news. */
static gboolean
would_tell_more (const GrlReason *best, GrlRuleId rule, GrlRuleId other)
{
  return other != rule && !grl_rule_has (other, GRL_TRAIT_BANS_PARTS)
         && (best->tried == NULL || (best->miss.rule == GRL_NO_RULE && other != GRL_NO_RULE));
}

static void
consider (Survey *self, GrlReason *best, GrlRuleId rule, GrlMiss miss)
{
  if (miss.plane == 0 || !would_tell_more (best, rule, miss.rule))
    return;
  g_clear_pointer (&best->tried, g_array_unref);
  *best = (GrlReason){ miss, copy_tried (self), .follows = TRUE };
}

static void
follow (Survey *self, const GPtrArray *line, GrlRuleId rule, GrlReason *best)
{
  const GrlGrid *grid = self->inspector->problem->grid;
  guint n_before = self->metal->len;

  for (guint i = 0; i < line->len; i++)
    {
      const GrlStep *step = line->pdata[i];
      guint n_metal = self->metal->len;

      consider (self, best, rule, step->detail->violation);
      for (guint k = 0; k < step->excluded->len; k++)
        if (would_tell_more (best, rule, grl_step_exclusion (step, k)->rule))
          {
            consider (self, best, rule, try_exclusion (self, step, k));
            g_array_set_size (self->metal, n_metal);
          }
      for (guint k = 0; k < step->cases->len; k++)
        {
          grl_step_claim (step, grid, k, self->metal);
          follow (self, step->cases->pdata[k], rule, best);
          g_array_set_size (self->metal, n_metal);
        }
      if (step->type == GRL_STEP_FORCED)
        grl_step_claim (step, grid, 0, self->metal);
    }
  g_array_set_size (self->metal, n_before);
}

/* Why more metal cannot bring two shapes apart needs no telling, but why it cannot cure one does.
 */
static void
add_what_follows (Survey *self)
{
  GArray *reasons = self->told->detail->reasons;

  for (guint i = reasons->len; i-- > 0;)
    {
      GrlReason reason = g_array_index (reasons, GrlReason, i), next = { 0 };

      if (reason.line == NULL || !reason.miss.is_of_one)
        continue;
      g_array_append_vals (self->metal, reason.tried->data, reason.tried->len);
      follow (self, reason.line, reason.miss.rule, &next);
      g_array_set_size (self->metal, self->told->metal->len);
      if (next.tried != NULL)
        g_array_insert_val (reasons, i + 1, next);
    }
}

void
grl_step_find_reasons (GrlStep *step, GrlInspector *inspector)
{
  GrlStepDetail *detail = step->detail;
  g_autoptr (GArray) metal = g_array_copy (step->metal);
  Survey survey = { inspector, step, metal };

  if (step->need.kind == GRL_NEED_CURE)
    g_array_append_vals (
        detail->reasons,
        &(GrlReason){ detail->violation, copy_tried (&survey), .line = detail->hopeless }, 1);
  for (guint i = 0; i < step->excluded->len; i++)
    {
      const GPtrArray *doomed = detail->doomed->pdata[i];
      GrlMiss miss = doomed != NULL ? ((const GrlStep *) doomed->pdata[0])->detail->violation
                                    : try_exclusion (&survey, step, i);

      if (doomed != NULL)
        suppose_excluded (&survey, step, i);
      g_array_append_val (detail->misses, miss);
      if (miss.plane != 0)
        note (&survey, miss, doomed);
      g_array_set_size (metal, step->metal->len);
    }
  add_what_follows (&survey);
}
