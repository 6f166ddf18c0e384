/* A question on the last line, answered with a line of text or with one key. */
#include "term/term-private.h"

static void
clear_prompt (GrlPrompt *prompt)
{
  g_free (prompt->question);
  if (prompt->reply != NULL)
    g_string_free (prompt->reply, TRUE);
  *prompt = (GrlPrompt){ 0 };
}

void
grl_term_close_prompt (GrlTerm *self)
{
  clear_prompt (&self->prompt);
  g_clear_pointer (&self->recoveries, g_ptr_array_unref);
  self->quits_after_save = FALSE;
}

void
grl_term_ask (GrlTerm *self, const char *question, const char *start, GrlReplyFunc *take)
{
  clear_prompt (&self->prompt);
  self->prompt = (GrlPrompt){ g_strdup (question), start != NULL ? g_string_new (start) : NULL,
                              start != NULL ? strlen (start) : 0, take };
  self->is_stale = TRUE;
}

/* The reply may lead to another question. One that is refused stays, to be corrected. */
static void
submit (GrlTerm *self, const char *reply)
{
  GrlPrompt asked = self->prompt;
  g_autoptr (GError) error = NULL;

  self->prompt = (GrlPrompt){ 0 };
  if (!asked.take (self, reply, &error) && self->prompt.question == NULL)
    self->prompt = asked;
  else
    clear_prompt (&asked);
  if (error != NULL)
    grl_term_tell (self, GRL_TERM_BAD, "%s", error->message);
  if (self->prompt.question == NULL)
    grl_term_close_prompt (self);
}

static void
edit_reply (GrlPrompt *prompt, gunichar key)
{
  GString *reply = prompt->reply;
  const char *here = reply->str + prompt->point;
  gsize before = prompt->point > 0 ? (gsize) (g_utf8_prev_char (here) - reply->str) : 0;
  gsize after = *here != '\0' ? (gsize) (g_utf8_next_char (here) - reply->str) : reply->len;

  if (key == GRL_KEY_LEFT || key == GRL_KEY_RIGHT)
    prompt->point = key == GRL_KEY_LEFT ? before : after;
  else if (key == GRL_KEY_HOME || key == GRL_KEY_CONTROL ('a'))
    prompt->point = 0;
  else if (key == GRL_KEY_END || key == GRL_KEY_CONTROL ('e'))
    prompt->point = reply->len;
  else if (key == GRL_KEY_DELETE)
    g_string_erase (reply, (gssize) prompt->point, (gssize) (after - prompt->point));
  else if (key == GRL_KEY_BACKSPACE || key == GRL_KEY_CONTROL ('u'))
    {
      before = key == GRL_KEY_BACKSPACE ? before : 0;
      g_string_erase (reply, (gssize) before, (gssize) (prompt->point - before));
      prompt->point = before;
    }
  else if (key < GRL_KEY_LEFT && g_unichar_isprint (key))
    {
      g_string_insert_unichar (reply, (gssize) prompt->point, key);
      prompt->point += g_unichar_to_utf8 (key, NULL);
    }
}

void
grl_term_take_prompt_key (GrlTerm *self, gunichar key)
{
  if (key == GRL_KEY_ESCAPE)
    grl_term_close_prompt (self);
  else if (self->prompt.reply == NULL)
    submit (self, (char[]){ key < G_MAXINT8 ? g_ascii_tolower ((char) key) : '?', '\0' });
  else if (key == GRL_KEY_ENTER)
    submit (self, self->prompt.reply->str);
  else
    edit_reply (&self->prompt, key);
}

int
grl_term_draw_prompt (GrlTerm *self, GrlBox area, int *x, int *y)
{
  const GrlPrompt *prompt = &self->prompt;
  g_auto (GStrv) lines = grl_screen_wrap (prompt->question, area.x1);
  int first = area.y1 - (int) g_strv_length (lines) + 1;

  *y = area.y1;
  for (int i = 0; lines[i] != NULL; i++)
    *x = 1 + grl_screen_write (self->screen, 0, first + i, area.x1, lines[i], GRL_TERM_STRONG);
  if (prompt->reply != NULL)
    {
      g_autofree char *typed = g_strndup (prompt->reply->str, prompt->point);
      const char *seen = typed;

      while (*seen != '\0' && *x + grl_screen_measure (seen) >= area.x1 - 1)
        seen = g_utf8_next_char (seen);
      grl_screen_write (self->screen, *x, *y, area.x1 - *x, prompt->reply->str + (seen - typed),
                        GRL_TERM_PLAIN);
      *x += grl_screen_measure (seen);
    }
  return first;
}
