/* The places that are open, as a line of tabs. The first is the whole design. */
#include "term/design/term-design.h"

#define MOST_TITLE_WIDTH 24

static const GPtrArray *
get_places (const GrlTerm *term)
{
  return grl_design_session_get_places (term->design->session);
}

/* 0 for the whole design. */
static int
find_front (const GrlTerm *term)
{
  guint index;

  return g_ptr_array_find ((GPtrArray *) get_places (term), term->design->tab, &index)
             ? (int) index + 1
             : 0;
}

void
grl_term_leave_tab (GrlTerm *self)
{
  GrlTermDesign *view = self->design;

  if (view->tab == NULL)
    return;
  g_signal_handlers_disconnect_by_data (view->tab, self);
  grl_design_place_keep (view->tab, 0);
  grl_term_drop_window (self);
  g_clear_object (&view->tab);
  g_clear_object (&view->place);
}

static void
show_tab (GrlTerm *term, GrlDesignPlace *place)
{
  GrlTermDesign *view = term->design;

  grl_term_leave_tab (term);
  g_clear_object (&view->place);
  if (place == NULL)
    {
      grl_term_choose_marker (term, view->current);
      grl_term_turn_to (term, &grl_page_markers);
      return;
    }
  view->tab = g_object_ref (place);
  if (grl_design_place_get_marker (place) == NULL)
    {
      grl_term_show_window (term);
      return;
    }
  view->place = g_object_ref (place);
  g_signal_connect_swapped (place, "changed", G_CALLBACK (grl_term_follow_place), term);
  grl_term_list_markers (term);
  grl_term_look_at_marker (term);
  grl_term_turn_to (term, &grl_page_marker);
}

void
grl_term_follow_places (GrlTerm *self)
{
  if (self->design->tab != NULL && find_front (self) == 0)
    show_tab (self, NULL);
  self->is_stale = TRUE;
}

void
grl_term_open_tab (GrlTerm *term, gunichar key)
{
  GrlDesignSession *session = term->design->session;
  GrlBox box = grl_box_intersection (term->sight.wanted, grl_term_design (term)->die);
  GrlBox largest =
      grl_design_box_around (grl_term_design (term), (GrlBox){ 0 }, GRL_MAX_WINDOW_TRACKS);

  if (key == 'o' && grl_term_marker (term) != NULL)
    show_tab (term, grl_design_session_open_marker (session, grl_term_marker (term)));
  else if (grl_box_is_empty (box))
    grl_term_warn (term, _ ("The map shows no part of the design."));
  else if (MAX (grl_box_width (box), grl_box_height (box)) > grl_box_width (largest))
    grl_term_warn (term, _ ("That is too large to open. Zoom in first."));
  else
    show_tab (term, grl_design_session_open_box (session, NULL, box));
}

void
grl_term_switch_tab (GrlTerm *term, gunichar key)
{
  int count = (int) get_places (term)->len + 1;
  int next = (find_front (term) + (key == ']' ? 1 : count - 1)) % count;

  if (count == 1)
    grl_term_warn (term, _ ("No place is open. Press o to open the marker in a tab."));
  else if (key != 'X')
    show_tab (term, next > 0 ? get_places (term)->pdata[next - 1] : NULL);
  else if (term->design->tab != NULL)
    grl_design_session_close_place (term->design->session, term->design->tab);
}

static char *
name_tab (const GrlTerm *term, int position)
{
  GrlDesignPlace *place = position > 0 ? get_places (term)->pdata[position - 1] : NULL;
  const GrlMarker *marker = place != NULL ? grl_design_place_get_marker (place) : NULL;
  g_autofree char *name = place == NULL ? g_strdup (_ ("Design"))
                          : marker != NULL && *marker->nets != NULL
                              ? g_strjoinv (", ", marker->nets)
                              : g_strdup (grl_design_place_get_title (place));
  g_autofree char *printable = grl_text_printable (name);

  return g_strconcat (" ", printable, " ", NULL);
}

/* Tabs on the left make way for the one in front. */
gboolean
grl_term_draw_tabs (GrlTerm *self, GrlBox line)
{
  int count = (int) get_places (self)->len + 1, front = find_front (self), first = front;
  int x = line.x0;

  if (count == 1)
    return FALSE;
  for (int i = front, room = grl_box_width (line) - 1; i >= 0 && room >= 0; i--)
    {
      g_autofree char *name = name_tab (self, i);

      room -= MIN (grl_screen_measure (name), MOST_TITLE_WIDTH) + 1;
      first = room >= 0 ? i : first;
    }
  if (first > 0)
    grl_screen_put (self->screen, x++, line.y0, U'←', GRL_TERM_STRONG);
  for (int i = first; i < count && x < line.x1; i++)
    {
      g_autofree char *name = name_tab (self, i);

      x += grl_screen_write (self->screen, x, line.y0, MIN (line.x1 - x, MOST_TITLE_WIDTH), name,
                             i == front ? GRL_TERM_ACCENT | GRL_TERM_INVERSE : GRL_TERM_PLAIN);
      grl_screen_put (self->screen, x, line.y0, x >= line.x1 - 1 && i + 1 < count ? U'→' : U'│',
                      GRL_TERM_FAINT);
      x++;
    }
  return TRUE;
}
