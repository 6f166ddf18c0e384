/* A place of a design in an explorer of its own. What is edited there goes on to the design, and
 * the place is then cut out again. An edit that means nothing in a design, such as switching a net
 * off, stays in the place as a trial.
 *
 *   changed (self)   what grl_place_tab_get_front gives, or its history, is another */
#pragma once

#include "gtk/shell/window.h"
#include "session/design/design-session.h"

#define GRL_TYPE_PLACE_TAB (grl_place_tab_get_type ())
G_DECLARE_FINAL_TYPE (GrlPlaceTab, grl_place_tab, GRL, PLACE_TAB, AdwBin)

/* It works only while it is on show. */
GtkWidget *grl_place_tab_new (GrlDesignSession *design, GrlDesignPlace *place);

GrlDesignPlace *grl_place_tab_get_place (GrlPlaceTab *self);

/* All NULL until its first window has been cut. */
GrlFront grl_place_tab_get_front (GrlPlaceTab *self);
