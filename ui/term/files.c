/* Saving, quitting, reloading and recovering, each with the question that keeps work safe. */
#include "base/path.h"
#include "io/overwrite.h"
#include "session/session-private.h"
#include "term/term-private.h"

#define DOCUMENT_SUFFIX ".gridlock"

static void
fill_left_out (GrlTerm *term)
{
  grl_term_say (term, GRL_TERM_PLAIN, "%s", term->left_out);
}

static const GrlPage page_left_out = {
  .title = N_ ("Changes that the file does not hold"),
  .hint = N_ ("Any other key goes back"),
  .fill = fill_left_out,
  .scrolls = TRUE,
  .is_alone = TRUE,
};

static gboolean
save_to (GrlTerm *term, const char *path, GError **error)
{
  g_autoptr (GPtrArray) left_out = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *name = g_strdup (path); /* saving may free `path` */

  if (!term->face->save (term, name, left_out, error))
    return FALSE;
  grl_term_tell (term, GRL_TERM_GOOD, _ ("Saved %s"), name);
  if (left_out->len > 0)
    {
      g_ptr_array_add (left_out, NULL);
      g_free (term->left_out);
      term->left_out = g_strjoinv ("\n", (char **) left_out->pdata);
      grl_term_turn_to (term, &page_left_out);
    }
  term->is_over = term->quits_after_save && left_out->len == 0;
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
  if (term->design == NULL
      && !grl_path_check_replaceable (
          term->save_path, (const char *[]){ "gridlock", "pinLayout", NULL }, FALSE, error))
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
  const char *path = grl_document_get_path (term->document);
  g_autofree char *stem = path != NULL
                              ? grl_path_stem (path)
                              : g_strdelimit (grl_document_describe (term->document), "/", '-');
  g_autofree char *suggestion =
      g_strconcat (stem, key == 'e' ? "-edited.def" : DOCUMENT_SUFFIX, NULL);
  g_autoptr (GError) error = NULL;

  if (key == 's' && path != NULL && grl_path_has_format (path, DOCUMENT_SUFFIX)
      && save_to (term, path, &error))
    return;
  if (error != NULL)
    grl_term_tell (term, GRL_TERM_BAD, "%s", error->message);
  grl_term_ask (term, key == 'e' ? _ ("Export as .def, .lef or .tcl:") : _ ("Save as:"), suggestion,
                take_path);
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
  if (grl_document_is_modified (term->document))
    grl_term_ask (term, _ ("Save the edits before quitting? (y) yes, (n) no, (Esc) stay"), NULL,
                  take_quit);
  else
    term->is_over = TRUE;
}

static gboolean
reload_lesson (GrlTerm *term, GError **error)
{
  g_autoptr (GrlInput) file = grl_input_read (grl_document_get_path (term->document));
  g_autoptr (GrlDocument) fresh = grl_document_parse_lesson (file, error);

  if (fresh != NULL)
    grl_term_show_document (term, fresh);
  return fresh != NULL;
}

static gboolean
take_reload (GrlTerm *term, const char *key, GError **error)
{
  if (*key == 'y' && term->lesson != NULL)
    return reload_lesson (term, error);
  if (*key == 'y' && term->design != NULL)
    grl_term_load_design (term, grl_document_get_path (term->document), NULL);
  return *key == 'n'
         || (*key == 'y' && (term->design != NULL || grl_autosave_reload (term->autosave, error)));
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
        grl_document_is_modified (self->document)
            ? _ ("The file has changed on disk. Reload it, and lose your edits? (y) yes, (n) no")
            : _ ("The file has changed on disk. Reload it? (y) yes, (n) no"),
        NULL, take_reload);
}

/* A lesson comes and goes with a view of its own. */
static gboolean
restore (GrlTerm *term, GrlRecovery *recovery, GError **error)
{
  g_autoptr (GrlDocument) lost = grl_recovery_load_document (recovery, error);

  if (lost == NULL)
    return FALSE;
  if (term->lesson != NULL || grl_document_get_lesson (lost) != NULL)
    grl_term_show_document (term, lost);
  else
    grl_document_replace (term->document, lost);
  grl_autosave_take_over (term->autosave, recovery);
  return TRUE;
}

static gboolean
take_recovery (GrlTerm *term, const char *key, GError **error)
{
  if (*key == 'd')
    grl_recovery_discard (term->recoveries->pdata[0]);
  if (*key == 'y' && grl_recovery_is_of_kind (term->recoveries->pdata[0], &grl_design_kind))
    {
      grl_term_load_design (term, NULL, g_ptr_array_steal_index (term->recoveries, 0));
      return TRUE;
    }
  term->follows_conflict = TRUE;
  return *key == 'd' || *key == 'n'
         || (*key == 'y' && restore (term, term->recoveries->pdata[0], error));
}

/* A clip's view can turn into a design's, but not the other way round. */
static GPtrArray *
list_lost (GrlTerm *term)
{
  GPtrArray *lost = term->design == NULL ? grl_recoveries_list () : g_ptr_array_new ();

  if (lost->len > 0)
    return lost;
  g_ptr_array_unref (lost);
  lost = grl_recoveries_list_all ();
  for (guint i = lost->len; i-- > 0;)
    if (!grl_recovery_is_of_kind (lost->pdata[i], &grl_design_kind))
      g_ptr_array_remove_index (lost, i);
  return lost;
}

void
grl_term_offer_recovery (GrlTerm *self)
{
  g_autoptr (GPtrArray) lost = list_lost (self);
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
