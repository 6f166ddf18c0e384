/* What a student can take hold of in a design, and the edits that say what they did with it. */
#pragma once

#include "model/design/design.h"

typedef enum
{
  GRL_PIECE_METAL, /* a wire or a patch of a signal net */
  GRL_PIECE_VIA,
  GRL_PIECE_STRAP,
  GRL_PIECE_BLOCKAGE,
  GRL_PIECE_CELL
} GrlPieceKind;

typedef struct
{
  GrlPieceKind kind;
  int plane; /* of a via, its cut's; 0 for a cell */
  GrlBox box;
  int index, item; /* its net or its cell, or GRL_NONE; and which of the net's segments it is */
} GrlPiece;

/* An array of GrlPiece: those that touch `window`, cells first. */
GArray *grl_design_list_pieces (const GrlDesign *design, GrlBox window);

static inline const GrlPiece *
grl_pieces_at (const GArray *pieces, guint i)
{
  return &g_array_index (pieces, GrlPiece, i);
}

/* The one that is like `wanted` but for its item, and nearest to it; or GRL_NONE. */
int grl_pieces_find (const GArray *pieces, const GrlPiece *wanted);

/* The layer to offer for drawing: the lowest that has a piece. */
int grl_pieces_choose_layer (const GArray *pieces);

/* How far a key moves a piece: by the manufacturing grid, or else by a nanometre. */
int grl_lesson_step (const GrlTech *tech, gboolean snaps);

static inline gboolean
grl_piece_can_resize (const GrlPiece *self)
{
  return self->kind != GRL_PIECE_VIA && self->kind != GRL_PIECE_CELL;
}

/* The box with these sides moved by `by`, and then onto the next multiples of `step`. If all four
 * move, it keeps its size. It never gets thinner than `step`. */
typedef enum
{
  GRL_SIDE_LEFT = 1 << 0,
  GRL_SIDE_BOTTOM = 1 << 1,
  GRL_SIDE_RIGHT = 1 << 2,
  GRL_SIDE_TOP = 1 << 3,
  GRL_ALL_SIDES = 15
} GrlSides;

GrlBox grl_box_drag (GrlBox box, GrlSides sides, GrlPoint by, int step);

/* The edit that takes it to `box`, or with an empty one deletes it; NULL if it is there already. */
char *grl_piece_edit (const GrlPiece *self, const GrlDesign *design, GrlBox box);

/* The edits that draw a rectangle, and the default via that leads up from `layer`. The second is
 * NULL if there is no such via. */
char *grl_edit_for_patch (const GrlDesign *design, int net, int layer, GrlBox box);
char *grl_edit_for_via (const GrlDesign *design, int net, int layer, GrlPoint at);

/* "Net b on M2: x 40…760, y 240…280 (720 × 40 nm)", translated. */
char *grl_piece_describe (const GrlPiece *self, const GrlDesign *design);
