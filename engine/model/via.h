/* The shapes of a clip's vias. A large one also covers sites in the next column, or the next row
 * too, on both of its layers: other nets keep off them, and rules measure from the nearest. */
#pragma once

#include "model/part.h"

typedef enum
{
  GRL_VIA_1X1,
  GRL_VIA_2X1,
  GRL_VIA_2X2,
  GRL_N_CLIP_VIAS
} GrlViaShape;

/* On a design a via's shapes are the technology's, and none of this holds. */
static inline gboolean
grl_grid_has_large_vias (const GrlGrid *self, int layer)
{
  return self->tech == NULL && layer >= 1 && self->layers[layer].n_via_shapes > 1;
}

static inline GrlViaShape
grl_via_shape (const GrlGrid *grid, GrlPart via)
{
  return grid->tech == NULL ? (GrlViaShape) MIN ((int) via.kind - GRL_PART_VIA, GRL_VIA_2X2)
                            : GRL_VIA_1X1;
}

static inline const char *
grl_via_shape_name (GrlViaShape shape)
{
  return shape == GRL_VIA_1X1 ? "1x1" : shape == GRL_VIA_2X1 ? "2x1" : "2x2";
}

/* The columns (x) and rows (y) that it covers. They may run past the grid. */
static inline GrlBox
grl_via_extent (const GrlGrid *grid, GrlPart via)
{
  GrlViaShape shape = grl_via_shape (grid, via);

  return (GrlBox){ via.site.col, via.site.row, via.site.col + (shape >= GRL_VIA_2X1),
                   via.site.row + (shape >= GRL_VIA_2X2) };
}

/* The coordinates of as much of that as is on the grid. */
static inline GrlBox
grl_via_box (const GrlGrid *grid, GrlPart via)
{
  GrlBox extent = grl_via_extent (grid, via);

  return (GrlBox){ grid->x[extent.x0], grid->y[extent.y0],
                   grid->x[MIN (extent.x1, grid->n_cols + grid->margin - 1)],
                   grid->y[MIN (extent.y1, grid->n_rows - 1)] };
}
