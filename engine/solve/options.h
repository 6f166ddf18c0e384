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

  GrlRefiner *refiner; /* set by grl_solve_with itself */
  GrlProver *prover;   /* likewise */
} GrlSolveOptions;

GrlAnswer *grl_solve_with (const GrlProblem *problem, const GrlSolveOptions *options,
                           const GrlBudget *budget);

/* The method of a routable answer that needed line ends off the grid. */
#define GRL_METHOD_LINE_ENDS "line-ends"

/* The method of one that needed wires or vias off the tracks. */
#define GRL_METHOD_OFF_TRACK "off-track"

/* The method of an unroutable answer whose conflict's members, alone, have a way off the tracks.
 * What bars that way is no member, so any edit may take it away. */
#define GRL_METHOD_TRACKS_ONLY "tracks-only"
