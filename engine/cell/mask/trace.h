/* From a checker's marker back to the decisions that drew what it touches. */
#pragma once

#include "cell/mask/artwork.h"
#include "model/design/marker.h"

/* Adds to `bans`, an array of GrlCellBan, that those decisions may not come together there. Once
 * the same combination has been marked at two places, it is banned all along the way between them:
 * on every track, at every column, or both. On a native stack it is banned at every gate from the
 * first, and in the mirror. FALSE if no decision drew anything at the marker. */
gboolean grl_artwork_ban_marker (const GrlArtwork *self, const GrlMarker *marker, GArray *bans);
