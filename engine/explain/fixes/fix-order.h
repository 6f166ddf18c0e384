/* The kinds of fix that a design has, in the order of what they cost a project. */
#pragma once

typedef enum
{
  GRL_DESIGN_FIX_REROUTE,
  GRL_DESIGN_FIX_CELL,     /* flip, shift or pad a cell */
  GRL_DESIGN_FIX_SNAP,     /* move a macro or an IO pin onto the tracks */
  GRL_DESIGN_FIX_OBSTACLE, /* trim or move a blockage, a strap or a power via */
  GRL_DESIGN_FIX_LAYER,    /* let the router use a layer more */
  GRL_DESIGN_FIX_LIBRARY,  /* a longer pin or a smaller obstruction in the LEF */
  GRL_DESIGN_FIX_RULE,
  GRL_N_DESIGN_FIX_KINDS
} GrlDesignFixKind;

/* Each kind has a range of sizes of its own, so that no single edit outranks one of a cheaper kind.
 */
#define GRL_SIZES_TO_A_KIND 20

/* From here on, an edit removes what it could not trim. */
#define GRL_SIZE_OF_A_REMOVAL 150

/* Added to the size of a rule's change, which then comes after a few edits of any other kind. */
#define GRL_SIZE_OF_A_DESIGN_RULE 200

static inline int
grl_design_fix_size (GrlDesignFixKind kind, int extent)
{
  return (int) kind * GRL_SIZES_TO_A_KIND
         + (extent < GRL_SIZES_TO_A_KIND ? extent : GRL_SIZES_TO_A_KIND - 1);
}
