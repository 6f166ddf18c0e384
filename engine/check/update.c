#include "check/update.h"

#include "base/ints.h"
#include "check/lef/drc.h"
#include "check/region.h"
#include "check/tiles.h"
#include "model/design/difference.h"

/* A difference of more shapes than this, and one for each component, is quicker checked whole. */
#define MOST_SHAPES 2000

/* Zones are checked as one if that adds no more than this many times their areas. */
#define MERGING_SLACK 2

/* How many of the latest zones a new one is compared with. Shapes come net by net. */
#define ZONES_COMPARED 32

GArray *
grl_design_check_all (const GrlDesign *self, const GrlBudget *budget)
{
  GArray *markers = grl_design_check (self, NULL, budget);

  if (markers == NULL || self->tech->router.top == 0)
    return markers;
  grl_design_check_layers (self, GRL_BOX_EVERYWHERE, markers);
  grl_markers_tidy (markers);
  return markers;
}

static void
add_zone (GArray *zones, GrlBox zone)
{
  for (guint i = zones->len; i-- > 0 && zones->len - i <= ZONES_COMPARED;)
    {
      GrlBox *other = &g_array_index (zones, GrlBox, i), both = grl_box_union (*other, zone);

      if ((double) grl_box_area (both)
          <= MERGING_SLACK * ((double) grl_box_area (*other) + (double) grl_box_area (zone)))
        {
          *other = both;
          return;
        }
    }
  grl_boxes_add (zones, zone);
}

/* Whether a point of a plane is in violation depends only on the metal within the halo. So outside
 * these zones the two designs have the same violations. */
static GArray *
list_zones (const GArray *shapes, int plane, int halo)
{
  GArray *zones = grl_boxes_new ();
  GrlPlaneMask read = grl_drc_planes_read (plane);

  for (guint i = 0; i < shapes->len; i++)
    if (read & GRL_PLANE_BIT (grl_shapes_at (shapes, i)->plane))
      add_zone (zones, grl_box_grow (grl_shapes_at (shapes, i)->box, halo));
  return zones;
}

static gboolean
is_of_a_net (const GrlMarker *marker)
{
  return g_str_equal (marker->rule, "open") || g_str_equal (marker->rule, "layers");
}

/* An old marker that touches a zone is dropped, and all of its box is checked. Pieces of the others
 * that this finds again lie within them, so tidying takes them in. */
static void
update_plane (const GrlDesign *self, const GrlTechRules *rules, int plane, GArray *zones,
              const GArray *old, GArray *markers, const GrlBudget *budget)
{
  g_autoptr (GrlBoxIndex) index = grl_box_index_new (zones);
  g_autoptr (GArray) near = grl_ints_new ();

  for (guint i = 0; i < old->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (old, i);

      if (marker->plane != plane || is_of_a_net (marker))
        continue;
      grl_box_index_find (index, marker->box, near);
      if (near->len == 0)
        grl_markers_add_copy (markers, marker);
      else if (!grl_box_covers (grl_boxes_at (zones, grl_ints_at (near, 0)), marker->box))
        grl_boxes_add (zones, marker->box);
    }
  for (guint i = 0; i < zones->len && !grl_budget_is_spent (budget); i++)
    grl_design_check_planes (self, rules, GRL_PLANE_BIT (plane), grl_boxes_at (zones, i), markers);
}

static void
update_nets (const GrlDesign *self, const GArray *nets, const GArray *old, GArray *markers)
{
  gboolean routed = grl_design_is_routed (self);

  for (guint i = 0; i < old->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (old, i);

      if (is_of_a_net (marker) && marker->nets[0] != NULL
          && grl_ints_search (nets, grl_design_find_net (self, marker->nets[0])) < 0)
        grl_markers_add_copy (markers, marker);
    }
  for (int i = 0; i < grl_ints_len (nets); i++)
    {
      int net = grl_ints_at (nets, i);

      if (routed && grl_design_net_needs_routing (grl_design_net (self, net)))
        grl_design_check_net (self, net, markers);
      grl_design_check_net_layers (self, net, markers);
    }
}

GArray *
grl_design_check_update (const GrlDesign *self, const GrlDesign *other, const GArray *markers,
                         const GrlBudget *budget)
{
  g_auto (GrlDifference) difference = { 0 };
  g_autofree GrlTechRules *owned = NULL;
  g_autoptr (GArray) updated = NULL;
  const GrlTechRules *rules;

  if (!grl_design_find_difference (self, other, &difference)
      || difference.shapes->len > MOST_SHAPES + self->components->len
      || grl_design_is_routed (self) != grl_design_is_routed (other))
    return grl_design_check_all (self, budget);
  rules = grl_design_tune_rules (self, NULL, &owned);
  updated = grl_markers_new ();
  for (int plane = 1; plane <= GRL_CUT_PLANE (self->tech->n_layers); plane++)
    if (grl_tech_plane_name (self->tech, plane))
      {
        int halo =
            MAX (grl_design_halo (self, rules, plane), grl_design_halo (other, rules, plane));
        g_autoptr (GArray) zones = list_zones (difference.shapes, plane, halo);

        update_plane (self, rules, plane, zones, markers, updated, budget);
      }
  update_nets (self, difference.nets, markers, updated);
  grl_markers_tidy (updated);
  return grl_budget_is_spent (budget) ? NULL : g_steal_pointer (&updated);
}
