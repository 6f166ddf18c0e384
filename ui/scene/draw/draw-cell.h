/* A synthesised cell: its metal as a clip's is drawn, over its transistors. */
#pragma once

#include "scene/picture.h"

static inline GrlObject
grl_object_transistor (int transistor)
{
  return (GrlObject){ GRL_OBJECT_OTHER, transistor };
}

/* Among the colours of the layers. */
#define GRL_CELL_GATE_HUE 6
#define GRL_CELL_PMOS_HUE 7
#define GRL_CELL_NMOS_HUE 1

static inline guint8
grl_cell_row_hue (GrlMosType row)
{
  return row == GRL_PMOS ? GRL_CELL_PMOS_HUE : GRL_CELL_NMOS_HUE;
}

GrlScene *grl_draw_cell (const GrlCellLayout *layout);

/* In the units of its GrlArtwork. */
GrlScene *grl_draw_cell_masks (const GrlCellLayout *layout);

/* An overlay that marks a column of the devices. */
GrlScene *grl_draw_cell_column (const GrlScene *base, const GrlCellLayout *layout, int column);

/* An overlay for the scene of the conflict's example: its members, and where the cell had to end.
 */
GrlScene *grl_draw_cell_conflict (const GrlScene *base, const GrlCellConflict *conflict);

/* An overlay that marks where a transistor would land on this gate. */
GrlScene *grl_draw_cell_target (const GrlScene *base, const GrlCellLayout *layout, int transistor,
                                int gate);

/* The layout that stands for a result: its own, or its conflict's example, or NULL. */
const GrlCellLayout *grl_synthesis_get_shown (const GrlSynthesis *self);

/* Shows a round of the repair loop, or its masks, with the checker's markers. */
void grl_picture_show_round (GrlPicture *self, const GrlRepairRound *round, gboolean masks);
