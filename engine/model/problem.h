/* A routing problem: a grid, the nets to join, what is in their way, and the rules.
 *
 * A problem never changes once it has been handed on, so any thread may read it. To make another,
 * take a copy, change that, and validate it. Things refer to each other by index; users know them
 * by name. */
#pragma once

#include "model/cost.h"
#include "model/rule.h"
#include "model/tech/shape.h"

/* In place of an index. */
#define GRL_NONE (-1)

typedef struct
{
  const char *name;
  const char *id;  /* what a .pinLayout file calls it, or NULL */
  gboolean leaves; /* it has a pin outside the clip */
  gboolean off;    /* it is gone, with its fixed metal */
} GrlNet;

/* The rectangles of a pin or of fixed metal in a window of a design. Where there are any, `run`
 * only says roughly where they are. The shapes of obstacles that are one conductor have the same
 * `net`. */
typedef struct
{
  const GrlShape *shapes; /* from grl_problem_keep_real */
  int n_shapes;
  int cell; /* that carries fixed metal, or GRL_NONE */
  int bond; /* pins and ports with the same number above 0 are joined already */
} GrlReal;

/* A bar of metal that takes a via on any of its sites. */
typedef struct
{
  const char *name;  /* unique: "pin17777" */
  const char *label; /* its name on its cell, "A1", or NULL */
  int net;           /* GRL_NONE: unconnected */
  int cell;
  GrlRun run;
  gboolean off; /* it need not be reached, but still conducts */
  GrlReal real;
} GrlPin;

/* Metal that is already there: a whole run of at least one edge, or a via. Without a net it is an
 * obstacle. With one it is a port or a locked wire, which the net must join and may extend. */
typedef struct
{
  const char *name; /* whose it was in the file; not unique */
  int net;
  gboolean is_via; /* then `run` is the single site at its foot */
  GrlRun run;
  gboolean off;
  GrlReal real;
  gboolean drawn; /* by hand: it may lie on another owner's metal, and its violations are marked */
} GrlFixed;

/* A placed standard cell, which carries its pins when it moves. */
typedef struct
{
  const char *name; /* unique: "std4395" */
  const char *type, *instance, *orientation;
  GrlBox extent; /* columns (x) and rows (y); of a clip's cell, from rail to rail */

  /* In a window of a design: its true outline, and the step by which it may be shifted, or 0. */
  GrlBox outline;
  int step;

  /* Of a macro that has no wiring beyond the window: how far it may be moved in any direction. */
  int play;
} GrlCell;

/* The rule does not hold between two parts that both lie in `extent` (columns and rows), if the
 * lower of them is on `layer`. */
typedef struct
{
  GrlRuleId rule;
  int layer;
  GrlBox extent;
} GrlWaiver;

typedef struct _GrlStrings GrlStrings;
typedef struct _GrlSurroundings GrlSurroundings; /* private */
typedef struct _GrlOldSegment GrlOldSegment;     /* private */

struct _GrlProblem
{
  const char *name;
  const char *notes;
  GrlGrid *grid;
  GrlRules rules;
  GrlCosts costs;
  GArray *nets, *pins, *fixed, *cells, *waivers;
  GrlStrings *strings; /* shared with every copy */

  const GrlSurroundings *surroundings; /* of a window of a design; may be NULL */
  const GrlOldSegment *old_segments;
  int n_old_segments;
};

/* An empty problem under the default rules. */
GrlProblem *grl_problem_new (const GrlGrid *grid, const char *name);
GrlProblem *grl_problem_copy (const GrlProblem *self);
GrlProblem *grl_problem_ref (const GrlProblem *self);
void grl_problem_unref (GrlProblem *self);

/* A copy of `text` that lives as long as the problem and all its copies; NULL for NULL. Every
 * string in a problem comes from here. */
const char *grl_problem_keep (GrlProblem *self, const char *text);
const void *grl_problem_keep_block (GrlProblem *self, const void *data, gsize size);

/* Whether the engine may take the problem: names are unique, everything lies on the grid, pins do
 * not overlap, no two fixed runs share a site unless one was drawn to short the other, and a net's
 * fixed metal has a usable site. */
gboolean grl_problem_validate (const GrlProblem *self, GError **error);

/* Each gives an index or GRL_NONE. A fixed run is found by any of its sites. */
int grl_problem_find_net (const GrlProblem *self, const char *name);
int grl_problem_find_pin (const GrlProblem *self, const char *name);
int grl_problem_find_cell (const GrlProblem *self, const char *name);
int grl_problem_find_fixed (const GrlProblem *self, GrlSite site, gboolean is_via);

gboolean grl_problem_is_waived (const GrlProblem *self, GrlRuleId rule, GrlSite a, GrlSite b);

#define GRL_DEFINE_PROBLEM_LIST(Type, one, many)                                                   \
  static inline int grl_problem_n_##many (const GrlProblem *self)                                  \
  {                                                                                                \
    return (int) self->many->len;                                                                  \
  }                                                                                                \
  static inline const Type *grl_problem_##one (const GrlProblem *self, int i)                      \
  {                                                                                                \
    return &g_array_index (self->many, Type, i);                                                   \
  }                                                                                                \
  static inline Type *grl_problem_change_##one (GrlProblem *self, int i)                           \
  {                                                                                                \
    return &g_array_index (self->many, Type, i);                                                   \
  }                                                                                                \
  static inline int grl_problem_add_##one (GrlProblem *self, Type item)                            \
  {                                                                                                \
    return (int) g_array_append_val (self->many, item)->len - 1;                                   \
  }

/* For nets: grl_problem_n_nets, grl_problem_net, grl_problem_change_net, grl_problem_add_net. */
GRL_DEFINE_PROBLEM_LIST (GrlNet, net, nets)
GRL_DEFINE_PROBLEM_LIST (GrlPin, pin, pins)
GRL_DEFINE_PROBLEM_LIST (GrlFixed, fixed, fixed)
GRL_DEFINE_PROBLEM_LIST (GrlCell, cell, cells)
GRL_DEFINE_PROBLEM_LIST (GrlWaiver, waiver, waivers)

/* Whether the pin conducts for a net that is on. */
static inline gboolean
grl_problem_pin_is_live (const GrlProblem *self, const GrlPin *pin)
{
  return pin->net != GRL_NONE && !grl_problem_net (self, pin->net)->off;
}

/* Whether neither the metal nor its net is switched off. */
static inline gboolean
grl_problem_fixed_is_live (const GrlProblem *self, const GrlFixed *fixed)
{
  return !fixed->off && (fixed->net == GRL_NONE || !grl_problem_net (self, fixed->net)->off);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlProblem, grl_problem_unref)
