/* More sites for a window of a design that has no routing on those it has. Each function takes the
 * causes of a refutation. */
#pragma once

#include "solve/attempt.h"

/* What one solve keeps from round to round. */
struct _GrlRefiner
{
  GrlLinear *linear;
  const GrlBudget *budget;
  GArray *members;       /* of every conflict so far */
  GrlBox trouble;        /* around the pins that have been short of access */
  GrlProblem *off_track; /* for the next round, or NULL */
  gboolean has_left_tracks;

  /* While a refutation on fewer sites is in doubt: its question, and the stages that a decision may
   * take until that question has an answer. Otherwise there are no stages. */
  GrlQuestion doubted;
  int n_stages;
  gboolean gave_up; /* they were not enough */
};

/* The problem with every kind of access point on and between the pins that have been among the
 * causes, or NULL if it has them all. */
GrlProblem *grl_refine_access (GrlRefiner *self, const GrlProblem *problem, const GArray *causes);

/* Whether line ends off the grid let the nets of every conflict so far be routed, among all
 * obstacles and under all rules. If GRL_SAT, `finer` receives the problem with sites for them. */
GrlOutcome grl_refine_ends (GrlRefiner *self, const GrlProblem *problem, GrlQuestion question,
                            const GArray *causes, GrlProblem **finer);

/* The same for the causes alone. */
GrlOutcome grl_refine_ends_alone (GrlRefiner *self, const GrlProblem *problem, GrlQuestion question,
                                  const GArray *causes, GrlProblem **finer);

/* Looks for a routing off the tracks, after the attempt's refutation. Returns whether that is
 * overturned: the attempt then has a routable answer, or `off_track` is set. */
gboolean grl_refine_tracks (GrlRefiner *self, GrlAttempt *attempt);

/* The problem with the lines off the tracks that let the causes alone be routed, or NULL. */
GrlProblem *grl_refine_tracks_alone (GrlRefiner *self, const GrlProblem *problem,
                                     GrlQuestion question, const GArray *causes);

/* Pursues the attempt's decision, but looks off the tracks as soon as a net is shut in or the
 * search stalls. If that succeeds, as above, the outcome is GRL_UNKNOWN. So it is if the refiner
 * gives up. */
GrlOutcome grl_refine_while_deciding (GrlRefiner *self, GrlAttempt *attempt, GrlDecision *decision,
                                      int n_stages);
