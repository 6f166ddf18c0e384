/* Markers in groups that lie close together, and the tasks for those. */
#pragma once

#include "design/repair/task.h"

/* In pitches. */
typedef struct
{
  int margin;  /* of a task's region around its markers */
  int link;    /* markers that are nearer than this belong together */
  int largest; /* unless they would then spread further than this */
} GrlSpread;

typedef struct
{
  GrlBox box;
  GArray *members; /* sorted ints, among the markers */
} GrlGroup;

/* Of GrlGroup, the same in every run. The opens of a net stay together, and with `opens_apart` they
 * are joined by no other marker. */
GArray *grl_markers_group (const GArray *markers, GrlSpread spread, int pitch,
                           gboolean opens_apart);

static inline GrlGroup *
grl_groups_at (const GArray *groups, guint i)
{
  return &g_array_index (groups, GrlGroup, i);
}

/* Copies of the group's markers. */
GArray *grl_group_list_markers (const GrlGroup *self, const GArray *markers);

/* An array of one marker that covers them all and has all their nets. A short gives it its rule. */
GArray *grl_markers_sum_up (const GArray *markers);

/* A design's markers, ready for tasks to be cut from them. */
typedef struct
{
  const GrlDesign *design;
  const GArray *markers;
  GrlBoxIndex *index;
  GHashTable *of_nets; /* from a net's name to ints: its markers that are of the whole net */
} GrlMarkerMap;

void grl_marker_map_init (GrlMarkerMap *self, const GrlDesign *design, const GArray *markers);
void grl_marker_map_clear (GrlMarkerMap *self);

/* The region of a task for `box`; and that with all that its changes can affect. */
GrlBox grl_hotspot_region (const GrlDesign *design, const GrlDigest *digest, GrlBox box,
                           int margin);
GrlBox grl_hotspot_zone (const GrlRepairTask *task);

/* Gives a task, which has its region, its `markers`. */
void grl_marker_map_serve (const GrlMarkerMap *self, GrlRepairTask *task);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlMarkerMap, grl_marker_map_clear)
