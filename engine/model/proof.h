/* Why a window of a design cannot be routed on any grid, as plain geometry in database units.
 * docs/free-space.md says what each kind of proof shows. */
#pragma once

#include "model/conflict.h"
#include "model/tech/shape.h"

typedef enum
{
  GRL_PROOF_POCKET, /* one net cannot get from one of its pieces to another */
  GRL_PROOF_CUT     /* more nets must cross a closed line than its gaps take */
} GrlProofKind;

/* A rectangle that is in the way. In a proof for any router, none can move it. */
typedef struct
{
  GrlBox box;
  int plane;
  int pin, fixed; /* whose it is; GRL_NONE twice for metal above the window's grid, and for an
                     edge that wires cannot cross, which is a line */
  int clearance;  /* that thin metal, or a cut, must keep from it */
  GrlRuleId rule; /* that asks for it; GRL_NO_RULE if it must merely not be touched */
} GrlWall;

/* The way between two walls on one plane. */
typedef struct
{
  int plane;
  int walls[2];   /* indices */
  GrlBox box;     /* the space between them */
  int width;      /* the distance between them */
  int capacity;   /* the wires that it takes; 0 for a pocket's exit */
  int needed;     /* the width at which it would take one more */
  GrlRuleId rule; /* that asks for the larger clearance, or GRL_NO_RULE */
  int via;        /* the technology's via whose pad or cut does not fit; GRL_NONE for wires */
} GrlGap;

/* Filled in by whoever made it, and never changed once it has been handed on. */
struct _GrlProof
{
  GrlProofKind kind;
  int bottom, top; /* the layers on which wires may run */

  /* Of GrlShape, with only a box and a metal plane. For a pocket, everywhere that the middle of a
   * wire can get to; a rectangle may be a line or a point, and there is none for a pin that is
   * buried. For a cut, the same for one side of it. */
  GArray *region;

  GArray *walls; /* of GrlWall */
  GArray *gaps;  /* of GrlGap: those of a cut; or a pocket's narrowest exit, if it has one */
  GArray *nets;  /* ascending: the pocket's net, or those that must cross */

  /* Of a pocket: where it starts, and a piece of the net that it does not reach. Each is a pin, or
   * else fixed metal; the goal is neither if the net has to leave the window. */
  int pin, fixed;
  int goal_pin, goal_fixed;
};

GrlProof *grl_proof_new (GrlProofKind kind);
void grl_proof_free (GrlProof *self);

static inline GrlWall *
grl_proof_wall (const GrlProof *self, int i)
{
  return &g_array_index (self->walls, GrlWall, i);
}

static inline GrlGap *
grl_proof_gap (const GrlProof *self, int i)
{
  return &g_array_index (self->gaps, GrlGap, i);
}

/* The wires that all its gaps take together. */
int grl_proof_capacity (const GrlProof *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlProof, grl_proof_free)
