/* A line for one thing, with its switch. It lights up with the thing, and lights the thing up. */
#pragma once

#include "gtk/clip/workspace.h"

#define GRL_TYPE_THING_ROW (grl_thing_row_get_type ())
G_DECLARE_FINAL_TYPE (GrlThingRow, grl_thing_row, GRL, THING_ROW, GtkBox)

GtkWidget *grl_thing_row_new (GrlWorkspace *workspace);

void grl_thing_row_set_thing (GrlThingRow *self, GrlThing thing);
GrlThing grl_thing_row_get_thing (GrlThingRow *self);

/* Leaves out the warning sign, for a list in which every row would have one. */
void grl_thing_row_hide_warning (GrlThingRow *self);
