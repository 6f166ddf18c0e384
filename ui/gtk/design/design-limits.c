/* A verdict on a window of a design holds only within limits, so those stand under it. */
#include "gtk/design/design-page.h"

#include "gtk/clip/answer/diagnosis.h"
#include "gtk/widgets/widgets.h"

static void
refresh (GtkLabel *label, GrlWorkspace *workspace)
{
  const GrlProblem *problem = grl_session_get_problem (grl_workspace_get_session (workspace));
  g_autofree char *notes = grl_text_printable (problem->grid->tech != NULL ? problem->notes : "");

  grl_label_show (label, notes);
}

void
grl_design_limits_attach (GrlWindow *window)
{
  GtkWidget *label = grl_paragraph_new ("", "detail");

  grl_explorer_add (grl_window_get_explorer (window), GRL_SECTION_ANSWER, label);
  grl_widget_watch (label, grl_window_get_workspace (window), "settled", refresh);
  refresh (GTK_LABEL (label), grl_window_get_workspace (window));
}
