#include "gtk/cell-bench.h"

struct _GrlCellBench
{
  GObject parent;

  GPtrArray *history; /* of GrlCellSpec; the last is the present one */
  GrlSynthesis *result;
  GCancellable *cancellable; /* of the work on the present spec */
};

G_DEFINE_FINAL_TYPE (GrlCellBench, grl_cell_bench, G_TYPE_OBJECT)

const GrlCellSpec *
grl_cell_bench_get_spec (GrlCellBench *self)
{
  return self->history->pdata[self->history->len - 1];
}

const GrlSynthesis *
grl_cell_bench_get_result (GrlCellBench *self)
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
  GrlCellBench *self = GRL_CELL_BENCH (source);

  if (g_task_get_cancellable (G_TASK (task)) != self->cancellable)
    return;
  self->result = g_task_propagate_pointer (G_TASK (task), NULL);
  g_signal_emit_by_name (self, "settled");
}

static void
drop_work (GrlCellBench *self)
{
  grl_cell_bench_stop (self);
  g_clear_object (&self->cancellable);
  g_clear_pointer (&self->result, grl_synthesis_unref);
}

static void
start (GrlCellBench *self)
{
  g_autoptr (GTask) task = NULL;

  drop_work (self);
  self->cancellable = g_cancellable_new ();
  task = g_task_new (self, self->cancellable, on_synthesized, NULL);
  g_task_set_check_cancellable (task, FALSE);
  g_task_set_task_data (task, grl_cell_spec_ref (grl_cell_bench_get_spec (self)),
                        (GDestroyNotify) grl_cell_spec_unref);
  g_task_run_in_thread (task, synthesize);
  g_signal_emit_by_name (self, "changed");
}

void
grl_cell_bench_set_spec (GrlCellBench *self, const GrlCellSpec *spec)
{
  g_ptr_array_add (self->history, grl_cell_spec_ref (spec));
  start (self);
}

gboolean
grl_cell_bench_edit (GrlCellBench *self, const char *edit, GError **error)
{
  g_autoptr (GrlCellSpec) spec = grl_cell_spec_apply (grl_cell_bench_get_spec (self), edit, error);

  if (spec != NULL)
    grl_cell_bench_set_spec (self, spec);
  return spec != NULL;
}

gboolean
grl_cell_bench_can_undo (GrlCellBench *self)
{
  return self->history->len > 1;
}

void
grl_cell_bench_undo (GrlCellBench *self)
{
  if (!grl_cell_bench_can_undo (self))
    return;
  g_ptr_array_remove_index (self->history, self->history->len - 1);
  start (self);
}

void
grl_cell_bench_stop (GrlCellBench *self)
{
  g_cancellable_cancel (self->cancellable);
}

GrlCellBench *
grl_cell_bench_new (const GrlCellSpec *spec)
{
  GrlCellBench *self = g_object_new (GRL_TYPE_CELL_BENCH, NULL);

  grl_cell_bench_set_spec (self, spec);
  return self;
}

static void
finalize (GObject *object)
{
  drop_work (GRL_CELL_BENCH (object));
  g_ptr_array_unref (GRL_CELL_BENCH (object)->history);
  G_OBJECT_CLASS (grl_cell_bench_parent_class)->finalize (object);
}

static void
grl_cell_bench_class_init (GrlCellBenchClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  for (const char *const *name = (const char *[]){ "changed", "settled", NULL }; *name != NULL;
       name++)
    g_signal_new (*name, GRL_TYPE_CELL_BENCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                  0);
}

static void
grl_cell_bench_init (GrlCellBench *self)
{
  self->history = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_cell_spec_unref);
}
