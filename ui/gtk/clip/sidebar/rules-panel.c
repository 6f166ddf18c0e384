#include "gtk/clip/sidebar/rules-panel.h"

#include "gtk/clip/sidebar/model-panel.h"
#include "gtk/clip/sidebar/rule-row.h"
#include "gtk/widgets/widgets.h"
#include "model/tech/lef-rule.h"

#include <glib/gi18n-lib.h>

struct _GrlRulesPanel
{
  GtkBox parent;

  GrlWorkspace *workspace;
  GrlGrid *grid;     /* whose layers `scope` lists */
  GrlRuleMask shown; /* the rules that have a row */

  GtkDropDown *scope;
  GtkBox *rows;
  GtkWidget *model;
  GtkMenuButton *sets;
  GMenu *named_sets;
};

G_DEFINE_FINAL_TYPE (GrlRulesPanel, grl_rules_panel, GTK_TYPE_BOX)

/* The list has "All layers" first, so that a position in it is a layer's number. */
static int
chosen_layer (GrlRulesPanel *self)
{
  guint position = gtk_drop_down_get_selected (self->scope);

  return position <= (guint) self->grid->n_layers ? (int) position : GRL_ALL_LAYERS;
}

/* A technology has only some of the physical rules, and the others would be a column of zeros. */
static GrlRuleMask
rules_to_show (GrlRulesPanel *self, const GrlProblem *problem)
{
  GrlRuleMask present = grl_rules_in_force (&problem->rules, self->grid) | problem->rules.off
                        | grl_rules_with (GRL_TRAIT_OF_ROUTER);
  int layer = chosen_layer (self);
  GrlRuleMask rules = 0;

  for (GrlRuleId rule = 0; rule < GRL_N_RULES; rule++)
    if (grl_rule_applies (rule, self->grid)
        && (layer == GRL_ALL_LAYERS || grl_rule_has_layer (rule, self->grid, layer))
        && (self->grid->tech == NULL || ((present | self->shown) & GRL_RULE_BIT (rule))))
      rules |= GRL_RULE_BIT (rule);
  return rules;
}

static void
make_rows (GrlRulesPanel *self)
{
  self->shown = rules_to_show (self, grl_workspace_get_problem (self->workspace));
  grl_box_empty (self->rows);
  for (GrlRuleId rule = 0; rule < GRL_N_RULES; rule++)
    if (self->shown & GRL_RULE_BIT (rule))
      gtk_box_append (self->rows, grl_rule_row_new (self->workspace, rule, chosen_layer (self)));
}

static void
refresh (GrlRulesPanel *self)
{
  const GrlProblem *problem = grl_workspace_get_problem (self->workspace);
  g_autoptr (GtkStringList) scopes = NULL;

  if (grl_workspace_is_previewing (self->workspace))
    return;
  if (grl_grids_have_same_layers (self->grid, problem->grid))
    {
      if (rules_to_show (self, problem) != self->shown)
        make_rows (self);
      return;
    }
  g_clear_pointer (&self->grid, grl_grid_unref);
  self->grid = grl_grid_ref (problem->grid);
  self->shown = 0;
  scopes = gtk_string_list_new ((const char *[]){ _ ("All layers"), NULL });
  for (int layer = 1; layer <= self->grid->n_layers; layer++)
    gtk_string_list_take (scopes, grl_text_printable (self->grid->layers[layer].name));
  gtk_drop_down_set_model (self->scope, G_LIST_MODEL (scopes));
  make_rows (self);
}

static void
list_sets (GtkMenuButton *button, gpointer data)
{
  GrlRulesPanel *self = data;
  g_auto (GStrv) names = grl_rule_sets_list ();
  g_auto (GStrv) shipped = grl_rule_sets_list_shipped ();
  g_autoptr (GMenu) family = g_menu_new ();

  g_menu_remove_all (self->named_sets);
  for (char **name = shipped; *name != NULL; name++)
    grl_menu_append_file (family, *name, "win.apply-rules");
  g_menu_append_submenu (self->named_sets, _ ("SADP and Via Rules"), G_MENU_MODEL (family));
  for (char **name = names; *name != NULL; name++)
    grl_menu_append_file (self->named_sets, *name, "win.apply-rules");
}

GtkWidget *
grl_rules_panel_new (GrlWorkspace *workspace)
{
  GrlRulesPanel *self = g_object_new (GRL_TYPE_RULES_PANEL, NULL);

  self->workspace = workspace;
  self->model = grl_model_panel_new (workspace);
  gtk_box_append (GTK_BOX (self), self->model);
  refresh (self);
  grl_widget_watch (self, workspace, "changed", refresh);
  grl_widget_watch (self, self->scope, "notify::selected", make_rows);
  return GTK_WIDGET (self);
}

void
grl_rules_panel_keep_to_rules (GrlRulesPanel *self)
{
  gtk_widget_hide (GTK_WIDGET (self->sets));
  gtk_box_remove (GTK_BOX (self), g_steal_pointer (&self->model));
}

static void
finalize (GObject *object)
{
  grl_grid_unref (GRL_RULES_PANEL (object)->grid);
  G_OBJECT_CLASS (grl_rules_panel_parent_class)->finalize (object);
}

static void
grl_rules_panel_class_init (GrlRulesPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("rules-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlRulesPanel, scope);
  gtk_widget_class_bind_template_child (widget_class, GrlRulesPanel, rows);
  gtk_widget_class_bind_template_child (widget_class, GrlRulesPanel, sets);
  gtk_widget_class_bind_template_child (widget_class, GrlRulesPanel, named_sets);
}

static void
grl_rules_panel_init (GrlRulesPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_menu_button_set_create_popup_func (self->sets, list_sets, self, NULL);
}
