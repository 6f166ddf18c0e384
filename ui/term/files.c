/* Saving, quitting, reloading and recovering, each with the question that keeps work safe. */
#include "base/path.h"
#include "io/overwrite.h"
#include "term/term-private.h"

#define DOCUMENT_SUFFIX ".gridlock"

static gboolean
save_to (GrlTerm *term, const char *path, GError **error)
{
  if (!grl_session_save (term->session, path, error))
    return FALSE;
  grl_term_tell (term, GRL_TERM_GOOD, _ ("Saved %s"), grl_session_get_path (term->session));
  term->is_over = term->quits_after_save;
  return TRUE;
}

static gboolean
take_replace (GrlTerm *term, const char *key, GError **error)
{
  return *key == 'n' || (*key == 'y' && save_to (term, term->save_path, error));
}

static gboolean
take_path (GrlTerm *term, const char *typed, GError **error)
{
  gboolean is_at_home = g_str_has_prefix (typed, "~/");
  g_autofree char *name = g_path_get_basename (typed);
  g_autofree char *question = NULL;

  if (*typed == '\0')
    return FALSE;
  g_free (term->save_path);
  term->save_path = g_strconcat (is_at_home ? g_get_home_dir () : "", typed + is_at_home,
                                 strchr (name, '.') == NULL ? DOCUMENT_SUFFIX : "", NULL);
  if (!g_file_test (term->save_path, G_FILE_TEST_EXISTS))
    return save_to (term, term->save_path, error);
  if (!grl_path_check_replaceable (term->save_path,
                                   (const char *[]){ "gridlock", "pinLayout", NULL }, FALSE, error))
    return FALSE;
  question = g_strdup_printf (_ ("Replace %s? (y) yes, (n) no"), term->save_path);
  grl_term_ask (term, question, NULL, take_replace);
  return TRUE;
}

/* A clip's own file cannot hold every edit, and may be somebody else's: it is never overwritten
 * unasked. */
void
grl_term_save (GrlTerm *term, gunichar key)
{
  const char *path = grl_session_get_path (term->session);
  g_autofree char *stem = path != NULL
                              ? grl_path_stem (path)
                              : g_strdelimit (g_strdup (grl_term_problem (term)->name), "/", '-');
  g_autofree char *suggestion = g_strconcat (stem, DOCUMENT_SUFFIX, NULL);
  g_autoptr (GError) error = NULL;

  if (key == 's' && path != NULL && grl_path_has_format (path, DOCUMENT_SUFFIX)
      && save_to (term, path, &error))
    return;
  if (error != NULL)
    grl_term_tell (term, GRL_TERM_BAD, "%s", error->message);
  grl_term_ask (term, _ ("Save as:"), suggestion, take_path);
}

static gboolean
take_quit (GrlTerm *term, const char *key, GError **error)
{
  term->is_over = *key == 'n';
  term->quits_after_save = *key == 'y';
  if (*key == 'y')
    grl_term_save (term, 's');
  return *key == 'y' || *key == 'n';
}

void
grl_term_quit (GrlTerm *term, gunichar key)
{
  if (grl_session_is_modified (term->session))
    grl_term_ask (term, _ ("Save the edits before quitting? (y) yes, (n) no, (Esc) stay"), NULL,
                  take_quit);
  else
    term->is_over = TRUE;
}

static gboolean
take_reload (GrlTerm *term, const char *key, GError **error)
{
  return *key == 'n' || (*key == 'y' && grl_autosave_reload (term->autosave, error));
}

/* It does not break in on a line that is being typed. */
void
grl_term_offer_reload (GrlTerm *self)
{
  if (self->prompt.question != NULL)
    grl_term_tell (self, GRL_TERM_BAD, "%s", _ ("The file has changed on disk."));
  else
    grl_term_ask (
        self,
        grl_session_is_modified (self->session)
            ? _ ("The file has changed on disk. Reload it, and lose your edits? (y) yes, (n) no")
            : _ ("The file has changed on disk. Reload it? (y) yes, (n) no"),
        NULL, take_reload);
}

static gboolean
take_recovery (GrlTerm *term, const char *key, GError **error)
{
  if (*key == 'd')
    grl_recovery_discard (term->recoveries->pdata[0]);
  term->follows_conflict = TRUE;
  return *key == 'd' || *key == 'n'
         || (*key == 'y'
             && grl_autosave_restore (term->autosave, term->recoveries->pdata[0], error));
}

void
grl_term_offer_recovery (GrlTerm *self)
{
  g_autoptr (GPtrArray) lost = grl_recoveries_list ();
  const GrlRecovery *newest = lost->len > 0 ? lost->pdata[0] : NULL;
  g_autofree char *time = newest != NULL ? g_date_time_format (newest->time, "%F %R") : NULL;
  g_autofree char *question = NULL;

  if (newest == NULL)
    return;
  question = g_strdup_printf (
      _ ("Unsaved edits of “%s” were left on %s. Open them? (y) yes, (n) not now, (d) discard"),
      newest->name, time);
  self->recoveries = g_steal_pointer (&lost);
  grl_term_ask (self, question, NULL, take_recovery);
}
