/* A place of a design in a tab. That of a marker leads with the marker's sheet, and turns to its
 * window on demand. The window has an explorer of its own. What is edited there goes on to the
 * design, and the place is then cut out again. An edit that means nothing in a design, such as
 * switching a net off, stays in the place as a trial.
 *
 *   changed (self)   what grl_place_tab_get_front gives, or its history, is another */
#pragma once

#include "gtk/design/design-page.h"

#define GRL_TYPE_PLACE_TAB (grl_place_tab_get_type ())
G_DECLARE_FINAL_TYPE (GrlPlaceTab, grl_place_tab, GRL, PLACE_TAB, AdwBin)

/* It works only while it is on show. */
GtkWidget *grl_place_tab_new (GrlDesignPage *page, GrlDesignPlace *place);

GrlDesignPlace *grl_place_tab_get_place (GrlPlaceTab *self);

/* All NULL while its first window is being cut. */
GrlFront grl_place_tab_get_front (GrlPlaceTab *self);
