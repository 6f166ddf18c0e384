/* The least cost of a clip by general solvers, on the whole formula. They share no code with the
 * optimiser, and are slow. */
#pragma once

#include "gridlock.h"

typedef struct
{
  gboolean proved;
  int cost; /* of the cheapest model that was found, or GRL_NONE */
} TestOptimum;

/* CaDiCaL, asked for ever cheaper models through a totalizer. */
TestOptimum test_minimise_by_sat (const GrlProblem *problem, const GrlBudget *budget);

/* z3's optimiser, on the same clauses. */
TestOptimum test_minimise_by_z3 (const GrlProblem *problem, const GrlBudget *budget);
