/* Verdicts under other rule values. A larger value never allows what a smaller one forbids, so one
 * solve settles many settings. */
#pragma once

#include "base/budget.h"
#include "model/answer.h"

typedef struct
{
  GrlSetting setting;
  GArray *values; /* of double, ascending; the grid can tell each from the next */
  int current;    /* the index of the value in force */
} GrlAxis;

typedef struct
{
  GrlVerdict verdict;
  gboolean solved; /* and not concluded from a neighbour */
} GrlMapCell;

/* Never changed once it has been handed on. */
typedef struct
{
  GrlProblem *problem;
  GrlAxis x, y;
  GrlMapCell *cells;
  int n_solves;
} GrlMap;

/* Called on the solving thread after each solve, with the map so far. */
typedef void (*GrlMapFunc) (const GrlMap *map, gpointer data);

/* The two settings do not overlap. Cells that are too hard, or that the budget does not reach, stay
 * unknown. `grown` may be NULL. */
GrlMap *grl_map_rules (const GrlAnswer *answer, GrlSetting x, GrlSetting y, GrlMapFunc grown,
                       gpointer data, const GrlBudget *budget);
GrlMap *grl_map_ref (const GrlMap *self);
void grl_map_unref (GrlMap *self);

/* The edit that gives the problem a cell's values. */
char *grl_map_get_edit (const GrlMap *self, int x, int y);

/* Gives each axis whose rule is GRL_NO_RULE the setting that is likeliest to matter. Returns
 * whether the two then make a map. */
gboolean grl_map_choose_axes (const GrlAnswer *answer, GrlSetting *x, GrlSetting *y);

static inline int
grl_axis_len (const GrlAxis *self)
{
  return (int) self->values->len;
}

static inline double
grl_axis_value (const GrlAxis *self, int i)
{
  return g_array_index (self->values, double, i);
}

static inline GrlMapCell *
grl_map_cell (const GrlMap *self, int x, int y)
{
  return &self->cells[y * grl_axis_len (&self->x) + x];
}

static inline gboolean
grl_settings_overlap (GrlSetting a, GrlSetting b)
{
  return a.rule == b.rule
         && (a.layer == b.layer || a.layer == GRL_ALL_LAYERS || b.layer == GRL_ALL_LAYERS);
}

/* How far one rule of a routable problem can tighten while the others stay. */
typedef struct
{
  GrlSetting setting;
  double now, most; /* routable at both */
  double next;      /* the next stricter value; `most` if there is none */
  GrlVerdict next_verdict;
} GrlHeadroom;

GrlHeadroom grl_find_headroom (const GrlAnswer *answer, GrlSetting setting,
                               const GrlBudget *budget);

/* "Up to 3; unroutable at 4". */
char *grl_headroom_describe (const GrlHeadroom *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlMap, grl_map_unref)
