/* Where a library's designers put a via between two shapes, learned by a small network, after ACLG
 * (Liang et al. 2021). */
#pragma once

#include "cell/mask/artwork.h"

/* Distances from the true positions, in nm. */
typedef struct
{
  double mean, rms;
} GrlViaError;

/* Every fifth cell of the library is left out of the training, to judge the result by. */
typedef struct
{
  int n_trained, n_held_out;  /* vias */
  GrlViaError learned, plain; /* the plain position is the centre of the overlap */
} GrlViaScore;

/* Any thread may use it. The same library always gives the same model. */
typedef struct _GrlViaModel GrlViaModel;

/* Reads the library by the process's layers. Fails if that finds too few vias; `path` stands in the
 * message. */
GrlViaModel *grl_via_model_train (const GrlGds *library, const char *path,
                                  const GrlProcess *process, GError **error);
void grl_via_model_free (GrlViaModel *self);

GrlViaScore grl_via_model_get_score (const GrlViaModel *self);

/* Moves each via to its learned position, if there it is still enclosed on both sides and no nearer
 * to another cut than the nearest two were. Adds to the counts of those that moved, and of those
 * for which it was not legal. */
void grl_via_model_apply (GrlViaModel *self, GrlArtwork *artwork, int *n_moved, int *n_refused);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlViaModel, grl_via_model_free)
