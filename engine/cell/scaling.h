/* The results of synthesising the same cells in several architectures, and how they are measured.
 */
#pragma once

#include "cell/synthesis.h"

typedef struct
{
  int cell, architecture, gear; /* indices into the study's lists */
  const GrlSynthesis *result;
} GrlScalingPoint;

/* It borrows everything. */
typedef struct
{
  const GPtrArray *cells; /* of GrlNetlist */
  int n_architectures;
  const char *const *gears;
  GArray *points; /* by gear, then by architecture */
} GrlScalingStudy;

typedef struct
{
  const char *key, *title; /* for JSON; untranslated */
  double (*of) (const GrlCellLayout *layout);
  gboolean is_count;
} GrlCellMeasure;

#define GRL_N_CELL_MEASURES 4
extern const GrlCellMeasure grl_cell_measures[GRL_N_CELL_MEASURES];
