/* The sections under the verdict that say why it is so, and what would change it. */
#pragma once

#include "gtk/shell/window.h"

/* Adds them to the window's own explorer, with actions that work on the explorer on show:
 *   win.step ("back" or "forward"), win.ask, win.what-if, win.export-report
 *   win.apply-edit (an edit), win.apply-fix (the smallest that is listed) */
void grl_diagnosis_attach (GrlWindow *window);
void grl_diagnosis_add_to (GrlExplorer *explorer);

/* Moves the list of fixes to the left side, where it is in view at once; or back. */
void grl_diagnosis_set_fixes_aside (GrlExplorer *explorer, gboolean aside);

/* The fix on offer there that is this edit, or NULL. */
const GrlFix *grl_diagnosis_find_fix (GrlExplorer *explorer, const char *edit);

/* A button that previews its edit while it has the pointer or the focus, and applies it on a click.
 */
GtkWidget *grl_edit_button_new (GrlWorkspace *workspace);
void grl_edit_button_set_edit (GtkWidget *button, const char *edit);

/* A label of several lines. `text` is plain, and may hold names from a file. */
GtkWidget *grl_paragraph_new (const char *text, const char *css_class);
void grl_paragraph_show (GtkLabel *label, const char *text);

/* The same for a side that its text must not widen. */
GtkWidget *grl_paragraph_new_narrow (const char *text, const char *css_class);
