/* The actions of the design page, and their keys. */
#include "gtk/design/design-private.h"

#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

static const char *const source_names[] = { "check", "scan", "report", NULL };
static const char *const grouping_names[] = { "cause", "hotspot", NULL };

static GSimpleAction *
action_of (GrlDesignPage *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name));
}

gboolean
grl_design_page_is_on (GrlDesignPage *self, const char *action)
{
  g_autoptr (GVariant) state = g_action_get_state (G_ACTION (action_of (self, action)));

  return g_variant_get_boolean (state);
}

static int
find_name (const char *const *names, GVariant *name)
{
  int index = 0;

  while (names[index + 1] != NULL && !g_str_equal (names[index], g_variant_get_string (name, NULL)))
    index++;
  return index;
}

static int
way_of (GVariant *way)
{
  return g_str_equal (g_variant_get_string (way, NULL), "next") ? 1 : -1;
}

/* What a search has found is gone through in place of the markers. */
static void
step (GSimpleAction *action, GVariant *way, gpointer data)
{
  GrlDesignPage *self = data;
  guint position = gtk_single_selection_get_selected (self->selection), count = self->listed->len;

  if (self->markers->len > 0 && *gtk_editable_get_text (self->search) == '\0')
    grl_design_page_step (self, way_of (way));
  else if (count > 0 && position == GTK_INVALID_LIST_POSITION)
    gtk_single_selection_set_selected (self->selection, way_of (way) > 0 ? 0 : count - 1);
  else if (count > 0)
    gtk_single_selection_set_selected (self->selection, (position + count + way_of (way)) % count);
}

static void
step_fix (GSimpleAction *action, GVariant *way, gpointer data)
{
  grl_design_place_step_fix (GRL_DESIGN_PAGE (data)->explained, way_of (way));
}

static void
apply (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlDesignPage *self = data;

  self->goes_on = TRUE;
  if (!grl_design_page_apply (self, grl_design_page_get_fix (self)))
    self->goes_on = FALSE;
}

static void
repair (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlDesignPage *self = data;
  gboolean all = g_str_equal (g_action_get_name (G_ACTION (action)), "repair-all");
  g_autoptr (GArray) markers = all ? NULL : grl_design_page_list_chosen (self);

  if (all)
    {
      grl_design_page_choose (self, (GrlLocation){ 0 }, FALSE);
      gtk_widget_activate_action (GTK_WIDGET (self->canvas), "canvas.fit", NULL);
    }
  self->goes_on = !all;
  grl_design_session_repair (self->session, markers, grl_design_page_is_on (self, "move-cells"));
}

static GrlMarkerState
state_of (GSimpleAction *action)
{
  return g_str_equal (g_action_get_name (G_ACTION (action)), "tick") ? GRL_MARKER_TICKED
                                                                     : GRL_MARKER_WAIVED;
}

static void
set_state (GSimpleAction *action, GVariant *on, gpointer data)
{
  GrlDesignPage *self = data;
  g_autoptr (GArray) markers = grl_design_page_list_chosen (self);

  grl_design_session_set_states (self->session, markers,
                                 g_variant_get_boolean (on) ? state_of (action) : GRL_MARKER_OPEN);
}

static void
set_source (GSimpleAction *action, GVariant *name, gpointer self)
{
  grl_design_page_set_source (self, find_name (source_names, name));
}

static void
set_grouping (GSimpleAction *action, GVariant *name, gpointer self)
{
  grl_design_page_set_grouping (self, find_name (grouping_names, name));
}

static void
swap_grouping (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlDesignPage *self = data;

  grl_design_page_set_grouping (self, self->grouping == GRL_GROUP_BY_CAUSE ? GRL_GROUP_BY_HOTSPOT
                                                                           : GRL_GROUP_BY_CAUSE);
}

static void
set_comparing (GSimpleAction *action, GVariant *on, gpointer self)
{
  g_simple_action_set_state (action, on);
  grl_design_page_draw_choice (self);
}

static void
open_chosen (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  grl_design_page_open_chosen (self);
}

static gboolean
is_searching (GrlDesignPage *self)
{
  return self->explained != NULL && grl_design_place_is_busy (self->explained);
}

static void
stop_work (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  grl_design_page_stop_work (self);
}

static void
stop_search (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  if (is_searching (self))
    grl_design_place_stop (GRL_DESIGN_PAGE (self)->explained);
}

static void
search_again (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlDesignPage *self = data;

  grl_design_session_resume (self->session);
  grl_design_page_drop_explanation (self);
  grl_design_page_choose (self, self->chosen, FALSE);
}

static void
leave (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlDesignPage *self = data;

  grl_design_page_choose (self, (GrlLocation){ 0 }, FALSE);
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
}

static void
focus_canvas (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  gtk_widget_grab_focus (GTK_WIDGET (GRL_DESIGN_PAGE (data)->canvas));
}

static void
escape (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  if (GTK_IS_TEXT (gtk_root_get_focus (gtk_widget_get_root (self))))
    focus_canvas (action, NULL, self);
  else
    (is_searching (self) ? stop_search : leave) (action, NULL, self);
}

static void
show_list (GSimpleAction *action, GVariant *name, gpointer data)
{
  GrlDesignPage *self = data;

  gtk_widget_show (self->sidebar);
  gtk_stack_set_visible_child_name (self->tabs, g_variant_get_string (name, NULL));
  if (g_str_equal (g_variant_get_string (name, NULL), "markers"))
    gtk_widget_grab_focus (GTK_WIDGET (self->list));
  else
    gtk_widget_child_focus (gtk_stack_get_visible_child (self->tabs), GTK_DIR_TAB_FORWARD);
}

static void
find (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlDesignPage *self = data;

  gtk_widget_show (self->sidebar);
  gtk_stack_set_visible_child_name (self->tabs, "markers");
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
  gtk_editable_select_region (self->search, 0, -1);
}

static void
swap_sides (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlDesignPage *self = data;
  gboolean leaves = g_str_equal (gtk_stack_get_visible_child_name (self->sides), "what-if");

  gtk_stack_set_visible_child_name (self->sides, leaves ? "fix" : "what-if");
  if (leaves)
    gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  else
    gtk_widget_child_focus (gtk_stack_get_visible_child (self->sides), GTK_DIR_TAB_FORWARD);
}

static void
write_note (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlDesignPage *self = data;

  gtk_stack_set_visible_child_name (self->sides, "fix");
  gtk_widget_activate_action (gtk_stack_get_visible_child (self->panels), "panel.note", NULL);
}

static void
start_command (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GtkWidget *entry = GTK_WIDGET (GRL_DESIGN_PAGE (data)->command);

  gtk_widget_show (entry);
  gtk_widget_grab_focus (entry);
}

static void
end_command (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlDesignPage *self = data;

  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  gtk_widget_hide (GTK_WIDGET (self->command));
  gtk_editable_set_text (self->command, "");
}

/* An edit that is refused stays in the entry, to be corrected. */
static void
run_command (GrlDesignPage *self)
{
  const char *edit = gtk_editable_get_text (self->command);

  if (grl_edit_is_blank (edit) || grl_design_page_edit (self, edit))
    end_command (NULL, NULL, self);
}

static void
enable (GrlDesignPage *self, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (action_of (self, name), enabled);
}

static void
refresh_state (GrlDesignPage *self, const char *name, const GArray *markers)
{
  GSimpleAction *action = action_of (self, name);
  int count = grl_design_session_count_state (self->session, markers, state_of (action));

  g_simple_action_set_state (action,
                             g_variant_new_boolean (count > 0 && count == (int) markers->len));
  g_simple_action_set_enabled (action, markers->len > 0);
}

static void
refresh (GrlDesignPage *self)
{
  const GArray *current = grl_design_session_get_markers (self->session);
  g_autoptr (GArray) chosen = grl_design_page_list_chosen (self);
  gboolean may_repair = current != NULL && current->len > 0
                        && !grl_design_session_is_busy (self->session)
                        && grl_design_is_routed (self->design_view->design);

  enable (self, "stop", grl_design_page_is_working (self));
  enable (self, "apply", grl_design_page_get_fix (self) != NULL);
  enable (self, "step-fix", grl_design_page_get_fix (self) != NULL);
  enable (self, "repair", may_repair && chosen->len > 0 && self->source != GRL_SOURCE_SCAN);
  enable (self, "repair-all", may_repair);
  enable (self, "open",
          !grl_box_is_empty (grl_location_box (grl_design_page_land (self), self->chosen)));
  refresh_state (self, "tick", chosen);
  refresh_state (self, "waive", chosen);
  g_simple_action_set_state (action_of (self, "source"),
                             g_variant_new_string (source_names[self->source]));
  g_simple_action_set_state (action_of (self, "grouping"),
                             g_variant_new_string (grouping_names[self->grouping]));
}

static void
add_keys (GrlDesignPage *self)
{
  static const GrlKey keys[] = {
    { "bracketright", "design.step", "next" },
    { "bracketleft", "design.step", "previous" },
    { "period", "design.step-fix", "next" },
    { "comma", "design.step-fix", "previous" },
    { "<Control>Return|<Control>KP_Enter|a", "design.apply" },
    { "b", "design.compare" },
    { "d|Return|KP_Enter", "design.open" },
    { "r", "design.repair" },
    { "<Shift>r", "design.repair-all" },
    { "m", "design.move-cells" },
    { "t", "design.tick" },
    { "w", "design.waive" },
    { "n", "design.note" },
    { "g", "design.swap-grouping" },
    { "c", "design.source", "check" },
    { "s", "design.source", "scan" },
    { "i", "design.what-if" },
    { "Escape", "design.escape" },
    { "<Control>f|slash", "design.find" },
    { "colon|<Control>l", "design.command" },
    { "<Alt>1", "design.list", "markers" },
    { "<Alt>2", "design.list", "layers" },
    { "<Alt>3", "design.list", "rules" },
    { "<Alt>4|<Control>h", "design.list", "history" },
    { "F9", "win.sidebar" },
    { NULL },
  };
  static const GrlKey command_keys[] = { { "Escape", "design.end-command" }, { NULL } };

  /* A toast would take this key first. */
  static const GrlKey page_keys[] = { { "Escape", "design.stop" }, { NULL } };

  grl_keys_add (self->overview, keys);
  grl_keys_override (GTK_WIDGET (self), page_keys);
  grl_keys_override (GTK_WIDGET (self->command), command_keys);
}

void
grl_design_page_set_up_actions (GrlDesignPage *self)
{
  static const GActionEntry entries[] = {
    { "step", step, "s" },
    { "step-fix", step_fix, "s" },
    { "apply", apply },
    { "compare", NULL, NULL, "true", set_comparing },
    { "open", open_chosen },
    { "repair", repair },
    { "repair-all", repair },
    { "move-cells", NULL, NULL, "false" },
    { "tick", NULL, NULL, "false", set_state },
    { "waive", NULL, NULL, "false", set_state },
    { "note", write_note },
    { "source", NULL, "s", "'check'", set_source },
    { "grouping", NULL, "s", "'cause'", set_grouping },
    { "swap-grouping", swap_grouping },
    { "what-if", swap_sides },
    { "stop", stop_work },
    { "focus-canvas", focus_canvas },
    { "search-again", search_again },
    { "leave", leave },
    { "escape", escape },
    { "find", find },
    { "list", show_list, "s" },
    { "command", start_command },
    { "end-command", end_command },
  };

  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "design", G_ACTION_GROUP (self->actions));
  add_keys (self);
  grl_widget_watch (self, self->command, "activate", run_command);
  grl_widget_watch (self, self, "changed", refresh);
}
