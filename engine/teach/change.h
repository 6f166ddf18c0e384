/* What differs between two problems, whatever edits led from one to the other. */
#pragma once

#include "model/problem.h"

typedef enum
{
  GRL_ASPECT_NETS,      /* what has to be joined to what */
  GRL_ASPECT_PINS,      /* their vertices, on their cells */
  GRL_ASPECT_CELLS,     /* where they stand, and which way round */
  GRL_ASPECT_OBSTACLES, /* their vertices */
  GRL_ASPECT_PORTS,     /* those of all metal that belongs to a net */
  GRL_ASPECT_LAYERS,
  GRL_ASPECT_WAIVERS,
  GRL_ASPECT_MODEL, /* what each layer may carry, and the costs */
  GRL_N_ASPECTS
} GrlAspect;

/* How many things of this kind are in one problem and not in the other. */
int grl_problem_count_changes (const GrlProblem *a, const GrlProblem *b, GrlAspect aspect);

/* The rules whose values differ on a layer that both have. */
GrlRuleMask grl_problem_changed_rules (const GrlProblem *a, const GrlProblem *b);

/* How many pins and runs of fixed metal were moved, resized, added or removed. */
int grl_problem_count_changed_shapes (const GrlProblem *a, const GrlProblem *b);

/* Whether each pin, and as many runs of fixed metal, lie on the same layer and columns in both. */
gboolean grl_problem_keeps_columns (const GrlProblem *a, const GrlProblem *b);

/* How often each of some facts holds. A fact is a string, which grl_tally_add takes. */
GHashTable *grl_tally_new (void);
void grl_tally_add (GHashTable *facts, char *fact);

/* How many of these facts are not among the others. */
int grl_tally_count_missing (GHashTable *facts, GHashTable *others);
