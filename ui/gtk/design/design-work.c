/* The card that shows long work on a design, and stops it. */
#include "gtk/design/design-private.h"

#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define QUIET_MS 250 /* work that takes no longer needs no card */

gboolean
grl_design_page_is_working (GrlDesignPage *self)
{
  return grl_design_session_is_busy (self->session) || grl_runner_is_busy (self->scanning)
         || grl_runner_is_busy (self->exporting);
}

void
grl_design_page_stop_work (GrlDesignPage *self)
{
  if (grl_runner_is_busy (self->exporting))
    grl_runner_stop (self->exporting);
  else if (grl_runner_is_busy (self->scanning))
    grl_design_page_set_source (self, GRL_SOURCE_CHECK);
  else
    grl_design_session_stop (self->session);
}

static void
show_progress (GrlDesignPage *self, const char *phase, double fraction)
{
  gtk_label_set_text (self->phase, phase);
  if (fraction < 0)
    gtk_progress_bar_pulse (self->progress);
  else
    gtk_progress_bar_set_fraction (self->progress, fraction);
}

void
grl_design_page_show_progress (const char *phase, double fraction, gpointer self)
{
  show_progress (self, phase, fraction);
}

static void
show_card (gpointer data)
{
  GrlDesignPage *self = data;

  self->work_timer = 0;
  gtk_widget_show (self->work);
}

static const char *
name_work (GrlDesignPage *self)
{
  if (grl_runner_is_busy (self->exporting))
    return _ ("Exporting…");
  if (grl_runner_is_busy (self->scanning))
    return _ ("Scanning the design…");
  return grl_design_session_is_repairing (self->session) ? _ ("Repairing…")
                                                         : _ ("Checking the design…");
}

char *
grl_design_page_describe_status (GrlDesignPage *self)
{
  const GArray *markers = grl_design_session_get_markers (self->session);

  if (grl_design_session_is_repairing (self->session))
    return g_strdup (_ ("Repairing…"));
  if (markers == NULL)
    return g_strdup (grl_design_session_is_busy (self->session) ? _ ("Checking…")
                                                                : _ ("Not Checked"));
  if (markers->len == 0)
    return g_strdup (_ ("No Markers"));
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u Marker", "%u Markers", markers->len),
                          markers->len);
}

static void
refresh (GrlDesignPage *self)
{
  g_autofree char *status = grl_design_page_describe_status (self);
  const char *name = grl_design_page_is_working (self) ? name_work (self) : NULL;

  grl_window_set_status (grl_window_of (self), GTK_WIDGET (self), status);
  if (name == NULL)
    {
      g_clear_handle_id (&self->work_timer, g_source_remove);
      gtk_widget_hide (self->work);
    }
  else if (self->work_timer == 0 && !gtk_widget_get_visible (self->work))
    self->work_timer = g_timeout_add_once (QUIET_MS, show_card, self);
  if (name != self->work_name && name != NULL)
    show_progress (self, name, 0);
  self->work_name = name;
}

void
grl_design_page_set_up_work (GrlDesignPage *self)
{
  grl_widget_watch (self, self->session, "progress", show_progress);
  grl_widget_watch (self, self, "changed", refresh);
}
