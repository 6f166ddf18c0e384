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
  GRL_DECISION_FINGER,   /* on the gate at `x`; `row` is a GrlMosType */
  GRL_DECISION_BREAK,    /* likewise: no finger, and different nets on its two sides */
  GRL_DECISION_METAL     /* any wire reaches here; on a native stack, M1 of either way */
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

static inline gboolean
grl_decision_is_of_placement (GrlCellDecision self)
{
  return self.kind == GRL_DECISION_FINGER || self.kind == GRL_DECISION_BREAK;
}

/* Takes a decision that is counted from the cell's origin. Past the limit it is dropped, and the
 * ban forbids more than it need, which is still safe. */
void grl_ban_add (GrlCellBan *self, GrlCellDecision decision);

/* Of a ban that is still counted from the origin, and on a grid that is the same both ways: left
 * for right, and top for bottom. The second is FALSE for fingers, whose rows differ in type. */
void grl_ban_mirror (GrlCellBan *self, const GrlGrid *grid);
gboolean grl_ban_flip (GrlCellBan *self, const GrlGrid *grid);

/* Adds such a ban to an array of them, counted from its first decision. If the same combination is
 * there for another place, that is widened to hold all along the way between the two. `pitch` is
 * that of the gates. Where `rows_differ`, no ban leaves its rows. */
void grl_bans_learn (GArray *bans, GrlCellBan ban, int pitch, gboolean rows_differ);
