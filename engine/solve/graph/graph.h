/* One question about one problem, compiled for the router and the encoder: numbered vertices and
 * parts, what each net must join, and what the fixed metal rules out.
 *
 * Only the columns that may be routed have vertices. A graph never changes. */
#pragma once

#include "base/budget.h"
#include "base/ints.h"
#include "model/cause.h"
#include "model/tech/lef-rule.h"

/* Vertices that conduct to each other, and belong to one net. */
typedef struct
{
  GArray *vertices;  /* the first of fixed metal is usable */
  GrlBox extent;     /* columns and rows */
  int pin;           /* or GRL_NONE, for fixed metal */
  gboolean required; /* it must be joined; in the access question, it needs a via */
} GrlTerminal;

typedef struct
{
  GArray *terminals; /* of GrlTerminal; empty while the net is off */
  GArray *given;     /* the metal, wire and jog parts of its fixed metal */
  GArray
      *tails; /* line ends that it cannot have, because its fixed metal runs on into the margin */
  gboolean must_exit;
} GrlGraphNet;

/* A part that cannot be used while `cause` is there and `rule` is on. */
typedef struct
{
  int part;
  int except_net; /* the one net that may use it all the same, or GRL_NONE */
  GrlCause cause;
  GrlRuleId rule;   /* GRL_NO_RULE: the room is simply taken */
  GrlPart by;       /* the fixed part that is in the way */
  GrlRuleMask also; /* further rules that must be on */
} GrlBan;

/* Where a ban or a lemma rests on the fixed metal being just what it is. Further metal there may
 * cover an edge, hide it, or excuse the violation. */
typedef struct
{
  GrlRuleId rule;
  GrlBox box;
} GrlFooting;

/* Two parts that cannot both be used. */
typedef void (*GrlClashFunc) (int other, GrlRuleId rule, gpointer data);

/* What the router needs to know in order to keep one path from clashing with itself. These only
 * steer the search: clashes decide what is legal. */
typedef struct
{
  int min_run;     /* a shorter run must be extended */
  int max_gap;     /* two runs of a net on one track, no further apart, must be joined */
  int end_reach;   /* extending a line end further than this is not worth trying */
  double via_gap;  /* vias that lead up must be further apart */
  gboolean stacks; /* another via may stand on one that leads up */
} GrlLayerHints;

typedef struct
{
  GrlProblem *problem;
  const GrlGrid *grid;
  GrlQuestion question;
  int n_layers; /* that take part in the question */
  int n_vertices;
  int n_kinds;       /* parts to a vertex */
  GrlGraphNet *nets; /* indexed like the problem's */
  int n_nets;
  GArray *bans;             /* of GrlBan */
  GrlRuleMask rules;        /* in force */
  GrlRuleMask between_nets; /* those of them that do not hold within one net */
  GrlRuleMask rules_of_kind[GRL_PART_VIA + GRL_MAX_VIA_SHAPES]; /* those about each kind of part */
  GrlLayerHints hints[GRL_MAX_LAYERS + 1];

  /* Only in a window of a design; see real.h. */
  GrlTechRules *tech_rules;           /* the rules in force */
  GArray *risky;                      /* parts that are legal only if little metal joins them */
  GArray *old_violations;             /* of GrlOldViolation */
  GrlRuleMask rules_on[GRL_N_PLANES]; /* in force on each plane */
  GrlRuleMask bans_of_pads;           /* rules whose bans might not hold for a larger pad */
  GArray *footings;                   /* of GrlFooting, for the bans that have one */
  GrlLimits limits[GRL_MAX_LAYERS + 1];
  int pad_reach[GRL_MAX_LAYERS + 1], pad_spacing[GRL_MAX_LAYERS + 1];

  const GrlBudget *budget; /* only while it is built */
} GrlGraph;

/* A wire, jog or via, seen from one of its ends. */
typedef struct
{
  int part, to;
} GrlEdge;

#define GRL_MAX_EDGES (4 + 2 * GRL_MAX_VIA_SHAPES)

GrlGraph *grl_graph_new (const GrlProblem *problem, GrlQuestion question);

/* NULL once the budget is spent, for the graph may then lack bans. */
GrlGraph *grl_graph_new_within (const GrlProblem *problem, GrlQuestion question,
                                const GrlBudget *budget);

GrlGraph *grl_graph_ref (const GrlGraph *self);
void grl_graph_unref (GrlGraph *self);

/* The edges at a vertex, and their number. Vias to a layer of pins are among them, though only the
 * net of a pin there can use them. Bans are not considered. */
int grl_graph_edges_at (const GrlGraph *self, int vertex, GrlEdge edges[GRL_MAX_EDGES]);

/* The vertex at the high end of an edge; GRL_NONE if the part is no edge, or leads nowhere. */
int grl_graph_far_end (const GrlGraph *self, int part);

/* Calls `func` on each part of the graph that one of `rules` forbids together with `part`, which
 * may lie in the margin. */
void grl_graph_foreach_clash (const GrlGraph *self, GrlPart part, GrlRuleMask rules,
                              GrlClashFunc func, gpointer data);

static inline gboolean
grl_graph_has_site (const GrlGraph *self, GrlSite site)
{
  return site.layer <= self->n_layers && site.col >= 0 && site.col < self->grid->n_cols
         && grl_grid_has_site (self->grid, site);
}

static inline int
grl_graph_vertex (const GrlGraph *self, GrlSite site)
{
  return (site.row * self->grid->n_cols + site.col) * self->n_layers + site.layer - 1;
}

static inline GrlSite
grl_graph_site (const GrlGraph *self, int vertex)
{
  int place = vertex / self->n_layers;

  return (GrlSite){ vertex % self->n_layers + 1, place / self->grid->n_cols,
                    place % self->grid->n_cols };
}

static inline int
grl_graph_part (const GrlGraph *self, int vertex, GrlPartKind kind)
{
  return vertex * self->n_kinds + (int) kind;
}

static inline int
grl_graph_line_end (const GrlGraph *self, int vertex, GrlSide side)
{
  return grl_graph_part (self, vertex, side == GRL_LOW ? GRL_PART_LOW_END : GRL_PART_HIGH_END);
}

static inline int
grl_graph_part_vertex (const GrlGraph *self, int part)
{
  return part / self->n_kinds;
}

static inline GrlPartKind
grl_graph_part_kind (const GrlGraph *self, int part)
{
  return (GrlPartKind) (part % self->n_kinds);
}

static inline int
grl_graph_pack (const GrlGraph *self, GrlPart part)
{
  return grl_graph_part (self, grl_graph_vertex (self, part.site), part.kind);
}

static inline GrlPart
grl_graph_unpack (const GrlGraph *self, int part)
{
  return (GrlPart){ grl_graph_part_kind (self, part),
                    grl_graph_site (self, grl_graph_part_vertex (self, part)) };
}

/* Like grl_grid_step_along and grl_grid_step_across, but never into the margin. */
static inline gboolean
grl_graph_step (const GrlGraph *self, GrlSite *site, gboolean across, GrlSide side)
{
  const GrlLayer *layer = &self->grid->layers[site->layer];
  gboolean sideways = (layer->direction == GRL_HORIZONTAL) != across;
  const guint8 *has = sideways ? layer->has_col : layer->has_row;
  int end = sideways ? self->grid->n_cols : self->grid->n_rows;

  for (int i = (sideways ? site->col : site->row) + side; i >= 0 && i < end; i += side)
    if (has[i])
      {
        site->col = sideways ? i : site->col;
        site->row = sideways ? site->row : i;
        return TRUE;
      }
  return FALSE;
}

/* All the columns and rows that have vertices. */
static inline GrlBox
grl_graph_extent (const GrlGraph *self)
{
  return (GrlBox){ 0, 0, self->grid->n_cols - 1, self->grid->n_rows - 1 };
}

static inline gboolean
grl_graph_is_in (const GrlGraph *self, GrlBox extent, int vertex)
{
  GrlSite site = grl_graph_site (self, vertex);

  return grl_box_holds (extent, site.col, site.row);
}

static inline const GrlTerminal *
grl_graph_terminal (const GrlGraphNet *net, guint i)
{
  return &g_array_index (net->terminals, GrlTerminal, i);
}

/* An array of GrlTerminal that owns their vertices. */
GArray *grl_terminals_new (void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlGraph, grl_graph_unref)
