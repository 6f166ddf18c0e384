/* A routing uses a part if the problem can be routed with that part locked on some net. So a
 * question becomes an edit, and its answer comes with the usual evidence. */
#include "explain/ask.h"

#include "base/geometry.h"
#include "check/check.h"
#include "explain/steps/facts.h"
#include "explain/trial.h"
#include "model/edit/edit.h"
#include "model/regrid.h"
#include "model/sentence.h"
#include "model/words/title.h"
#include "solve/exact/exact.h"
#include "solve/graph/layout.h"
#include "solve/solve.h"

#include <glib/gi18n-lib.h>

enum
{
  QUICK_STAGES = 2,
  MAX_REASONS = 4
};

typedef struct
{
  const GrlAnswer *answer;
  const GrlProblem *problem;
  const GrlBudget *budget;
  GrlReply *reply;
  char *place;
  GrlGraph *graph;
  GArray *nets; /* that might yet use the part, nearest first */
  int n_refuted;
  gboolean refutes_strangers; /* the first reason holds for every net that it does not name */
} Question;

GrlReply *
grl_reply_ref (const GrlReply *self)
{
  return g_atomic_rc_box_acquire ((GrlReply *) self);
}

static void
clear_reply (gpointer data)
{
  GrlReply *self = data;

  grl_problem_unref (self->problem);
  g_clear_pointer (&self->routing, grl_routing_unref);
  g_ptr_array_unref (self->reasons);
  g_free (self->text);
}

void
grl_reply_unref (GrlReply *self)
{
  g_atomic_rc_box_release_full (self, clear_reply);
}

static int
count_shapes (const GrlGrid *grid, GrlPart part)
{
  return grl_part_is_via (part) ? grid->layers[part.site.layer].n_via_shapes : 1;
}

static gboolean
is_edge (const GrlGraph *graph, GrlPart part)
{
  GrlEdge edges[GRL_MAX_EDGES];
  int n_edges = grl_graph_has_site (graph, part.site)
                    ? grl_graph_edges_at (graph, grl_graph_vertex (graph, part.site), edges)
                    : 0;

  for (int i = 0; i < n_edges; i++)
    if (edges[i].part == grl_graph_pack (graph, part))
      return TRUE;
  return FALSE;
}

/* The net that has the part in the answer's routing, or as fixed metal; or GRL_NONE. */
static int
find_user (const Question *self)
{
  GrlPart part = self->reply->part;
  g_autoptr (GPtrArray) layout = self->answer->routing != NULL
                                     ? grl_layout_from_routing (self->graph, self->answer->routing)
                                     : grl_layout_new (self->graph);
  int fixed =
      grl_part_is_via (part) ? grl_problem_find_fixed (self->problem, part.site, TRUE) : GRL_NONE;

  if (fixed != GRL_NONE
      && grl_problem_fixed_is_live (self->problem, grl_problem_fixed (self->problem, fixed)))
    return grl_problem_fixed (self->problem, fixed)->net;
  for (int net = 0; net < self->graph->n_nets; net++)
    for (int shape = 0; shape < count_shapes (self->problem->grid, part); shape++)
      if (grl_ints_contain (grl_layout_draft (layout, net),
                            grl_graph_pack (self->graph, part) + shape)
          || grl_ints_contain (self->graph->nets[net].given, grl_graph_pack (self->graph, part)))
        return net;
  return GRL_NONE;
}

static gint64
distance_to (const Question *self, int net)
{
  GrlSite site = self->reply->part.site;
  gint64 least = G_MAXINT64;

  for (guint i = 0; i < self->graph->nets[net].terminals->len; i++)
    least = MIN (least,
                 grl_box_distance_squared (grl_graph_terminal (&self->graph->nets[net], i)->extent,
                                           grl_run_extent (grl_run_between (site, site))));
  return least;
}

static int
compare_nets (gconstpointer left, gconstpointer right, gpointer data)
{
  gint64 a = distance_to (data, *(const int *) left), b = distance_to (data, *(const int *) right);

  return (a > b) - (a < b);
}

static gboolean
is_banned_for (Question *self, GrlFacts *facts, int net)
{
  int part = grl_graph_pack (self->graph, self->reply->part), origin;

  for (int shape = count_shapes (self->problem->grid, self->reply->part) - 1; shape >= 0; shape--)
    if (!grl_facts_exclude (facts, part + shape, net, &self->reply->ban, &origin))
      return FALSE;
  return TRUE;
}

/* Leaves no net if fixed metal rules the part out, or if it is a via down to no pin. */
static void
list_nets (Question *self)
{
  g_autoptr (GrlFacts) facts = grl_facts_new (self->graph);
  GrlReply *reply = self->reply;
  int stranger = self->graph->n_nets;
  gboolean is_reserved = is_banned_for (self, facts, stranger);
  int owner = is_reserved && reply->ban.rule == GRL_NO_RULE ? reply->ban.by.net : GRL_NONE;

  if (!grl_grid_is_usable (self->problem->grid, reply->part.site) && !is_reserved)
    return;
  for (int net = 0; net < self->graph->n_nets; net++)
    if (self->graph->nets[net].terminals->len > 0 && !is_banned_for (self, facts, net))
      grl_ints_add (self->nets, net);
  g_array_sort_with_data (self->nets, compare_nets, self);
  reply->is_banned =
      self->nets->len == 0 && is_banned_for (self, facts, owner != GRL_NONE ? owner : stranger);
}

/* NULL if the edit is refused. */
static GrlProblem *
lock_on (const Question *self, const char *net, gboolean is_new)
{
  g_autofree char *name = grl_edit_quote (net);

  return is_new ? grl_problem_applyf (self->problem, NULL, "add net %s; add wire %s on %s", name,
                                      self->place, name)
                : grl_problem_applyf (self->problem, NULL, "add wire %s on %s", self->place, name);
}

static void
add_reason (Question *self, const GrlAnswer *answer)
{
  g_ptr_array_add (self->reply->reasons,
                   grl_explain (answer->problem, answer->conflict, GRL_EXPLAIN_THOROUGHLY));
}

/* A net that has nothing but the part asks less than any other. So its conflict holds for every net
 * that is no member of it, and spares a solve for each. */
static void
refute_strangers (Question *self, GrlTrials *trials)
{
  g_autoptr (GrlProblem) locked = lock_on (self, _ ("any other net"), TRUE);
  g_autoptr (GrlAnswer) answer = NULL;

  if (locked == NULL || grl_trials_judge (trials, locked) != GRL_VERDICT_UNROUTABLE)
    return;
  answer = grl_solve (locked, NULL, self->budget);
  if (answer->conflict == NULL)
    return;
  add_reason (self, answer);
  self->refutes_strangers = TRUE;
  for (int i = grl_ints_len (self->nets) - 1; i >= 0; i--)
    if (!grl_ints_contain (answer->conflict->nets, grl_ints_at (self->nets, i)))
      g_array_remove_index (self->nets, i);
}

/* The checker passes over what lies between two fixed things, so it sees the part as routed. */
static void
take_routing (Question *self, const GrlAnswer *locked, int net)
{
  const GrlGrid *grid = locked->problem->grid;
  GrlReply *reply = self->reply;
  g_autoptr (GrlProblem) problem = grl_problem_copy (self->problem);
  g_autoptr (GrlRouting) routing = grl_routing_new ();
  g_autoptr (GArray) violations = NULL;

  grl_routing_add_part (routing, problem->grid, net, reply->part);
  if (grid != problem->grid)
    {
      g_autoptr (GrlRouting) coarse = routing;

      routing = grl_routing_carry (coarse, problem->grid, grid);
      grl_problem_move_to_grid (problem, grid);
    }
  g_array_append_vals (routing->wires, locked->routing->wires->data, locked->routing->wires->len);
  g_array_append_vals (routing->vias, locked->routing->vias->data, locked->routing->vias->len);
  grl_routing_tidy (routing);
  violations = grl_check_routing (problem, routing);
  if (violations->len > 0)
    return;
  reply->routing = g_steal_pointer (&routing);
  reply->net = net;
  if (grid == self->problem->grid)
    return;
  reply->part.site = grl_site_carry (reply->part.site, self->problem->grid, grid);
  grl_problem_unref (reply->problem);
  reply->problem = g_steal_pointer (&problem);
}

/* Returns whether the net is shown to be unable to use the part. Without `trials`, takes as long as
 * it takes. */
static gboolean
try_net (Question *self, int net, GrlTrials *trials)
{
  g_autoptr (GrlProblem) locked = lock_on (self, grl_problem_net (self->problem, net)->name, FALSE);
  g_autoptr (GrlAnswer) trial =
      locked != NULL && trials != NULL ? grl_trials_solve (trials, locked, FALSE) : NULL;
  g_autoptr (GrlAnswer) answer = NULL;
  gboolean wants_reason = self->reply->reasons->len < MAX_REASONS;

  if (locked == NULL || (trial != NULL && trial->verdict == GRL_VERDICT_UNKNOWN))
    return FALSE;
  if (trial != NULL && trial->verdict == GRL_VERDICT_UNROUTABLE && !wants_reason)
    return TRUE;
  answer = grl_solve (locked, trial != NULL ? trial : self->answer, self->budget);
  if (answer->routing != NULL)
    take_routing (self, answer, net);
  else if (answer->conflict != NULL && wants_reason)
    add_reason (self, answer);
  return answer->conflict != NULL;
}

static void
try_nets (Question *self, GrlTrials *trials)
{
  for (int i = 0; i < grl_ints_len (self->nets) && self->reply->routing == NULL
                  && !grl_budget_is_spent (self->budget);)
    if (try_net (self, grl_ints_at (self->nets, i), trials))
      {
        g_array_remove_index (self->nets, i);
        self->n_refuted++;
      }
    else
      i++;
}

static char *
describe_refusal (const Question *self)
{
  if (self->answer->verdict == GRL_VERDICT_UNROUTABLE)
    return g_strdup_printf (_ ("No routing uses %s, since there is no routing at all."),
                            self->place);
  if (self->refutes_strangers || self->n_refuted > 1)
    return g_strdup_printf (
        _ ("No routing can use %s: whichever net takes it, there is a conflict."), self->place);
  return g_strdup_printf (_ ("No routing can use %s: only one net could take it, and then there is "
                             "a conflict."),
                          self->place);
}

static void
search (Question *self)
{
  g_auto (GrlTrials) trials = grl_trials_begin (self->answer, QUICK_STAGES, self->budget);
  GrlReply *reply = self->reply;
  gboolean is_hopeless = self->answer->verdict == GRL_VERDICT_UNROUTABLE;

  if (is_hopeless)
    g_array_set_size (self->nets, 1);
  if (self->nets->len > 1)
    refute_strangers (self, &trials);
  grl_trials_clear (&trials);
  trials = grl_trials_begin (self->answer, QUICK_STAGES, self->budget);
  try_nets (self, &trials);
  try_nets (self, NULL);
  if (reply->routing != NULL)
    {
      g_ptr_array_set_size (reply->reasons, 0);
      reply->verdict = GRL_VERDICT_ROUTABLE;
      reply->text =
          g_strdup_printf (_ ("Net %s can use %s, as this legal routing shows."),
                           grl_problem_net (self->problem, reply->net)->name, self->place);
    }
  else if (is_hopeless
           || (self->nets->len == 0 && count_shapes (self->problem->grid, reply->part) == 1))
    {
      reply->verdict = GRL_VERDICT_UNROUTABLE;
      reply->text = describe_refusal (self);
    }
  else
    reply->text = g_strdup_printf (
        self->nets->len == 0
            ? _ ("No routing can use %s with its first shape. Its other shapes were not tried.")
            : _ ("The search found neither a routing that uses %s, nor a reason against it."),
        self->place);
}

static void
reply_from_graph (Question *self)
{
  GrlReply *reply = self->reply;
  g_autoptr (GString) text = g_string_new (NULL);

  reply->net = find_user (self);
  if (reply->net != GRL_NONE)
    {
      reply->verdict = self->answer->verdict;
      reply->routing =
          self->answer->routing != NULL ? grl_routing_ref (self->answer->routing) : NULL;
      reply->text =
          g_strdup_printf (_ ("Net %s uses %s already."),
                           grl_problem_net (self->problem, reply->net)->name, self->place);
      return;
    }
  list_nets (self);
  if (self->nets->len > 0)
    {
      search (self);
      return;
    }
  reply->verdict = GRL_VERDICT_UNROUTABLE;
  if (reply->is_banned)
    grl_say_ban (text, self->problem, &reply->ban);
  else
    grl_say (text, _ ("No routing can use %s: no net has a pin there."), self->place);
  reply->text = g_strdup (text->str);
}

static GrlReply *
ask_about (const GrlAnswer *answer, GrlPart part, const GrlBudget *budget)
{
  g_autoptr (GrlGraph) graph = grl_graph_new (answer->problem, GRL_QUESTION_WHOLE);
  g_autoptr (GArray) nets = grl_ints_new ();
  g_autofree char *place = grl_part_in_words (answer->problem->grid, part);
  GrlReply *reply = g_atomic_rc_box_new0 (GrlReply);
  Question question = { answer, answer->problem, budget, reply, place, graph, nets };

  reply->problem = grl_problem_ref (answer->problem);
  reply->part = (GrlPart){ MIN (part.kind, GRL_PART_VIA), part.site };
  reply->net = GRL_NONE;
  reply->reasons = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_explanation_unref);
  if (is_edge (graph, reply->part))
    reply_from_graph (&question);
  else
    {
      reply->verdict = GRL_VERDICT_UNROUTABLE;
      reply->text =
          g_strdup_printf (_ ("No routing can use %s: the routing grid has no such edge."), place);
    }
  return reply;
}

GPtrArray *
grl_ask (const GrlAnswer *answer, GrlTopic topic, const GrlBudget *budget)
{
  const GrlGrid *grid = answer->problem->grid;
  GPtrArray *replies = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_reply_unref);

  if (topic.pin == GRL_NONE)
    g_ptr_array_add (replies, ask_about (answer, topic.part, budget));
  else
    for (GrlSite site = { 0 };
         grl_grid_next_in_run (grid, grl_problem_pin (answer->problem, topic.pin)->run, &site);)
      if (grl_grid_is_usable (grid, grl_site_above (site)))
        g_ptr_array_add (replies, ask_about (answer, (GrlPart){ GRL_PART_VIA, site }, budget));
  return replies;
}

char *
grl_pin_replies_sum_up (const GrlProblem *problem, int pin, const GPtrArray *replies)
{
  g_autofree char *name = grl_pin_phrase (problem, pin);
  GString *text = g_string_new (NULL);
  guint counts[GRL_VERDICT_UNROUTABLE + 1] = { 0 };

  for (guint i = 0; i < replies->len; i++)
    counts[((const GrlReply *) replies->pdata[i])->verdict]++;
  grl_say (text,
           g_dngettext (GETTEXT_PACKAGE, "Pin %s can be reached at %u of its %u access point.",
                        "Pin %s can be reached at %u of its %u access points.", replies->len),
           name, counts[GRL_VERDICT_ROUTABLE], replies->len);
  if (counts[GRL_VERDICT_UNKNOWN] > 0)
    grl_say (text,
             g_dngettext (GETTEXT_PACKAGE, "%u more is undecided.", "%u more are undecided.",
                          counts[GRL_VERDICT_UNKNOWN]),
             counts[GRL_VERDICT_UNKNOWN]);
  return g_string_free (text, FALSE);
}
