/* A finding of a design in two pictures: as it is, and with a fix. */
#pragma once

#include "scene/draw/draw-marker.h"
#include "session/design/findings.h"

typedef struct
{
  GrlScene *before;    /* an overlay for the design's view */
  gboolean is_for_map; /* that can be read from afar as well */
  guint64 idle_layers; /* which both pictures can fold away */
  GrlBox bounds;       /* of what is worth looking at */

  /* NULL without a fix. */
  GrlDesignView *after_view;
  GrlScene *after;
} GrlMarkerView;

/* `view` is of any edit of the design. Its `findings` and the `fix` may be NULL. */
GrlMarkerView *grl_marker_view_new (const GrlDesignView *view, const GrlDesign *design,
                                    const GrlFindings *findings, const GrlMarker *marker,
                                    const GrlOffence *offence, const GrlDesignFix *fix);
void grl_marker_view_free (GrlMarkerView *self);

void grl_marker_view_frame (const GrlMarkerView *self, GrlCamera *camera);

/* For each frame; `self` may be NULL. The first is as grl_design_view_aim, and returns whether the
 * finding is in focus in place of the markers. The second makes a picture look where `model` does.
 */
gboolean grl_marker_view_aim (const GrlMarkerView *self, GrlDesignView *view, GrlPicture *picture,
                              const GArray *markers);
void grl_marker_view_aim_after (const GrlMarkerView *self, GrlPicture *picture,
                                const GrlCamera *model);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlMarkerView, grl_marker_view_free)
