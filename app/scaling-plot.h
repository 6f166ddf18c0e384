/* The scaling study's results, and their plot. */
#pragma once

#include "cli.h"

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
} GrlCellMeasure;

#define GRL_N_CELL_MEASURES 4
extern const GrlCellMeasure grl_cell_measures[GRL_N_CELL_MEASURES];

/* A panel for each measure, with a line for each cell and gear ratio. */
char *grl_scaling_study_to_svg (const GrlScalingStudy *self);
