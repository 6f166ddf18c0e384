/* A design under repair, and the rounds in which its hotspots are worked on. */
#pragma once

#include "design/repair/hotspots.h"
#include "design/repair/run.h"

/* What came of the last task at a place. */
typedef struct
{
  GrlBox box;
  GrlTaskResult result; /* without a design */
} GrlTaskRecord;

/* The arrays without a comment are of GrlMarker. */
typedef struct
{
  GrlDesign *design; /* the best so far */
  GArray *markers;   /* all that it has */
  GArray *chosen;    /* NULL if all are to be repaired */
  GArray *reported;  /* to be repaired too, though our checker does not see them */
  gboolean strict;
  GrlDigest *digest;
  int bottom, top;
  gboolean keeps_soft_spacing; /* as in GrlLattice */
  const GrlBudget *budget;

  GArray *records; /* of GrlTaskRecord: those of the last round */
  GArray *reached; /* of GrlBox: where any task has been at work */
  int n_repaired[GRL_N_REMEDIES];
  guint32 n_rounds;
} GrlCampaign;

typedef struct
{
  GrlRepairTaskFunc *func;
  GrlSpread spread;
  int patience, patience_a_marker;
  gboolean opens_apart;
} GrlRound;

/* FALSE if the budget was spent before the design had been checked. */
gboolean grl_campaign_init (GrlCampaign *self, const GrlDesign *design, const GrlRepairPlan *plan,
                            const GrlBudget *budget);
void grl_campaign_clear (GrlCampaign *self);

/* Of GrlMarker: what is still to be repaired. */
GArray *grl_campaign_list_targets (const GrlCampaign *self);

/* Runs a task for each group of `targets`. Returns by how many the violations are fewer. */
int grl_campaign_run_round (GrlCampaign *self, const GrlRound *round, const GArray *targets);

/* Runs the round's task for one group, and keeps nothing. `map` is of the campaign's design. Any
 * thread may call it. */
GrlTaskResult grl_campaign_try (const GrlCampaign *self, const GrlRound *round,
                                const GrlMarkerMap *map, const GArray *targets,
                                const GrlGroup *group, const GrlBudget *budget);

GArray *grl_task_records_new (void);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlCampaign, grl_campaign_clear)
