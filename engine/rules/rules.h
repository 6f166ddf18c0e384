/* The rules of grid clips, and what their files share. */
#pragma once

#include "base/geometry.h"
#include "model/problem.h"
#include "model/via.h"

extern const GrlRule grl_rule_mar, grl_rule_eol, grl_rule_prl, grl_rule_shr, grl_rule_vr,
    grl_rule_nostack, grl_rule_vblock;

/* Where to look for other line ends. Distances run along the track, and are positive in the
 * direction that the first line end points. */
typedef struct
{
  gboolean adjacent; /* on the adjacent tracks, not on the line end's own */
  gboolean alike;    /* line ends that point the same way, not the opposite way */
  int from, to;      /* both included */
} GrlLineEndZone;

void grl_line_ends_in_zone (const GrlGrid *grid, GrlPart line_end, GrlLineEndZone zone,
                            GrlPartFunc func, gpointer data);

/* A line end rule's value on the layer of `line_end`. */
int grl_line_ends_value (const GrlProblem *problem, GrlRuleId id, GrlPart line_end);

/* Measures two line ends along their tracks. */
GrlMeasure grl_line_ends_measure (const GrlGrid *grid, GrlPart a, GrlPart b, int needed);

typedef enum
{
  GRL_ZONE_DISC,
  GRL_ZONE_DIAMOND,
  GRL_ZONE_SQUARE
} GrlZoneForm;

/* Where to look for other vias: on one cut, no further than this from what the first covers. */
typedef struct
{
  int layer;
  GrlZoneForm form;
  double x, y;
} GrlViaZone;

/* Leaves out those on the via's own site. */
void grl_vias_in_zone (const GrlGrid *grid, GrlPart via, GrlViaZone zone, GrlPartFunc func,
                       gpointer data);

/* Between the nearest sites that they cover. */
GrlPoint grl_vias_gaps (const GrlGrid *grid, GrlPart a, GrlPart b);

/* Calls `func` on each shape of via that can lead up from `site`. */
static inline void
grl_vias_at (const GrlGrid *grid, GrlSite site, GrlPartFunc func, gpointer data)
{
  if (grl_grid_has_site (grid, site) && grl_grid_has_site (grid, grl_site_above (site)))
    for (int shape = 0; shape < grid->layers[site.layer].n_via_shapes; shape++)
      func ((GrlPart){ GRL_PART_VIA + shape, site }, data);
}
