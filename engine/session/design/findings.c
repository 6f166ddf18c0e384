#include "session/design/findings.h"

#include "base/ints.h"
#include "base/sets.h"
#include "base/text.h"
#include "check/update.h"
#include "design/before/quick.h"
#include "design/scan.h"
#include "design/window/cutout.h"
#include "model/design/edit.h"
#include "model/edit/draft.h"

#include <glib/gi18n-lib.h>

#define NO_LAYER "-"
#define HOTSPOT_TRACKS 6 /* markers this close would share a window */

GrlFindings *
grl_findings_ref (const GrlFindings *self)
{
  return g_atomic_rc_box_acquire ((GrlFindings *) self);
}

static void
clear_findings (gpointer data)
{
  GrlFindings *self = data;

  grl_design_unref (self->design);
  g_array_unref (self->violations);
  g_array_unref (self->markers);
  g_clear_pointer (&self->alarms, g_ptr_array_unref);
  g_clear_pointer (&self->doubts, g_array_unref);
}

void
grl_findings_unref (GrlFindings *self)
{
  g_atomic_rc_box_release_full (self, clear_findings);
}

const GrlFindings *
grl_findings_of_step (const GrlHistoryStep *step)
{
  return step->free_result == (GDestroyNotify) grl_findings_unref ? step->result : NULL;
}

/* NULL if the budget was spent. A scan that cannot cut its windows still has the alarms to give. */
static GArray *
scan_placed (GrlFindings *self, const GrlFindings *other, const GrlBudget *budget)
{
  g_autoptr (GrlScan) scan = self->depth == GRL_FINDINGS_THOROUGH
                                 ? grl_design_scan (self->design, NULL, 1, 1, budget, NULL)
                                 : NULL;

  g_clear_pointer (&self->alarms, g_ptr_array_unref);
  if (scan != NULL)
    {
      g_array_unref (grl_scan_rank (scan));
      self->alarms = g_ptr_array_ref (scan->alarms);
      return g_array_ref (scan->places);
    }
  self->alarms =
      grl_design_update_alarms (self->design, other != NULL ? other->design : NULL,
                                other != NULL ? other->doubts : NULL, &self->doubts, budget);
  return self->alarms != NULL ? grl_alarms_to_markers (self->alarms) : NULL;
}

/* Takes the violations, which may be NULL; and so may `other`. */
static GrlFindings *
complete (const GrlDesign *design, GrlFindingsDepth depth, GArray *violations,
          const GrlFindings *other, const GrlBudget *budget)
{
  g_autoptr (GrlFindings) self = violations != NULL ? g_atomic_rc_box_new (GrlFindings) : NULL;
  g_autoptr (GArray) places = NULL;

  if (self == NULL)
    return NULL;
  *self = (GrlFindings){ grl_design_ref (design), depth, violations, g_array_ref (violations),
                         g_ptr_array_new () };
  if (grl_design_is_routed (design))
    return g_steal_pointer (&self);
  if ((places = scan_placed (self, other, budget)) == NULL)
    return NULL;
  g_array_unref (self->markers);
  self->markers = grl_markers_new ();
  for (guint i = 0; i < violations->len + places->len; i++)
    grl_markers_add_copy (self->markers, i < violations->len
                                             ? grl_markers_at (violations, i)
                                             : grl_markers_at (places, i - violations->len));
  return g_steal_pointer (&self);
}

GrlFindings *
grl_findings_find (const GrlDesign *design, GrlFindingsDepth depth, const GrlBudget *budget)
{
  return complete (design, depth, grl_design_check_all (design, budget), NULL, budget);
}

GrlFindings *
grl_findings_update (const GrlFindings *other, const GrlDesign *design, const GrlBudget *budget)
{
  if (other->design == design)
    return grl_findings_ref (other);
  return complete (design, other->depth,
                   grl_design_check_update (design, other->design, other->violations, budget),
                   other, budget);
}

int
grl_findings_search (const GArray *markers, const GrlMarker *marker)
{
  for (guint i = 0; i < markers->len; i++)
    if (grl_markers_are_same (grl_markers_at (markers, i), marker))
      return (int) i;
  return GRL_NONE;
}

char *
grl_marker_key (const GrlMarker *self, const GrlTech *tech)
{
  g_autofree char *box = grl_box_to_microns (self->box, tech);
  g_autoptr (GString) key = g_string_new (NULL);

  grl_edit_add_name (key, self->rule);
  grl_edit_add_name (key, self->plane > 0 ? grl_tech_plane_name (tech, self->plane) : NO_LAYER);
  g_string_append_printf (key, " %s", box);
  for (char **net = self->nets; *net != NULL; net++)
    grl_edit_add_name (key, *net);
  return g_utf8_make_valid (key->str + 1, -1);
}

gboolean
grl_markers_add_from_key (GArray *markers, const char *key, const GrlTech *tech)
{
  g_auto (GStrv) words = grl_edit_take_words (&key, NULL);
  int plane;
  GrlBox box;

  if (words == NULL || g_strv_length (words) < 3
      || !grl_box_from_microns (words[2], tech, &box, NULL))
    return FALSE;
  plane = grl_tech_find_plane (tech, words[1]);
  if (plane <= 0 && !g_str_equal (words[1], NO_LAYER))
    return FALSE;
  grl_markers_add (markers, words[0], MAX (plane, 0), box, (const char *const *) words + 3);
  return TRUE;
}

/* What a name in a marker stands for, in words that fit all its like; NULL for a signal net. */
static char *
name_fixed_party (const char *name, const GrlDesign *design)
{
  const char *slash = strrchr (name, '/');
  g_autofree char *instance = slash != NULL ? g_strndup (name, slash - name) : NULL;
  int net = grl_design_find_net (design, name);
  int component = instance != NULL ? grl_design_find_component (design, instance) : GRL_NONE;

  if (net != GRL_NONE)
    return grl_design_net (design, net)->regular && !grl_design_net (design, net)->supply
               ? NULL
               : g_strdup (name);
  if (component != GRL_NONE && grl_design_component (design, component)->macro != NULL)
    return g_strconcat (grl_design_component (design, component)->macro->name, slash, NULL);
  if (g_str_equal (name, "BLOCKAGE"))
    return g_strdup (_ ("a blockage"));
  return g_str_equal (name, "FILL") ? g_strdup (_ ("fill")) : NULL;
}

char *
grl_marker_name_cause (const GrlMarker *self, const GrlDesign *design)
{
  GrlMarker bare = { .plane = self->plane, .rule = self->rule, .nets = (char *[]){ NULL } };
  g_autofree char *rule = grl_marker_describe (&bare, design->tech), *list = NULL;
  g_autoptr (GPtrArray) parties = g_ptr_array_new_with_free_func (g_free);

  if (self->note != NULL && grl_remedy_from_name (self->rule) != GRL_N_REMEDIES)
    return g_strdup (self->note);
  for (char **name = self->nets; *name != NULL; name++)
    {
      g_autofree char *party = name_fixed_party (*name, design);

      if (party != NULL && !g_ptr_array_find_with_equal_func (parties, party, g_str_equal, NULL))
        g_ptr_array_add (parties, g_steal_pointer (&party));
    }
  if (parties->len == 0)
    return g_steal_pointer (&rule);
  g_ptr_array_sort (parties, grl_compare_strings);
  list = grl_text_list (parties, 3);
  /* Translators: as in "short on metal2, with VSS". */
  return g_strdup_printf (_ ("%s, with %s"), rule, list);
}

static void
clear_group (gpointer data)
{
  GrlMarkerGroup *group = data;

  g_free (group->title);
  g_array_unref (group->members);
}

static void
join_causes (const GArray *markers, const GrlDesign *design, int *sets)
{
  g_autoptr (GHashTable) firsts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < markers->len; i++)
    {
      g_autofree char *cause = grl_marker_name_cause (grl_markers_at (markers, i), design);
      gpointer first;

      if (g_hash_table_lookup_extended (firsts, cause, NULL, &first))
        grl_sets_join (sets, (int) i, GPOINTER_TO_INT (first));
      else
        g_hash_table_insert (firsts, g_steal_pointer (&cause), GUINT_TO_POINTER (i));
    }
}

/* A long marker, such as an open's, would chain distant hotspots, so only its middle counts. */
static void
join_neighbours (const GArray *markers, const GrlDesign *design, int *sets)
{
  int reach = HOTSPOT_TRACKS * grl_design_track_pitch (design);
  g_autoptr (GArray) boxes = grl_boxes_new ();
  g_autoptr (GArray) near = grl_ints_new ();
  g_autoptr (GrlBoxIndex) index = NULL;

  for (guint i = 0; i < markers->len; i++)
    {
      GrlBox box = grl_markers_at (markers, i)->box;

      box = grl_box_intersection (box, grl_box_grow (grl_box_at (grl_box_centre (box)), reach));
      g_array_append_val (boxes, box);
    }
  index = grl_box_index_new (boxes);
  for (guint i = 0; i < boxes->len; i++)
    {
      grl_box_index_find (index, grl_box_grow (g_array_index (boxes, GrlBox, i), reach), near);
      for (int k = 0; k < grl_ints_len (near); k++)
        grl_sets_join (sets, grl_ints_at (near, k), (int) i);
    }
}

static char *
name_hotspot (GrlBox box, const GrlTech *tech)
{
  GrlPoint middle = grl_box_centre (box);
  int step = MAX (tech->rules.units / 100, 1);

  return g_strdup_printf (_ ("Around %s, %s µm"),
                          grl_tech_length (tech, middle.x / step * step).text,
                          grl_tech_length (tech, middle.y / step * step).text);
}

static int
largest_first (gconstpointer left, gconstpointer right)
{
  const GrlMarkerGroup *a = left, *b = right;

  return grl_ints_len (b->members) - grl_ints_len (a->members);
}

GArray *
grl_findings_group (const GArray *markers, const GrlDesign *design, GrlGrouping grouping)
{
  GArray *groups = g_array_new (FALSE, FALSE, sizeof (GrlMarkerGroup));
  g_autofree int *sets = grl_sets_new ((int) markers->len);
  g_autofree guint *numbers = g_new0 (guint, markers->len); /* of each set's group, from 1 */

  g_array_set_clear_func (groups, clear_group);
  (grouping == GRL_GROUP_BY_CAUSE ? join_causes : join_neighbours) (markers, design, sets);
  for (guint i = 0; i < markers->len; i++)
    {
      guint *number = &numbers[grl_sets_find (sets, (int) i)];
      GrlMarkerGroup *group;

      if (*number == 0)
        *number = g_array_append_vals (groups,
                                       &(GrlMarkerGroup){ NULL, GRL_BOX_EMPTY, grl_ints_new () }, 1)
                      ->len;
      group = &g_array_index (groups, GrlMarkerGroup, *number - 1);
      group->box = grl_box_union (group->box, grl_markers_at (markers, i)->box);
      grl_ints_add (group->members, (int) i);
    }
  for (guint i = 0; i < groups->len; i++)
    {
      GrlMarkerGroup *group = &g_array_index (groups, GrlMarkerGroup, i);
      const GrlMarker *first = grl_markers_at (markers, grl_ints_at (group->members, 0));

      group->title = grouping == GRL_GROUP_BY_CAUSE ? grl_marker_name_cause (first, design)
                                                    : name_hotspot (group->box, design->tech);
    }
  g_array_sort (groups, largest_first);
  return groups;
}

GArray *
grl_marker_group_list (const GrlMarkerGroup *self, const GArray *markers)
{
  GArray *list = grl_markers_new ();

  for (int i = 0; i < grl_ints_len (self->members); i++)
    grl_markers_add_copy (list, grl_markers_at (markers, grl_ints_at (self->members, i)));
  return list;
}
