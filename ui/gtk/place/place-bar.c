#include "gtk/place/place-bar.h"

#include "gtk/canvas/ruler.h"
#include "gtk/clip/explorer-parts.h"
#include "gtk/place/reshaper-private.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"
#include "model/tech/router-limits.h"
#include "scene/draw/design-view.h"

#include <glib/gi18n-lib.h>

#define STEP_TRACKS 2 /* by which a side of the window moves, at the least */
#define STEP_SHARE 8  /* and of a larger window */
#define LEAST_TRACKS 4
#define LEAST_LAYERS 2

struct _GrlPlaceBar
{
  GtkBox parent;

  GrlPlaceParts parts;
  GrlWorkspace *workspace;
  GrlCanvas *canvas;
  GtkWidget *reshaper;
  GSimpleActionGroup *actions;
  int n_layers;       /* of the last window, */
  GrlBox area;        /* and what it covers, which its pins may make more than was asked for */
  GrlBox world;       /* of the last frame, */
  GrlRect close_view; /* and the part that it showed; empty for all */
  double scale;

  GtkStack *controls;
  GtkWidget *reshape, *window_controls;
};

G_DEFINE_FINAL_TYPE (GrlPlaceBar, grl_place_bar, GTK_TYPE_BOX)

static const GrlDesign *
design_of (GrlPlaceBar *self)
{
  return grl_design_session_get_design (self->parts.design);
}

static GSimpleAction *
action_of (GrlPlaceBar *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name));
}

static GrlBox
box_of (GrlPlaceBar *self)
{
  return grl_box_intersection (grl_design_place_get_plan (self->parts.place).box,
                               design_of (self)->die);
}

static int
step_of (GrlPlaceBar *self)
{
  int pitch = grl_design_track_pitch (design_of (self));

  return pitch * MAX (STEP_TRACKS, grl_box_breadth (box_of (self)) / pitch / STEP_SHARE);
}

static void
set_box (GrlPlaceBar *self, GrlBox box, const char *if_same)
{
  GrlCutoutPlan plan = grl_design_place_get_plan (self->parts.place);

  if (grl_box_equal (box, box_of (self)))
    grl_workspace_notify (self->workspace, if_same);
  else
    grl_design_place_set_plan (self->parts.place, box, plan.bottom, plan.top);
}

static void
grow (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlPlaceBar *self = data;
  GrlBox box = box_of (self), covered = grl_box_union (box, self->area);
  int most = GRL_MAX_WINDOW_TRACKS * grl_design_track_pitch (design_of (self));

  if (MAX (grl_box_width (covered), grl_box_height (covered)) <= most)
    box = covered;
  box = grl_box_grow_xy (box, CLAMP ((most - grl_box_width (box)) / 2, 0, step_of (self)),
                         CLAMP ((most - grl_box_height (box)) / 2, 0, step_of (self)));
  set_box (self, grl_box_intersection (box, design_of (self)->die),
           _ ("The window is as large as it can be"));
}

static void
shrink (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlPlaceBar *self = data;
  GrlBox box = box_of (self);
  int least = LEAST_TRACKS * grl_design_track_pitch (design_of (self));

  set_box (self,
           grl_box_grow_xy (box, -CLAMP ((grl_box_width (box) - least) / 2, 0, step_of (self)),
                            -CLAMP ((grl_box_height (box) - least) / 2, 0, step_of (self))),
           _ ("The window is as small as it can be"));
}

static void
shift (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlPlaceBar *self = data;
  const char *way = g_variant_get_string (parameter, NULL);
  GrlBox box = box_of (self), die = design_of (self)->die;
  int dx = step_of (self) * (g_str_equal (way, "right") - g_str_equal (way, "left"));
  int dy = step_of (self) * (g_str_equal (way, "up") - g_str_equal (way, "down"));

  set_box (self,
           grl_box_move (box, CLAMP (dx, die.x0 - box.x0, die.x1 - box.x1),
                         CLAMP (dy, die.y0 - box.y0, die.y1 - box.y1)),
           _ ("The window is at the edge of the die"));
}

/* A layer that was asked for is not to fold away unseen. */
static void
change_layers (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlPlaceBar *self = data;
  const GrlTech *tech = design_of (self)->tech;
  GrlCutoutPlan plan = grl_design_place_get_plan (self->parts.place);
  gboolean adds = action == action_of (self, "add-layer");
  gboolean is_cutting = grl_design_place_get_window (self->parts.place) == NULL;
  int top = (is_cutting && plan.top > 0 ? plan.top : self->n_layers) + (adds ? 1 : -1);

  if (top < LEAST_LAYERS)
    grl_workspace_notify (self->workspace, _ ("A window needs two layers"));
  else if (adds && top > grl_tech_top_front_layer (tech))
    grl_workspace_notify (self->workspace, _ ("The technology has no higher layer"));
  else if (adds && top > grl_router_top (tech))
    grl_workspace_notify (self->workspace,
                          _ ("The router may use no higher layer. The whole design’s list of "
                             "layers sets that."));
  else
    {
      if (adds)
        g_action_change_state (G_ACTION (action_of (self, "unfold")), g_variant_new_boolean (TRUE));
      grl_design_place_set_plan (self->parts.place, plan.box, plan.bottom, top);
    }
}

static void
follow_place (GrlPlaceBar *self)
{
  const GrlCutout *window = grl_design_place_get_window (self->parts.place);

  self->area = window != NULL ? grl_grid_area (window->problem->grid) : GRL_BOX_EMPTY;
  if (window != NULL)
    self->n_layers = window->problem->grid->n_layers;
}

/* A longer pin can make the window larger, which is no reason to leave a close view of that pin. */
static void
keep_view (GrlPlaceBar *self)
{
  GrlPicture *picture = grl_canvas_get_picture (self->canvas);
  GrlCamera *camera = grl_picture_get_camera (picture);
  GrlBox world = grl_box_from_rect (camera->bounds);

  if (!grl_box_equal (world, self->world) && !grl_rect_is_empty (self->close_view))
    {
      grl_camera_frame (camera, self->close_view);
      grl_camera_zoom (camera, self->scale / camera->scale, grl_rect_centre_x (camera->panes->area),
                       grl_rect_centre_y (camera->panes->area));
    }
  self->world = world;
  self->scale = camera->scale;
  self->close_view =
      grl_rect_is_empty (camera->framed) ? grl_picture_part_in_view (picture) : camera->framed;
  if (camera->view == GRL_VIEW_STACK || grl_box_equal (grl_box_from_rect (self->close_view), world))
    self->close_view = GRL_RECT_EMPTY;
}

/* The user is to see what has become of the window. */
static void
on_resized (GrlPlaceBar *self)
{
  self->close_view = GRL_RECT_EMPTY;
  grl_picture_fit (grl_canvas_get_picture (self->canvas));
}

static guint64
find_used_layers (const GrlScene *scene)
{
  GrlSceneCursor cursor = { 0 };
  guint64 used = 0;

  for (const GrlFigure *figure; scene != NULL && (figure = grl_scene_next (scene, &cursor));)
    if (figure->ink != GRL_INK_GHOST)
      used |= GRL_LAYER_BIT (figure->layer)
              | (figure->kind == GRL_FIGURE_VIA ? GRL_LAYER_BIT (figure->layer + 1) : 0);
  return used;
}

/* The panes hold still during a drag. Otherwise a layer unfolds as soon as anything is on it, and
 * folds only for a settled answer. */
static void
fold_layers (GrlPlaceBar *self)
{
  GrlPicture *picture = grl_canvas_get_picture (self->canvas);
  GrlCamera *camera = grl_picture_get_camera (picture);
  g_autoptr (GVariant) unfolds = g_action_get_state (G_ACTION (action_of (self, "unfold")));
  guint64 used = find_used_layers (grl_picture_get_scene (picture))
                 | find_used_layers (grl_picture_get_overlay (picture, GRL_OVERLAY_FOCUS));
  guint64 folded = g_variant_get_boolean (unfolds) ? 0 : ~(used | GRL_LAYER_BIT (1));

  if (grl_workspace_get_answer (self->workspace) == NULL
      || grl_session_get_preview (grl_workspace_get_session (self->workspace)) != NULL)
    folded &= camera->folded;
  if (folded == camera->folded || grl_canvas_is_dragging (self->canvas))
    return;
  camera->folded = folded;
  grl_camera_arrange (camera);
}

static void
set_reshaping (GSimpleAction *action, GVariant *on, gpointer data)
{
  GrlPlaceBar *self = data;

  if (g_variant_get_boolean (on))
    grl_canvas_lend (self->canvas, &grl_reshaper_tool, self->reshaper);
  else
    grl_canvas_lend (self->canvas, NULL, NULL);
}

static void
on_lent (GrlPlaceBar *self)
{
  gboolean reshapes = grl_canvas_get_borrower (self->canvas) == self->reshaper;

  g_simple_action_set_state (action_of (self, "reshape"), g_variant_new_boolean (reshapes));
  gtk_stack_set_visible_child (self->controls, reshapes ? self->reshaper : self->window_controls);
}

static void
add_actions (GrlPlaceBar *self)
{
  static const GActionEntry entries[] = {
    { "reshape", NULL, NULL, "false", set_reshaping },
    { "unfold", NULL, NULL, "false" },
    { "grow", grow },
    { "shrink", shrink },
    { "shift", shift, "s" },
    { "add-layer", change_layers },
    { "remove-layer", change_layers },
  };
  static const GrlKey keys[] = {
    { "e", "extent.reshape" },
    { "<Shift>l", "extent.unfold" },
    { "<Control>plus|<Control>equal|<Control>KP_Add", "extent.grow" },
    { "<Control>minus|<Control>KP_Subtract", "extent.shrink" },
    { "<Alt>Page_Up", "extent.add-layer" },
    { "<Alt>Page_Down", "extent.remove-layer" },
    { NULL },
  };
  static const GrlKey arrows[] = {
    { "<Control><Shift>Left", "extent.shift", "left" },
    { "<Control><Shift>Right", "extent.shift", "right" },
    { "<Control><Shift>Up", "extent.shift", "up" },
    { "<Control><Shift>Down", "extent.shift", "down" },
    { NULL },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  gtk_widget_insert_action_group (GTK_WIDGET (self->parts.explorer), "extent",
                                  G_ACTION_GROUP (self->actions));
  grl_keys_add (GTK_WIDGET (self->canvas), keys);
  grl_keys_override (GTK_WIDGET (self->canvas), arrows);
}

void
grl_place_bar_add (GrlPlaceParts parts)
{
  GrlPlaceBar *self = g_object_new (GRL_TYPE_PLACE_BAR, NULL);

  self->parts = parts;
  self->workspace = grl_explorer_get_workspace (parts.explorer);
  self->canvas = grl_workspace_get_canvas (self->workspace);
  self->reshaper = grl_reshaper_new (parts);
  gtk_stack_add_child (self->controls, self->reshaper);
  gtk_box_insert_child_after (
      GTK_BOX (self), grl_ruler_new (self->canvas, design_of (self)->tech->grid), self->reshape);
  add_actions (self);
  grl_widget_watch (self, parts.place, "changed", follow_place);
  grl_widget_watch (self, parts.place, "resized", on_resized);
  grl_widget_watch (self, self->canvas, "painting", keep_view);
  grl_widget_watch (self, self->canvas, "lent", on_lent);
  grl_widget_watch (self, self->canvas, "painting", fold_layers);
  grl_widget_watch (self->canvas, action_of (self, "unfold"), "notify::state",
                    gtk_widget_queue_draw);
  follow_place (self);
  grl_explorer_add_tools (parts.explorer, GTK_WIDGET (self));
}

static void
finalize (GObject *object)
{
  g_object_unref (GRL_PLACE_BAR (object)->actions);
  G_OBJECT_CLASS (grl_place_bar_parent_class)->finalize (object);
}

static void
grl_place_bar_class_init (GrlPlaceBarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("place-bar.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlPlaceBar, controls);
  gtk_widget_class_bind_template_child (widget_class, GrlPlaceBar, reshape);
  gtk_widget_class_bind_template_child (widget_class, GrlPlaceBar, window_controls);
}

static void
grl_place_bar_init (GrlPlaceBar *self)
{
  self->close_view = GRL_RECT_EMPTY;
  self->actions = g_simple_action_group_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}
