/* Lays out the screen: a title line, the map beside the panel, and a line of status. */
#include "term/term-private.h"

#include "session/session-private.h"

#include <math.h>

enum
{
  LEAST_WIDTH = 48,
  LEAST_HEIGHT = 10,
  LEAST_PANEL = 24,
  MOST_PANEL = 56,
  PANEL_PERCENT = 42,
  MOST_MESSAGE_LINES = 3
};

char *
grl_term_describe_answer (GrlTerm *self, GrlTermTone *tone)
{
  static const GrlTermTone tones[] = { [GRL_VERDICT_UNKNOWN] = GRL_TERM_STRONG,
                                       [GRL_VERDICT_ROUTABLE] = GRL_TERM_GOOD,
                                       [GRL_VERDICT_UNROUTABLE] = GRL_TERM_BAD };
  const GrlAnswer *answer = grl_session_get_answer (self->session);
  gboolean is_preview = grl_session_get_preview (self->session) != NULL;
  GrlVerdict verdict = grl_session_get_verdict (self->session);
  GrlEarlyWords early = grl_session_get_early_words (self->session);

  *tone = answer != NULL || verdict != GRL_VERDICT_UNKNOWN ? tones[verdict] : GRL_TERM_PLAIN;
  if (answer == NULL && verdict != GRL_VERDICT_UNKNOWN)
    return g_strdup_printf ("%s · %s", early.title, early.pending);
  if (answer == NULL)
    return g_strdup (self->progress != NULL ? self->progress : _ ("Solving…"));
  return g_strdup_printf ("%s%s%s · %s ms", is_preview ? _ ("Preview") : "", is_preview ? ": " : "",
                          grl_verdict_title (answer->verdict),
                          grl_number (round (answer->ms * 10) / 10).text);
}

static void
draw_title (GrlTerm *self, int width)
{
  GrlTermTone tone;
  g_autofree char *state = self->face->describe_state (self, &tone);
  g_autofree char *verdict = g_strconcat (" ", state, " ", NULL);
  g_autofree char *subject = grl_document_describe (self->document);
  int room = MAX (width - grl_screen_measure (verdict), width / 4);
  g_autofree char *name =
      g_strdup_printf ("%c%s", grl_document_is_modified (self->document) ? '*' : ' ', subject);

  for (int x = 0; x < width; x++)
    grl_screen_put (self->screen, x, 0, ' ', GRL_TERM_INVERSE);
  grl_screen_write (self->screen, 0, 0, room - 1, name, GRL_TERM_INVERSE);
  grl_screen_write (self->screen, room, 0, width - room, verdict, tone | GRL_TERM_INVERSE);
}

/* Returns its first line. */
static int
draw_message (GrlTerm *self, GrlBox area)
{
  g_auto (GStrv) lines = grl_screen_wrap (self->message, area.x1);
  int n_lines = MIN ((int) g_strv_length (lines), MOST_MESSAGE_LINES);

  for (int i = 0; i < n_lines; i++)
    grl_screen_write (self->screen, 0, area.y1 - n_lines + 1 + i, area.x1, lines[i],
                      self->message_tone);
  return area.y1 - n_lines + 1;
}

static void
draw_status (GrlTerm *self, GrlBox area)
{
  g_autofree char *cursor = self->face->describe_cursor (self);
  const char *hint = _ ("? help  q quit");
  int room = area.x1 - grl_screen_measure (hint);

  grl_screen_write (self->screen, 0, area.y1, room - 1, cursor, GRL_TERM_PLAIN);
  grl_screen_write (self->screen, room, area.y1, area.x1 - room, hint, GRL_TERM_FAINT);
}

static void
draw_body (GrlTerm *self, GrlBox area)
{
  int panel = CLAMP ((area.x1 + 1) * PANEL_PERCENT / 100, LEAST_PANEL, MOST_PANEL);
  int divide = area.x1 - panel;

  if (self->page->is_alone)
    {
      grl_term_draw_panel (self, area);
      return;
    }
  self->face->draw_map (self, (GrlBox){ area.x0, area.y0, divide - 1, area.y1 });
  for (int y = area.y0; y <= area.y1; y++)
    grl_screen_put (self->screen, divide, y, U'│', GRL_TERM_FAINT);
  grl_term_draw_panel (self, (GrlBox){ divide + 2, area.y0, area.x1, area.y1 });
}

void
grl_term_draw (GrlTerm *self)
{
  GrlBox all = grl_screen_begin (self->screen);
  GrlBox free = all;
  int x = -1, y = -1;

  if (self->prompt.question != NULL)
    free.y1 = grl_term_draw_prompt (self, free, &x, &y) - 1;
  if (all.x1 + 1 < LEAST_WIDTH || all.y1 + 1 < LEAST_HEIGHT)
    grl_screen_write (self->screen, 0, 0, all.x1 + 1, _ ("The terminal is too small."),
                      GRL_TERM_PLAIN);
  else
    {
      if (self->message != NULL)
        free.y1 = draw_message (self, free) - 1;
      if (free.y1 == all.y1)
        {
          draw_status (self, free);
          free.y1--;
        }
      draw_title (self, all.x1 + 1);
      free.y0 = 1;
      if (self->face->draw_tabs != NULL && free.y1 > 3)
        free.y0 += self->face->draw_tabs (self, (GrlBox){ 0, 1, free.x1, 1 });
      if (free.y1 > 2)
        draw_body (self, free);
    }
  grl_screen_end (self->screen, x, y);
}
