/* The checker's picture of a layout: what lies on each site. */
#pragma once

#include "check/check.h"

/* A site with something on it. */
typedef struct
{
  GrlSite site;
  int net;          /* GRL_NONE for an obstacle, and for a bare pin */
  int fixed;        /* or GRL_NONE */
  int pin;          /* a live pin, or GRL_NONE */
  int via;          /* index into the occupancy map's vias of the one that leads up, or GRL_NONE */
  int joined_to;    /* a forest of the spots that conduct to each other */
  guint taken : 1;  /* by anything but a pin */
  guint in_run : 1; /* it is metal with ends of its own */
  guint edge_low : 1; /* its run goes on */
  guint edge_high : 1;
  guint jogs : 1;
} GrlSpot;

typedef struct
{
  const GrlProblem *problem;
  int *index;         /* by site: 1 more than the index of its spot */
  GArray *spots;      /* of GrlSpot */
  GArray *vias;       /* of GrlCulprit */
  GArray *violations; /* of GrlViolation */
} GrlOccupancy;

/* Lays down the fixed metal, then `routing` if there is one, noting shorts and metal off the grid.
 */
void grl_occupancy_init (GrlOccupancy *self, const GrlProblem *problem, const GrlRouting *routing);
void grl_occupancy_clear (GrlOccupancy *self);

/* NULL if there is no such site, or nothing on it. */
GrlSpot *grl_occupancy_find (const GrlOccupancy *self, GrlSite site);

/* The same number for all spots that conduct to each other. */
int grl_occupancy_piece (GrlOccupancy *self, const GrlSpot *spot);

/* Notes a violation that has only one side. */
void grl_occupancy_blame (GrlOccupancy *self, GrlViolationKind kind, int net, GrlSite site);

/* Notes that `newcomer` is on a site of another net, or of fixed metal. */
void grl_occupancy_note_short (GrlOccupancy *self, GrlSite site, GrlCulprit newcomer, int net,
                               int fixed);

void grl_occupancy_find_spacing (GrlOccupancy *self);
void grl_occupancy_find_opens (GrlOccupancy *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlOccupancy, grl_occupancy_clear)
