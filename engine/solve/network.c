#include "solve/network.h"

/* Arcs come in pairs, each followed by its reverse. The first pair is unused, so that 0 means none.
 */
typedef struct
{
  int to, room, next;
} Arc;

struct _GrlNetwork
{
  int n_nodes;
  GArray *arcs;
  int *first;      /* by node */
  int *entered_by; /* by node, in the last search */
  int *queue;
};

GrlNetwork *
grl_network_new (int n_nodes)
{
  GrlNetwork *self = g_new (GrlNetwork, 1);

  *self = (GrlNetwork){ n_nodes, g_array_set_size (g_array_new (FALSE, FALSE, sizeof (Arc)), 2),
                        g_new0 (int, n_nodes), g_new0 (int, n_nodes), g_new (int, n_nodes) };
  return self;
}

void
grl_network_free (GrlNetwork *self)
{
  g_array_unref (self->arcs);
  g_free (self->first);
  g_free (self->entered_by);
  g_free (self->queue);
  g_free (self);
}

void
grl_network_add_arc (GrlNetwork *self, int from, int to, int capacity)
{
  Arc pair[] = { { to, capacity, self->first[from] }, { from, 0, self->first[to] } };

  g_assert (from < self->n_nodes && to < self->n_nodes && capacity >= 0);
  self->first[from] = (int) self->arcs->len;
  self->first[to] = (int) self->arcs->len + 1;
  g_array_append_vals (self->arcs, pair, 2);
}

gboolean
grl_network_augment (GrlNetwork *self, int source, int sink, gint64 *work)
{
  Arc *arcs = &g_array_index (self->arcs, Arc, 0);
  int n_queued = 1;

  memset (self->entered_by, 0, self->n_nodes * sizeof (int));
  self->queue[0] = source;
  self->entered_by[source] = 1;
  for (int i = 0; i < n_queued && self->entered_by[sink] == 0; i++)
    for (int arc = self->first[self->queue[i]]; arc != 0; arc = arcs[arc].next)
      if (arcs[arc].room > 0 && self->entered_by[arcs[arc].to] == 0)
        {
          self->entered_by[arcs[arc].to] = arc;
          self->queue[n_queued++] = arcs[arc].to;
        }
  *work += n_queued;
  if (self->entered_by[sink] == 0)
    return FALSE;
  for (int node = sink; node != source; node = arcs[self->entered_by[node] ^ 1].to)
    {
      arcs[self->entered_by[node]].room--;
      arcs[self->entered_by[node] ^ 1].room++;
    }
  return TRUE;
}

/* Numbers the nodes by their distance from the source, from 1; 0 if they cannot be reached. */
static void
find_levels (GrlNetwork *self, int source, int sink)
{
  const Arc *arcs = &g_array_index (self->arcs, Arc, 0);
  int *level = self->entered_by, n_queued = 1;

  memset (level, 0, self->n_nodes * sizeof (int));
  self->queue[0] = source;
  level[source] = 1;
  for (int i = 0; i < n_queued; i++)
    for (int arc = self->first[self->queue[i]]; arc != 0; arc = arcs[arc].next)
      if (arcs[arc].room > 0 && level[arcs[arc].to] == 0 && arcs[arc].to != sink)
        {
          level[arcs[arc].to] = level[self->queue[i]] + 1;
          self->queue[n_queued++] = arcs[arc].to;
        }
}

/* Draws what a node lacks from its neighbours nearer the source, which then lack it. Those that
 * lacked nothing are added to `next`. If that is not enough, the node moves further away. */
static void
pull (GrlNetwork *self, int node, gint64 *lack, GArray *next)
{
  Arc *arcs = &g_array_index (self->arcs, Arc, 0);
  int *level = self->entered_by, nearest = G_MAXINT;

  for (int arc = self->first[node]; arc != 0 && lack[node] > 0; arc = arcs[arc].next)
    {
      int other = arcs[arc].to, amount = (int) MIN (lack[node], arcs[arc ^ 1].room);

      if (amount == 0 || level[other] == 0)
        continue;
      if (level[other] >= level[node])
        {
          nearest = MIN (nearest, level[other]);
          continue;
        }
      if (lack[other] == 0 && level[other] > 1)
        g_array_append_val (next, other);
      arcs[arc ^ 1].room -= amount;
      arcs[arc].room += amount;
      lack[other] += amount;
      lack[node] -= amount;
    }
  if (lack[node] == 0)
    return;
  level[node] = nearest < self->n_nodes ? nearest + 1 : 0;
  g_array_append_val (next, node);
}

/* Push and relabel, run backwards from the sink. On a grid it is many times faster than augmenting
 * paths. It ends with all that the source can reach lacking nothing. */
void
grl_network_find_cut (GrlNetwork *self, int source, int sink)
{
  Arc *arcs = &g_array_index (self->arcs, Arc, 0);
  g_autofree gint64 *lack = g_new0 (gint64, self->n_nodes);
  g_autoptr (GArray) waiting = g_array_new (FALSE, FALSE, sizeof (int));

  for (int arc = self->first[sink]; arc != 0; arc = arcs[arc].next)
    {
      lack[arcs[arc].to] += arcs[arc ^ 1].room;
      arcs[arc].room += arcs[arc ^ 1].room;
      arcs[arc ^ 1].room = 0;
    }
  do
    {
      find_levels (self, source, sink);
      g_array_set_size (waiting, 0);
      for (int node = 0; node < self->n_nodes; node++)
        if (lack[node] > 0 && self->entered_by[node] > 1)
          g_array_append_val (waiting, node);
      for (guint i = 0; i < MIN (waiting->len, (guint) self->n_nodes); i++)
        if (self->entered_by[g_array_index (waiting, int, i)] != 0)
          pull (self, g_array_index (waiting, int, i), lack, waiting);
    }
  while (waiting->len > 0);
}

gboolean
grl_network_was_reached (const GrlNetwork *self, int node)
{
  return self->entered_by[node] != 0;
}
