#include "gtk/library/library-work.h"

#include "design/access/macro.h"
#include "model/design/edit.h"
#include "session/runner.h"

#include <glib/gi18n-lib.h>

#define CELLS_AT_A_TIME 8

struct _GrlLibraryWork
{
  GObject parent;

  GrlDocument *document;
  GArray *macros;   /* ints: where the signal cells are among the library's macros */
  GPtrArray *cells; /* the findings for the first so many of them */
  guint chosen, placement;
  int edited; /* the one cell that is to be chosen when its findings come, or GRL_NONE */
  GrlCellAccess *suggestion;
  GrlCellPairs *pairs;
  GHashTable *instances; /* their count by the cell's name; NULL until it is asked for */
  GrlRunner *studying, *suggesting, *pairing;
};

G_DEFINE_FINAL_TYPE (GrlLibraryWork, grl_library_work, G_TYPE_OBJECT)

static const GrlMacro *
macro_of (GrlLibraryWork *self, guint index)
{
  const GrlDesign *library = grl_document_get_state (self->document);

  return library->macros->pdata[g_array_index (self->macros, int, index)];
}

/* Findings hold their library, so no other macro can have come to lie at the same address. */
static gboolean
is_up_to_date (GrlLibraryWork *self, guint index, const GrlRules *rules, const GrlGrid *grid)
{
  const GrlDesign *library = grl_document_get_state (self->document);
  const GrlCellAccess *cell = index < self->cells->len ? self->cells->pdata[index] : NULL;

  return cell != NULL && cell->original == macro_of (self, index)
         && cell->library->tech == library->tech && grl_rules_equal (&cell->rules, rules, grid);
}

static void
take_suggestion (gpointer owner, gpointer cell)
{
  GRL_LIBRARY_WORK (owner)->suggestion = cell != NULL ? grl_cell_access_ref (cell) : NULL;
  g_signal_emit_by_name (owner, "changed");
}

static void
suggest (GrlTask *task, gpointer cell)
{
  grl_task_finish (task, take_suggestion,
                   grl_cell_access_suggest (cell, grl_task_get_budget (task)),
                   (GDestroyNotify) grl_cell_access_unref);
}

static void
show_cell (GrlLibraryWork *self, guint index)
{
  self->chosen = index;
  self->placement = grl_library_work_get_cell (self)->worst;
  g_clear_pointer (&self->suggestion, grl_cell_access_unref);
  grl_runner_start (self->suggesting, suggest, grl_cell_access_ref (self->cells->pdata[index]),
                    (GDestroyNotify) grl_cell_access_unref);
  g_signal_emit_by_name (self, "changed");
}

static void
put_cell (GrlLibraryWork *self, guint index, const GrlCellAccess *cell)
{
  g_autoptr (GrlCellAccess) old = NULL;

  g_assert (index <= self->cells->len);
  if (index == self->cells->len)
    g_ptr_array_add (self->cells, NULL);
  old = self->cells->pdata[index];
  self->cells->pdata[index] = grl_cell_access_ref (cell);
  if (index == self->chosen || (int) index == self->edited)
    show_cell (self, index);
  g_signal_emit_by_name (self, "cell-changed", index);
}

/* Cells come in the library's order. */
static void
take_cells (gpointer owner, gpointer result)
{
  GrlLibraryWork *self = owner;
  const GPtrArray *cells = result;

  for (guint i = 0, index = 0; i < cells->len; i++)
    {
      const GrlCellAccess *cell = cells->pdata[i];

      while (macro_of (self, index) != cell->original)
        index++;
      put_cell (self, index, cell);
    }
  g_signal_emit_by_name (self, "changed");
}

typedef struct
{
  GrlDesign *library;
  GrlRules rules;
  GPtrArray *macros;
} Order;

static void
free_order (gpointer data)
{
  Order *order = data;

  g_ptr_array_unref (order->macros);
  grl_design_unref (order->library);
  g_free (order);
}

static void
study (GrlTask *task, gpointer input)
{
  const Order *order = input;
  const GrlBudget *budget = grl_task_get_budget (task);

  for (guint next = 0; next < order->macros->len && !grl_budget_is_spent (budget);)
    {
      g_autoptr (GPtrArray) some = g_ptr_array_new ();

      while (next < order->macros->len && some->len < CELLS_AT_A_TIME)
        g_ptr_array_add (some, order->macros->pdata[next++]);
      (next < order->macros->len ? grl_task_report : grl_task_finish) (
          task, take_cells, grl_library_access (order->library, &order->rules, some, budget),
          (GDestroyNotify) g_ptr_array_unref);
    }
}

static void
follow_document (GrlLibraryWork *self)
{
  Order order = { grl_design_ref (grl_document_get_state (self->document)),
                  .macros = g_ptr_array_new () };
  g_autoptr (GrlProblem) blank = grl_tech_blank_problem (order.library->tech);
  guint n_edited = 0;

  grl_design_get_rules (order.library, &order.rules);
  self->edited = GRL_NONE;
  for (guint i = 0; i < self->macros->len; i++)
    if (!is_up_to_date (self, i, &order.rules, blank->grid))
      {
        g_ptr_array_add (order.macros, (gpointer) macro_of (self, i));
        if (i < self->cells->len)
          self->edited = n_edited++ == 0 ? (int) i : GRL_NONE;
      }
  grl_runner_start (self->studying, study, g_memdup2 (&order, sizeof order), free_order);
  if (order.macros->len == 0)
    grl_runner_cancel (self->studying);
  else
    {
      grl_runner_cancel (self->pairing);
      g_clear_pointer (&self->pairs, grl_cell_pairs_free);
    }
  g_clear_pointer (&self->instances, g_hash_table_unref);
  g_signal_emit_by_name (self, "changed");
}

/* With other files the library has other cells. The chosen one is found again by its name. */
static void
list_macros (GrlLibraryWork *self)
{
  const GrlDesign *library = grl_document_get_state (self->document);
  const GrlCellAccess *cell = grl_library_work_get_cell (self);

  self->chosen = 0;
  g_array_set_size (self->macros, 0);
  for (int i = 0; i < (int) library->macros->len; i++)
    {
      const GrlMacro *macro = library->macros->pdata[i];

      if (!grl_macro_has_signal_pins (macro))
        continue;
      if (cell != NULL && g_str_equal (cell->macro->name, macro->name))
        self->chosen = self->macros->len;
      g_array_append_val (self->macros, i);
    }
  grl_runner_cancel (self->suggesting);
  g_clear_pointer (&self->suggestion, grl_cell_access_unref);
  g_ptr_array_set_size (self->cells, 0);
  g_signal_emit_by_name (self, "emptied");
}

GrlLibraryWork *
grl_library_work_new (GrlDocument *document)
{
  GrlLibraryWork *self = g_object_new (GRL_TYPE_LIBRARY_WORK, NULL);

  self->document = g_object_ref (document);
  list_macros (self);
  g_signal_connect_object (document, "opened", G_CALLBACK (list_macros), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "changed", G_CALLBACK (follow_document), self,
                           G_CONNECT_SWAPPED);
  follow_document (self);
  return self;
}

const GPtrArray *
grl_library_work_get_cells (GrlLibraryWork *self)
{
  return self->cells;
}

gboolean
grl_library_work_is_complete (GrlLibraryWork *self)
{
  return !grl_runner_is_busy (self->studying);
}

int
grl_library_work_count_instances (GrlLibraryWork *self, const GrlMacro *macro)
{
  const GrlDesign *design = grl_document_get_state (self->document);
  int n_uncounted = self->instances == NULL ? (int) design->components->len : 0;

  if (self->instances == NULL)
    self->instances = g_hash_table_new (g_str_hash, g_str_equal);
  for (int i = 0; i < n_uncounted; i++)
    {
      const GrlComponent *component = grl_design_component (design, i);
      char *name = component->macro != NULL ? (char *) component->macro->name : NULL;

      /* One that was deleted has kept its number, but not its name. */
      if (name != NULL
          && (component->placed || grl_design_find_component (design, component->name) == i))
        g_hash_table_insert (
            self->instances, name,
            GINT_TO_POINTER (GPOINTER_TO_INT (g_hash_table_lookup (self->instances, name)) + 1));
    }
  return GPOINTER_TO_INT (g_hash_table_lookup (self->instances, macro->name));
}

const GrlCellAccess *
grl_library_work_get_cell (GrlLibraryWork *self)
{
  return self->chosen < self->cells->len ? self->cells->pdata[self->chosen] : NULL;
}

guint
grl_library_work_get_placement (GrlLibraryWork *self)
{
  return self->placement;
}

const GrlAccess *
grl_library_work_get_access (GrlLibraryWork *self)
{
  const GrlCellAccess *cell = grl_library_work_get_cell (self);

  return cell ? grl_cell_placement (cell, self->placement)->access : NULL;
}

void
grl_library_work_choose_cell (GrlLibraryWork *self, guint index)
{
  if (index != self->chosen)
    show_cell (self, index);
}

void
grl_library_work_choose_placement (GrlLibraryWork *self, guint index)
{
  self->placement = index;
  g_signal_emit_by_name (self, "changed");
}

/* The findings on show are older than the document for a moment after each edit. */
static gboolean
is_chosen_stale (GrlLibraryWork *self)
{
  return grl_library_work_get_cell (self) == NULL
         || grl_library_work_get_cell (self)->original != macro_of (self, self->chosen);
}

const GrlCellAccess *
grl_library_work_get_suggestion (GrlLibraryWork *self, gboolean *searching)
{
  *searching = grl_runner_is_busy (self->suggesting) || is_chosen_stale (self);
  return *searching ? NULL : self->suggestion;
}

static gboolean
add_extensions (GrlLibraryWork *self, const GrlShape *extensions, guint n, GError **error)
{
  const GrlCellAccess *cell = grl_library_work_get_cell (self);
  g_autoptr (GString) edit = g_string_new (NULL);

  for (guint i = 0; i < n; i++)
    {
      g_autofree char *part =
          grl_edit_for_extension (cell->library->tech, cell->macro, &extensions[i]);

      grl_edit_begin (edit, part);
    }
  return grl_document_edit (self->document, edit->str, error);
}

gboolean
grl_library_work_extend (GrlLibraryWork *self, GrlShape extension, GError **error)
{
  if (is_chosen_stale (self))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("the last edit is still being checked; try again"));
  return grl_extension_check (grl_library_work_get_cell (self), &extension, error)
         && add_extensions (self, &extension, 1, error);
}

gboolean
grl_library_work_take_suggestion (GrlLibraryWork *self, GError **error)
{
  gboolean searching;
  const GrlCellAccess *better = grl_library_work_get_suggestion (self, &searching);

  return better == NULL
         || add_extensions (self, grl_shapes_at (better->extensions, 0), better->extensions->len,
                            error);
}

/* The pairs are taken out of the box that they came in. */
static void
take_pairs (gpointer owner, gpointer box)
{
  GRL_LIBRARY_WORK (owner)->pairs = g_steal_pointer ((GrlCellPairs **) box);
  g_signal_emit_by_name (owner, "changed");
}

static void
free_box (gpointer box)
{
  g_clear_pointer ((GrlCellPairs **) box, grl_cell_pairs_free);
  g_free (box);
}

static void
pair (GrlTask *task, gpointer cells)
{
  GrlCellPairs *pairs = grl_find_pairs (cells, 0, 1, grl_task_get_budget (task));

  grl_task_finish (task, take_pairs, g_memdup2 (&pairs, sizeof (gpointer)), free_box);
}

void
grl_library_work_find_pairs (GrlLibraryWork *self)
{
  GCopyFunc ref = (GCopyFunc) (GCallback) grl_cell_access_ref;

  g_clear_pointer (&self->pairs, grl_cell_pairs_free);
  grl_runner_start (self->pairing, pair, g_ptr_array_copy (self->cells, ref, NULL),
                    (GDestroyNotify) g_ptr_array_unref);
  g_signal_emit_by_name (self, "changed");
}

const GrlCellPairs *
grl_library_work_get_pairs (GrlLibraryWork *self, gboolean *searching)
{
  *searching = grl_runner_is_busy (self->pairing);
  return self->pairs;
}

static void
finalize (GObject *object)
{
  GrlLibraryWork *self = GRL_LIBRARY_WORK (object);

  grl_runner_abandon (self->studying);
  grl_runner_abandon (self->suggesting);
  grl_runner_abandon (self->pairing);
  g_clear_pointer (&self->pairs, grl_cell_pairs_free);
  g_clear_pointer (&self->suggestion, grl_cell_access_unref);
  g_clear_pointer (&self->instances, g_hash_table_unref);
  g_ptr_array_unref (self->cells);
  g_array_unref (self->macros);
  g_object_unref (self->document);
  G_OBJECT_CLASS (grl_library_work_parent_class)->finalize (object);
}

static void
grl_library_work_class_init (GrlLibraryWorkClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  g_signal_new ("changed", GRL_TYPE_LIBRARY_WORK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
  g_signal_new ("emptied", GRL_TYPE_LIBRARY_WORK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
  g_signal_new ("cell-changed", GRL_TYPE_LIBRARY_WORK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void
grl_library_work_init (GrlLibraryWork *self)
{
  self->macros = grl_ints_new ();
  self->cells = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_cell_access_unref);
  self->studying = grl_runner_new (self);
  self->suggesting = grl_runner_new (self);
  self->pairing = grl_runner_new (self);
}

gboolean
grl_library_work_names_start_alike (GrlLibraryWork *self)
{
  const gsize least_prefix = 4;
  const GPtrArray *macros = ((const GrlDesign *) grl_document_get_state (self->document))->macros;

  return macros->len > 1
         && strncmp (((const GrlMacro *) macros->pdata[0])->name,
                     ((const GrlMacro *) macros->pdata[macros->len / 2])->name, least_prefix)
                == 0;
}
