/* If entries of the map are for the widths of a cut's two metals, it has the size that one names.
 */
#include "check/lef/drc-cuts.h"

static void
check_cut (GrlPlane *self, int i, int most)
{
  int n;
  const GrlViaMapEntry *entries = grl_plane_statements (self, &n);
  const GrlShape *cut = grl_plane_shape (self, i);
  int below = grl_plane_width_beside (self, cut, FALSE, most);
  int above = grl_plane_width_beside (self, cut, TRUE, most);
  gboolean is_mapped = FALSE;
  GrlDrcViolation *violation;

  for (const GrlViaMapEntry *entry = entries; entry < entries + n; entry++)
    if (below >= entry->below_low && below <= entry->below_high && above >= entry->above_low
        && above <= entry->above_high && (cut->supply || !entry->supply_only))
      {
        if (grl_cut_is_of_class (cut->box, entry->cut_width, entry->cut_length))
          return;
        is_mapped = TRUE;
      }
  if (!is_mapped)
    return;
  violation = grl_plane_blame_shapes (self, i, i);
  for (int side = FALSE; side <= TRUE; side++)
    grl_plane_needs_on (self, grl_plane_beside (self, side), GRL_AS_IT_IS, violation->a,
                        grl_box_grow (cut->box, MIN (side ? above : below, most) + 1));
  violation->nets = GRL_NETS_ANY;
}

static void
check (GrlPlane *self)
{
  int n, most = 0;
  const GrlViaMapEntry *entries = grl_plane_statements (self, &n);

  for (int k = 0; k < n; k++)
    most = MAX (most, MAX (entries[k].below_high, entries[k].above_high));
  for (int i = 0; i < (int) self->shapes->len; i++)
    if (!grl_shape_is_keepout (grl_plane_shape (self, i)))
      check_cut (self, i, most);
}

const GrlCheck grl_check_via_map = { check };
