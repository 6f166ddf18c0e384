#include "solve/graph/clash-cache.h"

/* Past this many, all are forgotten. */
#define MOST_CLASHES (1 << 23)

void
grl_clash_cache_init (GrlClashCache *self, const GrlGraph *graph, GrlRuleMask rules)
{
  *self = (GrlClashCache){ graph, rules };
}

void
grl_clash_cache_clear (GrlClashCache *self)
{
  g_clear_pointer (&self->first, g_free);
  g_clear_pointer (&self->clashes, g_array_unref);
}

static void
add_clash (int other, GrlRuleId rule, gpointer clashes)
{
  g_array_append_vals (clashes, &(GrlClash){ other, rule }, 1);
}

const GrlClash *
grl_clash_cache_get (GrlClashCache *self, int part)
{
  const GrlGraph *graph = self->graph;

  if (self->first == NULL || self->clashes->len > MOST_CLASHES)
    {
      grl_clash_cache_clear (self);
      self->first = g_new0 (int, (gsize) graph->n_vertices * graph->n_kinds);
      self->clashes = g_array_set_size (g_array_new (FALSE, FALSE, sizeof (GrlClash)), 1);
    }
  if (self->first[part] == 0)
    {
      self->first[part] = (int) self->clashes->len;
      grl_graph_foreach_clash (graph, grl_graph_unpack (graph, part), self->rules, add_clash,
                               self->clashes);
      add_clash (GRL_NONE, GRL_NO_RULE, self->clashes);
    }
  return &g_array_index (self->clashes, GrlClash, self->first[part]);
}
