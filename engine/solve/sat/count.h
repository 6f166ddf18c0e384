/* Counting true literals: a totalizer, whose bound can be tightened from one solve to the next. */
#pragma once

#include "solve/sat/sat.h"

/* A literal, and what it adds to a sum when it is true. The weight is positive. */
typedef struct
{
  int literal, weight;
} GrlTerm;

static inline GArray *
grl_terms_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (GrlTerm));
}

static inline void
grl_terms_add (GArray *terms, int literal, int weight)
{
  g_array_append_val (terms, ((GrlTerm){ literal, weight }));
}

/* The sum of `terms`, an array of GrlTerm, in the solver's last model. */
int grl_sat_sum (GrlSat *self, const GArray *terms);

/* Adds a counter of `terms` that can state any bound up to `most`, in about (total weight × most)
 * clauses. Terms that bear on each other should be neighbours in the array. The counter is an array
 * of int, and forbids nothing until one of its bounds is assumed or added as a clause. */
GArray *grl_sat_count (GrlSat *self, const GArray *terms, int most);

/* The literal that holds the sum to `bound`, which is no more than the counter's `most`. */
int grl_count_at_most (const GArray *counter, int bound);

/* For good: no more than `bound` of the literals are true. */
void grl_sat_at_most (GrlSat *self, const int *literals, int n_literals, int bound);

/* For good: none of the few literals is true, or exactly two are. The array ends as it was. */
void grl_sat_none_or_two (GrlSat *self, int *literals, int n_literals);
