#include "gtk/design/place-heading.h"

#include "gtk/clip/answer/diagnosis.h"
#include "gtk/widgets/widgets.h"
#include "scene/draw/draw-misses.h"
#include "scene/report.h"

#include <glib/gi18n-lib.h>

#define SPACING 4 /* pixels */

struct _GrlPlaceHeading
{
  GtkBox parent;

  GrlPlaceParts parts;
  GrlWorkspace *workspace;
  GtkLabel *offence, *bearing;
  const char *title; /* in place of the verdict's, or NULL */
};

G_DEFINE_FINAL_TYPE (GrlPlaceHeading, grl_place_heading, GTK_TYPE_BOX)

/* A routing has no violation, so it only shows where the design's is. */
static void
mark_offence (GrlPlaceHeading *self, const GrlOffence *offence)
{
  g_autoptr (GrlScene) overlay = grl_scene_new_overlay (grl_workspace_get_scene (self->workspace));
  GrlFigure figure = { GRL_FIGURE_RING, GRL_INK_CONFLICT,
                       .at = grl_rect_from_box (offence->miss.box) };

  grl_draw_on_plane (overlay, offence->miss.plane, figure);
  figure.kind = GRL_FIGURE_NOTE;
  figure.ink = GRL_INK_ZONE;
  figure.text = _ ("The marker is here");
  grl_draw_on_plane (overlay, offence->miss.plane, figure);
  grl_workspace_set_focus (self->workspace, overlay);
}

static void
refresh (GrlPlaceHeading *self)
{
  const GrlOffence *offence = grl_design_place_get_offence (self->parts.place);
  const GrlAnswer *answer = grl_workspace_get_settled_answer (self->workspace);
  gboolean is_there = offence->markers->len > 0;
  gboolean is_routed = is_there && answer != NULL && answer->routing != NULL;
  gboolean is_foreign = is_there && answer != NULL && answer->conflict != NULL
                        && !grl_design_place_owns_conflict (self->parts.place, answer);
  gboolean has_wiring = grl_design_is_routed (grl_design_session_get_design (self->parts.design));

  self->title = is_foreign   ? _ ("Another Conflict")
                : !is_routed ? NULL
                : has_wiring ? _ ("Reroutable")
                             : _ ("Routable Alone");
  grl_paragraph_show (self->offence, grl_design_place_is_cleared (self->parts.place)
                                         ? _ ("The marker is gone.")
                                         : offence->text);
  grl_label_show (self->bearing,
                  is_foreign   ? _ ("This window also holds the conflict below, which is not the "
                                      "marker’s.")
                  : !is_routed ? NULL
                  : has_wiring ? _ ("The design still has the marker. The wiring on show is new.")
                               : _ ("The design still has the finding. This window does not hold "
                                    "all that causes it."));
  grl_workspace_qualify (self->workspace, self->title);
  if (is_routed && offence->miss.plane != 0)
    mark_offence (self, offence);
}

static void
fill_report (GrlPlaceHeading *self, GrlHtmlReport *report)
{
  report->preface =
      g_strjoin (" ", gtk_label_get_text (self->offence),
                 self->title != NULL ? gtk_label_get_text (self->bearing) : NULL, NULL);
  report->title = self->title;
}

GtkWidget *
grl_place_heading_new (GrlPlaceParts parts)
{
  GrlPlaceHeading *self = g_object_new (GRL_TYPE_PLACE_HEADING, "orientation",
                                        GTK_ORIENTATION_VERTICAL, "spacing", SPACING, NULL);
  GtkBox *line = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING));
  GtkWidget *back =
      g_object_new (GTK_TYPE_BUTTON, "icon-name", "go-previous-symbolic", "action-name",
                    "place.turn", "valign", GTK_ALIGN_START, "focus-on-click", FALSE,
                    "tooltip-text", _ ("Back to the Marker and Its Fixes (D)"), NULL);

  self->parts = parts;
  self->workspace = grl_explorer_get_workspace (parts.explorer);
  self->offence = GTK_LABEL (grl_paragraph_new_narrow ("", NULL));
  self->bearing = GTK_LABEL (grl_paragraph_new_narrow ("", "detail"));
  grl_widget_set_name (back, _ ("Back to the Marker and Its Fixes"));
  gtk_widget_set_margin_end (back, SPACING);
  gtk_box_append (line, back);
  gtk_box_append (line, GTK_WIDGET (self->offence));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (line));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->bearing));
  grl_widget_watch (self, parts.place, "changed", refresh);
  grl_widget_watch (self, self->workspace, "changed", refresh);
  grl_widget_watch (self, self->workspace, "reporting", fill_report);
  refresh (self);
  return GTK_WIDGET (self);
}

static void
grl_place_heading_class_init (GrlPlaceHeadingClass *class)
{
}

static void
grl_place_heading_init (GrlPlaceHeading *self)
{
}
