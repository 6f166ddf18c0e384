/* What the statements of the rules about cuts share. */
#pragma once

#include "check/lef/drc-plane.h"

static inline const GrlShape *
grl_plane_shape (const GrlPlane *self, int i)
{
  return grl_shapes_at (self->shapes, i);
}

/* Its index in the layout, by which premises name it. */
static inline int
grl_plane_origin (const GrlPlane *self, int i)
{
  return grl_ints_at (self->origins, i);
}

static inline int
grl_plane_beside (const GrlPlane *self, gboolean above)
{
  return self->plane + (above ? 1 : -1);
}

/* A class of width 0 is that of every cut. */
static inline gboolean
grl_cut_is_of_class (GrlBox cut, int width, int length)
{
  return width == 0 || (width == grl_box_breadth (cut) && length == grl_box_length (cut));
}

/* What a distance from a cut is measured from. */
static inline GrlBox
grl_cut_measured (GrlBox cut, gboolean from_centre)
{
  return from_centre ? grl_box_at (grl_box_centre (cut)) : cut;
}

/* Whether a spacing can hold between them. A cut that is drawn twice is one cut, touching cuts of
 * two nets are a short, and a keep-out may bring a spacing of its own. */
gboolean grl_cuts_are_a_pair (const GrlShape *a, const GrlShape *b);

/* Whether it covers each cut of its conductor that touches it. Only such a cut may end a violation:
 * a promise speaks of metal, and cannot tell that another has been drawn over what was there. */
gboolean grl_plane_cut_is_whole (const GrlPlane *self, const GrlShape *cut);

/* Calls `func` once on each such pair with no more than `reach` between them. */
typedef void (*GrlCutPairFunc) (GrlPlane *self, int a, int b);
void grl_plane_foreach_cut_pair (GrlPlane *self, int reach, GrlCutPairFunc func);

/* Records and measures a violation if the cuts are less than `space` apart; otherwise NULL. */
GrlDrcViolation *grl_plane_space_cuts (GrlPlane *self, int a, int b, int space,
                                       gboolean between_centres);

/* The maximal rectangles of what the cut's conductor has within `zone`, below or above. */
GArray *grl_plane_rectangles_beside (GrlPlane *self, const GrlShape *cut, gboolean above,
                                     GrlBox zone);

/* The width of the widest of those that holds the cut, if it is no more than `most`; otherwise some
 * larger number. The metal within `most` + 1 of the cut decides it. */
int grl_plane_width_beside (GrlPlane *self, const GrlShape *cut, gboolean above, int most);

/* Whether the cut's conductor fills `box`, below or above. */
gboolean grl_plane_fills_beside (GrlPlane *self, const GrlShape *cut, gboolean above, GrlBox box);

/* Whether two cuts are of one conductor, which on both sides fills the box around them. */
gboolean grl_plane_cuts_share_metal (GrlPlane *self, const GrlShape *a, const GrlShape *b);
