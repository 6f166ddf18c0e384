/* Shapes with slanted edges, as boxes. Each function appends *pieces*: shapes of which only `box`
 * and `rough` count. Together they cover the real shape, and those that are not rough lie in it. */
#pragma once

#include "model/tech/tech.h"

void grl_pieces_add (GArray *pieces, GrlBox box, gboolean rough);

/* `points` is an array of GrlPoint. With `fine`, slanted edges are followed in small steps. Returns
 * FALSE if there are any. */
gboolean grl_pieces_add_polygon (GArray *pieces, const GArray *points, const GrlTech *tech,
                                 gboolean fine);

/* A slanted wire that goes on for at most `extension` past its ends. */
void grl_pieces_add_wire (GArray *pieces, GrlPoint from, GrlPoint to, int width, int extension,
                          const GrlTech *tech, gboolean fine);
