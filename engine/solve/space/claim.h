/* A proof in the making: who cannot get out of where. It can be tried again and again, as walls and
 * rules are taken from the terrain. */
#pragma once

#include "base/budget.h"
#include "solve/space/flood.h"

typedef struct
{
  GrlProofKind kind;
  GArray *nets;   /* ascending */
  GArray *starts; /* ints: pieces of a flood of those nets */
  GArray *gaps;   /* of GrlGap, between walls of the terrain; a pocket has none */
} GrlClaim;

GrlClaim *grl_claim_new (GrlProofKind kind);
void grl_claim_free (GrlClaim *self);

/* The flood at rest if the claim holds, or else NULL. Measures the gaps afresh. */
GrlFlood *grl_claim_try (GrlClaim *self, GrlTerrain *terrain);

/* The smallest pocket of a net (pocket.c), and a cut that too many nets must cross (gaps.c); or
 * NULL. A cut takes the metal of all free nets from the terrain. */
GrlClaim *grl_find_pocket (GrlTerrain *terrain, int net);
GrlClaim *grl_find_gap_cut (GrlTerrain *terrain, const GrlBudget *budget);

/* The gap between two of `walls` that is least short of letting the pocket's net out. FALSE if no
 * one gap would. */
gboolean grl_pocket_find_exit (GrlClaim *self, GrlTerrain *terrain, const GArray *walls,
                               GrlGap *exit);

/* The conflict of a claim that holds, with its proof but no text (blame.c). With `thin_out`, it has
 * only the members that the proof needs, and `minimal` says whether there was time for that. Spoils
 * the terrain. */
GrlConflict *grl_claim_blame (GrlClaim *claim, GrlTerrain *terrain, gboolean thin_out,
                              const GrlBudget *budget);

/* The line across the middle of a gap whose walls face each other. */
GrlShape grl_gap_line (const GrlTerrain *terrain, const GrlGap *gap);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlClaim, grl_claim_free)
