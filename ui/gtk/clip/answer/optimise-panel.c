#include "gtk/clip/answer/optimise-panel.h"

#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

struct _GrlOptimisePanel
{
  GtkBox parent;

  GrlWorkspace *workspace;
  GrlOptimiser *optimiser;

  GtkWidget *content;
  GtkSpinner *spinner;
  GtkProgressBar *bar;
  GtkLabel *standing;
};

G_DEFINE_FINAL_TYPE (GrlOptimisePanel, grl_optimise_panel, GTK_TYPE_BOX)

static char *
describe_standing (const GrlAnswer *answer)
{
  const GrlGrid *grid = answer->problem->grid;

  if (grl_answer_is_optimal (answer))
    return g_strdup (_ ("Proved optimal: no routing costs less."));
  if (answer->lower_bound == GRL_NONE)
    return g_strdup (_ ("A cheaper routing may exist."));
  return g_strdup_printf (_ ("The least cost is from %s to %s."),
                          grl_number (grl_cost_value (grid, answer->lower_bound)).text,
                          grl_number (grl_cost_value (grid, answer->cost)).text);
}

static void
refresh (GrlOptimisePanel *self)
{
  const GrlAnswer *answer = grl_workspace_get_settled_answer (self->workspace);
  g_autofree char *standing = NULL;

  gtk_widget_set_visible (self->content, answer != NULL && answer->routing != NULL
                                             && grl_problem_n_nets (answer->problem) > 0);
  if (answer == NULL || answer->routing == NULL)
    return;
  standing = describe_standing (answer);
  gtk_label_set_text (self->standing, standing);
  gtk_spinner_set_spinning (self->spinner, grl_optimiser_is_working (self->optimiser));
  gtk_progress_bar_set_fraction (
      self->bar,
      grl_answer_is_optimal (answer) ? 1 : MAX (answer->lower_bound, 0) / MAX (answer->cost, 1.0));
}

static void
change_state (GSimpleAction *action, GVariant *state, GrlOptimisePanel *self)
{
  g_simple_action_set_state (action, state);
  if (self->optimiser != NULL)
    grl_optimiser_set_enabled (self->optimiser, g_variant_get_boolean (state));
}

void
grl_optimise_panel_attach (GrlWindow *window)
{
  static const GrlKey keys[] = { { "u", "win.optimise" }, { NULL } };
  GrlOptimisePanel *self = g_object_new (GRL_TYPE_OPTIMISE_PANEL, NULL);
  g_autoptr (GSimpleAction) action =
      g_simple_action_new_stateful ("optimise", NULL, g_variant_new_boolean (FALSE));

  self->workspace = grl_window_get_workspace (window);
  self->optimiser = grl_optimiser_new (grl_workspace_get_session (self->workspace));
  g_signal_connect_object (action, "change-state", G_CALLBACK (change_state), self, 0);
  g_action_map_add_action (G_ACTION_MAP (window), G_ACTION (action));
  grl_keys_add (GTK_WIDGET (grl_window_get_explorer (window)), keys);
  grl_widget_watch (self, self->workspace, "settled", refresh);
  grl_widget_watch (self, self->optimiser, "changed", refresh);
  grl_explorer_add (grl_window_get_explorer (window), GRL_SECTION_ANSWER, GTK_WIDGET (self));
  refresh (self);
}

static void
dispose (GObject *object)
{
  g_clear_object (&GRL_OPTIMISE_PANEL (object)->optimiser);
  G_OBJECT_CLASS (grl_optimise_panel_parent_class)->dispose (object);
}

static void
grl_optimise_panel_class_init (GrlOptimisePanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("optimise-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlOptimisePanel, content);
  gtk_widget_class_bind_template_child (widget_class, GrlOptimisePanel, spinner);
  gtk_widget_class_bind_template_child (widget_class, GrlOptimisePanel, bar);
  gtk_widget_class_bind_template_child (widget_class, GrlOptimisePanel, standing);
}

static void
grl_optimise_panel_init (GrlOptimisePanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
