/* Where a design's cells may stand. */
#pragma once

#include "model/design/design.h"

typedef enum
{
  GRL_FLOOR_ROW,     /* `box` is its lower edge */
  GRL_FLOOR_BLOCKED, /* a placement blockage that is neither soft nor partial */
  GRL_FLOOR_REGION
} GrlFloorKind;

typedef struct _GrlFloorPart
{
  GrlBox box;
  GrlFloorKind kind;
  int step; /* from one site of a row to the next */
  GrlOrient orient;
} GrlFloorPart;

static inline const GrlFloorPart *
grl_design_floor_part (const GrlDesign *self, guint i)
{
  return &g_array_index (self->floor, GrlFloorPart, i);
}

/* Whether a cell with the outline `from` may come to stand at `to`: it keeps to rows and their
 * sites as far as it did, enters no blockage, and neither enters nor leaves a region. */
gboolean grl_floor_allows (const GrlFloorPart *parts, int n_parts, GrlBox from, GrlBox to);
gboolean grl_design_floor_allows (const GrlDesign *self, GrlBox from, GrlBox to);

/* The bits of a macro's `symmetry`. */
enum
{
  GRL_SYMMETRY_X = 1 << 0,
  GRL_SYMMETRY_Y = 1 << 1,
  GRL_SYMMETRY_R90 = 1 << 2
};

/* Whether the cell lies so already, or its SYMMETRY lets a placer lay it so. */
gboolean grl_component_may_lie (const GrlComponent *self, GrlOrient orient);
gboolean grl_component_may_flip (const GrlComponent *self);

/* The reverse of grl_macro_place. */
GrlBox grl_macro_unplace (const GrlMacro *self, GrlBox box, GrlPoint at, GrlOrient orient);

static inline gboolean
grl_orient_is_turned (GrlOrient orient)
{
  return orient % 2 == 1;
}

/* A filler only takes up room, and so may make way. Taps, decoupling cells and whatever is fixed
 * are there for a reason. */
gboolean grl_component_is_filler (const GrlComponent *self);

/* Whether no signal reaches the cell, as with a filler, a tap or a decoupling cell. */
gboolean grl_design_cell_is_unconnected (const GrlDesign *self, int component);

/* A cell that an edit has added is numbered after those of the file. One that an edit has deleted
 * keeps its number, and is not placed. */
gboolean grl_design_cell_is_added (const GrlDesign *self, int component);
gboolean grl_design_cell_is_deleted (const GrlDesign *self, int component);
