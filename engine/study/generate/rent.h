/* Wires up a placement by Rent's rule. */
#pragma once

#include "study/generate/generate.h"

/* Gives every pin of the problem, which has no nets yet, a net with at least two terminals. */
void grl_rent_add_nets (GrlProblem *problem, const GrlRecipe *recipe, GRand *random);

/* "pin7", kept by the problem. */
const char *grl_generate_name (GrlProblem *problem, const char *stem, int number);
