#include "gtk/clip/answer/whatif-panel.h"

#include "gtk/clip/answer/diagnosis.h"
#include "gtk/clip/answer/map-view.h"
#include "gtk/widgets/widgets.h"
#include "session/runner.h"

#include <glib/gi18n-lib.h>

struct _GrlWhatifPanel
{
  AdwBin parent;

  GrlWorkspace *workspace;
  GrlRunner *runner;
  GArray *settings; /* of GrlSetting: what both menus list */
  gboolean is_listing;
  gboolean was_opened; /* and has shown no map since */

  GtkExpander *expander;
  GtkDropDown *across, *up;
  GrlMapView *view;
  GtkLabel *note;
  GtkBox *rooms;
};

G_DEFINE_FINAL_TYPE (GrlWhatifPanel, grl_whatif_panel, ADW_TYPE_BIN)

typedef struct
{
  GrlAnswer *answer;
  GrlSetting x, y;
  GArray *settings;
} Order;

static void
free_order (gpointer data)
{
  Order *order = data;

  grl_answer_unref (order->answer);
  g_array_unref (order->settings);
  g_free (order);
}

static char *
name_setting (GrlSetting setting, const GrlGrid *grid)
{
  const char *title = _ (grl_rule_get (setting.rule)->title);

  return setting.layer == GRL_ALL_LAYERS
             ? g_strdup (title)
             : g_strdup_printf ("%s · %s", title, grid->layers[setting.layer].name);
}

static void
receive_part (gpointer owner, gpointer map)
{
  GrlWhatifPanel *self = owner;

  grl_map_view_show (self->view, self->workspace, map);
  if (self->was_opened)
    grl_widget_scroll_to (GTK_WIDGET (self));
  self->was_opened = FALSE;
}

static void
receive_map (gpointer owner, gpointer map)
{
  receive_part (owner, map);
  gtk_label_set_text (GRL_WHATIF_PANEL (owner)->note,
                      _ ("✓ routable, × unroutable, ? undecided. Point at a setting to see it, and "
                         "click to apply it."));
}

static void
receive_room (gpointer owner, gpointer result)
{
  GrlWhatifPanel *self = owner;
  const GrlHeadroom *room = result;
  g_autofree char *name =
      name_setting (room->setting, grl_workspace_get_problem (self->workspace)->grid);
  g_autofree char *label = g_strdup_printf ("%s (%s)", name, grl_number (room->now).text);
  g_autofree char *text = grl_headroom_describe (room);

  if (gtk_widget_get_first_child (GTK_WIDGET (self->rooms)) == NULL)
    gtk_box_append (self->rooms, grl_paragraph_new (_ ("Room to Tighten"), "heading"));
  gtk_box_append (self->rooms, grl_paragraph_new (label, NULL));
  gtk_box_append (self->rooms, grl_paragraph_new (text, "detail"));
}

static void
pass_on (const GrlMap *map, gpointer task)
{
  grl_task_report (task, receive_part, grl_map_ref (map), (GDestroyNotify) grl_map_unref);
}

static void
explore (GrlTask *task, gpointer input)
{
  const Order *order = input;
  const GrlBudget *budget = grl_task_get_budget (task);

  grl_task_report (task, receive_map,
                   grl_map_rules (order->answer, order->x, order->y, pass_on, task, budget),
                   (GDestroyNotify) grl_map_unref);
  for (guint i = 0;
       i < order->settings->len && order->answer->routing != NULL && !grl_budget_is_spent (budget);
       i++)
    {
      GrlHeadroom room =
          grl_find_headroom (order->answer, g_array_index (order->settings, GrlSetting, i), budget);

      grl_task_report (task, receive_room, g_memdup2 (&room, sizeof room), g_free);
    }
}

static GrlSetting
chosen_in (GrlWhatifPanel *self, GtkDropDown *menu)
{
  guint index = gtk_drop_down_get_selected (menu);

  return index < self->settings->len ? g_array_index (self->settings, GrlSetting, index)
                                     : (GrlSetting){ GRL_NO_RULE };
}

/* GTK_INVALID_LIST_POSITION if it is not there. */
static guint
find_setting (const GArray *settings, GrlSetting setting)
{
  for (guint i = 0; i < settings->len; i++)
    if (g_array_index (settings, GrlSetting, i).rule == setting.rule
        && g_array_index (settings, GrlSetting, i).layer == setting.layer)
      return i;
  return GTK_INVALID_LIST_POSITION;
}

/* The axes stay as they are, as long as the problem has them. */
static void
list_settings (GrlWhatifPanel *self, const GrlAnswer *answer)
{
  const GrlProblem *problem = answer->problem;
  GrlSetting x = chosen_in (self, self->across), y = chosen_in (self, self->up);
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

  g_array_unref (self->settings);
  self->settings = grl_rules_list (&problem->rules, problem->grid);
  if (find_setting (self->settings, x) == GTK_INVALID_LIST_POSITION)
    x.rule = GRL_NO_RULE;
  if (find_setting (self->settings, y) == GTK_INVALID_LIST_POSITION)
    y.rule = GRL_NO_RULE;
  grl_map_choose_axes (answer, &x, &y);
  for (guint i = 0; i < self->settings->len; i++)
    gtk_string_list_take (
        names, name_setting (g_array_index (self->settings, GrlSetting, i), problem->grid));
  self->is_listing = TRUE;
  gtk_drop_down_set_model (self->across, G_LIST_MODEL (names));
  gtk_drop_down_set_model (self->up, G_LIST_MODEL (names));
  gtk_drop_down_set_selected (self->across, find_setting (self->settings, x));
  gtk_drop_down_set_selected (self->up, find_setting (self->settings, y));
  self->is_listing = FALSE;
}

static void
start (GrlWhatifPanel *self, const GrlAnswer *answer)
{
  Order order = { NULL, chosen_in (self, self->across), chosen_in (self, self->up) };
  gboolean has_axes = order.x.rule != GRL_NO_RULE && order.y.rule != GRL_NO_RULE
                      && !grl_settings_overlap (order.x, order.y);

  grl_runner_cancel (self->runner);
  grl_box_empty (self->rooms);
  grl_map_view_blank (self->view);
  gtk_widget_set_visible (GTK_WIDGET (self->view), has_axes);
  gtk_label_set_text (self->note, has_axes ? _ ("Solving…") : _ ("Choose two different rules."));
  if (answer == NULL || !has_axes || !gtk_expander_get_expanded (self->expander))
    return;
  order.answer = grl_answer_ref (answer);
  order.settings = g_array_ref (self->settings);
  grl_runner_start (self->runner, explore, g_memdup2 (&order, sizeof order), free_order);
}

static void
choose_axis (GrlWhatifPanel *self)
{
  if (!self->is_listing && self->runner != NULL)
    start (self, grl_workspace_get_settled_answer (self->workspace));
}

static void
refresh (GrlWhatifPanel *self)
{
  const GrlAnswer *answer = grl_workspace_get_settled_answer (self->workspace);

  gtk_widget_set_visible (GTK_WIDGET (self),
                          !(grl_workspace_get_hidden (self->workspace) & GRL_HIDES_FIXES));
  if (answer != NULL && gtk_expander_get_expanded (self->expander))
    list_settings (self, answer);
  start (self, answer);
}

static void
unfold (GrlWhatifPanel *self)
{
  self->was_opened = TRUE;
  refresh (self);
}

void
grl_whatif_panel_toggle (GrlWhatifPanel *self)
{
  gtk_expander_set_expanded (self->expander, !gtk_expander_get_expanded (self->expander));
}

GrlWhatifPanel *
grl_whatif_panel_new (GrlWorkspace *workspace)
{
  GrlWhatifPanel *self = g_object_new (GRL_TYPE_WHATIF_PANEL, NULL);

  self->workspace = workspace;
  grl_widget_watch (self, workspace, "settled", refresh);
  return self;
}

static void
dispose (GObject *object)
{
  GrlWhatifPanel *self = GRL_WHATIF_PANEL (object);

  g_clear_pointer (&self->runner, grl_runner_free);
  g_clear_pointer (&self->settings, g_array_unref);
  G_OBJECT_CLASS (grl_whatif_panel_parent_class)->dispose (object);
}

static void
grl_whatif_panel_class_init (GrlWhatifPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  g_type_ensure (GRL_TYPE_MAP_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("whatif-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlWhatifPanel, expander);
  gtk_widget_class_bind_template_child (widget_class, GrlWhatifPanel, across);
  gtk_widget_class_bind_template_child (widget_class, GrlWhatifPanel, up);
  gtk_widget_class_bind_template_child (widget_class, GrlWhatifPanel, view);
  gtk_widget_class_bind_template_child (widget_class, GrlWhatifPanel, note);
  gtk_widget_class_bind_template_child (widget_class, GrlWhatifPanel, rooms);
  gtk_widget_class_bind_template_callback (widget_class, unfold);
  gtk_widget_class_bind_template_callback (widget_class, choose_axis);
}

static void
grl_whatif_panel_init (GrlWhatifPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->runner = grl_runner_new_modest (self);
  self->settings = g_array_new (FALSE, FALSE, sizeof (GrlSetting));
}
