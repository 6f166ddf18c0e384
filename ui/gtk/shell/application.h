/* The graphical program. It is a module of its own, so that batch commands do not load GTK. */
#pragma once

#include "gridlock.h"

#include "io/inputs.h"

#include <adwaita.h>

/* Opens a window on each GrlSession, or the start page if there is none, and runs until all are
 * closed. Gives the exit status, or -1 if there is no display. Unless `inputs` is NULL, a window
 * then opens those files, which are of a kind that has a page of its own. */
G_MODULE_EXPORT int grl_gtk_run (GPtrArray *sessions, const GrlInputs *inputs);

/* With its actions and style, but no window yet. */
GtkApplication *grl_application_new (void);

/* The program's settings, whether it is installed or runs from its build folder. */
GSettings *grl_settings_new (void);
