/* The bar above the picture of a place: the tools that reshape pins and measure, and the buttons
 * that change its window. */
#pragma once

#include "gtk/clip/explorer.h"
#include "session/design/design-session.h"

/* They last as long as the bar. */
typedef struct
{
  GrlDesignSession *design;
  GrlDesignPlace *place;
  GrlExplorer *explorer; /* on the place's window */
} GrlPlaceParts;

#define GRL_TYPE_PLACE_BAR (grl_place_bar_get_type ())
G_DECLARE_FINAL_TYPE (GrlPlaceBar, grl_place_bar, GRL, PLACE_BAR, GtkBox)

/* Whoever gives the explorer each new window must hear of the place's changes before the bar. */
void grl_place_bar_add (GrlPlaceParts parts);
