/* A design while one line of edits is being applied to it. */
#pragma once

#include "base/error.h"
#include "base/ints.h"
#include "model/design/changes.h"
#include "model/design/edit.h"

#include <glib/gi18n-lib.h>

/* The rectangles of one pin, or all the obstructions of one cell. */
typedef struct
{
  const GrlMacro *macro; /* NULL for an IO pin */
  int component;         /* GRL_NONE for an IO pin, and for a cell of the library */
  int pin;               /* GRL_NONE for obstructions */
} GrlCellPart;

/* A rectangle of a blockage or of fill, or with a net, a segment of power. */
typedef struct
{
  int net, item;
  GrlShape shape; /* on the plane by which it was named */
} GrlFixture;

typedef struct
{
  const GrlDesign *before;
  GrlDesign *design;
  GArray *moved; /* ints: components, whose places are checked once the line is done */

  /* The edit that is being read, and what stood in the slots of its pattern. */
  char **words, **next;
  int net, component, via, length, n_sites;
  const char *name;
  const GrlMacro *macro;
  GrlOrient orient;
  gboolean has_orient;
  GrlPoint point; /* POINT or OFFSET */
  GrlBox box;
  GArray *places;   /* of GrlShape */
  GArray *segments; /* of GrlSegment */
  GrlCellPart part;
  GrlFixture fixture;
} GrlDesignDraft;

/* Reads a slot from `next`, or carries out an edit whose slots have been read. */
typedef gboolean GrlDesignEditFunc (GrlDesignDraft *self, GError **error);

/* edit-slots.c. The first steps over the next word if it is this one, in any case. The second sets
 * `error` only if the slot was there, with something wrong in it. */
gboolean grl_design_draft_accept (GrlDesignDraft *self, const char *word);
gboolean grl_design_draft_read_slot (GrlDesignDraft *self, const char *slot, GError **error);
gboolean grl_design_draft_read_plane (GrlDesignDraft *self, int *plane, GError **error);
GrlDesignEditFunc grl_design_draft_read_point, grl_design_draft_read_box, grl_design_draft_read_via,
    grl_design_draft_read_net, grl_design_draft_read_orient;

/* Fails unless the box lies within our range, on coordinates that the DEF can hold. */
gboolean grl_design_draft_check_box (const GrlDesignDraft *self, GrlBox box, GError **error);

/* edit-wiring.c */
GrlDesignEditFunc grl_design_draft_read_segments, grl_design_edit_add_wiring,
    grl_design_edit_delete_wiring, grl_design_edit_unroute;

/* edit-cells.c */
GrlDesignEditFunc grl_design_edit_place_cell, grl_design_edit_shift_cell, grl_design_edit_flip_cell,
    grl_design_edit_turn_cell, grl_design_edit_add_cell, grl_design_edit_delete_cell,
    grl_design_draft_check_cells;

/* edit-fixed.c */
GrlDesignEditFunc grl_design_draft_read_fixture, grl_design_edit_add_blockage,
    grl_design_edit_add_strap, grl_design_edit_add_power_via, grl_design_edit_replace_fixture,
    grl_design_edit_move_fixture, grl_design_edit_trim_fixture;

/* edit-parts.c */
GrlDesignEditFunc grl_design_draft_read_part, grl_design_edit_extend_part,
    grl_design_edit_trim_part, grl_design_edit_move_part, grl_design_edit_place_part;
