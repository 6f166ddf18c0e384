#include "gtk/design/panels/panels.h"

#include "gtk/clip/answer/answer-panel.h"
#include "gtk/clip/answer/diagnosis.h"
#include "gtk/clip/answer/limits.h"
#include "gtk/design/design-private.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define MOST_UNMODELLED 40
#define MOST_HOTSPOTS 3 /* whose diagnosis follows a repair's summary */

struct _GrlSummaryPanel
{
  GtkBox parent;

  GrlDesignPage *page;

  GtkLabel *count, *states, *chosen_title, *chosen_detail, *repaired;
  GtkImage *icon;
  GtkBox *changes, *limits, *note_section;
  GtkWidget *answer, *spinner, *resume, *chosen, *repair_group, *waive_group, *start, *change,
      *note;
};

G_DEFINE_FINAL_TYPE (GrlSummaryPanel, grl_summary_panel, GTK_TYPE_BOX)

static char *
describe_states (GrlSummaryPanel *self, const GArray *markers)
{
  GrlDesignSession *session = self->page->session;
  int n_ticked = grl_design_session_count_state (session, markers, GRL_MARKER_TICKED);
  int n_waived = grl_design_session_count_state (session, markers, GRL_MARKER_WAIVED);

  if (markers->len == 0)
    return g_strdup (grl_design_is_routed (grl_design_session_get_design (session))
                         ? _ ("Every net is joined, and no rule that is checked is broken.")
                         : _ ("The design has no wiring yet, and nothing was found that would make "
                              "routing fail."));
  if (n_ticked + n_waived == 0)
    return g_strdup (self->page->source != GRL_SOURCE_CHECK ? _ ("by Gridlock’s own check") : NULL);
  return g_strdup_printf (_ ("%d ticked, %d waived"), n_ticked, n_waived);
}

static void
show_count (GrlSummaryPanel *self)
{
  GrlDesignSession *session = self->page->session;
  gboolean is_busy = grl_design_session_is_busy (session);
  const GArray *markers = is_busy ? grl_design_session_get_last_markers (session)
                                  : grl_design_session_get_markers (session);
  GrlVerdict verdict = markers == NULL    ? GRL_VERDICT_UNKNOWN
                       : markers->len > 0 ? GRL_VERDICT_UNROUTABLE
                                          : GRL_VERDICT_ROUTABLE;
  g_autofree char *count = grl_design_page_describe_status (self->page);
  g_autofree char *states = markers != NULL ? describe_states (self, markers) : NULL;
  gboolean is_current = grl_design_session_get_markers (session) != NULL;

  gtk_widget_set_css_classes (
      self->answer,
      (const char *[]){ "vertical", "finding", "whole",
                        grl_verdict_style (is_current && !is_busy ? verdict : GRL_VERDICT_UNKNOWN),
                        NULL });
  gtk_image_set_from_icon_name (self->icon, grl_verdict_icon (verdict));
  gtk_widget_set_visible (GTK_WIDGET (self->icon), !is_busy);
  gtk_widget_set_visible (self->spinner, is_busy);
  gtk_widget_set_visible (self->resume, !is_busy && !is_current);
  grl_label_show (self->count, count);
  grl_label_show (self->states, is_current ? states : NULL);
  gtk_widget_set_visible (self->start, markers != NULL && markers->len > 0);
}

static char *
describe_chosen (GrlDesignPage *page)
{
  const GrlMarker *marker = grl_design_page_chosen_marker (page);
  g_autofree char *nets = grl_location_detail (grl_design_page_land (page), page->chosen);

  if (grl_box_is_empty (grl_location_box (grl_design_page_land (page), page->chosen)))
    return g_strdup (_ ("It is not placed."));
  return g_strjoin ("\n", nets, marker != NULL ? marker->note : NULL, NULL);
}

static void
show_chosen (GrlSummaryPanel *self)
{
  GrlDesignPage *page = self->page;
  g_autofree char *title = grl_location_title (grl_design_page_land (page), page->chosen);
  g_autofree char *detail = describe_chosen (page);

  gtk_widget_set_visible (self->chosen, page->chosen.kind != GRL_LOCATION_NONE);
  gtk_widget_set_visible (self->repair_group, page->chosen.kind == GRL_LOCATION_GROUP);
  gtk_widget_set_visible (self->waive_group, page->chosen.kind == GRL_LOCATION_GROUP);
  grl_paragraph_show (self->chosen_title, title);
  grl_paragraph_show (self->chosen_detail, detail);
}

static char *
describe_repair (GrlDesignPage *page)
{
  const GrlRepairRun *run = grl_design_session_get_repair (page->session);
  GString *text;

  if (page->repaired == NULL || run == NULL)
    return NULL;
  text = g_string_new (page->repaired);
  for (guint i = 0; i < run->notes->len; i++)
    g_string_append_printf (text, " %s", (const char *) run->notes->pdata[i]);
  for (guint i = 0, count = 0; i < run->hotspots->len && count < MOST_HOTSPOTS; i++)
    {
      const GrlHotspot *hotspot = grl_hotspots_at (run->hotspots, i);
      g_autofree char *point = grl_location_point (
          grl_design_page_land (page), (GrlLocation){ GRL_LOCATION_BOX, .box = hotspot->box });

      if (hotspot->reached)
        g_string_append_printf (text, "\n\n%s: %s", point, hotspot->text);
      count += hotspot->reached;
    }
  return g_string_free (text, FALSE);
}

static gboolean
has_changes (GrlDesignSession *session)
{
  return grl_design_session_get_went (session)->len + grl_design_session_get_came (session)->len
         > 0;
}

static void
refresh (GrlSummaryPanel *self)
{
  g_autofree char *repaired = describe_repair (self->page);

  show_count (self);
  show_chosen (self);
  grl_paragraph_show (self->repaired, repaired);
  gtk_widget_set_visible (self->change, repaired != NULL || has_changes (self->page->session));
}

static void
list_changes (GrlSummaryPanel *self, GrlDesignSession *session)
{
  grl_marker_changes_show (self->changes, self->page, grl_design_session_get_went (session),
                           grl_design_session_get_came (session), FALSE);
  gtk_widget_set_visible (GTK_WIDGET (self->changes), has_changes (session));
}

static GtkWidget *
new_limits (const GrlTech *tech)
{
  GtkWidget *limits = grl_limits_new ();
  g_autofree char *list = grl_text_list (tech->unmodelled, MOST_UNMODELLED);
  g_autofree char *text = g_strdup_printf (_ ("Not checked: %s."), list);

  grl_limits_show (limits, tech->unmodelled->len > 0 ? text : NULL);
  return limits;
}

static void
write_note (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gtk_widget_grab_focus (GRL_SUMMARY_PANEL (widget)->note);
  grl_widget_scroll_to (GRL_SUMMARY_PANEL (widget)->note);
}

GtkWidget *
grl_summary_panel_new (GrlDesignPage *page)
{
  GrlSummaryPanel *self = g_object_new (GRL_TYPE_SUMMARY_PANEL, NULL);
  GtkWidget *limits = new_limits (page->design_view->design->tech);

  self->page = page;
  self->note = grl_note_view_new (page->session);
  gtk_box_append (self->note_section, self->note);
  grl_keys_override (self->note, (const GrlKey[]){ { "Escape", "design.focus-canvas" }, { NULL } });
  gtk_box_append (self->limits, limits);
  gtk_widget_set_visible (GTK_WIDGET (self->limits), gtk_widget_get_visible (limits));
  grl_widget_watch (self, page, "changed", refresh);
  grl_widget_watch (self, page->session, "checked", list_changes);
  return GTK_WIDGET (self);
}

static void
grl_summary_panel_class_init (GrlSummaryPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  gtk_widget_class_install_action (widget_class, "panel.note", NULL, write_note);
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("summary-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlSummaryPanel, count);
  gtk_widget_class_bind_template_child (widget_class, GrlSummaryPanel, states);
  gtk_widget_class_bind_template_child (widget_class, GrlSummaryPanel, chosen_title);
  gtk_widget_class_bind_template_child (widget_class, GrlSummaryPanel, chosen_detail);
  gtk_widget_class_bind_template_child (widget_class, GrlSummaryPanel, repaired);
  gtk_widget_class_bind_template_child (widget_class, GrlSummaryPanel, icon);
  gtk_widget_class_bind_template_child (widget_class, GrlSummaryPanel, changes);
  gtk_widget_class_bind_template_child (widget_class, GrlSummaryPanel, limits);
  gtk_widget_class_bind_template_child (widget_class, GrlSummaryPanel, note_section);
  gtk_widget_class_bind_template_child (widget_class, GrlSummaryPanel, answer);
  gtk_widget_class_bind_template_child (widget_class, GrlSummaryPanel, spinner);
  gtk_widget_class_bind_template_child (widget_class, GrlSummaryPanel, resume);
  gtk_widget_class_bind_template_child (widget_class, GrlSummaryPanel, chosen);
  gtk_widget_class_bind_template_child (widget_class, GrlSummaryPanel, repair_group);
  gtk_widget_class_bind_template_child (widget_class, GrlSummaryPanel, waive_group);
  gtk_widget_class_bind_template_child (widget_class, GrlSummaryPanel, start);
  gtk_widget_class_bind_template_child (widget_class, GrlSummaryPanel, change);
}

static void
grl_summary_panel_init (GrlSummaryPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  grl_spinner_spin_while_shown (self->spinner);
}
