/* Moving, resizing, drawing and deleting shapes on the page of a lesson. */
#include "gtk/lesson/lesson-private.h"

#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"
#include "teach/nanometres.h"

#include <glib/gi18n-lib.h>

#define EDGE_PIXELS 7
#define EDGE_SHARE 0.25 /* of a shape's size, at most */

static int
get_step (GrlLessonPage *self)
{
  return grl_lesson_step (self->design->tech, gtk_toggle_button_get_active (self->snap));
}

static const GrlPiece *
get_selected (GrlLessonPage *self)
{
  return self->selected != GRL_NONE ? grl_pieces_at (self->pieces, self->selected) : NULL;
}

static int
get_layer (GrlLessonPage *self)
{
  return gtk_toggle_button_get_active (self->select_tool)
             ? MAX (GRL_PLANE_LAYER (get_selected (self)->plane), 1)
             : (int) gtk_drop_down_get_selected (self->layers) + 1;
}

static GrlPoint
locate (GrlLessonPage *self)
{
  GrlSpot spot = grl_canvas_locate (self->canvas, get_layer (self));
  GrlBox die = self->design->die;

  return (GrlPoint){ (int) CLAMP (spot.x, die.x0, die.x1), (int) CLAMP (spot.y, die.y0, die.y1) };
}

static GrlPoint
snap_point (GrlLessonPage *self, GrlPoint point)
{
  double step = get_step (self);

  return (GrlPoint){ (int) (round (point.x / step) * step), (int) (round (point.y / step) * step) };
}

static void
outline (GrlLessonPage *self, GrlOverlay slot, const GrlPiece *piece)
{
  g_autoptr (GrlScene) overlay =
      grl_scene_new_overlay (grl_picture_get_scene (grl_canvas_get_picture (self->canvas)));
  g_autofree char *text = piece != NULL ? grl_piece_describe (piece, self->design) : NULL;
  g_autofree char *printable = piece != NULL ? grl_text_printable (text) : NULL;

  if (piece != NULL)
    {
      grl_scene_add (overlay,
                     (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_ACCENT, GRL_PLANE_LAYER (piece->plane),
                                  grl_rect_from_box (piece->box) });
      gtk_label_set_text (self->status, printable);
    }
  grl_canvas_set_overlay (self->canvas, slot, overlay);
}

void
grl_lesson_page_show_selection (GrlLessonPage *self)
{
  gtk_label_set_text (
      self->status, gtk_toggle_button_get_active (self->draw_tool) ? _ ("Drag a rectangle.")
                    : gtk_toggle_button_get_active (self->via_tool)
                        ? _ ("Click where a via is to lead up from this layer.")
                        : _ ("Drag a shape by its middle to move it, or by an edge to resize it."));
  outline (self, GRL_OVERLAY_TOOL, NULL);
  outline (self, GRL_OVERLAY_SELECTION, get_selected (self));
}

static int
find_pointed (GrlLessonPage *self)
{
  const GrlFigure *figure = grl_canvas_get_spot (self->canvas).figure;

  return figure != NULL && figure->object.kind == GRL_OBJECT_OTHER ? figure->object.index
                                                                   : GRL_NONE;
}

static GrlSides
find_sides (GrlLessonPage *self, const GrlPiece *piece)
{
  GrlSpot at = grl_canvas_get_spot (self->canvas);
  GrlBox box = piece->box;
  double reach =
      EDGE_PIXELS / grl_picture_get_camera (grl_canvas_get_picture (self->canvas))->scale;
  double across = MIN (reach, EDGE_SHARE * grl_box_width (box));
  double up = MIN (reach, EDGE_SHARE * grl_box_height (box));
  GrlSides sides =
      (at.x < box.x0 + across ? GRL_SIDE_LEFT : 0) | (at.x > box.x1 - across ? GRL_SIDE_RIGHT : 0)
      | (at.y < box.y0 + up ? GRL_SIDE_BOTTOM : 0) | (at.y > box.y1 - up ? GRL_SIDE_TOP : 0);

  return sides != 0 && grl_piece_can_resize (piece) ? sides : GRL_ALL_SIDES;
}

static void
choose_cursor (GrlLessonPage *self)
{
  int pointed = find_pointed (self);
  GrlSides sides =
      pointed != GRL_NONE ? find_sides (self, grl_pieces_at (self->pieces, pointed)) : 0;

  gtk_widget_set_cursor_from_name (GTK_WIDGET (self->canvas),
                                   !gtk_toggle_button_get_active (self->select_tool) ? "crosshair"
                                   : sides == 0                                      ? NULL
                                   : sides == GRL_ALL_SIDES                          ? "move"
                                   : sides & (GRL_SIDE_LEFT | GRL_SIDE_RIGHT)        ? "ew-resize"
                                                                                     : "ns-resize");
}

static gboolean
grab (GrlLessonPage *self)
{
  gboolean selects = gtk_toggle_button_get_active (self->select_tool);

  self->selected = selects ? find_pointed (self) : GRL_NONE;
  grl_lesson_page_show_selection (self);
  if (selects ? self->selected == GRL_NONE
              : gtk_drop_down_get_selected (self->nets) == GTK_INVALID_LIST_POSITION)
    return FALSE;
  self->drag.from = locate (self);
  self->drag.sides = selects ? find_sides (self, get_selected (self)) : 0;
  self->drag.box = GRL_BOX_EMPTY;
  return TRUE;
}

/* An undo in the middle of a drag may have taken the selection. */
static gboolean
is_dragging (GrlLessonPage *self)
{
  return gtk_toggle_button_get_active (self->draw_tool) || self->selected != GRL_NONE;
}

static void
drag (GrlLessonPage *self)
{
  GrlPoint from = self->drag.from, to;
  GrlPiece piece;

  if (!is_dragging (self))
    return;
  to = locate (self);
  if (self->selected != GRL_NONE)
    {
      piece = *get_selected (self);
      piece.box = grl_box_drag (piece.box, self->drag.sides,
                                (GrlPoint){ to.x - from.x, to.y - from.y }, get_step (self));
    }
  else
    {
      from = snap_point (self, from);
      to = snap_point (self, to);
      piece = (GrlPiece){ GRL_PIECE_METAL,
                          GRL_METAL_PLANE (get_layer (self)),
                          { MIN (from.x, to.x), MIN (from.y, to.y), MAX (from.x, to.x),
                            MAX (from.y, to.y) },
                          (int) gtk_drop_down_get_selected (self->nets) };
    }
  self->drag.box = piece.box;
  outline (self, GRL_OVERLAY_TOOL, &piece);
}

/* Takes the edit, which may be NULL. */
static void
make_edit (GrlLessonPage *self, char *taken)
{
  g_autofree char *edit = taken;

  if (edit != NULL)
    grl_lesson_edit (self, self->tutor, edit);
  grl_lesson_page_show_selection (self);
}

/* The selection follows its piece. */
static void
move_selected (GrlLessonPage *self, GrlBox box)
{
  GrlPiece moved = *get_selected (self);
  g_autofree char *edit = grl_piece_edit (&moved, self->design, box);

  moved.box = box;
  if (edit != NULL && grl_lesson_edit (self, self->tutor, edit))
    self->selected = grl_box_is_empty (box) ? GRL_NONE : grl_pieces_find (self->pieces, &moved);
  grl_lesson_page_show_selection (self);
}

static void
drop (GrlLessonPage *self)
{
  GrlBox box = self->drag.box;

  if (!is_dragging (self) || grl_box_is_empty (box) || box.x0 == box.x1 || box.y0 == box.y1)
    grl_lesson_page_show_selection (self);
  else if (self->selected != GRL_NONE)
    move_selected (self, box);
  else
    make_edit (self,
               grl_edit_for_patch (self->design, (int) gtk_drop_down_get_selected (self->nets),
                                   get_layer (self), box));
}

static void
click (GrlLessonPage *self)
{
  guint net = gtk_drop_down_get_selected (self->nets);

  if (gtk_toggle_button_get_active (self->via_tool) && net != GTK_INVALID_LIST_POSITION)
    make_edit (self, grl_edit_for_via (self->design, (int) net, get_layer (self),
                                       snap_point (self, locate (self))));
}

/* With Shift an arrow moves the right or top edge, and with Ctrl the left or bottom one. */
static gboolean
take_key (GrlLessonPage *self, guint key, guint code, GdkModifierType modifiers)
{
  const GrlPiece *piece = get_selected (self);
  GrlSides sides = GRL_ALL_SIDES;
  int dx, dy, step = get_step (self);

  if ((key == GDK_KEY_n || key == GDK_KEY_Escape) && !(modifiers & GDK_CONTROL_MASK))
    {
      gtk_toggle_button_set_active (self->select_tool, TRUE);
      self->selected = key == GDK_KEY_n && self->selected + 1 < (int) self->pieces->len
                           ? self->selected + 1
                           : GRL_NONE;
      grl_lesson_page_show_selection (self);
      return TRUE;
    }
  if (piece != NULL && (key == GDK_KEY_Delete || key == GDK_KEY_BackSpace))
    {
      move_selected (self, GRL_BOX_EMPTY);
      return TRUE;
    }
  if (piece == NULL || !grl_key_is_arrow (key, &dx, &dy))
    return FALSE;
  if (grl_piece_can_resize (piece) && (modifiers & GDK_SHIFT_MASK))
    sides = dx != 0 ? GRL_SIDE_RIGHT : GRL_SIDE_TOP;
  else if (grl_piece_can_resize (piece) && (modifiers & GDK_CONTROL_MASK))
    sides = dx != 0 ? GRL_SIDE_LEFT : GRL_SIDE_BOTTOM;
  move_selected (self, grl_box_drag (piece->box, sides, (GrlPoint){ dx * step, -dy * step }, step));
  return TRUE;
}

static void
change_tool (GrlLessonPage *self)
{
  gboolean draws = !gtk_toggle_button_get_active (self->select_tool);

  self->selected = GRL_NONE;
  gtk_widget_set_sensitive (GTK_WIDGET (self->nets), draws);
  gtk_widget_set_sensitive (GTK_WIDGET (self->layers), draws);
  grl_lesson_page_show_selection (self);
}

void
grl_lesson_page_add_tools (GrlLessonPage *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  grl_widget_watch (self, keys, "key-pressed", take_key);
  gtk_widget_add_controller (GTK_WIDGET (self->canvas), keys);
  grl_widget_watch (self, self->canvas, "pointed", choose_cursor);
  grl_widget_watch (self, self->canvas, "grabbed", grab);
  grl_widget_watch (self, self->canvas, "dragged", drag);
  grl_widget_watch (self, self->canvas, "dropped", drop);
  grl_widget_watch (self, self->canvas, "clicked", click);
  grl_widget_watch (self, self->select_tool, "toggled", change_tool);
  grl_widget_watch (self, self->draw_tool, "toggled", change_tool);
  grl_widget_watch (self, self->via_tool, "toggled", change_tool);
  change_tool (self);
}
