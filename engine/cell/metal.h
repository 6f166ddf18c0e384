/* A layout's metal on the layers that its user knows, to show or to write. Of a native stack that
 * is one M1 for both ways, as layer 2, and M2 as layer 3; any other stack is as it is. */
#pragma once

#include "cell/layout.h"

typedef struct
{
  GrlProblem *problem;
  GrlRouting *routing;
  gboolean is_native;
} GrlCellMetal;

GrlCellMetal grl_cell_metal_make (const GrlCellLayout *layout);
void grl_cell_metal_clear (GrlCellMetal *self);

/* From a run on the layout's own grid. */
static inline GrlRun
grl_cell_metal_run (const GrlCellMetal *self, GrlRun run)
{
  run.layer -= self->is_native && run.layer >= GRL_LAYER_M1;
  return run;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlCellMetal, grl_cell_metal_clear)
