#include "term/term.h"

#include "session/session-private.h"
#include "term/term-private.h"

#include <glib-unix.h>
#include <unistd.h>

gboolean
grl_term_is_possible (void)
{
  return isatty (STDIN_FILENO) && isatty (STDOUT_FILENO)
         && g_strcmp0 (g_getenv ("TERM"), "dumb") != 0;
}

void
grl_term_tell (GrlTerm *self, GrlTermTone tone, const char *format, ...)
{
  va_list args;

  g_free (self->message);
  va_start (args, format);
  self->message = g_strdup_vprintf (format, args);
  va_end (args);
  self->message_tone = tone;
  self->is_stale = TRUE;
}

gboolean
grl_term_edit (GrlTerm *self, const char *format, ...)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *edit = NULL;
  va_list args;

  va_start (args, format);
  edit = g_strdup_vprintf (format, args);
  va_end (args);
  if (!grl_document_edit (self->document, edit, &error))
    grl_term_tell (self, GRL_TERM_BAD, "%s", error->message);
  return error == NULL;
}

void
grl_term_note_progress (GrlTerm *self, const char *phase, double fraction)
{
  g_free (self->progress);
  self->progress =
      fraction >= 0 ? g_strdup_printf ("%s %d%%", phase, (int) (100 * fraction)) : g_strdup (phase);
  self->is_stale = TRUE;
}

static void
on_autosave_failed (GrlTerm *self, const char *message)
{
  grl_term_tell (self, GRL_TERM_BAD, _ ("Unsaved work cannot be kept for recovery: %s"), message);
}

void
grl_term_warn (GrlTerm *self, const char *message)
{
  grl_term_tell (self, GRL_TERM_BAD, "%s", message);
}

void
grl_term_set_face (GrlTerm *self, const GrlFace *face, GrlDocument *document)
{
  if (self->face != NULL)
    self->face->leave (self);
  g_clear_object (&self->autosave);
  g_clear_pointer (&self->progress, g_free);
  g_set_object (&self->document, document);
  if ((self->face = face) == NULL)
    return;
  self->page = face->pages[0];
  self->item = self->first_line = 0;
  self->sight = (GrlSight){ GRL_BOX_EMPTY, GRL_BOX_EMPTY };
  self->is_stale = TRUE;
  self->autosave = grl_autosave_new_for_document (document);
  g_signal_connect_swapped (self->autosave, "file-changed", G_CALLBACK (grl_term_offer_reload),
                            self);
  g_signal_connect_swapped (self->autosave, "input-changed", G_CALLBACK (grl_term_warn), self);
  g_signal_connect_swapped (self->autosave, "failed", G_CALLBACK (on_autosave_failed), self);
}

static gboolean
on_hangup (gpointer data)
{
  GrlTerm *self = data;

  grl_autosave_abandon (self->autosave);
  self->is_over = TRUE;
  return G_SOURCE_CONTINUE;
}

static gboolean
on_input (int fd, GIOCondition condition, gpointer data)
{
  GrlTerm *self = data;

  if (condition & (G_IO_HUP | G_IO_ERR))
    return on_hangup (self);
  for (gunichar key; !self->is_over && (key = grl_screen_read_key (self->screen)) != GRL_KEY_NONE;)
    grl_term_take_key (self, key);
  return G_SOURCE_CONTINUE;
}

static gboolean
on_interrupt (gpointer data)
{
  GrlTerm *self = data;

  grl_term_take_key (self, self->prompt.question != NULL ? GRL_KEY_ESCAPE : 'q');
  return G_SOURCE_CONTINUE;
}

static gboolean
on_resize (gpointer data)
{
  GrlTerm *self = data;

  grl_screen_follow_resize (self->screen);
  self->is_stale = TRUE;
  return G_SOURCE_CONTINUE;
}

static void
run (GrlTerm *self)
{
  guint sources[] = {
    g_unix_fd_add (STDIN_FILENO, G_IO_IN | G_IO_HUP | G_IO_ERR, on_input, self),
    g_unix_signal_add (SIGHUP, on_hangup, self),
    g_unix_signal_add (SIGTERM, on_hangup, self),
    g_unix_signal_add (SIGINT, on_interrupt, self),
    g_unix_signal_add (SIGWINCH, on_resize, self),
  };

  while (!self->is_over)
    {
      if (self->is_stale)
        grl_term_draw (self);
      self->is_stale = FALSE;
      g_main_context_iteration (NULL, TRUE);
    }
  for (guint i = 0; i < G_N_ELEMENTS (sources); i++)
    g_source_remove (sources[i]);
}

static void
clear_paragraph (gpointer data)
{
  g_free (((GrlParagraph *) data)->text);
}

/* Two of the first three are NULL. */
static gboolean
show (GrlSession *clip, GrlDesignSession *design, GrlDocument *lesson, const char *greeting,
      GError **error)
{
  GrlTerm term = { .screen = grl_screen_open (error) };

  if (term.screen == NULL)
    return FALSE;
  term.paragraphs = g_array_new (FALSE, FALSE, sizeof (GrlParagraph));
  g_array_set_clear_func (term.paragraphs, clear_paragraph);
  term.loading = grl_runner_new (&term);
  if (clip != NULL)
    grl_term_show_clip (&term, clip);
  else if (lesson != NULL)
    grl_term_show_document (&term, lesson);
  else
    grl_term_show_design (&term, design);
  if (greeting != NULL)
    grl_term_tell (&term, GRL_TERM_STRONG, "%s", greeting);
  grl_term_offer_recovery (&term);

  run (&term);

  grl_term_close_prompt (&term);
  grl_screen_close (term.screen);
  grl_runner_abandon (term.loading);
  grl_term_set_face (&term, NULL, NULL);
  g_array_unref (term.paragraphs);
  g_free (term.save_path);
  g_free (term.left_out);
  g_free (term.message);
  return TRUE;
}

gboolean
grl_term_run (GrlSession *session, const char *greeting, GError **error)
{
  return show (session, NULL, NULL, greeting, error);
}

gboolean
grl_term_run_design (GrlDesignSession *session, const char *greeting, GError **error)
{
  return show (NULL, session, NULL, greeting, error);
}

gboolean
grl_term_run_lesson (GrlDocument *lesson, GError **error)
{
  return show (NULL, NULL, lesson, NULL, error);
}
