/* A proof while it is being checked. */
#pragma once

#include "base/ints.h"
#include "model/proof.h"
#include "model/tech/surroundings.h"

typedef struct
{
  const GrlProblem *problem;
  const GrlConflict *conflict;
  const GrlProof *proof;
  const GrlTech *tech;
  gboolean any_router;

  GArray *shapes;          /* of the problem */
  GArray *own;             /* those of the proof's nets */
  GrlTechRules *all_rules; /* that hold everywhere */
  GrlTechRules *rules;     /* those of them that the conflict names */

  /* By layer: the least width of metal, and where its middle may lie. */
  int width[GRL_MAX_LAYERS + 1];
  GrlBox bounds[GRL_MAX_LAYERS + 1];
} GrlAudit;

/* terms.c. Fills in the rest from `problem` and `conflict`. */
void grl_audit_prepare (GrlAudit *self);
void grl_audit_clear (GrlAudit *self);

/* Whether the proof covers the layers that it must, and each wall is there and asks what it says.
 */
const char *grl_audit_check_terms (const GrlAudit *self);

/* Whether metal that is nearer to the wall than `clearance` is in violation. This and the next need
 * only the audit's `tech` and `rules`. */
gboolean grl_audit_keeps_clear (const GrlAudit *self, GrlShape wall, int clearance);

/* Whether two nets' thin wires on the layer are in violation when less than `spacing` apart. */
gboolean grl_audit_wires_keep (const GrlAudit *self, int layer, int spacing);

/* Whether the middle of a wire somewhere in `box` has left the window. */
gboolean grl_audit_is_outside (const GrlAudit *self, int layer, GrlBox box);

/* Whether the wall only stands for an edge, which `bounds` has already. */
static inline gboolean
grl_wall_is_edge (const GrlWall *wall)
{
  return wall->pin == GRL_NONE && wall->fixed == GRL_NONE && grl_box_breadth (wall->box) == 0;
}

/* blocked.c. Points are kept as the unit squares above and to the right of them, so that sets of
 * them are boxes with an area. */
static inline GrlBox
grl_squares_of (GrlBox points)
{
  return (GrlBox){ points.x0, points.y0, points.x1 + 1, points.y1 + 1 };
}

static inline GrlBox
grl_points_of (GrlBox squares)
{
  return (GrlBox){ squares.x0, squares.y0, squares.x1 - 1, squares.y1 - 1 };
}

/* A rectangle about a point, with `radius` added all round. */
typedef struct
{
  GrlBox box;
  int plane, radius;
} GrlBody;

/* Around those of the squares at which no wall rules out any of the bodies; empty if there are
 * none. With `any`, it may be just one of them. `squares` loses only some that are ruled out. */
GrlBox grl_audit_find_free (const GrlAudit *self, const GrlBody *bodies, int n_bodies,
                            GArray *squares, gboolean any);
