/* What is wrong with a design, as markers: how two lists of them differ, and their groups. */
#pragma once

#include "base/budget.h"
#include "check/compare.h"
#include "model/design/design.h"
#include "model/design/marker.h"
#include "session/history.h"

/* How far a design without wiring is looked into. */
typedef enum
{
  GRL_FINDINGS_QUICK,   /* as by `scan --quick` */
  GRL_FINDINGS_THOROUGH /* as by `scan` */
} GrlFindingsDepth;

/* Never changed once it has been handed on. */
typedef struct
{
  GrlDesign *design;
  GrlFindingsDepth depth;
  GArray *violations; /* of GrlMarker: what `check` lists */
  GArray *markers;    /* those, and in a design without wiring the places of its scan after them */
  GPtrArray *alarms;  /* of GrlAlarm, for grl_alarms_find: those of a quick scan, or none */
  GArray *doubts;     /* for grl_design_update_alarms, or NULL */
} GrlFindings;

/* The second starts from the findings of another edit of the same files, and checks only what
 * differs. Both give NULL if the budget was spent. */
GrlFindings *grl_findings_find (const GrlDesign *design, GrlFindingsDepth depth,
                                const GrlBudget *budget);
GrlFindings *grl_findings_update (const GrlFindings *other, const GrlDesign *design,
                                  const GrlBudget *budget);
GrlFindings *grl_findings_ref (const GrlFindings *self);
void grl_findings_unref (GrlFindings *self);

/* Those that a session has kept on a step of a design's history, or NULL. */
const GrlFindings *grl_findings_of_step (const GrlHistoryStep *step);

/* The index of a marker that is the same, or GRL_NONE. */
int grl_findings_search (const GArray *markers, const GrlMarker *marker);

/* Those four as text, by which a project knows a marker: "short metal2 1,2,1.07,2.3 a b". */
char *grl_marker_key (const GrlMarker *self, const GrlTech *tech);

/* Appends the marker that has this key, without a measure. FALSE if it makes no sense in `tech`. */
gboolean grl_markers_add_from_key (GArray *markers, const char *key, const GrlTech *tech);

typedef enum
{
  GRL_GROUP_BY_CAUSE,  /* the rule, the layer, and what takes part that no router can move */
  GRL_GROUP_BY_HOTSPOT /* markers within a few tracks of each other, on any layer */
} GrlGrouping;

typedef struct
{
  char *title;     /* "short on metal2, with VSS"; "Around 12.3, 4.5 µm" */
  GrlBox box;      /* around its markers */
  GArray *members; /* ints, ascending: indices of the markers */
} GrlMarkerGroup;

/* An array that owns its GrlMarkerGroup, the largest first. Each marker is in one. */
GArray *grl_findings_group (const GArray *markers, const GrlDesign *design, GrlGrouping grouping);

static inline const GrlMarkerGroup *
grl_marker_groups_at (const GArray *groups, guint i)
{
  return &g_array_index (groups, GrlMarkerGroup, i);
}

/* Copies of a group's markers. */
GArray *grl_marker_group_list (const GrlMarkerGroup *self, const GArray *markers);

/* The title of the marker's group by cause. */
char *grl_marker_name_cause (const GrlMarker *self, const GrlDesign *design);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlFindings, grl_findings_unref)
