/* A combination of decisions that a layout may not make. */
#pragma once

#include "model/grid.h"

#define GRL_MAX_DECISIONS 64

typedef enum
{
  GRL_DECISION_VIA,
  GRL_DECISION_WIRE,     /* from here towards the high side */
  GRL_DECISION_LOW_END,  /* no wire from here towards the low side */
  GRL_DECISION_HIGH_END, /* nor towards the high side */
  GRL_DECISION_FINGER    /* on the gate at `x`; `row` is a GrlMosType */
} GrlCellDecisionKind;

/* It stands at a coordinate, not a column, so that it can be moved along a geared grid. */
typedef struct
{
  GrlCellDecisionKind kind;
  int layer, row, x;
  int length;     /* of a horizontal wire; or unless 0, the fins of a finger of any transistor */
  int transistor; /* of a finger; GRL_NONE says that the gate has none */
} GrlCellDecision;

/* A plain value. The decisions are counted from `row` and `x`. */
typedef struct
{
  int n_decisions;
  GrlCellDecision decisions[GRL_MAX_DECISIONS];
  int row, x;
  gboolean any_row, any_x; /* it holds wherever it can be moved to that way */
} GrlCellBan;
