#include "gtk/clip/sidebar/layers-panel.h"

#include "gtk/widgets/widgets.h"
#include "scene/palette.h"

#include <glib/gi18n-lib.h>

/* In pixels. */
#define SWATCH_WIDTH 30
#define SWATCH_HEIGHT 14
#define SPACING 8

struct _GrlLayersPanel
{
  GtkBox parent;

  GrlWorkspace *workspace;
  GrlGrid *grid; /* whose layers have rows */

  GtkBox *rows;
  GtkWidget *add, *remove;
};

G_DEFINE_FINAL_TYPE (GrlLayersPanel, grl_layers_panel, GTK_TYPE_BOX)

static int
layer_of (gpointer widget)
{
  return GPOINTER_TO_INT (g_object_get_data (widget, "layer"));
}

static void
paint_swatch (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer ink)
{
  grl_palette_paint_swatch (cr, layer_of (area), GPOINTER_TO_INT (ink), width, height,
                            adw_style_manager_get_dark (adw_style_manager_get_default ()));
}

static GrlCamera *
camera_of (GrlCanvas *canvas)
{
  return grl_picture_get_camera (grl_canvas_get_picture (canvas));
}

static void
on_toggled (GrlCanvas *canvas, GtkCheckButton *check)
{
  guint64 bit = GRL_LAYER_BIT (layer_of (check));
  GrlCamera *camera = camera_of (canvas);

  camera->hidden =
      gtk_check_button_get_active (check) ? camera->hidden & ~bit : camera->hidden | bit;
  grl_camera_arrange (camera);
  gtk_widget_queue_draw (GTK_WIDGET (canvas));
}

GtkWidget *
grl_layer_row_new (GrlCanvas *canvas, int number, const GrlLayer *layer)
{
  g_autofree char *name = grl_text_printable (layer->name);
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING);
  GtkWidget *check = gtk_check_button_new_with_label (name);
  GtkWidget *swatch =
      g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", SWATCH_WIDTH, "content-height",
                    SWATCH_HEIGHT, "valign", GTK_ALIGN_CENTER, NULL);
  const char *role = layer->pins_only                     ? _ ("pins only")
                     : layer->direction == GRL_HORIZONTAL ? _ ("horizontal")
                                                          : _ ("vertical");

  gtk_check_button_set_active (GTK_CHECK_BUTTON (check),
                               !(camera_of (canvas)->hidden & GRL_LAYER_BIT (number)));
  g_object_set_data (G_OBJECT (check), "layer", GINT_TO_POINTER (number));
  g_object_set_data (G_OBJECT (swatch), "layer", GINT_TO_POINTER (number));
  gtk_widget_set_hexpand (check, TRUE);
  gtk_drawing_area_set_draw_func (
      GTK_DRAWING_AREA (swatch), paint_swatch,
      GINT_TO_POINTER (layer->pins_only ? GRL_INK_TERMINAL : GRL_INK_WIRE), NULL);
  grl_widget_watch (canvas, check, "toggled", on_toggled);
  grl_widget_watch (swatch, adw_style_manager_get_default (), "notify::dark",
                    gtk_widget_queue_draw);
  gtk_widget_add_css_class (row, "object");
  gtk_box_append (GTK_BOX (row), check);
  gtk_box_append (GTK_BOX (row), GTK_WIDGET (grl_label_new (role, "detail")));
  gtk_box_append (GTK_BOX (row), swatch);
  return row;
}

static void
make_rows (GrlLayersPanel *self)
{
  g_clear_pointer (&self->grid, grl_grid_unref);
  self->grid = grl_grid_ref (grl_workspace_get_problem (self->workspace)->grid);
  grl_box_empty (self->rows);
  for (int layer = 1; layer <= self->grid->n_layers; layer++)
    gtk_box_append (self->rows, grl_layer_row_new (grl_workspace_get_canvas (self->workspace),
                                                   layer, &self->grid->layers[layer]));
  gtk_widget_set_visible (self->add, self->grid->tech == NULL);
  gtk_widget_set_visible (self->remove, self->grid->tech == NULL);
}

static void
refresh (GrlLayersPanel *self)
{
  if (!grl_grids_have_same_layers (self->grid, grl_workspace_get_problem (self->workspace)->grid))
    make_rows (self);
}

static void
change_count (GrlLayersPanel *self, GtkWidget *button)
{
  g_autofree char *edit = NULL;

  grl_workspace_catch_up (self->workspace);
  edit = g_strdup_printf ("layers %d", self->grid->n_layers + (button == self->add ? 1 : -1));
  grl_workspace_edit (self->workspace, edit);
}

GtkWidget *
grl_layers_panel_new (GrlWorkspace *workspace)
{
  GrlLayersPanel *self = g_object_new (GRL_TYPE_LAYERS_PANEL, NULL);

  self->workspace = workspace;
  make_rows (self);
  grl_widget_watch (self, workspace, "changed", refresh);
  grl_widget_watch (self, workspace, "opened", make_rows);
  grl_widget_watch (self, self->add, "clicked", change_count);
  grl_widget_watch (self, self->remove, "clicked", change_count);
  return GTK_WIDGET (self);
}

static void
finalize (GObject *object)
{
  grl_grid_unref (GRL_LAYERS_PANEL (object)->grid);
  G_OBJECT_CLASS (grl_layers_panel_parent_class)->finalize (object);
}

static void
grl_layers_panel_class_init (GrlLayersPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("layers-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlLayersPanel, rows);
  gtk_widget_class_bind_template_child (widget_class, GrlLayersPanel, add);
  gtk_widget_class_bind_template_child (widget_class, GrlLayersPanel, remove);
}

static void
grl_layers_panel_init (GrlLayersPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
