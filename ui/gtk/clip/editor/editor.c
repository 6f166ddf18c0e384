#include "gtk/clip/editor/editor-private.h"

#include "gtk/canvas/canvas-tool.h"
#include "gtk/clip/editor/net-chooser.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

static const struct
{
  const char *name, *hint;
} tools[GRL_N_TOOLS] = {
  [GRL_TOOL_SELECT] = { "select", NULL },
  [GRL_TOOL_PIN] = { "pin", N_ ("Drag along a column to draw a pin. N starts a new net.") },
  [GRL_TOOL_PORT] = { "port", N_ ("Click near the end of a track to put a port there.") },
  [GRL_TOOL_OBSTACLE] = { "obstacle", N_ ("Drag along a track to block it, or click for a via.") },
  [GRL_TOOL_WIRE] = { "wire", N_ ("Drag along a track to lock a wire, or click for a via.") },
  [GRL_TOOL_CELL] = { "cell", N_ ("Drag across the pins that are to move together.") },
};

G_DEFINE_FINAL_TYPE (GrlEditor, grl_editor, GTK_TYPE_BOX)

void
grl_editor_take_edit (GrlEditor *self, char *edit)
{
  if (edit != NULL)
    grl_workspace_edit (self->workspace, edit);
  g_free (edit);
}

static void
set_tool (GSimpleAction *action, GVariant *name, gpointer data)
{
  GrlEditor *self = data;

  grl_editor_cancel (self);
  grl_canvas_lend (self->canvas, NULL, NULL);
  for (GrlTool tool = 0; tool < GRL_N_TOOLS; tool++)
    if (strcmp (tools[tool].name, g_variant_get_string (name, NULL)) == 0)
      self->tool = tool;
  g_simple_action_set_state (action, g_variant_new_string (tools[self->tool].name));
  gtk_widget_set_visible (GTK_WIDGET (self->net), self->tool == GRL_TOOL_PIN
                                                      || self->tool == GRL_TOOL_PORT
                                                      || self->tool == GRL_TOOL_WIRE);
  if (self->cursor.layer != GRL_ALL_LAYERS)
    self->cursor.layer = grl_editor_choose_layer (self, self->cursor.layer, GRL_HORIZONTAL);
  grl_editor_show_cursor (self);
  grl_status_bar_say (self->status,
                      self->tool != GRL_TOOL_SELECT ? _ (tools[self->tool].hint) : NULL);
  if (self->tool != GRL_TOOL_SELECT)
    gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
}

static void
put_tool_away (GrlEditor *self)
{
  g_action_group_change_action_state (G_ACTION_GROUP (self->actions), "tool",
                                      g_variant_new_string (tools[GRL_TOOL_SELECT].name));
}

/* While another tool has the canvas, none of these is shown as chosen. */
static void
on_lent (GrlEditor *self)
{
  gboolean is_lent = grl_canvas_get_borrower (self->canvas) != NULL;

  grl_editor_cancel (self);
  self->tool = GRL_TOOL_SELECT;
  gtk_widget_hide (GTK_WIDGET (self->net));
  grl_status_bar_say (self->status, NULL);
  g_simple_action_set_state (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), "tool")),
      g_variant_new_string (is_lent ? "" : tools[GRL_TOOL_SELECT].name));
}

/* Escape takes back one step at a time: the gesture, the tool, the selection. */
static void
escape (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlEditor *self = data;

  if (self->gesture.kind != GRL_GESTURE_NONE)
    grl_editor_cancel (self);
  else if (self->tool != GRL_TOOL_SELECT)
    put_tool_away (self);
  else
    grl_workspace_select (self->workspace, GRL_NOTHING, FALSE);
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
}

static void
start_net (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  grl_net_chooser_set (GRL_EDITOR (data)->net, GRL_NONE);
}

static void
edit_selection (GrlEditor *self, char *(*stroke) (const GrlProblem *, const GArray *) )
{
  grl_editor_cancel (self);
  grl_workspace_catch_up (self->workspace);
  grl_editor_take_edit (self, stroke (grl_workspace_get_problem (self->workspace),
                                      grl_workspace_get_selection (self->workspace)));
}

static void
delete_selection (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  edit_selection (data, grl_gesture_delete);
}

static void
flip_selection (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  edit_selection (data, grl_gesture_flip);
}

static void
switch_selection (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  edit_selection (data, grl_gesture_switch);
}

static void
show_properties (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlEditor *self = data;
  GrlObject hovered = grl_workspace_get_hovered (self->workspace);

  if (grl_workspace_get_selection (self->workspace)->len == 0 && hovered.kind != GRL_OBJECT_RULE)
    grl_workspace_select (self->workspace, hovered, FALSE);
  grl_properties_show (self->properties);
}

static void
select_all (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlEditor *self = data;
  g_autoptr (GArray) objects = grl_objects_list (grl_workspace_get_problem (self->workspace));

  grl_workspace_set_selection (self->workspace, objects);
}

/* The parameter is "next" or "previous". */
static void
select_neighbour (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlEditor *self = data;
  g_autoptr (GArray) objects = grl_objects_list (grl_workspace_get_problem (self->workspace));
  const GArray *selection = grl_workspace_get_selection (self->workspace);
  gboolean next = strcmp (g_variant_get_string (parameter, NULL), "next") == 0;
  int count = (int) objects->len;
  int position =
      selection->len > 0 ? grl_objects_find (objects, grl_objects_at (selection, 0)) : -next;
  g_autofree char *title = NULL;
  GrlObject object;

  if (count == 0)
    return;
  object = grl_objects_at (objects, (position + count + (next ? 1 : -1)) % count);
  title = grl_object_title (grl_workspace_get_problem (self->workspace), object);
  put_tool_away (self);
  grl_workspace_select (self->workspace, object, TRUE);
  grl_status_bar_say (self->status, title);
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
}

/* A gesture cannot outlive the state that it began in, as it would after an undo. */
static void
on_settled (GrlEditor *self)
{
  GrlSession *session = grl_workspace_get_session (self->workspace);
  const GrlProblem *problem =
      grl_session_get_step_problem (session, grl_session_get_position (session));

  grl_net_chooser_fill (self->net, problem, _ ("New net"));
  if (self->tool == GRL_TOOL_SELECT && self->gesture.kind == GRL_GESTURE_NONE)
    grl_status_bar_say (self->status, NULL);
  if (self->gesture.problem != problem)
    grl_editor_cancel (self);
}

static void
on_opened (GrlEditor *self)
{
  self->cursor = (GrlSite){ 0 };
  grl_net_chooser_set (self->net, GRL_NONE);
  put_tool_away (self);
}

/* What is drawn next joins the net of what was selected last. */
static void
on_selected (GrlEditor *self)
{
  const GrlProblem *problem = grl_workspace_get_problem (self->workspace);
  const GArray *selection = grl_workspace_get_selection (self->workspace);

  if (selection->len == 1
      && grl_object_get_net (problem, grl_objects_at (selection, 0)) != GRL_NONE)
    grl_net_chooser_set (self->net, grl_object_get_net (problem, grl_objects_at (selection, 0)));
}

static void
add_actions (GrlEditor *self, GtkWidget *scope)
{
  static const GActionEntry entries[] = {
    { "tool", NULL, "s", "'select'", set_tool },
    { "escape", escape },
    { "new-net", start_net },
    { "delete", delete_selection },
    { "flip", flip_selection },
    { "switch", switch_selection },
    { "properties", show_properties },
    { "select-all", select_all },
    { "select", select_neighbour, "s" },
  };
  static const GrlKey keys[] = {
    { "s", "edit.tool", "select" },
    { "p", "edit.tool", "pin" },
    { "t", "edit.tool", "port" },
    { "o", "edit.tool", "obstacle" },
    { "w", "edit.tool", "wire" },
    { "c", "edit.tool", "cell" },
    { "Escape", "edit.escape" },
    { "n", "edit.new-net" },
    { "Delete|BackSpace|KP_Delete", "edit.delete" },
    { "m", "edit.flip" },
    { "x", "edit.switch" },
    { "q|Menu", "edit.properties" },
    { "<Control>a", "edit.select-all" },
    { "bracketright", "edit.select", "next" },
    { "bracketleft", "edit.select", "previous" },
    { NULL },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  gtk_widget_insert_action_group (scope, "edit", G_ACTION_GROUP (self->actions));
  grl_keys_add (GTK_WIDGET (self->canvas), keys);
}

GtkWidget *
grl_editor_new (GrlWorkspace *workspace, GrlStatusBar *status, GtkWidget *scope)
{
  GrlEditor *self = g_object_new (GRL_TYPE_EDITOR, NULL);

  self->workspace = workspace;
  self->canvas = grl_workspace_get_canvas (workspace);
  self->status = status;
  self->properties = GRL_PROPERTIES (grl_properties_new (workspace));
  add_actions (self, scope);
  grl_editor_add_pointer (self);
  grl_editor_add_keys (self);
  grl_widget_watch (self, workspace, "settled", on_settled);
  grl_widget_watch (self, workspace, "opened", on_opened);
  grl_widget_watch (self, workspace, "selected", on_selected);
  grl_widget_watch (self, self->canvas, "lent", on_lent);
  on_settled (self);
  return GTK_WIDGET (self);
}

static void
finalize (GObject *object)
{
  GrlEditor *self = GRL_EDITOR (object);

  g_clear_pointer (&self->gesture.problem, grl_problem_unref);
  g_clear_pointer (&self->gesture.objects, g_array_unref);
  g_free (self->gesture.refusal);
  g_object_unref (self->actions);
  G_OBJECT_CLASS (grl_editor_parent_class)->finalize (object);
}

static void
grl_editor_class_init (GrlEditorClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_set_template_from_resource (GTK_WIDGET_CLASS (class),
                                               GRL_RESOURCE ("editor.ui"));
  gtk_widget_class_bind_template_child (GTK_WIDGET_CLASS (class), GrlEditor, net);
}

static void
grl_editor_init (GrlEditor *self)
{
  self->actions = g_simple_action_group_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}
