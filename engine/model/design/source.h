/* Where the things that edits can change stand in the DEF's text, so that the writer can replace
 * them and leave every other byte. Placements and ROUTED clauses have spans of their own. */
#pragma once

#include "model/design/design.h"

typedef enum
{
  GRL_SOURCE_SECTION, /* after its items: `lead` is its keyword, `body` its count of `n_items`, and
                         `end` is before its END. The last is END DESIGN. */
  GRL_SOURCE_OUTSIDE, /* no text: the loose shapes that a polygonal die leaves out */
  GRL_SOURCE_LOOSE,   /* a blockage or fill; `lead` is all before its first rectangle */
  GRL_SOURCE_FIXED,   /* a FIXED or COVER clause in NETS */
  GRL_SOURCE_CLAUSE,  /* the first path of a clause in SPECIALNETS; `body` is "+ FIXED" */
  GRL_SOURCE_PATH,    /* a further one; `lead` is "NEW", and `body` the clause's */
  GRL_SOURCE_FIGURE,  /* "+ RECT", "+ POLYGON" or "+ VIA" of a special net; or an IO pin's metal */
  GRL_SOURCE_PLACEMENT, /* of an IO pin's port; `lead` is "+ FIXED", and `body` the point */
  GRL_SOURCE_END        /* no text: just after the last word of a special net or an IO pin */
} GrlSourceKind;

/* The text runs from the start of `lead` to `end`. */
typedef struct
{
  GrlSourceKind kind;
  int net, io_pin;    /* whose it is, or GRL_NONE */
  int first, n_items; /* the loose shapes, or the segments of the net, that it gave */
  GrlSpan lead, body;
  gsize end;
  const char *role; /* a path's SHAPE; the keyword of a section or of a loose shape's; or NULL */
  GrlPoint at;      /* of a placement */
} GrlSource;

/* One that belongs to nothing, and starts and so far ends here. */
static inline GrlSource
grl_source_at (GrlSourceKind kind, gsize start)
{
  return (GrlSource){ kind, GRL_NONE, GRL_NONE, .lead = { start, start }, .end = start };
}

/* They come in the order of the text, after those of the die's outside. */
static inline const GrlSource *
grl_design_source (const GrlDesign *self, guint i)
{
  return &g_array_index (self->sources, GrlSource, i);
}

static inline gboolean
grl_source_gave (const GrlSource *self, int item)
{
  return item >= self->first && item - self->first < self->n_items;
}

static inline gboolean
grl_design_is_outside_die (const GrlDesign *self, int loose_item)
{
  for (guint i = 0;
       i < self->sources->len && grl_design_source (self, i)->kind == GRL_SOURCE_OUTSIDE; i++)
    if (grl_source_gave (grl_design_source (self, i), loose_item))
      return TRUE;
  return FALSE;
}
