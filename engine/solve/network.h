/* A flow network with small integer capacities. */
#pragma once

#include <glib.h>

#define GRL_UNBOUNDED (G_MAXINT / 2)

typedef struct _GrlNetwork GrlNetwork;

GrlNetwork *grl_network_new (int n_nodes);
void grl_network_free (GrlNetwork *self);

void grl_network_add_arc (GrlNetwork *self, int from, int to, int capacity);

/* Sends one more unit if there is room, and adds the nodes that it looked at to `work`. */
gboolean grl_network_augment (GrlNetwork *self, int source, int sink, gint64 *work);

/* Finds a minimum cut at once. Nothing more can be sent afterwards. */
void grl_network_find_cut (GrlNetwork *self, int source, int sink);

/* After that, or a failed augmentation: whether the node is on the source's side of a minimum cut.
 */
gboolean grl_network_was_reached (const GrlNetwork *self, int node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlNetwork, grl_network_free)
