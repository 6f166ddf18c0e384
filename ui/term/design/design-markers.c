/* The list of markers, and the one that is chosen. */
#include "term/design/term-design.h"

enum
{
  BLOCK = 100, /* markers that the page holds at a time; a design may have a million */
  TRACKS_IN_SIGHT = 6
};

static int
count_markers (const GrlTermDesign *self)
{
  return grl_ints_len (self->order);
}

const GrlMarker *
grl_term_marker (const GrlTerm *self)
{
  const GrlTermDesign *view = self->design;

  if (view->tab != NULL)
    return grl_design_place_get_marker (view->tab);
  return count_markers (view) > 0
             ? grl_markers_at (view->markers, grl_ints_at (view->order, view->current))
             : NULL;
}

const GrlMarkerGroup *
grl_term_marker_group (const GrlTerm *self)
{
  const GrlTermDesign *view = self->design;
  guint group = 0;

  for (int end = 0; (end += grl_ints_len (grl_marker_groups_at (view->groups, group)->members))
                    <= view->current;)
    group++;
  return grl_marker_groups_at (view->groups, group);
}

void
grl_term_look_at_marker (GrlTerm *self)
{
  const GrlMarker *marker = grl_term_marker (self);
  const GrlDesign *design = grl_term_design (self);

  if (marker == NULL)
    return;
  self->sight.wanted = grl_design_box_around (
      design, grl_box_grow (marker->box, grl_design_track_pitch (design)), TRACKS_IN_SIGHT);
  self->design->layer = GRL_PLANE_LAYER (marker->plane);
}

/* A marker that stays chosen keeps its place, and the map stays where the user has put it. */
void
grl_term_choose_marker (GrlTerm *self, int position)
{
  GrlTermDesign *view = self->design;
  const GrlMarker *marker;

  grl_term_leave_tab (self);
  view->current = MAX (MIN (position, count_markers (view) - 1), 0);
  marker = grl_term_marker (self);
  self->is_stale = TRUE;
  if (marker != NULL && view->place != NULL
      && grl_markers_are_same (marker, grl_design_place_get_marker (view->place)))
    return;
  g_clear_object (&view->place);
  if (marker == NULL)
    return;
  view->place = grl_design_session_glance_at (view->session, marker);
  g_signal_connect_swapped (view->place, "changed", G_CALLBACK (grl_term_follow_place), self);
  if (self->page == &grl_page_marker_fixes)
    grl_term_turn_to (self, &grl_page_marker);
  grl_term_look_at_marker (self);
}

static int
find_position (const GrlTermDesign *view, const GrlMarker *marker)
{
  int index = marker != NULL ? grl_findings_search (view->markers, marker) : GRL_NONE;

  for (int i = 0; index != GRL_NONE && i < count_markers (view); i++)
    if (grl_ints_at (view->order, i) == index)
      return i;
  return GRL_NONE;
}

void
grl_term_count_waived (GrlTerm *self)
{
  GrlTermDesign *view = self->design;

  view->n_waived =
      view->markers != NULL
          ? grl_design_session_count_state (view->session, view->markers, GRL_MARKER_WAIVED)
          : 0;
}

/* One that has just come is the next to look at, and else the one that has moved up. */
void
grl_term_list_markers (GrlTerm *self)
{
  GrlTermDesign *view = self->design;
  const GArray *markers = view->lists_report ? grl_design_session_get_reported (view->session)
                                             : grl_design_session_get_last_markers (view->session);
  const GArray *came = grl_design_session_get_came (view->session);
  gboolean is_new = markers != view->markers;
  int position = GRL_NONE;

  g_clear_pointer (&view->markers, g_array_unref);
  g_clear_pointer (&view->groups, g_array_unref);
  g_array_set_size (view->order, 0);
  if (markers != NULL)
    {
      view->markers = g_array_ref ((GArray *) markers);
      view->groups = grl_findings_group (markers, grl_term_design (self), view->grouping);
      for (guint i = 0; i < view->groups->len; i++)
        g_array_append_vals (view->order, grl_marker_groups_at (view->groups, i)->members->data,
                             grl_marker_groups_at (view->groups, i)->members->len);
      if (is_new && came->len > 0 && !view->lists_report && view->tab == NULL)
        position = find_position (view, grl_markers_at (came, 0));
      if (position == GRL_NONE && view->place != NULL)
        position = find_position (view, grl_design_place_get_marker (view->place));
    }
  grl_term_count_waived (self);
  view->current =
      MAX (MIN (position != GRL_NONE ? position : view->current, count_markers (view) - 1), 0);
  if (view->tab == NULL)
    grl_term_choose_marker (self, view->current);
}

static void
offer_marker (GrlTerm *term, const GrlMarker *marker)
{
  static const char *const boxes[GRL_N_MARKER_STATES] = { "[ ]", "[x]", "[~]" };
  GrlMarkerState state = grl_design_session_get_state (term->design->session, marker);
  const GrlTech *tech = grl_term_design (term)->tech;
  GrlMarker bare = *marker;
  g_autofree char *text = NULL;

  bare.needed = 0;
  text = term->design->grouping == GRL_GROUP_BY_CAUSE && *marker->nets != NULL
             ? g_strjoinv (", ", marker->nets)
             : grl_marker_describe (&bare, tech);
  grl_term_offer (term, state == GRL_MARKER_OPEN ? GRL_TERM_PLAIN : GRL_TERM_FAINT, "%s %s",
                  boxes[state], text);
}

static void
say_all_clear (GrlTerm *term)
{
  guint n_unchecked = grl_term_design (term)->tech->unmodelled->len;

  grl_term_say (term, GRL_TERM_GOOD, "%s", _ ("There are no markers."));
  if (!grl_design_is_routed (grl_term_design (term)))
    grl_term_say (
        term, GRL_TERM_PLAIN, "%s",
        _ ("The design has no wiring, so each pin was checked alone, and the bottlenecks. "
           "“gridlock scan” looks further."));
  if (n_unchecked > 0)
    grl_term_say (term, GRL_TERM_PLAIN,
                  g_dngettext (GETTEXT_PACKAGE, "%u rule is not checked; “gridlock info” names it.",
                               "%u rules are not checked; “gridlock info” lists them.",
                               n_unchecked),
                  n_unchecked);
  if (grl_document_can_undo (term->document))
    grl_term_say (term, GRL_TERM_PLAIN, "\n%s",
                  _ ("Press s to save the project, or e to write a DEF file."));
}

static void
fill (GrlTerm *term)
{
  const GrlTermDesign *view = term->design;
  int first = view->current / BLOCK * BLOCK, start = 0;
  gboolean is_stale = !view->lists_report && grl_design_session_get_markers (view->session) == NULL;
  gboolean is_busy = grl_design_session_is_busy (view->session);

  if (view->markers == NULL || (is_stale && (view->markers->len == 0 || !is_busy)))
    grl_term_say (term, GRL_TERM_FAINT, "%s",
                  is_busy ? _ ("Checking…")
                          : _ ("The check was stopped. Press c to take it up again."));
  else if (view->markers->len == 0)
    say_all_clear (term);
  for (guint i = 0; view->markers != NULL && i < view->groups->len; i++)
    {
      const GrlMarkerGroup *group = grl_marker_groups_at (view->groups, i);
      int end = start + grl_ints_len (group->members);

      if (end > first && start < first + BLOCK)
        grl_term_say (term, GRL_TERM_STRONG, "%s (%d)", group->title, end - start);
      for (int k = MAX (start, first); k < MIN (end, first + BLOCK); k++)
        offer_marker (term, grl_markers_at (view->markers, grl_ints_at (view->order, k)));
      start = end;
    }
  term->item = view->current - first;
}

static gboolean
take_key (GrlTerm *term, int item, gunichar key)
{
  int step = key == GRL_KEY_HOME  ? -term->design->current
             : key == GRL_KEY_END ? count_markers (term->design)
                                  : grl_term_find_step (key);

  if (key == GRL_KEY_ENTER)
    grl_term_turn_to (term, &grl_page_marker);
  else if (step != 0)
    grl_term_choose_marker (term, term->design->current + step);
  return key == GRL_KEY_ENTER || step != 0;
}

/* The list is the whole design's, so turning to it leaves a tab. */
static void
enter (GrlTerm *term, int item)
{
  if (term->design->tab != NULL)
    grl_term_choose_marker (term, term->design->current);
}

const GrlPage grl_page_markers = {
  .title = N_ ("Markers"),
  .hint = N_ ("Enter explain  r repair  o tab"),
  .key = GRL_KEY_ESCAPE,
  .fill = fill,
  .choose = enter,
  .take_key = take_key,
};
