/* The fixes of the settled problem, as they are found. Hovering previews one; a click applies it.
 */
#pragma once

#include "gtk/clip/workspace.h"
#include "scene/report.h"

#define GRL_TYPE_FIXES_PANEL (grl_fixes_panel_get_type ())
G_DECLARE_FINAL_TYPE (GrlFixesPanel, grl_fixes_panel, GRL, FIXES_PANEL, GtkBox)

GrlFixesPanel *grl_fixes_panel_new (GrlWorkspace *workspace);

/* The listed fix that has this edit, or for NULL the first. NULL if there is none. */
const GrlFix *grl_fixes_panel_find (GrlFixesPanel *self, const char *edit);

/* Gives a report of the settled answer references to the steps and the fixes that are on show. */
void grl_fixes_panel_fill_report (GrlFixesPanel *self, GrlHtmlReport *report);
