#include "session/document.h"

#include "base/error.h"
#include "base/file.h"
#include "base/path.h"
#include "io/project-file.h"
#include "model/edit/edit.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  GrlHistory *history;
  GrlHistoryStep preview; /* empty when there is none */
  GPtrArray *inputs;
  char *path, *warning;
} Contents;

struct _GrlDocument
{
  GObject parent_instance;
  Contents held;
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
  g_free (self->held.path);
  g_free (self->held.warning);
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
  step.state =
      history->kind->apply (grl_history_get_state (history, history->position), edit, error);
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
  g_ptr_array_extend (history->base_edits, from->base_edits, copy_text, NULL);
  list_edits (from, history->base_edits);
  if (edit != NULL && !add_step (branch, edit, error))
    return NULL;
  grl_history_forget (history);
  history->saved = 0;
  return g_steal_pointer (&branch);
}

static gboolean
replay (GrlDocument *self, const GrlProject *project, GError **error)
{
  guint n_base = project->base_edits->len;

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
  return TRUE;
}

GrlDocument *
grl_document_parse_project (const GrlInput *file, GError **error)
{
  const char *path = file->path;
  g_autoptr (GrlProject) project = grl_project_parse (file, error);
  const GrlKind *kind = project != NULL ? grl_kind_find (project->kind) : NULL;
  g_autoptr (GrlDocument) self = NULL;
  g_autofree char *changes = NULL;
  g_auto (GStrv) paths = NULL;

  if (project != NULL && kind == NULL)
    grl_fail_at (error, path, 1, _ ("there is no kind of project called “%s”"), project->kind);
  if (kind == NULL)
    return NULL;
  paths = grl_project_inputs_get_paths (project->inputs);
  self = grl_document_new_from_files (kind, (const char *const *) paths, error);
  if (self != NULL)
    changes = grl_project_inputs_compare (project->inputs, self->held.inputs);
  if (self == NULL || !replay (self, project, error))
    {
      grl_locate_error (error, path, 1);
      if (changes != NULL)
        g_prefix_error (error, "%s\n", changes);
      return NULL;
    }
  self->held.path = file->is_file ? g_strdup (path) : NULL;
  self->held.history->saved = changes == NULL ? self->held.history->position : GRL_NONE;
  self->held.warning = g_steal_pointer (&changes);
  return g_steal_pointer (&self);
}

GrlDocument *
grl_document_load_project (const char *path, GError **error)
{
  g_autoptr (GrlInput) file = grl_input_read (path);

  return grl_document_parse_project (file, error);
}

void
grl_document_replace (GrlDocument *self, GrlDocument *other)
{
  Contents old = self->held;

  g_assert (grl_document_get_kind (self) == grl_document_get_kind (other));
  self->held = other->held;
  other->held = old;
  g_signal_emit (self, signals[OPENED], 0);
  g_signal_emit (self, signals[CHANGED], 0);
  g_signal_emit (self, signals[SAVED], 0);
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

GrlHistory *
grl_document_get_history (GrlDocument *self)
{
  return self->held.history;
}

char *
grl_document_describe (GrlDocument *self)
{
  GrlHistory *history = self->held.history;

  return history->kind->describe (grl_history_get_state (history, history->position));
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
  return self->held.history->saved != self->held.history->position;
}

static void
note_file (GrlDocument *self, const char *path, int saved)
{
  g_autofree char *old = self->held.path; /* `path` may be this very string */

  self->held.path = g_strdup (path);
  self->held.history->saved = saved;
  g_signal_emit (self, signals[SAVED], 0);
}

void
grl_document_set_unsaved (GrlDocument *self, const char *path)
{
  note_file (self, path, GRL_NONE);
}

gboolean
grl_document_save_copy (GrlDocument *self, const char *path, GError **error)
{
  GrlHistory *history = self->held.history;
  g_autoptr (GPtrArray) edits = g_ptr_array_new_with_free_func (g_free);
  GrlProject project = { (char *) history->kind->name, self->held.inputs, history->base_edits,
                         edits };

  if (history->kind->write != NULL)
    return history->kind->write (grl_history_get_state (history, history->position), path, error);
  list_edits (history, edits);
  return grl_project_save (&project, path, error);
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
