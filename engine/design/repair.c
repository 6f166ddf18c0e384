/* The released interface to repair/run.h. */
#include "design/repair.h"

#include "base/ints.h"
#include "design/repair/run.h"
#include "model/design/edit.h"

GrlDesignRepair *
grl_design_repair (GrlDesign *design, const GrlRules *rules, const GrlBudget *budget)
{
  g_autoptr (GrlRepairRun) run =
      grl_repair_run (design, &(GrlRepairPlan){ .rules = rules, .strict = TRUE }, budget);
  GrlDesignRepair *self;

  if (run == NULL)
    return NULL;
  self = g_new (GrlDesignRepair, 1);
  *self = (GrlDesignRepair){ run->n_before, .left = g_array_ref (run->left),
                             .kinds = g_array_set_size (grl_ints_new (), run->left->len) };
  memcpy (self->n_repaired, run->n_repaired, sizeof self->n_repaired);
  for (guint i = 0; i < run->hotspots->len; i++)
    {
      const GrlHotspot *hotspot = grl_hotspots_at (run->hotspots, i);

      for (int k = 0; k < grl_ints_len (hotspot->markers); k++)
        grl_ints_data (self->kinds)[grl_ints_at (hotspot->markers, k)] = hotspot->kind;
    }
  for (int i = 0; i < grl_ints_len (run->changed_nets); i++)
    {
      int net = grl_ints_at (run->changed_nets, i);

      grl_design_set_wiring (design, net, g_array_ref (grl_design_net (run->design, net)->wiring));
    }
  self->changed_nets = grl_design_list_changed_nets (design);
  return self;
}

void
grl_design_repair_free (GrlDesignRepair *self)
{
  g_array_unref (self->left);
  g_array_unref (self->kinds);
  g_array_unref (self->changed_nets);
  g_free (self);
}
