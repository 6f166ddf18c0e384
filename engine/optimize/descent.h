/* The last resort: asks the whole formula for ever cheaper routings, until there is none. It knows
 * all that the relaxation leaves out, but its proofs only end on small clips. */
#pragma once

#include "optimize/record.h"

/* Does nothing if the formula would be too large. */
void grl_descend (GrlRecord *record);
