#include "gtk/library/library-document.h"

#define CELLS_AT_A_TIME 8

typedef enum
{
  STUDY,
  EXTEND,
  SUGGEST,
  PAIR,
  N_JOBS
} JobKind;

/* All that a thread reads. */
typedef struct
{
  JobKind kind;
  GrlDesign *library;
  GPtrArray *items; /* of GrlMacro to study; otherwise of GrlCellAccess */
  GrlShape extension;
} Job;

struct _GrlLibraryDocument
{
  GObject parent;

  GrlDesign *library;
  GPtrArray *macros, *cells;
  GPtrArray *history; /* cells as they were before each edit */
  guint chosen, placement;
  GrlCellAccess *suggestion;
  GrlCellPairs *pairs;
  GCancellable *running[N_JOBS];
};

G_DEFINE_FINAL_TYPE (GrlLibraryDocument, grl_library_document, G_TYPE_OBJECT)

static GPtrArray *
cells_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) grl_cell_access_unref);
}

static void
free_job (gpointer data)
{
  Job *job = data;

  g_ptr_array_unref (job->items);
  grl_design_unref (job->library);
  g_free (job);
}

static void
work (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Job *job = data;
  GrlBudget budget = { cancellable };
  GrlRules rules;

  grl_rules_init (&rules);
  grl_tech_rules_to_rules (&job->library->tech->rules, &rules);
  if (job->kind == STUDY)
    g_task_return_pointer (task, grl_library_access (job->library, &rules, job->items, &budget),
                           (GDestroyNotify) g_ptr_array_unref);
  else if (job->kind == PAIR)
    g_task_return_pointer (task, grl_find_pairs (job->items, 0, 1, &budget),
                           (GDestroyNotify) grl_cell_pairs_free);
  else
    g_task_return_pointer (
        task,
        job->kind == SUGGEST
            ? grl_cell_access_suggest (job->items->pdata[0], &budget)
            : grl_cell_access_extend (job->items->pdata[0], job->extension, &budget),
        (GDestroyNotify) grl_cell_access_unref);
}

static void
cancel (GrlLibraryDocument *self, JobKind kind)
{
  g_cancellable_cancel (self->running[kind]);
  g_clear_object (&self->running[kind]);
}

static void on_done (GObject *source, GAsyncResult *result, gpointer data);

static void
start (GrlLibraryDocument *self, Job job)
{
  g_autoptr (GTask) task = NULL;

  cancel (self, job.kind);
  job.library = grl_design_ref (self->library);
  self->running[job.kind] = g_cancellable_new ();
  task = g_task_new (self, self->running[job.kind], on_done, NULL);
  g_task_set_task_data (task, g_memdup2 (&job, sizeof job), free_job);
  g_task_run_in_thread (task, work);
}

static void
start_on_chosen (GrlLibraryDocument *self, Job job)
{
  g_ptr_array_add (job.items = cells_new (),
                   grl_cell_access_ref (self->cells->pdata[self->chosen]));
  start (self, job);
}

static void
study_more (GrlLibraryDocument *self)
{
  GPtrArray *macros;

  if (grl_library_document_is_complete (self))
    return;
  macros = g_ptr_array_new ();
  for (guint i = self->cells->len; i < self->macros->len && macros->len < CELLS_AT_A_TIME; i++)
    g_ptr_array_add (macros, self->macros->pdata[i]);
  start (self, (Job){ STUDY, .items = macros });
}

static void
show_cell (GrlLibraryDocument *self, guint index)
{
  self->chosen = index;
  self->placement = grl_library_document_get_cell (self)->worst;
  g_clear_pointer (&self->suggestion, grl_cell_access_unref);
  start_on_chosen (self, (Job){ SUGGEST });
  g_signal_emit_by_name (self, "changed");
}

/* Takes `cell`, and gives the one that was there. */
static GrlCellAccess *
replace (GrlLibraryDocument *self, GrlCellAccess *cell)
{
  GrlCellAccess *old;
  guint index = 0;

  g_ptr_array_find (self->macros, cell->original, &index);
  old = self->cells->pdata[index];
  self->cells->pdata[index] = cell;
  cancel (self, EXTEND);
  cancel (self, PAIR);
  g_clear_pointer (&self->pairs, grl_cell_pairs_free);
  show_cell (self, index);
  g_signal_emit_by_name (self, "cell-changed", index);
  return old;
}

static void
edit (GrlLibraryDocument *self, GrlCellAccess *cell)
{
  g_ptr_array_add (self->history, replace (self, cell));
  g_signal_emit_by_name (self, "changed");
}

static void
add_cells (GrlLibraryDocument *self, GPtrArray *cells)
{
  guint first = self->cells->len;

  g_ptr_array_extend_and_steal (self->cells, cells);
  if (first == 0)
    show_cell (self, 0);
  for (guint i = first; i < self->cells->len; i++)
    g_signal_emit_by_name (self, "cell-changed", i);
  study_more (self);
}

static void
on_done (GObject *source, GAsyncResult *result, gpointer data)
{
  GrlLibraryDocument *self = GRL_LIBRARY_DOCUMENT (source);
  const Job *job = g_task_get_task_data (G_TASK (result));
  gpointer found;

  if (g_task_get_cancellable (G_TASK (result)) != self->running[job->kind])
    return;
  found = g_task_propagate_pointer (G_TASK (result), NULL);
  g_clear_object (&self->running[job->kind]);
  if (job->kind == STUDY)
    add_cells (self, found);
  else if (job->kind == EXTEND)
    edit (self, found);
  else if (job->kind == SUGGEST)
    self->suggestion = found;
  else
    self->pairs = found;
  g_signal_emit_by_name (self, "changed");
}

GrlLibraryDocument *
grl_library_document_new (const GrlDesign *library)
{
  GrlLibraryDocument *self = g_object_new (GRL_TYPE_LIBRARY_DOCUMENT, NULL);

  self->library = grl_design_ref (library);
  for (guint i = 0; i < library->macros->len; i++)
    if (grl_macro_is_signal_cell (library->macros->pdata[i]))
      g_ptr_array_add (self->macros, library->macros->pdata[i]);
  study_more (self);
  return self;
}

void
grl_library_document_stop (GrlLibraryDocument *self)
{
  for (JobKind kind = 0; kind < N_JOBS; kind++)
    cancel (self, kind);
}

const GPtrArray *
grl_library_document_get_cells (GrlLibraryDocument *self)
{
  return self->cells;
}

gboolean
grl_library_document_is_complete (GrlLibraryDocument *self)
{
  return self->cells->len == self->macros->len;
}

const GrlCellAccess *
grl_library_document_get_cell (GrlLibraryDocument *self)
{
  return self->cells->len > 0 ? self->cells->pdata[self->chosen] : NULL;
}

guint
grl_library_document_get_placement (GrlLibraryDocument *self)
{
  return self->placement;
}

const GrlAccess *
grl_library_document_get_access (GrlLibraryDocument *self)
{
  const GrlCellAccess *cell = grl_library_document_get_cell (self);

  return cell ? grl_cell_placement (cell, self->placement)->access : NULL;
}

void
grl_library_document_choose_cell (GrlLibraryDocument *self, guint index)
{
  if (index != self->chosen)
    show_cell (self, index);
}

void
grl_library_document_choose_placement (GrlLibraryDocument *self, guint index)
{
  self->placement = index;
  g_signal_emit_by_name (self, "changed");
}

const GrlCellAccess *
grl_library_document_get_suggestion (GrlLibraryDocument *self, gboolean *searching)
{
  *searching = self->running[SUGGEST] != NULL;
  return self->suggestion;
}

gboolean
grl_library_document_extend (GrlLibraryDocument *self, GrlShape extension, GError **error)
{
  if (!grl_extension_check (grl_library_document_get_cell (self), &extension, error))
    return FALSE;
  start_on_chosen (self, (Job){ EXTEND, .extension = extension });
  return TRUE;
}

void
grl_library_document_take_suggestion (GrlLibraryDocument *self)
{
  if (self->suggestion != NULL)
    edit (self, g_steal_pointer (&self->suggestion));
}

gboolean
grl_library_document_can_undo (GrlLibraryDocument *self)
{
  return self->history->len > 0;
}

void
grl_library_document_undo (GrlLibraryDocument *self)
{
  if (grl_library_document_can_undo (self))
    grl_cell_access_unref (
        replace (self, g_ptr_array_steal_index (self->history, self->history->len - 1)));
}

void
grl_library_document_find_pairs (GrlLibraryDocument *self)
{
  GCopyFunc ref = (GCopyFunc) (GCallback) grl_cell_access_ref;

  g_clear_pointer (&self->pairs, grl_cell_pairs_free);
  start (self, (Job){ PAIR, .items = g_ptr_array_copy (self->cells, ref, NULL) });
  g_signal_emit_by_name (self, "changed");
}

const GrlCellPairs *
grl_library_document_get_pairs (GrlLibraryDocument *self, gboolean *searching)
{
  *searching = self->running[PAIR] != NULL;
  return self->pairs;
}

static void
finalize (GObject *object)
{
  GrlLibraryDocument *self = GRL_LIBRARY_DOCUMENT (object);

  g_clear_pointer (&self->pairs, grl_cell_pairs_free);
  g_clear_pointer (&self->suggestion, grl_cell_access_unref);
  g_ptr_array_unref (self->history);
  g_ptr_array_unref (self->cells);
  g_ptr_array_unref (self->macros);
  grl_design_unref (self->library);
  G_OBJECT_CLASS (grl_library_document_parent_class)->finalize (object);
}

static void
grl_library_document_class_init (GrlLibraryDocumentClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  g_signal_new ("changed", GRL_TYPE_LIBRARY_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
  g_signal_new ("cell-changed", GRL_TYPE_LIBRARY_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void
grl_library_document_init (GrlLibraryDocument *self)
{
  self->macros = g_ptr_array_new ();
  self->cells = cells_new ();
  self->history = cells_new ();
}
