#include "gtk/cell/cell-document.h"

#include <glib/gi18n-lib.h>

struct _GrlCellDocument
{
  GObject parent;

  GPtrArray *history; /* of GrlCellSpec; the last is the present one */
  GrlSynthesis *result;
  GCancellable *cancellable; /* of the work on the present spec */

  GPtrArray *rounds;
  guint shown_round;
  char *check_status;
};

G_DEFINE_FINAL_TYPE (GrlCellDocument, grl_cell_document, G_TYPE_OBJECT)

const GrlCellSpec *
grl_cell_document_get_spec (GrlCellDocument *self)
{
  return self->history->pdata[self->history->len - 1];
}

const GrlSynthesis *
grl_cell_document_get_result (GrlCellDocument *self)
{
  return self->result;
}

static void
synthesize (GTask *task, gpointer source, gpointer spec, GCancellable *cancellable)
{
  GrlSynthesisOptions options = { GRL_SOLVER_CADICAL, GRL_DEFAULT_EFFORT };

  g_task_return_pointer (task, grl_synthesize (spec, options, &(GrlBudget){ cancellable }),
                         (GDestroyNotify) grl_synthesis_unref);
}

static void
on_synthesized (GObject *source, GAsyncResult *task, gpointer data)
{
  GrlCellDocument *self = GRL_CELL_DOCUMENT (source);

  if (g_task_get_cancellable (G_TASK (task)) != self->cancellable)
    return;
  self->result = g_task_propagate_pointer (G_TASK (task), NULL);
  g_signal_emit_by_name (self, "settled");
}

static void
drop_work (GrlCellDocument *self)
{
  grl_cell_document_stop (self);
  g_clear_object (&self->cancellable);
  g_ptr_array_set_size (self->rounds, 0);
  g_clear_pointer (&self->check_status, g_free);
}

/* Ends the work before it. */
static GTask *
new_task (GrlCellDocument *self, GAsyncReadyCallback callback)
{
  GTask *task;

  drop_work (self);
  self->cancellable = g_cancellable_new ();
  task = g_task_new (self, self->cancellable, callback, NULL);
  g_task_set_check_cancellable (task, FALSE);
  return task;
}

static void
start (GrlCellDocument *self)
{
  g_autoptr (GTask) task = new_task (self, on_synthesized);

  g_clear_pointer (&self->result, grl_synthesis_unref);
  g_task_set_task_data (task, grl_cell_spec_ref (grl_cell_document_get_spec (self)),
                        (GDestroyNotify) grl_cell_spec_unref);
  g_task_run_in_thread (task, synthesize);
  g_signal_emit_by_name (self, "changed");
}

void
grl_cell_document_set_spec (GrlCellDocument *self, const GrlCellSpec *spec)
{
  g_ptr_array_add (self->history, grl_cell_spec_ref (spec));
  start (self);
}

gboolean
grl_cell_document_edit (GrlCellDocument *self, const char *edit, GError **error)
{
  g_autoptr (GrlCellSpec) spec =
      grl_cell_spec_apply (grl_cell_document_get_spec (self), edit, error);

  if (spec != NULL)
    grl_cell_document_set_spec (self, spec);
  return spec != NULL;
}

gboolean
grl_cell_document_can_undo (GrlCellDocument *self)
{
  return self->history->len > 1;
}

void
grl_cell_document_undo (GrlCellDocument *self)
{
  if (!grl_cell_document_can_undo (self))
    return;
  g_ptr_array_remove_index (self->history, self->history->len - 1);
  start (self);
}

void
grl_cell_document_stop (GrlCellDocument *self)
{
  g_cancellable_cancel (self->cancellable);
}

const GPtrArray *
grl_cell_document_get_rounds (GrlCellDocument *self)
{
  return self->rounds;
}

const char *
grl_cell_document_get_check_status (GrlCellDocument *self)
{
  return self->check_status != NULL ? self->check_status : "";
}

const GrlRepairRound *
grl_cell_document_get_shown_round (GrlCellDocument *self)
{
  return self->shown_round < self->rounds->len ? self->rounds->pdata[self->shown_round] : NULL;
}

void
grl_cell_document_show_round (GrlCellDocument *self, guint round)
{
  self->shown_round = round;
  g_signal_emit_by_name (self, "settled");
}

static void
set_check_status (GrlCellDocument *self, const char *status)
{
  g_free (self->check_status);
  self->check_status = g_strdup (status);
  g_signal_emit_by_name (self, "settled");
}

typedef struct
{
  GrlSynthesis *start;
  char *deck;
} Check;

static void
free_check (gpointer data)
{
  grl_synthesis_unref (((Check *) data)->start);
  g_free (((Check *) data)->deck);
  g_free (data);
}

static void
on_round_done (GObject *source, GAsyncResult *task, gpointer data)
{
  GrlCellDocument *self = GRL_CELL_DOCUMENT (source);

  if (g_task_get_cancellable (G_TASK (task)) != self->cancellable)
    return;
  g_ptr_array_add (self->rounds, g_task_propagate_pointer (G_TASK (task), NULL));
  grl_cell_document_show_round (self, self->rounds->len - 1);
}

/* A task made on the working thread answers in the main loop, in its turn. */
static void
post_round (const GrlRepairRound *round, gpointer check)
{
  g_autoptr (GTask) task = g_task_new (g_task_get_source_object (check),
                                       g_task_get_cancellable (check), on_round_done, NULL);

  g_task_set_check_cancellable (task, FALSE);
  g_task_return_pointer (task, grl_repair_round_ref (round),
                         (GDestroyNotify) grl_repair_round_unref);
}

static void
repair (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Check *check = data;
  GrlRepairOptions options = { { NULL, check->deck, GRL_CHECKER_SECONDS },
                               GRL_DEFAULT_REPAIR_ROUNDS,
                               GRL_DEFAULT_EFFORT,
                               NULL,
                               post_round,
                               task };
  GError *error = NULL;
  GrlRepair *outcome =
      grl_cell_spec_check_drawable (check->start->spec, &error)
          ? grl_cell_repair (check->start, &options, &(GrlBudget){ cancellable }, &error)
          : NULL;

  if (outcome != NULL)
    g_task_return_pointer (task, outcome, (GDestroyNotify) grl_repair_free);
  else
    g_task_return_error (task, error);
}

static void
on_repaired (GObject *source, GAsyncResult *task, gpointer data)
{
  GrlCellDocument *self = GRL_CELL_DOCUMENT (source);
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlRepair) outcome = g_task_propagate_pointer (G_TASK (task), &error);

  if (g_task_get_cancellable (G_TASK (task)) != self->cancellable)
    return;
  if (outcome != NULL)
    {
      grl_synthesis_unref (self->result);
      self->result = grl_synthesis_ref (outcome->result);
    }
  set_check_status (self, outcome != NULL ? outcome->text : error->message);
}

void
grl_cell_document_check (GrlCellDocument *self, const char *deck)
{
  g_autoptr (GTask) task = NULL;
  Check check;

  if (self->result == NULL || self->result->layout == NULL)
    return;
  task = new_task (self, on_repaired);
  check = (Check){ grl_synthesis_ref (self->result), g_strdup (deck) };
  g_task_set_task_data (task, g_memdup2 (&check, sizeof check), free_check);
  g_task_run_in_thread (task, repair);
  set_check_status (self, _ ("Checking…"));
}

GrlCellDocument *
grl_cell_document_new (const GrlCellSpec *spec)
{
  GrlCellDocument *self = g_object_new (GRL_TYPE_CELL_DOCUMENT, NULL);

  grl_cell_document_set_spec (self, spec);
  return self;
}

static void
finalize (GObject *object)
{
  GrlCellDocument *self = GRL_CELL_DOCUMENT (object);

  drop_work (self);
  g_clear_pointer (&self->result, grl_synthesis_unref);
  g_ptr_array_unref (self->history);
  g_ptr_array_unref (self->rounds);
  G_OBJECT_CLASS (grl_cell_document_parent_class)->finalize (object);
}

static void
grl_cell_document_class_init (GrlCellDocumentClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  for (const char *const *name = (const char *[]){ "changed", "settled", NULL }; *name != NULL;
       name++)
    g_signal_new (*name, GRL_TYPE_CELL_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                  G_TYPE_NONE, 0);
}

static void
grl_cell_document_init (GrlCellDocument *self)
{
  self->history = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_cell_spec_unref);
  self->rounds = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_repair_round_unref);
}
