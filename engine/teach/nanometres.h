/* Lessons on real rules speak of nanometres, where the rest of Gridlock speaks of microns. */
#pragma once

#include "model/answer.h"
#include "model/design/design.h"
#include "model/design/marker.h"

#define GRL_NM_PER_MICRON 1000.0

static inline GrlNumberText
grl_nanometres (const GrlTech *tech, gint64 length)
{
  return grl_number (grl_tech_microns (tech, length) * GRL_NM_PER_MICRON);
}

/* As grl_design_apply, but a number or a list of them may end in "nm". */
GrlDesign *grl_design_apply_nanometres (const GrlDesign *design, const char *edit, GError **error);

/* The text with each length that is given in µm, and each list of coordinates, in nm. */
char *grl_text_in_nanometres (const char *text);

/* A marker's value in nanometres, or in square ones for a rule about areas. */
double grl_marker_nanometres (const GrlMarker *marker, double value);

/* For a marker of a rule about tracks: the line from the middle of its metal to the nearest track.
 * Empty for any other. */
GrlBox grl_marker_way_to_track (const GrlMarker *marker, const GrlTech *tech);

/* Routers have names of their own for these two: a neck that is thinner than the least width, and
 * an edge that is off the manufacturing grid. */
#define GRL_MARKER_NS_METAL "ns-metal"
#define GRL_MARKER_OFF_GRID "off-grid"

/* One of those, or else the marker's `rule`. */
const char *grl_marker_get_kind (const GrlMarker *marker, const GrlTech *tech);

/* "is 25 nm, needs 40 nm", translated; NULL if there is nothing to measure. */
char *grl_marker_describe_measure (const GrlMarker *marker, const GrlTech *tech);

/* "Metal spacing", with `located` " on M2 (a, b)", and with `measured` the above. */
char *grl_marker_describe_for_lesson (const GrlMarker *marker, const GrlTech *tech,
                                      gboolean located, gboolean measured);

/* The verdict, with its cost, or with `explained` its conflict. */
char *grl_answer_describe_for_lesson (const GrlAnswer *answer, gboolean explained);
