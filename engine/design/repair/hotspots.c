#include "design/repair/hotspots.h"

#include "base/ints.h"
#include "check/tiles.h"

static int
in_units (int n_pitches, int pitch)
{
  return (int) MIN ((gint64) n_pitches * pitch, GRL_MAX_COORDINATE);
}

static void
clear_group (gpointer data)
{
  g_array_unref (((GrlGroup *) data)->members);
}

/* Each open stands for the box around all of its net's. */
static GArray *
list_boxes (const GArray *markers)
{
  g_autoptr (GHashTable) firsts = g_hash_table_new (g_str_hash, g_str_equal);
  GArray *boxes = grl_boxes_new ();

  for (guint i = 0; i < markers->len; i++)
    grl_boxes_add (boxes, grl_markers_at (markers, i)->box);
  for (guint i = 0; i < 2 * markers->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (markers, i % markers->len);
      GrlBox *box = &g_array_index (boxes, GrlBox, i % markers->len), *first;

      if (!grl_marker_is_open (marker) || marker->nets[0] == NULL)
        continue;
      first = g_hash_table_lookup (firsts, marker->nets[0]);
      if (first == NULL)
        g_hash_table_insert (firsts, marker->nets[0], box);
      else
        *box = *first = grl_box_union (*first, *box);
    }
  return boxes;
}

static int
compare_places (gconstpointer left, gconstpointer right, gpointer boxes)
{
  GrlBox a = grl_boxes_at (boxes, *(const int *) left),
         b = grl_boxes_at (boxes, *(const int *) right);

  return a.y0 != b.y0 ? a.y0 - b.y0 : a.x0 - b.x0;
}

static gboolean
may_share (const GrlMarker *a, const GrlMarker *b)
{
  return grl_marker_is_open (a) == grl_marker_is_open (b)
         && (!grl_marker_is_open (a) || g_strcmp0 (a->nets[0], b->nets[0]) == 0);
}

GArray *
grl_markers_group (const GArray *markers, GrlSpread spread, int pitch, gboolean opens_apart)
{
  const int link = in_units (spread.link, pitch), largest = in_units (spread.largest, pitch);
  g_autoptr (GArray) boxes = list_boxes (markers);
  g_autoptr (GrlBoxIndex) index = grl_box_index_new (boxes);
  g_autoptr (GArray) order = grl_ints_new (), near = grl_ints_new ();
  g_autofree guint8 *is_taken = g_new0 (guint8, markers->len + 1);
  GArray *groups = g_array_new (FALSE, FALSE, sizeof (GrlGroup));

  g_array_set_clear_func (groups, clear_group);
  for (int i = 0; i < (int) markers->len; i++)
    grl_ints_add (order, i);
  g_array_sort_with_data (order, compare_places, boxes);
  for (int i = 0; i < grl_ints_len (order); i++)
    {
      int first = grl_ints_at (order, i);
      GrlGroup group = { grl_boxes_at (boxes, first) };

      if (is_taken[first])
        continue;
      is_taken[first] = TRUE;
      grl_ints_add (group.members = grl_ints_new (), first);
      for (int k = 0; k < grl_ints_len (group.members); k++)
        {
          grl_box_index_find (
              index, grl_box_grow (grl_boxes_at (boxes, grl_ints_at (group.members, k)), link),
              near);
          for (int m = 0; m < grl_ints_len (near); m++)
            {
              int other = grl_ints_at (near, m);
              GrlBox both = grl_box_union (group.box, grl_boxes_at (boxes, other));

              if (is_taken[other] || grl_box_width (both) > MAX (largest, grl_box_width (group.box))
                  || grl_box_height (both) > MAX (largest, grl_box_height (group.box))
                  || (opens_apart
                      && !may_share (grl_markers_at (markers, first),
                                     grl_markers_at (markers, other))))
                continue;
              is_taken[other] = TRUE;
              group.box = both;
              grl_ints_add (group.members, other);
            }
        }
      grl_ints_make_set (group.members);
      g_array_append_val (groups, group);
    }
  return groups;
}

GArray *
grl_group_list_markers (const GrlGroup *self, const GArray *markers)
{
  GArray *members = grl_markers_new ();

  for (int i = 0; i < grl_ints_len (self->members); i++)
    grl_markers_add_copy (members, grl_markers_at (markers, grl_ints_at (self->members, i)));
  return members;
}

GArray *
grl_markers_sum_up (const GArray *markers)
{
  g_autoptr (GPtrArray) nets = g_ptr_array_new ();
  const GrlMarker *chief = grl_markers_at (markers, 0);
  GArray *whole = grl_markers_new ();
  GrlBox box = GRL_BOX_EMPTY;

  for (guint i = markers->len; i-- > 0;)
    {
      const GrlMarker *marker = grl_markers_at (markers, i);

      chief = g_ascii_strcasecmp (marker->rule, "short") == 0 ? marker : chief;
      box = grl_box_union (box, marker->box);
      for (GStrv name = marker->nets; *name != NULL; name++)
        g_ptr_array_add (nets, *name);
    }
  g_ptr_array_add (nets, NULL);
  grl_markers_add (whole, chief->rule, chief->plane, box, (const char *const *) nets->pdata);
  return whole;
}

void
grl_marker_map_init (GrlMarkerMap *self, const GrlDesign *design, const GArray *markers)
{
  *self = (GrlMarkerMap){ design, markers, grl_box_index_new (markers),
                          g_hash_table_new_full (g_str_hash, g_str_equal, NULL,
                                                 (GDestroyNotify) g_array_unref) };
  for (int i = 0; i < (int) markers->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (markers, i);

      if ((!grl_marker_is_open (marker) && !grl_marker_is_of_layers (marker))
          || marker->nets[0] == NULL)
        continue;
      if (!g_hash_table_contains (self->of_nets, marker->nets[0]))
        g_hash_table_insert (self->of_nets, marker->nets[0], grl_ints_new ());
      grl_ints_add (g_hash_table_lookup (self->of_nets, marker->nets[0]), i);
    }
}

void
grl_marker_map_clear (GrlMarkerMap *self)
{
  g_clear_pointer (&self->index, grl_box_index_free);
  g_clear_pointer (&self->of_nets, g_hash_table_unref);
}

GrlBox
grl_hotspot_region (const GrlDesign *design, const GrlDigest *digest, GrlBox box, int margin)
{
  GrlBox region = grl_box_grow (box, in_units (margin, digest->pitch));

  if (!grl_box_is_empty (design->die))
    region = grl_box_intersection (region,
                                   grl_box_union (design->die, grl_box_grow (box, digest->pitch)));
  return (
      GrlBox){ grl_digest_round_down (digest, region.x0), grl_digest_round_down (digest, region.y0),
               grl_digest_round_up (digest, region.x1), grl_digest_round_up (digest, region.y1) };
}

GrlBox
grl_hotspot_zone (const GrlRepairTask *task)
{
  int halo = 0;

  for (int plane = GRL_METAL_PLANE (1); plane <= GRL_METAL_PLANE (task->summit); plane++)
    halo = MAX (halo, grl_design_halo (task->design, task->digest->rules, plane));
  return grl_box_grow (
      task->region,
      MIN (halo + in_units (2, task->digest->layers[task->summit].pitch), GRL_MAX_COORDINATE));
}

void
grl_marker_map_serve (const GrlMarkerMap *self, GrlRepairTask *task)
{
  g_autoptr (GArray) near = grl_ints_new (), nets = grl_ints_new ();
  g_autoptr (GArray) shapes = grl_shapes_new ();

  grl_box_index_find (self->index, task->zone, near);
  if (g_hash_table_size (self->of_nets) > 0)
    grl_design_find_shapes (self->design, task->region, GRL_ALL_PLANES, G_MAXUINT, shapes);
  for (int i = 0; i < (int) shapes->len; i++)
    if (grl_shapes_at (shapes, i)->net != GRL_NONE)
      grl_ints_add (nets, grl_shapes_at (shapes, i)->net);
  grl_ints_make_set (nets);
  for (int i = 0; i < grl_ints_len (nets); i++)
    {
      const GArray *own = g_hash_table_lookup (
          self->of_nets, grl_design_net (self->design, grl_ints_at (nets, i))->name);

      if (own != NULL)
        g_array_append_vals (near, own->data, own->len);
    }
  grl_ints_make_set (near);
  task->markers = grl_markers_new ();
  for (int i = 0; i < grl_ints_len (near); i++)
    grl_markers_add_copy (task->markers, grl_markers_at (self->markers, grl_ints_at (near, i)));
}
