#include "explain/steps/facts.h"

/* One reason against one part. Those against the same part form a list. */
typedef struct
{
  int part;
  int except_net;
  GrlRuleId rule;
  GrlClaim by;
  int origin;
  int older;          /* 1 more than its index, or 0 */
  gboolean is_denial; /* it binds the net of `by` alone */
} Block;

static void
add_block (GrlFacts *self, Block block)
{
  block.older = self->newest_blocks[block.part];
  self->newest_blocks[block.part] = (int) g_array_append_val (self->blocks, block)->len;
  self->work++;
}

typedef struct
{
  GrlFacts *facts;
  GrlPlacement placement;
} Placing;

static void
block_clash (int other, GrlRuleId rule, gpointer data)
{
  const Placing *placing = data;
  GrlClaim by = placing->placement.claim;
  gboolean spares_own =
      rule == GRL_NO_RULE || (placing->facts->graph->between_nets & GRL_RULE_BIT (rule));

  add_block (placing->facts,
             (Block){ other, spares_own ? by.net : GRL_NONE, rule, by, placing->placement.origin });
}

/* A site has one net; and a run either ends or goes on, not both. */
static void
take_room (GrlFacts *self, GrlClaim claim, int origin)
{
  const GrlGraph *graph = self->graph;
  Block block = { grl_graph_pack (graph, claim.part), GRL_NONE, GRL_NO_RULE, claim, origin };
  GrlSite next = claim.part.site;

  if (claim.part.kind == GRL_PART_METAL)
    {
      block.except_net = claim.net;
      add_block (self, block);
    }
  else if (claim.part.kind == GRL_PART_WIRE)
    {
      int far_end = grl_graph_far_end (graph, block.part);

      block.part = grl_graph_pack (graph, grl_part_line_end (claim.part.site, GRL_HIGH));
      add_block (self, block);
      block.part = grl_graph_line_end (graph, far_end, GRL_LOW);
      add_block (self, block);
    }
  else if (claim.part.kind == GRL_PART_HIGH_END
           || (claim.part.kind == GRL_PART_LOW_END
               && grl_graph_step (graph, &next, FALSE, GRL_LOW)))
    {
      block.part = grl_graph_pack (graph, (GrlPart){ GRL_PART_WIRE, next });
      add_block (self, block);
    }
}

void
grl_facts_place (GrlFacts *self, GrlClaim claim, int origin)
{
  const GrlGraph *graph = self->graph;
  int part = grl_graph_pack (graph, claim.part);
  Placing placing = { self, { claim, origin } };

  if (self->placements[part] != 0)
    return;
  self->placements[part] = (int) g_array_append_val (self->placed, placing.placement)->len;
  self->is_inspected = FALSE;
  take_room (self, claim, origin);
  grl_graph_foreach_clash (graph, claim.part, graph->rules, block_clash, &placing);
  if (claim.part.kind < GRL_PART_WIRE)
    return;
  claim.part.kind = GRL_PART_METAL;
  grl_facts_place (self, claim, origin);
  claim.part.site = grl_graph_site (graph, grl_graph_far_end (graph, part));
  grl_facts_place (self, claim, origin);
}

void
grl_facts_deny (GrlFacts *self, GrlClaim claim, int origin)
{
  add_block (self, (Block){ grl_graph_pack (self->graph, claim.part), GRL_NONE, GRL_NO_RULE, claim,
                            origin, .is_denial = TRUE });
}

const GrlPlacement *
grl_facts_find (const GrlFacts *self, int part)
{
  int index = self->placements[part];

  return index != 0 ? &g_array_index (self->placed, GrlPlacement, index - 1) : NULL;
}

/* The older of `best`, which may be NULL, and the oldest block that keeps the net off the part. */
static const Block *
find_block (GrlFacts *self, int part, int net, const Block *best)
{
  self->work++;
  for (int i = self->newest_blocks[part]; i != 0;)
    {
      const Block *block = &g_array_index (self->blocks, Block, i - 1);

      if ((block->is_denial ? block->by.net == net : block->except_net != net)
          && (best == NULL || block < best))
        best = block;
      i = block->older;
    }
  return best;
}

gboolean
grl_facts_exclude (GrlFacts *self, int part, int net, GrlExclusion *why, int *origin)
{
  const GrlGraph *graph = self->graph;
  const Block *block = find_block (self, part, net, NULL);

  if (grl_graph_part_kind (graph, part) >= GRL_PART_WIRE)
    {
      int ends[] = { grl_graph_part_vertex (graph, part), grl_graph_far_end (graph, part) };

      for (guint i = 0; i < G_N_ELEMENTS (ends); i++)
        block = find_block (self, grl_graph_part (graph, ends[i], GRL_PART_METAL), net, block);
    }
  if (block == NULL)
    return FALSE;
  *why = (GrlExclusion){ grl_graph_unpack (graph, part), block->rule, block->by };
  *origin = block->origin;
  return TRUE;
}

GrlFactsMark
grl_facts_mark (const GrlFacts *self)
{
  return (GrlFactsMark){ self->placed->len, self->blocks->len };
}

void
grl_facts_forget (GrlFacts *self, GrlFactsMark since)
{
  for (guint i = self->blocks->len; i > since.n_blocks; i--)
    {
      const Block *block = &g_array_index (self->blocks, Block, i - 1);

      self->newest_blocks[block->part] = block->older;
    }
  for (guint i = since.n_placed; i < self->placed->len; i++)
    self->placements[grl_graph_pack (self->graph,
                                     g_array_index (self->placed, GrlPlacement, i).claim.part)] = 0;
  self->is_inspected &= self->placed->len == since.n_placed;
  g_array_set_size (self->blocks, since.n_blocks);
  g_array_set_size (self->placed, since.n_placed);
}

static void
add_ban (GrlFacts *self, const GrlBan *ban)
{
  GrlCause cause = ban->cause;
  GrlClaim by = { ban->by, cause.kind == GRL_CAUSE_NET ? cause.index : GRL_NONE,
                  cause.kind == GRL_CAUSE_PIN ? cause.index : GRL_NONE,
                  cause.kind == GRL_CAUSE_OBSTACLE ? cause.index : GRL_NONE };

  add_block (self, (Block){ ban->part, ban->except_net, ban->rule, by, GRL_NONE });
}

GrlFacts *
grl_facts_new (const GrlGraph *graph)
{
  gsize n_parts = (gsize) graph->n_vertices * graph->n_kinds;
  GrlFacts *self = g_new (GrlFacts, 1);

  *self = (GrlFacts){
    .graph = graph,
    .placed = g_array_new (FALSE, FALSE, sizeof (GrlPlacement)),
    .blocks = g_array_new (FALSE, FALSE, sizeof (Block)),
    .placements = g_new0 (int, n_parts),
    .newest_blocks = g_new0 (int, n_parts),
    .visits = g_new0 (int, graph->n_vertices),
  };
  /* "That room is taken" is the plainest reason, so it goes first. */
  for (int by_rule = FALSE; by_rule <= TRUE; by_rule++)
    for (guint i = 0; i < graph->bans->len; i++)
      if ((g_array_index (graph->bans, GrlBan, i).rule != GRL_NO_RULE) == by_rule)
        add_ban (self, &g_array_index (graph->bans, GrlBan, i));
  for (int net = 0; net < graph->n_nets; net++)
    for (int i = 0; i < grl_ints_len (graph->nets[net].given); i++)
      {
        GrlPart part = grl_graph_unpack (graph, grl_ints_at (graph->nets[net].given, i));

        grl_facts_place (self, (GrlClaim){ part, net, GRL_NONE, GRL_NONE }, GRL_NONE);
      }
  self->work = 0;
  return self;
}

void
grl_facts_free (GrlFacts *self)
{
  g_array_unref (self->placed);
  g_array_unref (self->blocks);
  g_clear_pointer (&self->inspector, grl_inspector_free);
  g_clear_pointer (&self->growth, grl_inspector_free);
  g_clear_pointer (&self->shape_origins, g_array_unref);
  g_free (self->placements);
  g_free (self->newest_blocks);
  g_free (self->visits);
  g_free (self);
}
