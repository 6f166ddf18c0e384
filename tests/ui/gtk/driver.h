/* Drives the real window with real X events. The window runs in the test's own process, on a
 * display of its own, so a test can see where objects are and wait for what it expects. It never
 * waits for a time. Any warning is fatal. */
#pragma once

#include "gtk/shell/window.h"
#include "support/support.h"

/* In place of test_init and g_test_run. */
void driver_init (int *argc, char ***argv);
int driver_run (void);

/* A window that is shown and has the focus. `problem` may be NULL, and so may its `path`. */
GrlWindow *driver_open (const GrlProblem *problem, const char *path);
GrlWindow *driver_open_session (GrlSession *session);
GrlWindow *driver_open_example (const char *name);

/* Takes it down without asking about unsaved work. */
void driver_close (GrlWindow *window);

/* Runs the main loop until the condition holds. */
#define wait_until(condition)                                                                      \
  for (gint64 since = g_get_monotonic_time (); !(condition);)                                      \
  driver_keep_waiting (since, G_STRLOC ": " #condition)

void driver_keep_waiting (gint64 since, const char *what);

/* Waits for this verdict on the state that is shown, and gives its answer. */
const GrlAnswer *driver_await (GrlWindow *window, GrlVerdict verdict);

/* Waits for the program's window of this title, such as a dialog, and gives it the focus. */
GtkWindow *driver_await_dialog (const char *title);

/* Waits for it to be the only window that is left, and gives it the focus. */
void driver_return_to (GrlWindow *window);

/* Runs xdotool with these words, and lets the window handle the events. */
void driver_send (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* Types the text, and presses Return. */
void driver_enter (const char *text);

/* Wait for a widget under `root` that is shown: a label that matches a pattern with * and ?, or one
 * of this name. */
GtkWidget *driver_find_label (gpointer root, const char *pattern);
GtkWidget *driver_find_named (gpointer root, const char *name);

/* The same without waiting; NULL if there is none. */
GtkWidget *driver_peek_label (gpointer root, const char *pattern);

void driver_point_at (GtkWidget *widget);
void driver_click (GtkWidget *widget);

/* Points at a point or a site, in the pane of its layer. */
void driver_point_on_world (GrlCanvas *canvas, int layer, double x, double y);
void driver_point_at_site (GrlWindow *window, GrlSite site);
void driver_drag (GrlWindow *window, GrlSite from, GrlSite to);

/* Answers the file chooser of this title with a path. */
void driver_choose_file (const char *title, const char *path);

/* Waits for "Save Changes?" about a document whose name matches, and answers with these keys. */
void driver_answer_guard (const char *name, const char *keys);

/* Waits for the window's title to match a pattern. */
#define driver_await_title(window, pattern)                                                        \
  wait_until (g_pattern_match_simple (pattern, gtk_window_get_title (GTK_WINDOW (window))))
