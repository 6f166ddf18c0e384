/* What stands above the verdict in a place's window. While the design has the place's marker, it
 * says how that verdict bears on the marker, there and in the report. It needs an ancestor with the
 * action place.turn. */
#pragma once

#include "gtk/place/place-bar.h"

#define GRL_TYPE_PLACE_HEADING (grl_place_heading_get_type ())
G_DECLARE_FINAL_TYPE (GrlPlaceHeading, grl_place_heading, GRL, PLACE_HEADING, GtkBox)

/* Only for a place that has a marker. */
GtkWidget *grl_place_heading_new (GrlPlaceParts parts);
