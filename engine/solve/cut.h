/* Congestion by counting: k vertices, and k + 1 nets that must each use one of them. SAT solvers
 * take exponential time over such arguments; a maximum flow finds them at once. */
#pragma once

#include "solve/route/router.h"

/* Looks for a cut where `layout` has its `troubles`, for at most about `max_work` steps. Returns a
 * minimal conflict that lacks its text, or NULL. Then `is_refuted` tells whether the nets
 * are too many once what line ends and vias take is counted too. */
GrlConflict *grl_cut_find (const GrlGraph *graph, const GPtrArray *layout, const GArray *troubles,
                           gint64 max_work, gboolean *is_refuted, const GrlBudget *budget);

/* In walls.c. Checks by itself whether more nets need `vertices` than there are of them, and if so
 * pares nets, vertices and obstacles down to a minimal conflict. Otherwise NULL. */
GrlConflict *grl_cut_prove (const GrlGraph *graph, const GArray *vertices);

/* Whether the ban closes a vertex to every net: an obstacle does, or a layer that is not routed. */
static inline gboolean
grl_cut_is_wall (const GrlGraph *graph, const GrlBan *ban)
{
  return (ban->cause.kind == GRL_CAUSE_OBSTACLE || ban->cause.kind == GRL_CAUSE_RULE)
         && ban->rule == GRL_NO_RULE && ban->except_net == GRL_NONE
         && grl_graph_part_kind (graph, ban->part) == GRL_PART_METAL;
}

/* Whether the terminal's vertices conduct to each other without any edge of the graph. */
static inline gboolean
grl_cut_conducts (const GrlGraph *graph, const GrlTerminal *terminal)
{
  return terminal->pin != GRL_NONE || graph->grid->tech != NULL;
}
