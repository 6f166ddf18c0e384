/* The clashes of parts under some rules. Among real rectangles they are dear to work out, and a
 * search asks for the same few again and again, so each part's are kept. One thread at a time. */
#pragma once

#include "solve/graph/graph.h"

typedef struct
{
  int other;
  GrlRuleId rule;
} GrlClash;

typedef struct
{
  const GrlGraph *graph;
  GrlRuleMask rules;
  int *first;      /* by part: where its list starts, or 0 while that is unknown */
  GArray *clashes; /* of GrlClash */
} GrlClashCache;

void grl_clash_cache_init (GrlClashCache *self, const GrlGraph *graph, GrlRuleMask rules);
void grl_clash_cache_clear (GrlClashCache *self);

/* A list that ends where `other` is GRL_NONE, and lasts until the next call. */
const GrlClash *grl_clash_cache_get (GrlClashCache *self, int part);
