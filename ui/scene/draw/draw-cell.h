/* A synthesised cell: its metal as a clip's is drawn, over its transistors. */
#pragma once

#include "scene/picture.h"

static inline GrlObject
grl_object_transistor (int transistor)
{
  return (GrlObject){ GRL_OBJECT_OTHER, transistor };
}

GrlScene *grl_draw_cell (const GrlCellLayout *layout);

/* An overlay for the scene of the conflict's example: its members, and where the cell had to end.
 */
GrlScene *grl_draw_cell_conflict (const GrlScene *base, const GrlCellConflict *conflict);

/* An overlay that marks where a transistor would land on this gate. */
GrlScene *grl_draw_cell_target (const GrlScene *base, const GrlCellLayout *layout, int transistor,
                                int gate);

/* The layout that stands for a result: its own, or its conflict's example, or NULL. */
const GrlCellLayout *grl_synthesis_get_shown (const GrlSynthesis *self);

/* Shows that layout, with the conflict if there is one. */
void grl_picture_show_synthesis (GrlPicture *self, const GrlSynthesis *synthesis);

/* Shows a round of the repair loop, with the checker's markers. */
void grl_picture_show_round (GrlPicture *self, const GrlRepairRound *round);
