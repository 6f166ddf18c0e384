#include "gtk/design/panels/panels.h"

#include "gtk/clip/answer/diagnosis.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"
#include "scene/plot/curve-plot.h"
#include "session/design/question.h"

#include <glib/gi18n-lib.h>

/* In pixels. */
#define PLOT_HEIGHT 200
#define SPACING 6

#define MOST_RELAXATIONS 40

struct _GrlCurveSection
{
  GtkBox parent;

  GrlDesignSession *session;
  GrlRunner *runner;
  char *rule;
  GrlRuleCurve *curve; /* or NULL */
  int lit;

  GtkWidget *start, *plot, *heading;
  GtkLabel *remark;
  GtkBox *relaxations;
};

G_DEFINE_FINAL_TYPE (GrlCurveSection, grl_curve_section, GTK_TYPE_BOX)

static void
pick_relaxation (GrlCurveSection *self, GObject *button)
{
  g_signal_emit_by_name (self, "picked", g_object_get_data (button, "edit"));
}

static GtkWidget *
new_row (GrlCurveSection *self, const GrlRelaxation *relaxation)
{
  g_autofree char *cause = g_strdup_printf ("%s (%d)", relaxation->cause, relaxation->n_findings);
  g_autofree char *text = grl_relaxation_describe (relaxation);
  GtkBox *lines = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", lines, "sensitive",
                                    relaxation->rule != NULL, "focus-on-click", FALSE, NULL);

  gtk_box_append (lines, grl_paragraph_new_narrow (cause, NULL));
  gtk_box_append (lines, grl_paragraph_new_narrow (text, "detail"));
  gtk_widget_add_css_class (button, "fix");
  g_object_set_data_full (G_OBJECT (button), "edit", g_strdup (relaxation->edit), g_free);
  grl_widget_watch (self, button, "clicked", pick_relaxation);
  return button;
}

static void
add_rows (GrlCurveSection *self, const GArray *relaxations, guint count, gboolean cleared)
{
  for (guint i = 0; i < count; i++)
    if ((g_array_index (relaxations, GrlRelaxation, i).rule != NULL) == cleared)
      gtk_box_append (self->relaxations,
                      new_row (self, &g_array_index (relaxations, GrlRelaxation, i)));
}

static void
refresh (GrlCurveSection *self)
{
  gboolean is_busy = grl_runner_is_busy (self->runner);
  const GArray *relaxations = self->curve != NULL ? self->curve->relaxations : NULL;
  guint count = relaxations != NULL ? MIN (relaxations->len, MOST_RELAXATIONS) : 0;

  gtk_button_set_label (GTK_BUTTON (self->start),
                        is_busy ? _ ("Stop Plotting") : _ ("Plot Over Its Values"));
  gtk_widget_set_visible (self->plot, self->curve != NULL);
  gtk_widget_queue_draw (self->plot);
  gtk_widget_set_visible (self->heading, count > 0);
  grl_box_empty (self->relaxations);
  add_rows (self, relaxations, count, TRUE);
  add_rows (self, relaxations, count, FALSE);
  if (!is_busy)
    grl_label_show (self->remark, self->curve != NULL && self->curve->is_partial
                                      ? _ ("The plot was stopped before it was through.")
                                      : NULL);
}

static void
take_curve (gpointer owner, gpointer curve)
{
  GrlCurveSection *self = owner;

  g_clear_pointer (&self->curve, grl_rule_curve_unref);
  self->curve = curve != NULL ? grl_rule_curve_ref (curve) : NULL;
  self->lit = GRL_NONE;
  refresh (self);
  if (curve != NULL && !grl_runner_is_busy (self->runner))
    grl_widget_scroll_to (GTK_WIDGET (self));
}

static void
take_error (gpointer owner, gpointer error)
{
  take_curve (owner, NULL);
  grl_paragraph_show (GRL_CURVE_SECTION (owner)->remark, ((GError *) error)->message);
}

static void
forget (GrlCurveSection *self)
{
  grl_runner_cancel (self->runner);
  take_curve (self, NULL);
}

void
grl_curve_section_set_rule (GrlCurveSection *self, const char *rule)
{
  if (g_strcmp0 (rule, self->rule) == 0)
    return;
  g_free (self->rule);
  self->rule = g_strdup (rule);
  forget (self);
}

static void
start_or_stop (GtkWidget *widget, const char *action, GVariant *parameter)
{
  GrlCurveSection *self = GRL_CURVE_SECTION (widget);

  if (grl_runner_is_busy (self->runner))
    grl_runner_stop (self->runner);
  else if (self->rule != NULL)
    {
      grl_design_session_plot (self->session, self->rule, self->runner, take_curve, take_error);
      take_curve (self, NULL);
    }
}

static void
show_progress (const char *phase, double fraction, gpointer self)
{
  g_autofree char *text = fraction >= 0
                              ? g_strdup_printf (_ ("%s: %d%%"), phase, (int) (100 * fraction))
                              : g_strdup (phase);

  grl_label_show (GRL_CURVE_SECTION (self)->remark, text);
}

static void
paint (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  GrlCurveSection *self = data;

  if (self->curve != NULL)
    grl_curve_plot_paint (self->curve, cr, width, height, self->lit,
                          adw_style_manager_get_dark (adw_style_manager_get_default ()));
}

static void
pick_point (GrlCurveSection *self, int n_presses, double x, double y)
{
  self->lit = grl_curve_plot_pick (self->curve, gtk_widget_get_width (self->plot), x);
  gtk_widget_queue_draw (self->plot);
  if (self->lit != GRL_NONE)
    g_signal_emit_by_name (self, "picked", grl_rule_curve_point (self->curve, self->lit)->edit);
}

GtkWidget *
grl_curve_section_new (GrlDesignSession *session)
{
  GrlCurveSection *self = g_object_new (GRL_TYPE_CURVE_SECTION, "orientation",
                                        GTK_ORIENTATION_VERTICAL, "spacing", SPACING, NULL);
  GtkGesture *click = gtk_gesture_click_new ();

  self->session = g_object_ref (session);
  self->start = g_object_new (GTK_TYPE_BUTTON, "action-name", "curve.plot", "tooltip-text",
                              _ ("Count the Markers at Each Value of This Rule (P)"), NULL);
  self->plot = g_object_new (GTK_TYPE_DRAWING_AREA, "name", "curve", "content-height", PLOT_HEIGHT,
                             "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
  self->remark = GTK_LABEL (grl_paragraph_new_narrow ("", "detail"));
  self->heading = grl_paragraph_new_narrow (_ ("The Least Relaxation for Each Group"), "heading");
  self->relaxations = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, SPACING));
  grl_widget_set_name (self->plot, _ ("Markers over the rule’s values"));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->plot), paint, self, NULL);
  gtk_widget_add_controller (self->plot, GTK_EVENT_CONTROLLER (click));
  gtk_box_append (GTK_BOX (self), self->start);
  gtk_box_append (GTK_BOX (self), self->plot);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->remark));
  gtk_box_append (GTK_BOX (self), self->heading);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->relaxations));
  grl_keys_add (GTK_WIDGET (self), (const GrlKey[]){ { "p", "curve.plot" }, { NULL } });
  grl_widget_watch (self, click, "released", pick_point);
  grl_widget_watch (self->plot, adw_style_manager_get_default (), "notify::dark",
                    gtk_widget_queue_draw);
  grl_widget_watch (self, grl_design_session_get_document (session), "changed", forget);
  refresh (self);
  return GTK_WIDGET (self);
}

static void
unroot (GtkWidget *widget)
{
  grl_runner_cancel (GRL_CURVE_SECTION (widget)->runner);
  GTK_WIDGET_CLASS (grl_curve_section_parent_class)->unroot (widget);
}

static void
finalize (GObject *object)
{
  GrlCurveSection *self = GRL_CURVE_SECTION (object);

  grl_runner_abandon (self->runner);
  g_clear_pointer (&self->curve, grl_rule_curve_unref);
  g_object_unref (self->session);
  g_free (self->rule);
  G_OBJECT_CLASS (grl_curve_section_parent_class)->finalize (object);
}

static void
grl_curve_section_class_init (GrlCurveSectionClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  GTK_WIDGET_CLASS (class)->unroot = unroot;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (class), "curve.plot", NULL, start_or_stop);
  g_signal_new ("picked", GRL_TYPE_CURVE_SECTION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
grl_curve_section_init (GrlCurveSection *self)
{
  self->runner = grl_runner_new (self);
  grl_runner_watch_progress (self->runner, show_progress);
}
