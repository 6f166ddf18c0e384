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

gboolean
grl_network_was_reached (const GrlNetwork *self, int node)
{
  return self->entered_by[node] != 0;
}
