#include "gtk/clip/status-bar.h"

#include "gtk/widgets/widgets.h"
#include "scene/sites.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SPACING 12 /* pixels */

struct _GrlStatusBar
{
  GtkBox parent;

  GrlWorkspace *workspace;
  char *message;
  GtkLabel *place, *timing;
};

G_DEFINE_FINAL_TYPE (GrlStatusBar, grl_status_bar, GTK_TYPE_BOX)

static void
describe_place (GString *text, const GrlGrid *grid, GrlSpot spot)
{
  GrlSite site = grl_site_nearest (grid, MAX (spot.layer, 1), spot.x, spot.y);
  g_autofree char *layer = grl_text_printable (grid->layers[site.layer].name);

  if (grid->tech != NULL)
    g_string_append_printf (text, "%s%s%s, %s µm", spot.layer != GRL_ALL_LAYERS ? layer : "",
                            spot.layer != GRL_ALL_LAYERS ? ", " : "",
                            grl_tech_length (grid->tech, lround (spot.x)).text,
                            grl_tech_length (grid->tech, lround (spot.y)).text);
  else if (spot.layer == GRL_ALL_LAYERS)
    g_string_append_printf (text, _ ("Row %d, column %d"), site.row, site.col);
  else
    g_string_append_printf (text, _ ("%s, row %d, column %d"), layer, site.row, site.col);
}

static void
describe_figure (GString *text, const GrlProblem *problem, const GrlFigure *figure)
{
  g_autofree char *title = NULL, *detail = NULL;

  if (grl_object_exists (problem, figure->object))
    {
      title = grl_object_title (problem, figure->object);
      detail = grl_object_detail (problem, figure->object);
    }
  else if (figure->text != NULL)
    title = grl_text_printable (figure->text);
  if (title != NULL)
    g_string_append_printf (text, " · %s", title);
  if (detail != NULL && *detail != '\0')
    g_string_append_printf (text, " · %s", detail);
}

static void
refresh_place (GrlStatusBar *self)
{
  const GrlProblem *problem = grl_workspace_get_problem (self->workspace);
  GrlSpot spot = grl_canvas_get_spot (grl_workspace_get_canvas (self->workspace));
  g_autoptr (GString) text = g_string_new (NULL);

  if (spot.on_world)
    describe_place (text, problem->grid, spot);
  if (spot.figure != NULL)
    describe_figure (text, problem, spot.figure);
  gtk_label_set_text (self->place, self->message != NULL ? self->message : text->str);
}

static void
refresh (GrlStatusBar *self)
{
  const GrlAnswer *answer = grl_workspace_get_answer (self->workspace);
  g_autofree char *timing = NULL;

  if (answer != NULL && answer->verdict == GRL_VERDICT_UNKNOWN)
    answer = NULL;
  if (answer != NULL && answer->ms < 1000)
    timing = g_strdup_printf (
        _ ("Answered in %s ms"),
        grl_number (answer->ms < 10 ? ceil (answer->ms * 10) / 10 : round (answer->ms)).text);
  else if (answer != NULL)
    timing =
        g_strdup_printf (_ ("Answered in %s s"), grl_number (round (answer->ms / 100) / 10).text);
  grl_label_show (self->timing, timing);
  refresh_place (self);
}

void
grl_status_bar_say (GrlStatusBar *self, const char *text)
{
  g_free (self->message);
  self->message = text != NULL ? grl_text_printable (text) : NULL;
  refresh_place (self);
}

GtkWidget *
grl_status_bar_new (GrlWorkspace *workspace)
{
  GrlStatusBar *self = g_object_new (GRL_TYPE_STATUS_BAR, "spacing", SPACING, NULL);

  self->workspace = workspace;
  grl_widget_watch (self, workspace, "changed", refresh);
  grl_widget_watch (self, grl_workspace_get_canvas (workspace), "pointed", refresh_place);
  refresh (self);
  return GTK_WIDGET (self);
}

static void
finalize (GObject *object)
{
  g_free (GRL_STATUS_BAR (object)->message);
  G_OBJECT_CLASS (grl_status_bar_parent_class)->finalize (object);
}

static void
grl_status_bar_class_init (GrlStatusBarClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
grl_status_bar_init (GrlStatusBar *self)
{
  self->place = grl_label_new ("", "numeric");
  self->timing = GTK_LABEL (gtk_label_new (""));
  gtk_widget_add_css_class (GTK_WIDGET (self), "status-bar");
  gtk_widget_add_css_class (GTK_WIDGET (self->timing), "dim-label");
  gtk_widget_set_hexpand (GTK_WIDGET (self->place), TRUE);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->place));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->timing));
}
