#include "gtk/design/panels/panels.h"

#include "gtk/clip/answer/answer-panel.h"
#include "gtk/clip/answer/diagnosis.h"
#include "gtk/clip/answer/limits.h"
#include "gtk/design/design-private.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define FIX_KEY "fix"
#define LONG_REASON 140 /* characters */
#define SHORT_LINES 3

struct _GrlMarkerPanel
{
  GtkBox parent;

  GrlDesignPage *page;
  gboolean is_refreshing;

  GtkLabel *position, *title, *text, *measured, *needed, *needed_name, *heading, *verdict,
      *fixes_heading;
  GtkProgressBar *measured_bar, *needed_bar;
  GtkImage *icon;
  GtkListBox *fixes;
  GtkToggleButton *more;
  GtkBox *sections, *note_section;
  GtkWidget *limits, *measure, *answer, *spinner, *stop, *resume, *fixes_section, *note;
};

G_DEFINE_FINAL_TYPE (GrlMarkerPanel, grl_marker_panel, GTK_TYPE_BOX)

static void
show_measure (GrlMarkerPanel *self, const GrlMiss *miss)
{
  double most = MAX (miss->measure.actual, miss->measure.needed);
  gboolean is_measured = miss->plane != 0 && miss->rule != GRL_NO_RULE
                         && grl_miss_is_measured (miss) && miss->measure.needed > 0;
  g_autofree char *actual = NULL, *needed = NULL;

  gtk_widget_set_visible (self->measure, is_measured);
  if (!is_measured)
    return;
  actual = grl_rule_value_phrase (miss->rule, miss->measure.actual);
  needed = grl_rule_value_phrase (miss->rule, miss->measure.needed);
  grl_label_show (self->measured, actual);
  grl_label_show (self->needed, needed);
  grl_label_show (self->needed_name, most == miss->measure.needed ? _ ("Needed") : _ ("At most"));
  gtk_progress_bar_set_fraction (self->measured_bar, MAX (miss->measure.actual, 0) / most);
  gtk_progress_bar_set_fraction (self->needed_bar, miss->measure.needed / most);
}

static void
show_offence (GrlMarkerPanel *self)
{
  GrlDesignPage *page = self->page;
  const GrlOffence *offence = grl_design_place_get_offence (page->explained);
  g_autofree char *position = g_strdup_printf (
      _ ("%d of %u"), grl_design_page_rank (page, page->chosen.index) + 1, page->markers->len);

  grl_label_show (self->position, position);
  grl_paragraph_show (self->title, offence->title);
  grl_paragraph_show (self->text, offence->text);
  show_measure (self, &offence->miss);
}

/* That a router could have avoided a marker is no success, so that card is not green. A long reason
 * would push the fixes out of sight, so it is cut short until the user asks for the rest. */
static void
show_verdict (GrlMarkerPanel *self, const GrlMarkerDiagnosis *diagnosis)
{
  GrlRemedyKind remedy = diagnosis != NULL ? diagnosis->remedy : GRL_REMEDY_UNKNOWN;
  const char *heading = diagnosis != NULL ? diagnosis->heading : NULL;
  const char *reason = diagnosis != NULL ? diagnosis->verdict : NULL;
  gboolean is_busy = grl_design_place_is_busy (self->page->explained);
  gboolean is_avoidable = grl_remedy_verdict (remedy) == GRL_VERDICT_ROUTABLE;
  GrlVerdict verdict = remedy == GRL_REMEDY_UNKNOWN ? GRL_VERDICT_UNKNOWN : GRL_VERDICT_UNROUTABLE;
  gboolean is_long = reason != NULL && g_utf8_strlen (reason, -1) > LONG_REASON;

  gtk_widget_set_css_classes (
      self->answer,
      (const char *[]){ "vertical", "finding",
                        is_avoidable ? "avoidable" : grl_verdict_style (verdict), NULL });
  gtk_image_set_from_icon_name (self->icon, is_avoidable ? "gridlock-wire-symbolic"
                                                         : grl_verdict_icon (verdict));
  gtk_widget_set_visible (GTK_WIDGET (self->icon), heading != NULL);
  gtk_widget_set_visible (self->spinner, heading == NULL);
  gtk_widget_set_visible (self->stop, is_busy);
  gtk_widget_set_visible (self->resume, !is_busy && verdict == GRL_VERDICT_UNKNOWN);
  grl_paragraph_show (self->heading,
                      heading != NULL ? heading : _ ("Could a router have avoided this?"));
  grl_paragraph_show (self->verdict, reason);
  gtk_widget_set_visible (GTK_WIDGET (self->more), is_long);
  is_long &= !gtk_toggle_button_get_active (self->more);
  gtk_label_set_ellipsize (self->verdict, is_long ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE);
  gtk_label_set_lines (self->verdict, is_long ? SHORT_LINES : -1);
  grl_limits_show (self->limits, diagnosis != NULL && diagnosis->cutout != NULL
                                     ? diagnosis->cutout->problem->notes
                                     : NULL);
}

static GtkWidget *
new_row (const GrlDesignFix *fix)
{
  GtkBox *lines = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", lines, NULL);
  g_autofree char *cost = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s · %d marker goes", "%s · %d markers go", fix->n_gone),
      fix->cost, fix->n_gone);

  gtk_box_append (lines, grl_paragraph_new_narrow (fix->text, NULL));
  gtk_box_append (lines, grl_paragraph_new_narrow (fix->n_gone > 1 ? cost : fix->cost, "detail"));
  grl_widget_set_name (
      row, gtk_label_get_text (GTK_LABEL (gtk_widget_get_first_child (GTK_WIDGET (lines)))));
  g_object_set_data_full (G_OBJECT (row), FIX_KEY, grl_design_fix_ref (fix),
                          (GDestroyNotify) grl_design_fix_unref);
  return row;
}

/* Rows that are there stay, since one of them may have the focus. */
static void
show_fixes (GrlMarkerPanel *self, const GrlMarkerDiagnosis *diagnosis)
{
  const GPtrArray *fixes = diagnosis != NULL ? diagnosis->fixes : NULL;
  int count = fixes != NULL ? (int) fixes->len : 0;
  gboolean is_busy = grl_design_place_is_busy (self->page->explained);
  GtkListBoxRow *row;

  for (int i = 0; i < count; i++)
    {
      row = gtk_list_box_get_row_at_index (self->fixes, i);
      if (row == NULL || g_object_get_data (G_OBJECT (row), FIX_KEY) != fixes->pdata[i])
        gtk_list_box_insert (self->fixes, new_row (fixes->pdata[i]), i);
      row = gtk_list_box_get_row_at_index (self->fixes, i);
      if (fixes->pdata[i] != self->page->fix || gtk_list_box_row_is_selected (row))
        continue;
      gtk_list_box_select_row (self->fixes, row);
      if (i > 0)
        grl_widget_scroll_to (GTK_WIDGET (row));
    }
  while ((row = gtk_list_box_get_row_at_index (self->fixes, count)) != NULL)
    gtk_list_box_remove (self->fixes, GTK_WIDGET (row));
  grl_label_show (self->fixes_heading, count > 1   ? _ ("Fixes, the Cheapest First")
                                       : count > 0 ? _ ("Fix")
                                       : is_busy   ? _ ("Looking for Fixes…")
                                                   : _ ("No Fix Was Found"));
  gtk_widget_set_visible (self->fixes_section,
                          count > 0 || (diagnosis != NULL && diagnosis->offence->markers->len > 0));
}

static void
refresh (GrlMarkerPanel *self)
{
  GrlDesignPage *page = self->page;

  if (page->explained == NULL || page->chosen.kind != GRL_LOCATION_MARKER
      || grl_design_page_is_going_on (page))
    return;
  self->is_refreshing = TRUE;
  show_offence (self);
  show_verdict (self, grl_design_page_get_diagnosis (page));
  show_fixes (self, grl_design_page_get_diagnosis (page));
  grl_note_view_show (GRL_NOTE_VIEW (self->note), grl_design_page_chosen_marker (page));
  self->is_refreshing = FALSE;
}

static void
on_fix_selected (GrlMarkerPanel *self, GtkListBoxRow *row)
{
  if (!self->is_refreshing && row != NULL && self->page->fix != NULL)
    grl_design_page_pick_fix (self->page, gtk_list_box_row_get_index (row));
}

static void
write_note (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gtk_widget_grab_focus (GRL_MARKER_PANEL (widget)->note);
  grl_widget_scroll_to (GRL_MARKER_PANEL (widget)->note);
}

GtkWidget *
grl_marker_panel_new (GrlDesignPage *page)
{
  GrlMarkerPanel *self = g_object_new (GRL_TYPE_MARKER_PANEL, NULL);

  self->page = page;
  self->note = grl_note_view_new (page->session);
  gtk_box_append (self->note_section, self->note);
  grl_keys_override (self->note, (const GrlKey[]){ { "Escape", "design.focus-canvas" }, { NULL } });
  self->limits = grl_limits_new ();
  gtk_box_insert_child_after (self->sections, self->limits, self->fixes_section);
  grl_widget_watch (self, self->more, "toggled", refresh);
  grl_widget_watch (self, self->fixes, "row-selected", on_fix_selected);
  grl_widget_watch (self, page, "changed", refresh);
  return GTK_WIDGET (self);
}

static void
grl_marker_panel_class_init (GrlMarkerPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  gtk_widget_class_install_action (widget_class, "panel.note", NULL, write_note);
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("marker-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, position);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, title);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, text);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, measured);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, needed);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, needed_name);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, heading);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, verdict);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, fixes_heading);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, measured_bar);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, needed_bar);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, icon);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, fixes);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, sections);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, more);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, note_section);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, measure);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, answer);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, spinner);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, stop);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, resume);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, fixes_section);
}

static void
grl_marker_panel_init (GrlMarkerPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
