/* Why a problem cannot be routed: nets, pins, obstacles and rules that cannot be satisfied together
 * even with every other net and obstacle removed and every other rule off. */
#pragma once

#include "model/routing.h"
#include "model/violation.h"

typedef enum
{
  GRL_CONFLICT_PIN_SHAPE, /* the pins cannot all be accessed, even without obstacles */
  GRL_CONFLICT_OBSTACLE,  /* they could be, but for obstacles */
  GRL_CONFLICT_CONGESTION /* they can be, yet the nets cannot be completed */
} GrlConflictClass;

/* How much was proved, in a window of a design. A clip is its tracks. */
typedef enum
{
  GRL_HOLDS_THESE_TRACKS, /* on the tracks, access points and vias that were tried */
  GRL_HOLDS_ANY_ROUTER    /* at every position on the manufacturing grid */
} GrlHolds;

/* What is wrong with a pin of a design before anything is routed. */
typedef enum
{
  GRL_PIN_FAULT_NONE,
  GRL_PIN_FAULT_SHORT,       /* it touches another conductor */
  GRL_PIN_FAULT_ABOVE_LAYERS /* it lies higher than the router may go */
} GrlPinFaultKind;

typedef struct _GrlProof GrlProof; /* private */

/* Filled in by whoever made it, and never changed once it has been handed on. */
typedef struct
{
#ifdef __cplusplus
  GrlConflictClass conflict_class;
#else
  GrlConflictClass class;
#endif
  GArray *nets, *pins, *obstacles; /* ascending indices; obstacles are fixed metal */
  GrlRuleMask rules;
  gboolean minimal; /* dropping any one member resolves it; FALSE if time ran out first */

  /* Of GrlSite. For a proof by counting, one fewer than the nets, each of which must use one. */
  gboolean by_cut;
  GArray *cut;

  /* A near miss, to draw: metal for the conflict's nets that fails only by `violations`, an array
   * of GrlViolation. Both may be empty. */
  GrlRouting *attempt;
  GArray *violations;

  char *text; /* the conflict as a sentence, translated */

  GrlHolds holds;
  GrlProof *proof; /* if it was proved on free space, at either strength; otherwise NULL */

  /* The class by the question that failed. On a design, `class` says instead who is to act. */
  GrlConflictClass found_as;
  gboolean can_move;         /* it rests on signal wiring, or on where the window ends */
  GrlPinFaultKind pin_fault; /* of the one pin, if that is all there is to it */
} GrlConflict;

GrlConflict *grl_conflict_new (GrlConflictClass kind);
GrlConflict *grl_conflict_ref (const GrlConflict *self);
void grl_conflict_unref (GrlConflict *self);

/* "pin-shape", "obstacle" or "congestion", and the same as a translated heading. */
const char *grl_conflict_class_name (GrlConflictClass kind);
const char *grl_conflict_class_title (GrlConflictClass kind);

/* "these-tracks" or "any-router". */
const char *grl_holds_name (GrlHolds holds);

/* The columns (x) and rows (y) worth looking at. */
GrlBox grl_conflict_extent (const GrlConflict *self, const GrlProblem *problem);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlConflict, grl_conflict_unref)
