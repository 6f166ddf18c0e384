#include "session/session-private.h"

#include "base/error.h"
#include "io/format.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdint.h>

#define INTERVAL_MS 1000
#define MOST_WATCHED_INPUTS 64

struct _GrlAutosave
{
  GObject parent_instance;
  GrlDocument *document;
  GSource *timer;
  GrlRecovery *copy; /* NULL while there is no unsaved work */
  guint copied;      /* the revision that it holds */
  gboolean is_copied;
  gboolean has_failed;
  char *stamp;             /* of the file as we last saw it */
  GPtrArray *input_stamps; /* the same, of the first few inputs */
};

G_DEFINE_FINAL_TYPE (GrlAutosave, grl_autosave, G_TYPE_OBJECT)

enum
{
  FILE_CHANGED,
  INPUT_CHANGED,
  FAILED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

/* Asking works on network file systems too, where designs live and change notices do not come. */
static char *
take_stamp (const char *path)
{
  GStatBuf status;

  if (path == NULL || g_stat (path, &status) != 0 || !S_ISREG (status.st_mode))
    return NULL;
  return g_strdup_printf ("%ju %jd %jd.%ld", (uintmax_t) status.st_ino, (intmax_t) status.st_size,
                          (intmax_t) status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
}

static void
drop_copy (GrlAutosave *self)
{
  if (self->copy != NULL)
    grl_recovery_discard (self->copy);
  g_clear_pointer (&self->copy, grl_recovery_free);
  self->is_copied = FALSE;
}

static gboolean
update_copy (GrlAutosave *self, GError **error)
{
  guint revision = grl_document_get_revision (self->document);

  if (!grl_document_is_modified (self->document))
    drop_copy (self);
  else if (!self->is_copied || revision != self->copied)
    {
      if (self->copy == NULL)
        self->copy = grl_recovery_new (error);
      if (self->copy == NULL || !grl_recovery_write_document (self->copy, self->document, error))
        return FALSE;
      self->copied = revision;
      self->is_copied = TRUE;
    }
  return TRUE;
}

/* An input that is seen for the first time is only noted. */
static void
watch_inputs (GrlAutosave *self)
{
  const GPtrArray *inputs = grl_document_get_inputs (self->document);
  g_autofree char *changed = NULL;

  for (guint i = 0; i < MIN (inputs->len, MOST_WATCHED_INPUTS); i++)
    {
      const char *path = ((const GrlProjectInput *) inputs->pdata[i])->path;
      char *stamp = take_stamp (path);

      if (i == self->input_stamps->len)
        g_ptr_array_add (self->input_stamps, NULL);
      else if (changed == NULL && g_strcmp0 (stamp, self->input_stamps->pdata[i]) != 0)
        changed = g_strdup_printf (
            _ ("%s has changed or moved since it was read. Export your edits, since a project "
               "may not be able to make them again."),
            path);
      g_free (self->input_stamps->pdata[i]);
      self->input_stamps->pdata[i] = stamp;
    }
  if (changed != NULL)
    g_signal_emit (self, signals[INPUT_CHANGED], 0, changed);
}

static void
note_opened (GrlAutosave *self)
{
  g_ptr_array_set_size (self->input_stamps, 0);
  watch_inputs (self);
}

static gboolean
look_after (gpointer data)
{
  g_autoptr (GrlAutosave) self = g_object_ref (data);
  g_autofree char *stamp = take_stamp (grl_document_get_path (self->document));
  g_autoptr (GError) error = NULL;
  gboolean had_failed = self->has_failed;

  self->has_failed = !update_copy (self, &error);
  if (self->has_failed && !had_failed)
    g_signal_emit (self, signals[FAILED], 0, error->message);
  if (stamp != NULL && g_strcmp0 (stamp, self->stamp) != 0)
    {
      g_free (self->stamp);
      self->stamp = g_steal_pointer (&stamp);
      g_signal_emit (self, signals[FILE_CHANGED], 0);
    }
  watch_inputs (self);
  return G_SOURCE_CONTINUE;
}

static void
note_saved (GrlAutosave *self)
{
  g_free (self->stamp);
  self->stamp = take_stamp (grl_document_get_path (self->document));
  if (!grl_document_is_modified (self->document))
    drop_copy (self);
}

static void
grl_autosave_finalize (GObject *object)
{
  GrlAutosave *self = GRL_AUTOSAVE (object);

  g_source_destroy (self->timer);
  g_source_unref (self->timer);
  drop_copy (self);
  g_object_unref (self->document);
  g_free (self->stamp);
  g_ptr_array_unref (self->input_stamps);
  G_OBJECT_CLASS (grl_autosave_parent_class)->finalize (object);
}

static void
grl_autosave_class_init (GrlAutosaveClass *class)
{
  G_OBJECT_CLASS (class)->finalize = grl_autosave_finalize;
  signals[FILE_CHANGED] = g_signal_new ("file-changed", GRL_TYPE_AUTOSAVE, G_SIGNAL_RUN_LAST, 0,
                                        NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[INPUT_CHANGED] = g_signal_new ("input-changed", GRL_TYPE_AUTOSAVE, G_SIGNAL_RUN_LAST, 0,
                                         NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
  signals[FAILED] = g_signal_new ("failed", GRL_TYPE_AUTOSAVE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
grl_autosave_init (GrlAutosave *self)
{
  self->input_stamps = g_ptr_array_new_with_free_func (g_free);
  self->timer = g_timeout_source_new (INTERVAL_MS);
  g_source_set_callback (self->timer, look_after, self, NULL);
  g_source_attach (self->timer, g_main_context_get_thread_default ());
}

GrlAutosave *
grl_autosave_new_for_document (GrlDocument *document)
{
  GrlAutosave *self = g_object_new (GRL_TYPE_AUTOSAVE, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "saved", G_CALLBACK (note_saved), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "opened", G_CALLBACK (note_opened), self, G_CONNECT_SWAPPED);
  note_saved (self);
  note_opened (self);
  return self;
}

GrlAutosave *
grl_autosave_new (GrlSession *session)
{
  return grl_autosave_new_for_document (grl_session_get_document (session));
}

void
grl_autosave_abandon (GrlAutosave *self)
{
  update_copy (self, NULL);
  g_source_destroy (self->timer);
  g_clear_pointer (&self->copy, grl_recovery_free);
}

gboolean
grl_autosave_reload (GrlAutosave *self, GError **error)
{
  const char *path = grl_document_get_path (self->document);
  g_autoptr (GrlProblem) problem = NULL;
  g_autoptr (GrlDocument) fresh = NULL;

  g_return_val_if_fail (path != NULL, FALSE);
  if (grl_path_holds (path, GRL_INPUT_LESSON))
    fresh = grl_document_load_project (path, error);
  else if ((problem = grl_problem_load (path, error)) != NULL)
    fresh = grl_document_new (&grl_clip_kind, problem, NULL, path);
  if (fresh == NULL)
    return FALSE;
  if (grl_document_get_kind (fresh) != grl_document_get_kind (self->document))
    return grl_fail_at (error, path, 1, _ ("the file now holds another kind of document"));
  grl_document_replace (self->document, fresh);
  return TRUE;
}

void
grl_autosave_take_over (GrlAutosave *self, GrlRecovery *recovery)
{
  if (update_copy (self, NULL))
    grl_recovery_discard (recovery);
}

gboolean
grl_autosave_restore (GrlAutosave *self, GrlRecovery *recovery, GError **error)
{
  g_autoptr (GrlDocument) lost = grl_recovery_load_document (recovery, error);

  if (lost == NULL)
    return FALSE;
  if (grl_document_get_kind (lost) != grl_document_get_kind (self->document))
    return grl_fail (error, GRL_ERROR_INPUT, _ ("the file now holds another kind of document"));
  grl_document_replace (self->document, lost);
  grl_autosave_take_over (self, recovery);
  return TRUE;
}
