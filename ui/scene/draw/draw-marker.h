/* A marker of a design explained, and a design before and after a fix. Each is an overlay that dims
 * the scenes of a GrlDesignView, whose `map` is the `base`. */
#pragma once

#include "design/diagnosis/diagnosis.h"
#include "scene/draw/design-view.h"

/* The offending shapes with their nets, the rule's zone, and the measured against the needed. */
GrlScene *grl_draw_offence (const GrlScene *base, const GrlDesign *design, const GrlMarker *marker,
                            const GrlOffence *offence);

/* What is worth looking at. A marker may stand for several violations, of which one is drawn. */
GrlBox grl_offence_extent (const GrlOffence *offence, const GrlMarker *marker);

/* Both have the offence's nets, and those that the fix changes. */
typedef struct
{
  GrlScene *before; /* with the offence, and a line round each cell that moves */
  GrlScene *after;  /* with a line round what is new, and a dashed one round what is gone */
  GrlBox bounds;    /* of the marker, and of what changes near it */
} GrlFixPictures;

GrlFixPictures grl_draw_design_fix (const GrlScene *base, const GrlDesign *design,
                                    const GrlMarker *marker, const GrlOffence *offence,
                                    const GrlDesignFix *fix);
void grl_fix_pictures_clear (GrlFixPictures *self);

/* The layers, one bit each, that lie more than one above all that an overlay has. A camera can fold
 * them away. */
guint64 grl_scene_find_idle_layers (const GrlScene *overlay);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlFixPictures, grl_fix_pictures_clear)
