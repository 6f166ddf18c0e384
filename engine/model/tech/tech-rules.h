/* The design rules of a technology in full, in database units. A plain value.
 *
 * The rule table gives each kind of rule one number a layer: its largest distance there. Lowering
 * that number caps the rule's other distances, raising it raises the largest, and 0 lifts them. */
#pragma once

#include "model/rule.h"
#include "model/tech/shape.h"

#define GRL_MAX_VARIANTS 12 /* statements of one kind on one layer */
#define GRL_MAX_TABLE 16    /* rows, and columns */
#define GRL_MAX_STATEMENT_BYTES 2048

/* SPACING … RANGE: for shapes whose width lies in the range, ends included. */
typedef struct
{
  int space, min_width, max_width;
} GrlRangeRule;

/* SPACINGTABLE. A row or column holds above its width or length; the first holds always. With
 * `two_widths`, both are chosen by a shape's width, and hold above the length of the same index. */
typedef struct
{
  gboolean two_widths;
  int n_rows, n_cols;
  int width[GRL_MAX_TABLE], length[GRL_MAX_TABLE];
  int space[GRL_MAX_TABLE][GRL_MAX_TABLE];
} GrlSpacingTable;

/* SPACING … ENDOFLINE: an edge shorter than `width` between two convex corners is a line end. */
typedef struct
{
  int space, width, within;
  int end_to_end;                      /* replaces `space` between line ends; or 0 */
  int parallel_space, parallel_within; /* only if an edge runs beside the end; or 0 */
  gboolean two_edges;
} GrlEndRule;

typedef struct
{
  int width, behind, aside, ahead;
  gboolean corners_only;
} GrlKeepoutRule;

/* In place of `within`: all corners count, and their distance is measured in a straight line. */
#define GRL_CORNER_TO_CORNER (-1)

/* For a convex corner of a shape wider than `width`. */
typedef struct
{
  int space, width;
  int within; /* only corners that are nearer than this along one axis count; or 0 */
} GrlCornerRule;

typedef enum
{
  GRL_STEP_OUTSIDE_CORNER,
  GRL_STEP_INSIDE_CORNER,
  GRL_STEP_STEP,
  GRL_STEP_ANY
} GrlStepKind;

/* MINSTEP: more than `max_edges` edges in a row, each shorter than `length`, and together longer
 * than `length_sum`. */
typedef struct
{
  int length;
  GrlStepKind kind;
  int max_edges, length_sum;
} GrlStepRule;

/* The metal on one side of a cut meets at least one of the rules that hold for it, and every rule
 * with an `end_width`, which asks for `overhang` at line ends narrower than that. */
typedef struct
{
  int overhang, other_overhang;
  gboolean below, above;
  int min_width;             /* of the metal */
  int cut_width, cut_length; /* of the cut's class; 0 for any cut */
  int end_width;
} GrlEnclosureRule;

/* The statements that have no field of their own below: an array for each rule. Private. */
typedef struct
{
  guint16 start[GRL_N_RULES + 1], count[GRL_N_RULES];
  union
  {
    guint8 bytes[GRL_MAX_STATEMENT_BYTES];
    gint64 alignment;
  };
} GrlStatements;

typedef struct
{
  int spacing, min_width;
  gint64 area;
  int min_size_width, min_size_length; /* a shape that holds this rectangle needs no more area */
  int rect_only, right_way_only;       /* switches, like the two below */
  int wide_obstructions;               /* USEMINSPACING OBS OFF */
  int non_default;
  GrlSpacingTable table; /* entries that ask no more than `spacing` are 0 */
  int n_ranges, n_ends, n_keepouts, n_corners, n_steps;
  GrlRangeRule ranges[GRL_MAX_VARIANTS];
  GrlEndRule ends[GRL_MAX_VARIANTS];
  GrlKeepoutRule keepouts[GRL_MAX_VARIANTS];
  GrlCornerRule corners[GRL_MAX_VARIANTS];
  GrlStepRule steps[GRL_MAX_VARIANTS];

  /* Of the cut above the layer. */
  int cut_spacing, cut_pitch; /* from edge to edge, and from centre to centre */
  int same_net_cut_spacing;   /* replaces both within a net; or 0 */
  int n_enclosures;
  GrlEnclosureRule enclosures[GRL_MAX_VARIANTS];

  GrlStatements statements;
} GrlLayerRules;

typedef struct
{
  int units;       /* to the micron */
  gboolean max_xy; /* clearance is the larger of the two gaps, not the Euclidean distance */
  GrlLayerRules layers[GRL_MAX_LAYERS + 1];
} GrlTechRules;

/* The rule's number on a layer, in microns or square microns. */
double grl_tech_rules_get (const GrlTechRules *self, GrlRuleId id, int layer);

/* Sets every rule to the technology's number for it, which is 0 for those of grid clips. */
void grl_tech_rules_to_rules (const GrlTechRules *self, GrlRules *rules);

/* A copy in which the numbers of `rules` hold. Free it with g_free. */
GrlTechRules *grl_tech_rules_with_rules (const GrlTechRules *self, const GrlRules *rules);

/* What two shapes of these widths must keep between them, if they run side by side for
 * `run_length`. Sets `rule` to the one that asks for it. */
int grl_tech_rules_spacing (const GrlTechRules *self, int layer, int width_a, int width_b,
                            int run_length, GrlRuleId *rule);

/* Whether the boxes are less than `space` apart. */
gboolean grl_tech_rules_is_nearer (const GrlTechRules *self, GrlBox a, GrlBox b, int space);

/* No rule on the plane relates shapes further apart than this, if none is wider than `width`. */
int grl_tech_rules_reach (const GrlTechRules *self, int plane, int width);
