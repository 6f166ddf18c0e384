#include "check/compare.h"

#include "base/box-index.h"
#include "base/ints.h"

typedef enum
{
  SAME,   /* one to one */
  ALIKE,  /* one to one, and an open has no one place */
  PART_OF /* many to one */
} Match;

static gboolean
have_same_parties (const GrlMarker *a, const GrlMarker *b)
{
  return g_str_equal (a->rule, b->rule)
         && g_strv_equal ((const char *const *) a->nets, (const char *const *) b->nets);
}

gboolean
grl_markers_are_same (const GrlMarker *a, const GrlMarker *b)
{
  return a->plane == b->plane && grl_box_equal (a->box, b->box) && have_same_parties (a, b);
}

static gboolean
is_anywhere (const GrlMarker *marker, Match match)
{
  return match == ALIKE && g_str_equal (marker->rule, "open");
}

static gboolean
are_one (const GrlMarker *a, const GrlMarker *b, Match match)
{
  if (match == SAME)
    return grl_markers_are_same (a, b);
  return have_same_parties (a, b)
         && (is_anywhere (a, match) || (a->plane == b->plane && grl_box_touches (a->box, b->box)));
}

/* Markers that are one are filed under boxes that touch. Without a place, the first net gives one.
 */
static GrlBox
file_under (const GrlMarker *marker, Match match)
{
  const char *net = marker->nets[0] != NULL ? marker->nets[0] : "";

  if (!is_anywhere (marker, match) && !grl_box_is_empty (marker->box))
    return marker->box;
  return grl_box_at ((GrlPoint){ (int) (g_str_hash (net) % GRL_MAX_COORDINATE), 0 });
}

/* Puts NULL in place of the markers of `ours` that are among `theirs`, and of their partners. */
static void
cancel (GPtrArray *ours, GPtrArray *theirs, Match match)
{
  g_autoptr (GArray) boxes = grl_boxes_new ();
  g_autoptr (GArray) near = grl_ints_new ();
  g_autoptr (GrlBoxIndex) index = NULL;

  for (guint i = 0; i < theirs->len; i++)
    grl_boxes_add (boxes, theirs->pdata[i] ? file_under (theirs->pdata[i], match) : GRL_BOX_EMPTY);
  index = grl_box_index_new (boxes);
  for (guint i = 0; i < ours->len; i++)
    {
      if (ours->pdata[i] == NULL)
        continue;
      grl_box_index_find (index, file_under (ours->pdata[i], match), near);
      grl_ints_make_set (near);
      for (int k = 0; k < grl_ints_len (near) && ours->pdata[i] != NULL; k++)
        {
          gpointer *other = &theirs->pdata[grl_ints_at (near, k)];

          if (*other == NULL || !are_one (ours->pdata[i], *other, match))
            continue;
          ours->pdata[i] = NULL;
          if (match != PART_OF)
            *other = NULL;
        }
    }
}

static GPtrArray *
point_to_all (const GArray *markers)
{
  GPtrArray *list = g_ptr_array_sized_new (markers->len);

  for (guint i = 0; i < markers->len; i++)
    g_ptr_array_add (list, grl_markers_at (markers, i));
  return list;
}

static GArray *
copy_rest (const GPtrArray *list, GArray *markers)
{
  for (guint i = 0; i < list->len; i++)
    if (list->pdata[i] != NULL)
      grl_markers_add_copy (markers, list->pdata[i]);
  return markers;
}

GArray *
grl_markers_subtract (const GArray *markers, const GArray *others)
{
  g_autoptr (GPtrArray) ours = point_to_all (markers), theirs = point_to_all (others);

  cancel (ours, theirs, PART_OF);
  return copy_rest (ours, grl_markers_new ());
}

void
grl_markers_compare (const GArray *before, const GArray *after, GArray *went, GArray *came)
{
  g_autoptr (GPtrArray) old = point_to_all (before), new = point_to_all (after);

  cancel (old, new, SAME);
  cancel (old, new, ALIKE);
  copy_rest (old, went);
  copy_rest (new, came);
}
