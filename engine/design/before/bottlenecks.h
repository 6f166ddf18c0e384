/* The search for lines across the chip that more nets must cross than fit. It proves nothing by
 * itself: check/proof/bottleneck.h has the argument, and passes each one. */
#pragma once

#include "design/before/alarm.h"
#include "design/before/escape.h"
#include "model/tech/clearance.h"

/* What any router is granted on each layer. */
typedef struct
{
  const GrlDesign *design;
  const GrlRouterTerms *terms;
  int bottom, top;
  GrlClearances clearances[GRL_MAX_LAYERS + 1];
  int width[GRL_MAX_LAYERS + 1];
  gboolean one_way[GRL_MAX_LAYERS + 1];
} GrlGauge;

/* passages.c */
void grl_gauge_init (GrlGauge *self, const GrlDesign *design, const GrlRouterTerms *terms);

/* Adds a straight line, with its barriers, passages and capacity on the bottleneck's layers. */
void grl_gauge_measure (const GrlGauge *self, GrlBox line, GrlBottleneck *bottleneck);

/* How far a net's fixed metal on a plane must keep from the line. */
int grl_gauge_margin (const GrlGauge *self, int plane);

/* The wires that a passage would take if it were `more` longer. */
int grl_passage_capacity (const GrlPassage *self, int more);

static inline int
grl_line_length (GrlBox line)
{
  return grl_box_width (line) + grl_box_height (line);
}

/* A pin, or a piece of fixed wiring, by the columns and rows of the tiles that it comes near. */
typedef struct
{
  GrlBox tiles;
  gboolean is_pin;
} GrlAnchor;

/* The die, cut into tiles along the edges of what is in the way. Tile number `row * n[0] + column`
 * has the border to its right at twice that number, and the one above it next. */
typedef struct
{
  const GrlGauge *gauge;
  GArray *lines[2]; /* ints: the x and the y of the borders, the die's edges among them */
  int n[2];         /* columns and rows */
  int *capacity;    /* by border */

  /* The nets that lie in more than one tile, and where their anchors start; one more ends them. */
  GArray *nets, *first_anchor, *anchors;
} GrlTiling;

/* tiling.c */
GrlTiling *grl_tiling_new (const GrlGauge *gauge, const GrlBudget *budget);
void grl_tiling_free (GrlTiling *self);

/* bottlenecks.c. An array of GrlBottleneck, the most overfull first, and none twice. */
GPtrArray *grl_design_find_bottlenecks (const GrlDesign *design, const GrlRouterTerms *terms,
                                        const GrlBudget *budget);

/* Whether most of the nets of the first cross the second too. */
gboolean grl_bottleneck_shares_nets (const GrlBottleneck *self, const GrlBottleneck *other);

/* bottleneck-alarm.c. Takes the bottleneck. To try a fix costs a search of its own. */
GrlAlarm *grl_alarm_for_bottleneck (const GrlDesign *design, const GrlRouterTerms *terms,
                                    GrlBottleneck *bottleneck, gboolean with_fix,
                                    const GrlBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlTiling, grl_tiling_free)
