#include "gtk/clip/comparison.h"

#include "gtk/clip/answer/answer-panel.h"
#include "gtk/widgets/widgets.h"
#include "scene/draw/draw.h"

#include <glib/gi18n-lib.h>

#define SPACING 6 /* pixels */

typedef struct
{
  GrlCanvas *canvas;
  GtkImage *icon;
  GtkLabel *heading;
} Side;

struct _GrlComparison
{
  GtkBox parent;

  GrlWorkspace *workspace;
  Side before, after;
  GrlScene *origin; /* or NULL */
};

G_DEFINE_FINAL_TYPE (GrlComparison, grl_comparison, GTK_TYPE_BOX)

/* Gives the scene, which the side's canvas keeps. */
static const GrlScene *
show_step (GrlComparison *self, Side *side, int step, const char *heading)
{
  GrlSession *session = grl_workspace_get_session (self->workspace);
  const GrlAnswer *answer = grl_session_get_step_answer (session, step);
  const GrlProblem *problem =
      answer != NULL ? answer->problem : grl_session_get_step_problem (session, step);
  GrlVerdict verdict = grl_session_get_step_verdict (session, step);
  g_autoptr (GrlScene) scene = grl_draw_problem (problem, answer != NULL ? answer->routing : NULL);
  g_autoptr (GrlScene) conflict = NULL;

  if (answer != NULL && answer->conflict != NULL
      && !(grl_workspace_get_hidden (self->workspace) & GRL_HIDES_CLASS))
    conflict = grl_draw_conflict (scene, problem, answer->conflict);
  grl_canvas_set_scene (side->canvas, scene);
  grl_canvas_set_overlay (side->canvas, GRL_OVERLAY_FOCUS, conflict);
  gtk_label_set_text (side->heading, heading);
  gtk_image_set_from_icon_name (side->icon, grl_verdict_icon (verdict));
  gtk_widget_set_css_classes (GTK_WIDGET (side->icon),
                              (const char *[]){ grl_verdict_style (verdict), NULL });
  gtk_widget_set_tooltip_text (GTK_WIDGET (side->icon), grl_verdict_title (verdict));
  return grl_picture_get_scene (grl_canvas_get_picture (side->canvas));
}

static const GrlScene *
show_origin (GrlComparison *self)
{
  grl_canvas_set_scene (self->before.canvas, self->origin);
  grl_canvas_set_overlay (self->before.canvas, GRL_OVERLAY_FOCUS, NULL);
  gtk_label_set_text (self->before.heading, _ ("The Design’s Wiring"));
  gtk_image_clear (self->before.icon);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->before.icon), NULL);
  return self->origin;
}

static void
refresh (GrlComparison *self)
{
  GrlSession *session = grl_workspace_get_session (self->workspace);
  int step = grl_session_get_position (session);
  g_autofree char *edit = NULL, *heading = NULL;
  g_autoptr (GrlScene) changes = NULL;
  const GrlScene *before, *after;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  edit = grl_text_printable (step > 0 ? grl_session_get_step_edit (session, step) : "");
  heading = step > 0 ? g_strdup_printf (_ ("After “%s”"), edit)
                     : g_strdup (self->origin != NULL ? _ ("Rerouted") : _ ("No edit to compare"));
  before = step == 0 && self->origin != NULL
               ? show_origin (self)
               : show_step (self, &self->before, MAX (step - 1, 0), _ ("Before"));
  after = show_step (self, &self->after, step, heading);
  changes = grl_draw_changes (before, after);
  changes->dims = !grl_rect_is_empty (grl_scene_extent (changes));
  grl_canvas_set_overlay (self->after.canvas, GRL_OVERLAY_SELECTION, changes);
}

void
grl_comparison_set_origin (GrlComparison *self, const GrlScene *origin)
{
  g_clear_pointer (&self->origin, grl_scene_unref);
  self->origin = grl_scene_ref (origin);
  refresh (self);
}

/* Whichever canvas the user has moved in, the other follows. */
static void
follow (GrlCanvas *follower, GrlCanvas *leader)
{
  grl_camera_look_as (grl_picture_get_camera (grl_canvas_get_picture (follower)),
                      grl_picture_get_camera (grl_canvas_get_picture (leader)));
  gtk_widget_queue_draw (GTK_WIDGET (follower));
}

static void
add_side (GrlComparison *self, Side *side)
{
  GtkWidget *column = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *bar = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING);

  side->canvas = GRL_CANVAS (grl_canvas_new ());
  side->icon = GTK_IMAGE (gtk_image_new ());
  side->heading = grl_label_new ("", "heading");
  gtk_widget_add_css_class (column, "side");
  gtk_widget_add_css_class (bar, "side-heading");
  gtk_box_append (GTK_BOX (bar), GTK_WIDGET (side->icon));
  gtk_box_append (GTK_BOX (bar), GTK_WIDGET (side->heading));
  gtk_box_append (GTK_BOX (column), bar);
  gtk_box_append (GTK_BOX (column), GTK_WIDGET (side->canvas));
  gtk_box_append (GTK_BOX (self), column);
}

GrlCanvas *
grl_comparison_get_canvas (GrlComparison *self, gboolean after)
{
  return after ? self->after.canvas : self->before.canvas;
}

GtkWidget *
grl_comparison_new (GrlWorkspace *workspace)
{
  GrlComparison *self = g_object_new (GRL_TYPE_COMPARISON, "homogeneous", TRUE, NULL);

  self->workspace = workspace;
  grl_widget_watch (self, workspace, "settled", refresh);
  g_signal_connect_after (self, "map", G_CALLBACK (refresh), NULL);
  return GTK_WIDGET (self);
}

static void
finalize (GObject *object)
{
  g_clear_pointer (&GRL_COMPARISON (object)->origin, grl_scene_unref);
  G_OBJECT_CLASS (grl_comparison_parent_class)->finalize (object);
}

static void
grl_comparison_class_init (GrlComparisonClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
grl_comparison_init (GrlComparison *self)
{
  add_side (self, &self->before);
  add_side (self, &self->after);
  grl_widget_watch (self->before.canvas, self->after.canvas, "moved", follow);
  grl_widget_watch (self->after.canvas, self->before.canvas, "moved", follow);
}
