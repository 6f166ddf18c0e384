/* Vias with the two shapes that they join: what a via's position is learned from. */
#pragma once

#include "cell/mask/gds.h"

/* In quarters of a nanometre. */
typedef struct
{
  GrlBox cut, below, above;
  int cell;
} GrlViaSample;

/* An array of GrlViaSample, from each cut that alone joins two shapes in a cell of the library. A
 * shape is the largest rectangle of its mask that covers the most of the cut. */
GArray *grl_via_samples_collect (const GrlGds *library, const GrlProcess *process);

/* The same for one cut, on masks whose shapes are arrays of GrlBox. FALSE if a side is bare. */
gboolean grl_via_sample_find (GrlViaSample *self, GrlBox cut, GrlMask mask, GArray *const *shapes);
