/* The keyboard on the canvas. With a drawing tool the arrows move a cursor, and Space starts and
 * ends a stroke. Otherwise they move and stretch the selection. */
#include "gtk/clip/editor/editor-private.h"

#include "gtk/widgets/keys.h"
#include "scene/sites.h"

static void
move_cursor (GrlEditor *self, int layers, int rows, int cols)
{
  const GrlGrid *grid = grl_editor_get_problem (self)->grid;
  gboolean drawing = self->gesture.kind == GRL_GESTURE_DRAW;
  GrlSite site = self->cursor;
  g_autofree char *place = NULL;

  if (!grl_grid_has_site (grid, site))
    site = (GrlSite){ grl_editor_choose_layer (self, GRL_ALL_LAYERS, GRL_HORIZONTAL) };
  if (!drawing)
    site.layer = grl_editor_choose_layer (self, CLAMP (site.layer + layers, 1, grid->n_layers), 0);
  site = grl_site_nearest (grid, site.layer, grid->x[site.col], grid->y[site.row]);
  grl_gesture_step (grid, &site, rows, cols);
  self->cursor = site;
  grl_canvas_reveal (self->canvas, grl_site_point (grid, site));
  if (drawing)
    {
      grl_editor_reach (self, site);
      return;
    }
  place = grl_place_to_text (grid, grl_run_between (site, site), FALSE);
  grl_status_bar_say (self->status, place);
  grl_editor_show_cursor (self);
}

static gboolean
press_with_tool (GrlEditor *self, guint key, int rows, int cols)
{
  int layers = (key == GDK_KEY_Page_Up) - (key == GDK_KEY_Page_Down);

  if (rows != 0 || cols != 0 || layers != 0)
    move_cursor (self, layers, rows, cols);
  else if (key != GDK_KEY_space && key != GDK_KEY_Return && key != GDK_KEY_KP_Enter)
    return FALSE;
  else if (self->gesture.kind == GRL_GESTURE_DRAW)
    grl_editor_finish (self);
  else
    {
      move_cursor (self, 0, 0, 0);
      grl_editor_begin (self, GRL_GESTURE_DRAW, self->cursor);
      grl_editor_reach (self, self->cursor);
    }
  return TRUE;
}

static gboolean
on_key (GtkEventControllerKey *controller, guint key, guint code, GdkModifierType modifiers,
        GrlEditor *self)
{
  const GrlProblem *problem;
  const GArray *selection;
  int rows, cols;
  gboolean is_arrow = grl_key_is_arrow (key, &cols, &rows);

  if (!gtk_widget_is_focus (GTK_WIDGET (self->canvas)) || (modifiers & GDK_ALT_MASK)
      || (self->gesture.kind != GRL_GESTURE_NONE && self->gesture.kind != GRL_GESTURE_DRAW))
    return FALSE;
  if (self->gesture.kind == GRL_GESTURE_NONE)
    grl_workspace_catch_up (self->workspace);
  problem = grl_workspace_get_problem (self->workspace);
  selection = grl_workspace_get_selection (self->workspace);
  rows = grl_workspace_get_scene (self->workspace)->y_up ? -rows : rows;

  if (self->tool != GRL_TOOL_SELECT)
    return !(modifiers & GDK_CONTROL_MASK) && press_with_tool (self, key, rows, cols);
  if (!is_arrow || selection->len == 0
      || (selection->len == 1 && grl_objects_at (selection, 0).kind == GRL_OBJECT_NET))
    return FALSE;
  if (modifiers & (GDK_SHIFT_MASK | GDK_CONTROL_MASK))
    grl_editor_take_edit (
        self, grl_gesture_stretch (problem, selection,
                                   modifiers & GDK_CONTROL_MASK ? GRL_LOW : GRL_HIGH, rows, cols));
  else
    grl_editor_take_edit (self, grl_gesture_nudge (problem, selection, rows, cols));
  return TRUE;
}

void
grl_editor_add_keys (GrlEditor *self)
{
  GtkEventController *controller = gtk_event_controller_key_new ();

  /* Before the canvas, which pans with the arrows that are left to it. */
  gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_CAPTURE);
  g_signal_connect_object (controller, "key-pressed", G_CALLBACK (on_key), self, 0);
  gtk_widget_add_controller (GTK_WIDGET (self->canvas), controller);
}
