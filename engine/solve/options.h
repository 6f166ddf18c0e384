/* grl_solve for our own callers, who may want less than a whole answer. Options change how much is
 * found out, and never what counts as routable. */
#pragma once

#include "solve/exact/linear.h"
#include "solve/solve.h"

typedef struct _GrlProver GrlProver;

typedef enum
{
  GRL_SCOPE_ALL,         /* access, and then the whole */
  GRL_SCOPE_ACCESS_ONLY, /* "routable" then means that every pin has access, as the routing shows */
  GRL_SCOPE_WHOLE_ONLY   /* quicker where access is not in doubt */
} GrlScope;

/* A routing has always passed the checker. */
typedef enum
{
  GRL_DETAIL_FULL,
  GRL_DETAIL_ROUGH,  /* an untidy routing; or a conflict that may not be minimal, whose class tells
                        only which question failed */
  GRL_DETAIL_VERDICT /* an untidy routing; or no conflict */
} GrlDetail;

/* With fewer than all, it is a quick try for a routing: a window is then "unroutable" only for
 * a pin's own fault. */
typedef enum
{
  GRL_NEW_SITES_ALL,
  GRL_NEW_SITES_FOR_ENDS,
  GRL_NEW_SITES_NONE
} GrlNewSites;

typedef struct _GrlRefiner GrlRefiner;

/* The solvers of earlier problems, for one who solves one after another. Threads may share it. */
typedef struct _GrlMemory GrlMemory;

GrlMemory *grl_memory_new (void);
GrlMemory *grl_memory_ref (GrlMemory *self);
void grl_memory_unref (GrlMemory *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlMemory, grl_memory_unref)

/* Called on the solving thread, perhaps more than once. */
typedef void GrlVerdictFunc (GrlVerdict verdict, gpointer data);

/* All zeros ask for what grl_solve gives. */
typedef struct
{
  const GrlAnswer *previous; /* with less than full detail, only its routing is used */
  GrlScope scope;
  GrlDetail detail;
  int n_stages; /* of each decision, after which the verdict is unknown; 0 sets no limit */

  /* Of a decision on more sites or vias, after which a refutation on fewer is the verdict; 0
   * chooses by what the refutation took. It alone can change a verdict, within what `holds` claims.
   */
  int n_stages_to_overturn;

  GrlNewSites new_sites;

  GrlLinear *linear; /* or NULL; it is slow to start, so a caller with many problems keeps one */

  GrlMemory *memory; /* or NULL */

  /* Hears of a refutation that is known well before the rest of the answer. It holds on the sites
   * that were asked about, so the answer is never unknown then. That of a clip is unroutable. That
   * of a window is too, unless the search for its conflict comes upon a routing off the tracks. */
  GrlVerdictFunc *on_verdict;
  gpointer on_verdict_data;

  gboolean is_brisk; /* it has few nets, and is likely to be unroutable */
  gboolean tidies;   /* a routing, even with less than full detail */

  GrlRefiner *refiner; /* set by grl_solve_with itself */
  GrlProver *prover;   /* likewise */
} GrlSolveOptions;

GrlAnswer *grl_solve_with (const GrlProblem *problem, const GrlSolveOptions *options,
                           const GrlBudget *budget);

static inline gboolean
grl_options_want_tidy (const GrlSolveOptions *self)
{
  return self->detail == GRL_DETAIL_FULL || self->tidies;
}

static inline void
grl_options_tell (const GrlSolveOptions *self, GrlVerdict verdict)
{
  if (self->on_verdict != NULL)
    self->on_verdict (verdict, self->on_verdict_data);
}

/* The method of a routable answer that needed line ends off the grid. */
#define GRL_METHOD_LINE_ENDS "line-ends"

/* The method of one that needed wires or vias off the tracks. */
#define GRL_METHOD_OFF_TRACK "off-track"

/* The method of an unroutable answer whose conflict's members, alone, have a way off the tracks.
 * What bars that way is no member, so any edit may take it away. */
#define GRL_METHOD_TRACKS_ONLY "tracks-only"

/* The method of one that is refuted on the tracks, where time ran out in the search off them. */
#define GRL_METHOD_UNFINISHED "unfinished"
