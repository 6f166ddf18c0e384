/* The findings in a design's report: a section for each cause, with one marker explained. */
#include "scene/report/design-report-private.h"

#include "base/ints.h"
#include "scene/draw/marker-view.h"
#include "session/design/finding-diagnosis.h"

#include <glib/gi18n-lib.h>

#define SECONDS_A_DIAGNOSIS 10.0

enum
{
  /* In pixels. */
  PAGE_WIDTH = 920,
  HALF_WIDTH = 456,
  CLOSE_UP_HEIGHT = 340,

  MOST_GROUPS = 200,
  MOST_EXPLAINED = 16,
  MOST_ROWS = 50, /* of a group */
  MOST_FIXES = 4,
  MOST_SHAPES_COMPONENTS = 2000 /* up to which the overview shows metal, and not density */
};

static GrlPicture *
new_picture (const GrlReportWriter *self, const GrlDesignView *view, int width, int height)
{
  GrlPicture *picture = grl_picture_new ();

  *grl_picture_get_look (picture) = self->report->look;
  grl_picture_set_view (picture, GRL_VIEW_FLAT);
  grl_picture_set_scene (picture, view->map);
  grl_picture_set_size (picture, width, height);
  return picture;
}

void
grl_design_report_add_overview (GrlReportWriter *self)
{
  GrlRect world = self->view->map->bounds;
  int height =
      (int) (PAGE_WIDTH * CLAMP (grl_rect_height (world) / grl_rect_width (world), 0.3, 1));
  g_autoptr (GrlPicture) picture = new_picture (self, self->view, PAGE_WIDTH, height);
  g_autofree char *key = NULL;

  self->view->prefers_shapes = self->design->components->len <= MOST_SHAPES_COMPONENTS;
  grl_design_view_aim (self->view, picture, self->markers);
  self->view->prefers_shapes = FALSE;
  if (grl_picture_get_scene (picture) == self->view->map)
    key = grl_design_view_describe_map (self->view);
  grl_page_add_picture (&self->page, picture);
  grl_page_add (&self->page, "small", key);
}

static void
add_close_up (GrlReportWriter *self, GrlDesignView *view, const GrlScene *overlay, GrlBox box,
              guint64 hidden, int width, const char *caption)
{
  g_autoptr (GrlPicture) picture = new_picture (self, view, width, CLOSE_UP_HEIGHT);

  grl_picture_frame (picture, grl_rect_from_box (grl_design_box_around (self->design, box,
                                                                        GRL_WINDOW_TRACKS / 2)));
  grl_picture_get_camera (picture)->hidden = hidden;
  grl_design_view_aim (view, picture, NULL);
  grl_picture_set_overlay (picture, GRL_OVERLAY_FOCUS, overlay);
  grl_page_add_markup (&self->page, "<figure>");
  grl_page_add (&self->page, "figcaption", caption);
  grl_page_add_picture (&self->page, picture);
  grl_page_add_markup (&self->page, "</figure>");
}

static void
add_pictures (GrlReportWriter *self, const GrlMarker *marker, const GrlMarkerDiagnosis *diagnosis)
{
  g_autoptr (GrlMarkerView) pictures = grl_marker_view_new (
      self->view, self->design, self->findings, marker, diagnosis->offence,
      diagnosis->fixes->len > 0 ? grl_marker_diagnosis_fix (diagnosis, 0) : NULL);

  grl_page_add_markup (&self->page, "<div class=\"pair\">");
  add_close_up (self, self->view, pictures->before, pictures->bounds, pictures->idle_layers,
                pictures->after != NULL ? HALF_WIDTH : PAGE_WIDTH, _ ("As it is"));
  if (pictures->after != NULL)
    add_close_up (self, pictures->after_view, pictures->after, pictures->bounds,
                  pictures->idle_layers, HALF_WIDTH, _ ("With the first fix"));
  grl_page_add_markup (&self->page, "</div>");
}

static void
add_diagnosis (GrlReportWriter *self, const GrlMarker *marker, const GrlMarkerDiagnosis *diagnosis)
{
  grl_page_add (&self->page, "p", diagnosis->offence->text);
  add_pictures (self, marker, diagnosis);
  grl_page_add (&self->page, "h4", diagnosis->heading);
  grl_page_add (&self->page, "p", diagnosis->verdict);
  if (diagnosis->fixes->len == 0)
    return;
  grl_page_add_markup (&self->page, "<table class=\"list\">");
  grl_page_add_row (&self->page, "th", (const char *[]){ _ ("Fix"), _ ("Cost") }, 2);
  for (guint i = 0; i < diagnosis->fixes->len; i++)
    {
      const GrlDesignFix *fix = grl_marker_diagnosis_fix (diagnosis, i);
      g_autofree char *cost = grl_design_fix_describe_cost (fix);

      grl_page_add_row (&self->page, "td", (const char *[]){ fix->text, cost }, 2);
    }
  grl_page_add_markup (&self->page, "</table>");
}

static const GrlMarkerDiagnosis *
find_shown (const GrlReportWriter *self, const GrlMarker *marker)
{
  for (guint i = 0; i < self->report->diagnoses->len; i++)
    {
      const GrlMarkerDiagnosis *diagnosis = self->report->diagnoses->pdata[i];
      const GArray *own = diagnosis->offence->markers;

      if (own->len > 0 && grl_box_touches (grl_markers_at (own, 0)->box, marker->box)
          && (self->markers == self->design->markers
              || (g_str_equal (grl_markers_at (own, 0)->rule, marker->rule)
                  && grl_markers_at (own, 0)->plane == marker->plane
                  && g_strv_equal ((const char *const *) grl_markers_at (own, 0)->nets,
                                   (const char *const *) marker->nets))))
        return diagnosis;
    }
  return NULL;
}

/* Explains those of the group that the user has looked at; failing any, its first, if `may_search`.
 */
static gboolean
explain_group (GrlReportWriter *self, const GArray *markers, gboolean may_search)
{
  const GrlMarker *first = grl_markers_at (markers, 0);
  GrlBudget share = grl_budget_share (self->budget, SECONDS_A_DIAGNOSIS);
  g_autoptr (GrlMarkerDiagnosis) diagnosis = NULL;
  gboolean has_shown = FALSE;

  for (guint i = 0; i < markers->len && self->report->diagnoses->len > 0; i++)
    {
      const GrlMarkerDiagnosis *shown = find_shown (self, grl_markers_at (markers, i));

      if (shown != NULL)
        add_diagnosis (self, grl_markers_at (markers, i), shown);
      has_shown |= shown != NULL;
    }
  if (has_shown || !may_search)
    return has_shown;
  share.progress = NULL;
  diagnosis =
      grl_finding_diagnose (self->design, self->findings, first, MOST_FIXES, NULL, NULL, &share);
  add_diagnosis (self, first, diagnosis);
  return TRUE;
}

static void
add_markers (GrlReportWriter *self, const GArray *markers)
{
  const char *const states[GRL_N_MARKER_STATES] = { "", _ ("Ticked"), _ ("Waived") };
  gboolean has_states = grl_annotations_have_markers (self->report->project->annotations);
  int n_columns = has_states ? 4 : 2;
  g_autofree char *more = NULL;

  grl_page_add_markup (&self->page, "<table class=\"list\">");
  grl_page_add_row (&self->page, "th",
                    (const char *[]){ _ ("Box in µm"), _ ("Marker"), _ ("State"), _ ("Note") },
                    n_columns);
  for (guint i = 0; i < MIN (markers->len, MOST_ROWS); i++)
    {
      const GrlMarker *marker = grl_markers_at (markers, i);
      g_autofree char *box = grl_box_to_microns (marker->box, self->design->tech);
      g_autofree char *text = grl_marker_describe (marker, self->design->tech);
      const char *note, *state = states[grl_design_report_get_state (self, marker, &note)];

      grl_page_add_row (&self->page, "td", (const char *[]){ box, text, state, note }, n_columns);
    }
  grl_page_add_markup (&self->page, "</table>");
  if (markers->len > MOST_ROWS)
    more = g_strdup_printf (_ ("Of these %u, the first %d are listed."), markers->len, MOST_ROWS);
  grl_page_add (&self->page, "small", more);
}

void
grl_design_report_add_findings (GrlReportWriter *self)
{
  g_autoptr (GArray) groups = grl_findings_group (self->markers, self->design, GRL_GROUP_BY_CAUSE);
  guint n_groups = MIN (groups->len, MOST_GROUPS), n_explained = 0;

  grl_page_add (&self->page, "h2", _ ("Findings"));
  for (guint i = 0; i < n_groups; i++)
    {
      const GrlMarkerGroup *group = grl_marker_groups_at (groups, i);
      g_autoptr (GArray) markers = grl_marker_group_list (group, self->markers);
      g_autofree char *title = g_strdup_printf ("%u. %s (%u)", i + 1, group->title, markers->len);

      grl_budget_report (self->budget, _ ("Explaining"),
                         MIN (1.0, (double) i / MIN (n_groups, MOST_EXPLAINED)));
      grl_page_add (&self->page, "h3", title);
      n_explained +=
          explain_group (self, markers, i < MOST_EXPLAINED && !grl_budget_is_spent (self->budget));
      add_markers (self, markers);
    }
  if (n_explained < groups->len)
    g_ptr_array_add (self->limits,
                     g_strdup_printf (_ ("Of %u causes, %u are listed and %u explained."),
                                      groups->len, n_groups, n_explained));
  g_ptr_array_add (self->limits,
                   g_strdup (_ ("Each fix was checked by itself, on the design as it is. "
                                "Two fixes near each other may not hold together.")));
}
