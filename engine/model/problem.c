#include "model/problem.h"

struct _GrlStrings
{
  GMutex lock; /* copies of one problem may be made on several threads */
  GStringChunk *chunk;
  GSList *blocks;
};

static void
clear_strings (gpointer data)
{
  GrlStrings *strings = data;

  g_mutex_clear (&strings->lock);
  g_string_chunk_free (strings->chunk);
  g_slist_free_full (strings->blocks, g_free);
}

GrlProblem *
grl_problem_new (const GrlGrid *grid, const char *name)
{
  GrlProblem *self = g_atomic_rc_box_new0 (GrlProblem);

  self->strings = g_atomic_rc_box_new0 (GrlStrings);
  self->strings->chunk = g_string_chunk_new (1024);
  g_mutex_init (&self->strings->lock);
  self->name = grl_problem_keep (self, name);
  self->notes = grl_problem_keep (self, "");
  self->grid = grl_grid_ref (grid);
  grl_rules_init (&self->rules);
  grl_costs_init (&self->costs);
  self->nets = g_array_new (FALSE, TRUE, sizeof (GrlNet));
  self->pins = g_array_new (FALSE, TRUE, sizeof (GrlPin));
  self->fixed = g_array_new (FALSE, TRUE, sizeof (GrlFixed));
  self->cells = g_array_new (FALSE, TRUE, sizeof (GrlCell));
  self->waivers = g_array_new (FALSE, TRUE, sizeof (GrlWaiver));
  return self;
}

GrlProblem *
grl_problem_copy (const GrlProblem *self)
{
  GrlProblem *copy = g_atomic_rc_box_dup (sizeof *self, (GrlProblem *) self);

  copy->strings = g_atomic_rc_box_acquire (self->strings);
  copy->grid = grl_grid_ref (self->grid);
  copy->nets = g_array_copy (self->nets);
  copy->pins = g_array_copy (self->pins);
  copy->fixed = g_array_copy (self->fixed);
  copy->cells = g_array_copy (self->cells);
  copy->waivers = g_array_copy (self->waivers);
  return copy;
}

GrlProblem *
grl_problem_ref (const GrlProblem *self)
{
  return g_atomic_rc_box_acquire ((GrlProblem *) self);
}

static void
clear (gpointer data)
{
  GrlProblem *self = data;

  g_array_unref (self->nets);
  g_array_unref (self->pins);
  g_array_unref (self->fixed);
  g_array_unref (self->cells);
  g_array_unref (self->waivers);
  grl_grid_unref (self->grid);
  g_atomic_rc_box_release_full (self->strings, clear_strings);
}

void
grl_problem_unref (GrlProblem *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

const char *
grl_problem_keep (GrlProblem *self, const char *text)
{
  const char *kept;

  if (text == NULL)
    return NULL;
  g_mutex_lock (&self->strings->lock);
  kept = g_string_chunk_insert_const (self->strings->chunk, text);
  g_mutex_unlock (&self->strings->lock);
  return kept;
}

/* Nets, pins and cells all begin with their name. */
static int
find_named (GArray *items, const char *name)
{
  gsize size = g_array_get_element_size (items);

  for (guint i = 0; i < items->len; i++)
    if (g_str_equal (*(const char **) (gpointer) (items->data + i * size), name))
      return (int) i;
  return GRL_NONE;
}

int
grl_problem_find_net (const GrlProblem *self, const char *name)
{
  return find_named (self->nets, name);
}

int
grl_problem_find_pin (const GrlProblem *self, const char *name)
{
  return find_named (self->pins, name);
}

int
grl_problem_find_cell (const GrlProblem *self, const char *name)
{
  return find_named (self->cells, name);
}

int
grl_problem_find_fixed (const GrlProblem *self, GrlSite site, gboolean is_via)
{
  for (int i = 0; i < grl_problem_n_fixed (self); i++)
    if (grl_problem_fixed (self, i)->is_via == is_via
        && grl_run_holds (grl_problem_fixed (self, i)->run, site))
      return i;
  return GRL_NONE;
}

gboolean
grl_problem_is_waived (const GrlProblem *self, GrlRuleId rule, GrlSite a, GrlSite b)
{
  for (int i = 0; i < grl_problem_n_waivers (self); i++)
    {
      const GrlWaiver *waiver = grl_problem_waiver (self, i);

      if (waiver->rule == rule && waiver->layer == MIN (a.layer, b.layer)
          && grl_box_covers (waiver->extent, grl_run_extent (grl_run_between (a, b))))
        return TRUE;
    }
  return FALSE;
}

const void *
grl_problem_keep_block (GrlProblem *self, const void *data, gsize size)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->strings->lock);

  self->strings->blocks = g_slist_prepend (self->strings->blocks, g_memdup2 (data, size));
  return self->strings->blocks->data;
}
