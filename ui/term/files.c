/* Saving, quitting, reloading and recovering, each with the question that keeps work safe. */
#include "term/view.h"

#define DOCUMENT_SUFFIX ".gridlock"

static gboolean
save_to (GrlView *view, const char *path, GError **error)
{
  if (!grl_session_save (view->session, path, error))
    return FALSE;
  grl_view_tell (view, GRL_TERM_GOOD, _("Saved %s"), grl_session_get_path (view->session));
  view->is_over = view->quits_after_save;
  return TRUE;
}

static gboolean
take_replace (GrlView *view, const char *key, GError **error)
{
  return *key == 'n' || (*key == 'y' && save_to (view, view->save_path, error));
}

static gboolean
take_path (GrlView *view, const char *typed, GError **error)
{
  gboolean is_at_home = g_str_has_prefix (typed, "~/");
  g_autofree char *name = g_path_get_basename (typed);
  g_autofree char *question = NULL;

  if (*typed == '\0')
    return FALSE;
  g_free (view->save_path);
  view->save_path = g_strconcat (is_at_home ? g_get_home_dir () : "", typed + is_at_home,
                                 strchr (name, '.') == NULL ? DOCUMENT_SUFFIX : "", NULL);
  if (!g_file_test (view->save_path, G_FILE_TEST_EXISTS))
    return save_to (view, view->save_path, error);
  question = g_strdup_printf (_("Replace %s? (y) yes, (n) no"), view->save_path);
  grl_view_ask (view, question, NULL, take_replace);
  return TRUE;
}

/* A clip's own file cannot hold every edit, and may be somebody else's: it is never overwritten
 * unasked. */
void
grl_view_save (GrlView *view, gunichar key)
{
  const char *path = grl_session_get_path (view->session);
  g_autofree char *stem = path != NULL
                              ? grl_path_stem (path)
                              : g_strdelimit (g_strdup (grl_view_problem (view)->name), "/", '-');
  g_autofree char *suggestion = g_strconcat (stem, DOCUMENT_SUFFIX, NULL);
  g_autoptr (GError) error = NULL;

  if (key == 's' && path != NULL && g_str_has_suffix (path, DOCUMENT_SUFFIX)
      && save_to (view, path, &error))
    return;
  if (error != NULL)
    grl_view_tell (view, GRL_TERM_BAD, "%s", error->message);
  grl_view_ask (view, _("Save as:"), suggestion, take_path);
}

static gboolean
take_quit (GrlView *view, const char *key, GError **error)
{
  view->is_over = *key == 'n';
  view->quits_after_save = *key == 'y';
  if (*key == 'y')
    grl_view_save (view, 's');
  return *key == 'y' || *key == 'n';
}

void
grl_view_quit (GrlView *view, gunichar key)
{
  if (grl_session_is_modified (view->session))
    grl_view_ask (view, _("Save the edits before quitting? (y) yes, (n) no, (Esc) stay"), NULL,
                           take_quit);
  else
    view->is_over = TRUE;
}

static gboolean
take_reload (GrlView *view, const char *key, GError **error)
{
  return *key == 'n' || (*key == 'y' && grl_keeper_reload (view->keeper, error));
}

/* It does not break in on a line that is being typed. */
void
grl_view_offer_reload (GrlView *self)
{
  if (self->prompt.question != NULL)
    grl_view_tell (self, GRL_TERM_BAD, "%s", _("The file has changed on disk."));
  else
    grl_view_ask (
        self, grl_session_is_modified (self->session)
        ? _("The file has changed on disk. Reload it, and lose your edits? (y) yes, (n) no")
        : _("The file has changed on disk. Reload it? (y) yes, (n) no"), NULL, take_reload);
}

static gboolean
take_recovery (GrlView *view, const char *key, GError **error)
{
  if (*key == 'd')
    grl_recovery_discard (view->recoveries->pdata[0]);
  view->follows_conflict = TRUE;
  return *key == 'd' || *key == 'n'
         || (*key == 'y' && grl_keeper_restore (view->keeper, view->recoveries->pdata[0], error));
}

void
grl_view_offer_recovery (GrlView *self)
{
  g_autoptr (GPtrArray) lost = grl_recoveries_list ();
  const GrlRecovery *newest = lost->len > 0 ? lost->pdata[0] : NULL;
  g_autofree char *time = newest != NULL ? g_date_time_format (newest->time, "%F %R") : NULL;
  g_autofree char *question = NULL;

  if (newest == NULL)
    return;
  question = g_strdup_printf (
      _("Unsaved edits of “%s” were left on %s. Open them? (y) yes, (n) not now, (d) discard"),
         newest->name, time);
  self->recoveries = g_steal_pointer (&lost);
  grl_view_ask (self, question, NULL, take_recovery);
}
