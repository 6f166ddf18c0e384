/* Which shapes of a net hang together. */
#pragma once

#include "model/tech/shape.h"

/* A list of ints that numbers, from 0 and in order of appearance, the piece of each shape. Shapes
 * are joined by touching, through cuts, and by being of one pin. Sets `n_pieces`. */
GArray *grl_shapes_find_pieces (const GArray *shapes, int *n_pieces);
