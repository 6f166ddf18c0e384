#include "session/document.h"

#include "base/error.h"
#include "base/file.h"
#include "base/path.h"
#include "model/edit/edit.h"
#include "session/lesson/lesson-document.h"
#include "session/session.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  GrlHistory *history;
  GrlHistoryStep preview; /* empty when there is none */
  GPtrArray *inputs;
  GrlAnnotations *annotations;
  gboolean is_annotated; /* since it was saved */
  char *path, *warning;
  char *layers; /* of the router, as the inputs were read with them */
} Contents;

struct _GrlDocument
{
  GObject parent_instance;
  Contents held;
  guint revision;
};

G_DEFINE_FINAL_TYPE (GrlDocument, grl_document, G_TYPE_OBJECT)

enum
{
  OPENED,
  CHANGED,
  SAVED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static void
drop_preview (GrlDocument *self)
{
  grl_history_step_clear (&self->held.preview, grl_document_get_kind (self));
}

static void
grl_document_finalize (GObject *object)
{
  GrlDocument *self = GRL_DOCUMENT (object);

  drop_preview (self);
  grl_history_free (self->held.history);
  g_ptr_array_unref (self->held.inputs);
  grl_annotations_free (self->held.annotations);
  g_free (self->held.path);
  g_free (self->held.warning);
  g_free (self->held.layers);
  G_OBJECT_CLASS (grl_document_parent_class)->finalize (object);
}

static void
grl_document_class_init (GrlDocumentClass *class)
{
  static const char *const names[] = {
    [OPENED] = "opened", [CHANGED] = "changed", [SAVED] = "saved"
  };

  G_OBJECT_CLASS (class)->finalize = grl_document_finalize;
  for (int i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new (names[i], GRL_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
}

static void
grl_document_init (GrlDocument *self)
{
}

GrlDocument *
grl_document_new (const GrlKind *kind, gconstpointer state, GPtrArray *inputs, const char *path)
{
  GrlDocument *self = g_object_new (GRL_TYPE_DOCUMENT, NULL);

  self->held.history = grl_history_new (kind, state);
  self->held.inputs = inputs != NULL ? g_ptr_array_ref (inputs) : g_ptr_array_new ();
  self->held.annotations = grl_annotations_new ();
  self->held.path = g_strdup (path);
  return self;
}

/* The checksums come first. If a file changes in between, the next load says so. */
GrlDocument *
grl_document_new_from_inputs (const GrlKind *kind, const GrlInputs *files, GError **error)
{
  g_autoptr (GPtrArray) inputs = grl_project_inputs_new (files);
  gpointer state = kind->read (files, error);
  GrlDocument *self = state != NULL ? grl_document_new (kind, state, inputs, NULL) : NULL;

  g_clear_pointer (&state, kind->unref);
  if (self != NULL)
    self->held.layers = g_strdup (grl_inputs_get_layers (files));
  return self;
}

GrlDocument *
grl_document_new_from_files (const GrlKind *kind, const char *const *paths, GError **error)
{
  g_autoptr (GrlInputs) files = grl_inputs_read (paths);

  return grl_document_new_from_inputs (kind, files, error);
}

/* Appends those that lead from step 0 to the current one. */
static void
list_edits (const GrlHistory *history, GPtrArray *edits)
{
  for (int i = 1; i <= history->position; i++)
    g_ptr_array_add (edits, g_strdup (grl_history_step (history, i)->edit));
}

static gpointer
copy_text (gconstpointer text, gpointer unused)
{
  return g_strdup (text);
}

/* Makes the edit the preview, and tells nobody. */
static gboolean
stage (GrlDocument *self, const char *edit, GError **error)
{
  GrlHistory *history = self->held.history;
  GrlHistoryStep step = { 0 };

  if (g_strcmp0 (edit, self->held.preview.edit) == 0)
    return TRUE;
  step.state = grl_history_apply (history, edit, error);
  if (step.state == NULL)
    return FALSE;
  step.edit = g_strdup (edit);
  drop_preview (self);
  self->held.preview = step;
  return TRUE;
}

static gboolean
add_step (GrlDocument *self, const char *edit, GError **error)
{
  if (!stage (self, edit, error))
    return FALSE;
  grl_document_commit_preview (self);
  return TRUE;
}

GrlDocument *
grl_document_branch (GrlDocument *self, const GrlKind *kind, const char *edit, GError **error)
{
  GrlHistory *from = self->held.history;
  g_autoptr (GrlDocument) branch = grl_document_new (
      kind, grl_history_get_state (from, from->position), self->held.inputs, NULL);
  GrlHistory *history = branch->held.history;

  g_assert (kind->apply == from->kind->apply && kind->write == NULL);
  branch->held.layers = g_strdup (self->held.layers);
  g_ptr_array_extend (history->base_edits, from->base_edits, copy_text, NULL);
  list_edits (from, history->base_edits);
  if (edit != NULL && !add_step (branch, edit, error))
    return NULL;
  grl_history_forget (history);
  history->saved = 0;
  return g_steal_pointer (&branch);
}

/* What was undone is no loss if it no longer applies, so that is no error. */
static gboolean
replay (GrlDocument *self, const GrlProject *project, GError **error)
{
  guint n_base = project->base_edits->len;
  int position;

  for (guint i = 0; i < n_base + project->edits->len; i++)
    {
      const char *edit =
          i < n_base ? project->base_edits->pdata[i] : project->edits->pdata[i - n_base];

      if (!add_step (self, edit, error))
        {
          g_prefix_error (error, _ ("edit %u cannot be made: "), i + 1);
          return FALSE;
        }
      if (i < n_base)
        grl_history_forget (self->held.history);
    }
  position = self->held.history->position;
  for (guint i = 0; i < project->undone->len && self->held.history->position < GRL_HISTORY_STEPS;
       i++)
    if (!add_step (self, project->undone->pdata[i], NULL))
      break;
  grl_history_jump (self->held.history, position);
  return TRUE;
}

gboolean
grl_document_resume (GrlDocument *self, const GrlProject *project, const GrlInput *file,
                     gboolean differs, GError **error)
{
  g_assert (self->held.history->steps->len == 1 && self->held.path == NULL);
  if (!replay (self, project, error))
    return file != NULL && grl_locate_error (error, file->path, 1);
  grl_annotations_free (self->held.annotations);
  self->held.annotations = grl_annotations_copy (project->annotations);
  self->held.history->saved = differs ? GRL_NONE : self->held.history->position;
  self->held.path = file != NULL && file->is_file ? g_strdup (file->path) : NULL;
  return TRUE;
}

/* `file` is the project's own, or NULL. */
static GrlDocument *
open_project (const GrlProject *project, const GrlInput *file, const GrlInputs *more,
              GError **error)
{
  const GrlKind *kind = grl_kind_find (project->kind);
  g_autofree char *changes = NULL;
  g_autoptr (GrlInputs) files = kind ? grl_project_read_inputs (project, more, &changes) : NULL;
  g_autoptr (GrlDocument) self = kind ? grl_document_new_from_inputs (kind, files, error) : NULL;

  if (kind == NULL)
    grl_fail (error, GRL_ERROR_INPUT, _ ("there is no kind of project called “%s”"), project->kind);
  if (self == NULL && file != NULL)
    grl_locate_error (error, file->path, 1);
  if (self != NULL
      && grl_document_resume (self, project, file,
                              changes != NULL || self->held.inputs->len > project->inputs->len
                                  || g_strcmp0 (self->held.layers, project->layers) != 0,
                              error))
    {
      self->held.warning = g_steal_pointer (&changes);
      return g_steal_pointer (&self);
    }
  if (changes != NULL)
    g_prefix_error (error, "%s\n", changes);
  return NULL;
}

GrlDocument *
grl_document_new_from_project (const GrlProject *project, GError **error)
{
  return open_project (project, NULL, NULL, error);
}

GrlDocument *
grl_document_parse_project (const GrlInput *file, GError **error)
{
  g_autoptr (GrlProject) project = grl_project_parse (file, NULL, error);

  return project != NULL ? open_project (project, file, NULL, error) : NULL;
}

GrlDocument *
grl_document_open_project (const GrlInputs *files, GError **error)
{
  g_autoptr (GrlInputs) others = grl_inputs_new ();
  g_autoptr (GrlProject) project = NULL;
  const GrlInput *file = NULL;

  if (grl_input_is_lesson (grl_inputs_at (files, 0)))
    return grl_document_parse_lesson (grl_inputs_at (files, 0), error);
  grl_inputs_copy_limits (others, files);
  for (int i = 0; i < grl_inputs_len (files); i++)
    if (file == NULL && grl_inputs_at (files, i)->kind == GRL_INPUT_PROJECT)
      file = grl_inputs_at (files, i);
    else
      grl_inputs_add (others, grl_inputs_at (files, i));
  g_assert (file != NULL);
  project = grl_project_parse (file, others, error);
  return project != NULL ? open_project (project, file, others, error) : NULL;
}

GrlDocument *
grl_document_load_project (const char *path, GError **error)
{
  g_autoptr (GrlInput) file = grl_input_read (path);

  return (file->kind == GRL_INPUT_LESSON ? grl_document_parse_lesson
                                         : grl_document_parse_project) (file, error);
}

void
grl_document_replace (GrlDocument *self, GrlDocument *other)
{
  Contents old = self->held;

  g_assert (grl_document_get_kind (self) == grl_document_get_kind (other));
  self->held = other->held;
  other->held = old;
  self->revision++;
  g_signal_emit (self, signals[OPENED], 0);
  g_signal_emit (self, signals[CHANGED], 0);
  g_signal_emit (self, signals[SAVED], 0);
}

void
grl_document_take_inputs (GrlDocument *self, GrlDocument *other)
{
  grl_annotations_free (other->held.annotations);
  other->held.annotations = grl_annotations_copy (self->held.annotations);
  grl_document_set_unsaved (other, self->held.path);
  grl_document_replace (self, other);
}

const GrlKind *
grl_document_get_kind (GrlDocument *self)
{
  return self->held.history->kind;
}

GrlHistoryStep *
grl_document_get_step (GrlDocument *self)
{
  return self->held.preview.edit != NULL
             ? &self->held.preview
             : grl_history_step (self->held.history, self->held.history->position);
}

gconstpointer
grl_document_get_state (GrlDocument *self)
{
  return grl_document_get_step (self)->state;
}

gconstpointer
grl_document_get_settled_state (GrlDocument *self)
{
  return grl_history_step (self->held.history, self->held.history->position)->state;
}

GrlAnnotations *
grl_document_get_annotations (GrlDocument *self)
{
  return self->held.annotations;
}

void
grl_document_note_annotations (GrlDocument *self, gboolean is_work)
{
  self->revision++;
  if (!is_work || self->held.is_annotated)
    return;
  self->held.is_annotated = TRUE;
  g_signal_emit (self, signals[SAVED], 0);
}

guint
grl_document_get_revision (GrlDocument *self)
{
  return self->revision;
}

GrlHistory *
grl_document_get_history (GrlDocument *self)
{
  return self->held.history;
}

char *
grl_document_describe (GrlDocument *self)
{
  if (grl_document_get_lesson (self) != NULL)
    return g_strdup (grl_document_get_lesson (self)->title);
  return grl_document_get_kind (self)->describe (grl_document_get_settled_state (self));
}

const GPtrArray *
grl_document_get_inputs (GrlDocument *self)
{
  return self->held.inputs;
}

const char *
grl_document_get_warning (GrlDocument *self)
{
  return self->held.warning;
}

gboolean
grl_document_edit (GrlDocument *self, const char *edit, GError **error)
{
  g_autofree char *line = g_strstrip (g_strdup (edit));

  if (grl_edit_is_word (line, "undo"))
    return grl_document_undo (self)
           || grl_fail (error, GRL_ERROR_EDIT, _ ("there is nothing to undo"));
  if (grl_edit_is_word (line, "redo"))
    return grl_document_redo (self)
           || grl_fail (error, GRL_ERROR_EDIT, _ ("there is nothing to redo"));
  return add_step (self, line, error);
}

gboolean
grl_document_preview (GrlDocument *self, const char *edit, GError **error)
{
  if (g_strcmp0 (edit, self->held.preview.edit) == 0)
    return TRUE;
  if (!stage (self, edit, error))
    return FALSE;
  g_signal_emit (self, signals[CHANGED], 0);
  return TRUE;
}

void
grl_document_commit_preview (GrlDocument *self)
{
  if (self->held.preview.edit == NULL)
    return;
  grl_history_push (self->held.history, &self->held.preview);
  self->revision++;
  g_signal_emit (self, signals[CHANGED], 0);
}

const char *
grl_document_get_preview (GrlDocument *self)
{
  return self->held.preview.edit;
}

void
grl_document_jump (GrlDocument *self, int step)
{
  drop_preview (self);
  grl_history_jump (self->held.history, step);
  self->revision++;
  g_signal_emit (self, signals[CHANGED], 0);
}

gboolean
grl_document_can_undo (GrlDocument *self)
{
  return self->held.history->position > 0;
}

gboolean
grl_document_can_redo (GrlDocument *self)
{
  return self->held.history->position + 1 < (int) self->held.history->steps->len;
}

gboolean
grl_document_undo (GrlDocument *self)
{
  if (!grl_document_can_undo (self))
    return FALSE;
  grl_document_jump (self, self->held.history->position - 1);
  return TRUE;
}

gboolean
grl_document_redo (GrlDocument *self)
{
  if (!grl_document_can_redo (self))
    return FALSE;
  grl_document_jump (self, self->held.history->position + 1);
  return TRUE;
}

const char *
grl_document_get_path (GrlDocument *self)
{
  return self->held.path;
}

gboolean
grl_document_is_modified (GrlDocument *self)
{
  return self->held.history->saved != self->held.history->position || self->held.is_annotated;
}

static void
note_file (GrlDocument *self, const char *path, int saved)
{
  g_autofree char *old = self->held.path; /* `path` may be this very string */

  self->held.path = g_strdup (path);
  self->held.history->saved = saved;
  self->held.is_annotated = FALSE;
  g_signal_emit (self, signals[SAVED], 0);
}

void
grl_document_set_unsaved (GrlDocument *self, const char *path)
{
  note_file (self, path, GRL_NONE);
}

GrlProject *
grl_document_to_project (GrlDocument *self)
{
  const GrlHistory *history = self->held.history;
  GrlProject *project = grl_project_new (history->kind->name);

  g_ptr_array_unref (project->inputs);
  project->inputs = g_ptr_array_ref (self->held.inputs);
  project->layers = g_strdup (self->held.layers);
  g_ptr_array_extend (project->base_edits, history->base_edits, copy_text, NULL);
  list_edits (history, project->edits);
  for (int i = history->position + 1; i < (int) history->steps->len; i++)
    g_ptr_array_add (project->undone, g_strdup (grl_history_step (history, i)->edit));
  grl_annotations_free (project->annotations);
  project->annotations = grl_annotations_copy (self->held.annotations);
  return project;
}

gboolean
grl_document_save_copy (GrlDocument *self, const char *path, GError **error)
{
  const GrlKind *kind = grl_document_get_kind (self);
  g_autoptr (GrlProject) project = NULL;

  if (grl_document_get_lesson (self) != NULL)
    return grl_history_write_lesson (self->held.history, path, error);
  if (kind->write != NULL)
    return kind->write (grl_document_get_settled_state (self), path, error);
  project = grl_document_to_project (self);
  return grl_project_save (project, path, error);
}

gboolean
grl_document_save (GrlDocument *self, const char *path, GError **error)
{
  if (grl_document_get_kind (self)->write == NULL
      && !grl_path_has_format (path, "." GRL_DOCUMENT_SUFFIX))
    return grl_fail (error, GRL_ERROR_OUTPUT, _ ("%s: the name of a project ends with .%s"), path,
                     GRL_DOCUMENT_SUFFIX);
  if (!grl_document_save_copy (self, path, error))
    return FALSE;
  note_file (self, path, self->held.history->position);
  return TRUE;
}
