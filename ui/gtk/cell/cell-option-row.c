#include "gtk/cell/cell-option-row.h"

#include "cell/native.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define VALUE_WIDTH 4
#define VIA_SPACING_STEP 0.5

struct _GrlCellOptionRow
{
  GtkBox parent;

  GrlCellWork *work;
  GrlOptionId id;
  char *last_strict; /* the settings to go back to when the rule is switched on again */
  gboolean refreshing;

  /* Those that the option has no use for are NULL. */
  GtkCheckButton *check;
  GtkSpinButton *amount;
  GtkDropDown *choice;
};

G_DEFINE_FINAL_TYPE (GrlCellOptionRow, grl_cell_option_row, GTK_TYPE_BOX)

static void
refresh (GrlCellOptionRow *self)
{
  const GrlArchitecture *architecture = &grl_cell_work_get_spec (self->work)->architecture;
  const GrlSynthesis *result = grl_cell_work_get_result (self->work);
  double value = architecture->value[self->id][0];

  gtk_widget_set_visible (GTK_WIDGET (self), grl_architecture_has_option (architecture, self->id)
                                                 && !(grl_architecture_is_native (architecture)
                                                      && (self->id == GRL_OPTION_M1_PITCH
                                                          || self->id == GRL_OPTION_M1_OFFSET)));
  self->refreshing = TRUE;
  if (self->check != NULL)
    gtk_check_button_set_active (self->check, value > 0);
  if (self->amount != NULL)
    gtk_spin_button_set_value (self->amount, value);
  if (self->choice != NULL)
    gtk_drop_down_set_selected (self->choice, (guint) value);
  self->refreshing = FALSE;
  if (value > 0)
    {
      g_free (self->last_strict);
      self->last_strict = grl_architecture_describe (architecture, self->id);
    }
  grl_widget_set_class (self, "error",
                        result != NULL && result->conflict != NULL
                            && grl_ints_contain (result->conflict->rules, self->id));
}

/* A refused edit leaves the row to be put back. */
static void
apply (GrlCellOptionRow *self, const char *settings)
{
  g_autofree char *edit = g_strconcat ("rule ", settings, NULL);

  if (self->refreshing)
    return;
  gtk_widget_activate_action (GTK_WIDGET (self), "cell.edit", "s", edit);
  refresh (self);
}

static void
set_value (GrlCellOptionRow *self, const char *value)
{
  g_autofree char *setting = g_strconcat (grl_option_get (self->id)->name, "=", value, NULL);

  apply (self, setting);
}

static void
on_toggled (GrlCellOptionRow *self)
{
  gboolean is_on = gtk_check_button_get_active (self->check);

  if (is_on && self->last_strict != NULL)
    apply (self, self->last_strict);
  else
    set_value (self, is_on ? "1" : "0");
}

static void
on_amount_changed (GrlCellOptionRow *self)
{
  set_value (self, grl_number (gtk_spin_button_get_value (self->amount)).text);
}

static void
on_chosen (GrlCellOptionRow *self)
{
  set_value (self, grl_option_get (self->id)->choices[gtk_drop_down_get_selected (self->choice)]);
}

static void
add_control (GrlCellOptionRow *self, gpointer control)
{
  gtk_widget_set_valign (control, GTK_ALIGN_CENTER);
  gtk_widget_set_name (control, grl_option_get (self->id)->name);
  grl_widget_set_name (control, _ (grl_option_get (self->id)->title));
  gtk_box_append (GTK_BOX (self), control);
}

GtkWidget *
grl_cell_option_row_new (GrlCellWork *work, GrlOptionId id)
{
  GrlCellOptionRow *self = g_object_new (GRL_TYPE_CELL_OPTION_ROW, "spacing", 4, NULL);
  const GrlOption *option = grl_option_get (id);
  GtkWidget *title = GTK_WIDGET (grl_label_new (_ (option->title), NULL));

  self->work = g_object_ref (work);
  self->id = id;
  gtk_widget_set_tooltip_text (GTK_WIDGET (self), _ (option->help));
  gtk_widget_set_hexpand (title, TRUE);
  if ((grl_option_is_rule (id) || id == GRL_OPTION_ACCESS) && option->kind != GRL_OPTION_IS_CHOICE)
    {
      add_control (self, self->check = GTK_CHECK_BUTTON (gtk_check_button_new ()));
      grl_widget_watch (self, self->check, "toggled", on_toggled);
    }
  gtk_box_append (GTK_BOX (self), title);
  if (option->kind == GRL_OPTION_IS_CHOICE)
    {
      add_control (self,
                   self->choice = GTK_DROP_DOWN (gtk_drop_down_new_from_strings (option->choices)));
      grl_widget_watch (self, self->choice, "notify::selected", on_chosen);
    }
  else if (option->kind != GRL_OPTION_IS_FREEDOM)
    {
      self->amount = GTK_SPIN_BUTTON (gtk_spin_button_new_with_range (
          option->min, option->max, id == GRL_OPTION_VR ? VIA_SPACING_STEP : 1));
      gtk_editable_set_width_chars (GTK_EDITABLE (self->amount), VALUE_WIDTH);
      gtk_editable_set_max_width_chars (GTK_EDITABLE (self->amount), VALUE_WIDTH);
      add_control (self, self->amount);
      grl_widget_watch (self, self->amount, "value-changed", on_amount_changed);
    }
  grl_widget_watch (self, work, "changed", refresh);
  grl_widget_watch (self, work, "settled", refresh);
  refresh (self);
  return GTK_WIDGET (self);
}

static void
finalize (GObject *object)
{
  g_object_unref (GRL_CELL_OPTION_ROW (object)->work);
  g_free (GRL_CELL_OPTION_ROW (object)->last_strict);
  G_OBJECT_CLASS (grl_cell_option_row_parent_class)->finalize (object);
}

static void
grl_cell_option_row_class_init (GrlCellOptionRowClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
grl_cell_option_row_init (GrlCellOptionRow *self)
{
  gtk_widget_set_css_classes (GTK_WIDGET (self), (const char *[]){ "rule", "object", NULL });
}
