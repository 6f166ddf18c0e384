/* The relaxation's unknowns and constraints. Each net takes a mix of trees whose shares sum to 1,
 * and of the parts in a clique all nets together use at most one. */
#pragma once

#include "solve/optimize/lp.h"
#include "solve/optimize/mesh.h"

/* A share smaller than this is the solver's noise. */
#define GRL_NO_SHARE 1e-6

/* A tree that a net may take. */
typedef struct
{
  int net, cost;
  GArray *parts; /* sorted; shared by copies */
  gboolean allowed;
  int idle; /* solves since it was last in the basis */
  GrlLpState state;
} GrlCandidate;

/* A set of nets, one bit each. Nets 64 apart share a bit, which only makes cliques smaller. */
typedef guint64 GrlNetMask;
#define GRL_NET_BIT(net) ((GrlNetMask) 1 << ((net) % 64))

/* A part counts towards its clique when one of these nets uses it. */
typedef struct
{
  int part;
  GrlNetMask nets;
} GrlMember;

typedef struct
{
  GArray *members; /* of GrlMember; shared by copies */
  int idle;        /* solves since it last held anything back */
  GrlLpState state;
} GrlClique;

/* What a node of the search hands on to its children. */
typedef struct
{
  GArray *candidates, *cliques;
} GrlMix;

GrlMix *grl_mix_new (void);
GrlMix *grl_mix_ref (GrlMix *self);
void grl_mix_unref (GrlMix *self);

/* A copy without the candidates and cliques that have been idle for more than `patience`. */
GrlMix *grl_mix_copy (const GrlMix *self, int patience);

/* How much of one part one net uses. */
typedef struct
{
  int part, net;
  double share;
} GrlUse;

/* An array of GrlUse for the parts that matter, sorted by part and net. */
GArray *grl_mix_list_uses (const GrlMix *self, const GrlMesh *mesh);

/* In cliques.c. Adds cliques that the mix overfills, and returns how many. */
int grl_mix_add_cliques (GrlMix *mix, GrlMesh *mesh);

static inline GrlCandidate *
grl_mix_candidate (const GrlMix *self, guint i)
{
  return &g_array_index (self->candidates, GrlCandidate, i);
}

static inline GrlClique *
grl_mix_clique (const GrlMix *self, guint i)
{
  return &g_array_index (self->cliques, GrlClique, i);
}

static inline GrlMember *
grl_members_at (const GArray *members, guint i)
{
  return &g_array_index (members, GrlMember, i);
}

static inline GrlUse *
grl_uses_at (const GArray *uses, int i)
{
  return &g_array_index (uses, GrlUse, i);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlMix, grl_mix_unref)
