#include "gtk/clip/answer/map-view.h"

#include "gtk/clip/answer/answer-panel.h"
#include "gtk/clip/answer/diagnosis.h"
#include "gtk/widgets/widgets.h"

/* With more cells across than this, one is too narrow for a value. */
#define MOST_WIDE_CELLS 9

struct _GrlMapView
{
  GtkGrid parent;

  int n_x, n_y;
};

G_DEFINE_FINAL_TYPE (GrlMapView, grl_map_view, GTK_TYPE_GRID)

/* An x or a y of -1 is the axis. Where cells are narrow, each value takes the width of two, and
 * those under the map alternate between two rows. */
static GdkRectangle
place_of (GrlMapView *self, int x, int y)
{
  int span = self->n_x > MOST_WIDE_CELLS ? 2 : 1;

  return (GdkRectangle){ x < 0 ? 0 : span + x, self->n_y - 1 - y + (y < 0 ? x % span : 0),
                         x < 0 || y < 0 ? span : 1, 1 };
}

static GtkWidget *
child_at (GrlMapView *self, int x, int y)
{
  GdkRectangle place = place_of (self, x, y);

  return gtk_grid_get_child_at (GTK_GRID (self), place.x, place.y);
}

static void
lay_out (GrlMapView *self, GrlWorkspace *workspace, int n_x, int n_y)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (self))) != NULL;)
    gtk_grid_remove (GTK_GRID (self), child);
  self->n_x = n_x;
  self->n_y = n_y;
  for (int y = n_y - 1; y >= -1; y--)
    for (int x = y < 0 ? 0 : -1; x < n_x; x++)
      {
        GtkWidget *child = x < 0 || y < 0 ? GTK_WIDGET (grl_label_new (NULL, "numeric"))
                                          : grl_edit_button_new (workspace);
        GdkRectangle place = place_of (self, x, y);

        if (GTK_IS_LABEL (child))
          g_object_set (child, "xalign", y < 0 && place.width > 1 ? 0.0 : 0.5, "max-width-chars", 1,
                        NULL);
        gtk_widget_set_hexpand (child, TRUE);
        gtk_grid_attach (GTK_GRID (self), child, place.x, place.y, place.width, place.height);
      }
}

static void
show_value (GtkWidget *label, const GrlAxis *axis, int i)
{
  grl_label_show (GTK_LABEL (label), grl_number (grl_axis_value (axis, i)).text);
  grl_widget_set_class (label, "current", i == axis->current);
}

static gboolean
is_unroutable (const GrlMap *map, int x, int y)
{
  return x < grl_axis_len (&map->x) && y < grl_axis_len (&map->y)
         && grl_map_cell (map, x, y)->verdict == GRL_VERDICT_UNROUTABLE;
}

static void
show_verdict (GtkWidget *button, GrlVerdict verdict)
{
  static const char *const marks[] = {
    [GRL_VERDICT_UNKNOWN] = "?", [GRL_VERDICT_ROUTABLE] = "✓", [GRL_VERDICT_UNROUTABLE] = "×"
  };

  gtk_button_set_label (GTK_BUTTON (button), marks[verdict]);
  gtk_widget_set_css_classes (button, (const char *[]){ grl_verdict_style (verdict), NULL });
}

static void
show_cell (GtkWidget *button, const GrlMap *map, int x, int y)
{
  GrlVerdict verdict = grl_map_cell (map, x, y)->verdict;
  gboolean is_routable = verdict == GRL_VERDICT_ROUTABLE;
  g_autofree char *edit = grl_map_get_edit (map, x, y);
  g_autofree char *name = g_strdup_printf ("%s: %s", edit, grl_verdict_title (verdict));

  show_verdict (button, verdict);
  grl_widget_set_class (button, "frontier-above", is_routable && is_unroutable (map, x, y + 1));
  grl_widget_set_class (button, "frontier-right", is_routable && is_unroutable (map, x + 1, y));
  grl_widget_set_class (button, "current", x == map->x.current && y == map->y.current);
  grl_widget_set_name (button, name);
  gtk_widget_set_tooltip_text (button, name);
  gtk_widget_set_name (button, edit);
  grl_edit_button_set_edit (button, edit);
}

void
grl_map_view_show (GrlMapView *self, GrlWorkspace *workspace, const GrlMap *map)
{
  if (self->n_x != grl_axis_len (&map->x) || self->n_y != grl_axis_len (&map->y))
    lay_out (self, workspace, grl_axis_len (&map->x), grl_axis_len (&map->y));
  for (int x = 0; x < self->n_x; x++)
    show_value (child_at (self, x, -1), &map->x, x);
  for (int y = 0; y < self->n_y; y++)
    {
      show_value (child_at (self, -1, y), &map->y, y);
      for (int x = 0; x < self->n_x; x++)
        show_cell (child_at (self, x, y), map, x, y);
    }
}

void
grl_map_view_blank (GrlMapView *self)
{
  for (int y = 0; y < self->n_y; y++)
    for (int x = 0; x < self->n_x; x++)
      show_verdict (child_at (self, x, y), GRL_VERDICT_UNKNOWN);
}

static void
grl_map_view_class_init (GrlMapViewClass *class)
{
}

static void
grl_map_view_init (GrlMapView *self)
{
  gtk_grid_set_column_homogeneous (GTK_GRID (self), TRUE);
  gtk_widget_add_css_class (GTK_WIDGET (self), "map");
}
