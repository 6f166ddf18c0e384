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
  GRL_N_ASPECTS
} GrlAspect;

/* How many things of this kind are in one problem and not in the other. */
int grl_problem_count_changes (const GrlProblem *a, const GrlProblem *b, GrlAspect aspect);

/* The rules whose values differ on a layer that both have. */
GrlRuleMask grl_problem_changed_rules (const GrlProblem *a, const GrlProblem *b);
