/* The room that a clip's large vias take. It is no rule but a short, so it goes by GRL_NO_RULE. A
 * small via fits wherever a large one does, so no conflict ever rests on it. */
#pragma once

#include "solve/graph/graph.h"

/* Once all other bans are there. Does nothing on a grid without large vias. */
void grl_graph_add_pads (GrlGraph *self);

/* The parts that another net cannot have beside this metal or via. */
void grl_graph_foreach_pad_clash (const GrlGraph *self, GrlPart part, GrlClashFunc func,
                                  gpointer data);
