#include "session/session-private.h"

#include "base/error.h"
#include "base/file.h"
#include "io/format.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <sys/file.h>

/* A project has a suffix of its own, so that a program which knows only clips passes it by. */
#define CLIP ".gridlock"
#define PROJECT ".project"
#define ORIGIN ".origin"
#define LOCK ".lock"

static char *
find_folder (void)
{
  return g_build_filename (g_get_user_state_dir (), "gridlock", "recovery", NULL);
}

static char *
part_path (const GrlRecovery *self, const char *suffix)
{
  return g_strconcat (self->stem, suffix, NULL);
}

/* NULL, with errno set, if another holds it. */
static GrlRecovery *
claim (const char *name)
{
  g_autoptr (GrlRecovery) self = g_new0 (GrlRecovery, 1);
  g_autofree char *folder = find_folder ();
  g_autofree char *path = NULL;

  self->stem = g_build_filename (folder, name, NULL);
  path = part_path (self, LOCK);
  self->lock = g_open (path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);

  /* On a file system without locks, a copy that is offered too early is better than none. */
  if (self->lock < 0 || (flock (self->lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK))
    return NULL;
  return g_steal_pointer (&self);
}

GrlRecovery *
grl_recovery_new (GError **error)
{
  g_autofree char *folder = find_folder ();
  g_autofree char *name = g_uuid_string_random ();
  GrlRecovery *self = g_mkdir_with_parents (folder, 0700) == 0 ? claim (name) : NULL;

  if (self == NULL)
    grl_fail (error, GRL_ERROR_OUTPUT, _ ("%s: cannot write the file: %s"), folder,
              g_strerror (errno));
  return self;
}

/* The origin is the name and the path, each ended by a zero byte. */
static gboolean
write_origin (GrlRecovery *self, const char *name, const char *path, GError **error)
{
  g_autofree char *origin_path = part_path (self, ORIGIN);
  g_autofree char *absolute = path != NULL ? g_canonicalize_filename (path, NULL) : g_strdup ("");
  g_autoptr (GString) origin =
      g_string_append (g_string_append_c (g_string_new (name), '\0'), absolute);

  return grl_file_write (origin_path, origin->str, (gssize) origin->len + 1, error);
}

gboolean
grl_recovery_write_document (GrlRecovery *self, GrlDocument *document, GError **error)
{
  g_autofree char *name = grl_document_describe (document);
  g_autofree char *copy_path =
      part_path (self, grl_document_get_kind (document) == &grl_clip_kind ? CLIP : PROJECT);

  return write_origin (self, name, grl_document_get_path (document), error)
         && grl_document_save_copy (document, copy_path, error);
}

gboolean
grl_recovery_write (GrlRecovery *self, const GrlProblem *problem, const char *path, GError **error)
{
  g_autoptr (GrlDocument) document = grl_document_new (&grl_clip_kind, problem, NULL, path);

  return grl_recovery_write_document (self, document, error);
}

static gboolean
read_origin (GrlRecovery *self, const char *suffix)
{
  g_autofree char *copy_path = part_path (self, suffix);
  g_autofree char *origin_path = part_path (self, ORIGIN);
  g_autoptr (GBytes) origin = grl_file_read (origin_path, NULL);
  gsize size = 0;
  const char *text = origin != NULL ? g_bytes_get_data (origin, &size) : NULL;
  gboolean is_whole = size > 0 && text[size - 1] == '\0' && strlen (text) + 1 < size;
  GStatBuf status;

  if (g_stat (copy_path, &status) != 0)
    return FALSE;
  self->time = g_date_time_new_from_unix_local (status.st_mtime);
  self->name = g_utf8_make_valid (is_whole ? text : "?", -1);
  if (is_whole && text[strlen (text) + 1] != '\0')
    self->path = g_strdup (text + strlen (text) + 1);
  return self->time != NULL;
}

static int
newest_first (gconstpointer a, gconstpointer b)
{
  return g_date_time_compare ((*(GrlRecovery *const *) b)->time, (*(GrlRecovery *const *) a)->time);
}

/* The suffixes end with NULL. */
static GPtrArray *
list_lost (const char *const *suffixes)
{
  GPtrArray *lost = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_recovery_free);
  g_autofree char *folder = find_folder ();

  for (; *suffixes != NULL; suffixes++)
    {
      g_auto (GStrv) copies = grl_folder_list (folder, *suffixes);

      for (char **copy = copies; *copy != NULL; copy++)
        {
          g_autofree char *name = g_strndup (*copy, strlen (*copy) - strlen (*suffixes));
          g_autoptr (GrlRecovery) recovery = claim (name);

          if (recovery != NULL && read_origin (recovery, *suffixes))
            g_ptr_array_add (lost, g_steal_pointer (&recovery));
        }
    }
  g_ptr_array_sort (lost, newest_first);
  return lost;
}

GPtrArray *
grl_recoveries_list (void)
{
  return list_lost ((const char *[]){ CLIP, NULL });
}

GPtrArray *
grl_recoveries_list_all (void)
{
  return list_lost ((const char *[]){ CLIP, PROJECT, NULL });
}

GrlProblem *
grl_recovery_load (const GrlRecovery *self, GError **error)
{
  g_autofree char *path = part_path (self, CLIP);

  return grl_problem_load (path, error);
}

gboolean
grl_recovery_is_of_kind (const GrlRecovery *self, const GrlKind *kind)
{
  g_autofree char *path = part_path (self, PROJECT), *text = grl_file_read_text (path, NULL);
  g_autoptr (GrlJsonReader) json = text != NULL ? grl_json_reader_new (text, path, NULL) : NULL;

  return json != NULL
         && g_strcmp0 (grl_json_take_text (json, grl_json_reader_root (json), "kind"), kind->name)
                == 0;
}

GrlDocument *
grl_recovery_load_document (const GrlRecovery *self, GError **error)
{
  g_autofree char *project = part_path (self, PROJECT);
  g_autofree char *clip_path = part_path (self, CLIP);
  g_autoptr (GrlProblem) clip = NULL;
  GrlDocument *document = NULL;

  if (g_file_test (project, G_FILE_TEST_EXISTS))
    document = grl_document_load_project (project, error);
  else if (grl_path_holds (clip_path, GRL_INPUT_LESSON))
    document = grl_document_load_project (clip_path, error);
  else if ((clip = grl_recovery_load (self, error)) != NULL)
    document = grl_document_new (&grl_clip_kind, clip, NULL, NULL);
  if (document != NULL)
    grl_document_set_unsaved (document, self->path);
  return document;
}

void
grl_recovery_discard (GrlRecovery *self)
{
  static const char *const parts[] = { CLIP, PROJECT, ORIGIN, LOCK };

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      g_autofree char *path = part_path (self, parts[i]);

      g_unlink (path);
    }
}

void
grl_recovery_free (GrlRecovery *self)
{
  if (self->lock >= 0)
    g_close (self->lock, NULL);
  g_clear_pointer (&self->time, g_date_time_unref);
  g_free (self->name);
  g_free (self->path);
  g_free (self->stem);
  g_free (self);
}
