/* A plain way out from one pin: a few straight wires and vias, found by trying. To find one shows
 * that the pin can be reached. To find none shows nothing, and the solver is then asked. */
#pragma once

#include "model/design/design.h"

#define GRL_MAX_ESCAPE_SHAPES 40

/* How far from its pin a wire may do without its net's non-default rule. */
#define GRL_TAPER_PITCHES 3

typedef struct
{
  int spacing;           /* between thin wires, or between cuts */
  int reach, wide_reach; /* of all rules, about thin metal and about any */
  int halo;
} GrlPlaneTerms;

/* What a design's router may do, worked out once. Never changes. */
typedef struct
{
  GrlTech *tech;
  GrlRules numbers;                 /* of the rules, */
  GrlTechRules *rules;              /* and those in full */
  int bottom, top;                  /* the layers of wires */
  GArray *vias[GRL_MAX_LAYERS + 1]; /* ints: those up from each layer, the slimmest first */
  gboolean on_tracks_only[GRL_MAX_LAYERS + 1];
  int least_length[GRL_MAX_LAYERS + 1]; /* of a wire that has the layer's area */
  int step[GRL_MAX_LAYERS + 1];         /* of the manufacturing grid, or 0 */
  GrlPlaneTerms planes[GRL_N_PLANES];
} GrlRouterTerms;

/* `rules` may be NULL for the design's own. */
GrlRouterTerms *grl_router_terms_new (const GrlDesign *design, const GrlRules *rules);
void grl_router_terms_free (GrlRouterTerms *self);

/* The highest layer that is tried for the escape of a pin on that layer. */
int grl_router_terms_top_for (const GrlRouterTerms *self, int pin_layer);

/* How far beyond the goal shapes can matter to an escape on the layers up to `top`. `rule` may be
 * NULL. */
int grl_escape_margin (const GrlRouterTerms *terms, const GrlNonDefaultRule *rule, int top);

typedef struct
{
  const GArray *pin;  /* its shapes */
  const GArray *near; /* all that is in the way, and the pin's own shapes */
  GrlBox goal;        /* a wire must get to its edge, */
  GrlBox die;         /* and stay in here */
  int top;            /* the highest layer to try */

  gboolean shares;    /* it leaves room for others, by going out along the upright tracks */
  gboolean unchecked; /* it keeps well clear of other metal, and the caller asks the checker */
  gboolean off_track; /* as if no rule bound wires to the tracks */

  const GrlNonDefaultRule *rule; /* or NULL */
  GrlBox taper;                  /* in which wires may do without it */
} GrlEscapeQuery;

typedef struct
{
  int n_shapes;
  GrlShape shapes[GRL_MAX_ESCAPE_SHAPES]; /* routed, on the pin's net */
  GrlPlaneMask hidden;                    /* the planes on which the pin covers all of them */

  /* Where it meets the pin, and by which via; GRL_NONE for a wire. */
  int layer, via;
  GrlPoint start;

  /* By layer: whether it runs on a track there, and which. */
  guint64 on_track;
  int tracks[GRL_MAX_LAYERS + 1];
} GrlEscape;

gboolean grl_find_escape (const GrlRouterTerms *terms, const GrlEscapeQuery *query,
                          GrlEscape *escape);

/* Whether the routed ones of `shapes` break no rule on `planes`. */
gboolean grl_routed_shapes_are_legal (const GrlRouterTerms *terms, const GArray *shapes,
                                      GrlPlaneMask planes, GrlRuleMask ignored);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlRouterTerms, grl_router_terms_free)
