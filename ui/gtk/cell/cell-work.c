#include "gtk/cell/cell-work.h"

#include "cell/klayout/reference.h"
#include "session/runner.h"

#include <glib/gi18n-lib.h>

struct _GrlCellWork
{
  GObject parent;

  GrlDocument *document;
  GrlRunner *runner;
  GrlSynthesis *result;
  int step;
  gboolean masks;

  GPtrArray *rounds;
  guint shown_round;
  char *check_status;
};

G_DEFINE_FINAL_TYPE (GrlCellWork, grl_cell_work, G_TYPE_OBJECT)

const GrlCellSpec *
grl_cell_work_get_spec (GrlCellWork *self)
{
  return ((const GrlCellState *) grl_document_get_state (self->document))->spec;
}

const GrlSynthesis *
grl_cell_work_get_result (GrlCellWork *self)
{
  return self->result;
}

int
grl_cell_work_get_step (GrlCellWork *self)
{
  return self->step;
}

void
grl_cell_work_show_step (GrlCellWork *self, int step)
{
  self->step = step;
  g_signal_emit_by_name (self, "shown");
}

gboolean
grl_cell_work_shows_masks (GrlCellWork *self)
{
  return self->masks;
}

void
grl_cell_work_show_masks (GrlCellWork *self, gboolean masks)
{
  self->masks = masks;
  g_signal_emit_by_name (self, "shown");
}

static void
set_result (GrlCellWork *self, const GrlSynthesis *result)
{
  g_autoptr (GrlSynthesis) old = self->result;

  self->result = result != NULL ? grl_synthesis_ref (result) : NULL;
  self->step = 0;
}

static void
take_result (gpointer self, gpointer result)
{
  set_result (self, result);
  g_signal_emit_by_name (self, "settled");
}

static void
synthesize (GrlTask *task, gpointer spec)
{
  GrlSynthesisOptions options = { GRL_SOLVER_CADICAL, GRL_DEFAULT_EFFORT };

  grl_task_finish (task, take_result, grl_synthesize (spec, options, grl_task_get_budget (task)),
                   (GDestroyNotify) grl_synthesis_unref);
}

static void
forget_check (GrlCellWork *self)
{
  g_ptr_array_set_size (self->rounds, 0);
  g_clear_pointer (&self->check_status, g_free);
}

static void
follow_document (GrlCellWork *self)
{
  forget_check (self);
  set_result (self, NULL);
  grl_runner_start (self->runner, synthesize, grl_cell_spec_ref (grl_cell_work_get_spec (self)),
                    (GDestroyNotify) grl_cell_spec_unref);
  g_signal_emit_by_name (self, "changed");
}

void
grl_cell_work_stop (GrlCellWork *self)
{
  grl_runner_stop (self->runner);
}

const GPtrArray *
grl_cell_work_get_rounds (GrlCellWork *self)
{
  return self->rounds;
}

const char *
grl_cell_work_get_check_status (GrlCellWork *self)
{
  return self->check_status != NULL ? self->check_status : "";
}

const GrlRepairRound *
grl_cell_work_get_shown_round (GrlCellWork *self)
{
  return self->shown_round < self->rounds->len ? self->rounds->pdata[self->shown_round] : NULL;
}

void
grl_cell_work_show_round (GrlCellWork *self, guint round)
{
  self->shown_round = round;
  g_signal_emit_by_name (self, "settled");
}

static void
set_check_status (GrlCellWork *self, const char *status)
{
  g_free (self->check_status);
  self->check_status = g_strdup (status);
  g_signal_emit_by_name (self, "settled");
}

typedef struct
{
  GrlSynthesis *start;
  char *deck, *reference;
  GrlRepair *outcome;
  GError *error;
} Check;

static void
free_check (gpointer data)
{
  Check *check = data;

  grl_synthesis_unref (check->start);
  g_free (check->deck);
  g_free (check->reference);
  g_clear_pointer (&check->outcome, grl_repair_free);
  g_clear_error (&check->error);
  g_free (check);
}

static void
take_round (gpointer owner, gpointer round)
{
  GrlCellWork *self = owner;

  g_ptr_array_add (self->rounds, grl_repair_round_ref (round));
  grl_cell_work_show_round (self, self->rounds->len - 1);
}

static void
pass_on_round (const GrlRepairRound *round, gpointer task)
{
  grl_task_report (task, take_round, grl_repair_round_ref (round),
                   (GDestroyNotify) grl_repair_round_unref);
}

static void
take_outcome (gpointer self, gpointer result)
{
  const Check *check = result;

  if (check->outcome != NULL)
    set_result (self, check->outcome->result);
  set_check_status (self, check->outcome != NULL ? check->outcome->text : check->error->message);
}

static void
repair (GrlTask *task, gpointer input)
{
  Check *check = input;
  GrlRepairOptions options = { { NULL, check->deck, GRL_CHECKER_SECONDS },
                               GRL_DEFAULT_REPAIR_ROUNDS,
                               GRL_DEFAULT_EFFORT,
                               NULL,
                               pass_on_round,
                               task };
  g_autoptr (GrlReference) reference = options.reference =
      check->reference != NULL ? grl_reference_load (check->reference, &check->error) : NULL;

  if (check->error == NULL && grl_cell_spec_check_drawable (check->start->spec, &check->error))
    check->outcome =
        grl_cell_repair (check->start, &options, grl_task_get_budget (task), &check->error);
  grl_task_finish (task, take_outcome, check, NULL);
}

void
grl_cell_work_check (GrlCellWork *self, const char *deck, const char *reference)
{
  Check check;

  if (self->result == NULL || self->result->layout == NULL)
    return;
  forget_check (self);
  check = (Check){ grl_synthesis_ref (self->result), g_strdup (deck), g_strdup (reference) };
  grl_runner_start (self->runner, repair, g_memdup2 (&check, sizeof check), free_check);
  set_check_status (self, _ ("Checking…"));
}

GrlCellWork *
grl_cell_work_new (GrlDocument *document)
{
  GrlCellWork *self = g_object_new (GRL_TYPE_CELL_WORK, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (follow_document), self,
                           G_CONNECT_SWAPPED);
  follow_document (self);
  return self;
}

static void
finalize (GObject *object)
{
  GrlCellWork *self = GRL_CELL_WORK (object);

  grl_runner_abandon (self->runner);
  forget_check (self);
  set_result (self, NULL);
  g_object_unref (self->document);
  g_ptr_array_unref (self->rounds);
  G_OBJECT_CLASS (grl_cell_work_parent_class)->finalize (object);
}

static void
grl_cell_work_class_init (GrlCellWorkClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  for (const char *const *name = (const char *[]){ "changed", "settled", "shown", NULL };
       *name != NULL; name++)
    g_signal_new (*name, GRL_TYPE_CELL_WORK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                  0);
}

static void
grl_cell_work_init (GrlCellWork *self)
{
  self->runner = grl_runner_new (self);
  self->rounds = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_repair_round_unref);
}
