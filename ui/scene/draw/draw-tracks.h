/* The tracks of a technology, for a scene that has no grid. */
#pragma once

#include "scene/scene.h"

/* Those within `box`, of the layers that have their metal among `planes`. */
void grl_draw_tracks (GrlScene *scene, const GrlTech *tech, GrlBox box, GrlPlaneMask planes);

/* Such a figure is painted only once the view is close enough to tell it from the next. */
static inline gboolean
grl_figure_is_track (const GrlFigure *figure)
{
  return figure->ink == GRL_INK_GHOST && figure->kind == GRL_FIGURE_RECT
         && (figure->at.x0 == figure->at.x1 || figure->at.y0 == figure->at.y1);
}
