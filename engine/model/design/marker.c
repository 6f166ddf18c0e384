#include "model/design/marker.h"

#include "base/text.h"
#include "model/tech/lef-rule.h"
#include "model/words/title.h"

#include <glib/gi18n-lib.h>

static void
clear_marker (gpointer data)
{
  GrlMarker *marker = data;

  g_free (marker->rule);
  g_strfreev (marker->nets);
  g_free (marker->note);
}

GArray *
grl_markers_new (void)
{
  GArray *markers = g_array_new (FALSE, TRUE, sizeof (GrlMarker));

  g_array_set_clear_func (markers, clear_marker);
  return markers;
}

GrlMarker *
grl_markers_add (GArray *markers, const char *rule, int plane, GrlBox box, const char *const *nets)
{
  GPtrArray *names = g_ptr_array_new ();
  GrlMarker marker = { .box = box, .plane = plane, .rule = g_strdup (rule) };

  for (; nets && *nets; nets++)
    if (!g_ptr_array_find_with_equal_func (names, *nets, g_str_equal, NULL))
      g_ptr_array_add (names, g_strdup (*nets));
  g_ptr_array_sort (names, grl_compare_strings);
  g_ptr_array_add (names, NULL);
  marker.nets = (GStrv) g_ptr_array_free (names, FALSE);
  g_array_append_val (markers, marker);
  return grl_markers_at (markers, markers->len - 1);
}

void
grl_markers_add_copy (GArray *markers, const GrlMarker *marker)
{
  GrlMarker *copy = grl_markers_add (markers, marker->rule, marker->plane, marker->box,
                                     (const char *const *) marker->nets);

  copy->actual = marker->actual;
  copy->needed = marker->needed;
  copy->note = g_strdup (marker->note);
}

static int
compare_kinds (const GrlMarker *a, const GrlMarker *b)
{
  return a->plane != b->plane ? a->plane - b->plane : strcmp (a->rule, b->rule);
}

static int
compare_nets (const GrlMarker *a, const GrlMarker *b)
{
  int i = 0;

  while (a->nets[i] && g_strcmp0 (a->nets[i], b->nets[i]) == 0)
    i++;
  return g_strcmp0 (a->nets[i], b->nets[i]);
}

static int
compare_places (const GrlMarker *a, const GrlMarker *b)
{
  return a->box.x0 != b->box.x0 ? a->box.x0 - b->box.x0 : a->box.y0 - b->box.y0;
}

static int
compare_for_merging (gconstpointer a, gconstpointer b)
{
  int order = compare_kinds (a, b);

  order = order ? order : compare_nets (a, b);
  return order ? order : compare_places (a, b);
}

static int
compare_for_reading (gconstpointer a, gconstpointer b)
{
  int order = compare_kinds (a, b);

  order = order ? order : compare_places (a, b);
  return order ? order : compare_nets (a, b);
}

/* Takes in the later markers that touch it, and leaves their boxes empty. FALSE if there are none.
 */
static gboolean
absorb_neighbours (GrlMarker *marker, GrlMarker *end)
{
  gboolean grew = FALSE;

  for (GrlMarker *other = marker + 1; other < end; other++)
    {
      if (grl_box_is_empty (other->box))
        continue;
      if (other->box.x0 > marker->box.x1 || compare_kinds (marker, other) != 0
          || compare_nets (marker, other) != 0)
        break;
      if (!grl_box_touches (marker->box, other->box))
        continue;
      if (other->needed - other->actual > marker->needed - marker->actual)
        {
          marker->actual = other->actual;
          marker->needed = other->needed;
        }
      if (other->note == NULL) /* what it says is not true of the whole */
        g_clear_pointer (&marker->note, g_free);
      marker->box = grl_box_union (marker->box, other->box);
      other->box = GRL_BOX_EMPTY;
      other = marker; /* the larger box may reach those that were passed over */
      grew = TRUE;
    }
  return grew;
}

void
grl_markers_tidy (GArray *markers)
{
  g_array_sort (markers, compare_for_merging);

  /* A marker that has grown may touch an earlier one. Going on until none does makes the result
   * the same however the violations were cut into pieces. */
  for (gboolean grew = TRUE; grew;)
    {
      grew = FALSE;
      for (guint i = 0; i < markers->len; i++)
        if (!grl_box_is_empty (grl_markers_at (markers, i)->box))
          grew |= absorb_neighbours (grl_markers_at (markers, i),
                                     grl_markers_at (markers, markers->len));
    }
  for (guint i = markers->len; i-- > 0;)
    if (grl_box_is_empty (grl_markers_at (markers, i)->box))
      g_array_remove_index_fast (markers, i);
  g_array_sort (markers, compare_for_reading);
}

char *
grl_marker_describe (const GrlMarker *self, const GrlTech *tech)
{
  GString *text = g_string_new (NULL);
  g_autofree char *nets = g_strjoinv (", ", self->nets);

  if (self->plane > 0)
    g_string_printf (text, _ ("%s on %s"), grl_violation_in_words (self->rule),
                     grl_tech_plane_name (tech, self->plane));
  else
    g_string_assign (text, grl_violation_in_words (self->rule));
  if (*nets)
    g_string_append_printf (text, ": %s", nets);
  if (self->needed > 0)
    g_string_append_printf (text,
                            grl_rule_has (grl_rule_find (self->rule), GRL_TRAIT_SQUARE_MICRONS)
                                ? _ (" (%s µm², needs %s)")
                                : _ (" (%s µm, needs %s)"),
                            grl_number (self->actual).text, grl_number (self->needed).text);
  return g_string_free (text, FALSE);
}
