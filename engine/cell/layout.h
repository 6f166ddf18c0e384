/* A placed and routed cell. Its diffusions and gates are the pins of a GrlProblem, and its metal is
 * a GrlRouting, so that the checker and the canvas take it as they take a clip. */
#pragma once

#include "cell/frame.h"
#include "cell/place/placement.h"
#include "model/routing.h"

/* Never changed once it has been handed on. */
typedef struct
{
  GrlCellSpec *spec;
  GrlPlacement placement;
  GrlFrame frame; /* with the pins; net i is signal i */
  GrlRouting *routing;
  GrlRun *ports; /* by signal: the M1 that is its pin; all zeros if it has none */

  int m2_tracks;
  double length; /* of the wires in steps, and GRL_VIA_COST for each via */
  double access; /* from 0 to 2; negative unless the spec asks for it */
} GrlCellLayout;

/* Keeps a reference to `spec` and to `routing`, which is tidy. */
GrlCellLayout *grl_cell_layout_new (const GrlCellSpec *spec, const GrlPlacement *placement,
                                    const GrlRouting *routing);
GrlCellLayout *grl_cell_layout_ref (const GrlCellLayout *self);
void grl_cell_layout_unref (GrlCellLayout *self);

/* By the ranked objective: width, accessibility, M2 tracks, length. A native stack leaves M2 to
 * the chip where it can, and so ranks its tracks before accessibility. */
gboolean grl_cell_layout_is_better (const GrlCellLayout *self, const GrlCellLayout *other);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlCellLayout, grl_cell_layout_unref)
