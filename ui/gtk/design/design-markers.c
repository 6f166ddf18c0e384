/* The markers that the design page lists: where they come from, their groups and their order, and
 * which is chosen after an edit has changed them. */
#include "gtk/design/design-private.h"

#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define FEW_MARKERS 8 /* that an undo may bring back, for the view to go to the first */

static void
regroup (GrlDesignPage *self)
{
  g_clear_pointer (&self->groups, g_array_unref);
  g_clear_pointer (&self->order, g_array_unref);
  self->groups = grl_findings_group (self->markers, self->design_view->design, self->grouping);
  self->order = grl_ints_new ();
  for (guint i = 0; i < self->groups->len; i++)
    {
      const GArray *members = grl_marker_groups_at (self->groups, i)->members;

      g_array_append_vals (self->order, members->data, members->len);
    }
}

static gboolean
is_waived (GrlDesignPage *self, const GrlMarker *marker)
{
  return grl_design_session_get_state (self->session, marker) == GRL_MARKER_WAIVED;
}

static void
list_drawn (GrlDesignPage *self)
{
  g_clear_pointer (&self->drawn, g_array_unref);
  if (grl_design_session_count_state (self->session, self->markers, GRL_MARKER_WAIVED) == 0)
    self->drawn = g_array_ref (self->markers);
  else
    self->drawn = grl_markers_new ();
  for (guint i = 0; self->drawn != self->markers && i < self->markers->len; i++)
    if (!is_waived (self, grl_markers_at (self->markers, i)))
      grl_markers_add_copy (self->drawn, grl_markers_at (self->markers, i));
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
}

int
grl_design_page_rank (GrlDesignPage *self, int marker)
{
  int rank = 0;

  while (grl_ints_at (self->order, rank) != marker)
    rank++;
  return rank;
}

gboolean
grl_design_page_doubts (GrlDesignPage *self, const GrlMarker *marker)
{
  const GArray *found = grl_design_session_get_last_markers (self->session);

  if (self->source != GRL_SOURCE_REPORT || found == NULL)
    return FALSE;
  for (guint i = 0; i < found->len; i++)
    if (grl_box_touches (grl_markers_at (found, i)->box, marker->box))
      return FALSE;
  return TRUE;
}

/* The index among `markers` of the first of the listed ones after the chosen that is still there
 * and not waived. If none is, any that is not waived. */
static int
find_successor (GrlDesignPage *self, const GArray *markers)
{
  int rank = grl_design_page_rank (self, self->chosen.index), count = grl_ints_len (self->order);

  for (int i = 1; i < count; i++)
    {
      const GrlMarker *marker =
          grl_markers_at (self->markers, grl_ints_at (self->order, (rank + i) % count));
      int index = is_waived (self, marker) ? GRL_NONE : grl_findings_search (markers, marker);

      if (index != GRL_NONE)
        return index;
    }
  for (guint i = 0; i < markers->len; i++)
    if (!is_waived (self, grl_markers_at (markers, i)))
      return (int) i;
  return GRL_NONE;
}

/* The chosen marker stays chosen if it is among them. Otherwise `wanted` is, or GRL_NONE. */
static void
set_markers (GrlDesignPage *self, const GArray *markers, int wanted)
{
  const GrlMarker *chosen = grl_design_page_chosen_marker (self);
  int same =
      chosen != NULL && wanted == GRL_NONE ? grl_findings_search (markers, chosen) : GRL_NONE;
  g_autoptr (GArray) old = self->markers;
  GrlLocation location = self->chosen;

  if (wanted != GRL_NONE || same != GRL_NONE)
    location = (GrlLocation){ GRL_LOCATION_MARKER, wanted != GRL_NONE ? wanted : same };
  else if (chosen != NULL || location.kind == GRL_LOCATION_GROUP)
    location = (GrlLocation){ 0 };
  self->markers = g_array_ref ((GArray *) markers);
  self->chosen = (GrlLocation){ 0 };
  regroup (self);
  list_drawn (self);
  grl_design_page_refresh_list (self);
  grl_design_page_choose (self, location, wanted != GRL_NONE);
}

static void
clear_markers (GrlDesignPage *self)
{
  g_autoptr (GArray) none = grl_markers_new ();

  set_markers (self, none, GRL_NONE);
}

typedef struct
{
  GArray *markers;
  GError *error;
} Scanned;

static void
free_scanned (gpointer data)
{
  Scanned *scanned = data;

  g_clear_pointer (&scanned->markers, g_array_unref);
  g_clear_error (&scanned->error);
  g_free (scanned);
}

static void
take_scan (gpointer owner, gpointer result)
{
  const Scanned *scanned = result;

  if (scanned->error != NULL)
    grl_design_page_notify (owner, scanned->error->message);
  if (scanned->markers != NULL)
    set_markers (owner, scanned->markers, GRL_NONE);
  else
    grl_design_page_set_source (owner, GRL_SOURCE_CHECK);
}

static void
scan (GrlTask *task, gpointer design)
{
  const GrlBudget *budget = grl_task_get_budget (task);
  Scanned *scanned = g_new0 (Scanned, 1);
  g_autoptr (GrlScan) found = grl_design_scan (design, NULL, 1, 1, budget, &scanned->error);

  if (found != NULL)
    {
      g_array_unref (grl_scan_rank (found));
      scanned->markers = g_array_ref (found->places);
    }
  grl_task_finish (task, take_scan, scanned, free_scanned);
}

void
grl_design_page_set_source (GrlDesignPage *self, GrlListSource source)
{
  const GArray *markers = source == GRL_SOURCE_REPORT
                              ? grl_design_session_get_reported (self->session)
                              : grl_design_session_get_last_markers (self->session);

  self->source = source;
  grl_runner_cancel (self->scanning);
  if (source == GRL_SOURCE_SCAN)
    grl_runner_start (self->scanning, scan,
                      grl_design_ref (grl_design_session_get_design (self->session)),
                      (GDestroyNotify) grl_design_unref);
  if (source == GRL_SOURCE_SCAN || markers == NULL)
    clear_markers (self);
  else
    set_markers (self, markers, GRL_NONE);
}

void
grl_design_page_set_grouping (GrlDesignPage *self, GrlGrouping grouping)
{
  self->grouping = grouping;
  g_hash_table_remove_all (self->turned);
  set_markers (self, self->markers, GRL_NONE);
}

void
grl_design_page_step (GrlDesignPage *self, int way)
{
  int count = grl_ints_len (self->order), rank = way > 0 ? 0 : count - 1;

  if (self->chosen.kind == GRL_LOCATION_MARKER)
    rank = grl_design_page_rank (self, self->chosen.index) + way;
  else if (self->chosen.kind == GRL_LOCATION_GROUP)
    rank =
        grl_design_page_rank (
            self, grl_ints_at (grl_marker_groups_at (self->groups, self->chosen.index)->members, 0))
        + MIN (way, 0);
  grl_design_page_choose (
      self, (GrlLocation){ GRL_LOCATION_MARKER, grl_ints_at (self->order, (rank + count) % count) },
      TRUE);
}

/* After Apply that is the next marker, and after Undo the one that has come back. */
static int
find_wanted (GrlDesignPage *self, const GArray *markers, int step)
{
  const GArray *came = grl_design_session_get_came (self->session);
  const GrlMarker *chosen = grl_design_page_chosen_marker (self);

  if (step < self->checked_step && came->len > 0 && came->len <= FEW_MARKERS)
    return grl_findings_search (markers, grl_markers_at (came, 0));
  if (self->goes_on && chosen != NULL && grl_findings_search (markers, chosen) == GRL_NONE)
    return find_successor (self, markers);
  return GRL_NONE;
}

/* A report says what it says, so an edit brings up the list that can show its effect. */
static void
on_checked (GrlDesignPage *self)
{
  const GArray *markers = grl_design_session_get_last_markers (self->session);
  int step = grl_document_get_history (self->document)->position;
  gboolean was_edited = step != self->checked_step;
  int wanted = find_wanted (self, markers, step);

  self->checked_step = step;
  self->goes_on = FALSE;
  if (self->source == GRL_SOURCE_SCAN && was_edited)
    grl_design_page_set_source (self, GRL_SOURCE_SCAN);
  else if (self->source == GRL_SOURCE_CHECK || was_edited)
    {
      self->source = GRL_SOURCE_CHECK;
      set_markers (self, markers, wanted);
    }
}

static void
on_repaired (GrlDesignPage *self, const char *summary)
{
  g_free (self->repaired);
  self->repaired = g_strdup (summary);
  self->goes_on &= grl_design_session_get_markers (self->session) == NULL;
  grl_design_page_notify (self, summary);
  grl_design_page_changed (self);
}

static void
forget_repair (GrlDesignPage *self)
{
  g_clear_pointer (&self->repaired, g_free);
}

/* Files that were added may have brought a report. */
static void
on_opened (GrlDesignPage *self)
{
  gboolean has_report = grl_design_session_get_reported (self->session)->len > 0;

  self->checked_step = grl_document_get_history (self->document)->position;
  grl_design_page_choose (self, (GrlLocation){ 0 }, FALSE);
  grl_design_page_set_source (self, has_report ? GRL_SOURCE_REPORT : GRL_SOURCE_CHECK);
}

static GrlListSource
first_source (GrlDesignPage *self)
{
  return grl_design_session_get_reported (self->session)->len > 0
                 && !grl_document_can_undo (self->document)
             ? GRL_SOURCE_REPORT
             : GRL_SOURCE_CHECK;
}

void
grl_design_page_set_up_markers (GrlDesignPage *self)
{
  self->source = first_source (self);
  self->checked_step = grl_document_get_history (self->document)->position;
  self->markers = self->source == GRL_SOURCE_REPORT
                      ? g_array_ref ((GArray *) grl_design_session_get_reported (self->session))
                      : grl_markers_new ();
  regroup (self);
  list_drawn (self);
  grl_runner_watch_progress (self->scanning, grl_design_page_show_progress);
  grl_widget_watch (self, self->session, "changed", list_drawn);
  grl_widget_watch (self, self->session, "checked", on_checked);
  grl_widget_watch (self, self->session, "repaired", on_repaired);
  grl_widget_watch (self, self->document, "opened", on_opened);
  grl_widget_watch (self, self->document, "changed", forget_repair);
}
