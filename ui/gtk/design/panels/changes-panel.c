#include "gtk/design/panels/panels.h"

#include "gtk/clip/sidebar/step-list.h"
#include "gtk/widgets/widgets.h"
#include "session/design/edit-summary.h"

#include <glib/gi18n-lib.h>

static void
describe_step (gpointer session, int step, GrlStepLook *look)
{
  const GrlHistory *history = grl_document_get_history (grl_design_session_get_document (session));
  int count = grl_design_session_count_at_step (session, step);

  look->text = step > 0 ? grl_design_edit_summarise (grl_history_step (history, step)->edit) : NULL;
  look->verdict = count < 0   ? GRL_VERDICT_UNKNOWN
                  : count > 0 ? GRL_VERDICT_UNROUTABLE
                              : GRL_VERDICT_ROUTABLE;
  look->outcome =
      count < 0 ? g_strdup (_ ("Not checked"))
                : g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%d marker", "%d markers", count),
                                   count);
  look->shows_outcome = TRUE;
}

GtkWidget *
grl_changes_panel_new (GrlDesignSession *session)
{
  GtkWidget *list =
      grl_step_list_new (grl_design_session_get_document (session), describe_step, session);

  g_object_set_data_full (G_OBJECT (list), "session", g_object_ref (session), g_object_unref);
  grl_widget_watch (grl_design_session_get_document (session), list, "picked", grl_document_jump);
  grl_widget_watch (list, session, "changed", grl_step_list_refresh);
  return list;
}
