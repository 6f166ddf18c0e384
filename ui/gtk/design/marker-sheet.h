/* What a marker's tab leads with: the design now and with a fix, side by side, and the marker's
 * card. It needs its place to keep the diagnosis, and an ancestor with the action place.turn. */
#pragma once

#include "gtk/design/design-page.h"

#define GRL_TYPE_MARKER_SHEET (grl_marker_sheet_get_type ())
G_DECLARE_FINAL_TYPE (GrlMarkerSheet, grl_marker_sheet, GRL, MARKER_SHEET, GtkBox)

GtkWidget *grl_marker_sheet_new (GrlDesignPage *page, GrlDesignPlace *place);
GrlCanvas *grl_marker_sheet_get_canvas (GrlMarkerSheet *self);
