#include "replay-window.h"

#include "check/check.h"
#include "replay.h"
#include "solve/graph/real.h"

#include <math.h>

typedef struct
{
  GrlProblem *members;
  GrlGraph *graph; /* only for the edges that there are */
  GArray *known;   /* of GrlClaim */
  GArray *denied;  /* of GrlClaim: choices that earlier cases have refuted */
  const char *fault;
} Replay;

static void
require (Replay *self, gboolean holds, const char *fault)
{
  if (!holds && self->fault == NULL)
    self->fault = fault;
}

static GArray *
check_claims (const Replay *self, const GArray *claims)
{
  g_autoptr (GrlInspector) inspector = grl_graph_new_inspector (self->graph, self->members);

  for (guint i = 0; i < claims->len; i++)
    grl_grid_add_part_shapes (self->members->grid, g_array_index (claims, GrlClaim, i).part,
                              g_array_index (claims, GrlClaim, i).net, 0, inspector->shapes);
  grl_inspector_run (inspector, GRL_METAL_PLANE (self->members->grid->n_layers));
  return g_array_ref (inspector->violations);
}

static GArray *
check_with (const Replay *self, GrlPart part, int net)
{
  g_autoptr (GArray) claims = g_array_copy (self->known);

  return check_claims (self, g_array_append_vals (claims, &(GrlClaim){ part, net }, 1));
}

static gboolean
has_rule (const GArray *violations, GrlRuleId rule)
{
  for (guint i = 0; i < violations->len; i++)
    if (grl_drc_violations_at (violations, i)->rule == rule)
      return TRUE;
  return FALSE;
}

static gboolean
has_miss (const GArray *violations, const GrlMiss *miss, gboolean may_be_less)
{
  for (guint i = 0; i < violations->len; i++)
    {
      const GrlDrcViolation *found = grl_drc_violations_at (violations, i);

      if (found->rule == miss->rule && found->plane == miss->plane
          && found->needed == miss->measure.needed
          && (may_be_less
                  ? found->actual <= miss->measure.actual
                  : grl_box_equal (found->box, miss->box) && found->actual == miss->measure.actual))
        return TRUE;
    }
  return FALSE;
}

static gboolean
is_among (const GArray *claims, GrlPart part, int net)
{
  for (guint i = 0; i < claims->len; i++)
    if (grl_part_equal (g_array_index (claims, GrlClaim, i).part, part)
        && g_array_index (claims, GrlClaim, i).net == net)
      return TRUE;
  return FALSE;
}

static gboolean
is_listed (const GrlStep *step, GrlPart part, int net)
{
  for (guint i = 0; i < step->choices->len; i++)
    if (grl_part_equal (grl_step_choice (step, i), part) && grl_step_choice_net (step, i) == net)
      return TRUE;
  for (guint i = 0; i < step->excluded->len; i++)
    if (grl_part_equal (grl_step_exclusion (step, i)->part, part)
        && grl_step_excluded_net (step, i) == net)
      return TRUE;
  return FALSE;
}

static gboolean
can_reach (const Replay *self, int net, int vertex)
{
  gboolean can = grl_grid_is_usable (self->graph->grid, grl_graph_site (self->graph, vertex));

  for (guint i = 0; i < self->graph->nets[net].terminals->len; i++)
    can |= grl_ints_contain (grl_graph_terminal (&self->graph->nets[net], i)->vertices, vertex);
  return can;
}

static void
check_piece (Replay *self, const GrlStep *step)
{
  GrlEdge edges[GRL_MAX_EDGES];

  for (guint i = 0; i < step->sites->len; i++)
    for (int k = grl_graph_edges_at (
             self->graph, grl_graph_vertex (self->graph, g_array_index (step->sites, GrlSite, i)),
             edges);
         k-- > 0;)
      require (
          self,
          holds_site (step->sites, grl_graph_site (self->graph, edges[k].to))
              || !can_reach (self, step->need.net, edges[k].to)
              || is_listed (step, grl_graph_unpack (self->graph, edges[k].part), step->need.net),
          "a way out of the piece is neither ruled out nor a choice");
}

typedef struct
{
  Replay *replay;
  const GrlStep *step;
} Curing;

static void
try_cure (int part, GrlBox box, gpointer data)
{
  const Curing *curing = data;
  Replay *self = curing->replay;
  int vertex = grl_graph_part_vertex (self->graph, part), net = curing->step->need.net;
  GrlEdge edges[GRL_MAX_EDGES];

  for (int k = grl_graph_edges_at (self->graph, vertex, edges); k-- > 0;)
    if (edges[k].part == part && can_reach (self, net, vertex) && can_reach (self, net, edges[k].to)
        && !is_listed (curing->step, grl_graph_unpack (self->graph, part), net))
      {
        g_autoptr (GArray) left = check_with (self, grl_graph_unpack (self->graph, part), net);

        require (self, left->len > 0, "a cure is neither ruled out nor a choice");
      }
}

static void
check_cure (Replay *self, const GrlStep *step)
{
  const GrlMiss *miss = &step->detail->violation;
  g_autoptr (GArray) violations = check_claims (self, self->known);

  require (self, has_miss (violations, miss, step->detail->at_most),
           "the metal so far does not have the violation");
  grl_graph_foreach_part_at (
      self->graph, miss->plane,
      grl_box_grow (miss->box, self->graph->pad_reach[GRL_PLANE_LAYER (miss->plane)]), try_cure,
      &(Curing){ self, step });
}

/* The checker may excuse this on a pin that is off the tracks itself. */
static gboolean
leaves_the_tracks (const GrlGrid *grid, GrlRuleId rule, GrlPart part)
{
  gboolean leaves = part.kind == GRL_PART_JOG;

  for (int up = 0; up <= grl_part_is_via (part); up++, part.site.layer++)
    leaves |=
        !grl_tech_is_on_track (grid->tech, part.site.layer, grid->layers[part.site.layer].direction,
                               grl_grid_across (grid, part.site));
  return leaves && grl_rule_has (rule, GRL_TRAIT_BINDS_TO_TRACKS);
}

static void
check_exclusion (Replay *self, const GrlStep *step, guint i)
{
  const GrlExclusion *why = grl_step_exclusion (step, i);
  int net = grl_step_excluded_net (step, i);
  g_autoptr (GArray) violations = NULL;

  if (grl_step_is_covered (step, i))
    {
      require (self, is_among (self->denied, why->part, net), "no earlier case covers a choice");
      return;
    }
  violations = check_with (self, why->part, net);
  require (self,
           has_rule (violations, why->rule)
               || leaves_the_tracks (self->members->grid, why->rule, why->part)
               || has_rule (violations, GRL_NO_RULE)
               || (grl_rule_has (why->rule, GRL_TRAIT_SPACES) && violations->len > 0),
           "an exclusion does not follow from its rule");
}

static void
choose (GArray *claims, const GrlStep *step, guint i)
{
  g_array_append_vals (claims,
                       &(GrlClaim){ grl_step_choice (step, i), grl_step_choice_net (step, i) }, 1);
}

static void
check_line (Replay *self, const GPtrArray *line)
{
  guint n_known = self->known->len, n_denied = self->denied->len;

  require (self, line->len > 0, "a case has no argument");
  for (guint i = 0; i < line->len && self->fault == NULL; i++)
    {
      const GrlStep *step = line->pdata[i];

      for (guint k = 0; k < step->excluded->len; k++)
        check_exclusion (self, step, k);
      (step->need.kind == GRL_NEED_CURE ? check_cure : check_piece) (self, step);
      require (self,
               i + 1 < line->len ? step->choices->len == 1 : step->cases->len == step->choices->len,
               "a choice is not refuted");
      if (i + 1 < line->len)
        choose (self->known, step, 0);
      for (guint k = 0; k < step->cases->len; k++)
        {
          choose (self->known, step, k);
          check_line (self, step->cases->pdata[k]);
          g_array_set_size (self->known, self->known->len - 1);
          choose (self->denied, step, k);
        }
    }
  g_array_set_size (self->known, n_known);
  g_array_set_size (self->denied, n_denied);
}

static void
check_reason (Replay *self, const GrlStep *step, const GrlReason *reason)
{
  const GrlMiss *miss = &reason->miss;
  const GrlTech *tech = self->members->grid->tech;
  g_autoptr (GArray) claims =
      g_array_append_vals (g_array_copy (step->metal), reason->tried->data, reason->tried->len);
  g_autoptr (GArray) violations = check_claims (self, claims);
  g_autofree char *actual =
      grl_miss_is_measured (miss) ? grl_rule_value_phrase (miss->rule, miss->measure.actual) : NULL;
  double apart = sqrt ((double) grl_box_distance_squared (miss->a.side, miss->b.side));
  const GrlClaim *last =
      claims->len > 0 ? &g_array_index (claims, GrlClaim, claims->len - 1) : NULL;

  require (
      self,
      (last != NULL && leaves_the_tracks (self->members->grid, miss->rule, last->part))
          || has_miss (violations, miss, grl_rule_has (miss->rule, GRL_TRAIT_WANTS_MORE_METAL)),
      "the checker does not find what a step tells");
  require (self,
           !grl_rule_has (miss->rule, GRL_TRAIT_SPACES)
               || fabs (apart - miss->measure.actual * tech->rules.units) <= 1,
           "the two shapes are not as far apart as is told");
  require (self,
           actual == NULL || strstr (step->text, actual) != NULL
               || strstr (step->text, "holds too") != NULL,
           "a step lacks its distance");
}

const char *
test_replay_window (const GrlExplanation *explanation)
{
  GrlQuestion question = grl_conflict_question (explanation->conflict);
  g_autoptr (GArray) causes = grl_conflict_causes (explanation->conflict);
  g_autoptr (GrlProblem) members = grl_problem_restrict (explanation->problem, question, causes);
  g_autoptr (GrlGraph) graph = grl_graph_new (members, question);
  g_autoptr (GArray) known = g_array_new (FALSE, FALSE, sizeof (GrlClaim));
  g_autoptr (GArray) denied = g_array_copy (known);
  g_autoptr (GHashTable) said = g_hash_table_new (g_str_hash, g_str_equal);
  Replay replay = { members, graph, known, denied };

  if (explanation->proof != NULL)
    check_line (&replay, explanation->proof);
  for (int i = 0; i < grl_explanation_n_steps (explanation); i++)
    {
      const GrlStep *step = grl_explanation_step (explanation, i);

      require (&replay, g_hash_table_add (said, step->text), "a step is said twice");
      for (guint k = 0; k < grl_step_n_reasons (step) && grl_step_has_need (step); k++)
        check_reason (&replay, step, grl_step_reason (step, k));
    }
  return replay.fault;
}
