/* A netlist folded into fingers, and which of them may stand side by side. */
#pragma once

#include "cell/spec.h"

typedef struct
{
  int transistor;
  int fins;
  int gate;
  int ends[2]; /* source and drain: left and right, unless it is flipped */
  gboolean crossover;

  /* Fingers that are alike are placed in order: this one stands to the right of `after`, unless
   * that is GRL_NONE. If `joined`, it is the very next, and faces the other way. */
  int after;
  gboolean joined;

  int pinned_gate; /* or 0 */
  gboolean pinned_flip;
} GrlFinger;

/* A finger, and the way that it faces. */
typedef struct
{
  int finger; /* GRL_NONE: a dummy gate */
  gboolean flipped;
} GrlPose;

#define GRL_NO_POSE ((GrlPose){ GRL_NONE, FALSE })

typedef struct
{
  const GrlCellSpec *spec;
  GrlMosType type;
  int n_fingers;
  GrlFinger fingers[GRL_MAX_FINGERS];
  int least_break; /* dummy gates between fingers whose facing nets differ */
} GrlRow;

/* A plain value that borrows its spec. */
typedef struct
{
  const GrlCellSpec *spec;
  GrlRow rows[GRL_N_ROWS];
  gboolean has_pinned;
} GrlFolding;

void grl_folding_init (GrlFolding *self, const GrlCellSpec *spec);

/* Whether the finger may face this way, whatever its neighbours. */
gboolean grl_row_has_pose (const GrlRow *self, GrlPose pose);

/* Whether `right` may be the next finger after `left`, with `gap` dummy gates between them. */
gboolean grl_row_may_follow (const GrlRow *self, GrlPose left, GrlPose right, int gap);

/* Whether a decision about a finger is met by this transistor, or by GRL_NONE. */
static inline gboolean
grl_decision_takes (GrlCellDecision finger, const GrlCellSpec *spec, int transistor)
{
  if (finger.length == 0)
    return transistor == finger.transistor;
  return transistor != GRL_NONE && grl_cell_spec_finger_fins (spec, transistor) == finger.length;
}

static inline int
grl_row_left_net (const GrlRow *self, GrlPose pose)
{
  return self->fingers[pose.finger].ends[pose.flipped];
}

static inline int
grl_row_right_net (const GrlRow *self, GrlPose pose)
{
  return self->fingers[pose.finger].ends[!pose.flipped];
}
