/* The last resort: asks the formula for ever cheaper routings, in windows that grow until one is
 * the whole clip. It knows all that the relaxation leaves out, but its proofs only end on small
 * clips. */
#pragma once

#include "solve/optimize/record.h"

/* Stops short where a formula would be too large. */
void grl_descend (GrlRecord *record);
