/* METALWIDTHVIAMAP {VIA cut {below above | low high low high} via [PGVIA]}… ; in the library.
 *
 * Shapes do not say which via they came from, so as in OpenROAD a via is told by its cut's size. */
#include "rules/lef.h"

static gboolean
take_via (GrlLefStatement *statement, GrlViaMapEntry *entry)
{
  for (guint i = 0; i < statement->tech->vias->len; i++)
    {
      const GrlViaType *via = grl_tech_via (statement->tech, (int) i);

      for (guint k = 0; k < via->shapes->len; k++)
        {
          const GrlShape *cut = grl_shapes_at (via->shapes, (int) k);

          if (GRL_PLANE_IS_CUT (cut->plane) && grl_lef_accept (statement, via->name))
            {
              entry->cut_width = grl_box_breadth (cut->box);
              entry->cut_length = MAX (grl_box_width (cut->box), grl_box_height (cut->box));
              return TRUE;
            }
        }
    }
  return FALSE;
}

static gboolean
read_entry (GrlLefStatement *statement, GrlViaMapEntry *entry)
{
  entry->below_low = entry->below_high = grl_lef_distance (statement);
  entry->above_low = entry->above_high = grl_lef_distance (statement);
  if (statement->is_number (statement))
    {
      entry->below_high = entry->above_low;
      entry->above_low = grl_lef_distance (statement);
      entry->above_high = grl_lef_distance (statement);
    }
  if (!take_via (statement, entry))
    return FALSE;
  entry->supply_only = grl_lef_accept (statement, "PGVIA");
  return TRUE;
}

/* All of a layer's entries or none, since each may allow a via that another does not. */
static gboolean
read_map (GrlLefStatement *statement)
{
  g_autofree GrlLayerRules *rules = g_memdup2 (statement->rules, sizeof *rules);
  const char *cut = statement->tech->layers[statement->layer].cut_name;

  while (grl_lef_accept (statement, "VIA"))
    {
      gboolean is_ours = cut != NULL && statement->is (statement, cut);
      GrlViaMapEntry entry = { .holds = TRUE };

      if (!statement->skip (statement) || !read_entry (statement, &entry)
          || (is_ours && !grl_layer_rules_add (rules, statement->rule, &entry)))
        return FALSE;
    }
  if (grl_lef_has_ended (statement))
    *statement->rules = *rules;
  return TRUE;
}

static int
reach (const GrlLayerRules *rules, int width)
{
  int n, most = 0;
  const GrlViaMapEntry *all = grl_layer_rules_list (rules, GRL_RULE_VIA_MAP, &n);

  for (int i = 0; i < n; i++)
    most = MAX (most, MAX (all[i].below_high, all[i].above_high) + 1);
  return most;
}

const GrlLefRule grl_rule_via_map = {
  GRL_LEF_RULE ("METALWIDTHVIAMAP", CUTS, SWITCH, N_ ("Via by metal width"),
                N_ ("Metal of certain widths is joined by the via that the technology names.")),
  .syntax = { { "METALWIDTHVIAMAP", read_map, .in_library = TRUE } },
  .fields = GRL_FIELDS (
      GRL_LENGTH (GrlViaMapEntry, below_low, FIXED), GRL_LENGTH (GrlViaMapEntry, below_high, FIXED),
      GRL_LENGTH (GrlViaMapEntry, above_low, FIXED), GRL_LENGTH (GrlViaMapEntry, above_high, FIXED),
      GRL_LENGTH (GrlViaMapEntry, cut_width, FIXED), GRL_LENGTH (GrlViaMapEntry, cut_length, FIXED),
      GRL_FLAG (GrlViaMapEntry, supply_only, FIXED), GRL_FLAG (GrlViaMapEntry, holds, SCALED)),
  .size = sizeof (GrlViaMapEntry),
  .reach = reach,
};
