/* What is known at one point of an argument: the metal that must be there, and the parts that it
 * rules out. These are the bans and clashes that the formula is made of, read one at a time.
 *
 * Each fact has an origin: the number of the step that it comes from, or GRL_NONE if it is given.
 */
#pragma once

#include "explain/steps/steps-private.h"

typedef struct
{
  GrlClaim claim;
  int origin;
} GrlPlacement;

typedef struct
{
  const GrlGraph *graph;
  GArray *placed; /* of GrlPlacement, oldest first */
  GArray *blocks;
  int *placements;    /* by part: 1 more than its index in `placed`, or 0 */
  int *newest_blocks; /* likewise */
  int *visits;        /* by vertex: the last flood that reached it */
  int n_floods;
  gint64 work;

  /* NULL unless the checker is asked too. */
  GrlInspector *inspector, *growth;
  GArray *shape_origins; /* of the inspector's routed shapes */
  gboolean is_inspected; /* it has the violations of what is placed now */
} GrlFacts;

typedef struct
{
  guint n_placed, n_blocks;
} GrlFactsMark;

/* Knows the graph's bans and its nets' fixed metal. The graph must outlive it. */
GrlFacts *grl_facts_new (const GrlGraph *graph);
void grl_facts_free (GrlFacts *self);

GrlFactsMark grl_facts_mark (const GrlFacts *self);
void grl_facts_forget (GrlFacts *self, GrlFactsMark since);

/* Places the part, and the metal at the ends of an edge. */
void grl_facts_place (GrlFacts *self, GrlClaim claim, int origin);

/* Keeps the claim's net off its part. */
void grl_facts_deny (GrlFacts *self, GrlClaim claim, int origin);

/* NULL if the part is not placed. */
const GrlPlacement *grl_facts_find (const GrlFacts *self, int part);

/* Whether the net cannot use the part. Gives the oldest reason, which rests on the least. */
gboolean grl_facts_exclude (GrlFacts *self, int part, int net, GrlExclusion *why, int *origin);

/* In needs.c. Replaces the contents of `needs`, an array of GrlNeed, with all that may be open. */
void grl_facts_list_needs (GrlFacts *self, GArray *needs);

/* Returns FALSE if the need is met. Otherwise overwrites `step` with what is ruled out and what is
 * left, and `premises` with the origins of the facts that this rests on. */
gboolean grl_facts_examine (GrlFacts *self, GrlNeed need, GrlStep *step, GArray *premises);

gboolean grl_facts_can_have_metal (const GrlFacts *self, int net, int vertex);

/* In window/cure.c. After the first, each violation of the metal so far is a need too. */
void grl_facts_ask_checker (GrlFacts *self);
void grl_facts_list_cures (GrlFacts *self, GArray *needs);
void grl_facts_examine_cure (GrlFacts *self, GrlStep *step, GArray *premises);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlFacts, grl_facts_free)
