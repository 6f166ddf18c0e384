/* A line for one object, with its switch. It lights up with the object, and lights the object up.
 */
#pragma once

#include "gtk/clip/workspace.h"

#define GRL_TYPE_OBJECT_ROW (grl_object_row_get_type ())
G_DECLARE_FINAL_TYPE (GrlObjectRow, grl_object_row, GRL, OBJECT_ROW, GtkBox)

GtkWidget *grl_object_row_new (GrlWorkspace *workspace);

void grl_object_row_set_object (GrlObjectRow *self, GrlObject object);
GrlObject grl_object_row_get_object (GrlObjectRow *self);

/* Leaves out the warning sign, for a list in which every row would have one. */
void grl_object_row_hide_warning (GrlObjectRow *self);
