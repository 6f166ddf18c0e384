/* Drives the design's page, mostly on the example. */
#pragma once

#include "driver.h"

#include "gtk/design/design-page.h"
#include "teach/example-design.h"

#define N_MARKERS 14 /* of the example */

GrlDesignSession *session_of (GrlWindow *window);
const GrlDesign *design_of (GrlWindow *window);
int step_of (GrlWindow *window);

/* Waits for the check of this step, and gives its count of markers. */
int await_step (GrlWindow *window, int step);

GrlWindow *open_files (const char *const *paths);
GrlWindow *open_example (void);
GrlWindow *save_and_reopen (GrlWindow *window, const char *name);

/* By what its description contains. The list then has all markers again. */
void choose_marker (GrlWindow *window, const char *words);

GtkWidget *await_button (GrlWindow *window, const char *label);
GrlWorkspace *await_place (GrlWindow *window);
void enter_edit (const char *edit);
GrlPicture *picture_of (GrlWindow *window, const char *name);
gboolean draws (GrlPicture *picture, GrlFigureKind kind, GrlInk ink);
int x_of_cell (GrlWindow *window, const char *name);
char *export_whole (GrlWindow *window, const char *title, const char *name);
void waive_all_but (GrlWindow *window, const char *net, const char *other_net);

/* Opens the chosen marker in a tab, and turns to its window. */
GrlWorkspace *open_window_of_marker (GrlWindow *window);
