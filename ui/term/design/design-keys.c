/* The keys of a whole design. */
#include "term/design/term-design.h"

#define TRACKS_AROUND_A_NAME 12

static gboolean
need_marker (GrlTerm *term)
{
  if (grl_term_marker (term) == NULL)
    grl_term_tell (term, GRL_TERM_BAD, "%s", _ ("There is no marker."));
  return grl_term_marker (term) != NULL;
}

/* It goes round, and passes over those that are waived. */
static void
step (GrlTerm *term, gunichar key)
{
  GrlTermDesign *view = term->design;
  int n_markers = grl_ints_len (view->order), position = view->current;

  if (n_markers == 0)
    {
      grl_term_warn (term, _ ("There is no marker."));
      return;
    }
  for (int i = 0; i < n_markers; i++)
    {
      position = (position + (key == 'n' ? 1 : n_markers - 1)) % n_markers;
      if (grl_design_session_get_state (
              view->session, grl_markers_at (view->markers, grl_ints_at (view->order, position)))
          != GRL_MARKER_WAIVED)
        break;
    }
  term->first_line = 0;
  grl_term_choose_marker (term, position);
}

static gboolean
take_repair (GrlTerm *term, const char *key, GError **error)
{
  GrlTermDesign *view = term->design;
  g_autoptr (GArray) chosen = NULL;

  if (strchr ("mgac", *key) == NULL)
    return FALSE;
  if (grl_ints_len (view->order) == 0
      || (strchr ("mg", *key) != NULL
          && (grl_term_marker (term) == NULL
              || grl_findings_search (view->markers, grl_term_marker (term)) == GRL_NONE)))
    {
      grl_term_warn (term, _ ("There is no marker."));
      return TRUE;
    }
  if (*key == 'g')
    chosen = grl_marker_group_list (grl_term_marker_group (term), view->markers);
  if (*key == 'm')
    grl_markers_add_copy (chosen = grl_markers_new (), grl_term_marker (term));
  grl_term_turn_to (term, &grl_page_markers);
  grl_design_session_repair (view->session, chosen, *key == 'c');
  grl_term_tell (term, GRL_TERM_PLAIN, "%s",
                 _ ("Press c to stop, and keep what has been repaired."));
  return TRUE;
}

static void
ask_repair (GrlTerm *term, gunichar key)
{
  if (grl_term_shows_box (term) || need_marker (term))
    grl_term_ask (term,
                  _ ("Repair (m) this marker, (g) its group, (a) all, (c) all, moving cells?"),
                  NULL, take_repair);
}

static void
stop (GrlTerm *term, gunichar key)
{
  GrlTermDesign *view = term->design;

  if (grl_runner_is_busy (view->plotting))
    grl_runner_stop (view->plotting);
  else if (grl_design_session_is_busy (view->session))
    grl_design_session_stop (view->session);
  else if (view->place != NULL && grl_design_place_is_busy (view->place))
    grl_design_place_stop (view->place);
  else
    grl_design_session_resume (view->session);
}

static void
set_state (GrlTerm *term, gunichar key)
{
  GrlDesignSession *session = term->design->session;
  GrlMarkerState state = key == ' ' ? GRL_MARKER_TICKED : GRL_MARKER_WAIVED;
  const GrlMarker *marker = grl_term_marker (term);

  if (need_marker (term))
    grl_design_session_set_state (
        session, marker,
        grl_design_session_get_state (session, marker) == state ? GRL_MARKER_OPEN : state);
}

static gboolean
take_note (GrlTerm *term, const char *note, GError **error)
{
  grl_design_session_set_note (term->design->session, grl_term_marker (term), note);
  return TRUE;
}

static void
ask_note (GrlTerm *term, gunichar key)
{
  if (need_marker (term))
    grl_term_ask (term, _ ("Note:"),
                  grl_design_session_get_note (term->design->session, grl_term_marker (term)),
                  take_note);
}

static void
change_list (GrlTerm *term, gunichar key)
{
  GrlTermDesign *view = term->design;

  if (key == 'g')
    view->grouping =
        view->grouping == GRL_GROUP_BY_CAUSE ? GRL_GROUP_BY_HOTSPOT : GRL_GROUP_BY_CAUSE;
  else if (view->lists_report || grl_design_session_get_reported (view->session)->len > 0)
    view->lists_report = !view->lists_report;
  else
    grl_term_tell (term, GRL_TERM_BAD, "%s", _ ("No report with markers is among the files."));
  grl_term_list_markers (term);
  grl_term_turn_to (term, &grl_page_markers);
}

static void
pan (GrlTerm *term, gunichar key)
{
  gunichar letter = g_unichar_tolower (key);

  grl_sight_pan (&term->sight, (letter == 'l') - (letter == 'h'),
                 (letter == 'k') - (letter == 'j'));
}

static void
zoom (GrlTerm *term, gunichar key)
{
  if (key == 'F')
    term->sight.wanted = grl_design_bounds (grl_term_design (term));
  else if (key == '.')
    grl_term_look_at_marker (term);
  else
    grl_sight_zoom (&term->sight, key == 'z' || key == '+');
}

static void
choose_layer (GrlTerm *term, gunichar key)
{
  GrlTermDesign *view = term->design;
  int layer = key == '<' ? view->layer - 1 : key == '>' ? view->layer + 1 : (int) key - '0';

  if (key == 'v')
    view->shows_one = !view->shows_one;
  else if (layer >= 0 && layer <= grl_term_design (term)->tech->n_layers)
    view->layer = layer;
}

/* The next marker in which it takes part. */
static gboolean
find_marker (GrlTerm *term, const char *name)
{
  GrlTermDesign *view = term->design;

  for (int i = 1; i <= grl_ints_len (view->order); i++)
    {
      int position = (view->current + i) % grl_ints_len (view->order);
      const GrlMarker *marker = grl_markers_at (view->markers, grl_ints_at (view->order, position));

      if (!g_strv_contains ((const char *const *) marker->nets, name))
        continue;
      grl_term_choose_marker (term, position);
      grl_term_look_at_marker (term);
      return TRUE;
    }
  return FALSE;
}

static gboolean
take_name (GrlTerm *term, const char *name, GError **error)
{
  const GrlDesign *design = grl_term_design (term);
  GrlBox box;

  if (*name == '\0' || find_marker (term, name))
    return TRUE;
  if (!grl_box_from_microns (name, design->tech, &box, NULL)
      && !grl_design_locate (design, name, &box, error))
    return FALSE;
  term->sight.wanted = grl_design_box_around (design, box, TRACKS_AROUND_A_NAME);
  return TRUE;
}

static gboolean
take_edit (GrlTerm *term, const char *edit, GError **error)
{
  return grl_edit_is_blank (edit) || grl_document_edit (term->document, edit, error);
}

static void
ask_line (GrlTerm *term, gunichar key)
{
  grl_term_ask (term, key == '/' ? "/" : ":", "", key == '/' ? take_name : take_edit);
}

/* clang-format off */
const GrlBinding grl_design_bindings[] = {
  { "npN", "n p ↑↓", N_("The next marker, the previous one"), step },
  { "", "Enter f y", N_("Explain it; its fixes; the history. Esc goes back to the list") },
  { "a", "a", N_("Apply the fix on show"), grl_term_apply_fix },
  { "r", "r", N_("Repair this marker, its group or all"), ask_repair },
  { "c", "c", N_("Stop the work in hand, or take up a check again"), stop },
  { " x", N_("Space x"), N_("Tick the marker, waive it"), set_state },
  { "#", "#", N_("Write a note on it"), ask_note },
  { "gb", "g b", N_("Group by cause or hotspot; list the report’s markers or ours"), change_list },
  { "oO", "o O", N_("Open the marker in a tab; open what the map shows"), grl_term_open_tab },
  { "[]X", "[ ] X", N_("The previous tab, the next; close it"), grl_term_switch_tab },
  { "i", "i", N_("What if: plot the markers over a rule’s values"), grl_term_ask_what_if },
  { "hjklHJKL", "HJKL", N_("Pan"), pan },
  { "zZ+-F.", "z Z F .", N_("Zoom in, out, to the whole design, to the marker"), zoom },
  { "0123456789<>v", "0 1…9 <> v", N_("All layers, one, the next; a fix with or without the old"),
    choose_layer },
  { "/:", "/ :", N_("Find a net’s marker, a pin, cell or box; type any edit"), ask_line },
  { "uU", "u U", N_("Undo, redo"), grl_term_undo },
  { "sSe", "s S e", N_("Save the project, save as; export DEF, LEF or Tcl"), grl_term_save },
  { "?", "?", N_("This help"), grl_term_show_help },
  { "q", "q", N_("Quit"), grl_term_quit },
  { 0 },
};
/* clang-format on */
