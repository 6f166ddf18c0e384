/* A routing in the graph's terms: for each net, the parts that it uses, legal or not. */
#pragma once

#include "solve/graph/graph.h"

/* A layout is a GPtrArray with an entry for each net: a list of parts that never changes, so that
 * copies can share it, or NULL while the net has no route. */
GPtrArray *grl_layout_new (const GrlGraph *graph);
GPtrArray *grl_layout_copy (const GPtrArray *layout);

/* Takes over `parts`, which may be NULL. */
void grl_layout_set (GPtrArray *layout, int net, GArray *parts);

/* The list of a net that is still being filled in, made on first use. */
GArray *grl_layout_draft (GPtrArray *layout, int net);

/* The edges of `routing` that the graph has. The routing's nets are those of the graph. */
GPtrArray *grl_layout_from_routing (const GrlGraph *graph, const GrlRouting *routing);

/* The edges that are not given, as a tidy routing. */
GrlRouting *grl_layout_to_routing (const GrlGraph *graph, const GPtrArray *layout);
