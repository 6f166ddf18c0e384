#include "gtk/clip/answer/limits.h"

#include "gtk/clip/answer/diagnosis.h"
#include "gtk/widgets/widgets.h"
#include "model/tech/surroundings.h"

#include <glib/gi18n-lib.h>

#define SPACING 6 /* pixels */

GtkWidget *
grl_limits_new (void)
{
  GtkBox *line = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING));
  GtkLabel *start = grl_label_new ("", "detail");
  GtkWidget *limits =
      g_object_new (GTK_TYPE_EXPANDER, "name", "limits", "label-widget", line, "child",
                    grl_paragraph_new_narrow ("", "detail"), "visible", FALSE, NULL);

  g_object_set (start, "max-width-chars", 1, "hexpand", TRUE, "single-line-mode", TRUE, NULL);
  grl_widget_set_name (limits, _ ("Limits"));
  gtk_box_append (line, gtk_label_new (_ ("Limits")));
  gtk_box_append (line, GTK_WIDGET (start));
  g_object_bind_property (limits, "expanded", start, "visible", G_BINDING_INVERT_BOOLEAN);
  return limits;
}

void
grl_limits_show (GtkWidget *limits, const char *text)
{
  GtkWidget *line = gtk_expander_get_label_widget (GTK_EXPANDER (limits));
  GtkLabel *whole = GTK_LABEL (gtk_expander_get_child (GTK_EXPANDER (limits)));

  grl_paragraph_show (whole, text);
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (line)), gtk_label_get_text (whole));
  gtk_widget_set_visible (limits, *gtk_label_get_text (whole) != '\0');
}

static void
refresh (GtkWidget *limits, GrlWorkspace *workspace)
{
  const GrlProblem *problem = grl_session_get_problem (grl_workspace_get_session (workspace));
  g_autofree char *text = grl_problem_describe_limits (problem);

  grl_limits_show (limits, problem->grid->tech != NULL ? text : NULL);
}

void
grl_limits_add_to (GrlExplorer *explorer)
{
  GtkWidget *limits = grl_limits_new ();

  grl_explorer_add (explorer, GRL_SECTION_ANSWER, limits);
  grl_widget_watch (limits, grl_explorer_get_workspace (explorer), "settled", refresh);
  refresh (limits, grl_explorer_get_workspace (explorer));
}

void
grl_limits_attach (GrlWindow *window)
{
  grl_limits_add_to (grl_window_get_explorer (window));
}
