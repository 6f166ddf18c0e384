/* A what-if map as a grid of buttons, with a line along its frontier. */
#pragma once

#include "gtk/clip/workspace.h"

#define GRL_TYPE_MAP_VIEW (grl_map_view_get_type ())
G_DECLARE_FINAL_TYPE (GrlMapView, grl_map_view, GRL, MAP_VIEW, GtkGrid)

/* Its cells preview and apply their values in the workspace. */
void grl_map_view_show (GrlMapView *self, GrlWorkspace *workspace, const GrlMap *map);

/* Keeps the cells, but takes their verdicts away. */
void grl_map_view_blank (GrlMapView *self);
