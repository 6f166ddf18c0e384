#include "gtk/design/panels/panels.h"

#include "gtk/clip/answer/answer-panel.h"
#include "gtk/clip/answer/diagnosis.h"
#include "gtk/clip/answer/limits.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define FIX_KEY "fix"
#define LONG_REASON 140 /* characters */
#define SHORT_LINES 3

struct _GrlMarkerCard
{
  GtkBox parent;

  GrlDesignPlace *place; /* that was last shown; NULL once that is gone */
  gboolean is_refreshing;

  GtkLabel *position, *title, *text, *measured, *needed, *needed_name, *heading, *verdict,
      *fixes_heading;
  GtkProgressBar *measured_bar, *needed_bar;
  GtkImage *icon;
  GtkListBox *fixes;
  GtkToggleButton *more;
  GtkWidget *limits, *measure, *answer, *spinner, *stop, *resume, *fixes_section;
};

G_DEFINE_FINAL_TYPE (GrlMarkerCard, grl_marker_card, GTK_TYPE_BOX)

static void
show_measure (GrlMarkerCard *self, const GrlMiss *miss)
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

/* That a router could have avoided a marker is no success, so that card is not green. A long reason
 * would push the fixes out of sight, so it is cut short until the user asks for the rest. Advice
 * stands whole, since it may be all that there is. */
static void
show_verdict (GrlMarkerCard *self, const GrlMarkerDiagnosis *diagnosis)
{
  GrlRemedyKind remedy = diagnosis != NULL ? diagnosis->remedy : GRL_REMEDY_UNKNOWN;
  const char *heading = diagnosis != NULL ? diagnosis->heading : NULL;
  const char *reason = diagnosis != NULL ? diagnosis->verdict : NULL;
  gboolean is_busy = grl_design_place_is_busy (self->place);
  gboolean is_avoidable = grl_remedy_verdict (remedy) == GRL_VERDICT_ROUTABLE;
  GrlVerdict verdict = remedy == GRL_REMEDY_UNKNOWN ? GRL_VERDICT_UNKNOWN : GRL_VERDICT_UNROUTABLE;
  gboolean is_long =
      reason != NULL && !diagnosis->is_advice && g_utf8_strlen (reason, -1) > LONG_REASON;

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
  g_autofree char *cost = grl_design_fix_describe_cost (fix);

  gtk_box_append (lines, grl_paragraph_new_narrow (fix->text, NULL));
  gtk_box_append (lines, grl_paragraph_new_narrow (cost, "detail"));
  grl_widget_set_name (
      row, gtk_label_get_text (GTK_LABEL (gtk_widget_get_first_child (GTK_WIDGET (lines)))));
  g_object_set_data_full (G_OBJECT (row), FIX_KEY, grl_design_fix_ref (fix),
                          (GDestroyNotify) grl_design_fix_unref);
  return row;
}

/* Rows that are there stay, since one of them may have the focus. */
static void
show_fixes (GrlMarkerCard *self, const GrlMarkerDiagnosis *diagnosis)
{
  const GPtrArray *fixes = diagnosis != NULL ? diagnosis->fixes : NULL;
  int count = fixes != NULL ? (int) fixes->len : 0;
  gboolean is_busy = grl_design_place_is_busy (self->place);
  GtkListBoxRow *row;

  for (int i = 0; i < count; i++)
    {
      row = gtk_list_box_get_row_at_index (self->fixes, i);
      if (row == NULL || g_object_get_data (G_OBJECT (row), FIX_KEY) != fixes->pdata[i])
        gtk_list_box_insert (self->fixes, new_row (fixes->pdata[i]), i);
      row = gtk_list_box_get_row_at_index (self->fixes, i);
      if (fixes->pdata[i] != grl_design_place_get_fix (self->place)
          || gtk_list_box_row_is_selected (row))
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
                          count > 0
                              || (diagnosis != NULL && diagnosis->offence->markers->len > 0
                                  && (is_busy || !diagnosis->is_advice)));
}

static void
refresh (GrlMarkerCard *self)
{
  const GrlOffence *offence;

  if (self->place == NULL)
    return;
  offence = grl_design_place_get_offence (self->place);
  self->is_refreshing = TRUE;
  grl_paragraph_show (self->title, offence->title);
  grl_paragraph_show (self->text, offence->text);
  show_measure (self, &offence->miss);
  show_verdict (self, grl_design_place_get_diagnosis (self->place));
  show_fixes (self, grl_design_place_get_diagnosis (self->place));
  self->is_refreshing = FALSE;
}

void
grl_marker_card_show (GrlMarkerCard *self, GrlDesignPlace *place)
{
  g_set_weak_pointer (&self->place, place);
  refresh (self);
}

static void
on_fix_selected (GrlMarkerCard *self, GtkListBoxRow *row)
{
  if (!self->is_refreshing && row != NULL && self->place != NULL)
    grl_design_place_pick_fix (self->place, g_object_get_data (G_OBJECT (row), FIX_KEY));
}

static void
steer_search (GrlMarkerCard *self, GtkWidget *button)
{
  if (self->place != NULL)
    (button == self->stop ? grl_design_place_stop : grl_design_place_search_again) (self->place);
}

GtkWidget *
grl_marker_card_new (void)
{
  GrlMarkerCard *self = g_object_new (GRL_TYPE_MARKER_CARD, NULL);

  self->limits = grl_limits_new ();
  gtk_box_append (GTK_BOX (self), self->limits);
  grl_widget_watch (self, self->more, "toggled", refresh);
  grl_widget_watch (self, self->fixes, "row-selected", on_fix_selected);
  grl_widget_watch (self, self->stop, "clicked", steer_search);
  grl_widget_watch (self, self->resume, "clicked", steer_search);
  return GTK_WIDGET (self);
}

static void
dispose (GObject *object)
{
  g_clear_weak_pointer (&GRL_MARKER_CARD (object)->place);
  G_OBJECT_CLASS (grl_marker_card_parent_class)->dispose (object);
}

static void
grl_marker_card_class_init (GrlMarkerCardClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("marker-card.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerCard, title);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerCard, text);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerCard, measured);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerCard, needed);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerCard, needed_name);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerCard, heading);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerCard, verdict);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerCard, fixes_heading);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerCard, measured_bar);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerCard, needed_bar);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerCard, icon);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerCard, fixes);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerCard, more);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerCard, measure);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerCard, answer);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerCard, spinner);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerCard, stop);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerCard, resume);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerCard, fixes_section);
}

static void
grl_marker_card_init (GrlMarkerCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  grl_spinner_spin_while_shown (self->spinner);
}
