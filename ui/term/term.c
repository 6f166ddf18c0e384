#include "term/term.h"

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
  if (!grl_session_edit (self->session, edit, &error))
    grl_term_tell (self, GRL_TERM_BAD, "%s", error->message);
  return error == NULL;
}

void
grl_term_put_cursor (GrlTerm *self, int row, int col)
{
  GrlBox all = grl_grid_extent (grl_term_problem (self)->grid);

  self->cursor.row = CLAMP (row, all.y0, all.y1);
  self->cursor.col = CLAMP (col, all.x0, all.x1);
}

void
grl_term_look_at (GrlTerm *self, GrlBox extent)
{
  if (grl_box_is_empty (extent))
    return;
  grl_term_put_cursor (self, (extent.y0 + extent.y1) / 2, (extent.x0 + extent.x1) / 2);
  if (!grl_box_covers (self->window, extent))
    self->window = GRL_BOX_EMPTY;
}

void
grl_term_look_at_conflict (GrlTerm *self)
{
  const GrlAnswer *answer = grl_session_get_answer (self->session);

  if (answer != NULL && answer->conflict != NULL)
    grl_term_look_at (self, grl_conflict_extent (answer->conflict, answer->problem));
}

static void
on_changed (GrlTerm *self)
{
  const GrlGrid *grid = grl_term_problem (self)->grid;

  grl_term_put_cursor (self, self->cursor.row, self->cursor.col);
  self->cursor.layer = MIN (self->cursor.layer, grid->n_layers);
  self->layout = MIN (self->layout, grid->n_layers);
  g_clear_pointer (&self->progress, g_free);
  self->is_stale = TRUE;
}

static void
on_answered (GrlTerm *self)
{
  if (self->follows_conflict)
    grl_term_look_at_conflict (self);
  on_changed (self);
}

static void
on_progress (GrlTerm *self, const char *phase, double fraction)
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

gboolean
grl_term_run (GrlSession *session, GError **error)
{
  GrlTerm term = {
    .screen = grl_screen_open (error),
    .session = session,
    .cursor = { .layer = 2, .row = 1 },
    .window = GRL_BOX_EMPTY,
    .follows_conflict = TRUE,
    .page = &grl_page_diagnosis,
  };

  if (term.screen == NULL)
    return FALSE;
  term.paragraphs = g_array_new (FALSE, FALSE, sizeof (GrlParagraph));
  g_array_set_clear_func (term.paragraphs, clear_paragraph);
  term.adviser = grl_adviser_new (session);
  term.autosave = grl_autosave_new (session);
  g_signal_connect_swapped (term.adviser, "changed", G_CALLBACK (grl_term_follow_advice), &term);
  g_signal_connect_swapped (session, "changed", G_CALLBACK (on_changed), &term);
  g_signal_connect_swapped (session, "answered", G_CALLBACK (on_answered), &term);
  g_signal_connect_swapped (session, "progress", G_CALLBACK (on_progress), &term);
  g_signal_connect_swapped (term.autosave, "file-changed", G_CALLBACK (grl_term_offer_reload),
                            &term);
  g_signal_connect_swapped (term.autosave, "failed", G_CALLBACK (on_autosave_failed), &term);
  on_answered (&term);
  grl_term_offer_recovery (&term);

  run (&term);

  g_signal_handlers_disconnect_by_data (session, &term);
  grl_term_close_prompt (&term);
  grl_screen_close (term.screen);
  g_object_unref (term.adviser);
  g_object_unref (term.autosave);
  g_array_unref (term.paragraphs);
  g_free (term.save_path);
  g_free (term.message);
  g_free (term.progress);
  return TRUE;
}
