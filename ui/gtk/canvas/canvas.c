#include "gtk/canvas/canvas-private.h"

#include "scene/palette.h"

#include <math.h>

/* In pixels. Text grows a little with the canvas. */
#define SMALL_TEXT 12
#define USUAL_TEXT 13
#define LARGE_TEXT 18
#define ROOMY_WIDTH 900
#define LEAST_SIZE 160

#define REST_MS 120 /* without a zoom, after which a draft is painted properly */

enum
{
  PROP_VIEW = 1,
  PROP_BY_NET,
  PROP_LABELS,
  PROP_LARGE_TEXT,
  N_PROPS
};

G_DEFINE_FINAL_TYPE (GrlCanvas, grl_canvas, GTK_TYPE_WIDGET)

GtkWidget *
grl_canvas_new (void)
{
  return g_object_new (GRL_TYPE_CANVAS, NULL);
}

void
grl_canvas_follow (GrlCanvas *self, gpointer model)
{
  static const char *const names[] = { "view", "by-net", "labels", "large-text" };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    g_object_bind_property (model, names[i], self, names[i], G_BINDING_SYNC_CREATE);
}

void
grl_canvas_keep_flat (GrlCanvas *self)
{
  self->kept_flat = TRUE;
  grl_picture_set_view (self->picture, GRL_VIEW_FLAT);
}

gboolean
grl_canvas_is_kept_flat (GrlCanvas *self)
{
  return self->kept_flat;
}

GrlPicture *
grl_canvas_get_picture (GrlCanvas *self)
{
  return self->picture;
}

void
grl_canvas_set_scene (GrlCanvas *self, const GrlScene *scene)
{
  grl_picture_set_scene (self->picture, scene);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
grl_canvas_set_overlay (GrlCanvas *self, GrlOverlay slot, const GrlScene *overlay)
{
  if (overlay == grl_picture_get_overlay (self->picture, slot))
    return;
  grl_picture_set_overlay (self->picture, slot, overlay);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
grl_canvas_reveal (GrlCanvas *self, GrlRect part)
{
  self->revealed = part;
  self->must_reveal = TRUE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

const GrlPointer *
grl_canvas_get_pointer (GrlCanvas *self)
{
  return &self->pointer;
}

GrlSpot
grl_canvas_get_spot (GrlCanvas *self)
{
  if (!self->pointer.inside)
    return (GrlSpot){ 0 };
  return grl_picture_pick (self->picture, self->pointer.x, self->pointer.y);
}

GrlSpot
grl_canvas_locate (GrlCanvas *self, int layer)
{
  const GrlPointer *pointer = &self->pointer;
  const GrlCamera *camera = grl_picture_get_camera (self->picture);
  const GrlPane *pane = self->drag == GRL_DRAG_NONE
                            ? grl_camera_pane_at (camera, pointer->x, pointer->y)
                            : grl_camera_pane_at (camera, pointer->grab_x, pointer->grab_y);

  return grl_picture_locate (self->picture, pane, layer, pointer->x, pointer->y);
}

GdkRectangle
grl_canvas_get_pixels (GrlCanvas *self, int layer, GrlRect part)
{
  const GrlCamera *camera = grl_picture_get_camera (self->picture);
  const GrlPane *pane = grl_camera_pane_at (camera, self->pointer.x, self->pointer.y);
  cairo_matrix_t matrix;
  GrlRect pixels;

  for (int i = 0; i < camera->n_panes && !grl_camera_shows (camera, pane, layer); i++)
    pane = &camera->panes[i];
  matrix = grl_camera_matrix (camera, pane, layer);
  pixels = grl_rect_intersection (grl_rect_transform (part, &matrix), pane->area);
  if (grl_rect_is_empty (pixels))
    pixels = (GrlRect){ pane->area.x0, pane->area.y0, pane->area.x0, pane->area.y0 };
  return (GdkRectangle){ (int) pixels.x0, (int) pixels.y0, (int) grl_rect_width (pixels) + 1,
                         (int) grl_rect_height (pixels) + 1 };
}

static void
refine (gpointer data)
{
  GrlCanvas *self = data;

  self->refine_source = 0;
  self->must_refine = TRUE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
paint_zoom_box (GrlCanvas *self, cairo_t *cr)
{
  const GrlPointer *pointer = &self->pointer;
  GrlColour accent = grl_palette_tone (GRL_TONE_ACCENT, grl_picture_get_look (self->picture)->dark);

  cairo_rectangle (cr, floor (pointer->grab_x) + 0.5, floor (pointer->grab_y) + 0.5,
                   round (pointer->x - pointer->grab_x), round (pointer->y - pointer->grab_y));
  grl_colour_use (grl_colour_fade (accent, 0.12), cr);
  cairo_fill_preserve (cr);
  grl_colour_use (accent, cr);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}

/* GTK would record every cairo call and play it back, so it is handed finished pixels. */
static GdkTexture *
paint_texture (GrlCanvas *self, int width, int height, int scale)
{
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width * scale, height * scale);
  gsize stride = cairo_image_surface_get_stride (surface);
  g_autoptr (GBytes) pixels = NULL;
  cairo_t *cr;

  cairo_surface_set_device_scale (surface, scale, scale);
  cr = cairo_create (surface);
  g_clear_handle_id (&self->refine_source, g_source_remove);
  if (!grl_picture_paint_frame (self->picture, cr, scale, !self->must_refine))
    self->refine_source = g_timeout_add_once (REST_MS, refine, self);
  self->must_refine = FALSE;
  if (self->drag == GRL_DRAG_ZOOM_BOX && self->has_moved)
    paint_zoom_box (self, cr);
  cairo_destroy (cr);

  cairo_surface_flush (surface);
  pixels =
      g_bytes_new_with_free_func (cairo_image_surface_get_data (surface), stride * height * scale,
                                  (GDestroyNotify) cairo_surface_destroy, surface);
  return gdk_memory_texture_new (width * scale, height * scale, GDK_MEMORY_DEFAULT, pixels, stride);
}

static void
snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  GrlCanvas *self = GRL_CANVAS (widget);
  int width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);
  g_autoptr (GdkTexture) texture = NULL;

  if (width <= 0 || height <= 0)
    return;
  if (self->must_reveal && !grl_rect_is_empty (self->revealed))
    grl_picture_reveal (self->picture, self->revealed);
  self->must_reveal = FALSE;
  grl_picture_get_look (self->picture)->dark =
      adw_style_manager_get_dark (adw_style_manager_get_default ());
  g_signal_emit_by_name (self, "painting");
  texture = paint_texture (self, width, height, gtk_widget_get_scale_factor (widget));
  gtk_snapshot_append_texture (snapshot, texture, &GRAPHENE_RECT_INIT (0, 0, width, height));
}

static void
measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
         int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = LEAST_SIZE;
}

static void
size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  GrlCanvas *self = GRL_CANVAS (widget);

  grl_picture_get_camera (self->picture)->text_size = self->large_text       ? LARGE_TEXT
                                                      : width >= ROOMY_WIDTH ? USUAL_TEXT
                                                                             : SMALL_TEXT;
  self->must_reveal |= width < grl_picture_get_camera (self->picture)->width;
  grl_picture_set_size (self->picture, width, height);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (GTK_IS_POPOVER (child))
      gtk_popover_present (GTK_POPOVER (child));
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  GrlCanvas *self = GRL_CANVAS (object);
  const GrlLook *look = grl_picture_get_look (self->picture);

  if (id == PROP_VIEW)
    g_value_set_string (value, grl_view_name (grl_picture_get_camera (self->picture)->view));
  else
    g_value_set_boolean (value, id == PROP_BY_NET   ? look->by_net
                                : id == PROP_LABELS ? !look->no_labels
                                                    : self->large_text);
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  GrlCanvas *self = GRL_CANVAS (object);
  GrlLook *look = grl_picture_get_look (self->picture);
  GrlView view;

  if (id == PROP_BY_NET)
    look->by_net = g_value_get_boolean (value);
  else if (id == PROP_LABELS)
    look->no_labels = !g_value_get_boolean (value);
  else if (id == PROP_LARGE_TEXT)
    self->large_text = g_value_get_boolean (value);
  else if (!self->kept_flat && grl_view_from_name (g_value_get_string (value), &view))
    grl_picture_set_view (self->picture, view);
  gtk_widget_queue_allocate (GTK_WIDGET (self));
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
dispose (GObject *object)
{
  GrlCanvas *self = GRL_CANVAS (object);

  g_clear_handle_id (&self->refine_source, g_source_remove);
  g_clear_weak_pointer (&self->borrower);
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (self))) != NULL;)
    gtk_widget_unparent (child);
  G_OBJECT_CLASS (grl_canvas_parent_class)->dispose (object);
}

static void
finalize (GObject *object)
{
  grl_picture_free (GRL_CANVAS (object)->picture);
  G_OBJECT_CLASS (grl_canvas_parent_class)->finalize (object);
}

static void
grl_canvas_class_init (GrlCanvasClass *class)
{
  static const char *const notices[] = { "moved",   "pointed",   "dragged",  "dropped",
                                         "clicked", "inspected", "painting", "lent" };
  static GParamSpec *properties[N_PROPS];
  const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;
  GObjectClass *object_class = G_OBJECT_CLASS (class);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  object_class->get_property = get_property;
  object_class->set_property = set_property;
  object_class->dispose = dispose;
  object_class->finalize = finalize;
  widget_class->snapshot = snapshot;
  widget_class->measure = measure;
  widget_class->size_allocate = size_allocate;

  properties[PROP_VIEW] = g_param_spec_string ("view", NULL, NULL, "layers", flags);
  properties[PROP_BY_NET] = g_param_spec_boolean ("by-net", NULL, NULL, FALSE, flags);
  properties[PROP_LABELS] = g_param_spec_boolean ("labels", NULL, NULL, TRUE, flags);
  properties[PROP_LARGE_TEXT] = g_param_spec_boolean ("large-text", NULL, NULL, FALSE, flags);
  g_object_class_install_properties (object_class, N_PROPS, properties);

  for (guint i = 0; i < G_N_ELEMENTS (notices); i++)
    g_signal_new (notices[i], GRL_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                  0);
  g_signal_new ("grabbed", GRL_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, g_signal_accumulator_true_handled,
                NULL, NULL, G_TYPE_BOOLEAN, 0);

  gtk_widget_class_set_css_name (widget_class, "canvas");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  grl_canvas_class_add_keys (widget_class);
}

static void
grl_canvas_init (GrlCanvas *self)
{
  GtkWidget *widget = GTK_WIDGET (self);

  self->picture = grl_picture_new ();
  self->revealed = GRL_RECT_EMPTY;
  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_hexpand (widget, TRUE);
  gtk_widget_set_vexpand (widget, TRUE);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
  grl_canvas_add_input (self);
}
