/* Two cuts keep what the table asks between their classes, and between the edges that face. */
#include "check/lef/drc-cuts.h"

/* The edge of a cut that faces along x, or along y. A square has only ends. */
static gboolean
shows (GrlBox cut, gboolean along_x, int width, int length, int edges)
{
  gboolean is_side = along_x ? grl_box_height (cut) > grl_box_width (cut)
                             : grl_box_width (cut) > grl_box_height (cut);

  return grl_cut_is_of_class (cut, width, length)
         && (edges & (is_side ? GRL_CUT_SIDES : GRL_CUT_ENDS)) != 0;
}

static gboolean
is_for (const GrlCutTableEntry *entry, GrlBox a, GrlBox b, gboolean along_x)
{
  return shows (a, along_x, entry->row_width, entry->row_length, entry->row_edges)
         && shows (b, along_x, entry->col_width, entry->col_length, entry->col_edges);
}

/* The first entry that fits. A table ends with its default, which fits all. */
static const GrlCutTableEntry *
look_up (const GrlPlane *self, GrlBox a, GrlBox b, gboolean along_x, gboolean within_nets)
{
  int n;
  const GrlCutTableEntry *entries = grl_plane_statements (self, &n);

  for (const GrlCutTableEntry *entry = entries; entry < entries + n; entry++)
    if (!entry->within_nets == !within_nets
        && (is_for (entry, a, b, along_x) || is_for (entry, b, a, along_x)))
      return entry;
  return NULL;
}

static void
check_pair (GrlPlane *self, int a, int b)
{
  const GrlShape *first = grl_plane_shape (self, a), *second = grl_plane_shape (self, b);
  GrlPoint gaps = grl_box_gaps (first->box, second->box);
  gboolean same = grl_shapes_are_one_conductor (first, second);
  gboolean nets_matter = look_up (self, first->box, second->box, TRUE, TRUE) != NULL;

  for (int along_x = FALSE; along_x <= TRUE; along_x++)
    {
      const GrlCutTableEntry *entry =
          look_up (self, first->box, second->box, along_x, same && nets_matter);
      gboolean faces = (along_x ? gaps.x : gaps.y) > 0 || MAX (gaps.x, gaps.y) <= 0;

      if (entry != NULL && faces
          && grl_plane_space_cuts (self, a, b,
                                   -MIN (gaps.x, gaps.y) > entry->run_length ? entry->facing_space
                                                                             : entry->space,
                                   entry->centres)
                 != NULL)
        {
          grl_plane_last (self)->nets = !nets_matter ? GRL_NETS_ANY
                                        : same       ? GRL_NETS_AS_THEY_ARE
                                                     : GRL_NETS_APART;
          return;
        }
    }
}

static void
check (GrlPlane *self)
{
  grl_plane_foreach_cut_pair (self, (int) grl_layer_rules_get (self->rules, self->rule),
                              check_pair);
}

const GrlCheck grl_check_cut_table = { check, .among_fixed = TRUE };
