/* The left part of one row: which fingers it holds and how it ends, whatever their order. That is
 * all that bears on how the row can go on. */
#pragma once

#include "cell/place/folding.h"

/* A set of routed signals, folded into 64 bits: good for estimates only. */
typedef guint64 GrlSignalMask;

typedef struct _GrlPrefix GrlPrefix;

/* What can stand on the next gate. */
typedef struct
{
  GrlPose pose;
  GrlPrefix *next;
  GrlSignalMask left, gate, right;
  int n_loose_ends; /* routed diffusions that this leaves unshared */
} GrlMove;

struct _GrlPrefix
{
  guint64 placed;  /* a bit for each finger */
  GrlPose last;    /* GRL_NO_POSE when it is too far back to matter */
  int gap;         /* dummy gates since then */
  gboolean dips;   /* where notches are barred: `last` is lower than the finger that it abuts */
  guint64 matched; /* how far into each of the banned GrlPatterns it has come */

  int gates_needed;            /* by the rest of the row, at least */
  GrlSignalMask behind, ahead; /* the signals on the fingers placed, and on the others */
  int n_moves;
  GrlMove *moves;
};

/* Holds each prefix of a row once. Borrows the row. */
typedef struct _GrlPrefixes GrlPrefixes;

GrlPrefixes *grl_prefixes_new (const GrlRow *row);
void grl_prefixes_free (GrlPrefixes *self);

GrlPrefix *grl_prefixes_get_empty (GrlPrefixes *self);

/* Fills in the moves of a prefix, unless that has been done. */
void grl_prefixes_expand (GrlPrefixes *self, GrlPrefix *prefix);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlPrefixes, grl_prefixes_free)
