/* A net that the bans alone keep from joining its terminals. That needs no formula. */
#pragma once

#include "solve/graph/graph.h"

/* The net and the causes of the bans around it, which refute the whole question; or NULL. */
GArray *grl_refute_by_bans (const GrlGraph *graph, int net);
