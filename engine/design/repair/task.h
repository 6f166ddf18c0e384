/* The work on one hotspot. It reads a design that stays as it is, so tasks may run side by side. */
#pragma once

#include "design/remedy.h"
#include "design/repair/arena/digest.h"

/* The arrays are of GrlMarker. */
typedef struct
{
  const GrlDesign *design;
  const GrlDigest *digest;
  int bottom, top;             /* the layers for wires */
  GrlBox box, region;          /* around the targets; and where the design may change */
  int summit;                  /* the highest that a stack of vias may have to reach */
  GrlBox zone;                 /* all that changes in the region can affect */
  GArray *markers;             /* all that the design has there */
  GArray *targets;             /* those of them to repair */
  GArray *reported;            /* further targets, from a report, which our checker does not see */
  gboolean strict;             /* no violation may come, even for several that go */
  gboolean wants_all;          /* exact search takes no routing that leaves a target */
  gboolean keeps_soft_spacing; /* as in GrlLattice */
  int patience;
  guint32 seed;
} GrlRepairTask;

typedef struct
{
  GrlDesign *design;     /* with fewer violations and no new open; NULL if none was found */
  int n_gone;            /* by how many they are fewer */
  GArray *cleared;       /* of GrlMarker: the reported ones whose wiring has moved; or NULL */
  GrlRemedyKind kind;    /* what it took, or what stands in the way */
  gboolean is_cramped;   /* fixed metal barred a net's way, which a larger region may go round */
  gboolean is_contested; /* nets were still fighting for room */

  /* If exact search has found no way. */
  char *text, *cause, *edit;
  GrlHolds holds;
} GrlTaskResult;

/* Across a hotspot that is looked at as a whole, in pitches. */
#define GRL_LARGEST_HOTSPOT 40

typedef GrlTaskResult GrlRepairTaskFunc (const GrlRepairTask *task, const GrlBudget *budget);

/* By negotiation; by exact search, which says why if it fails; and by moving cells. */
GrlRepairTaskFunc grl_task_negotiate, grl_task_solve, grl_task_move_cells;

/* Exact search, and then the move of cells that its diagnosis suggests. */
GrlRepairTaskFunc grl_task_solve_or_move;

/* A short exact search, which says nothing if it fails. */
GrlRepairTaskFunc grl_task_solve_briefly;

/* Negotiation on `moved`, which is the task's design with cells moved. `nets`, ints, have pins on
 * those. */
GrlTaskResult grl_task_negotiate_after (const GrlRepairTask *task, const GrlDesign *moved,
                                        const GArray *nets, const GrlBudget *budget);

/* By how many violations `attempt` is better than the task's design; 0 if it may not be kept. */
int grl_task_judge (const GrlRepairTask *task, const GrlDesign *attempt);

/* Of GrlBox: where the cause of a task's trouble may lie. That is its box, or for an open that is
 * long, the pins at its ends. */
GArray *grl_task_list_suspects (const GrlRepairTask *task);

void grl_task_clear (GrlRepairTask *self);
void grl_task_result_clear (GrlTaskResult *self);

static inline gboolean
grl_marker_is_open (const GrlMarker *self)
{
  return g_str_equal (self->rule, "open");
}

static inline gboolean
grl_marker_is_of_layers (const GrlMarker *self)
{
  return g_str_equal (self->rule, "layers");
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlRepairTask, grl_task_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlTaskResult, grl_task_result_clear)
