#include "gtk/clip/explorer-parts.h"

#include "gtk/clip/answer/answer-panel.h"
#include "gtk/clip/comparison.h"
#include "gtk/clip/editor/editor.h"
#include "gtk/clip/sidebar/layers-panel.h"
#include "gtk/clip/sidebar/notes-panel.h"
#include "gtk/clip/sidebar/objects-panel.h"
#include "gtk/clip/sidebar/rules-panel.h"
#include "gtk/clip/sidebar/step-list.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

enum
{
  PROP_SIDEBAR = 1,
  PROP_COMPARING,
  N_PROPS
};

struct _GrlExplorer
{
  AdwBin parent;

  GrlWorkspace *workspace;
  GtkWidget *answer, *objects, *notes, *editor, *comparison, *status;

  AdwFlap *flap;
  GtkStack *lists, *pictures;
  GtkBox *settings, *toolbar, *extra_tools, *middle, *right, *above_verdict;
  GtkEditable *command;
};

G_DEFINE_FINAL_TYPE (GrlExplorer, grl_explorer, ADW_TYPE_BIN)

GrlWorkspace *
grl_explorer_get_workspace (GrlExplorer *self)
{
  return self->workspace;
}

void
grl_explorer_add (GrlExplorer *self, GrlSection section, GtkWidget *widget)
{
  if (section == GRL_SECTION_ANSWER)
    grl_answer_panel_add (GRL_ANSWER_PANEL (self->answer), widget);
  else if (section == GRL_SECTION_ABOVE_RULES)
    gtk_box_prepend (self->settings, widget);
  else
    gtk_box_append (section == GRL_SECTION_TOOLBAR ? self->extra_tools : self->above_verdict,
                    widget);
}

void
grl_explorer_add_tools (GrlExplorer *self, GtkWidget *row)
{
  gtk_box_insert_child_after (self->middle, row, GTK_WIDGET (self->toolbar));
  g_object_bind_property (self->editor, "sensitive", row, "sensitive", G_BINDING_SYNC_CREATE);
}

GrlStatusBar *
grl_explorer_get_status_bar (GrlExplorer *self)
{
  return GRL_STATUS_BAR (self->status);
}

void
grl_explorer_lend (GrlExplorer *self, GtkWidget *history, GtkWidget *notes)
{
  gtk_stack_remove (self->lists, gtk_stack_get_child_by_name (self->lists, "history"));
  gtk_stack_add_titled (self->lists, history, "history", _ ("History"));
  gtk_widget_hide (self->notes);
  gtk_box_append (self->settings, notes);
}

void
grl_explorer_set_origin (GrlExplorer *self, const GrlScene *origin)
{
  grl_comparison_set_origin (GRL_COMPARISON (self->comparison), origin);
}

void
grl_explorer_commit (GrlExplorer *self)
{
  grl_notes_panel_commit (GRL_NOTES_PANEL (self->notes));
}

static GtkWidget *
canvas_on_show (GrlExplorer *self)
{
  if (gtk_stack_get_visible_child (self->pictures) == self->comparison)
    return GTK_WIDGET (grl_comparison_get_canvas (GRL_COMPARISON (self->comparison), TRUE));
  return GTK_WIDGET (grl_workspace_get_canvas (self->workspace));
}

static void
show_list (GtkWidget *widget, const char *action, GVariant *name)
{
  GrlExplorer *self = GRL_EXPLORER (widget);

  adw_flap_set_reveal_flap (self->flap, TRUE);
  gtk_stack_set_visible_child_name (self->lists, g_variant_get_string (name, NULL));
  if (gtk_stack_get_visible_child (self->lists) == self->objects)
    grl_objects_panel_start_search (GRL_OBJECTS_PANEL (self->objects));
  else
    gtk_widget_child_focus (gtk_stack_get_visible_child (self->lists), GTK_DIR_TAB_FORWARD);
}

static void
move_camera (GtkWidget *widget, const char *action, GVariant *canvas_action)
{
  gtk_widget_activate_action (canvas_on_show (GRL_EXPLORER (widget)),
                              g_variant_get_string (canvas_action, NULL), NULL);
}

static void
frame_conflict (GtkWidget *widget, const char *action, GVariant *parameter)
{
  grl_workspace_frame_focus (GRL_EXPLORER (widget)->workspace);
}

static void
refresh_actions (GrlExplorer *self)
{
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "explorer.frame-conflict",
                                 grl_workspace_get_conflict (self->workspace) != NULL);
}

static void
start_command (GtkWidget *widget, const char *action, GVariant *parameter)
{
  GtkWidget *entry = GTK_WIDGET (GRL_EXPLORER (widget)->command);

  gtk_widget_set_visible (entry, TRUE);
  gtk_widget_grab_focus (entry);
}

static void
end_command (GtkWidget *widget, const char *action, GVariant *parameter)
{
  GrlExplorer *self = GRL_EXPLORER (widget);

  gtk_widget_grab_focus (canvas_on_show (self));
  gtk_widget_set_visible (GTK_WIDGET (self->command), FALSE);
  gtk_editable_set_text (self->command, "");
}

/* An edit that is refused stays in the entry, to be repaired. */
static void
run_command (GrlExplorer *self)
{
  const char *edit = gtk_editable_get_text (self->command);

  if (grl_edit_is_blank (edit) || grl_workspace_edit (self->workspace, edit))
    end_command (GTK_WIDGET (self), NULL, NULL);
}

static void
add_panels (GrlExplorer *self)
{
  GrlWorkspace *workspace = self->workspace;
  GtkWidget *canvas = GTK_WIDGET (grl_workspace_get_canvas (workspace));
  GtkWidget *status = grl_status_bar_new (workspace);

  self->status = status;
  self->notes = grl_notes_panel_new (workspace);
  gtk_box_append (self->settings, grl_rules_panel_new (workspace));
  gtk_box_append (self->settings, grl_layers_panel_new (workspace));
  gtk_box_append (self->settings, self->notes);
  self->objects = grl_objects_panel_new (workspace);
  gtk_stack_add_titled (self->lists, self->objects, "objects", _ ("Nets"));
  gtk_stack_add_titled (self->lists, grl_history_panel_new (workspace), "history", _ ("History"));

  self->comparison = grl_comparison_new (workspace);
  grl_widget_set_name (canvas, _ ("Picture of the clip"));
  gtk_stack_add_child (self->pictures, canvas);
  gtk_stack_add_child (self->pictures, self->comparison);
  self->editor = grl_editor_new (workspace, GRL_STATUS_BAR (status), GTK_WIDGET (self));
  gtk_box_prepend (self->toolbar, self->editor);
  gtk_box_append (self->middle, status);

  self->answer = grl_answer_panel_new (workspace);
  gtk_box_append (self->right, self->answer);
}

GtkWidget *
grl_explorer_new (GrlWorkspace *workspace)
{
  static const GrlKey keys[] = {
    { "<Alt>1", "explorer.list", "rules" },
    { "<Control>f|<Alt>2", "explorer.list", "objects" },
    { "<Control>h|<Alt>3", "explorer.list", "history" },
    { "colon|<Control>l", "explorer.command" },
    { "<Shift>f", "explorer.frame-conflict" },
    { "b", "explorer.compare" },
    { "g", "win.graph" },
    { "F9", "win.sidebar" },
    { NULL },
  };
  static const GrlKey command_keys[] = { { "Escape", "explorer.end-command" }, { NULL } };
  static const GrlKey comparison_keys[] = { { "Escape", "explorer.compare" }, { NULL } };
  GrlExplorer *self = g_object_new (GRL_TYPE_EXPLORER, NULL);

  self->workspace = workspace;
  add_panels (self);
  grl_keys_add (GTK_WIDGET (self), keys);
  grl_keys_add (self->comparison, comparison_keys);
  grl_widget_watch (self, self->command, "activate", run_command);
  grl_widget_watch (self, workspace, "changed", refresh_actions);
  refresh_actions (self);
  grl_keys_override (GTK_WIDGET (self->command), command_keys);
  g_object_bind_property (self->flap, "reveal-flap", self, "sidebar", G_BINDING_DEFAULT);
  for (int after = FALSE; after <= TRUE; after++)
    grl_canvas_follow (grl_comparison_get_canvas (GRL_COMPARISON (self->comparison), after),
                       grl_workspace_get_canvas (workspace));
  return GTK_WIDGET (self);
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  GrlExplorer *self = GRL_EXPLORER (object);

  g_value_set_boolean (value, id == PROP_SIDEBAR
                                  ? adw_flap_get_reveal_flap (self->flap)
                                  : self->comparison != NULL
                                        && gtk_stack_get_visible_child (self->pictures)
                                               == self->comparison);
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  GrlExplorer *self = GRL_EXPLORER (object);
  gboolean on = g_value_get_boolean (value);

  if (id == PROP_SIDEBAR)
    {
      adw_flap_set_reveal_flap (self->flap, on);
      return;
    }
  gtk_stack_set_visible_child (self->pictures,
                               on ? self->comparison
                                  : GTK_WIDGET (grl_workspace_get_canvas (self->workspace)));
  gtk_widget_set_sensitive (self->editor, !on);
}

static void
grl_explorer_class_init (GrlExplorerClass *class)
{
  const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;
  GObjectClass *object_class = G_OBJECT_CLASS (class);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  object_class->get_property = get_property;
  object_class->set_property = set_property;
  g_object_class_install_property (object_class, PROP_SIDEBAR,
                                   g_param_spec_boolean ("sidebar", NULL, NULL, TRUE, flags));
  g_object_class_install_property (object_class, PROP_COMPARING,
                                   g_param_spec_boolean ("comparing", NULL, NULL, FALSE, flags));
  gtk_widget_class_install_property_action (widget_class, "explorer.compare", "comparing");
  gtk_widget_class_install_action (widget_class, "explorer.list", "s", show_list);
  gtk_widget_class_install_action (widget_class, "explorer.camera", "s", move_camera);
  gtk_widget_class_install_action (widget_class, "explorer.frame-conflict", NULL, frame_conflict);
  gtk_widget_class_install_action (widget_class, "explorer.command", NULL, start_command);
  gtk_widget_class_install_action (widget_class, "explorer.end-command", NULL, end_command);

  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("explorer.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlExplorer, flap);
  gtk_widget_class_bind_template_child (widget_class, GrlExplorer, lists);
  gtk_widget_class_bind_template_child (widget_class, GrlExplorer, pictures);
  gtk_widget_class_bind_template_child (widget_class, GrlExplorer, settings);
  gtk_widget_class_bind_template_child (widget_class, GrlExplorer, toolbar);
  gtk_widget_class_bind_template_child (widget_class, GrlExplorer, extra_tools);
  gtk_widget_class_bind_template_child (widget_class, GrlExplorer, middle);
  gtk_widget_class_bind_template_child (widget_class, GrlExplorer, right);
  gtk_widget_class_bind_template_child (widget_class, GrlExplorer, above_verdict);
  gtk_widget_class_bind_template_child (widget_class, GrlExplorer, command);
}

static void
grl_explorer_init (GrlExplorer *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
