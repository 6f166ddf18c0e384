/* From the proof of a window to steps that a designer can follow. A choice that breaks a rule, and
 * whose every cure fails too, is simply ruled out; and what one rule rules out is told once, with a
 * count and its nearest miss. */
#include "explain/steps/steps-private.h"

#include <math.h>

enum
{
  MAX_FOLLOWING = 2
};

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

static gboolean
are_alike (const GrlMiss *a, const GrlMiss *b)
{
  return a->rule == b->rule && a->plane == b->plane;
}

static GrlReason *
find_reason (const Survey *self, const GrlMiss *miss, gboolean follows)
{
  GArray *reasons = self->told->detail->reasons;

  for (guint i = 0; i < reasons->len; i++)
    if (are_alike (&g_array_index (reasons, GrlReason, i).miss, miss)
        && (follows || !g_array_index (reasons, GrlReason, i).follows))
      return &g_array_index (reasons, GrlReason, i);
  return NULL;
}

/* The metal in hand is what the miss takes. */
static void
note (Survey *self, GrlMiss miss, int n_ways, gboolean follows)
{
  GrlReason *reason = find_reason (self, &miss, follows);

  if (reason == NULL)
    {
      g_array_append_vals (self->told->detail->reasons,
                           &(GrlReason){ miss, copy_tried (self), n_ways, follows }, 1);
      return;
    }
  reason->n_ways += n_ways;
  if (follows == reason->follows && is_nearer_miss (&miss, &reason->miss))
    {
      reason->miss = miss;
      g_array_unref (reason->tried);
      reason->tried = copy_tried (self);
    }
}

/* Leaves the excluded part among the metal in hand. */
static GrlMiss
try_exclusion (Survey *self, const GrlStep *step, guint i)
{
  GrlClaim claim = { grl_step_exclusion (step, i)->part, grl_step_excluded_net (step, i), GRL_NONE,
                     GRL_NONE };
  GrlMiss miss = { 0 };

  if (!grl_step_is_covered (step, i))
    miss = grl_miss_of_exclusion (self->inspector, self->metal, grl_step_exclusion (step, i),
                                  claim.net);
  g_array_append_val (self->metal, claim);
  return miss;
}

static gboolean
wants_following (const Survey *self, GrlRuleId rule)
{
  int n_following = 0;

  /* That a wire may not leave its track is no news. */
  if (grl_rule_has (rule, GRL_TRAIT_BANS_PARTS))
    return FALSE;
  for (guint i = 0; i < grl_step_n_reasons (self->told); i++)
    {
      const GrlReason *reason = grl_step_reason (self->told, i);

      if (reason->miss.rule == rule)
        return FALSE;
      n_following += reason->follows;
    }
  return n_following < MAX_FOLLOWING;
}

/* Notes one example of each rule that stops the cures of a line. */
static void
follow (Survey *self, const GPtrArray *line)
{
  const GrlGrid *grid = self->inspector->problem->grid;
  guint n_before = self->metal->len;

  for (guint i = 0; i < line->len; i++)
    {
      const GrlStep *step = line->pdata[i];
      guint n_metal = self->metal->len;

      if (wants_following (self, step->detail->violation.rule))
        note (self, step->detail->violation, 0, TRUE);
      for (guint k = 0; k < step->excluded->len; k++)
        if (!grl_step_is_covered (step, k)
            && wants_following (self, grl_step_exclusion (step, k)->rule))
          {
            GrlMiss miss = try_exclusion (self, step, k);

            if (miss.plane != 0 && wants_following (self, miss.rule))
              note (self, miss, 0, TRUE);
            g_array_set_size (self->metal, n_metal);
          }
      for (guint k = 0; k < step->cases->len; k++)
        {
          grl_step_claim (step, grid, k, self->metal);
          follow (self, step->cases->pdata[k]);
          g_array_set_size (self->metal, n_metal);
        }
      if (step->type == GRL_STEP_FORCED)
        grl_step_claim (step, grid, 0, self->metal);
    }
  g_array_set_size (self->metal, n_before);
}

static void
suppose_excluded (Survey *self, guint i)
{
  GrlClaim claim = { grl_step_exclusion (self->told, i)->part,
                     grl_step_excluded_net (self->told, i), GRL_NONE, GRL_NONE };

  g_array_append_val (self->metal, claim);
}

void
grl_step_find_reasons (GrlStep *step, GrlInspector *inspector)
{
  GrlStepDetail *detail = step->detail;
  g_autoptr (GArray) metal = g_array_copy (step->metal);
  Survey survey = { inspector, step, metal };

  for (guint i = 0; i < step->excluded->len; i++)
    {
      const GPtrArray *doomed = detail->doomed->pdata[i];
      GrlMiss miss;

      if (doomed != NULL)
        suppose_excluded (&survey, i);
      miss = doomed != NULL ? ((const GrlStep *) doomed->pdata[0])->detail->violation
                            : try_exclusion (&survey, step, i);
      g_array_append_val (detail->misses, miss);
      if (miss.plane != 0)
        note (&survey, miss, 1, FALSE);
      g_array_set_size (metal, step->metal->len);
    }
  if (step->need.kind == GRL_NEED_CURE)
    g_array_prepend_vals (detail->reasons, &(GrlReason){ detail->violation, copy_tried (&survey) },
                          1);
  if (detail->hopeless != NULL)
    follow (&survey, detail->hopeless);
  for (guint i = 0; i < step->excluded->len; i++)
    if (detail->doomed->pdata[i] != NULL)
      {
        suppose_excluded (&survey, i);
        follow (&survey, detail->doomed->pdata[i]);
        g_array_set_size (metal, step->metal->len);
      }
}
