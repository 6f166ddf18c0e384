#include "gtk/clip/sidebar/model-panel.h"

#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define VALUE_WIDTH 4 /* characters */

G_DECLARE_FINAL_TYPE (GrlModelRow, grl_model_row, GRL, MODEL_ROW, GtkBox)

struct _GrlModelRow
{
  GtkBox parent;

  GrlWorkspace *workspace;
  const GrlModelOption *option;
  GtkSpinButton *value;
  gboolean refreshing;
};

G_DEFINE_FINAL_TYPE (GrlModelRow, grl_model_row, GTK_TYPE_BOX)

static void
refresh (GrlModelRow *self)
{
  const GrlProblem *problem = grl_session_get_problem (grl_workspace_get_session (self->workspace));

  self->refreshing = TRUE;
  gtk_spin_button_set_value (self->value,
                             grl_model_option_get_value (self->option, problem, GRL_ALL_LAYERS));
  self->refreshing = FALSE;
  gtk_widget_set_visible (GTK_WIDGET (self),
                          grl_model_option_applies (self->option, problem, GRL_ALL_LAYERS));
}

static void
on_value_changed (GrlModelRow *self)
{
  g_autofree char *edit = g_strdup_printf ("rule %s=%d", self->option->name,
                                           gtk_spin_button_get_value_as_int (self->value));

  if (!self->refreshing && !grl_workspace_edit (self->workspace, edit))
    refresh (self);
}

static GtkWidget *
new_row (GrlWorkspace *workspace, const GrlModelOption *option)
{
  GrlModelRow *self =
      g_object_new (grl_model_row_get_type (), "tooltip-text", _ (option->help), NULL);
  GtkWidget *title = GTK_WIDGET (grl_label_new (_ (option->title), NULL));

  self->workspace = workspace;
  self->option = option;
  self->value = GTK_SPIN_BUTTON (gtk_spin_button_new_with_range (option->least, option->most, 1));
  g_object_set (self->value, "name", option->name, "width-chars", VALUE_WIDTH, "max-width-chars",
                VALUE_WIDTH, "valign", GTK_ALIGN_CENTER, NULL);
  grl_widget_set_name (self->value, _ (option->title));
  gtk_widget_set_hexpand (title, TRUE);
  gtk_box_append (GTK_BOX (self), title);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->value));
  refresh (self);
  grl_widget_watch (self, workspace, "changed", refresh);
  grl_widget_watch (self, self->value, "value-changed", on_value_changed);
  return GTK_WIDGET (self);
}

GtkWidget *
grl_model_panel_new (GrlWorkspace *workspace)
{
  GtkWidget *expander = gtk_expander_new (_ ("Routing model"));
  GtkWidget *rows = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  for (guint i = 0; grl_model_option_get (i) != NULL; i++)
    gtk_box_append (GTK_BOX (rows), new_row (workspace, grl_model_option_get (i)));
  gtk_widget_add_css_class (rows, "rule");
  gtk_widget_add_css_class (expander, "routing-model");
  gtk_expander_set_child (GTK_EXPANDER (expander), rows);
  return expander;
}

static void
grl_model_row_class_init (GrlModelRowClass *class)
{
}

static void
grl_model_row_init (GrlModelRow *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "object");
}
