/* Drop-downs that list a problem's nets, after one entry of the caller's. */
#pragma once

#include "gridlock.h"

#include <gtk/gtk.h>

/* Leaves the drop-down alone if it lists these nets already. Otherwise keeps the choice, by name.
 */
void grl_net_chooser_fill (GtkDropDown *chooser, const GrlProblem *problem, const char *first);

/* The first entry is GRL_NONE. */
int grl_net_chooser_get (GtkDropDown *chooser);
void grl_net_chooser_set (GtkDropDown *chooser, int net);
