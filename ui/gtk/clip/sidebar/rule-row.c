#include "gtk/clip/sidebar/rule-row.h"

#include "gtk/clip/sidebar/object-row.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define VALUE_WIDTH 4 /* characters */

/* Nobody types this, so a step can be told from a typed value. */
#define REAL_STEP (1.0 / 128)

#define MICRON_STEP 0.005
#define VALUE_PRECISION 1e6

struct _GrlRuleRow
{
  GtkBox parent;

  GrlWorkspace *workspace;
  GrlRuleId rule;
  int layer;
  gboolean refreshing;

  GtkSpinButton *value;
  GtkLabel *exceptions;
};

G_DEFINE_FINAL_TYPE (GrlRuleRow, grl_rule_row, GTK_TYPE_BOX)

/* A technology gives each layer a value of its own, so for all of them this is the largest. */
static double
get_value (GrlRuleRow *self, const GrlProblem *problem)
{
  const double *values = problem->rules.value[self->rule];
  double largest = 0;

  if (self->layer != GRL_ALL_LAYERS || problem->grid->tech == NULL)
    return values[self->layer];
  for (int layer = 1; layer <= problem->grid->n_layers; layer++)
    if (grl_rule_has_layer (self->rule, problem->grid, layer))
      largest = MAX (largest, values[layer]);
  return largest;
}

/* The layers whose value is not the one that the row shows: "M2: 3, M4: 1". */
static char *
list_exceptions (GrlRuleRow *self, const GrlProblem *problem)
{
  const double *values = problem->rules.value[self->rule];
  GString *text = g_string_new (NULL);

  for (int layer = 1; self->layer == GRL_ALL_LAYERS && layer <= problem->grid->n_layers; layer++)
    if (grl_rule_has_layer (self->rule, problem->grid, layer)
        && values[layer] != get_value (self, problem))
      g_string_append_printf (text, "%s%s: %s", text->len > 0 ? ", " : "",
                              problem->grid->layers[layer].name, grl_number (values[layer]).text);
  return g_string_free (text, FALSE);
}

/* "M1–M3: 0.018, M4: 0.024". */
static char *
list_layer_values (GrlRuleRow *self, const GrlProblem *problem)
{
  const double *values = problem->rules.value[self->rule];
  const GrlGrid *grid = problem->grid;
  g_autoptr (GString) text = g_string_new (NULL);

  for (int first = 1, last = 1; first <= grid->n_layers; first = ++last)
    {
      if (!grl_rule_has_layer (self->rule, grid, first))
        continue;
      while (last < grid->n_layers && grl_rule_has_layer (self->rule, grid, last + 1)
             && values[last + 1] == values[first])
        last++;
      g_string_append_printf (text, "%s%s", text->len > 0 ? ", " : "", grid->layers[first].name);
      if (last > first)
        g_string_append_printf (text, "–\u2060%s", grid->layers[last].name);
      g_string_append_printf (text, ":\u00a0%s", grl_number (values[first]).text);
    }
  return grl_text_printable (text->str);
}

/* One number for all of a technology's layers would wipe out their differences. */
static void
show_layer_values (GrlRuleRow *self, const GrlProblem *problem)
{
  g_autofree char *values = list_layer_values (self, problem);

  gtk_widget_hide (GTK_WIDGET (self->value));
  grl_label_show (self->exceptions, values);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->exceptions),
                               _ ("Choose a layer above to change its value"));
}

static void
show_value (GrlRuleRow *self, double value)
{
  self->refreshing = TRUE;
  gtk_editable_set_width_chars (GTK_EDITABLE (self->value),
                                MAX (gtk_editable_get_max_width_chars (GTK_EDITABLE (self->value)),
                                     (int) strlen (grl_number (value).text)));
  if (value != gtk_spin_button_get_value (self->value))
    gtk_spin_button_set_value (self->value, value);
  self->refreshing = FALSE;
}

static void
refresh (GrlRuleRow *self)
{
  const GrlProblem *problem = grl_workspace_get_problem (self->workspace);
  g_autofree char *exceptions = list_exceptions (self, problem);
  double value = get_value (self, problem);

  if (problem->grid->tech != NULL && *exceptions != '\0')
    {
      show_layer_values (self, problem);
      return;
    }
  show_value (self, value);
  grl_label_show (self->exceptions, exceptions);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->exceptions), NULL);
  grl_widget_set_class (self->value, "dim-label",
                        (problem->rules.off & GRL_RULE_BIT (self->rule)) != 0);

  /* A switch needs no number, unless it is for one layer or is a clip's and has been set to 0. */
  gtk_widget_set_visible (GTK_WIDGET (self->value),
                          grl_rule_get (self->rule)->kind != GRL_VALUE_SWITCH
                              || self->layer != GRL_ALL_LAYERS
                              || (value == 0 && !grl_rule_get (self->rule)->physical));
}

/* A step of a real value goes to the next one that the grid can tell from this. */
static double
choose_value (GrlRuleRow *self, const GrlProblem *problem, double wanted)
{
  const GrlRule *rule = grl_rule_get (self->rule);
  double old = get_value (self, problem);
  g_autoptr (GArray) ladder = NULL;
  int rung;

  if (rule->kind != GRL_VALUE_REAL || rule->physical
      || fabs (fabs (wanted - old) - REAL_STEP) > 1 / VALUE_PRECISION)
    return round (wanted * VALUE_PRECISION) / VALUE_PRECISION;
  ladder = grl_ladder_new (problem, (GrlSetting){ self->rule, self->layer }, rule->max);
  rung = grl_ladder_find (ladder, old) + (wanted > old ? 1 : -1);
  return grl_ladder_at (ladder, CLAMP (rung, 0, (int) ladder->len - 1));
}

static void
on_value_changed (GrlRuleRow *self)
{
  const GrlProblem *problem = grl_session_get_problem (grl_workspace_get_session (self->workspace));
  g_autofree char *edit = NULL;
  double value;

  if (self->refreshing || self->layer > problem->grid->n_layers)
    return;
  value = choose_value (self, problem, gtk_spin_button_get_value (self->value));
  if (value == get_value (self, problem))
    return;
  show_value (self, value);
  edit = grl_setting_to_edit ((GrlSetting){ self->rule, self->layer }, problem->grid, value);
  grl_workspace_edit (self->workspace, edit);
}

/* The spin button's own reading and writing would follow the locale, and round the value. */
static gboolean
write_value (GtkSpinButton *button)
{
  gtk_editable_set_text (GTK_EDITABLE (button),
                         grl_number (gtk_spin_button_get_value (button)).text);
  return TRUE;
}

static int
read_value (GtkSpinButton *button, double *value, GrlRuleRow *self)
{
  g_autofree char *text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (button)));

  if (!grl_parse_number (g_strdelimit (g_strstrip (text), ",", '.'), value)
      || !grl_rule_check_value (self->rule, *value, NULL))
    *value = gtk_spin_button_get_value (button);
  return TRUE;
}

static GtkSpinButton *
new_value_button (GrlRuleRow *self)
{
  /* These take back the edit, not the typing. */
  static const GrlKey history_keys[] = {
    { "<Control>z", "win.undo" },
    { "<Control><Shift>z|<Control>y", "win.redo" },
    { NULL },
  };
  const GrlRule *rule = grl_rule_get (self->rule);
  double step = rule->kind != GRL_VALUE_REAL ? MAX (rule->step, 1)
                : rule->physical             ? MICRON_STEP
                                             : REAL_STEP;
  GtkWidget *button = gtk_spin_button_new_with_range (0, rule->max, step);
  g_autofree char *name = g_strdup_printf (_ ("Value of “%s”"), _ (rule->title));

  gtk_spin_button_set_numeric (GTK_SPIN_BUTTON (button), FALSE);
  gtk_spin_button_set_increments (GTK_SPIN_BUTTON (button), step, step);
  gtk_spin_button_set_climb_rate (GTK_SPIN_BUTTON (button), 0);
  gtk_editable_set_width_chars (GTK_EDITABLE (button), VALUE_WIDTH + rule->physical);
  gtk_editable_set_max_width_chars (GTK_EDITABLE (button), VALUE_WIDTH + rule->physical);

  grl_keys_override (button, history_keys);
  gtk_widget_set_valign (button, GTK_ALIGN_CENTER);
  gtk_widget_set_name (button, rule->name);
  grl_widget_set_name (button, name);
  g_signal_connect (button, "output", G_CALLBACK (write_value), NULL);
  g_signal_connect (button, "input", G_CALLBACK (read_value), self);
  write_value (GTK_SPIN_BUTTON (button));
  grl_widget_watch (self, button, "value-changed", on_value_changed);
  return GTK_SPIN_BUTTON (button);
}

GtkWidget *
grl_rule_row_new (GrlWorkspace *workspace, GrlRuleId rule, int layer)
{
  GrlRuleRow *self =
      g_object_new (GRL_TYPE_RULE_ROW, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
  GtkWidget *line = grl_object_row_new (workspace);

  self->workspace = workspace;
  self->rule = rule;
  self->layer = layer;
  self->value = new_value_button (self);
  self->exceptions = grl_label_new ("", "exceptions");
  g_object_set (self->exceptions, "ellipsize", PANGO_ELLIPSIZE_NONE, "wrap", TRUE, "wrap-mode",
                PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, NULL);
  grl_object_row_set_object (GRL_OBJECT_ROW (line), (GrlObject){ GRL_OBJECT_RULE, rule });
  gtk_widget_set_tooltip_text (line, _ (grl_rule_get (rule)->help));
  gtk_box_append (GTK_BOX (line), GTK_WIDGET (self->value));
  gtk_box_append (GTK_BOX (self), line);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->exceptions));
  grl_widget_watch (self, workspace, "changed", refresh);
  refresh (self);
  return GTK_WIDGET (self);
}

static void
grl_rule_row_class_init (GrlRuleRowClass *class)
{
}

static void
grl_rule_row_init (GrlRuleRow *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "rule");
}
