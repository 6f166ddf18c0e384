/* A violation, while line ends are being placed off the grid. Its rule names the ways out of it,
 * each of which adds choices to one clause. To leave out a way is to forbid what is legal. */
#pragma once

#include "model/tech/lef-rule.h"
#include "model/tech/tech.h"

/* How far past a box, on its low and its high side, other metal is too near. */
typedef struct
{
  int low, high;
} GrlReach;

/* Boxes are "lying": x runs along the track. */
struct _GrlEndMoves
{
  const GrlTech *tech;
  const GrlLayerRules *rules;
  int layer;
  GrlBox a, b, third;     /* the violation's sides */
  gboolean points_high;   /* the metal behind `a` lies on its low side */
  gint64 needed, missing; /* in units, or square units */

  /* The sides keep `needed` between them, or merge. */
  void (*or_spaced) (GrlEndMoves *self);

  /* `other` moves out of the reach of `a`. */
  void (*or_out_of_reach) (GrlEndMoves *self, GrlBox other, GrlReach reach);

  /* The ends of the piece of metal in `a` move out by `length` in all. */
  void (*or_longer) (GrlEndMoves *self, gint64 length);

  /* An end that is less than `needed` past the cut moves out by what is `missing`. */
  void (*or_past_cut) (GrlEndMoves *self);

  /* Any other end changes the metal that the violation needs. It comes last. */
  void (*or_outline_changes) (GrlEndMoves *self);

  /* Draws out a part of an edge along the track to the line ends that bound it. */
  GrlBox (*whole_edge) (const GrlEndMoves *self, GrlBox part);
};

/* The zone of the line end `a`, which may point along the track or across it. */
static inline GrlReach
grl_end_moves_zone (const GrlEndMoves *self, int behind, int ahead, int aside)
{
  if (grl_box_width (self->a) > 0)
    return (GrlReach){ aside, aside };
  return self->points_high ? (GrlReach){ behind, ahead } : (GrlReach){ ahead, behind };
}
