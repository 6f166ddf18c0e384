#include "model/design/geometry/indices.h"

#include "base/ints.h"
#include "base/parallel.h"
#include "model/design/changes.h"
#include "model/design/geometry/wiring-index.h"

#define FEW_COMPONENTS 4096 /* too few to start a thread for */

static void
index_components (GrlDesign *self)
{
  g_hash_table_remove_all (self->instances);
  for (guint i = 0; i < self->components->len; i++)
    {
      GrlComponent *component = grl_design_component (self, i);
      const char *type = component->macro ? component->macro->name : NULL;
      GArray *instances = g_hash_table_lookup (self->instances, type);

      if (instances == NULL)
        g_hash_table_insert (self->instances, (char *) type, instances = grl_ints_new ());
      grl_ints_add (instances, (int) i);
      component->bounds = grl_component_find_bounds (component);
    }
  g_clear_pointer (&self->component_index, grl_box_index_free);
  self->component_index = grl_box_index_new (self->components);
}

/* An edit of a library cell keeps the spacings that it has, and one of wiring takes these rules. */
static void
note_own_spacings (GrlDesign *self)
{
  grl_changes_note_spacings (self->changes, self->flat);
  for (guint i = 0; i < self->macros->len; i++)
    grl_changes_note_spacings (self->changes, ((GrlMacro *) self->macros->pdata[i])->shapes);
  for (guint i = 0; i < self->rules->len; i++)
    {
      const GrlNonDefaultRule *rule = self->rules->pdata[i];

      for (int layer = 1; rule->hard_spacing && layer <= GRL_MAX_LAYERS; layer++)
        {
          int *most = &self->changes->own_spacings[GRL_METAL_PLANE (layer)];

          *most = MAX (*most, rule->spacing[layer]);
        }
    }
}

static void
index_flat_shapes (GrlDesign *self)
{
  g_array_set_size (self->flat, 0);
  g_array_append_vals (self->flat, self->loose->data, self->loose->len);
  for (guint i = 0; i < self->io_pins->len; i++)
    grl_design_add_terminal_shapes (self, (GrlPinRef){ GRL_NONE, (int) i }, self->flat);
  g_clear_pointer (&self->flat_index, grl_box_index_free);
  self->flat_index = grl_box_index_new (self->flat);
}

static void
index_wiring (GrlDesign *self)
{
  g_clear_pointer (&self->wiring_index, grl_wiring_index_free);
  self->wiring_index = grl_wiring_index_new (self);
}

/* None reads what another writes. */
static void (*const indexers[]) (GrlDesign *self) = { index_wiring, index_components,
                                                      index_flat_shapes };

static void
run_indexer (guint i, gpointer design, const GrlBudget *budget)
{
  indexers[i](design);
}

void
grl_design_index_with_jobs (GrlDesign *self, int jobs)
{
  g_assert (self->base == NULL);
  grl_changes_free (self->changes);
  self->changes = g_new0 (GrlChanges, 1);
  grl_for_each (G_N_ELEMENTS (indexers), run_indexer, self, "",
                &(GrlBudget){ .jobs = self->components->len > FEW_COMPONENTS ? jobs : 1 });
  note_own_spacings (self);
}

void
grl_design_index (GrlDesign *self)
{
  grl_design_index_with_jobs (self, 1);
}
